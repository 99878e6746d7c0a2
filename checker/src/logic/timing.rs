//! A traversal that tells which parts of some code run in their place, and which at any later time.

use refc_ir::{Expr, ExprKind, Receiver, Stat};

use super::Logic;
use super::trees::{as_closure, for_each_body};

/// When a part of some code runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    InPlace,
    /// It is in a closure or a local definition.
    AnyTime,
}

type Action<'v, 'e> = &'v mut dyn FnMut(&'e Expr, Timing);

/// Visits all of `code`. Of a closure that runs in place, only the body is visited.
pub fn visit<'e>(logic: Logic<'e>, code: &'e Expr, timing: Timing, action: Action<'_, 'e>) {
    action(code, timing);
    match &code.kind {
        ExprKind::Lambda(_) | ExprKind::ByName(_) => {
            code.for_each_child(&mut |body| visit(logic, body, Timing::AnyTime, action))
        }
        ExprKind::Call(call)
            if call.args.iter().any(|it| as_closure(it).is_some()) && logic.runs_arguments_now(call, code.ty) =>
        {
            if let Receiver::Value(receiver) = &call.receiver {
                visit(logic, receiver, timing, action);
            }
            for arg in &call.args {
                match as_closure(arg) {
                    Some(closure) => closure.for_each_child(&mut |body| visit(logic, body, timing, action)),
                    None => visit(logic, arg, timing, action),
                }
            }
        }
        ExprKind::Block(stats, result) => visit_block(logic, stats, result, timing, action),
        _ => code.for_each_child(&mut |child| visit(logic, child, timing, action)),
    }
}

/// Visits all the code of a block, that of its local definitions too.
pub fn visit_block<'e>(logic: Logic<'e>, stats: &'e [Stat], result: &'e Expr, timing: Timing, action: Action<'_, 'e>) {
    for stat in stats {
        match stat {
            Stat::Val(_, expr) | Stat::Expr(expr) => visit(logic, expr, timing, action),
            Stat::Def(definition) | Stat::Class(definition) => {
                for_each_body(logic.program, *definition, &mut |body| visit(logic, body, Timing::AnyTime, action))
            }
        }
    }
    visit(logic, result, timing, action);
}
