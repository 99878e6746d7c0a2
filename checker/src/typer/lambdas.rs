//! Lambdas: plain, contextual and polymorphic (`T-Abs`, `T-TAbs`, SLS 6.23).

use refc_frontend::ast::{self, ExprKind as Syntax};
use refc_ir::{
    Case, Code, Contents, Diagnostic, Expr, ExprKind, Flags, Lambda, Name, Pattern, PatternKind, Span, Stat,
    Substitution, SymbolId, Type, TypeId, element_name, name,
};

use super::Typer;
use super::expr::bare;
use super::shapes::Shape;
use super::spine::{ArgList, Role, Suffix};
use crate::namer::{enter_type_params, param_flags};

/// Whether the tree is a function literal that needs an expected type.
pub fn needs_param_types(tree: &ast::Expr) -> bool {
    match &bare(tree).kind {
        Syntax::Lambda(lambda) => lambda.params.iter().any(|it| it.ty.is_none()),
        Syntax::Cases(..) => true,
        Syntax::Block(stats) => matches!(stats.last(), Some(ast::Stat::Expr(last)) if needs_param_types(last)),
        _ => false,
    }
}

/// For a function literal, its number of parameters, if it fixes one.
pub fn lambda_arity(tree: &ast::Expr) -> Option<Option<usize>> {
    match &bare(tree).kind {
        Syntax::Lambda(lambda) if !lambda.contextual => Some(Some(lambda.params.len())),
        Syntax::Cases(..) => Some(None),
        _ => None,
    }
}

impl<'a> Typer<'a> {
    pub(super) fn is_tuple_of(&self, ty: TypeId, arity: usize) -> bool {
        let ty = self.program.unrefined(ty);
        self.program.class_of(ty).and_then(|it| self.program.tuple_arity(it)) == Some(arity) && arity > 1
    }

    pub(super) fn lambda(&mut self, tree: &'a ast::Lambda, span: Span, expected: TypeId) -> Expr {
        let program = self.program;
        let mut shape = self.function_shape(expected).unwrap_or_else(|| Shape::unknown(program));
        if expected == TypeId::ERROR {
            shape = Shape::of(vec![TypeId::ERROR; tree.params.len()], TypeId::ERROR);
        }
        if shape.is_known && shape.params.len() != tree.params.len() {
            return self.lambda_of_other_arity(tree, &shape, span);
        }
        let scope = self.new_locals();
        let mut params = Vec::new();
        for (index, param) in tree.params.iter().enumerate() {
            let (ty, by_name) = self.in_scope(scope, |this| this.lambda_param_type(tree, index, &params, &shape));
            let given = if tree.contextual { Flags::GIVEN } else { Flags::empty() };
            params.push(program.new_value(
                param.name.name,
                self.owner(),
                param_flags(param) | given | by_name,
                ty,
                param.name.span,
            ));
            scope.define(program, params[index]);
        }
        if let (true, Syntax::Match { scrutinee, cases, .. }) = (shape.is_partial, &bare(&tree.body).kind) {
            return self.in_scope(scope, |this| this.partial_function(params[0], Some(scrutinee), cases, &shape, span));
        }
        let body = self.in_scope(scope, |this| this.typed(&tree.body, shape.result_for(program, &params)));
        if shape.is_partial {
            let wildcard = Pattern { kind: PatternKind::Wildcard, span };
            return self.partial_literal(
                params[0],
                program.local(params[0], span),
                vec![Case { pattern: wildcard, guard: None, body }],
                &shape,
                span,
            );
        }
        let lambda = self.close_lambda(params, body, &shape, span);
        if tree.contextual { Expr { ty: program.intern(Type::ContextFunction(lambda.ty)), ..lambda } } else { lambda }
    }

    fn lambda_of_other_arity(&mut self, tree: &'a ast::Lambda, shape: &Shape, span: Span) -> Expr {
        let (own, expected) = (tree.params.len(), shape.params.len());
        if let Some(only) = shape.param_for(self.program, &[], 0).filter(|_| expected == 1) {
            let only = self.types().solve_parameter(only, shape.result);
            if self.is_tuple_of(only, own) {
                return self.untupled_lambda(tree, only, shape, span);
            }
        }
        let message = format!("this function takes {own} parameters, but one that takes {expected} is expected");
        self.error(Code::TypeMismatch, span, message)
    }

    fn lambda_param_type(
        &mut self,
        tree: &'a ast::Lambda,
        index: usize,
        earlier: &[SymbolId],
        shape: &Shape,
    ) -> (TypeId, Flags) {
        let program = self.program;
        let param = &tree.params[index];
        let (wanted, flags) =
            match shape.param_for(program, earlier, index).map(|it| (it, program.ty(program.dealias(it)))) {
                Some((_, &Type::ByName(ty))) => (Some(ty), Flags::BY_NAME),
                other => (other.map(|it| it.0), Flags::empty()),
            };
        if let Some(written) = &param.ty {
            let ty = self.proper_type(written);
            if let Some(wanted) = wanted {
                self.is_base_subtype(wanted, ty);
            }
            return (ty, flags);
        }
        let is_vague = wanted.is_none_or(|it| self.types().is_unconstrained(it));
        let from_callee = if is_vague { self.type_from_callee(tree, param.name.name) } else { None };
        if let (Some(&Type::ByName(ty)), None) = (from_callee.map(|it| program.ty(it)), wanted) {
            return (ty, Flags::BY_NAME);
        }
        let from_callee = from_callee.map(|it| if let Type::ByName(ty) = *program.ty(it) { ty } else { it });
        let ty = match (from_callee.filter(|&ty| wanted.is_none_or(|it| self.is_base_subtype(it, ty))), wanted) {
            (Some(ty), _) => ty,
            (None, Some(wanted)) => self.types().solve_parameter(wanted, shape.result),
            (None, None) => {
                let name = program.text(param.name.span).unwrap_or(param.name.name.as_str());
                let error = Diagnostic::error(
                    Code::MissingType,
                    param.name.span,
                    format!("the type of the parameter `{name}` cannot be inferred here"),
                );
                self.report(error.with_help(format!("give it one, as in `({name}: Int)`")));
                TypeId::ERROR
            }
        };
        (ty, flags)
    }

    /// In `x => f(x)`, the parameter can take its type from `f`.
    fn type_from_callee(&mut self, tree: &'a ast::Lambda, param: Name) -> Option<TypeId> {
        let program = self.program;
        let is_param = |it: &ast::Expr| matches!(it.kind, Syntax::Ident(name) if name == param);
        let function = self.explore(|this| {
            let (position, function) = match &bare(&tree.body).kind {
                Syntax::Apply(function, list) => (
                    list.args.iter().position(|it| it.name.is_none() && is_param(&it.value))?,
                    this.attempt(|this| this.inferred(function)),
                ),
                Syntax::Infix { left, op, right } if is_param(right) => {
                    (0, this.attempt(|this| this.selection(left, *op, &[], this.anything())))
                }
                _ => return None,
            };
            let base = program
                .base_classes(function.as_ref().ok()?.ty)
                .iter()
                .copied()
                .find(|&it| program.function_arity(it).is_some())?;
            let ty =
                program.resolve(*program.function_parts(program.base_type(function.ok()?.ty, base)?)?.0.get(position)?);
            Some(ty)
        });
        function.filter(|&it| !program.contains(it, Contents::VARIABLE))
    }

    /// `(a, b) => …` where a function of one tuple is expected.
    fn untupled_lambda(&mut self, tree: &'a ast::Lambda, tuple: TypeId, shape: &Shape, span: Span) -> Expr {
        let program = self.program;
        let whole = program.new_value(name!("$tuple"), self.owner(), Flags::PARAM | Flags::SYNTHETIC, tuple, span);
        let scope = self.new_locals();
        let (mut stats, mut locals) = (Vec::new(), Vec::new());
        for (index, param) in tree.params.iter().enumerate() {
            let element = self.call_member(program.local(whole, param.name.span), element_name(index), Vec::new());
            let ty = param.ty.as_ref().map_or(program.widen(element.ty), |it| self.proper_type(it));
            locals.push(program.new_value(
                param.name.name,
                self.owner(),
                param_flags(param) - Flags::PARAM,
                ty,
                param.name.span,
            ));
            scope.define(program, locals[index]);
            stats.push(Stat::Val(locals[index], self.adapt(element, ty)));
        }
        let expected = shape.result_for(program, &[whole]);
        let body = self.in_scope(scope, |this| this.typed(&tree.body, expected));
        let ty = self.type_leaving(body.ty, &locals, expected);
        self.close_lambda(vec![whole], Expr::new(ExprKind::Block(stats, Box::new(body)), ty, span), shape, span)
    }

    /// The lambda over `params` whose body has been typed against the shape's result.
    pub(super) fn close_lambda(&mut self, params: Vec<SymbolId>, body: Expr, shape: &Shape, span: Span) -> Expr {
        let program = self.program;
        let expected = shape.result_for(program, &params);
        let result = match program.ty(expected) {
            Type::Wildcard { .. } => self.open_outward_type(body.ty),
            _ if program.function_parts(expected).is_some() && program.contains(expected, Contents::WILDCARD) => {
                self.open_outward_type(body.ty)
            }
            _ => expected,
        };
        let declared = |&param: &SymbolId| match program.symbol(param).has(Flags::BY_NAME) {
            true => program.intern(Type::ByName(program.type_of(param))),
            false => program.type_of(param),
        };
        let function = self.dependent_function(&params, &params.iter().map(declared).collect::<Vec<_>>(), result);
        let Some(method) = program.function_apply(params.len()) else {
            return Expr { ty: self.within_arity(function, span), ..Expr::error(span) };
        };
        let lambda = Expr::new(ExprKind::Lambda(Box::new(Lambda { method, params, body, result })), function, span);
        match shape.interface {
            Some((interface, _)) => self.as_interface(lambda, interface).unwrap_or_else(|unfit| *unfit),
            None => lambda,
        }
    }

    /// `ty` widened and without skolems, with its variables left open.
    pub(super) fn open_outward_type(&self, ty: TypeId) -> TypeId {
        let program = self.program;
        let is_skolem = |it| program.symbol(it).has(Flags::SKOLEM);
        crate::subtyping::avoid(program, program.resolve(program.widen(ty)), refc_ir::Variance::Covariant, &is_skolem)
    }

    /// Wraps an expression that is expected to be a context function.
    pub(super) fn context_lambda(&mut self, function: TypeId, body: &'a ast::Expr) -> Expr {
        let (program, span) = (self.program, body.span);
        let Some(shape) = self.function_shape(function) else { return Expr::error(span) };
        let scope = self.new_locals();
        let mut params = Vec::new();
        for index in 0..shape.params.len() {
            let mut ty = shape.param_for(program, &params, index).unwrap_or(program.any());
            if !self.types().is_unconstrained(ty) {
                ty = self.types().solve_all(ty, crate::subtyping::Direction::Bounded);
            }
            let name = shape.binders.get(index).map_or_else(
                || Name::new(&format!("$context{}", program.next_symbol())),
                |&it| program.symbol(it).name,
            );
            params.push(program.new_value(
                name,
                self.owner(),
                Flags::PARAM | Flags::GIVEN | Flags::SYNTHETIC,
                ty,
                Span { end: span.start, ..span },
            ));
            scope.define(program, params[index]);
        }
        let body = self.in_scope(scope, |this| this.typed(body, shape.result_for(program, &params)));
        let lambda = self.close_lambda(params, body, &shape, span);
        Expr { ty: program.intern(Type::ContextFunction(lambda.ty)), ..lambda }
    }

    /// Applies a context function to the givens in scope, as often as it takes.
    pub(super) fn supply_context(&mut self, mut expr: Expr) -> Expr {
        let program = self.program;
        while program.is_context_function(program.widen(expr.ty)) && !matches!(expr.kind, ExprKind::Lambda(_)) {
            let list = Suffix::Args(ArgList { args: Vec::new(), role: Role::Using, span: expr.span });
            expr = self.apply_value(expr, &[list], self.anything());
        }
        expr
    }

    pub(super) fn poly_lambda(
        &mut self,
        trees: &'a [ast::TypeParam],
        lambda: &'a ast::Expr,
        span: Span,
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let scope = self.new_locals();
        let params = enter_type_params(self.checker, scope, trees, Flags::empty());
        let expected = match self.special_function(expected).map(|it| program.ty(it)) {
            Some(Type::PolyFunction { params: own, function, .. }) if own.len() == params.len() => {
                program.substitute(*function, &Substitution::of(own, &program.references(&params)))
            }
            _ => self.anything(),
        };
        let since = self.constraints.snapshot();
        let function = self.in_scope(scope, |this| this.typed(lambda, expected));
        self.types().solve_remaining(since);
        params.iter().for_each(|&it| program.symbol(it).add_flags(Flags::BOUND));
        let ty = self.poly_function(&params, program.resolve(function.ty));
        Expr::new(ExprKind::Ascribe(Box::new(function)), ty, span)
    }
}
