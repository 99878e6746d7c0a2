//! Aliases and bounds, and which of them may be recursive.

use refc_frontend::ast;
use refc_ir::{Code, Definition, Demand, Diagnostic, Flags, Program, SymbolId, SymbolKind, Type, TypeId, Variance};

use super::{Origin, Site};
use crate::Checker;
use crate::typer::Typer;

pub(super) fn complete<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) {
    define(checker, symbol, site);
    checker.program().symbol(symbol).finalize_definition();
}

fn define<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) {
    let program = checker.program();
    let (bounds, rhs): (&'a ast::Bounds, _) = match site.origin {
        Origin::Type(tree) => (&tree.bounds, tree.rhs.as_ref()),
        Origin::TypeParam(tree) => (&tree.bounds, None),
        Origin::Forwarder { qualifier, member } => {
            return program.symbol(symbol).set_definition(Definition::Alias(program.named(qualifier, member, &[])));
        }
        _ => return,
    };
    let data = program.symbol(symbol);
    if bounds.lower.is_none() && bounds.upper.is_none() && rhs.is_none() {
        return data.set_definition(Definition::Bounds { lower: program.nothing(), upper: program.any() });
    }
    let scope = checker.namer.inner_scope(program, symbol).unwrap_or(site.scope);
    let definition = Typer::run(checker, scope, |typer| {
        let (lower, upper) = typer.bounds(bounds);
        match rhs.map(|it| typer.any_type(it)) {
            Some(representation) if data.has(Flags::OPAQUE) => Definition::Opaque { lower, upper, representation },
            Some(ty) => Definition::Alias(ty),
            None => Definition::Bounds { lower, upper },
        }
    });
    data.set_definition(definition);
    if let Some(error) = check_recursion(checker, symbol, definition) {
        checker.report(error);
        data.set_definition(Definition::Alias(TypeId::ERROR));
    }
}

/// Where a type occurs in its own definition, from harmless to worst.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Position {
    /// Within covariant type arguments only.
    Positive,
    /// To the left of an arrow, in an invariant argument, in a bound or in a union.
    NotPositive,
    /// Within no type argument at all.
    Unguarded,
}

fn check_recursion<'a>(checker: &'a Checker<'a>, symbol: SymbolId, definition: Definition) -> Option<Diagnostic> {
    let program = checker.program();
    let data = program.symbol(symbol);
    let mut search = Search { checker, program, target: symbol, expanded: Default::default(), worst: None };
    let is_alias = match definition {
        Definition::Alias(ty) | Definition::Opaque { representation: ty, .. } => {
            search.visit(ty, Position::Unguarded, false);
            true
        }
        Definition::Bounds { lower, upper } => {
            [lower, upper].into_iter().for_each(|bound| search.visit(bound, Position::Unguarded, false));
            false
        }
    };
    let name = data.name;
    match search.worst? {
        Position::Unguarded => Some(Diagnostic::error(
            Code::CyclicDefinition,
            data.span,
            format!("the type `{name}` is defined as itself"),
        )),
        Position::NotPositive if is_alias => {
            let error = Diagnostic::error(
                Code::NotStrictlyPositive,
                data.span,
                format!("the alias `{name}` cannot refer to itself in this position"),
            );
            Some(error.with_help("an alias may recur only in covariant type arguments and function results; define a class or an enum instead"))
        }
        _ => {
            if is_alias {
                data.add_flags(Flags::RECURSIVE);
            }
            None
        }
    }
}

/// The paper's `spos`, through the aliases that a definition names.
struct Search<'a> {
    checker: &'a Checker<'a>,
    program: Program<'a>,
    target: SymbolId,
    expanded: rustc_hash::FxHashSet<(TypeId, Position)>,
    worst: Option<Position>,
}

impl Search<'_> {
    fn visit(&mut self, ty: TypeId, position: Position, in_union: bool) {
        let program = self.program;
        let within = |variance| match position {
            Position::NotPositive => position,
            _ if variance == Variance::Covariant && !in_union => Position::Positive,
            _ => Position::NotPositive,
        };
        match *program.ty(ty) {
            Type::Named { prefix, symbol, ref args } => {
                let data = program.symbol(symbol);
                if symbol == self.target && (prefix == program.own_prefix(symbol) || program.is_static(symbol)) {
                    self.worst = self.worst.max(Some(position));
                } else if data.kind == SymbolKind::Type && self.expand(ty, symbol, position, in_union) {
                    return;
                }
                for (index, &arg) in args.iter().enumerate() {
                    let variance = program.variance_at(symbol, index);
                    self.visit(arg, within(variance), false);
                }
            }
            Type::Path { .. } => {}
            Type::Or(left, right) => [left, right].into_iter().for_each(|side| self.visit(side, position, true)),
            Type::Member { parent, lower, upper, .. } => {
                self.visit(parent, position, in_union);
                [lower, upper].into_iter().for_each(|bound| self.visit(bound, Position::NotPositive, false));
            }
            Type::PolyFunction { ref bounds, function, .. } => {
                bounds.iter().for_each(|&bound| self.visit(bound, Position::NotPositive, false));
                self.visit(function, position, in_union);
            }
            ref other => other.for_each_part(|part| self.visit(part, position, in_union)),
        }
    }

    /// Looks behind an alias, or behind the bounds of an unguarded abstract type. Tells whether it was an alias.
    fn expand(&mut self, ty: TypeId, symbol: SymbolId, position: Position, in_union: bool) -> bool {
        // A longer cycle is found when it overruns the limit on all expansions.
        const EXPANSION_LIMIT: usize = 100;
        let program = self.program;
        let is_abstract = program.symbol(symbol).has(Flags::PARAM | Flags::DEFERRED);
        let is_pending =
            self.checker.namer.is_in_progress(symbol, Demand::Type) && !program.symbol(symbol).has_definition();
        if is_pending || (is_abstract && position != Position::Unguarded) || self.expanded.len() > EXPANSION_LIMIT {
            return false;
        } else if !self.expanded.insert((ty, position)) {
            return !is_abstract;
        }
        self.visit(program.seen_at_runtime().bounds(ty).1, position, in_union);
        !is_abstract
    }
}
