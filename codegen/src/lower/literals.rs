//! `List(a, b)` and `Array(a, b)`, which are built directly rather than from a sequence of the arguments.

use refc_ir::{Call, Expr, ExprKind, Known, TypeId};

use super::Lowerer;
use crate::runtime::OBJECT;
use crate::tree::Node;

/// A longer list would take too much of the operand stack and of the method's size.
const LONGEST_LIST: usize = 8;

impl Lowerer<'_, '_, '_> {
    /// The collection of type `ty` that `call` makes, if it is one of the two.
    pub(super) fn collection_literal(&mut self, receiver: &Expr, call: &Call, ty: TypeId) -> Option<Node> {
        let known = self.program.symbol(call.method).known?;
        let (repeated, rest) = call.args.split_first()?;
        let ExprKind::Varargs { items, .. } = &repeated.unwrapped().kind else { return None };
        (matches!(receiver.unwrapped().kind, ExprKind::Module(_)) && !self.has_checks(repeated)).then_some(())?;
        match (known, rest) {
            (Known::ListApply, []) if items.len() <= LONGEST_LIST => self.list_literal(items),
            (Known::ArrayLiteral, [tag]) if self.is_constant_tag(tag) => {
                let array = self.eraser.erase(ty);
                array.element().map(|_| self.array_of(array, items))
            }
            _ => None,
        }
    }

    fn list_literal(&mut self, items: &[Expr]) -> Option<Node> {
        let cons = self.program.known(Known::Cons);
        let signature = self.eraser.signature(self.program.primary_constructor(cons)?);
        let heads: Vec<_> = items.iter().map(|item| self.lower(item, OBJECT)).collect();
        let empty = self.module(self.program.known(Known::Nil));
        Some(heads.into_iter().rev().fold(empty, |tail, head| {
            self.instantiate(self.eraser.method(cons, &signature), vec![head, self.adapt(tail, signature.params[1])])
        }))
    }

    /// Whether `tag` is the `ClassTag` of a class that the code names.
    fn is_constant_tag(&self, tag: &Expr) -> bool {
        match &tag.unwrapped().kind {
            ExprKind::Module(module) => self.program.is(*module, Known::ClassTagModule),
            ExprKind::ClassOf(_) => true,
            ExprKind::Field(..) | ExprKind::Call(_) => {
                let mut parts = Vec::new();
                tag.unwrapped().for_each_child(&mut |part| parts.push(part));
                !parts.is_empty() && parts.into_iter().all(|part| self.is_constant_tag(part))
            }
            _ => false,
        }
    }
}
