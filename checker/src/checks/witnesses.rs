//! Subtyping leads from an abstract type's lower bound through it to its upper bound, so the two must agree.
//!
//! An instance is a witness to that for the type members of its class. A local type has none; neither has a member of a
//! `lazy val` or of an object's `val`, which may never be evaluated, nor one that `#` selects.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Program, Substitution, SymbolId, SymbolKind, Type, TypeId};

use super::Site;
use crate::Checker;
use crate::records::WrittenType;
use crate::subtyping::is_subtype;

/// How many types that one written type leads to are looked at. Only bounds that grow without end come near it.
const MOST_TYPES: usize = 1000;

/// Whether the type members of `prefix` belong to a value that exists.
pub fn is_witnessed(program: Program, prefix: TypeId) -> bool {
    match *program.ty(prefix) {
        Type::Path { prefix, symbol } => {
            let data = program.symbol(symbol);
            let may_be_unset = data.has(Flags::LAZY) || data.kind == SymbolKind::Value && program.is_static(symbol);
            (!may_be_unset || data.has(Flags::MODULE)) && is_witnessed(program, prefix)
        }
        ref other => other.is_singleton() || prefix == TypeId::NO_PREFIX || prefix == TypeId::ERROR,
    }
}

pub(super) fn check<'a>(checker: &'a Checker<'a>) {
    for WrittenType { owner, ty, span } in checker.records.unwitnessed.take() {
        let program = checker.program().seen_inside(owner);
        let mut types = unwitnessed_within(program, ty).into_iter();
        if let Some((symbol, (lower, upper))) =
            types.find(|&(_, (lower, upper))| !is_subtype(checker, owner, lower, upper))
        {
            checker.report(Diagnostic::error(Code::OutOfBounds, span, conflict(program, symbol, lower, upper)));
        }
    }
}

/// A lambda makes an instance of a trait without a class that would have been checked.
pub(super) fn check_lambda(site: Site, expr: &Expr) {
    let program = site.program;
    if !matches!(expr.kind, ExprKind::Lambda(_)) || program.function_parts(expr.ty).is_some() {
        return;
    }
    let Some(class) = program.class_of(expr.ty).filter(|&it| !site.has(it, Flags::JAVA)) else { return };
    let (params, args) = (program.type_params(class), program.type_args(program.upper_bound(expr.ty)));
    let seen = |bound| program.substitute(bound, &Substitution::of(params, args));
    let arguments = params.iter().zip(args).flat_map(|(&param, &arg)| {
        let (lower, upper) = program.param_bounds(param);
        let is_recursive = program.mentions(upper, param);
        [(param, seen(lower), arg), (param, arg, if is_recursive { arg } else { seen(upper) })]
    });
    let bases = program.linearization(class);
    let is_open = |&it: &SymbolId| program.symbol(it).kind == SymbolKind::Type && site.has(it, Flags::DEFERRED);
    let members = bases.iter().flat_map(|&base| program.declarations(base)).filter(is_open).map(|member| {
        let args = program.references(program.type_params(member));
        let (lower, upper) = program.bounds(program.named(expr.ty, member, &args));
        (member, lower, upper)
    });
    if let Some((symbol, lower, upper)) =
        arguments.chain(members).find(|&(_, lower, upper)| !site.is_subtype(lower, upper))
    {
        site.error(Code::OutOfBounds, expr.span, conflict(program, symbol, lower, upper));
    }
}

pub(super) fn conflict(program: Program, symbol: SymbolId, lower: TypeId, upper: TypeId) -> String {
    format!(
        "no type `{}` lies between `{}` and `{}`",
        program.symbol(symbol).name,
        program.show(lower),
        program.show(upper)
    )
}

/// The abstract types without a witness that `ty` names, also behind aliases and bounds, each with its bounds.
fn unwitnessed_within(program: Program, ty: TypeId) -> Vec<(SymbolId, (TypeId, TypeId))> {
    let (mut types, mut found) = (vec![ty], Vec::new());
    for index in 0..MOST_TYPES {
        let Some(&next) = types.get(index) else { break };
        let mut add = |part| {
            if !types.contains(&part) {
                types.push(part);
            }
        };
        program.ty(next).for_each_part(&mut add);
        let Type::Named { prefix, symbol, .. } = *program.ty(next) else { continue };
        if !program.symbol(symbol).is_class() && (next == ty || !is_witnessed(program, prefix)) {
            let (lower, upper) = program.bounds(next);
            add(lower);
            add(upper);
            found.push((symbol, (lower, upper)));
        }
    }
    found
}
