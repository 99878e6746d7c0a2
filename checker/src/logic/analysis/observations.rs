//! Whether `==`, `eq`, `toString` and `hashCode` give the same each time for the same values.

use std::rc::Rc;

use refc_ir::{Flags, Known, Namespace, SymbolId, Type, TypeId, name};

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
        if program.primitive(ty).is_some() || self.is_instance(ty, Known::String) || self.is_big_int(ty) {
            return true;
        }
        // A field of plain data may hold an instance of any other such class.
        let is_pure = |&(class, method): &(SymbolId, SymbolId)| {
            !self.nature(program.own_type(class)).is_plain() || self.is_pure_on(class, method)
        };
        let nature = self.nature(ty);
        nature.is_plain()
            && !nature.contains(Nature::ABSTRACT)
            && self.world().is_some()
            && self.written_texts().iter().all(is_pure)
    }

    /// The compiled classes whose text or hash code is written by hand, each with the method, which it may inherit.
    pub(super) fn written_texts(self) -> Rc<[(SymbolId, SymbolId)]> {
        self.knowledge.answers.written_texts.get_or((), || {
            let (program, mut found) = (self.program, Vec::new());
            for &class in self.compiled_descendants(program.known(Known::Any)) {
                let names = [name!("toString"), name!("hashCode"), name!("productPrefix")];
                let members = names.into_iter().flat_map(|name| program.class_members(class, name, Namespace::Terms));
                let is_written = |it: &SymbolId| !program.symbol(*it).has(Flags::SYNTHETIC) && !self.is_standard(*it);
                found.extend(members.filter(is_written).map(|method| (class, method)));
            }
            found.into()
        })
    }

    /// Whether the `equals` of some value of the type is written by hand, outside the standard library.
    pub fn has_written_equals(self, ty: TypeId) -> bool {
        !self.written_equalities(ty).is_empty()
    }

    pub(super) fn has_impure_equals(self, ty: TypeId) -> bool {
        self.written_equalities(ty).iter().any(|&(class, equals)| !self.is_pure_on(class, equals))
    }

    /// Those methods, each with its class. Of an abstract type, only the bound counts.
    fn written_equalities(self, ty: TypeId) -> Rc<[(SymbolId, SymbolId)]> {
        let program = self.program;
        let Some(class) = program.class_of(ty) else { return Rc::default() };
        let written =
            |&class: &SymbolId| Some((class, self.written_equals(class).filter(|&it| !self.is_standard(it))?));
        let head = program.ty(program.dealias(program.widen(ty)));
        if matches!(*head, Type::Named { symbol, .. } if !program.symbol(symbol).is_class()) {
            return written(&class).into_iter().collect();
        }
        let family = [&class].into_iter().chain(self.compiled_descendants(class));
        self.knowledge.answers.written_equalities.get_or(class, || family.filter_map(written).collect())
    }

    /// Whether the order that the values of the type have of themselves, if any, is pure.
    pub(super) fn has_pure_order(self, ty: TypeId) -> bool {
        let program = self.program;
        let Some(class) = program.class_of(ty).filter(|_| self.is_instance(ty, Known::Comparable)) else { return true };
        let mut comparisons = program.declared(program.known(Known::Comparable), name!("compareTo"));
        let is_pure = |method| self.implementations(class, method).is_some() && self.is_pure_on(class, method);
        self.is_only_standard(class) || comparisons.all(is_pure)
    }
}
