//! The class that a type is erased to (SLS 3.7), by which signatures clash and type tests decide.

use crate::{Flags, Known, Program, SymbolId, Type, TypeId};

/// A class, or an array of it. `Any`, `AnyVal`, `Matchable` and `Singleton` appear as `Object`; primitives, `Unit`,
/// `Nothing` and `Null` as themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Erasure {
    pub class: SymbolId,
    pub dimensions: u8,
}

impl Program<'_> {
    pub fn erasure(self, ty: TypeId) -> Erasure {
        let program = self.seen_at_runtime();
        program.expanding(|| program.erase(ty)).unwrap_or_else(|| self.erased_class(Known::Object))
    }

    fn erased_class(self, class: Known) -> Erasure {
        Erasure { class: self.known(class), dimensions: 0 }
    }

    fn erase(self, ty: TypeId) -> Erasure {
        if let Type::ByName(_) = self.ty(ty) {
            return Erasure { class: self.function_class(0).expect("the library defines Function0"), dimensions: 0 };
        }
        match *self.ty(self.upper_bound(ty)) {
            Type::Named { symbol, ref args, .. } => match self.symbol(symbol).known {
                Some(Known::Any | Known::AnyVal | Known::Matchable | Known::Singleton) => {
                    self.erased_class(Known::Object)
                }
                Some(Known::Array) => match args.first() {
                    Some(&element) if !self.is_generic_element(element) => {
                        let element = if self.is_bottom(element) {
                            self.erased_class(Known::Object)
                        } else {
                            self.erasure(element)
                        };
                        Erasure { dimensions: element.dimensions.saturating_add(1), ..element }
                    }
                    _ => self.erased_class(Known::Object),
                },
                _ => Erasure { class: symbol, dimensions: 0 },
            },
            Type::And(left, right) => self.erased_meet(self.erasure(left), self.erasure(right)),
            Type::Or(left, right) => self.erased_join(self.erasure(left), self.erasure(right)),
            _ => self.erased_class(Known::Object),
        }
    }

    /// Whether an array of `element` may be one of primitives as well as one of references, so that it is an `Object`.
    pub fn is_generic_element(self, element: TypeId) -> bool {
        let program = self.seen_at_runtime();
        let element = program.dealias(program.unrefined(element));
        let is_abstract = match *self.ty(element) {
            Type::Named { symbol, .. } => !self.symbol(symbol).is_class() && !self.symbol(symbol).has(Flags::JAVA),
            Type::Wildcard { .. } => true,
            Type::And(left, right) => return self.is_generic_element(left) && self.is_generic_element(right),
            Type::Or(left, right) => return self.is_generic_element(left) || self.is_generic_element(right),
            _ => false,
        };
        is_abstract
            && program.primitive(element).is_none()
            && !program.base_classes(element).contains(&self.known(Known::Object))
    }

    fn erased_meet(self, left: Erasure, right: Erasure) -> Erasure {
        let rank = |it: Erasure| {
            let class = self.symbol(it.class);
            (
                it.dimensions > 0,
                class.known.is_some_and(Known::is_intrinsic_class),
                !self.is(it.class, Known::Object),
                !class.has(Flags::TRAIT),
            )
        };
        match (left.class, right.class) {
            (a, b) if left.dimensions == right.dimensions && self.derives_from(a, b) => left,
            (a, b) if left.dimensions == right.dimensions && self.derives_from(b, a) => right,
            _ if rank(right) > rank(left) => right,
            _ => left,
        }
    }

    fn erased_join(self, left: Erasure, right: Erasure) -> Erasure {
        let object = self.known(Known::Object);
        let is = |it: Erasure, class| it.dimensions == 0 && self.is(it.class, class);
        let is_reference = |it: Erasure| it.dimensions > 0 || self.derives_from(it.class, object);
        let is_below = |a, b| is(a, Known::Nothing) || (is(a, Known::Null) && is_reference(b));
        if left == right || is_below(right, left) {
            return left;
        } else if is_below(left, right) {
            return right;
        } else if left.dimensions != right.dimensions
            || !self.derives_from(left.class, object)
            || !self.derives_from(right.class, object)
        {
            return self.erased_class(Known::Object);
        }
        let bases = self.linearization(left.class);
        let common: Vec<_> = bases
            .iter()
            .copied()
            .filter(|&base| self.derives_from(right.class, base) && self.derives_from(base, object))
            .collect();
        let is_minimal =
            |base: &&SymbolId| !common.iter().any(|&other| other != **base && self.derives_from(other, **base));
        let best = common.iter().filter(is_minimal).min_by_key(|&&base| self.symbol(base).has(Flags::TRAIT));
        Erasure { class: best.copied().unwrap_or(object), ..left }
    }
}
