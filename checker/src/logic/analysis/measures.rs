//! The search for a quantity that falls at each recursive call.

use refc_ir::{Expr, Primitive, SymbolId};
use refc_solver::{Binary, Op, Sort, Term};

use super::Logic;
use crate::logic::terms::{Context, Invocation, Value};
use crate::logic::walk::{Observer, Walk};

/// A quantity of a method's receiver and parameters, numbered in that order, that cannot fall for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Measure {
    Falls(usize),
    Rises(usize),
    FallsUnsigned(usize),
    /// The distance between two integers shrinks.
    Gap(usize, usize),
    /// The argument is a part of the parameter.
    Part(usize),
    Length(usize),
}

/// Strikes out the measures that some recursive call does not reduce.
struct Measures {
    root: SymbolId,
    operands: Vec<Value>,
    left: Vec<Measure>,
}

impl<'a> Observer<'a> for Measures {
    fn call(&mut self, cx: &mut Context<'a>, call: &Invocation<'_>) {
        if cx.logic.root(call.method) == self.root {
            let next = call.operands();
            let is_alike = next.len() == self.operands.len();
            self.left.retain(|&measure| {
                is_alike && reduction(cx, measure, &self.operands, &next).is_some_and(|it| cx.proves(it))
            });
        }
    }
}

/// The statement that `measure` is smaller for `next` than for `now`.
fn reduction(cx: &mut Context<'_>, measure: Measure, now: &[Value], next: &[Value]) -> Option<Term> {
    let mut pair = |index: usize| (now[index].term, cx.adapt(next[index], now[index].ty).term);
    Some(match measure {
        Measure::Falls(index) | Measure::Rises(index) | Measure::FallsUnsigned(index) => {
            let (before, after) = pair(index);
            let terms = &mut cx.solver.terms;
            match (measure, terms.sort(before)) {
                (Measure::Falls(_), Sort::BigInt) => {
                    let floor = terms.big_int(i64::MIN);
                    let bounds = [terms.le(floor, after), terms.lt(after, before)];
                    terms.and(&bounds)
                }
                (Measure::Falls(_), _) => terms.lt(after, before),
                (Measure::Rises(_), _) => terms.lt(before, after),
                (_, sort) => {
                    let sign = if sort == Sort::Int { terms.int(i32::MIN) } else { terms.long(i64::MIN) };
                    let [before, after] = [before, after].map(|it| terms.binary(Binary::Add, it, sign));
                    terms.lt(after, before)
                }
            }
        }
        Measure::Gap(low, high) => {
            let (low, high) = (pair(low), pair(high));
            let terms = &mut cx.solver.terms;
            let [before, after] = [(high.0, low.0), (high.1, low.1)].map(|(high, low)| {
                let [high, low] = [high, low].map(|it| terms.convert(it, Sort::Long));
                terms.binary(Binary::Sub, high, low)
            });
            terms.lt(after, before)
        }
        Measure::Part(index) => {
            let (whole, part) = pair(index);
            is_part(cx, part, whole)
        }
        Measure::Length(index) => {
            let (before, after) = (cx.length_of(now[index])?, cx.length_of(next[index])?);
            cx.solver.terms.lt(after, before)
        }
    })
}

/// The statement that `part` is one of the fields, at any depth, that have been selected from `whole`.
fn is_part(cx: &mut Context<'_>, part: Term, whole: Term) -> Term {
    let mut roots = cx.facts.terms().to_vec();
    roots.push(part);
    // Each field, with the condition that the objects on the way to it were built by the constructors in question.
    let mut parts = vec![(whole, cx.truth(true))];
    for term in cx.solver.terms.subterms(&roots) {
        let terms = &cx.solver.terms;
        if let (Op::Field(constructor, _), Sort::Object) = (terms.op(term), terms.sort(term))
            && let Some(&(holder, reached)) = parts.iter().find(|it| it.0 == terms.args(term)[0])
        {
            let is_built = cx.solver.terms.is(constructor, holder);
            parts.push((term, cx.all(&[reached, is_built])));
        }
    }
    let cases: Vec<_> = parts[1..].iter().map(|&(it, reached)| (cx.solver.terms.eq(it, part), reached)).collect();
    let cases: Vec<_> = cases.into_iter().map(|(is_it, reached)| cx.all(&[reached, is_it])).collect();
    cx.any(&cases)
}

impl<'a> Logic<'a> {
    /// Whether the `cycle` of overrides that `method` is in has a measure. Several must agree, so theirs is the
    /// receiver.
    pub(super) fn has_measure(self, method: SymbolId, body: &'a Expr, cycle: &[SymbolId]) -> bool {
        let mut cx = Context::new(self);
        let operands = cx.enter_member(method);
        let primitive = |index: usize| self.program.primitive(operands[index].ty);
        let mut left = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            match cx.solver.terms.sort(operand.term) {
                Sort::Int | Sort::Long => {
                    left.extend([Measure::Falls, Measure::Rises, Measure::FallsUnsigned].map(|it| it(index)))
                }
                Sort::BigInt => left.push(Measure::Falls(index)),
                Sort::Object => left.extend([Measure::Part(index), Measure::Length(index)]),
                _ => {}
            }
            let are_ints =
                |other: &usize| *other != index && [index, *other].map(primitive) == [Some(Primitive::Int); 2];
            left.extend((0..operands.len()).filter(are_ints).map(|other| Measure::Gap(index, other)));
        }
        left.retain(|&measure| cycle.len() == 1 || measure == Measure::Part(0));
        let mut measures = Measures { root: self.root(method), operands, left };
        Walk::observed(&mut cx, &mut measures).expr(body);
        !measures.left.is_empty() || self.calls_to(body, measures.root) == 0
    }
}
