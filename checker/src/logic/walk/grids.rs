//! The length of the rows of an array of arrays, which is known as long as no row can be replaced.

use refc_ir::{Expr, ExprKind, Operation, Receiver, Stat, SymbolId};
use refc_solver::{Op, Term};

use super::Walk;
use crate::logic::Logic;
use crate::logic::terms::{Reason, Value};
use crate::logic::timing::{Timing, visit_block};
use crate::logic::trees::{as_closure, as_local};

/// Whether a block only indexes and measures its `array`. It may leave as the result, once nothing here can read it.
pub(super) fn is_only_indexed<'a>(logic: Logic<'a>, array: SymbolId, stats: &'a [Stat], result: &'a Expr) -> bool {
    let (mut mentions, mut reads, mut is_used_later) = (0, 0, false);
    visit_block(logic, stats, result, Timing::InPlace, &mut |expr, timing| {
        if matches!(expr.kind, ExprKind::Local(it) if it == array) {
            mentions += 1;
            is_used_later |= timing == Timing::AnyTime;
        }
        reads += usize::from(array_read_by(logic, expr) == Some(array));
    });
    mentions == reads + usize::from(as_local(result) == Some(array) && !is_used_later)
}

fn array_read_by(logic: Logic<'_>, expr: &Expr) -> Option<SymbolId> {
    match &expr.kind {
        ExprKind::Operation(Operation::ArrayGet | Operation::ArrayLength, operands) => as_local(&operands[0]),
        ExprKind::Call(call) if call.args.is_empty() => {
            let Receiver::Value(receiver) = &call.receiver else { return None };
            logic.wrapped(receiver).and_then(as_local).filter(|_| logic.is_pure_call(call, expr.ty, &[]))
        }
        _ => None,
    }
}

impl<'a> Walk<'_, 'a> {
    /// The length that each row of a new array has: by the contract that made it, or by the code that gave the rows.
    pub(super) fn row_length(&mut self, code: &'a Expr, array: Value) -> Option<Term> {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let ExprKind::Call(call) = &code.unwrapped().kind else { return None };
        if self.observer.is_none() || self.cx.is_quick() || !logic.is_array_factory(call.method) {
            return None;
        }
        let row_type = program.array_element(array.ty).filter(|&it| program.array_element(it).is_some())?;
        let (promised, outer) = (self.cx.take_row_type(array), self.cx.variable_count());
        let generator = call.args.get(1).and_then(as_closure).filter(|_| logic.generates_elements(call.method));
        let mut found = None;
        self.aside(|walk| {
            walk.variables.clear();
            let row = match (promised, generator.map(|it| &it.kind)) {
                (Some(ty), _) => walk.cx.some_value_of(ty),
                (_, Some(ExprKind::ByName(body))) => walk.unobserved(|walk| walk.expr(body)),
                (_, Some(ExprKind::Lambda(lambda))) => walk.unobserved(|walk| {
                    lambda.params.iter().for_each(|&it| _ = walk.cx.parameter(it, program.type_of(it)));
                    walk.expr(&lambda.body)
                }),
                _ => walk.cx.unknown(row_type),
            };
            found = walk.proved_length(row, outer);
        });
        found
    }

    /// What the length of `row` is proved to be, in terms of the first `outer` variables.
    fn proved_length(&mut self, row: Value, outer: u32) -> Option<Term> {
        let length = self.cx.array_length(row).term;
        let terms = &self.cx.solver.terms;
        let (equation, width) =
            terms.subterms(self.cx.facts.terms()).into_iter().find_map(|it| match (terms.op(it), terms.args(it)) {
                (Op::Eq, &[left, right]) if left == length && self.cx.is_older(right, outer) => Some((it, right)),
                _ => None,
            })?;
        self.cx.proves(equation).then_some(width)
    }

    /// Adds the length of `row`, an element of `array`, if that is known.
    pub(super) fn describe_row(&mut self, array: &Expr, row: Value) {
        if let Some(&(_, width)) = self.grids.iter().find(|grid| Some(grid.0) == as_local(array)) {
            let length = self.cx.array_length(row);
            let has_width = self.cx.identity(length.term, width);
            self.cx.give(has_width, Reason::Type);
        }
    }
}
