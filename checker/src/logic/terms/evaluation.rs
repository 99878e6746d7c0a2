//! Learning the values of calls by running them.
//!
//! A call without unknowns is run when a proof fails without its value. One with unknown numbers or strings is run on
//! those of the counterexample, which that either confirms or rules out.

use refc_ir::{Constant, Form, Known, PredicateId, Primitive, TypeId};
use refc_solver::{Model, Op, Term, Value as Datum, Verdict};

use super::{Context, Head, Value};

/// How many counterexamples are ruled out before giving up.
const ROUNDS: usize = 12;
/// The steps for a call that a written predicate makes, and for one that merely may help.
const REQUIRED_STEPS: u64 = 1_000_000;
const INCIDENTAL_STEPS: u64 = 5_000;

/// How to compute a value from its operands.
#[derive(Clone)]
pub(super) struct Recipe {
    form: Form,
    operands: Vec<Value>,
    type_args: Vec<TypeId>,
    ty: TypeId,
}

impl Context<'_> {
    /// `value`, which running `form` on the operands would give, with its closed expression if it has one.
    pub(super) fn computed(&mut self, value: Value, form: Form, operands: &[Value], type_args: &[TypeId]) -> Value {
        let value =
            Value { closed: self.closed(form.clone(), operands, type_args, value.ty).or(value.closed), ..value };
        if !self.solver.terms.is_closed(value.term) {
            return value;
        }
        match value.closed {
            Some(closed) if self.is_constant_type(value.ty) => {
                self.notes.closed.insert(value.term, closed);
                if self.expansion.depth() == 0 && self.notes.is_in_goal {
                    self.notes.required.insert(value.term);
                }
                self.logic.evaluated(closed).into_iter().for_each(|constant| _ = self.learn(value.term, constant, &[]));
            }
            Some(_) => {}
            None if matches!(self.solver.terms.op(value.term), Op::Call(_)) => {
                let recipe = Recipe { form, operands: operands.to_vec(), type_args: type_args.to_vec(), ty: value.ty };
                self.notes.recipes.insert(value.term, recipe);
            }
            None => {}
        }
        value
    }

    fn is_constant_type(&self, ty: TypeId) -> bool {
        self.program.primitive(ty).is_some() || self.program.is_class(ty, Known::String)
    }

    /// Adds that `term` is `constant` wherever `hypotheses` hold, and gives that statement.
    fn learn(&mut self, term: Term, constant: Constant, hypotheses: &[Term]) -> Option<Term> {
        let constant = self.constant(constant).term;
        (self.solver.terms.sort(constant) == self.solver.terms.sort(term)).then(|| {
            let (premise, same) = (self.all(hypotheses), self.identity(term, constant));
            let lemma = self.implies(premise, same);
            self.axiom(lemma);
            lemma
        })
    }

    pub fn proves_with_evaluation(&mut self, goal: Term) -> bool {
        self.proves(goal) || (self.run_closed_calls(goal) && self.proves(goal)) || self.rules_out_counterexamples(goal)
    }

    /// Says whether that has taught anything.
    fn run_closed_calls(&mut self, goal: Term) -> bool {
        let before = self.facts.axioms.len();
        let roots = if self.notes.closed.is_empty() { Vec::new() } else { self.relevant(goal) };
        for term in self.solver.terms.subterms(&roots) {
            let steps = if self.notes.required.contains(&term) { REQUIRED_STEPS } else { INCIDENTAL_STEPS };
            if let Some(constant) = self.notes.closed.get(&term).and_then(|&closed| self.logic.evaluate(closed, steps))
            {
                self.learn(term, constant, &[]);
            }
        }
        self.facts.axioms.len() > before
    }

    fn rules_out_counterexamples(&mut self, goal: Term) -> bool {
        let relevant = if self.notes.recipes.is_empty() { Vec::new() } else { self.relevant(goal) };
        let mut calls = self.solver.terms.subterms(&relevant);
        calls.retain(|term| self.notes.recipes.get(term).is_some_and(|it| self.is_constant_type(it.ty)));
        for _ in (0..ROUNDS).filter(|_| !calls.is_empty()) {
            let model = match self.verdict(goal) {
                Verdict::Refuted(model) => model,
                verdict => return verdict == Verdict::Proved,
            };
            let mut is_confirmed = true;
            for &call in &calls {
                let mut hypotheses = Vec::new();
                let constant = self
                    .run_in(&model, call, &mut hypotheses)
                    .and_then(|closed| self.logic.evaluate(closed, INCIDENTAL_STEPS));
                let lemma = constant.and_then(|constant| self.learn(call, constant, &hypotheses));
                is_confirmed &= lemma.is_none_or(|lemma| model.eval(&self.solver.terms, lemma).is_true());
            }
            if is_confirmed {
                return false;
            }
        }
        !calls.is_empty() && self.proves(goal)
    }

    /// The closed expression for `call` with the model's values for its unknowns, which join the `hypotheses`.
    fn run_in(&mut self, model: &Model, call: Term, hypotheses: &mut Vec<Term>) -> Option<PredicateId> {
        let mut recipe = self.notes.recipes.get(&call)?.clone();
        for operand in recipe.operands.iter_mut().filter(|it| it.closed.is_none()) {
            operand.closed = match self.constant_in(model, *operand) {
                Some(constant) => {
                    let constant = self.constant(constant);
                    hypotheses.push(self.same(*operand, constant));
                    constant.closed
                }
                None => Some(self.run_in(model, operand.term, hypotheses)?),
            };
        }
        self.closed(recipe.form, &recipe.operands, &recipe.type_args, recipe.ty)
    }

    fn constant_in(&self, model: &Model, value: Value) -> Option<Constant> {
        Some(match (model.eval(&self.solver.terms, value.term), self.program.primitive(value.ty)) {
            (Datum::Bool(it), _) => Constant::Boolean(it),
            (Datum::Int(it), Some(Primitive::Byte)) => Constant::Byte(it as i8),
            (Datum::Int(it), Some(Primitive::Short)) => Constant::Short(it as i16),
            (Datum::Int(it), Some(Primitive::Char)) => Constant::Char(it as u16),
            (Datum::Int(it), _) => Constant::Int(it),
            (Datum::Long(it), _) => Constant::Long(it),
            (Datum::Float(it), _) => Constant::Float(it.to_bits()),
            (Datum::Double(it), _) => Constant::Double(it.to_bits()),
            (Datum::Literal(name), _) => match self.meaning(Op::Literal(name))? {
                Head::Text(text) => Constant::String(text),
                _ => return None,
            },
            _ => return None,
        })
    }
}
