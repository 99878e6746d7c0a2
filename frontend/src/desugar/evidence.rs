//! Context bounds to `using` parameters (SIP 64).
//!
//! The parameters join the last clause if that is contextual, and else form a new last clause. If a clause mentions one
//! of them by its `as` name, they go before that clause instead.

use super::build::{At, push_snugly};
use super::{Context, mentions};
use crate::Code;
use crate::ast::*;

/// Type parameters, and the parameters that their context bounds stand for.
#[derive(Default)]
pub struct TypeClause {
    pub params: Vec<TypeParam>,
    pub evidence: Vec<Param>,
}

impl TypeClause {
    pub fn without_evidence(self, context: &mut Context) -> Vec<TypeParam> {
        if let Some(first) = self.evidence.first() {
            context.error(
                Code::BadDefinition,
                first.name.span,
                "only a method, class or given can have context bounds",
            );
        }
        self.params
    }
}

/// The parameter for `bounded: bound as alias`.
pub fn parameter(context: &mut Context, bounded: Ident, bound: TypeTree, alias: Option<Ident>) -> Param {
    let at = At(bound.span);
    At::param(
        alias.unwrap_or_else(|| context.fresh("evidence", at.0)),
        Some(at.applied(bound, vec![at.type_ident(bounded.name)])),
    )
}

/// A method's clauses, with the evidence not yet placed.
#[derive(Clone, Default)]
pub struct Signature {
    pub clauses: Vec<Clause>,
    pub evidence: Vec<Param>,
}

impl Signature {
    pub fn push_terms(&mut self, clause: ParamClause) {
        push_snugly(&mut self.clauses, Clause::Terms(clause));
    }

    pub fn push_types(&mut self, clause: TypeClause) {
        push_snugly(&mut self.clauses, Clause::Types(clause.params));
        self.evidence.extend(clause.evidence);
    }

    pub fn ends_with_types(&self) -> bool {
        matches!(self.clauses.last(), Some(Clause::Types(_)))
    }

    pub fn into_clauses(mut self) -> Vec<Clause> {
        if self.evidence.is_empty() {
            return self.clauses;
        }
        let is_evidence = |name| self.evidence.iter().any(|param| param.name.name == name);
        let dependent = self.clauses.iter().position(
            |clause| matches!(clause, Clause::Terms(terms) if mentions::in_params(&terms.params, &is_evidence)),
        );
        let end = self.clauses.len();
        match self.clauses.get_mut(dependent.unwrap_or(end.saturating_sub(1))) {
            Some(Clause::Terms(terms)) if terms.kind != ClauseKind::Plain => {
                terms.params.splice(..0, At::clause(terms.kind, self.evidence).params);
            }
            _ => self
                .clauses
                .insert(dependent.unwrap_or(end), Clause::Terms(At::clause(ClauseKind::Using, self.evidence))),
        }
        self.clauses
    }
}

/// `[T: C] => (x: T) => e` is `[T] => (x: T) => (C[T]) ?=> e`.
pub fn add_to_lambda(mut function: Expr, evidence: Vec<Param>) -> Expr {
    if let ExprKind::Lambda(lambda) = &mut function.kind
        && !evidence.is_empty()
    {
        let params = At::clause(ClauseKind::Using, evidence).params;
        let at = At(lambda.body.span);
        let body = std::mem::replace(&mut lambda.body, at.expr(ExprKind::Error));
        lambda.body = at.expr(ExprKind::Lambda(Box::new(Lambda { contextual: true, params, body })));
    }
    function
}

/// `[T: C] => T => R` is `[T] => T => C[T] ?=> R`.
pub fn add_to_function_type(mut ty: TypeTree, evidence: Vec<Param>) -> TypeTree {
    if let TypeKind::Function(function) = &mut ty.kind
        && !evidence.is_empty()
    {
        let params = evidence.into_iter().filter_map(|param| Some((Some(param.name), param.ty?))).collect();
        let at = At(function.result.span);
        let result = std::mem::replace(&mut function.result, at.ty(TypeKind::Error));
        function.result = at.ty(TypeKind::Function(Box::new(FunctionType { contextual: true, params, result })));
    }
    ty
}
