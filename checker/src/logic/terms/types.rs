//! What a type says of a value, as a fact and as a goal.

use refc_ir::{Contents, Flags, Form, Operation, PredicateId, SymbolId, Type, TypeId};
use refc_solver::{Sort, Term};

use super::expansion::Source;
use super::{Context, Reason, Value};

/// One of the conditions that a type puts on a value.
#[derive(Clone, Copy, Debug)]
pub struct Conjunct {
    pub term: Term,
    /// The predicate and its binder, unless the condition is a whole union.
    pub source: Option<(PredicateId, SymbolId)>,
    /// The refinement or union that it comes from.
    pub ty: TypeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Fact,
    /// The value is known to have the base types.
    Goal,
}

impl Context<'_> {
    /// Whether the type says more of a value than its class.
    pub fn is_constrained(&self, ty: TypeId) -> bool {
        let program = self.program;
        let within = |part| program.expanding(|| self.is_constrained(part)).unwrap_or(false);
        match *program.ty(ty) {
            Type::Refined { .. } | Type::Constant(_) | Type::Path { .. } | Type::This(_) => true,
            Type::And(left, right) | Type::Or(left, right) => within(left) || within(right),
            Type::Named { symbol, .. } if program.symbol(symbol).is_class() => {
                program.symbol(symbol).has(Flags::MODULE)
            }
            Type::ByName(_) => false,
            _ => program.supertype(ty).is_some_and(within),
        }
    }

    /// Adds the facts that `value` has the type `ty`.
    pub fn assume(&mut self, value: Value, ty: TypeId) {
        let mark = self.facts.mark();
        self.state(value, ty, Role::Fact, &mut Vec::new());
        self.facts.affirm(mark);
    }

    /// As `assume`, where the value has the type only because its evaluation has returned.
    pub fn establish_type(&mut self, value: Value, ty: TypeId) {
        match self.facts.is_supposing() {
            true => self.state(value, ty, Role::Fact, &mut Vec::new()),
            false => self.assume(value, ty),
        }
    }

    /// As `assume`, for a type that nothing vouches for. Says nothing if that would contradict what is known.
    pub fn assume_if_consistent(&mut self, value: Value, ty: TypeId) {
        let mark = self.facts.mark();
        self.assume(value, ty);
        let contradiction = self.truth(false);
        if self.facts.has_grown(mark) && self.proves(contradiction) {
            self.facts.take(mark);
        }
    }

    /// A value that has the type `ty` without telling anything about `value`, which it is if that has the type.
    pub fn force(&mut self, value: Value, ty: TypeId) -> Value {
        let value = self.narrow(value, ty);
        let conjuncts: Vec<_> = self.goal(value, ty).iter().map(|it| it.term).collect();
        if conjuncts.is_empty() {
            return value;
        }
        let (holds, other) = (self.all(&conjuncts), self.unknown(value.ty));
        let forced = self.join(holds, value, other, value.ty);
        self.assume_if_consistent(forced, ty);
        self.notes.forced.insert(forced.term);
        forced
    }

    pub fn is_forced(&self, term: Term) -> bool {
        self.notes.forced.contains(&term)
    }

    /// The value, which has passed a test of the type `ty`, at that type.
    pub fn downcast(&mut self, value: Value, ty: TypeId) -> Value {
        let program = self.program;
        match program.class_of(ty).filter(|&class| !program.base_classes(value.ty).contains(&class)) {
            Some(_) if self.sort_of(ty) != Sort::Object => self.unbox(value, ty),
            Some(class) if program.contains(ty, Contents::WILDCARD) => {
                self.adapt(value, self.logic.case_type(class, value.ty))
            }
            _ => self.narrow(value, ty),
        }
    }

    /// What must be true for `value` to meet the predicates of `ty`. Each part may rest on those before it.
    pub fn goal(&mut self, value: Value, ty: TypeId) -> Vec<Conjunct> {
        let mark = self.facts.mark();
        let was_in_goal = std::mem::replace(&mut self.notes.is_in_goal, true);
        let conjuncts = self.require(value, ty);
        self.notes.is_in_goal = was_in_goal;
        self.retract(mark);
        self.notes.required.insert(value.term);
        conjuncts
    }

    /// Whether `value` is proved to meet the predicates of `ty`.
    pub fn proves_type(&mut self, value: Value, ty: TypeId) -> bool {
        self.goal(value, ty).iter().all(|conjunct| self.proves_with_evaluation(conjunct.term))
    }

    /// Adds as conditions what `ty` requires of `value`, and gives them.
    pub(super) fn require(&mut self, value: Value, ty: TypeId) -> Vec<Conjunct> {
        let mut conjuncts = Vec::new();
        self.state(value, ty, Role::Goal, &mut conjuncts);
        conjuncts
    }

    fn state(&mut self, value: Value, ty: TypeId, role: Role, out: &mut Vec<Conjunct>) {
        let program = self.program;
        if self.is_quoting() || !self.is_constrained(ty) {
            return;
        }
        let ty = program.dealias(ty);
        program.expanding(|| match *program.ty(ty) {
            Type::Refined { base, binder, predicate } => {
                self.state(value, base, role, out);
                let is_subclass = program
                    .class_of(value.ty)
                    .zip(program.class_of(base))
                    .is_some_and(|(own, class)| own != class && program.derives_from(own, class));
                let subject =
                    if is_subclass && !program.is_bottom(value.ty) { value } else { self.narrow(value, base) };
                self.scoped(|cx| {
                    cx.bind(binder, subject);
                    cx.state_predicate(predicate, binder, ty, out);
                });
            }
            Type::And(left, right) => [left, right].into_iter().for_each(|side| self.state(value, side, role, out)),
            Type::Or(left, right) => {
                let sides = [left, right].map(|side| self.side(value, side, role));
                let term = self.any(&sides);
                self.condition(term, Reason::Background);
                out.push(Conjunct { term, source: None, ty });
            }
            _ if role == Role::Goal => {}
            Type::Constant(_) | Type::Path { .. } | Type::This(_) => {
                let only = self.path(ty);
                let same = self.same(value, only);
                self.condition(same, Reason::Background);
            }
            Type::Named { symbol, .. } if program.symbol(symbol).is_class() => self.classify(Value { ty, ..value }),
            _ => program.supertype(ty).into_iter().for_each(|above| self.state(value, above, role, out)),
        });
    }

    fn state_predicate(&mut self, id: PredicateId, binder: SymbolId, ty: TypeId, out: &mut Vec<Conjunct>) {
        let predicate = self.program.predicate(id);
        if predicate.form == Form::Operation(Operation::AndAlso) {
            predicate.operands.iter().for_each(|&part| self.state_predicate(part, binder, ty, out));
        } else if self.program.predicate_contains(id, Contents::ERROR) {
            let unknown = self.unknown(TypeId::ERROR);
            let term = self.boolean(unknown);
            self.condition(term, Reason::Background);
        } else {
            let term = self.translate(Source::Predicate, |cx| cx.formula(id));
            self.condition(term, Reason::Type);
            out.push(Conjunct { term, source: Some((id, binder)), ty });
        }
    }

    /// The statement that `value` is on this side of a union.
    fn side(&mut self, value: Value, side: TypeId, role: Role) -> Term {
        let mark = self.facts.mark();
        if role == Role::Fact && self.solver.terms.sort(value.term) == Sort::Object {
            let base = self.program.widen(self.program.unrefined(side));
            let (test, is_null) = (self.test(value, base), self.is_stray_null(value));
            let is_reference = self.program.primitive(base).is_none();
            let has_class = if is_reference { self.any(&[test, is_null]) } else { test };
            if self.program.is_bottom(base) {
                self.notes.is_null_mentioned = true;
            }
            self.condition(has_class, Reason::Background);
        }
        self.state(value, side, role, &mut Vec::new());
        self.retract(mark)
    }
}
