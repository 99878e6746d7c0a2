//! Members that cannot be told apart, in Scala or after erasure. Overloads that differ only in refinements can.

use refc_ir::{
    Code, Constant, Contents, Diagnostic, Erasure, Flags, Known, Name, Namespace, Program, SymbolId, Symbols,
};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Site, contracts};

/// The name that `member` has in class files.
pub(super) fn target_name(program: Program, member: SymbolId) -> Name {
    let data = program.symbol(member);
    let annotation = if data.has(Flags::JAVA) { None } else { program.annotation(member, Known::TargetName) };
    match annotation.and_then(|it| it.args.first()) {
        Some(Constant::String(text)) => Name::new(&text.to_string()),
        _ => data.name,
    }
}

/// Compares each term of the class with the earlier ones of its name in class files.
pub(super) fn check(site: Site) {
    let program = site.program;
    let members = program.declarations(site.class);
    let mut earlier = FxHashMap::<Name, Symbols>::with_capacity_and_hasher(members.len(), FxBuildHasher);
    for member in members {
        if site.has(site.class, Flags::PACKAGE_OBJECT) {
            check_top_level(site, member);
        }
        if program.symbol(member).namespace() == Namespace::Types {
            let name = program.symbol(member).name;
            if program.type_params(site.class).iter().any(|&param| program.symbol(param).name == name) {
                site.error(
                    Code::DuplicateDefinition,
                    site.span(member),
                    format!("`{name}` is already a type parameter of this class"),
                );
            } else if program.declared_in(site.class, name, Namespace::Types).next() != Some(member) {
                site.error(Code::DuplicateDefinition, site.span(member), format!("`{name}` is already defined"));
            }
            continue;
        }
        let namesakes = earlier.entry(target_name(program, member)).or_default();
        if let Some((&other, reason)) =
            namesakes.iter().find_map(|other| Some((other, conflict(site, member, *other)?)))
        {
            // A generated member stands at its class; the fault lies with the written one.
            let (member, other) = if site.has(member, Flags::SYNTHETIC) { (other, member) } else { (member, other) };
            if !site.has(member, Flags::SYNTHETIC) {
                let message = format!("{} is already defined{reason}", site.describe(member));
                site.checker.report(
                    Diagnostic::error(Code::DuplicateDefinition, site.span(member), message)
                        .with_label(site.span(other), "the other definition"),
                );
            }
        }
        namesakes.push(member);
    }
}

/// A top-level definition shares its package with the classes and objects there.
fn check_top_level(site: Site, member: SymbolId) {
    let (program, data) = (site.program, site.program.symbol(member));
    let is_rival = |&it: &SymbolId| {
        let other = program.symbol(it);
        other.namespace() == data.namespace()
            && !other.has(Flags::LIBRARY | Flags::JAVA | Flags::SYNTHETIC)
            && !other.is_package()
    };
    let rival = program.entered(site.owner(site.class), data.name).find(is_rival);
    if let Some(other) = rival.filter(|_| !data.is_method() && !data.has(Flags::SYNTHETIC)) {
        let (first, second) = (site.span(other).min(data.span), site.span(other).max(data.span));
        let error = Diagnostic::error(Code::DuplicateDefinition, second, format!("`{}` is already defined", data.name));
        site.checker.report(error.with_label(first, "first defined here"));
    }
}

fn conflict(site: Site, member: SymbolId, other: SymbolId) -> Option<&'static str> {
    let program = site.program;
    let has_same_name = program.symbol(member).name == program.symbol(other).name;
    let has_no_params = program.params(member).next().is_none();
    if has_same_name
        && (has_no_params || contracts::has_same_clauses(site, member, other))
        && program.matches(site.this(), member, other)
    {
        Some(if has_no_params { "" } else { " with these parameter types" })
    } else if has_same_erasure(site, member, other)
        && !(has_same_name && (differ_in_refinements(site, member, other) || are_told_apart(site, member, other)))
    {
        Some(" with the same signature after erasure; a `@targetName` can tell the two apart")
    } else {
        None
    }
}

/// An `inline` method or an export needs no JVM method of its name, so its number of type parameters is enough.
fn are_told_apart(site: Site, member: SymbolId, other: SymbolId) -> bool {
    let count = |method| site.program.all_type_params(method).count();
    [member, other].iter().any(|&it| site.has(it, Flags::INLINE | Flags::EXPORTED)) && count(member) != count(other)
}

fn differ_in_refinements(site: Site, member: SymbolId, other: SymbolId) -> bool {
    site.program.has_refined_twin(member) || site.program.has_refined_twin(other)
}

/// Signatures clash as they do in scalac, which erases a value class to the type that it wraps.
fn unwrapped(program: Program, erasure: Erasure) -> Erasure {
    let is_wrapper = erasure.dimensions == 0
        && program.symbol(erasure.class).has(Flags::VALUE_CLASS)
        && program.type_params(erasure.class).is_empty();
    let field = is_wrapper.then(|| program.params(program.primary_constructor(erasure.class)?).next()).flatten();
    field.map_or(erasure, |field| program.erasure(program.type_of(field)))
}

fn has_same_erasure(site: Site, first: SymbolId, second: SymbolId) -> bool {
    let program = site.program;
    let erased = |term: SymbolId| match site.has(term, Flags::BY_NAME) {
        true => program.function_class(0).map(|class| Erasure { class, dimensions: 0 }),
        false => Some(unwrapped(program, program.erasure(program.type_of(term)))),
    };
    let is_broken = |term: SymbolId| {
        program.params(term).chain([term]).any(|it| program.contains(program.type_of(it), Contents::ERROR))
    };
    program.params(first).count() == program.params(second).count()
        && program.params(first).map(erased).eq(program.params(second).map(erased))
        && erased(first) == erased(second)
        && !is_broken(first)
        && !is_broken(second)
}

/// Checks two members of one name, at least one of them inherited, that do not override each other.
pub(super) fn check_inherited(site: Site, member: SymbolId, other: SymbolId) {
    let program = site.program;
    if program.symbol(member).namespace() == Namespace::Terms
        && !site.has(member, Flags::PRIVATE | Flags::SYNTHETIC)
        && has_same_erasure(site, member, other)
        && target_name(program, member) == target_name(program, other)
        && !differ_in_refinements(site, member, other)
    {
        let (first, second) = (site.describe_member(member), site.describe_member(other));
        let message =
            format!("{first} and {second} have the same signature after erasure, but neither overrides the other");
        let is_renamed = program.symbol(member).name != program.symbol(other).name;
        let error =
            Diagnostic::error(Code::DuplicateDefinition, site.place(if is_renamed { other } else { member }), message);
        site.checker.report(error.with_label(site.span(other), "the other definition"));
    }
}
