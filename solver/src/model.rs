//! Models, and the evaluation of terms in them. This is the meaning of terms: a counterexample counts only once the
//! facts evaluate to true and the goal to false here.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::term::{Binary, Op, Sort, Term, Terms};
use crate::value::{Value, compute, ideal};

/// How many lambdas one evaluator applies. Terms are untyped enough to loop.
const APPLICATION_LIMIT: u32 = 200;

/// A function that the logic leaves open, at one tuple of arguments.
pub(crate) type Point = (Op, Sort, Vec<Value>);

/// A value for every variable and an interpretation for every function.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    pub(crate) variables: FxHashMap<Term, Value>,
    pub(crate) points: FxHashMap<Point, Value>,
    /// The normal form of each lambda, which stands for it as a value.
    pub(crate) lambdas: FxHashMap<Term, Term>,
}

impl Model {
    /// The value of a closed term. What the query did not constrain is zero, false or an opaque object.
    pub fn eval(&self, terms: &Terms, term: Term) -> Value {
        Evaluator::new(terms, self).eval(term)
    }

    /// The first operation that wraps, or conversion that loses bits, when `term` is evaluated from left to right with
    /// short circuits. Variables are not followed to their definitions.
    pub fn overflow(&self, terms: &Terms, term: Term) -> Option<Term> {
        let mut evaluator = Evaluator::new(terms, self);
        evaluator.watch_overflow = true;
        evaluator.eval(term);
        evaluator.overflow
    }

    /// Adds a model of formulas that have other variables.
    pub(crate) fn extend(&mut self, other: Model) {
        self.variables.extend(other.variables);
        self.points.extend(other.points);
        self.lambdas.extend(other.lambdas);
    }

    /// Whether all of `formulas` are true.
    pub(crate) fn satisfies(&self, terms: &Terms, formulas: &[Term]) -> bool {
        let mut evaluator = Evaluator::new(terms, self);
        formulas.iter().all(|&formula| evaluator.eval(formula).is_true()) && !evaluator.gave_up
    }
}

/// Evaluates terms in one model, each closed term once.
pub(crate) struct Evaluator<'a> {
    terms: &'a Terms,
    model: &'a Model,
    known: FxHashMap<Term, Value>,
    /// The values of bound variables, the innermost last.
    scope: Vec<Value>,
    applications: u32,
    /// Whether some value was too dear to compute, and a default was put in its place.
    gave_up: bool,
    watch_overflow: bool,
    overflow: Option<Term>,
}

impl<'a> Evaluator<'a> {
    pub fn new(terms: &'a Terms, model: &'a Model) -> Evaluator<'a> {
        let known = FxHashMap::default();
        Evaluator {
            terms,
            model,
            known,
            scope: Vec::new(),
            applications: 0,
            gave_up: false,
            watch_overflow: false,
            overflow: None,
        }
    }

    pub fn eval(&mut self, term: Term) -> Value {
        // Evaluating a small term again is cheaper than remembering it.
        if self.terms.size(term) < 16 || !self.terms.is_closed(term) {
            return self.eval_node(term);
        }
        if let Some(value) = self.known.get(&term) {
            return value.clone();
        }
        let value = self.eval_node(term);
        self.known.insert(term, value.clone());
        value
    }

    fn eval_node(&mut self, term: Term) -> Value {
        let (op, sort, args) = (self.terms.op(term), self.terms.sort(term), self.terms.args(term));
        match op {
            Op::Int(value) if sort == Sort::Int => Value::Int(value as i32),
            Op::Bool(_) | Op::Int(_) | Op::Big(_) | Op::Float(_) | Op::Literal(_) => {
                self.terms.as_value(term).expect("a constant has a value")
            }
            Op::Var(_) => self.model.variables.get(&term).cloned().unwrap_or_else(|| Value::default_of(sort)),
            Op::And => Value::Bool(args.iter().all(|&arg| self.eval(arg).is_true())),
            Op::Or => Value::Bool(args.iter().any(|&arg| self.eval(arg).is_true())),
            Op::Ite => {
                let branch = if self.eval(args[0]).is_true() { args[1] } else { args[2] };
                self.eval(branch)
            }
            Op::Bound(index) => {
                let value = self.scope.iter().rev().nth(index as usize).expect("an evaluated term is closed");
                self.coerce(value.clone(), sort)
            }
            Op::Lambda(_) => {
                let seen = self.scope.len().saturating_sub(self.terms.openness(term) as usize);
                Value::Function(*self.model.lambdas.get(&term).unwrap_or(&term), self.scope[seen..].into())
            }
            _ => {
                let values: SmallVec<[Value; 3]> = args.iter().map(|&arg| self.eval(arg)).collect();
                let value = self.operate(op, sort, &values);
                if self.watch_overflow && self.overflow.is_none() && sort.is_integer() {
                    self.overflow =
                        ideal(op, &values).filter(|exact| value.as_integer().as_ref() != Some(exact)).map(|_| term);
                }
                value
            }
        }
    }

    fn operate(&mut self, op: Op, sort: Sort, args: &[Value]) -> Value {
        match (op, args) {
            (Op::Construct(constructor), _) => Value::Constructed(constructor, args.into()),
            (Op::Is(wanted), [object]) => {
                Value::Bool(matches!(object, Value::Constructed(found, _) if *found == wanted))
            }
            (Op::Field(wanted, index), [Value::Constructed(found, fields)]) if *found == wanted => {
                fields[index as usize].clone()
            }
            (Op::Box | Op::Unbox, [value]) => self.coerce(value.clone(), sort),
            (Op::Apply, [Value::Function(lambda, captured), args @ ..])
                if self.terms.op(*lambda) == Op::Lambda(args.len() as u32) =>
            {
                self.applications += 1;
                if self.applications > APPLICATION_LIMIT {
                    self.gave_up = true;
                    return Value::default_of(sort);
                }
                let outer = std::mem::replace(&mut self.scope, [&captured[..], args].concat());
                let result = self.eval(self.terms.args(*lambda)[0]);
                self.scope = outer;
                self.coerce(result, sort)
            }
            _ => compute(op, sort, args).unwrap_or_else(|| {
                self.gave_up |= matches!(op, Op::Binary(Binary::Mul) | Op::HugeProduct);
                self.look_up(op, sort, args)
            }),
        }
    }

    fn coerce(&self, value: Value, to: Sort) -> Value {
        match value {
            _ if value.sort() == to => value,
            Value::Boxed(inner) if inner.sort() == to => (*inner).clone(),
            _ if value.sort() == Sort::Object => self.look_up(Op::Unbox, to, &[value]),
            _ => self.coerce(Value::Boxed(Arc::new(value)), to),
        }
    }

    fn look_up(&self, op: Op, sort: Sort, args: &[Value]) -> Value {
        self.model.points.get(&(op, sort, args.to_vec())).cloned().unwrap_or_else(|| Value::default_of(sort))
    }
}
