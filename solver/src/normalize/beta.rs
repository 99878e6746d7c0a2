//! Beta reduction over de Bruijn indices.

use rustc_hash::FxHashMap;

use super::Normalizer;
use crate::term::{Op, Sort, Term};

/// What happens to the bound variables that are free in a term.
enum Rebinding<'a> {
    /// The innermost ones become these arguments, and their binder goes.
    Instantiate(&'a [Term]),
    /// The term moves under this many more parameters.
    Lift(u32),
}

type Done = FxHashMap<(Term, u32), Term>;

impl Normalizer<'_> {
    pub(super) fn apply(&mut self, sort: Sort, operands: &[Term]) -> Term {
        let (function, args) = (operands[0], &operands[1..]);
        if self.terms.op(function) != Op::Lambda(args.len() as u32) || !self.may_unfold() {
            return self.terms.intern(Op::Apply, sort, operands);
        }
        let body = self.rebind(self.terms.args(function)[0], 0, &Rebinding::Instantiate(args), &mut Done::default());
        self.coerce(body, sort)
    }

    fn coerce(&mut self, term: Term, to: Sort) -> Term {
        match self.terms.sort(term) {
            from if from == to => term,
            Sort::Object => self.inspect(Op::Unbox, to, term),
            _ => {
                let boxed = self.terms.coerce(term, Sort::Object);
                self.coerce(boxed, to)
            }
        }
    }

    /// `depth` counts the parameters bound between `term` and the place where the rebinding started.
    fn rebind(&mut self, term: Term, depth: u32, rebinding: &Rebinding, done: &mut Done) -> Term {
        if self.terms.openness(term) <= depth {
            return term;
        }
        if let Some(&result) = done.get(&(term, depth)) {
            return result;
        }
        let (op, sort) = (self.terms.op(term), self.terms.sort(term));
        let result = match (op, rebinding) {
            (Op::Bound(index), Rebinding::Lift(by)) => self.terms.bound(index + by, sort),
            (Op::Bound(index), Rebinding::Instantiate(args)) => match args.iter().rev().nth((index - depth) as usize) {
                Some(&arg) => {
                    let lifted = self.rebind(arg, 0, &Rebinding::Lift(depth), &mut Done::default());
                    self.coerce(lifted, sort)
                }
                None => self.terms.bound(index - args.len() as u32, sort),
            },
            _ => {
                let inner = if let Op::Lambda(arity) = op { depth + arity } else { depth };
                let mut args = self.terms.owned_args(term);
                args.iter_mut().for_each(|arg| *arg = self.rebind(*arg, inner, rebinding, done));
                self.make(op, sort, &args)
            }
        };
        done.insert((term, depth), result);
        result
    }
}
