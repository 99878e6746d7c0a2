//! The type that inference gives to values of two types, and to a value of both.

use refc_ir::{Flags, Known, SymbolId, Type, TypeId};

use super::Subtyper;

impl Subtyper<'_, '_> {
    /// A supertype of both: the classes that they share, or their union if those say nothing of use.
    pub fn join(&mut self, left: TypeId, right: TypeId) -> TypeId {
        let program = self.program;
        if left == right || program.is_class(right, Known::Nothing) {
            return left;
        } else if program.is_class(left, Known::Nothing) {
            return right;
        }
        let (left, right) = (program.widen(left), program.widen(right));
        if let Some(wider) = self.wider(left, right) {
            return wider;
        }
        let (left, right) = (program.unrefined(left), program.unrefined(right));
        if let Some(wider) = self.wider(left, right) {
            return wider;
        }
        [left, right].into_iter().for_each(|side| self.solve_head(side));
        let union = program.or(left, right);
        let shared: Vec<_> =
            program.base_classes(union).iter().copied().filter(|&class| !self.is_transparent(class)).collect();
        let is_least =
            |class: SymbolId| !shared.iter().any(|&other| other != class && program.derives_from(other, class));
        let bases =
            shared.iter().filter(|&&class| is_least(class)).filter_map(|&class| program.base_type(union, class));
        let bases: Vec<_> = bases.map(|base| program.map_parts(base, &mut |arg| self.simplified(arg))).collect();
        let joined = bases.into_iter().reduce(|all, base| program.and(all, base));
        joined.filter(|&it| self.is_subtype(union, it)).unwrap_or(union)
    }

    fn wider(&mut self, left: TypeId, right: TypeId) -> Option<TypeId> {
        if self.is_subtype(right, left) { Some(left) } else { self.is_subtype(left, right).then_some(right) }
    }

    /// A union or intersection without a side that adds nothing.
    fn simplified(&mut self, ty: TypeId) -> TypeId {
        match *self.program.ty(ty) {
            Type::Or(left, right) => self.wider(left, right).unwrap_or(ty),
            Type::And(left, right) => self.meet(left, right),
            _ => ty,
        }
    }

    /// Whether inference leaves the class out of a join, as an implementation detail or as too general.
    fn is_transparent(&self, class: SymbolId) -> bool {
        use Known::{Any, AnyVal, Comparable, Enum, JavaConstant, Matchable, Object, Product, Serializable};
        let program = self.program;
        let symbol = program.symbol(class);
        let abstracts_over_constructors =
            || program.type_params(class).iter().any(|&it| !program.type_params(it).is_empty());
        symbol.has(Flags::TRANSPARENT)
            || matches!(
                symbol.known,
                Some(Any | AnyVal | Matchable | Object | Product | Serializable | Comparable | Enum)
            )
            || program.is(symbol.owner, JavaConstant)
            || (symbol.has(Flags::LIBRARY) && abstracts_over_constructors())
    }

    /// The intersection, without a side that adds nothing.
    pub fn meet(&mut self, left: TypeId, right: TypeId) -> TypeId {
        match self.wider(left, right) {
            Some(wider) if wider == left => right,
            Some(_) => left,
            None => self.program.and(left, right),
        }
    }
}
