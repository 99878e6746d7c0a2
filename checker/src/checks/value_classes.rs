//! What a class that extends `AnyVal`, or a trait that extends `Any`, may hold (SIP 15).

use refc_ir::{Code, ExprKind, Flags, Known, Stat, SymbolId, SymbolKind};

use super::Site;

pub(super) fn check(site: Site) {
    let (program, class) = (site.program, site.program.symbol(site.class));
    if class.has(Flags::TRAIT) && program.superclass(site.class).is_some_and(|it| program.is(it, Known::Any)) {
        return check_stateless(site, "a trait that extends `Any`");
    } else if !class.has(Flags::VALUE_CLASS) || class.has(Flags::TRAIT | Flags::MODULE) {
        return;
    }
    let refuse = |symbol: SymbolId, fault: &str| {
        site.error(Code::BadParent, site.span(symbol), format!("a value class {fault}"))
    };
    let Some(constructor) = program.primary_constructor(site.class) else { return };
    match program.params(constructor).filter_map(|param| program.symbol(param).link()).collect::<Vec<_>>()[..] {
        _ if !program.is_static(site.class) => refuse(site.class, "must be at the top level or in an object"),
        _ if class.has(Flags::ABSTRACT) => refuse(site.class, "cannot be abstract"),
        [field] if site.has(field, Flags::MUTABLE | Flags::BY_NAME) => refuse(field, "must have a `val` parameter"),
        [field] if program.class_of(program.type_of(field)).is_some_and(|it| site.has(it, Flags::VALUE_CLASS)) => {
            refuse(site.class, "cannot wrap a value class");
        }
        [_] => {}
        _ => refuse(site.class, "must have exactly one parameter"),
    }
    check_stateless(site, "a value class");
}

fn check_stateless(site: Site, what: &str) {
    let program = site.program;
    let Some(constructor) = program.primary_constructor(site.class) else { return };
    let refuse =
        |symbol: SymbolId, fault: &str| site.error(Code::BadParent, site.span(symbol), format!("{what} {fault}"));
    for member in program.declarations(site.class) {
        let data = program.symbol(member);
        match data.kind {
            SymbolKind::Value if !data.has(Flags::PARAM_FIELD | Flags::DEFERRED) => {
                refuse(member, "cannot have other fields or objects")
            }
            SymbolKind::Class if !site.has(site.class, Flags::TRAIT) => refuse(member, "cannot have inner classes"),
            SymbolKind::Method if data.has(Flags::CONSTRUCTOR) && member != constructor => {
                refuse(member, "cannot have a secondary constructor")
            }
            _ => {}
        }
    }
    let Some(ExprKind::Block(stats, _)) = site.body(constructor).map(|body| &body.kind) else { return };
    for stat in stats {
        if let Stat::Expr(expr) = stat
            && !matches!(expr.kind, ExprKind::Initialize(_) | ExprKind::InitializeField(_) | ExprKind::Error)
        {
            site.error(Code::BadParent, expr.span, format!("{what} cannot have statements in its body"));
        }
    }
}
