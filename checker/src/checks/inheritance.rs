//! Which classes a class may extend (SLS 5.1, 5.2).

use refc_ir::{Code, Flags, Known, SymbolId, Type, TypeId};

use super::Site;

/// Tells whether the parents are legal.
pub(super) fn check(site: Site) -> bool {
    let program = site.program;
    if program.symbol(site.class).known.is_some_and(Known::is_intrinsic_class) {
        return true;
    }
    let fault = program.parent_classes(site.class).find_map(|parent| {
        let reason = forbidden(site, parent).map(str::to_owned).or_else(|| unmet_self_type(site, parent))?;
        Some(format!("{} cannot extend {}: {reason}", site.describe(site.class), site.describe(parent)))
    });
    let Some(message) = fault
        .or_else(|| conflicting_instances(site))
        .or_else(|| dependent_parent(site))
        .or_else(|| stray_enum_case(site))
    else {
        return true;
    };
    site.error(Code::BadParent, site.span(site.class), message);
    false
}

fn forbidden(site: Site, parent: SymbolId) -> Option<&'static str> {
    let (program, class, data) = (site.program, site.program.symbol(site.class), site.program.symbol(parent));
    let superclass = program.superclass(site.class)?;
    let is_enum_case = |it: SymbolId| program.symbol(it).is_enum_case();
    let makes_enum_case = is_enum_case(site.class)
        || (class.has(Flags::ANONYMOUS) && (is_enum_case(class.owner) || site.has(class.owner, Flags::SYNTHETIC)));
    let lacks_superclass = |required: SymbolId| {
        !(program.derives_from(superclass, required) || class.has(Flags::TRAIT) && program.is(required, Known::Object))
    };
    Some(match () {
        _ if data.has(Flags::FINAL) => "that is final",
        _ if data.has(Flags::ENUM) && !makes_enum_case => "only its own cases extend an enum",
        _ if data.has(Flags::SEALED) && !data.has(Flags::JAVA) && data.span.file != class.span.file => {
            "that is sealed, and defined in another file"
        }
        _ if program.is(parent, Known::JavaEnum) && !class.has(Flags::ENUM | Flags::TRAIT) => "only an enum can",
        _ if program.is(parent, Known::AnyVal) && class.has(Flags::TRAIT | Flags::MODULE) => "only a class can",
        _ if program.is(parent, Known::Any) && !class.has(Flags::TRAIT) => "only a trait can",
        _ if program.is(parent, Known::Singleton) => "that is only a bound",
        _ if class.has(Flags::CASE)
            && program.linearization(parent).iter().any(|&base| site.has(base, Flags::CASE)) =>
        {
            "a case class cannot inherit from another"
        }
        _ if class.has(Flags::VALUE_CLASS) && data.has(Flags::TRAIT) => {
            let is_universal =
                data.has(Flags::JAVA) || program.superclass(parent).is_some_and(|it| program.is(it, Known::Any));
            return (!is_universal).then_some("a value class extends only traits that extend `Any`");
        }
        _ if data.has(Flags::TRAIT)
            && !data.has(Flags::JAVA)
            && program.superclass(parent).is_some_and(lacks_superclass) =>
        {
            "that trait extends a class which this one's superclass does not"
        }
        _ => return None,
    })
}

fn unmet_self_type(site: Site, parent: SymbolId) -> Option<String> {
    let program = site.program;
    if site.has(parent, Flags::JAVA) || program.type_of(parent) == program.any() {
        return None;
    }
    let mut substitution = program.class_substitution(program.base_type(program.own_type(site.class), parent)?);
    substitution.insert(parent, site.this());
    let required = program.substitute(program.type_of(parent), &substitution);
    (!site.is_subtype(site.this(), required))
        .then(|| format!("that requires its instances to be `{}`", program.show(required)))
}

/// Each parent that has a generic base must agree with the class on its type arguments.
fn conflicting_instances(site: Site) -> Option<String> {
    let program = site.program;
    let parents = program.parents(site.class);
    let bases = program.linearization(site.class);
    let is_shared = |base: SymbolId| {
        program.parent_classes(site.class).filter(|&parent| program.derives_from(parent, base)).count() > 1
    };
    bases[1..].iter().filter(|&&base| !program.type_params(base).is_empty() && is_shared(base)).find_map(|&base| {
        let own = program.base_type(program.own_type(site.class), base)?;
        let as_inherited = |&parent: &TypeId| program.base_type(parent, base);
        // The parent that passes arguments to `base` fixes the types of its fields.
        let has_fields = program.primary_constructor(base).is_some_and(|it| program.params(it).next().is_some());
        let passing = parents
            .first()
            .and_then(as_inherited)
            .or_else(|| parents.iter().copied().find(|&it| program.class_of(it) == Some(base)));
        if let Some(passing) = passing.filter(|&it| has_fields && !site.is_subtype(it, own)) {
            return Some(format!(
                "{} constructs a `{}`, but must be a `{}`",
                site.describe(site.class),
                program.show(passing),
                program.show(own)
            ));
        }
        let other = parents.iter().filter_map(as_inherited).find(|&inherited| !site.is_subtype(own, inherited))?;
        Some(format!(
            "{} inherits both `{}` and `{}`",
            site.describe(site.class),
            program.show(own),
            program.show(other)
        ))
    })
}

/// A parent's type arguments are fixed before any instance exists, and a trait's parents before its parameters do.
fn dependent_parent(site: Site) -> Option<String> {
    let program = site.program;
    let parent = program.parents(site.class).iter().find(|&&parent| match site.has(site.class, Flags::TRAIT) {
        true => names_param(site, parent),
        false => program.type_args(parent).iter().any(|&arg| names_param(site, arg)),
    })?;
    Some(format!(
        "the parent `{}` cannot depend on a parameter of {}",
        program.show(*parent),
        site.describe(site.class)
    ))
}

fn names_param(site: Site, ty: TypeId) -> bool {
    let program = site.program;
    let mut found = matches!(*program.ty(ty), Type::Path { symbol, .. }
        if site.has(symbol, Flags::PARAM | Flags::PARAM_FIELD) && [Some(site.class), program.primary_constructor(site.class)].contains(&Some(site.owner(symbol))));
    program.ty(ty).for_each_part(|part| found = found || names_param(site, part));
    found
}

fn stray_enum_case(site: Site) -> Option<String> {
    let program = site.program;
    let case = [site.class, site.owner(site.class)].into_iter().take(if site.has(site.class, Flags::ANONYMOUS) {
        2
    } else {
        1
    });
    let case = case.into_iter().find(|&it| program.symbol(it).is_enum_case())?;
    let is_the_value = program.symbol(case).is_class()
        || program.parent_classes(site.class).any(|it| program.is(it, Known::EnumValue));
    let enumeration = program.companion(site.owner(case))?;
    (is_the_value && !program.derives_from(site.class, enumeration)).then(|| {
        format!("the case `{}` must extend its enum `{}`", program.symbol(case).name, program.symbol(enumeration).name)
    })
}
