//! Whether a call that has not run has its result type. It has if the function is known to return, or if some value
//! meets that type whatever the arguments are.

use refc_ir::{Flags, SymbolId};
use refc_solver::{Binary, Op, Sort, Term};

use super::Logic;
use super::termination::Recursion;
use crate::logic::terms::Context;
use crate::logic::walk::Walk;

impl Logic<'_> {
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
