//! What a type says of a value: as a fact, as a goal, and as a run-time test.

use refc_ir::{Contents, Flags, Form, Known, Operation, PredicateId, SymbolId, Type, TypeId};
use refc_solver::{Sort, Term};

use super::facts::Aspect;
use super::{Context, Head, Reason, Value};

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
        let (mark, mut conjuncts) = (self.facts.mark(), Vec::new());
        let was_in_goal = std::mem::replace(&mut self.notes.is_in_goal, true);
        self.state(value, ty, Role::Goal, &mut conjuncts);
        self.notes.is_in_goal = was_in_goal;
        self.retract(mark);
        self.notes.required.insert(value.term);
        conjuncts
    }

    /// Adds as conditions what `ty` requires of `value`.
    pub(super) fn require(&mut self, value: Value, ty: TypeId, conjuncts: &mut Vec<Conjunct>) {
        self.state(value, ty, Role::Goal, conjuncts);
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
            let term = self.as_code(false, |cx| cx.formula(id));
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

    /// The outcome of `value.isInstanceOf[ty]`.
    pub fn test(&mut self, value: Value, ty: TypeId) -> Term {
        let program = self.program;
        let ty = program.dealias(ty);
        let test = program.expanding(|| match *program.ty(ty) {
            Type::Refined { base, binder, predicate } => {
                let has_base = self.test(value, base);
                let holds = self.under(has_base, |cx| {
                    let subject = cx.narrow(value, base);
                    let outcome = cx.scoped(|cx| {
                        cx.bind(binder, subject);
                        cx.predicate(predicate)
                    });
                    cx.boolean(outcome)
                });
                self.all(&[has_base, holds])
            }
            Type::And(left, right) | Type::Or(left, right) => {
                let sides = [left, right].map(|side| self.test(value, side));
                if matches!(program.ty(ty), Type::And(..)) { self.all(&sides) } else { self.any(&sides) }
            }
            Type::Constant(_) => {
                let only = self.path(ty);
                self.equals(only, value, super::Reading::Run).term
            }
            Type::Path { .. } | Type::This(_) => {
                let only = self.path(ty);
                self.is_identical(only, value)
            }
            // A pattern also tests the enclosing instance, of which nothing is known unless the value's type has it.
            Type::Named { prefix, symbol, .. } if prefix != TypeId::NO_PREFIX && program.symbol(symbol).is_class() => {
                let has_class = self.class_test(value, ty);
                let is_known = matches!(*program.ty(program.upper_bound(value.ty)), Type::Named { prefix: own, .. } if own == prefix);
                let has_outer = if is_known { self.truth(true) } else { self.unknown(program.boolean()).term };
                self.all(&[has_class, has_outer])
            }
            _ => self.class_test(value, ty),
        });
        test.unwrap_or_else(|| self.unknown(program.boolean()).term)
    }

    /// Whether `value` is an instance of the class that `ty` erases to.
    pub(super) fn class_test(&mut self, value: Value, ty: TypeId) -> Term {
        let program = self.program;
        let (erasure, object) = (program.erasure(ty), self.boxed(value));
        let class = erasure.class;
        let is_primitive = program.primitive(value.ty).is_some();
        if erasure.dimensions > 0 || program.class_of(ty).is_none_or(|it| program.is(it, Known::Array)) {
            return self.function(Head::Instance(ty), &[object], program.boolean()).term;
        } else if is_primitive && program.primitive(ty).is_some() {
            return self.truth(program.primitive(ty) == program.primitive(value.ty));
        }
        self.classify(value);
        if let Some(test) = self.case_test(object, class) {
            return test;
        } else if program.is(class, Known::Object) || program.base_classes(value.ty).contains(&class) {
            let is_null = if program.is_bottom(value.ty) { self.truth(true) } else { self.is_stray_null(value) };
            return self.not(is_null);
        }
        let test = self.function(Head::Instance(program.reference(class, &[])), &[object], program.boolean()).term;
        self.relate_tests(object, class, test);
        test
    }

    /// The test of a class whose instances the solver can tell by their form.
    fn case_test(&mut self, object: Term, case: SymbolId) -> Option<Term> {
        let program = self.program;
        let symbol = program.symbol(case);
        let unique = if symbol.is_class() { symbol.link().filter(|_| symbol.has(Flags::MODULE)) } else { Some(case) };
        if let Some(unique) = unique {
            let only = self.is_unique(unique).then(|| self.unique(unique))?;
            return Some(self.identity(object, only.term));
        } else if self.logic.is_structural(case) {
            let constructor = self.constructor(case);
            let test = match self.solver.terms.op(object) {
                refc_solver::Op::Construct(built) => self.truth(built == constructor),
                _ => self.solver.terms.is(constructor, object),
            };
            self.relate_tests(object, case, test);
            return Some(test);
        }
        let cases = self.logic.cases(case)?;
        let tests: Vec<_> = cases.into_iter().map(|case| self.leaf_test(object, case)).collect();
        Some(self.any(&tests))
    }

    /// The test of one of the cases of a sealed class.
    pub(super) fn leaf_test(&mut self, object: Term, case: SymbolId) -> Term {
        self.case_test(object, case).unwrap_or_else(|| {
            let (program, class) = (self.program, self.program.container_of(case));
            let ty =
                if program.symbol(class).is_class() { program.reference(class, &[]) } else { program.singleton(case) };
            let test = self.function(Head::Instance(ty), &[object], program.boolean()).term;
            if program.symbol(class).is_class() {
                self.relate_tests(object, class, test);
            }
            test
        })
    }

    /// Adds what the hierarchy says of this test and the earlier ones of the same object.
    fn relate_tests(&mut self, object: Term, class: SymbolId, test: Term) {
        let program = self.program;
        if self.notes.tests.contains(&(object, class, test)) {
            return;
        }
        let null = self.literal(Head::Null);
        let is_null = self.identity(object, null);
        let mut exclusions = if self.logic.is_structural(class) { Vec::new() } else { vec![[test, is_null]] };
        for (_, other, outcome) in self.notes.tests.clone().into_iter().filter(|it| it.0 == object) {
            let is_boxed = |it: SymbolId| program.symbol(it).known.is_some_and(Known::is_intrinsic_class);
            let is_box = |it: SymbolId| program.symbol(it).has(Flags::JAVA) && !program.is(it, Known::String);
            let can_meet = |a: SymbolId, b| {
                (program.symbol(a).has(Flags::TRAIT) && !self.logic.is_leaf(b)) || (is_boxed(a) && is_box(b))
            };
            let are_structural = self.logic.is_structural(class) && self.logic.is_structural(other);
            if program.derives_from(class, other) {
                exclusions.push([test, self.not(outcome)]);
            } else if program.derives_from(other, class) {
                exclusions.push([outcome, self.not(test)]);
            } else if !can_meet(class, other) && !can_meet(other, class) && !are_structural {
                exclusions.push([test, outcome]);
            }
        }
        for exclusion in exclusions {
            let both = self.all(&exclusion);
            let not_both = self.not(both);
            self.axiom(not_both);
        }
        self.notes.tests.push((object, class, test));
    }

    /// Adds which forms a value of its static class can have.
    pub(super) fn classify(&mut self, value: Value) {
        let terms = &self.solver.terms;
        let is_open = terms.sort(value.term) == Sort::Object && terms.as_value(value.term).is_none();
        let Some(class) = self.program.class_of(value.ty).filter(|_| is_open && !self.is_constructed(value.term))
        else {
            return;
        };
        let marker = self.literal(Head::Symbol(class));
        let marker = self.solver.terms.eq(value.term, marker);
        if self.notes.unreal.contains(&value.term)
            || self.is_quoting()
            || !self.facts.describes(marker, Aspect::Class, 0)
        {
            return;
        }
        if let Some(test) = self.case_test(value.term, class) {
            let is_null = self.is_stray_null(value);
            let has_form = self.any(&[test, is_null]);
            self.give(has_form, Reason::Background);
        }
    }
}
