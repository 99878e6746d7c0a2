//! Locals. A `var` that a closure may assign is a fresh value at each read; any other has a current value.

use refc_ir::{Expr, ExprKind, Flags, Span, Stat, SymbolId};
use refc_solver::Term;

use super::Walk;
use crate::logic::Logic;
use crate::logic::terms::{Head, Value};
use crate::logic::timing::{Timing, visit_block};
use crate::logic::trees::as_local;

pub(super) type Variables = Vec<(SymbolId, Value)>;

/// The variables that the closures and local definitions of a block assign.
pub(super) fn shared_variables<'a>(logic: Logic<'a>, stats: &'a [Stat], result: &'a Expr) -> Vec<SymbolId> {
    let mut shared = Vec::new();
    visit_block(logic, stats, result, Timing::InPlace, &mut |expr, timing| {
        shared.extend(assigned(expr).filter(|_| timing == Timing::AnyTime))
    });
    shared
}

fn assigned(expr: &Expr) -> Option<SymbolId> {
    match &expr.kind {
        ExprKind::Assign(target, _) => as_local(target),
        _ => None,
    }
}

impl<'a> Walk<'_, 'a> {
    fn read_variable(&mut self, variable: SymbolId, span: Span) -> Value {
        self.variables.iter().find(|it| it.0 == variable).map(|it| it.1).unwrap_or_else(|| {
            let ty = self.cx.program.type_of(variable);
            let value = self.cx.fresh(ty, span);
            self.cx.assume(value, ty);
            value
        })
    }

    /// The value of a parameter or local of any kind.
    pub(super) fn local(&mut self, local: SymbolId, expr: &Expr) -> Value {
        let program = self.cx.program;
        let (symbol, ty) = (program.symbol(local), program.type_of(local));
        let value = if symbol.has(Flags::MUTABLE) {
            return self.read_variable(local, expr.span);
        } else if !symbol.has(Flags::BY_NAME) {
            self.cx.local(local)
        } else if let Some(argument) = self.cx.binding(local) {
            let result = self.cx.apply(argument, &[]);
            self.cx.adapt(result, ty)
        } else {
            self.cx.fresh(ty, expr.span)
        };
        if symbol.has(Flags::LAZY | Flags::BY_NAME) {
            self.cx.note_run(value);
            self.cx.establish_type(value, ty);
        }
        value
    }

    pub(super) fn assign(&mut self, target: &'a Expr, value: &'a Expr) -> Value {
        if let ExprKind::Field(holder, _) = &target.kind {
            self.expr(holder);
        }
        let assigned = self.expr(value);
        if let Some(index) = self.variables.iter().position(|it| Some(it.0) == as_local(target)) {
            let ty = self.cx.program.type_of(self.variables[index].0);
            self.variables[index].1 = self.ascribe(assigned, ty, value.span);
        }
        self.unit()
    }

    pub(super) fn join_variables(&mut self, condition: Term, then: &Variables, otherwise: &Variables) {
        for (variable, value) in &mut self.variables {
            let [then, otherwise] =
                [then, otherwise].map(|it| it.iter().find(|it| it.0 == *variable).map_or(*value, |it| it.1));
            *value = self.cx.join(condition, then, otherwise, self.cx.program.type_of(*variable));
        }
    }

    /// The places in `self.variables` of those that `code` assigns.
    pub(super) fn assigned_in(&self, code: &Expr) -> Vec<usize> {
        let mut found = Vec::new();
        if !self.variables.is_empty() {
            code.walk(&mut |expr| found.extend(assigned(expr)));
        }
        (0..self.variables.len()).filter(|&index| found.contains(&self.variables[index].0)).collect()
    }

    /// Gives the variables that `code` assigns arbitrary values of their types.
    pub(super) fn forget_assigned_in(&mut self, code: &Expr) {
        self.assigned_in(code).into_iter().for_each(|index| self.forget(index));
    }

    pub(super) fn forget(&mut self, index: usize) {
        let variable = self.variables[index].0;
        let ty = self.cx.program.type_of(variable);
        self.cx.spoil_quote();
        self.variables[index].1 = self.cx.variable(Head::Symbol(variable), ty);
        self.cx.assume(self.variables[index].1, ty);
    }
}
