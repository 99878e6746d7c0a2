//! The outcomes of run-time type tests, and what the class hierarchy says of them.

use refc_ir::{Flags, Known, SymbolId, Type, TypeId};
use refc_solver::Op;
use refc_solver::{Sort, Term};

use super::Reading;
use super::facts::Aspect;
use super::{Context, Head, Reason, Value};

impl Context<'_> {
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
                self.equals(only, value, Reading::Run).term
            }
            Type::Path { .. } | Type::This(_) => {
                let only = self.path(ty);
                self.is_identical(only, value)
            }
            // A pattern also tests the enclosing instance, of which nothing is known unless the value's type has it.
            Type::Named { prefix, symbol, .. } if prefix != TypeId::NO_PREFIX && program.symbol(symbol).is_class() => {
                let has_class = self.class_test(value, ty);
                let known = program.ty(program.upper_bound(value.ty));
                let is_known = matches!(*known, Type::Named { prefix: own, .. } if own == prefix);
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
                Op::Construct(built) => self.truth(built == constructor),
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
