//! Which members override which, and whether their modifiers allow it (SLS 5.1.4).
//!
//! A class answers for its own members, and for each pair of inherited ones that meet in it for the first time.

use refc_ir::{Code, Diagnostic, Flags, Known, Name, Namespace, SymbolId, SymbolKind};
use rustc_hash::FxHashSet;

use super::{Site, clashes, contracts};

pub(super) fn check(site: Site) {
    let program = site.program;
    let bases = program.linearization(site.class);
    for member in program.declarations(site.class) {
        if !site.has(member, Flags::CONSTRUCTOR) {
            check_own(site, &bases[1..], member);
        }
    }
    for (name, namespace) in mixed_names(site) {
        check_inherited(site, &bases[1..], name, namespace);
    }
}

/// The members of `bases` with this name that a subclass can see.
fn inherited(site: Site, bases: &[SymbolId], name: Name, namespace: Namespace) -> Vec<SymbolId> {
    let program = site.program;
    let is_visible = |&member: &SymbolId| {
        let data = program.symbol(member);
        let is_out_of_reach = data.access_boundary().is_some_and(|boundary| !program.is_inside(site.class, boundary));
        !data.has(Flags::PRIVATE | Flags::CONSTRUCTOR)
            && (!is_out_of_reach || data.has(Flags::PROTECTED) || !data.has(Flags::JAVA))
    };
    bases.iter().flat_map(|&base| program.declared_in(base, name, namespace)).filter(is_visible).collect()
}

fn check_own(site: Site, bases: &[SymbolId], member: SymbolId) {
    let (program, data) = (site.program, site.program.symbol(member));
    if data.has(Flags::PRIVATE)
        && !data.has(Flags::OVERRIDE)
        && (data.has(Flags::OBJECT_PRIVATE) || data.kind != SymbolKind::Method)
    {
        return;
    }
    let namesakes = inherited(site, bases, data.name, data.namespace());
    let target = clashes::target_name(program, member);
    if target != data.name {
        inherited(site, bases, target, data.namespace())
            .into_iter()
            .for_each(|other| clashes::check_inherited(site, member, other));
    }
    let (overridden, others): (Vec<_>, Vec<_>) =
        namesakes.iter().partition(|&&it| program.matches(site.this(), member, it));
    if overridden.is_empty()
        && data.has(Flags::OVERRIDE)
        && !data.has(Flags::SYNTHETIC)
        && !overrides_self_type(site, member)
    {
        let mut error =
            Diagnostic::error(Code::BadOverride, data.span, format!("{} overrides nothing", site.describe(member)));
        if let Some(&near) = others.first() {
            error =
                error.with_note("note", format!("the inherited one is `{}`", contracts::show_signature(site, near)));
        }
        return site.checker.report(error);
    }
    if overridden.into_iter().all(|other| check_pair(site, member, other)) {
        others.into_iter().for_each(|other| clashes::check_inherited(site, member, other));
    }
}

fn overrides_self_type(site: Site, member: SymbolId) -> bool {
    let (program, data) = (site.program, site.program.symbol(member));
    let bases = program.base_classes(program.type_of(site.class));
    let mut candidates = inherited(site, &bases, data.name, data.namespace()).into_iter();
    candidates.any(|other| other != member && program.matches(site.this(), member, other))
}

/// Whether this class gives `base` other type arguments than its `parent` does.
fn is_narrowed(site: Site, parent: SymbolId, base: SymbolId) -> bool {
    let program = site.program;
    let own = program.own_type(site.class);
    program.base_type(own, parent).and_then(|it| program.base_type(it, base)) != program.base_type(own, base)
}

/// Whether `parent` has already checked that a member of `first` overrides one of `second`.
fn has_settled(site: Site, parent: SymbolId, first: SymbolId, second: SymbolId) -> bool {
    let place = |base| site.program.linearization(parent).iter().position(|&it| it == base);
    place(first).zip(place(second)).is_some_and(|(first_at, second_at)| {
        let keeps_order = first_at <= second_at || !precedes(site, first, second);
        keeps_order && (site.has(parent, Flags::LIBRARY | Flags::JAVA) || !is_narrowed(site, parent, second))
    })
}

fn precedes(site: Site, first: SymbolId, second: SymbolId) -> bool {
    site.program.linearization(site.class).iter().find(|&&it| it == first || it == second) == Some(&first)
}

/// The names declared by the bases that the superclass lacks or has differently: only those can meet for the first time.
fn mixed_names(site: Site) -> Vec<(Name, Namespace)> {
    let program = site.program;
    let has_mixins = program.parents(site.class).len() > 1;
    let Some(superclass) = program.superclass(site.class).filter(|_| has_mixins) else { return Vec::new() };
    let is_mixed_in =
        |base: &&SymbolId| !program.derives_from(superclass, **base) || is_narrowed(site, superclass, **base);
    let mut seen = FxHashSet::default();
    let bases = program.linearization(site.class);
    let members = bases[1..].iter().filter(is_mixed_in).flat_map(|&base| program.declarations(base));
    members
        .map(|member| (program.symbol(member).name, program.symbol(member).namespace()))
        .filter(|&key| seen.insert(key))
        .collect()
}

fn check_inherited(site: Site, bases: &[SymbolId], name: Name, namespace: Namespace) {
    let program = site.program;
    let all = inherited(site, bases, name, namespace);
    if all.len() < 2 {
        return;
    }
    let winners = program.class_members(site.class, name, namespace);
    for &member in winners.iter().filter(|winner| all.contains(winner)) {
        for &other in all.iter().filter(|&&other| other != member) {
            let (first, second) = (site.owner(member), site.owner(other));
            let common = program.parent_classes(site.class).find(|&it| has_settled(site, it, first, second));
            let both = |flag| site.has(member, flag) && site.has(other, flag);
            match common {
                _ if both(Flags::JAVA) => {}
                Some(parent) if site.has(parent, Flags::LIBRARY | Flags::JAVA) => {}
                _ if first == second => {}
                Some(parent) if program.matches(program.this_type(parent), member, other) => {}
                _ if !program.matches(site.this(), member, other) => clashes::check_inherited(site, member, other),
                // An implementation of the more specific one can serve for both.
                _ if both(Flags::DEFERRED) && contracts::may_share_implementation(site, member, other) => {}
                _ if !check_pair(site, member, other) => return,
                _ => {}
            }
        }
    }
}

/// Reports why `member` cannot override `other`, and tells whether it can.
fn check_pair(site: Site, member: SymbolId, other: SymbolId) -> bool {
    let Some(reason) = obstacle(site, member, other) else { return contracts::check(site, member, other) };
    let message = format!("{} cannot override {}: {reason}", site.describe_member(member), site.describe_member(other));
    let error = Diagnostic::error(Code::BadOverride, site.place(member), message);
    site.checker.report(error.with_label(site.span(other), "overridden here"));
    false
}

fn obstacle(site: Site, member: SymbolId, other: SymbolId) -> Option<&'static str> {
    let (program, data, old) = (site.program, site.program.symbol(member), site.program.symbol(other));
    let is_concrete = !old.has(Flags::DEFERRED);
    if data.has(Flags::SYNTHETIC) && !data.has(Flags::SETTER) && !old.has(Flags::FINAL) {
        return None;
    }
    Some(match () {
        _ if has_weaker_access(site, member, other) => "it is less accessible",
        _ if old.is_class() => "a class cannot be overridden",
        _ if data.is_class() && is_concrete => "a class can only implement an abstract type",
        _ if old.has(Flags::FINAL) || (old.has(Flags::INLINE | Flags::OPAQUE) && is_concrete) => "that is final",
        _ if old.has(Flags::MUTABLE) && (is_concrete || data.has(Flags::MUTABLE) && data.has(Flags::OVERRIDE)) => {
            "a variable cannot be overridden"
        }
        _ if is_concrete && !data.has(Flags::OVERRIDE | Flags::JAVA) => match data.owner == site.class {
            _ if data.namespace() == Namespace::Types => return None,
            true if data.has(Flags::DEFERRED) => return None,
            false if program.is(data.owner, Known::Product) => return None,
            true => "it needs the modifier `override`",
            false => "both are inherited and concrete, so the class must override them itself",
        },
        _ if is_accidental(site, member, other) => "they are unrelated, so the class must override them itself",
        _ if old.is_stable() && !data.is_stable() && !data.has(Flags::EXPORTED | Flags::INLINE) => {
            "only a `val` can override a `val`"
        }
        _ if data.has(Flags::LAZY | Flags::MODULE)
            && is_concrete
            && old.kind == SymbolKind::Value
            && !old.has(Flags::LAZY) =>
        {
            "a lazy value cannot override a strict one"
        }
        _ if old.has(Flags::LAZY) && !data.has(Flags::LAZY | Flags::MODULE | Flags::EXPORTED) => {
            "it must be `lazy` too"
        }
        _ if old.has(Flags::INLINE) && !data.has(Flags::INLINE) => "it must be `inline` too",
        _ if data.has(Flags::EXTENSION) != old.has(Flags::EXTENSION) => "only one of them is an extension method",
        _ if clashes::target_name(program, member) != clashes::target_name(program, other) => {
            "their `@targetName`s differ"
        }
        _ => return None,
    })
}

fn has_weaker_access(site: Site, member: SymbolId, other: SymbolId) -> bool {
    let (program, data, old) = (site.program, site.program.symbol(member), site.program.symbol(other));
    if data.has(Flags::PRIVATE) {
        return true;
    } else if data.has(Flags::JAVA) || (!data.has(Flags::PROTECTED) && data.access_boundary().is_none()) {
        return false;
    }
    let covers_boundary = match (old.access_boundary(), data.access_boundary()) {
        _ if old.has(Flags::JAVA) && old.has(Flags::PROTECTED) => true,
        (Some(inner), Some(outer)) => {
            program.is_inside(inner, outer) || program.companion(outer).is_some_and(|it| program.is_inside(inner, it))
        }
        (Some(inner), None) => inner == old.owner,
        (None, _) => old.has(Flags::PROTECTED),
    };
    !covers_boundary || (old.has(Flags::PROTECTED) && !data.has(Flags::PROTECTED))
}

/// Whether two concrete members meet that have no third member which both override.
fn is_accidental(site: Site, member: SymbolId, other: SymbolId) -> bool {
    let program = site.program;
    let owner = site.owner(member);
    let knows_other = program.derives_from(owner, site.owner(other))
        || program.base_classes(program.type_of(owner)).contains(&site.owner(other));
    if knows_other
        || site.has(member, Flags::DEFERRED | Flags::JAVA)
        || site.has(other, Flags::DEFERRED)
        || program.is(site.owner(other), Known::Object)
    {
        return false;
    }
    let ancestors = program.overridden(other);
    let own = program.overridden(member);
    !own.is_empty() && !own.iter().any(|it| ancestors.contains(it))
}
