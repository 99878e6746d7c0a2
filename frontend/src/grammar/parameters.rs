//! Clauses of type parameters and of term parameters.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::expressions::{binder, expression};
use super::modifiers::{annotation, modifiers};
use super::rule::*;
use super::types::{bounds, ends_phrase, ty};
use crate::Code;
use crate::ast::{Bounds, ClauseKind, Flags, Ident, Modifiers, Param, ParamClause, TypeParam, TypeTree};
use crate::desugar::bind;
use crate::desugar::build::At;
use crate::desugar::evidence::{self, Signature, TypeClause};
use crate::token::Kind;

pub fn type_params() -> Rule<TypeClause> {
    rule!(brackets(rule!(commas(type_param()))).map(|params| {
        let mut clause = TypeClause { params: Vec::with_capacity(params.len()), evidence: Vec::new() };
        for (param, evidence) in params {
            clause.params.push(param);
            clause.evidence.extend(evidence);
        }
        clause
    }))
}

pub fn optional_type_params() -> Rule<TypeClause> {
    rule!(type_params().or_not().map(Option::unwrap_or_default))
}

/// Type parameters that cannot have context bounds, if there are any.
pub fn plain_type_params() -> Rule<Vec<TypeParam>> {
    rule!(optional_type_params().map_with(|clause, action| clause.without_evidence(&mut action.state().context)))
}

fn type_param() -> Rule<(TypeParam, Vec<Param>)> {
    branch!(|ahead| match ahead.kind() {
        Kind::Word if ends_phrase(ahead.step()) => rule!(ident().map(|name| {
            (
                TypeParam { modifiers: Modifiers::default(), name, params: Vec::new(), bounds: Bounds::default() },
                Vec::new(),
            )
        })),
        _ => full_type_param(),
    })
}

fn full_type_param() -> Rule<(TypeParam, Vec<Param>)> {
    rule!(
        many(annotation())
            .then(variance())
            .map(|(annotations, flags)| Modifiers { flags, qualifier: None, annotations })
            .then(binder())
            .then(plain_type_params())
            .then(bounds())
            .then(many(token(Kind::Colon).ignore_then(context_bounds())))
            .map_with(|((((modifiers, name), params), bounds), context_bounds), action| {
                let context = &mut action.state().context;
                let evidence = context_bounds.into_iter().flatten();
                let evidence =
                    evidence.map(|(bound, alias)| evidence::parameter(context, name, bound, alias)).collect();
                (TypeParam { modifiers, name, params, bounds }, evidence)
            })
    )
}

fn variance() -> Rule<Flags> {
    rule!(word("+").to(Flags::COVARIANT).or(word("-").to(Flags::CONTRAVARIANT)).or_not().map(Option::unwrap_or_default))
}

fn context_bounds() -> Rule<Vec<(TypeTree, Option<Ident>)>> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBrace => rule!(braces(rule!(commas(context_bound())))),
        _ => rule!(context_bound().map(|bound| vec![bound])),
    })
}

fn context_bound() -> Rule<(TypeTree, Option<Ident>)> {
    rule!(ty().then(word("as").ignore_then(ident()).or_not()))
}

/// Any number of clauses of both kinds.
pub fn signature() -> Rule<Signature> {
    steps(|reader| {
        let mut signature = Signature::default();
        loop {
            let ahead = reader.ahead();
            if ahead.continues_with(Kind::OpenParen) {
                signature.push_terms(reader.run(rule!(optional_newline().ignore_then(term_clause())))?);
            } else if ahead.continues_with(Kind::OpenBracket) && !signature.ends_with_types() {
                signature.push_types(reader.run(rule!(optional_newline().ignore_then(type_params())))?);
            } else {
                return Ok(signature);
            }
        }
    })
}

pub fn term_clauses() -> Rule<Vec<ParamClause>> {
    rule!(many(sees(|ahead| ahead.continues_with(Kind::OpenParen)).then(optional_newline()).ignore_then(term_clause())))
}

pub fn starts_using_clause(open: Ahead) -> bool {
    open.step().is("using") && open.step().step().kind() != Kind::Colon
}

pub fn term_clause() -> Rule<ParamClause> {
    branch!(|ahead| match ahead.step().token().kind {
        Kind::Implicit => rule!(
            parens(rule!(next_token().ignore_then(commas(param()))))
                .map(|params| At::clause(ClauseKind::Implicit, params))
        ),
        _ if starts_using_clause(ahead) => {
            rule!(
                parens(rule!(next_token().ignore_then(using_params())))
                    .map(|params| At::clause(ClauseKind::Using, params))
            )
        }
        _ => rule!(parens(rule!(commas_or_none(param()))).map(|params| At::clause(ClauseKind::Plain, params))),
    })
}

/// Named parameters, or types alone.
pub fn using_params() -> Rule<Vec<Param>> {
    branch!(|ahead| {
        let first = ahead.siblings().map(Ahead::kind).find(|kind| matches!(kind, Kind::Colon | Kind::Comma));
        if first == Some(Kind::Colon) { rule!(commas(param())) } else { rule!(commas(unnamed_param())) }
    })
}

fn unnamed_param() -> Rule<Param> {
    rule!(param_type().map_with(|(flags, ty), action| {
        let mut param = At::param(action.state().context.fresh("x", ty.span), Some(ty));
        param.modifiers.flags = flags;
        param
    }))
}

fn param() -> Rule<Param> {
    rule!(
        modifiers()
            .then(member_keyword())
            .then(ident())
            .then_ignore(token_of(|kind| kind == Kind::Colon, "`:` and the parameter's type"))
            .then(param_type())
            .then(token(Kind::Equals).ignore_then(expression()).or_not())
            .map_with(|((((mut modifiers, member), name), (passing, ty)), default), action| {
                modifiers.flags |= member | passing;
                if modifiers.flags.contains(Flags::BY_NAME | Flags::MEMBER_PARAM) {
                    report(action, Code::BadModifier, name.span, "a `val` or `var` parameter cannot be by-name");
                }
                Param { modifiers, name, ty: Some(bind(name, ty)), default }
            })
    )
}

fn member_keyword() -> Rule<Flags> {
    rule!(
        token(Kind::Val)
            .to(Flags::MEMBER_PARAM)
            .or(token(Kind::Var).to(Flags::MEMBER_PARAM | Flags::MUTABLE))
            .or_not()
            .map(Option::unwrap_or_default)
    )
}

/// `T`, `=> T` or `T*`.
fn param_type() -> Rule<(Flags, TypeTree)> {
    rule!(token(Kind::Arrow).or_not().then(ty()).then(word("*").or_not()).map(|((by_name, ty), repeated)| {
        let mut flags = Flags::empty();
        flags.set(Flags::BY_NAME, by_name.is_some());
        flags.set(Flags::REPEATED, repeated.is_some());
        (flags, ty)
    }))
}
