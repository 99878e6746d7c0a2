//! `==` and `eq`.
//!
//! `==` is identity only where the nature of both types says so. Otherwise it is taken to be an equivalence that
//! functions need not respect, and where `equals` is written by hand, not even that.

use refc_ir::{Flags, Form, Known, Operation, SymbolId};
use refc_solver::{Op, Sort, Term};

use super::Status;
use super::{Context, Head, Reason, Value};
use crate::logic::analysis::Nature;

/// Where an `==` stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// In code that runs, where two function objects with the same text differ.
    Run,
    /// In a predicate.
    Stated,
    /// In a predicate that requires it to be true. There a value counts as equal to itself whatever its type is.
    Required,
}

/// How deep the fields of objects that were not built here are compared.
const FIELD_DEPTH: usize = 2;

impl Context<'_> {
    pub(super) fn equals(&mut self, left: Value, right: Value, reading: Reading) -> Value {
        let term = self.equals_within(left, right, reading, FIELD_DEPTH);
        let is_closed = left.closed.is_some() && right.closed.is_some();
        // On other types, running the comparison need not agree with how it is read.
        let is_data = |it: &Value| Nature::LOOSE.contains(self.logic.nature(it.ty));
        let (can_run, equal) = (is_closed && [left, right].iter().all(is_data), self.truth_value(term));
        if can_run { self.computed(equal, Form::Operation(Operation::Equals), &[left, right], &[]) } else { equal }
    }

    fn equals_within(&mut self, left: Value, right: Value, reading: Reading, depth: usize) -> Term {
        if let Some(equal) = self.equal_numbers(left, right, reading).or_else(|| self.equal_to_atom(left, right)) {
            return equal;
        }
        let (own, other) = (self.logic.nature(left.ty), self.logic.nature(right.ty));
        let (nature, same) = (own | other, self.same(left, right));
        let objects = [self.boxed(left), self.boxed(right)];
        let unless_same = if reading == Reading::Required { same } else { self.truth(false) };
        let is_unstable =
            nature.contains(Nature::MUTABLE) || (nature.contains(Nature::OPEN) && reading == Reading::Run);
        if nature.is_exact() && !(nature.contains(Nature::FUNCTION) && reading == Reading::Run) {
            self.classify(left);
            self.classify(right);
            same
        } else if nature.is_exact() || is_unstable {
            let equal = self.unknown(self.program.boolean()).term;
            if nature.is_exact() {
                let only_if_same = self.implies(equal, same);
                self.give(only_if_same, Reason::Background);
            }
            self.any(&[unless_same, equal])
        } else if let Some(class) = self.shared_structure(left, right, depth) {
            self.equal_fields(class, [left, right], reading, depth)
        } else if nature.contains(Nature::CUSTOM) {
            self.function(Head::Operation(Operation::Equals), &objects, self.program.boolean()).term
        } else {
            let [first, second] = objects.map(|it| self.function(Head::Canonical, &[it], self.program.any()).term);
            let equivalent = self.identity(first, second);
            let may_be_irreflexive = nature.intersects(Nature::FLOATING | Nature::ABSTRACT | Nature::OPEN);
            if reading == Reading::Required || !may_be_irreflexive {
                return equivalent;
            }
            let is_reflexive = self.function(Head::Reflexive, &[first], self.program.boolean()).term;
            self.all(&[equivalent, is_reflexive])
        }
    }

    fn equal_numbers(&mut self, left: Value, right: Value, reading: Reading) -> Option<Term> {
        let terms = &mut self.solver.terms;
        let sorts = [left, right].map(|it| terms.sort(it.term));
        let sort = match sorts {
            [Sort::Object, _] | [_, Sort::Object] => return None,
            [first, second] if first == second => first,
            [Sort::Bool, _] | [_, Sort::Bool] => return Some(terms.bool(false)),
            _ if sorts.contains(&Sort::BigInt) && sorts.iter().any(|it| it.is_floating()) => return None,
            [first, second] => first.max(second),
        };
        let [left, right] = [left, right].map(|it| terms.convert(it.term, sort));
        let equal = terms.ieee_eq(left, right);
        if reading == Reading::Required && sort.is_floating() {
            let same = self.identity(left, right);
            return Some(self.any(&[equal, same]));
        }
        Some(equal)
    }

    /// Compares with `null`, a string, an object or an enum value, each of which equals only itself.
    fn equal_to_atom(&mut self, left: Value, right: Value) -> Option<Term> {
        let null = self.literal(Head::Null);
        if [left, right].iter().any(|it| it.term == null) {
            return Some(self.is_identical(left, right));
        }
        let is_atom = |it: Value, other: Value| {
            let is_literal = matches!(self.solver.terms.op(it.term), Op::Literal(_));
            let is_nil = self.logic.is_instance(it.ty, Known::List);
            self.logic.is_instance(it.ty, Known::String)
                || (is_nil && is_literal && self.logic.is_instance(other.ty, Known::List))
                || (!is_nil && is_literal && !self.logic.has_written_equals(it.ty))
        };
        let is_decided = is_atom(left, right) || (is_atom(right, left) && !self.logic.has_written_equals(left.ty));
        is_decided.then(|| {
            self.classify(left);
            self.classify(right);
            self.same(left, right)
        })
    }

    /// The structural class whose fields decide whether the two values are equal.
    fn shared_structure(&self, left: Value, right: Value, depth: usize) -> Option<SymbolId> {
        let (logic, program) = (self.logic, self.program);
        [(left, right), (right, left)].into_iter().find_map(|(known, other)| {
            let class = program.class_of(known.ty).filter(|&it| logic.is_structural(it))?;
            let is_comparable = match program.is(class, Known::Cons) {
                true => logic.is_instance(other.ty, Known::List),
                false => !program.symbol(class).has(Flags::VALUE_CLASS) && !self.logic.has_written_equals(other.ty),
            };
            (is_comparable && (depth > 0 || self.is_constructed(known.term))).then_some(class)
        })
    }

    fn equal_fields(&mut self, class: SymbolId, sides: [Value; 2], reading: Reading, depth: usize) -> Term {
        let is_built_here = sides.iter().any(|it| self.is_constructed(it.term));
        let known = sides.iter().find(|it| self.program.class_of(it.ty) == Some(class)).map_or(sides[0].ty, |it| it.ty);
        let tests = sides.map(|it| self.class_test(it, known));
        let are_instances = self.all(&tests);
        let mut parts = vec![are_instances];
        self.under(are_instances, |cx| {
            let sides = sides.map(|it| {
                let ty =
                    if cx.program.class_of(it.ty) == Some(class) { it.ty } else { cx.logic.case_type(class, it.ty) };
                cx.adapt(it, ty)
            });
            for field in cx.program.case_fields(class) {
                let [left, right] = sides.map(|it| cx.select(it, field, Status::Unrun));
                let is_floating = cx.solver.terms.sort(left.term).is_floating();
                let reading = if is_floating && reading == Reading::Required { Reading::Stated } else { reading };
                parts.push(cx.equals_within(left, right, reading, depth.saturating_sub(1)));
            }
        });
        let equal = self.all(&parts);
        let same = self.same(sides[0], sides[1]);
        match reading {
            Reading::Required if !is_built_here => self.any(&[same, equal]),
            // One object equals itself at once, whatever its fields are; two with the same fields may not.
            Reading::Run if self.logic.nature(known).intersects(Nature::FLOATING | Nature::ABSTRACT) => {
                let is_one = self.is_identical(sides[0], sides[1]);
                self.any(&[is_one, equal])
            }
            _ => equal,
        }
    }

    pub(super) fn is_identical(&mut self, left: Value, right: Value) -> Term {
        let is_literal = |it: Value| {
            matches!(self.meaning(self.solver.terms.op(it.term)), Some(Head::Null | Head::Symbol(_)))
                && self.solver.terms.as_value(it.term).is_some()
        };
        let is_observable =
            is_literal(left) || is_literal(right) || self.logic.is_identity_observable(left.ty, right.ty);
        let same = self.same(left, right);
        if let Some(number) = [left, right].into_iter().find(|it| self.solver.terms.sort(it.term) == Sort::BigInt) {
            // A `BigInt` is taken for a number, so nothing can be said of its being `null`.
            return if is_observable {
                self.function(Head::Operation(Operation::Identical), &[number.term], self.program.boolean()).term
            } else {
                self.unknown(self.program.boolean()).term
            };
        } else if is_observable {
            self.classify(left);
            self.classify(right);
            return same;
        }
        let is_one = self.unknown(self.program.boolean()).term;
        let only_if_same = self.implies(is_one, same);
        self.give(only_if_same, Reason::Background);
        is_one
    }
}
