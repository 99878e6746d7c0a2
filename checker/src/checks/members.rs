//! Rules for a member by itself: what may be abstract, what needs a written type, and what a signature may mention.

use refc_ir::{Code, Definition, ExprKind, Flags, Known, Namespace, SymbolId, SymbolKind, Type, TypeId};

use super::Site;
use super::clashes::target_name;

pub(super) fn check(site: Site) {
    if site.program.symbol(site.owner(site.class)).is_package()
        && site.program.annotation(site.class, Known::TargetName).is_some()
    {
        site.error(Code::BadModifier, site.span(site.class), "a class at the top level cannot have a `@targetName`");
    }
    for member in site.program.declarations(site.class) {
        if site.has(member, Flags::SYNTHETIC | Flags::EXPORTED) {
            continue;
        }
        if let Some((code, fault)) = fault(site, member) {
            site.error(code, site.span(member), format!("{} {fault}", site.describe(member)));
        }
        check_leaks(site, member);
    }
}

fn fault(site: Site, member: SymbolId) -> Option<(Code, &'static str)> {
    let (program, data) = (site.program, site.program.symbol(member));
    let is_term = data.namespace() == Namespace::Terms;
    let is_abstract = data.has(Flags::DEFERRED) && is_term && program.annotation(member, Known::Native).is_none();
    let has_defaults = |method: SymbolId| program.params(method).any(|param| site.has(param, Flags::HAS_DEFAULT));
    let mut earlier = program.declared(site.class, data.name).take_while(|&it| it != member);
    Some(match () {
        _ if is_abstract && data.has(Flags::PRIVATE) => (Code::BadModifier, "is abstract, so it cannot be private"),
        _ if is_abstract && data.has(Flags::FINAL) => (Code::BadModifier, "is abstract, so it cannot be final"),
        _ if is_term && data.has(Flags::ABSTRACT) && !site.has(site.class, Flags::TRAIT) => {
            (Code::BadModifier, "can be `abstract override` only in a trait")
        }
        _ if data.flags().contains(Flags::IMPLICIT | Flags::INFERRED) && program.overridden(member).is_empty() => {
            (Code::MissingType, "is implicit, so its type must be written")
        }
        _ if data.is_method()
            && has_defaults(member)
            && earlier
                .any(|it| !site.has(it, Flags::SYNTHETIC) && program.symbol(it).is_method() && has_defaults(it)) =>
        {
            (Code::DuplicateDefinition, "has default arguments, and so has another of its overloads")
        }
        _ if is_term
            && program.annotation(member, Known::Native).is_some()
            && (!data.has(Flags::DEFERRED) || site.has(site.class, Flags::TRAIT)) =>
        {
            (Code::BadModifier, "is `@native`, so it can neither have a body nor stand in a trait")
        }
        _ if is_term && !data.has(Flags::MUTABLE) && program.annotation(member, Known::Volatile).is_some() => {
            (Code::BadModifier, "is not a `var`, so it cannot be `@volatile`")
        }
        _ if data.has(Flags::INLINE)
            && data.kind == SymbolKind::Value
            && !data.has(Flags::PARAM_FIELD)
            && is_computed(site, member) =>
        {
            (Code::BadModifier, "is `inline`, so its value must be a constant")
        }
        _ if data.is_class() && program.annotation(member, Known::TailRec).is_some() => {
            (Code::NotTailRecursive, "is marked `@tailrec`, but is not a method")
        }
        _ if target_name(program, member).as_str().is_empty() => {
            (Code::BadModifier, "cannot have an empty `@targetName`")
        }
        _ if data.has(Flags::OPAQUE) && exceeds_bounds(site, member) => {
            (Code::OutOfBounds, "stands for a type that is outside its bounds")
        }
        _ if data.has(Flags::CONSTRUCTOR) && program.annotation(member, Known::TargetName).is_some() => {
            (Code::BadModifier, "cannot have a `@targetName`")
        }
        _ => return None,
    })
}

fn is_computed(site: Site, value: SymbolId) -> bool {
    let mut computed = false;
    let Some(body) = site.body(value) else { return false };
    body.walk(&mut |expr| {
        let is_constant = matches!(site.program.ty(site.program.dealias(expr.ty)), Type::Constant(_));
        computed |= match &expr.kind {
            ExprKind::Call(call) => !is_constant && !site.has(call.method, Flags::INLINE | Flags::LIBRARY),
            other => matches!(other, ExprKind::New(_) | ExprKind::Lambda(_)),
        };
    });
    computed
}

fn exceeds_bounds(site: Site, opaque: SymbolId) -> bool {
    let Definition::Opaque { lower, upper, representation } = site.program.definition(opaque) else { return false };
    !site.is_subtype(lower, representation) || !site.is_subtype(representation, upper)
}

/// The innermost definition outside which `symbol` cannot be named.
fn reach(site: Site, symbol: SymbolId) -> SymbolId {
    let (program, data) = (site.program, site.program.symbol(symbol));
    match data.access_boundary() {
        _ if data.has(Flags::PRIVATE) || program.is_local(symbol) => data.owner,
        Some(boundary) if !data.has(Flags::PROTECTED) => boundary,
        _ if data.is_package() => symbol,
        _ => reach(site, data.owner),
    }
}

/// A signature may not mention what is private to a class, unless it is itself confined to that class.
fn check_leaks(site: Site, member: SymbolId) {
    let (program, data) = (site.program, site.program.symbol(member));
    if data.has(Flags::PRIVATE | Flags::INFERRED | Flags::MODULE | Flags::CONSTRUCTOR | Flags::PARAM_FIELD) {
        return;
    }
    let bounds = |ty: SymbolId| match program.definition(ty) {
        Definition::Alias(alias) => [alias, alias],
        Definition::Bounds { lower, upper } | Definition::Opaque { lower, upper, .. } => [lower, upper],
    };
    let mut types: Vec<TypeId> = program.all_type_params(member).flat_map(bounds).collect();
    match data.kind {
        SymbolKind::Type => types.extend(bounds(member)),
        SymbolKind::Method | SymbolKind::Value => {
            types.extend(program.params(member).chain([member]).map(|it| program.type_of(it)))
        }
        SymbolKind::Class => types.extend(program.parents(member)),
        SymbolKind::Package => {}
    }
    if let Some(private) = types.into_iter().find_map(|ty| leak(site, member, ty)) {
        let message = format!(
            "{} is not private, but its signature mentions the private `{}`",
            site.describe(member),
            program.symbol(private).name
        );
        site.error(Code::Inaccessible, data.span, message);
    }
}

fn leak(site: Site, member: SymbolId, ty: TypeId) -> Option<SymbolId> {
    let program = site.program;
    let is_hidden = |symbol: SymbolId| {
        let owner = site.owner(symbol);
        site.has(symbol, Flags::PRIVATE)
            && program.is_inside(member, owner)
            && !program.is_inside(reach(site, member), owner)
    };
    let mut found = program.ty(ty).symbol().filter(|&symbol| is_hidden(symbol));
    program.ty(ty).for_each_part(|part| found = found.or_else(|| leak(site, member, part)));
    match (found, program.ty(ty)) {
        (Some(_), Type::Named { .. }) if let Some(alias) = site.checker.program().dealias_once(ty) => {
            program.expanding(|| leak(site, member, alias)).flatten()
        }
        _ => found,
    }
}
