//! Refinement types as they are written, and the names by which types refer to values.

use refc_frontend::ast;
use refc_ir::{Expr, ExprKind, Flags, PredicateId, SymbolId, TypeId, name};

use super::Typer;
use super::fragment::to_predicate;
use crate::records::WrittenPredicate;

impl<'a> Typer<'a> {
    pub(super) fn refined_type(&mut self, tree: &'a ast::RefinedType) -> TypeId {
        let program = self.program;
        let base = self.proper_type(&tree.base);

        let name = tree.binder.unwrap_or(ast::Ident { name: name!("_"), span: tree.base.span });
        let binder = program.new_value(name.name, self.owner(), Flags::PARAM | Flags::BOUND, base, name.span);
        let scope = self.new_locals();
        scope.define(program, binder);
        if let Some(other) = tree.as_type.as_ref().filter(|it| self.in_scope(scope, |this| this.names_type(it))) {
            return program.and(base, self.proper_type(other));
        }
        let start = self.checkpoint();
        let mut typed = self.in_scope(scope, |this| this.typed(&tree.predicate, program.boolean()));
        if self.has_failed(start) && self.blame_predicate(&tree.predicate, start) {
            return TypeId::ERROR;
        }
        self.finish_since(&mut typed, start.constraints);
        let predicate = match to_predicate(program, &typed) {
            Ok(_) if self.has_failed(start) => return TypeId::ERROR,
            Ok(predicate) => predicate,
            Err(outside) => {
                outside.diagnostic(program).into_iter().for_each(|it| self.report(it));
                return TypeId::ERROR;
            }
        };
        if self.scope.origin.is_empty() {
            let written =
                WrittenPredicate { owner: self.owner(), binder, tree: typed, facts: self.scope.assumptions.facts() };
            self.checker.records.predicates.borrow_mut().push(written);
        }
        program.refined(base, binder, predicate)
    }

    /// Whether what follows `with` starts with the name of a type.
    fn names_type(&mut self, tree: &'a ast::TypeTree) -> bool {
        match &tree.kind {
            ast::TypeKind::Apply(head, _)
            | ast::TypeKind::Annotated(head, _)
            | ast::TypeKind::Members(Some(head), _) => self.names_type(head),
            ast::TypeKind::Refined(inner) => self.names_type(&inner.base),
            ast::TypeKind::Literal(_) => false,
            _ => self.explore(|this| this.any_type(tree)) != TypeId::ERROR,
        }
    }

    /// The expression as a term that facts can name, if it is one.
    pub(super) fn as_term(&self, expr: &Expr) -> Option<PredicateId> {
        to_predicate(self.program, expr).ok()
    }

    /// Notes that `value` is `expr`, for the questions that typing asks of the solver.
    pub(super) fn note_definition(&self, value: SymbolId, expr: &Expr) {
        if let Some(term) = self.as_term(expr) {
            self.checker.records.definitions.borrow_mut().insert(value, term);
        }
    }

    /// A singleton type for the value of `expr`: its own if it is a path or literal, else a new skolem's.
    pub(super) fn name_value(&mut self, expr: &mut Expr) -> TypeId {
        let program = self.program;
        let own = match &expr.kind {
            ExprKind::Prove(value, _) | ExprKind::Check(value) if matches!(value.kind, ExprKind::Literal(_)) => {
                value.ty
            }
            ExprKind::Prove(value, _) => value.ty,
            _ => expr.ty,
        };
        if self.is_singleton(own) {
            return program.dealias(own);
        }
        let skolem = program.new_value(name!("$skolem"), self.owner(), Flags::SKOLEM, expr.ty, expr.span);
        self.note_definition(skolem, expr);
        let value = Box::new(std::mem::replace(expr, Expr::error(expr.span)));
        *expr = Expr::new(ExprKind::Name { skolem, value }, program.singleton(skolem), expr.span);
        expr.ty
    }
}
