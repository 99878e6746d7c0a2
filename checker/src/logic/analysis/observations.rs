//! Whether `==`, `eq`, `toString` and `hashCode` give the same each time for the same values.

use refc_ir::{Flags, Known, SymbolId, Type, TypeId, name};

use super::Logic;
use super::Nature;

impl Logic<'_> {
    /// Whether the type has one value, or is `String`, so that `==` with it depends on no state.
    pub fn is_atom(self, ty: TypeId) -> bool {
        self.is_unique(ty) || self.program.primitive(ty).is_some() || self.is_instance(ty, Known::String)
    }

    /// Whether the type is that of `null`, an object or an enum value.
    fn is_unique(self, ty: TypeId) -> bool {
        let program = self.program;
        let is_enum_value =
            matches!(*program.ty(ty), Type::Path { symbol, .. } if program.symbol(symbol).has(Flags::ENUM));
        is_enum_value
            || program.is_bottom(ty)
            || program.class_of(ty).is_some_and(|class| program.symbol(class).has(Flags::MODULE))
    }

    /// Whether `eq` on these types is a function of the values, as the logic sees them.
    pub fn is_identity_observable(self, left: TypeId, right: TypeId) -> bool {
        let has_identity = |ty| {
            self.program.class_of(ty).and_then(|class| self.family(class)).is_some_and(|family| {
                !self.nature(ty).is_plain() && !family.into_iter().any(|class| self.is_structural(class))
            })
        };
        [left, right].into_iter().any(|ty| self.is_unique(ty) || has_identity(ty))
    }

    /// Whether the text and the hash code of a value follow from the value.
    pub fn is_showable(self, ty: TypeId) -> bool {
        let program = self.program;
        let nature = self.nature(ty);
        let is_pure = |class: SymbolId| {
            let members = [name!("toString"), name!("hashCode")].map(|it| program.declared(class, it).next());
            members
                .into_iter()
                .flatten()
                .all(|it| program.symbol(it).has(Flags::SYNTHETIC) || self.is_pure_on(class, it))
        };
        let is_simple =
            || program.primitive(ty).is_some() || self.is_instance(ty, Known::String) || self.is_big_int(ty);
        let classes = || self.compiled_descendants(program.known(Known::Any)).iter().copied();
        is_simple()
            || (nature.is_plain()
                && !nature.contains(Nature::ABSTRACT)
                && self.world().is_some()
                && classes().filter(|&class| self.nature(program.own_type(class)).is_plain()).all(is_pure))
    }
}
