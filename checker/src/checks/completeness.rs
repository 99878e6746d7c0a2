//! A class that can have instances must implement every member, and its type members must be able to exist.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Known, Namespace, SymbolId};

use super::{Site, contracts, witnesses};

/// How many missing members a message lists.
const LISTED: usize = 8;

pub(super) fn check(site: Site) {
    let (program, class) = (site.program, site.program.symbol(site.class));
    if class.has(Flags::ABSTRACT | Flags::TRAIT) {
        return;
    }
    let mut missing = program.abstract_members(site.class);
    missing.extend(check_redeclared(site));
    let is_attempted = |member: SymbolId| {
        let mut own = program.declared(site.class, program.symbol(member).name);
        own.any(|it| {
            site.has(it, Flags::PRIVATE) && program.symbol(it).is_method() && program.matches(site.this(), it, member)
        })
    };
    // A private implementation has been reported as a bad override.
    missing.retain(|&member| program.annotation(member, Known::Native).is_none() && !is_attempted(member));
    let is_implied = |member: SymbolId| {
        site.has(member, Flags::SETTER) && program.symbol(member).link().is_some_and(|it| missing.contains(&it))
    };
    let missing: Vec<_> = missing.iter().copied().filter(|&member| !is_implied(member)).collect();
    let (own, inherited): (Vec<_>, Vec<_>) =
        missing.iter().partition(|&&it| site.owner(it) == site.class && class.has(Flags::MODULE | Flags::ANONYMOUS));
    for member in own {
        let message = format!(
            "{} needs `=` and a definition: only a trait or abstract class can leave it out",
            site.describe(member)
        );
        site.error(Code::Unimplemented, site.span(member), message);
    }
    report_missing(site, &inherited);
    check_stacked(site);
    check_type_members(site);
}

fn report_missing(site: Site, missing: &[SymbolId]) {
    let what = match missing {
        [] => return,
        [only] => format!("`{}`", site.program.symbol(*only).name),
        _ => format!("{} members", missing.len()),
    };
    let message = format!("{} does not implement {what}", site.describe(site.class));
    let mut error = Diagnostic::error(Code::Unimplemented, site.span(site.class), message);
    for &member in missing.iter().take(LISTED) {
        error = error.with_note("missing", contracts::show_signature(site, member));
    }
    if !site.has(site.class, Flags::MODULE | Flags::ANONYMOUS | Flags::FINAL) {
        error = error.with_help("define what is missing, or make the class `abstract`");
    }
    site.checker.report(error);
}

/// Looks at the abstract members that override a concrete one. Gives those of abstract superclasses, which need a new
/// implementation; the inherited one must meet the signatures of the others.
fn check_redeclared(site: Site) -> Vec<SymbolId> {
    let program = site.program;
    let mut missing = Vec::new();
    for &base in program.linearization(site.class).iter() {
        for member in program.declarations(base) {
            if !site.has(member, Flags::DEFERRED) || program.symbol(member).namespace() == Namespace::Types {
                continue;
            }
            match program.implementation(site.class, member) {
                Some(old) if program.derives_from(base, site.owner(old)) && !site.has(base, Flags::TRAIT) => {
                    missing.push(member)
                }
                Some(old) if program.derives_from(base, site.owner(old)) && !site.has(base, Flags::JAVA) => {
                    contracts::check(site, old, member);
                }
                _ => {}
            }
        }
    }
    missing
}

/// A lambda has the `toString` and `hashCode` of any object, whatever its trait has promised of them.
pub(super) fn check_lambda(site: Site, expr: &Expr) {
    let program = site.program;
    let ExprKind::Lambda(lambda) = &expr.kind else { return };
    let Some(class) = program.class_of(expr.ty).filter(|&it| program.function_arity(it).is_none()) else { return };
    let is_unmet = |&member: &SymbolId| {
        member != lambda.method
            && site.has(member, Flags::DEFERRED)
            && program.symbol(member).is_method()
            && program.has_refinement(program.type_of(member))
            && program.implementation(class, member).is_some_and(|it| program.symbol(site.owner(it)).is_root_class())
    };
    let bases = program.linearization(class);
    let own = bases.iter().filter(|&&base| !site.has(base, Flags::JAVA));
    if let Some(member) = own.flat_map(|&base| program.declarations(base)).find(is_unmet) {
        site.error(
            Code::Unimplemented,
            expr.span,
            format!("a lambda does not implement {}", site.describe_member(member)),
        );
    }
}

/// An `abstract override` needs a complete implementation after it in the linearization.
fn check_stacked(site: Site) {
    let program = site.program;
    let bases = program.linearization(site.class);
    for member in
        bases.iter().filter(|&&base| site.has(base, Flags::TRAIT)).flat_map(|&base| program.declarations(base))
    {
        let is_stacked = |it: SymbolId| site.has(it, Flags::ABSTRACT) && !program.symbol(it).is_class();
        if is_stacked(member) && program.super_implementation(site.class, site.owner(member), member).is_none() {
            let message = format!(
                "{} is `abstract override`, but {} has no implementation below it",
                site.describe_member(member),
                site.describe(site.class)
            );
            return site.error(Code::Unimplemented, site.span(site.class), message);
        }
    }
}

fn check_type_members(site: Site) {
    let program = site.program;
    let is_abstract_type =
        |&it: &SymbolId| site.has(it, Flags::DEFERRED) && program.symbol(it).namespace() == Namespace::Types;
    let bases = program.linearization(site.class);
    let types: Vec<_> = bases.iter().flat_map(|&base| program.declarations(base)).filter(is_abstract_type).collect();
    for &first in &types {
        let (name, args) = (program.symbol(first).name, program.references(program.type_params(first)));
        for &second in
            types.iter().filter(|&&it| program.symbol(it).name == name && program.type_params(it).len() == args.len())
        {
            let (lower, upper) =
                (contracts::declared_bounds(site, first, &args).0, contracts::declared_bounds(site, second, &args).1);
            if !site.is_subtype(lower, upper) {
                let message = format!(
                    "{} cannot have instances: {}",
                    site.describe(site.class),
                    witnesses::conflict(program, first, lower, upper)
                );
                return site.error(Code::OutOfBounds, site.span(site.class), message);
            }
        }
    }
}
