//! Whether an override's signature conforms: it may not ask for more, nor promise less, than what it overrides.

use std::cell::LazyCell;

use refc_ir::{
    Clause, ClauseKind, Code, Definition, Diagnostic, Flags, Known, Mode, Namespace, Substitution, SymbolId,
    SymbolKind, TypeId, Variance,
};

use super::Site;

/// Reports how the signature of `member` departs from that of `other`, and tells whether it conforms.
pub(super) fn check(site: Site, member: SymbolId, other: SymbolId) -> bool {
    let is_generated = site.has(member, Flags::SYNTHETIC) && site.has(other, Flags::SYNTHETIC);
    let fault = match site.program.symbol(member).namespace() {
        _ if is_generated && !site.has(member, Flags::SETTER) && !has_refinement(site, other) => None,
        // What a case class gets is made to fit what the library declares.
        _ if site.program.symbol(member).is_case_method() && is_universal(site, other) => return true,
        Namespace::Types => type_fault(site, member, other),
        Namespace::Terms => clause_fault(site, member, other).or_else(|| result_fault(site, member, other)),
    };
    let Some(fault) = fault else { return check_refinements(site, member, other) };
    let message = format!("{} cannot override {}: {fault}", site.describe_member(member), site.describe_member(other));
    let error = Diagnostic::error(Code::BadOverride, site.place(member), message);
    site.checker.report(error.with_label(site.span(other), "overridden here"));
    false
}

fn is_universal(site: Site, member: SymbolId) -> bool {
    let owner = site.program.symbol(site.owner(member));
    matches!(owner.known, Some(Known::Any | Known::Object | Known::Product))
}

/// Whether the result of one of two abstract members conforms to that of the other. Bounds of types can always combine.
pub(super) fn may_share_implementation(site: Site, first: SymbolId, second: SymbolId) -> bool {
    site.program.symbol(first).namespace() == Namespace::Types
        || result_fault(site, first, second).is_none()
        || result_fault(site, second, first).is_none()
}

fn type_fault(site: Site, member: SymbolId, other: SymbolId) -> Option<String> {
    let program = site.program;
    let own = program.reference(member, &[]);

    let params = program.constructor_params(own);
    let other_params = program.constructor_params(program.reference(other, &[]));
    if params.len() != other_params.len() {
        return Some("they take different numbers of type parameters".into());
    }
    let args = program.references(params);
    let renaming = Substitution::of(other_params, &args);
    for (&param, &old) in params.iter().zip(other_params) {
        let upper = |param| program.param_bounds(param).1;
        let accepted = program.substitute(program.as_seen_from(upper(old), site.this(), other), &renaming);
        let (variance, needed) = (program.symbol(param).variance(), program.symbol(old).variance());
        // An alias without a variance of its own has that of its right-hand side.
        let is_declared =
            variance != Variance::Invariant || site.has(member, Flags::DEFERRED) || program.symbol(member).is_class();
        if is_declared && needed != Variance::Invariant && variance != needed {
            return Some(format!("the variance of `{}` differs", program.symbol(param).name));
        } else if program.type_params(param).is_empty()
            && !site.is_subtype(accepted, program.as_seen_from(upper(param), site.this(), member))
        {
            return Some(format!("the bounds of `{}` are narrower", program.symbol(param).name));
        }
    }
    let constructor = program.named(site.this(), member, &[]);
    if let Some(param) = super::kinds::unmet_variance(site.checker, site.class, other_params, constructor) {
        return Some(format!("the variance of `{}` differs", program.symbol(param).name));
    }
    let ((lower, upper), (least, greatest)) =
        (declared_bounds(site, member, &args), declared_bounds(site, other, &args));

    match least == greatest {
        _ if site.is_subtype(least, lower) && site.is_subtype(upper, greatest) => None,
        true => Some(format!("it must be `{}`", program.show(least))),
        false => Some(format!("it must lie within `{}`", program.show_bounds(least, greatest).trim_start())),
    }
}

/// The bounds that the definition of the type `member` gives it in this class, applied to `args`.
pub(super) fn declared_bounds(site: Site, member: SymbolId, args: &[TypeId]) -> (TypeId, TypeId) {
    let program = site.program;
    if program.symbol(member).is_class() {
        let class = program.named(site.this(), member, args);
        return (class, class);
    }
    let (lower, upper) = match program.definition(member) {
        Definition::Alias(ty) => (ty, ty),
        Definition::Opaque { representation, .. } if site.owner(member) == site.class => {
            (representation, representation)
        }
        Definition::Bounds { lower, upper } | Definition::Opaque { lower, upper, .. } => (lower, upper),
    };
    let mut substitution = program.seen_from(site.this(), member);
    let params = program.type_params(member);
    substitution.extend(params, args);
    let instantiate = |bound| {
        let bound = program.substitute(bound, &substitution);
        let takes_args = params.is_empty() && !args.is_empty() && !program.constructor_params(bound).is_empty();
        if takes_args { program.apply(bound, args) } else { bound }
    };
    (instantiate(lower), instantiate(upper))
}

/// For each term clause, its size and whether it is explicit.
fn clause_sizes(site: Site, method: SymbolId) -> impl Iterator<Item = (usize, bool)> {
    let size = |clause: &Clause| {
        if let Clause::Terms(kind, params) = clause { Some((params.len(), *kind == ClauseKind::Plain)) } else { None }
    };
    site.program.clauses(method).iter().filter_map(size)
}

/// Whether two methods group their parameters alike.
pub(super) fn has_same_clauses(site: Site, first: SymbolId, second: SymbolId) -> bool {
    clause_sizes(site, first).eq(clause_sizes(site, second))
}

fn clause_fault(site: Site, member: SymbolId, other: SymbolId) -> Option<String> {
    let program = site.program;
    let is_foreign =
        |it: SymbolId| site.has(it, Flags::JAVA | Flags::LIBRARY) || program.is(site.owner(it), Known::Any);
    let may_omit_parens = || {
        program.params(member).next().is_none()
            && [member, other]
                .into_iter()
                .any(|it| is_foreign(it) || program.overridden(it).into_iter().any(is_foreign))
    };
    if !has_same_clauses(site, member, other) && !may_omit_parens() {
        return Some(format!("its parameter clauses differ from those of `{}`", show_signature(site, other)));
    }
    if program
        .params(member)
        .zip(program.params(other))
        .any(|(a, b)| site.has(a, Flags::REPEATED) != site.has(b, Flags::REPEATED))
        && !site.has(other, Flags::JAVA)
    {
        return Some("only one of them has a repeated parameter".into());
    }
    for (param, old) in program.all_type_params(member).zip(program.all_type_params(other)) {
        let (own, renaming) = (program.seen_from(site.this(), member), program.renaming(site.this(), other, member));
        let bounds = |param, substitution: &Substitution| {
            let (lower, upper) = program.param_bounds(param);
            (program.substitute(lower, substitution), program.substitute(upper, substitution))
        };
        let ((lower, upper), (least, greatest)) = (bounds(param, &own), bounds(old, &renaming));
        let is_java_top = site.has(other, Flags::JAVA) && program.is_class(upper, Known::Object);
        if !site.is_subtype(lower, least) || !(is_java_top || site.is_subtype(greatest, upper)) {
            return Some(format!("the bounds of `{}` are narrower", program.symbol(param).name));
        } else if !program.varies_as(old, param) {
            return Some(format!("`{}` asks for more variance", program.symbol(param).name));
        }
    }
    None
}

fn result_fault(site: Site, member: SymbolId, other: SymbolId) -> Option<String> {
    let program = site.program;
    let found = program.member_type(site.this(), member);
    let renaming = LazyCell::new(|| program.renaming(site.this(), other, member));
    let required = program.substitute_lazily(program.type_of(other), &renaming);
    let is_java_top = site.has(other, Flags::JAVA) && program.is_class(required, Known::Object);
    let is_raw = site.has(other, Flags::JAVA)
        && program.all_type_params(member).count() != program.all_type_params(other).count();
    let fits_as_path =
        || program.symbol(member).is_stable() && site.is_subtype_unrefined(program.path(site.this(), member), required);
    if is_java_top || is_raw || site.is_subtype_unrefined(found, required) || fits_as_path() {
        return None;
    }
    Some(format!("its type `{}` does not conform to `{}`", program.show(found), program.show(required)))
}

fn has_refinement(site: Site, term: SymbolId) -> bool {
    let program = site.program;
    program
        .params(term)
        .chain([term])
        .any(|it| program.has_refinement(program.as_seen_from(program.type_of(it), site.this(), term)))
}

/// Calls both members with any arguments that `other` accepts, and compares what they need and give.
fn check_refinements(site: Site, member: SymbolId, other: SymbolId) -> bool {
    let program = site.program;
    if program.symbol(member).namespace() == Namespace::Types
        || !(has_refinement(site, member) || has_refinement(site, other))
    {
        return true;
    }
    let (mut own, mut old) = (program.seen_from(site.this(), member), program.renaming(site.this(), other, member));
    for (param, old_param) in program.params(member).zip(program.params(other)) {
        let (name, accepted) = (program.symbol(param).name, program.substitute(program.type_of(old_param), &old));
        let argument = program.singleton(program.new_value(name, member, Flags::PARAM, accepted, site.span(param)));
        let needed = program.substitute(program.type_of(param), &own);
        if program.has_refinement(needed) || program.has_refinement(accepted) {
            let is_comparable = site.is_subtype_unrefined(argument, needed);
            let holds = if is_comparable { site.is_subtype(argument, needed) } else { !program.has_refinement(needed) };
            if !holds {
                let fault = format!(
                    "it asks for more: `{name}` must be `{}`, but callers pass any `{}`",
                    program.show(needed),
                    program.show(accepted)
                );
                return report_broken(site, member, other, &fault);
            }
        }
        own.insert(param, argument);
        old.insert(old_param, argument);
    }
    let (given, promised) =
        (program.substitute(program.type_of(member), &own), program.substitute(program.type_of(other), &old));

    if !program.has_refinement(promised) && !program.has_refinement(given) || site.is_subtype(given, promised) {
        return true;
    }
    let fault = format!(
        "it promises less: it gives `{}`, but callers expect `{}`",
        program.show(given),
        program.show(promised)
    );
    report_broken(site, member, other, &fault)
}

/// Reports a broken contract as the mode for unproved obligations asks; no run-time check can stand for it.
fn report_broken(site: Site, member: SymbolId, other: SymbolId, fault: &str) -> bool {
    let span = site.place(member);
    let message =
        format!("{} cannot override {}, since {fault}", site.describe_member(member), site.describe_member(other));
    let diagnostic = match site.checker.mode_at(span) {
        Mode::Silent => return true,
        Mode::Warn => Diagnostic::warning(Code::Unproved, span, message),
        Mode::Error | Mode::RuntimeCheck => Diagnostic::error(Code::Unproved, span, message),
    };
    site.checker.report(diagnostic.with_label(site.span(other), "overridden here"));
    false
}

/// The declaration of `member` as this class would write it.
pub(super) fn show_signature(site: Site, member: SymbolId) -> String {
    let (program, data) = (site.program, site.program.symbol(member));
    let keyword = match data.kind {
        SymbolKind::Method => "def",
        SymbolKind::Value if data.has(Flags::MUTABLE) => "var",
        SymbolKind::Value => "val",
        _ => return format!("type {}", data.name),
    };
    let seen = |ty| program.as_seen_from(ty, site.this(), member);
    format!("{keyword} {}: {}", program.show_signature_as(member, seen), program.show(seen(program.type_of(member))))
}
