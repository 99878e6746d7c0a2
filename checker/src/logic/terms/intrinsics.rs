//! The library values that have terms of their own: big integers, lists, repeated arguments and joined strings.

use refc_ir::{Arithmetic, Comparison, Constant, Form, Known, Namespace, Operation, SymbolId, TypeId, name};
use refc_solver::{Binary, Op, Sort, Term};

use super::Status;
use super::operations::binary;
use super::{Context, Head, Invocation, Value};
use crate::logic::Logic;
use crate::logic::analysis::Target;

/// Longer sequences of arguments are known only by their length.
const LISTED_ITEMS: usize = 16;

#[derive(Clone, Copy)]
enum BigOperator {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    Negate,
}

fn big_operator(logic: Logic<'_>, method: SymbolId) -> Option<BigOperator> {
    let name = logic.program.symbol(method).name;
    let arithmetic = Arithmetic::ALL.into_iter().filter(|it| !it.is_shift() && !it.is_bitwise());
    let arithmetic = arithmetic.map(|it| (it.operator(), BigOperator::Arithmetic(it)));
    let comparisons = Comparison::ALL.into_iter().map(|it| (it.operator(), BigOperator::Compare(it)));
    let mut operators = arithmetic.chain(comparisons).chain([("unary_-", BigOperator::Negate)]);
    operators.find(|it| it.0 == name.as_str()).map(|it| it.1)
}

impl Logic<'_> {
    pub fn is_big_int_operator(self, method: SymbolId) -> bool {
        big_operator(self, method).is_some()
    }
}

impl Context<'_> {
    pub(super) fn intrinsic(&mut self, call: &Invocation<'_>) -> Option<Value> {
        let program = self.program;
        let (symbol, receiver) = (program.symbol(call.method), call.receiver?);
        match (symbol.known, call.args) {
            (Some(Known::ListPrepend), &[head]) => Some(self.cons(head, receiver, call.ty)),
            (Some(Known::ListEmpty), []) => {
                Some(Value { ty: program.widen(call.ty), ..self.unique(program.known(Known::Nil)) })
            }
            (Some(Known::ListApply), [items]) => {
                let items = self.notes.varargs.get(&items.term)?.clone();
                let nil = self.unique(program.known(Known::Nil));
                let list = items.into_iter().rev().fold(nil, |tail, head| self.cons(head, tail, call.ty));
                Some(Value { closed: None, ..list })
            }
            (_, &[number]) if program.is(symbol.owner, Known::BigIntModule) && self.logic.is_big_int(call.ty) => {
                let terms = &mut self.solver.terms;
                let term = terms.sort(number.term).width().map(|_| terms.convert(number.term, Sort::BigInt))?;
                Some(self.value(term, call.ty))
            }
            _ if self.solver.terms.sort(receiver.term) == Sort::BigInt => self.big_operation(receiver, call),
            _ => None,
        }
    }

    fn big_operation(&mut self, receiver: Value, call: &Invocation<'_>) -> Option<Value> {
        let other = call.args.first().map(|&arg| self.adapt(arg, receiver.ty).term);
        let term = match (big_operator(self.logic, call.method)?, other) {
            (BigOperator::Negate, None) => self.solver.terms.neg(receiver.term),
            (BigOperator::Arithmetic(it), Some(other)) => self.solver.terms.binary(binary(it), receiver.term, other),
            (BigOperator::Compare(it), Some(other)) => self.compare(it, receiver.term, other),
            _ => return None,
        };
        (self.solver.terms.sort(term) == self.sort_of(call.ty)).then(|| self.value(term, call.ty))
    }

    fn cons(&mut self, head: Value, tail: Value, list: TypeId) -> Value {
        let program = self.program;
        let class = program.known(Known::Cons);
        let method = program.primary_constructor(class).expect("`::` is a Scala class");
        let ty = self.logic.case_type(class, list);
        self.construct(&Invocation::new(method, &[head, tail], ty), Status::Unrun)
    }

    /// The sequence, of type `ty`, that a repeated parameter gets.
    pub fn varargs(&mut self, items: Vec<Value>, element: TypeId, ty: TypeId) -> Value {
        let closed = self.closed(Form::Varargs, &items, &[element], ty);
        let count = self.constant(Constant::Int(items.len() as i32));
        let sequence = if items.len() > LISTED_ITEMS {
            self.unknown(ty)
        } else {
            let operands: Vec<_> = items.iter().map(|&item| self.boxed(item)).collect();
            let sequence = self.function(Head::Varargs, &operands, ty);
            self.notes.varargs.insert(sequence.term, items);
            sequence
        };
        if !self.is_quick()
            && let Some(length) = self.length_of(sequence)
        {
            let length = self.value(length, count.ty);
            self.give_equal(length, count);
        }
        Value { closed, ..sequence }
    }

    /// What a conversion of `Predef` has made `value` of, or else `value`.
    pub fn unwrapped(&self, value: Value) -> Value {
        self.notes.wrapped.get(&value.term).copied().unwrap_or(value)
    }

    /// The length of an array, a string or an immutable sequence.
    pub fn length_of(&mut self, sequence: Value) -> Option<Term> {
        let program = self.program;
        if self.logic.is_instance(sequence.ty, Known::Array) {
            return Some(self.array_length(sequence).term);
        } else if ![Known::String, Known::Seq].into_iter().any(|class| self.logic.is_instance(sequence.ty, class)) {
            return None;
        }
        let method = *program.members(sequence.ty, name!("length"), Namespace::Terms).first()?;
        let call = Invocation { receiver: Some(sequence), ..Invocation::new(method, &[], program.int()) };
        Some(self.call(&call, Status::Unrun).term)
    }

    /// The first element of a range with a step of one, and the number after its last.
    pub fn consecutive_bounds(&mut self, range: Value) -> Option<(Value, Term)> {
        let program = self.program;
        let fields = self.logic.param_fields(program.known(Known::Range));
        let values: Vec<_> = fields.into_iter().map(|field| self.select(range, field, Status::HasRun)).collect();
        let &[start, end, step, is_inclusive] = &values[..] else { return None };
        let [start, end] = [start, end].map(|it| Value { term: self.plainer(it.term), ..it });
        let terms = &mut self.solver.terms;
        let one = terms.int(1);
        let past = terms.binary(Binary::Add, end.term, one);
        let (is_consecutive, has_room) = (terms.eq(step.term, one), terms.lt(end.term, past));
        let is_exclusive = self.not(is_inclusive.term);
        match self.proves(is_consecutive) {
            true if self.proves(is_exclusive) => Some((start, end.term)),
            true if self.proves(is_inclusive.term) && self.proves(has_room) => Some((start, past)),
            _ => None,
        }
    }

    /// What a fact says that `term` is, or else `term`.
    fn plainer(&self, term: Term) -> Term {
        let terms = &self.solver.terms;
        let definition = self.facts.terms().iter().find(|&&it| terms.op(it) == Op::Eq && terms.args(it)[0] == term);
        definition.map_or(term, |&it| terms.args(it)[1])
    }

    /// The text of all the operands, joined two at a time.
    pub(super) fn concatenate(&mut self, operands: &[Value]) -> Value {
        let (string, head) = (self.program.string(), Head::Operation(Operation::Concat));
        let mut joined: Option<Value> = None;
        for &operand in operands {
            let text = if self.logic.is_instance(operand.ty, Known::String) {
                operand
            } else if self.logic.is_showable(operand.ty) {
                let shown = self.boxed(operand);
                self.function(head, &[shown], string)
            } else {
                self.unknown(string)
            };
            joined = Some(joined.map_or(text, |before| {
                let both = self.function(head, &[before.term, text.term], string);
                self.apply_contracts(
                    Target::Operation(Operation::Concat),
                    &Invocation::built_in(&[before, text], string),
                    both,
                );
                both
            }));
        }
        let joined = joined.unwrap_or_else(|| self.unknown(string));
        self.computed(joined, Form::Operation(Operation::Concat), operands, &[])
    }
}
