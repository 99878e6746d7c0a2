//! `S-Refine`, and what is left to prove when a value meets a refined type.

use refc_ir::{Goal, PredicateId, SymbolId, Type, TypeId};

use super::{Predicates, Subtyper};
use crate::logic;

impl Subtyper<'_, '_> {
    /// `S-Refine`: the base types conform, and what is known of `sub` entails the predicate.
    pub(super) fn compare_refined(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let Type::Refined { base, binder, predicate } = *program.ty(sup) else { return false };
        if !self.compare(sub, base) {
            return false;
        } else if self.predicates == Predicates::Ignore || self.states(sub, binder, predicate) {
            return true;
        }
        let sup = program.refined(program.unrefined(base), binder, predicate);
        if self.predicates == Predicates::Defer {
            self.defer(Goal::Subtype { sub, sup });
            return true;
        }
        logic::entails(self.checker, self.owner, &self.assumptions.facts(), program.resolve(sub), program.resolve(sup))
    }

    fn defer(&mut self, goal: Goal) {
        if !self.goals.contains(&goal) {
            self.goals.push(goal);
        }
    }

    /// Whether `ty` has this very predicate among its refinements, or has no values.
    fn states(&self, ty: TypeId, binder: SymbolId, predicate: PredicateId) -> bool {
        let program = self.program;
        let recur = |ty| program.expanding(|| self.states(ty, binder, predicate)).unwrap_or(false);
        match *program.ty(program.dealias(ty)) {
            Type::Error => true,
            Type::Refined { base, binder: own, predicate: says } => {
                (own == binder && says == predicate)
                    || program.open(own, says, program.singleton(binder)) == predicate
                    || recur(base)
            }
            Type::And(left, right) => recur(left) || recur(right),
            Type::Or(left, right) => recur(left) && recur(right),
            _ => ty == program.nothing() || program.supertype(ty).is_some_and(recur),
        }
    }

    /// Whether a value of type `found` can have the type `expected`. What it must be shown to meet joins the goals.
    pub fn admits_value(&mut self, found: TypeId, expected: TypeId) -> bool {
        if self.predicates != Predicates::Defer || !self.program.is_refined(expected) {
            return self.is_subtype(found, expected);
        }
        let by_sides = |this: &mut Self| {
            let demand = this.demand_on_value(found, expected);
            demand.filter(|&it| this.program.is_refined(it)).into_iter().for_each(|it| this.defer(Goal::Value(it)));
            demand.is_some()
        };
        self.attempt(by_sides) || self.is_subtype(found, expected)
    }

    /// `expected`, less the predicates that `found` states and the sides of unions that it is no instance of.
    fn demand_on_value(&mut self, found: TypeId, expected: TypeId) -> Option<TypeId> {
        let program = self.program;
        if !program.is_refined(expected) {
            return self.is_subtype(found, expected).then_some(expected);
        }
        match *program.ty(program.dealias(expected)) {
            Type::Refined { base, binder, predicate } => {
                let base = self.demand_on_value(found, base)?;
                Some(if self.states(found, binder, predicate) {
                    base
                } else {
                    program.refined(base, binder, predicate)
                })
            }
            Type::And(left, right) => {
                Some(program.and(self.demand_on_value(found, left)?, self.demand_on_value(found, right)?))
            }
            Type::Or(left, right) => {
                let mut sides = Vec::new();
                for side in [left, right] {
                    self.with_predicates(Predicates::Ask, |this| {
                        this.attempt(|this| this.demand_on_value(found, side).map(|it| sides.push(it)).is_some())
                    });
                }
                let free = sides.iter().copied().find(|&side| !program.is_refined(side));
                free.or_else(|| sides.into_iter().reduce(|left, right| program.or(left, right)))
            }
            _ => None,
        }
    }

    /// The refined types that bound the variable `ty` from above, as one type.
    pub fn refined_bound(&self, ty: TypeId) -> Option<TypeId> {
        let program = self.program;
        let index = self.constraints.position(program, program.dealias(ty))?;
        let bounds = self.constraints.variables[index].upper.iter().copied();
        bounds.filter(|&bound| program.is_refined(bound)).reduce(|left, right| program.and(left, right))
    }
}
