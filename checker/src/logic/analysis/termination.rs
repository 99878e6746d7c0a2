//! Whether the body of a function defines it. It does if the recursion is well-founded, or is all in tail position: an
//! endless chain of tail calls can be given any one value.

use refc_ir::{Expr, ExprKind, Stat, SymbolId};

use super::Logic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Recursion {
    /// There is none, or a measure falls at each recursive call.
    WellFounded,
    Tail,
    Unknown,
}

impl<'a> Logic<'a> {
    /// Whether the equation between a call of `method` and its body can be added without contradiction.
    pub fn is_definition(self, method: SymbolId) -> bool {
        self.recursion(method) != Recursion::Unknown
    }

    pub fn is_recursive(self, method: SymbolId) -> bool {
        !self.is_standard(method) && self.reach(method).is_none_or(|reach| reach.contains(&method))
    }

    pub(super) fn recursion(self, method: SymbolId) -> Recursion {
        self.knowledge.answers.recursion.get_or_assuming(method, Recursion::Unknown, || {
            let Some(body) = self.body(method) else { return Recursion::Unknown };
            let root = self.root(method);
            let cycle: Vec<_> = match self.is_standard(method) {
                true if self.calls_to(body, root) == 0 => return Recursion::WellFounded,
                true => vec![method],
                false => {
                    let Some(mut cycle) = self.cycle_through(method) else { return Recursion::Unknown };
                    cycle.retain(|&it| it == method || !self.program.is_inside(it, method));
                    cycle
                }
            };
            if cycle.is_empty() {
                Recursion::WellFounded
            } else if cycle.iter().any(|&it| self.root(it) != root) {
                Recursion::Unknown
            } else if self.has_measure(method, body, &cycle) {
                Recursion::WellFounded
            } else if cycle.len() == 1 && self.calls_to(body, root) == self.tail_calls(body, method) {
                Recursion::Tail
            } else {
                Recursion::Unknown
            }
        })
    }

    /// How many calls of an override of `root` the code holds; very many if it has local definitions, which may too.
    pub(super) fn calls_to(self, body: &Expr, root: SymbolId) -> usize {
        let mut count = 0;
        body.walk(&mut |expr| match &expr.kind {
            ExprKind::Call(call) if self.root(call.method) == root => count += 1,
            ExprKind::Block(stats, _) if stats.iter().any(|it| matches!(it, Stat::Def(_))) => count += 1 << 20,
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
}
