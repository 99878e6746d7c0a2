//! Definitions of values, methods and types.

use chumsky::prelude::*;

use super::classes::{class, enum_cases, enumeration};
use super::expressions::{binder, expression};
use super::givens::given;
use super::modifiers::modifiers;
use super::parameters::{plain_type_params, signature};
use super::patterns::bound_pattern;
use super::rule::*;
use super::statements::member_block;
use super::types::{bounds, optional_type, ty};
use crate::ast::{DefDef, Expr, ExprKind, Ident, Modifiers, Pattern, TypeDef, TypeKind, TypeTree};
use crate::desugar::build::At;
use crate::desugar::members::{self, Definition, Item};
use crate::desugar::values::Values;
use crate::name;
use crate::token::Kind;

pub fn definition() -> Rule<Item> {
    rule!(modifiers().then(bare_definition()).map_with(|(modifiers, definition), action| {
        let span = action.span();
        members::define(&mut action.state().context, modifiers, definition, span)
    }))
}

fn bare_definition() -> Rule<Definition> {
    branch!(|ahead| match ahead.kind() {
        Kind::Val | Kind::Var => values(),
        Kind::Def => method(),
        Kind::Type => type_definition(),
        Kind::Class | Kind::Trait | Kind::Object => rule!(class().map(|class| Definition::Class(Box::new(class)))),
        Kind::Enum => enumeration(),
        Kind::Case => enum_cases(),
        Kind::Given => given(),
        _ => expected!("a definition"),
    })
}

/// `= e`. A mistake in `e` leaves an `Error`, so that the definition still exists.
pub fn right_hand_side() -> Rule<Expr> {
    steps(|reader| {
        let equals = reader.parse(token(Kind::Equals))?;
        reader.run(expression()).or_else(|_| {
            reader.state().stuck = true;
            Ok(At(equals.span).expr(ExprKind::Error))
        })
    })
}

fn values() -> Rule<Definition> {
    rule!(next_token().then(commas(value_pattern())).then(optional_type()).then(initializer().or_not()).map(
        |(((keyword, patterns), ty), rhs)| {
            Definition::Values(Box::new(Values { mutable: keyword.kind == Kind::Var, patterns, ty, rhs }))
        }
    ))
}

/// A name alone is defined whatever its case or quotes.
fn value_pattern() -> Rule<Pattern> {
    branch!(|ahead| {
        let next = ahead.step().kind();
        let is_alone = matches!(next, Kind::Colon | Kind::Equals) || next.is_separator() || next.ends_block();
        match ahead.kind() {
            kind if is_alone && (kind.is_name() || kind == Kind::Underscore) => {
                rule!(binder().map(|name| At(name.span).variable(name)))
            }
            kind if kind.starts_operand() || kind == Kind::Given => bound_pattern(),
            _ => expected!("a name"),
        }
    })
}

fn initializer() -> Rule<Expr> {
    branch!(|ahead| {
        let after = ahead.step().step().kind();
        match ahead.step().kind() {
            Kind::Underscore if after.is_separator() || after.ends_block() => {
                rule!(
                    token(Kind::Equals)
                        .ignore_then(next_token())
                        .map(|blank| At(blank.span).expr(ExprKind::Uninitialized))
                )
            }
            _ => right_hand_side(),
        }
    })
}

fn method() -> Rule<Definition> {
    rule!(next_token().ignore_then(method_name()).then(signature()).then(optional_type()).then(method_body()).map_with(
        |(((name, signature), result), rhs), action| {
            let clauses = signature.into_clauses().into();
            let def = DefDef {
                modifiers: Modifiers::default(),
                name,
                clauses,
                result,
                rhs,
                receiver: None,
                span: action.span(),
            };
            Definition::Method(Box::new(def))
        }
    ))
}

fn method_name() -> Rule<Ident> {
    rule!(token(Kind::This).map(|this| Ident { name: name!("<init>"), span: this.span }).or(ident()))
}

fn method_body() -> Rule<Option<Expr>> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBrace => refuse!(UnexpectedToken, "a method's body follows `=`; write `: Unit = {` here"),
        Kind::Equals if ahead.step().is("macro") && ahead.step().step().kind() == Kind::Word => unsupported!("macros"),
        _ => rule!(right_hand_side().or_not()),
    })
}

fn type_definition() -> Rule<Definition> {
    rule!(next_token().ignore_then(ident()).then(plain_type_params()).then(bounds()).then(alias()).map_with(
        |(((name, params), bounds), rhs), action| {
            Definition::Type(Box::new(TypeDef {
                modifiers: Modifiers::default(),
                name,
                params,
                bounds,
                rhs,
                span: action.span(),
            }))
        }
    ))
}

fn alias() -> Rule<Option<TypeTree>> {
    branch!(|ahead| match ahead.kind() {
        Kind::Colon => unsupported!("context bounds on type members"),
        _ => rule!(
            token(Kind::Equals)
                .ignore_then(ty())
                .then(sees(|ahead| ahead.is_colon_block()).ignore_then(member_block()).or_not())
                .map_with(|(ty, members), action| match members {
                    Some(members) =>
                        TypeTree { kind: TypeKind::Members(Some(Box::new(ty)), members), span: action.span() },
                    None => ty,
                })
                .or_not()
        ),
    })
}
