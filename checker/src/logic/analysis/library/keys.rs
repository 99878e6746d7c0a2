//! A set or map finds a key by its hash code or its ordering. Where one of those depends on state, so does the lookup.

use refc_ir::{Expr, ExprKind, Flags, Known, Namespace, SymbolId, TypeId, Types, name};

use crate::logic::Logic;
use crate::logic::analysis::Nature;

/// What the program has that can make a lookup impure.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct KeyHazards {
    orderings: bool,
    hashes: bool,
}

/// The orderings that the program hands to `using` parameters.
#[derive(Default)]
pub struct Orderings<'a> {
    /// To the library, which makes a sorted collection with each.
    kept: Vec<&'a Expr>,
    /// To its own code.
    passed: Vec<&'a Expr>,
}

impl<'a> Orderings<'a> {
    pub fn note(&mut self, logic: Logic<'a>, method: SymbolId, args: &'a [Expr], result: TypeId) {
        let program = logic.program;
        for (param, arg) in program.params(method).zip(args) {
            if !is_contextual(logic, param) || !logic.is_instance(program.widen(arg.ty), Known::Ordering) {
                continue;
            } else if !logic.is_standard(method) || program.function_arity(program.symbol(method).owner).is_some() {
                self.passed.push(arg);
            } else if logic.names_sorted_collection(result) {
                self.kept.push(arg);
            }
        }
    }
}

fn is_contextual(logic: Logic<'_>, param: SymbolId) -> bool {
    logic.program.symbol(param).has(Flags::GIVEN | Flags::IMPLICIT)
}

impl Logic<'_> {
    /// Whether a method of the library's collection `ty` may look up a key of one of the `keys` types differently later.
    pub fn may_misplace(self, ty: TypeId, keys: impl FnOnce() -> Types) -> bool {
        let may_be_sorted = || self.is_instance(ty, Known::IterableOps) && !self.is_instance(ty, Known::CollectionSeq);
        let KeyHazards { orderings, hashes } = self.knowledge.key_hazards.get();
        orderings && may_be_sorted() || hashes && !keys().iter().all(|&it| self.is_atom(it))
    }

    /// Hash codes and orderings may look up keys themselves, so lookups count as pure until one of them is not.
    pub(in crate::logic::analysis) fn find_key_hazards(self) {
        loop {
            let found = KeyHazards { orderings: self.keeps_impure_ordering(), hashes: self.has_unsteady_hash() };
            let known = self.knowledge.key_hazards.get();
            let all =
                KeyHazards { orderings: known.orderings || found.orderings, hashes: known.hashes || found.hashes };
            if self.knowledge.key_hazards.replace(all) == all {
                return;
            }
            self.knowledge.answers.clear();
        }
    }

    /// Whether some class has an impure hash code, although its instances can be compared without regard to state.
    fn has_unsteady_hash(self) -> bool {
        let is_unsteady = |&(class, method): &(SymbolId, SymbolId)| {
            self.program.symbol(method).name == name!("hashCode")
                && !self.nature(self.program.own_type(class)).contains(Nature::MUTABLE)
                && !self.is_pure_on(class, method)
        };
        self.written_texts().iter().any(is_unsteady)
    }

    fn keeps_impure_ordering(self) -> bool {
        let Some(Orderings { kept, passed }) = self.world().map(|it| &it.orderings) else { return false };
        let is_passed_on = |ordering: &Expr| match ordering.unwrapped().kind {
            ExprKind::Local(it) | ExprKind::Field(_, it) => {
                is_contextual(self, it) && self.program.symbol(it).has(Flags::PARAM | Flags::PARAM_FIELD)
            }
            _ => false,
        };
        let is_impure = |it: &&Expr| !is_passed_on(it) && self.effect_of_invoking(it, &[]).is_some();
        kept.iter().any(is_impure) || kept.iter().any(|it| is_passed_on(it)) && passed.iter().any(is_impure)
    }

    /// Whether `ty` is a sorted set or map, or makes one as a builder does.
    fn names_sorted_collection(self, ty: TypeId) -> bool {
        let program = self.program;
        let is_sorted = |&ty: &TypeId| {
            self.is_instance(ty, Known::IterableOps)
                && !program.members(ty, name!("ordering"), Namespace::Terms).is_empty()
        };
        is_sorted(&ty) || program.type_args(program.upper_bound(ty)).iter().any(is_sorted)
    }
}
