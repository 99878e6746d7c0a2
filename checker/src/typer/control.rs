//! Conditionals, loops, matches, `try` and `return`. The expected type goes to each branch, with what is known there.

use refc_frontend::ast;
use refc_ir::{
    Case, Code, Constant, Diagnostic, Expr, ExprKind, Flags, Known, MatchOrigin, Operation, PatternKind, Span,
    SymbolKind, Type, TypeId,
};

use super::Typer;
use crate::subtyping::Direction;

impl<'a> Typer<'a> {
    pub(super) fn conditional(
        &mut self,
        condition: &'a ast::Expr,
        then: &'a ast::Expr,
        otherwise: Option<&'a ast::Expr>,
        span: Span,
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let condition = self.typed(condition, program.boolean());
        let fact = self.as_term(&condition);
        let branch = |this: &mut Self, tree, fact, expected| {
            this.in_scope(this.knowing(fact), |this| this.typed_branch(tree, expected))
        };
        let (mut branches, expected) = match otherwise {
            Some(otherwise) => {
                let negated = fact.map(|it| program.condition(Operation::Not, &[it]));
                ([branch(self, then, fact, expected), branch(self, otherwise, negated, expected)], expected)
            }
            None => ([branch(self, then, fact, program.unit()), program.literal(Constant::Unit, span)], program.unit()),
        };
        let ty = self.branches_type(branches.iter_mut().collect(), expected);
        let [then, otherwise] = branches.map(Box::new);
        Expr::new(ExprKind::If(Box::new(condition), then, otherwise), ty, span)
    }

    /// One of several branches. An `Int` literal does not bound a type variable until `settle_literals` has seen the rest.
    fn typed_branch(&mut self, tree: &'a ast::Expr, expected: TypeId) -> Expr {
        let is_literal = matches!(super::expr::bare(tree).kind, ast::ExprKind::Literal(Constant::Int(_)));
        match is_literal && self.types().is_unsolved_variable(expected) {
            true => self.inferred(super::expr::bare(tree)),
            false => self.typed(tree, expected),
        }
    }

    /// Adapts the `Int` literals among the branches, after giving them the numeric type of all the others.
    pub(super) fn settle_literals(&mut self, branches: &mut [&mut Expr], expected: TypeId) {
        let is_literal = |it: &Expr| matches!(it.kind, ExprKind::Literal(Constant::Int(_)));
        let literals: Vec<_> = (0..branches.len()).filter(|&it| is_literal(branches[it])).collect();
        if literals.is_empty() || !matches!(self.program.ty(expected), Type::Variable { .. }) {
            return;
        }
        // A nested choice has the variable as its type, and what it gave is the variable's lower bound.
        let mut so_far = Expr::new(ExprKind::Error, self.types().range_in(expected, expected).0, Span::NONE);
        let has_nested = branches.iter().any(|it| it.ty == expected);
        let known = branches.iter_mut().map(|it| &mut **it).filter(|it| it.ty != expected);
        self.harmonize(&mut known.chain(has_nested.then_some(&mut so_far)).collect::<Vec<_>>());
        for index in literals {
            *branches[index] = self.adapt(branches[index].clone(), expected);
        }
    }

    /// The type of a choice among branches that have each been typed against `expected`.
    fn branches_type(&mut self, mut branches: Vec<&mut Expr>, expected: TypeId) -> TypeId {
        let program = self.program;
        if let Type::Wildcard { .. } = program.ty(expected) {
            self.harmonize(&mut branches);
            return branches.iter().fold(program.nothing(), |all, it| self.types().join(all, it.ty));
        }
        self.settle_literals(&mut branches, expected);
        let has_holes =
            program.function_parts(expected).is_some() && program.contains(expected, refc_ir::Contents::WILDCARD);
        let is_vague = expected == program.any() || has_holes;
        if is_vague {
            branches.iter().fold(program.nothing(), |all, it| self.types().join(all, it.ty))
        } else {
            expected
        }
    }

    pub(super) fn while_loop(&mut self, condition: &'a ast::Expr, body: &'a ast::Expr, span: Span) -> Expr {
        let program = self.program;
        let condition = self.typed(condition, program.boolean());
        let body = self.typed(body, program.unit());
        Expr::new(ExprKind::While(Box::new(condition), Box::new(body)), program.unit(), span)
    }

    pub(super) fn typed_match(
        &mut self,
        scrutinee: &'a ast::Expr,
        cases: &'a [ast::Case],
        origin: MatchOrigin,
        span: Span,
        expected: TypeId,
    ) -> Expr {
        let mut scrutinee = self.inferred(scrutinee);
        // Here `.runtimeChecked` only says that the match may fail.
        let origin = match scrutinee.kind {
            ExprKind::Check(value) => {
                scrutinee = *value;
                MatchOrigin::Unchecked
            }
            _ => origin,
        };
        self.match_on(scrutinee, cases, origin, span, expected)
    }

    pub(super) fn match_on(
        &mut self,
        scrutinee: Expr,
        cases: &'a [ast::Case],
        origin: MatchOrigin,
        span: Span,
        expected: TypeId,
    ) -> Expr {
        let input = self.types().solve_all(scrutinee.ty, Direction::Below);
        let mut cases: Vec<_> = cases.iter().map(|case| self.typed_case(case, input, expected)).collect();
        let ty = self.branches_type(cases.iter_mut().map(|case| &mut case.body).collect(), expected);
        Expr::new(ExprKind::Match { scrutinee: Box::new(scrutinee), cases, origin }, ty, span)
    }

    pub(super) fn typed_case(&mut self, tree: &'a ast::Case, input: TypeId, expected: TypeId) -> Case {
        let program = self.program;
        let first_local = program.next_symbol();
        let locals = self.new_locals();
        self.in_scope(locals, |this| {
            let outer = this.scope.assumptions.clone();
            let pattern = this.typed_pattern(&tree.pattern, input, locals);
            let guard = tree.guard.as_ref().map(|it| this.typed(it, program.boolean()));
            let fact = guard.as_ref().and_then(|it| this.as_term(it));
            let mut body = this.in_scope(this.knowing(fact), |this| this.typed_branch(&tree.body, expected));
            if let (PatternKind::Bind(value, _), true) = (&pattern.kind, this.is_singleton(input)) {
                this.checker.records.definitions.borrow_mut().insert(*value, program.value(input));
            }
            this.types().confine(body.ty, first_local);
            let is_narrowed = !this.scope.assumptions.has_same_narrowings(&outer);
            let avoided =
                crate::subtyping::avoid(program, program.resolve(body.ty), refc_ir::Variance::Covariant, &|it| {
                    it >= first_local
                });
            let is_definite = !program.is_wildcard(expected);
            let ty = if is_definite && is_narrowed { expected } else { avoided };
            if ty != program.resolve(body.ty) {
                let span = body.span;
                body = Expr::new(ExprKind::Block(Vec::new(), Box::new(body)), ty, span);
            }
            Case { pattern, guard, body }
        })
    }

    pub(super) fn typed_try(
        &mut self,
        body: &'a ast::Expr,
        cases: &'a [ast::Case],
        finalizer: Option<&'a ast::Expr>,
        span: Span,
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let mut body = self.typed_branch(body, expected);
        let mut cases: Vec<_> =
            cases.iter().map(|case| self.typed_case(case, program.known_type(Known::Throwable), expected)).collect();
        let ty = self.branches_type(
            [&mut body].into_iter().chain(cases.iter_mut().map(|case| &mut case.body)).collect(),
            expected,
        );
        let finalizer = finalizer.map(|it| Box::new(self.typed(it, program.unit())));
        Expr::new(ExprKind::Try { body: Box::new(body), cases, finalizer }, ty, span)
    }

    pub(super) fn typed_return(&mut self, value: Option<&'a ast::Expr>, span: Span) -> Expr {
        let program = self.program;
        let enclosing = program.owners(self.owner()).find(|&it| program.symbol(it).kind != SymbolKind::Value);
        let is_primary = |it| program.primary_constructor(program.symbol(it).owner) == Some(it);
        let is_constructor = |it| program.symbol(it).has(Flags::CONSTRUCTOR);
        let Some(from) =
            enclosing.filter(|&it| program.symbol(it).is_method() && !(is_constructor(it) && is_primary(it)))
        else {
            return self.error(Code::Misplaced, span, "`return` can only be used in a method");
        };
        let data = program.symbol(from);
        let Some(result) = data.completed_type() else {
            let error = Diagnostic::error(
                Code::MissingType,
                span,
                format!("`{}` uses `return`, so it needs a result type", data.name),
            );
            self.report(error);
            return Expr::error(span);
        };
        let expected = if is_constructor(from) { program.unit() } else { result };
        let value = match value {
            Some(tree) => self.typed(tree, expected),
            None => self.adapt(program.literal(Constant::Unit, span), expected),
        };
        Expr::new(ExprKind::Return { from, value: Box::new(value) }, program.nothing(), span)
    }
}
