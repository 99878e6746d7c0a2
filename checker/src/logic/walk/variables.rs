//! Local `var`s. One that a closure may assign is a fresh value at each read; any other has a current value.

use refc_ir::{Expr, ExprKind, Known, Operation, Receiver, Span, Stat, SymbolId, name};
use refc_solver::{Op, Term};

use super::Walk;
use super::closures::as_closure;
use crate::logic::Logic;
use crate::logic::analysis::for_each_local_body;
use crate::logic::terms::{Head, Reason, Value};

pub(super) type Variables = Vec<(SymbolId, Value)>;

/// Visits all of `code`, local definitions too. `is_detached` says whether a part may run at some later time.
fn visit<'e>(logic: Logic<'e>, code: &'e Expr, is_detached: bool, action: &mut dyn FnMut(&'e Expr, bool)) {
    action(code, is_detached);
    match &code.kind {
        ExprKind::Lambda(_) | ExprKind::ByName(_) => code.for_each_child(&mut |body| visit(logic, body, true, action)),
        ExprKind::Call(call)
            if call.args.iter().any(|it| as_closure(it).is_some()) && logic.runs_arguments_now(call, code.ty) =>
        {
            code.for_each_child(&mut |operand| match as_closure(operand)
                .filter(|_| !matches!(&call.receiver, Receiver::Value(it) if std::ptr::eq(it, operand)))
            {
                Some(closure) => closure.for_each_child(&mut |body| visit(logic, body, is_detached, action)),
                None => visit(logic, operand, is_detached, action),
            })
        }
        ExprKind::Block(stats, result) => visit_rest(logic, stats, result, is_detached, action),
        _ => code.for_each_child(&mut |child| visit(logic, child, is_detached, action)),
    }
}

fn visit_rest<'e>(
    logic: Logic<'e>,
    stats: &'e [Stat],
    result: &'e Expr,
    is_detached: bool,
    action: &mut dyn FnMut(&'e Expr, bool),
) {
    for stat in stats {
        match stat {
            Stat::Val(_, expr) | Stat::Expr(expr) => visit(logic, expr, is_detached, action),
            Stat::Def(definition) | Stat::Class(definition) => {
                for_each_local_body(logic.program, *definition, &mut |member| {
                    logic.program.body(member).into_iter().for_each(|body| visit(logic, body, true, action));
                })
            }
        }
    }
    visit(logic, result, is_detached, action);
}

fn assigned(expr: &Expr) -> Option<SymbolId> {
    match &expr.kind {
        ExprKind::Assign(target, _) => local(target),
        _ => None,
    }
}

fn local(expr: &Expr) -> Option<SymbolId> {
    if let ExprKind::Local(symbol) = expr.unwrapped().kind { Some(symbol) } else { None }
}

/// The variables that the closures and local definitions of a block assign.
pub(super) fn shared_variables<'a>(logic: Logic<'a>, stats: &'a [Stat], result: &'a Expr) -> Vec<SymbolId> {
    let mut shared = Vec::new();
    visit_rest(logic, stats, result, false, &mut |expr, is_detached| {
        shared.extend(assigned(expr).filter(|_| is_detached))
    });
    shared
}

impl<'a> Walk<'_, 'a> {
    pub(super) fn read_variable(&mut self, variable: SymbolId, span: Span) -> Value {
        self.variables.iter().find(|it| it.0 == variable).map(|it| it.1).unwrap_or_else(|| {
            let ty = self.cx.program.type_of(variable);
            let value = self.cx.fresh(ty, span);
            self.cx.assume(value, ty);
            value
        })
    }

    pub(super) fn assign(&mut self, target: &'a Expr, value: &'a Expr) -> Value {
        if let ExprKind::Field(holder, _) = &target.kind {
            self.expr(holder);
        }
        let assigned = self.expr(value);
        if let Some(index) = self.variables.iter().position(|it| Some(it.0) == local(target)) {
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
    pub(super) fn assigned_in(&self, code: &[&'a Expr]) -> Vec<usize> {
        let mut found = Vec::new();
        if !self.variables.is_empty() {
            code.iter().for_each(|it| it.walk(&mut |expr| found.extend(assigned(expr))));
        }
        (0..self.variables.len()).filter(|&index| found.contains(&self.variables[index].0)).collect()
    }

    /// Gives the variables that `code` assigns arbitrary values of their types.
    pub(super) fn forget_assigned_in(&mut self, code: &[&'a Expr]) {
        self.assigned_in(code).into_iter().for_each(|index| self.forget(index));
    }

    pub(super) fn forget(&mut self, index: usize) {
        let variable = self.variables[index].0;
        let ty = self.cx.program.type_of(variable);
        self.cx.spoil_quote();
        self.variables[index].1 = self.cx.variable(Head::Symbol(variable), ty);
        self.cx.assume(self.variables[index].1, ty);
    }

    /// The length that each row of a new array has: by the contract that made it, or by the code that gave the rows.
    fn row_length(&mut self, code: &'a Expr, array: Value) -> Option<Term> {
        let program = self.cx.program;
        let ExprKind::Call(call) = &code.unwrapped().kind else { return None };
        let is_factory = program.is(program.symbol(call.method).owner, Known::ArrayModule) && self.observer.is_some();
        let row_type = is_factory
            .then(|| program.array_element(array.ty))
            .flatten()
            .filter(|&it| program.array_element(it).is_some())?;
        let (promised, first_inner) = (self.cx.take_row_type(array), self.cx.variable_count());
        let is_generated = [name!("fill"), name!("tabulate")].contains(&program.symbol(call.method).name);
        let generator = call.args.get(1).and_then(as_closure).filter(|_| is_generated);
        let (always, mut found) = (self.cx.truth(true), None);
        self.attempt(always, Reason::Background, |walk| {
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
            let length = walk.cx.array_length(row).term;
            let terms = &walk.cx.solver.terms;
            let is_outer = |term| {
                terms
                    .subterms(&[term])
                    .into_iter()
                    .all(|it| !matches!(terms.op(it), Op::Var(name) if name >= first_inner))
            };
            let defines =
                |&it: &Term| terms.op(it) == Op::Eq && terms.args(it)[0] == length && is_outer(terms.args(it)[1]);
            let definition =
                terms.subterms(walk.cx.facts.terms()).into_iter().find(defines).map(|it| (it, terms.args(it)[1]));
            found = definition.filter(|it| walk.cx.proves(it.0)).map(|it| it.1);
            row
        });
        found
    }

    /// Keeps the length of the rows of a new array of arrays, if the rest of its block only indexes and measures it.
    pub(super) fn note_grid(
        &mut self,
        array: SymbolId,
        (code, value): (&'a Expr, Value),
        stats: &'a [Stat],
        result: &'a Expr,
    ) {
        let Some(rows) = self.row_length(code, value) else { return };
        let (logic, mut uses, mut is_used_later) = (self.cx.logic, 0, false);
        visit_rest(logic, stats, result, false, &mut |expr, is_detached| {
            let operand = match &expr.kind {
                ExprKind::Operation(Operation::ArrayGet | Operation::ArrayLength, operands) => local(&operands[0]),
                ExprKind::Call(call) if call.args.is_empty() && logic.is_pure_call(call, expr.ty, &[]) => {
                    match &call.receiver {
                        Receiver::Value(receiver) => logic.wrapped(receiver).and_then(local),
                        _ => None,
                    }
                }
                _ => None,
            };
            let is_mention = matches!(expr.kind, ExprKind::Local(it) if it == array);
            uses += i32::from(is_mention) - i32::from(operand == Some(array));
            is_used_later |= is_mention && is_detached;
        });
        // It may leave as the block's result, once nothing here can read it any more.
        if uses == i32::from(local(result) == Some(array) && !is_used_later) {
            self.grids.push((array, rows));
        }
    }
}
