//! The kinds of value that a type has, as far as patterns can tell them apart.

use refc_ir::{Constant, Flags, Known, Substitution, SymbolId, Type, TypeId, Variance, show_constant};

use super::Site;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Constant(Constant),
    /// An object, enum value or other stable value.
    Value(SymbolId),
    /// Any instance of a type that cannot be split.
    Instance(TypeId),
}

impl Shape {
    pub fn ty(self, site: Site) -> TypeId {
        match self {
            Shape::Constant(constant) => site.program.constant(constant),
            Shape::Value(value) => site.program.type_of(value),
            Shape::Instance(ty) => ty,
        }
    }

    /// A pattern for it, around the patterns for its fields.
    pub fn show(self, site: Site, fields: &[String]) -> String {
        let program = site.program;
        let class = program.class_of(self.ty(site));
        match (self, class) {
            (Shape::Constant(constant), _) => show_constant(constant),
            (Shape::Value(value), _) => program.symbol(value).name.to_string(),
            (_, Some(class)) if site.has(class, Flags::CASE) => {
                let blanks = vec!["_".to_owned(); program.case_fields(class).len()];
                let fields = if fields.len() == blanks.len() { fields } else { &blanks };
                match program.tuple_arity(class) {
                    Some(_) => format!("({})", fields.join(", ")),
                    None if program.is(class, Known::Cons) => fields.join(" :: "),
                    None => format!("{}({})", program.symbol(class).name, fields.join(", ")),
                }
            }
            (_, Some(class)) if program.parent_classes(class).any(|it| site.has(it, Flags::SEALED)) => {
                format!("_: {}", program.symbol(class).name)
            }
            _ => "_".into(),
        }
    }
}

/// The shape of the one value of a singleton type, if that is known.
pub(super) fn of_singleton(site: Site, ty: TypeId) -> Option<Shape> {
    let program = site.program;
    match *program.ty(program.dealias(ty)) {
        Type::Constant(constant) => Some(Shape::Constant(constant)),
        Type::Path { symbol, .. } if site.has(symbol, Flags::MODULE | Flags::ENUM) => Some(Shape::Value(symbol)),
        Type::Path { .. } => {
            program.expanding(|| of_singleton(site, program.supertype(program.dealias(ty))?)).flatten()
        }
        Type::Named { symbol, .. } if site.has(symbol, Flags::MODULE) => {
            program.symbol(symbol).link().map(Shape::Value)
        }
        _ => None,
    }
}

/// Shapes that together cover the values of `ty` but `null`.
pub(super) fn split(site: Site, ty: TypeId) -> Vec<Shape> {
    let program = site.program;
    if let Some(shape) = of_singleton(site, ty) {
        return vec![shape];
    }
    let recur = |ty| program.expanding(|| split(site, ty)).unwrap_or_default();
    let ty = program.upper_bound(ty);
    match *program.ty(ty) {
        Type::Or(left, right) => [recur(left), recur(right)].concat(),
        Type::And(left, right) => {
            let (open, other) = if is_closed(site, left) { (left, right) } else { (right, left) };
            let narrowed = |shape: Shape| match shape {
                Shape::Instance(own) if !is_final(site, own) => Some(Shape::Instance(program.and(own, other))),
                _ => program
                    .class_of(other)
                    .is_none_or(|it| program.base_classes(shape.ty(site)).contains(&it))
                    .then_some(shape),
            };
            recur(open).into_iter().filter_map(narrowed).collect()
        }
        Type::Named { symbol, .. } => match program.symbol(symbol).known {
            Some(Known::Boolean) => [true, false].map(|it| Shape::Constant(Constant::Boolean(it))).to_vec(),
            Some(Known::Unit) => vec![Shape::Constant(Constant::Unit)],
            Some(Known::Nothing | Known::Null) => Vec::new(),
            _ if is_sum(site, symbol) => children(site, symbol)
                .into_iter()
                .flat_map(|child| match instance(site, child, symbol, ty) {
                    Some(instance) if program.symbol(child).is_class() => recur(instance),
                    Some(_) => vec![Shape::Value(child)],
                    None => Vec::new(),
                })
                .collect(),
            _ => vec![Shape::Instance(ty)],
        },
        _ => vec![Shape::Instance(ty)],
    }
}

fn is_final(site: Site, ty: TypeId) -> bool {
    site.program.class_of(ty).is_some_and(|class| site.has(class, Flags::FINAL | Flags::CASE))
}

/// Whether each instance of `class` belongs to one of its known children.
fn is_sum(site: Site, class: SymbolId) -> bool {
    match site.has(class, Flags::JAVA) {
        true => !children(site, class).is_empty(),
        false => site.has(class, Flags::SEALED) && site.has(class, Flags::ABSTRACT | Flags::TRAIT),
    }
}

fn children(site: Site, class: SymbolId) -> Vec<SymbolId> {
    let program = site.program;
    if !site.has(class, Flags::JAVA) {
        return program.children(class);
    }
    let statics = program
        .companion(class)
        .filter(|_| program.superclass(class).is_some_and(|it| program.is(it, Known::JavaEnum)));
    statics.into_iter().flat_map(|it| program.declarations(it)).filter(|&it| site.has(it, Flags::ENUM)).collect()
}

/// Whether a match on `ty` is expected to cover it: it is a sum, or a case class of one.
pub(super) fn is_closed(site: Site, ty: TypeId) -> bool {
    is_closed_within(site, ty, &mut Vec::new())
}

fn is_closed_within(site: Site, ty: TypeId, seen: &mut Vec<SymbolId>) -> bool {
    let program = site.program;
    let ty = program.upper_bound(ty);
    match *program.ty(ty) {
        Type::Or(..) => true,
        Type::And(left, right) => is_closed_within(site, left, seen) || is_closed_within(site, right, seen),
        Type::Named { symbol, .. } if program.is(symbol, Known::Boolean) || is_sum(site, symbol) => true,
        Type::Named { symbol, .. } if site.has(symbol, Flags::CASE) && !seen.contains(&symbol) => {
            seen.push(symbol);
            program
                .case_fields(symbol)
                .into_iter()
                .any(|field| is_closed_within(site, program.member_type(ty, field), seen))
        }
        _ => false,
    }
}

/// The type of the values of `child` that are also of `ty`, an instance of its parent `class`, unless there are none.
fn instance(site: Site, child: SymbolId, class: SymbolId, ty: TypeId) -> Option<TypeId> {
    let program = site.program;
    let is_class = program.symbol(child).is_class();
    let own = if is_class { program.own_type(child) } else { program.type_of(child) };
    let params = if is_class { program.type_params(child) } else { &[] };
    let mut substitution = Substitution::of(params, &vec![program.unbounded(); params.len()]);
    let given = program.base_type(own, class).map_or(&[][..], |base| program.type_args(base));
    for ((&given, &wanted), &param) in given.iter().zip(program.type_args(ty)).zip(program.type_params(class)) {
        match program.ty(given).symbol() {
            Some(symbol) if params.contains(&symbol) && program.type_args(given).is_empty() => {
                substitution.insert(symbol, wanted)
            }
            _ if are_apart(site, given, wanted, program.symbol(param).variance()) => return None,
            _ => {}
        }
    }
    let own = program.substitute(own, &substitution);
    let is_empty = |field| program.member_type(own, field) == program.nothing();
    (!(is_class && site.has(child, Flags::CASE) && program.case_fields(child).into_iter().any(is_empty))).then_some(own)
}

/// Whether the classes of two type arguments show that `given` cannot conform to `wanted`.
fn are_apart(site: Site, given: TypeId, wanted: TypeId, variance: Variance) -> bool {
    let program = site.program;
    let class = |ty| program.exact_class(ty);
    let (Some(first), Some(second)) = (class(given), class(wanted)) else { return false };
    let is_below =
        |sub, sup| program.derives_from(sub, sup) || program.is(sub, Known::Nothing) || program.is(sub, Known::Null);
    let mut args = program.type_args(given).iter().zip(program.type_args(wanted));
    match variance {
        Variance::Covariant => !is_below(first, second),
        Variance::Contravariant => !is_below(second, first),
        Variance::Invariant => first != second || args.any(|(&a, &b)| are_apart(site, a, b, variance)),
    }
}
