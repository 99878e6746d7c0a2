//! An object that has been stored somewhere outlives a constructor that throws, and its unset fields stay so. That
//! matters in a program that goes on after an exception. A static object that has failed cannot be used.

use refc_ir::{Arithmetic, Call, Expr, ExprKind, Known, Operation, Receiver, Span, Type};

use super::{Cause, EarlyRead, Reach, is_opaque};
use crate::logic::trees::has_part;
use crate::logic::trees::has_type_part;

#[derive(Default)]
pub(super) struct Publication {
    /// Where a value that may hold the object was first stored outside it.
    place: Option<Span>,
    /// Whether the statement at hand may throw after that.
    pub may_throw: bool,
}

impl Reach<'_, '_> {
    pub(super) fn begin_statement(&mut self, code: &Expr) {
        self.publication.may_throw = self.publication.place.is_some() && has_part(code, may_throw);
    }

    pub(super) fn end_statement(&mut self) {
        if let Publication { place: Some(place), may_throw: true } = self.publication
            && let Some(&field) = self.unset.iter().min()
        {
            let (span, statement) = (place, self.statement);
            self.early_reads.push(EarlyRead { field, span, cause: Cause::Abandoned, statement, leak: None });
        }
    }

    /// `value` is put where code may find it that does not have the object.
    pub(super) fn store(&mut self, value: &Expr) {
        let (logic, program) = (self.logic, self.logic.program);
        let may_hold_it = &mut |part| match *program.ty(program.dealias(part)) {
            Type::Named { symbol, .. } => {
                !program.symbol(symbol).is_class()
                    || !is_opaque(logic, symbol)
                    || program.derives_from(self.class, symbol)
            }
            _ => false,
        };
        let is_at_risk = self.leak.is_some() && logic.catches() && !self.is_static_object(self.class);
        if is_at_risk && has_type_part(program, program.widen(value.ty), may_hold_it) {
            self.publication.place = self.publication.place.or(self.leak);
        }
    }

    /// A mutable object of the library may keep what it is given.
    pub(super) fn note_opaque_call(&mut self, call: &Call) {
        let (logic, program) = (self.logic, self.logic.program);
        match (program.symbol(call.method).known, &call.receiver) {
            (Some(Known::Require | Known::Assert | Known::Assume), _) => self.publication.may_throw = true,
            (_, Receiver::Value(it)) if !logic.is_immutable(it.ty) && !matches!(it.kind, ExprKind::Module(_)) => {
                call.args.iter().for_each(|arg| self.store(arg))
            }
            _ => {}
        }
    }
}

fn may_throw(expr: &Expr) -> bool {
    match expr.kind {
        ExprKind::Operation(Operation::Arithmetic(operator, _), _) => {
            matches!(operator, Arithmetic::Divide | Arithmetic::Remainder)
        }
        ExprKind::Operation(operation, _) => !matches!(
            operation,
            Operation::Compare(..) | Operation::Convert { .. } | Operation::Negate(_) | Operation::Not
        ),
        ExprKind::Literal(_)
        | ExprKind::Local(_)
        | ExprKind::This(_)
        | ExprKind::Block(..)
        | ExprKind::If(..)
        | ExprKind::Ascribe(_)
        | ExprKind::Name { .. }
        | ExprKind::Prove(..) => false,
        ExprKind::Field(ref holder, _) => !matches!(holder.kind, ExprKind::This(_)),
        _ => true,
    }
}
