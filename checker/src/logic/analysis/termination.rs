//! What may be assumed of a call that has not run.
//!
//! Its body is a definition if the recursion is well-founded, or is all in tail position: an endless chain of tail
//! calls can be given any one value. Its result type holds if the function is known to return, or if some value meets
//! that type whatever the arguments are.

use refc_ir::{Expr, ExprKind, Flags, Primitive, SymbolId};
use refc_solver::{Binary, Op, Sort, Term};

use super::Logic;
use crate::logic::terms::{Context, Invocation, Value};
use crate::logic::walk::{Observer, Walk};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Recursion {
    /// There is none, or a measure falls at each recursive call.
    WellFounded,
    Tail,
    Unknown,
}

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
            let next: Vec<_> = call.receiver.iter().chain(call.args).copied().collect();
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
    /// Whether the equation between a call of `method` and its body can be added without contradiction.
    pub fn is_definition(self, method: SymbolId) -> bool {
        self.recursion(method) != Recursion::Unknown
    }

    pub fn is_recursive(self, method: SymbolId) -> bool {
        !self.is_standard(method) && self.reach(method).is_none_or(|reach| reach.contains(&method))
    }

    fn recursion(self, method: SymbolId) -> Recursion {
        self.knowledge.answers.recursion.get_or_assuming(method, Recursion::Unknown, || {
            let Some(body) = self.body(method) else { return Recursion::Unknown };
            let root = self.root(method);
            let cycle: Vec<_> = match self.is_standard(method) {
                true if self.calls_to(body, root) == 0 => return Recursion::WellFounded,
                true => vec![method],
                false => {
                    let Some(reach) = self.reach(method) else { return Recursion::Unknown };
                    let is_own = |it: SymbolId| it != method && self.program.is_inside(it, method);
                    reach.iter().copied().filter(|&it| !is_own(it) && self.depends_on(it, &[method])).collect()
                }
            };
            if cycle.is_empty() {
                Recursion::WellFounded
            } else if cycle.iter().any(|&it| self.root(it) != root) {
                Recursion::Unknown
            } else if self.has_measure(method, body, cycle.len() > 1) {
                Recursion::WellFounded
            } else if cycle.len() == 1 && self.calls_to(body, root) == self.tail_calls(body, method) {
                Recursion::Tail
            } else {
                Recursion::Unknown
            }
        })
    }

    /// How many calls of an override of `root` the code holds; very many if it has local definitions, which may too.
    fn calls_to(self, body: &Expr, root: SymbolId) -> usize {
        let mut count = 0;
        body.walk(&mut |expr| match &expr.kind {
            ExprKind::Call(call) if self.root(call.method) == root => count += 1,
            ExprKind::Block(stats, _) if stats.iter().any(|it| matches!(it, refc_ir::Stat::Def(_))) => count += 1 << 20,
            _ => {}
        });
        count
    }

    fn tail_calls(self, expr: &Expr, method: SymbolId) -> usize {
        use refc_ir::Operation::{AndAlso, OrElse};
        match &expr.unwrapped().kind {
            ExprKind::Call(call) => usize::from(call.method == method),
            ExprKind::If(_, then, otherwise) => self.tail_calls(then, method) + self.tail_calls(otherwise, method),
            ExprKind::Block(_, result) => self.tail_calls(result, method),
            ExprKind::Operation(AndAlso | OrElse, operands) => self.tail_calls(&operands[1], method),
            ExprKind::Match { cases, .. } => cases.iter().map(|case| self.tail_calls(&case.body, method)).sum(),
            _ => 0,
        }
    }

    /// Overrides that call one another must agree on the measure, so theirs is the receiver.
    fn has_measure(self, method: SymbolId, body: &'a Expr, is_dispatched: bool) -> bool {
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
        left.retain(|&measure| !is_dispatched || measure == Measure::Part(0));
        let mut measures = Measures { root: self.root(method), operands, left };
        Walk::observed(&mut cx, &mut measures).expr(body);
        !measures.left.is_empty() || self.calls_to(body, measures.root) == 0
    }

    /// Whether the declared result type of a pure member holds even of calls that have not run.
    pub fn keeps_promise(self, member: SymbolId) -> bool {
        self.knowledge.answers.promises.get_or_assuming(member, false, || {
            let owner = self.program.symbol(member).owner;
            self.is_inhabited(member)
                || (self.implementing_lambdas(member).is_empty()
                    && self
                        .implementations(owner, member)
                        .is_some_and(|all| all.into_iter().all(|it| self.returns(it))))
        })
    }

    /// Whether nothing that the proof of the member's result type has learnt from running could fail to hold.
    fn returns(self, member: SymbolId) -> bool {
        let symbol = self.program.symbol(member);
        if !symbol.is_method() && !symbol.has(Flags::LAZY) {
            return true;
        }
        let Some(body) = self.body(member).filter(|_| self.recursion(member) == Recursion::WellFounded) else {
            return false;
        };
        let mut cx = Context::new(self);
        cx.enter_member(member);
        cx.induction = Some(self.root(member));
        let (_, returns) = cx.suppose(|cx| Walk::new(cx).complete(body));
        cx.proves(returns)
    }

    /// Whether some value meets the declared type of `member`, whatever its receiver and arguments are.
    pub fn is_inhabited(self, member: SymbolId) -> bool {
        self.knowledge.answers.inhabited.get_or_assuming(member, false, || {
            if self.is_circular(member) {
                return false;
            }
            let mut cx = Context::new(self);
            cx.enter_member(member);
            let ty = self.program.type_of(member);
            let result = cx.unknown(ty);
            let goal: Vec<_> = cx.goal(result, ty).iter().map(|conjunct| conjunct.term).collect();
            let goal = cx.all(&goal);
            let instances: Vec<_> = witnesses(&mut cx, result.term, goal)
                .into_iter()
                .map(|witness| cx.solver.terms.substitute(goal, &[(result.term, witness)]))
                .collect();
            let some = cx.any(&instances);
            cx.facts.retain(|fact| !cx.solver.terms.subterms(&[fact]).contains(&result.term));
            cx.proves(some)
        })
    }
}

/// Values to try for `unknown` in `goal`: what it is compared with, their neighbours, and a few constants.
fn witnesses(cx: &mut Context<'_>, unknown: Term, goal: Term) -> Vec<Term> {
    let terms = &mut cx.solver.terms;
    let sort = terms.sort(unknown);
    let mut found = Vec::new();
    for term in terms.subterms(&[goal]) {
        if let (Op::Eq | Op::IeeeEq | Op::Lt | Op::Le, &[left, right]) = (terms.op(term), terms.args(term)) {
            let other = if left == unknown { right } else { left };
            if [left, right].contains(&unknown)
                && terms.is_closed(other)
                && !terms.subterms(&[other]).contains(&unknown)
            {
                found.push(other);
                if terms.op(term) == Op::Lt && sort.is_integer() {
                    let one = terms.int(1);
                    let one = terms.convert(one, sort);
                    found.push(terms.binary(if left == unknown { Binary::Sub } else { Binary::Add }, other, one));
                }
            }
        }
    }
    match sort {
        Sort::Bool => found.extend([true, false].map(|it| terms.bool(it))),
        Sort::Object => {}
        _ => found.extend([0, 1, -1].map(|it| {
            let small = terms.int(it);
            terms.convert(small, sort)
        })),
    }
    found
}
