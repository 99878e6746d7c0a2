//! Expressions: the entry point of typing, which hands each form to its rule.

use refc_frontend::ast::{self, ExprKind as Syntax};
use refc_ir::{Code, Constant, Expr, ExprKind, Flags, Known, Operation, Span, SymbolId, Text, Type, TypeId};

use super::Typer;
use super::spine::{Arg, ArgList, Suffix};
use crate::namer::ScopeKind;

impl<'a> Typer<'a> {
    /// The typed tree, whose type conforms to `expected` unless an error has been reported.
    pub fn typed(&mut self, tree: &'a ast::Expr, expected: TypeId) -> Expr {
        let program = self.program;
        let estimate = self.types().upper_estimate(expected);
        if let Type::ContextFunction(function) = *program.ty(program.dealias(estimate))
            && !is_context_lambda(tree)
        {
            let lambda = self.context_lambda(function, tree);
            self.is_base_subtype(lambda.ty, expected);
            return lambda;
        }
        let since = self.constraints.snapshot();
        let expr = match tree.kind {
            Syntax::Apply(..) | Syntax::Infix { .. } | Syntax::Select(..) if program.is_refined(expected) => {
                self.refined_application(tree, expected)
            }
            // A type constructor is inferred from all branches together.
            Syntax::If(..) | Syntax::Match { .. } if matches!(program.ty(program.dealias(expected)), Type::Variable { args, .. } if !args.is_empty()) => {
                self.unadapted(tree, self.anything())
            }
            _ => self.unadapted(tree, expected),
        };
        let is_adapted = matches!(tree.kind, Syntax::Parens(_) | Syntax::Block(_) | Syntax::Annotated(..));
        let expr = if is_adapted { expr } else { self.adapt(expr, expected) };
        if self.constraints.has_grown(since) {
            self.types().interpolate(expr.ty, since);
            return self.within_size_limit(expr);
        }
        expr
    }

    /// Types an expression that nothing is expected of.
    pub(super) fn inferred(&mut self, tree: &'a ast::Expr) -> Expr {
        self.typed(tree, self.anything())
    }

    /// Types an expression with `hint` to guide it, though it need not have that type.
    pub(super) fn typed_with_hint(&mut self, tree: &'a ast::Expr, hint: TypeId) -> Expr {
        let since = self.constraints.snapshot();
        let expr = self.unadapted(bare(tree), hint);
        let expr = self.adapt(expr, self.anything());
        self.types().interpolate(expr.ty, since);
        expr
    }

    /// An expression whose value is dropped.
    pub fn typed_statement(&mut self, tree: &'a ast::Expr) -> Expr {
        let since = self.constraints.snapshot();
        let expr = match tree.kind {
            // A conditional has no need of a common type for its branches.
            Syntax::If(..) | Syntax::Match { .. } | Syntax::Try { .. } => self.typed(tree, self.program.unit()),
            _ => self.inferred(tree),
        };
        if matches!(expr.kind, ExprKind::Lambda(_)) && matches!(tree.kind, Syntax::Ident(_) | Syntax::Select(..)) {
            self.error(Code::BadArguments, tree.span, "this method is not called: its arguments are missing");
        }
        self.types().solve_remaining(since);
        expr
    }

    /// The right-hand side of a definition whose type is known.
    pub fn typed_initializer(&mut self, symbol: SymbolId, tree: &'a ast::Expr, ty: TypeId) -> Expr {
        let data = self.program.symbol(symbol);
        match tree.kind {
            Syntax::Uninitialized if data.has(Flags::MUTABLE) && !self.program.is_local(symbol) => {
                self.program.literal(Constant::Unit, tree.span)
            }
            _ => self.typed(tree.unpacked(), ty),
        }
    }

    /// A call whose result is a type parameter meets a refined type by what is known of the call, or else by inferring
    /// that type for the parameter, which moves the obligation to the arguments.
    fn refined_application(&mut self, tree: &'a ast::Expr, expected: TypeId) -> Expr {
        let program = self.program;
        let start = self.checkpoint();
        let plain = self.unadapted(tree, program.unrefined(expected));
        let is_generic = match &plain.unwrapped().kind {
            ExprKind::Call(call) => program
                .all_type_params(call.method)
                .any(|it| program.ty(program.type_of(call.method)).symbol() == Some(it)),
            _ => false,
        };
        if !is_generic
            || self.has_failed(start)
            || (!self.flows_through_lambda(&plain, expected) && self.is_known_to_have(&plain, expected))
        {
            return plain;
        }
        self.roll_back(start);
        self.attempt(|this| this.unadapted(tree, expected))
            .unwrap_or_else(|_| self.unadapted(tree, program.unrefined(expected)))
    }

    /// Whether the call takes a lambda, and `expected` says something other than what a call with a lambda gives.
    /// Verification does not run such a call, so its result is better known from the lambda's type.
    fn flows_through_lambda(&self, call: &Expr, expected: TypeId) -> bool {
        let program = self.program;
        let ExprKind::Call(call) = &call.unwrapped().kind else { return false };
        let is_function = |ty| program.function_parts(ty).is_some();
        let mut names_function = false;
        program.map_parts(program.dealias(expected), &mut |part| {
            names_function |= is_function(part);
            part
        });
        !names_function && call.args.iter().any(|it| matches!(it.unwrapped().kind, ExprKind::Lambda(_)))
    }

    pub(super) fn unadapted(&mut self, tree: &'a ast::Expr, expected: TypeId) -> Expr {
        if !self.may_type(tree) {
            return Expr::error(tree.span);
        }
        let start = self.checkpoint();
        let typed = self.deeper(|this| this.by_form(tree, expected));
        if self.diagnostics.len() == start.diagnostics {
            typed
        } else {
            self.blame_habit(tree, expected, start).unwrap_or(typed)
        }
    }

    fn by_form(&mut self, tree: &'a ast::Expr, expected: TypeId) -> Expr {
        let (program, span) = (self.program, tree.span);
        match &tree.kind {
            Syntax::Error => Expr::new(ExprKind::Error, self.unparsed(), span),
            Syntax::Literal(constant) => program.literal(*constant, span),
            Syntax::Ident(_)
            | Syntax::Select(..)
            | Syntax::Apply(..)
            | Syntax::TypeApply(..)
            | Syntax::New(_)
            | Syntax::Infix { .. } => self.application(tree, Vec::new(), expected),
            Syntax::This(name) => {
                self.enclosing_class(*name, span).map_or(Expr::error(span), |class| self.this(class, span))
            }
            Syntax::Super { .. } => self.error(Code::Misplaced, span, "`super` must be followed by a member"),
            Syntax::Parens(inner) => self.typed(inner, expected),
            Syntax::Tuple(elements) => self.tuple(elements.iter().map(Arg::written).collect(), span, expected),
            Syntax::Interpolation { parts, args } => self.interpolation(parts, args, span),
            Syntax::NewAnonymous(class) => self.anonymous_instance(class, span, expected),
            Syntax::Typed(value, ty) => {
                let ty = self.proper_type(ty);
                Expr::new(ExprKind::Ascribe(Box::new(self.typed(value, ty))), ty, span)
            }
            Syntax::Annotated(value, annotation) => {
                self.annotation_class(annotation);
                self.typed(value, expected)
            }
            Syntax::Assign(target, value) => self.assignment(target, Arg::written(value), span),
            Syntax::Block(stats) => self.typed_block(stats, span, expected),
            Syntax::If(condition, then, otherwise) => {
                self.conditional(condition, then, otherwise.as_deref(), span, expected)
            }
            Syntax::While(condition, body) => self.while_loop(condition, body, span),
            Syntax::Match { scrutinee, cases, origin } => self.typed_match(scrutinee, cases, *origin, span, expected),
            Syntax::Cases(cases, origin) => self.delayed(|this| this.case_function(cases, *origin, span, expected)),
            Syntax::Try { body, cases, finalizer } => self.typed_try(body, cases, finalizer.as_deref(), span, expected),
            Syntax::Throw(value) => Expr::new(
                ExprKind::Throw(Box::new(self.typed(value, program.known_type(Known::Throwable)))),
                program.nothing(),
                span,
            ),
            Syntax::Return(value) => self.typed_return(value.as_deref(), span),
            Syntax::Lambda(lambda) => self.delayed(|this| this.lambda(lambda, span, expected)),
            Syntax::PolyLambda(params, lambda) => self.poly_lambda(params, lambda, span, expected),
            Syntax::MethodValue(method) => self.method_value(method, span, expected),
            Syntax::Packed(_) => self.unadapted(tree.unpacked(), expected),
            Syntax::Uninitialized => {
                self.error(Code::Misplaced, span, "only a `var` of a class can be left uninitialized")
            }
        }
    }

    /// The innermost class, or the one of this name, whose `this` is in scope.
    pub(super) fn enclosing_class(&mut self, name: Option<ast::Ident>, span: Span) -> Option<SymbolId> {
        let program = self.program;
        let found = self.scope.chain().find_map(|scope| match scope.kind {
            ScopeKind::Class { class, .. } if name.is_none_or(|it| it.name == program.symbol(class).name) => {
                Some(class)
            }
            _ => None,
        });
        match (found, name) {
            (Some(_), _) => {}
            (None, Some(name)) => {
                drop(self.error(Code::NotFound, name.span, format!("no enclosing class is called `{}`", name.name)))
            }
            (None, None) => {
                drop(self.error(Code::Misplaced, span, "`this` can only be used in a class, trait or object"))
            }
        }
        found
    }

    /// The instance of an enclosing class. A static object is reached by its name from the classes within it.
    pub(super) fn this(&self, class: SymbolId, span: Span) -> Expr {
        let program = self.program;
        let is_static_object = program.symbol(class).has(Flags::MODULE) && program.is_static(class);
        match is_static_object && program.enclosing_class(self.owner()) != Some(class) {
            true => program.reify_path(program.this_type(class), self.owner(), span),
            false => program.this(class, span),
        }
    }

    pub(super) fn tuple(&mut self, elements: Vec<Arg<'a>>, span: Span, expected: TypeId) -> Expr {
        let program = self.program;
        match program.tuple_class(elements.len()) {
            Some(class) => self.instantiate(
                program.reference(class, &[]),
                &[Suffix::Args(ArgList::plain(elements, span))],
                span,
                expected,
            ),
            None => Expr { ty: self.within_arity(TypeId::ERROR, span), ..Expr::error(span) },
        }
    }

    fn interpolation(&mut self, parts: &[Text], args: &'a [ast::Expr], span: Span) -> Expr {
        let program = self.program;
        let text = |part: Text| program.literal(Constant::String(part), span);
        let mut operands = vec![text(parts[0])];
        for (arg, &part) in args.iter().zip(&parts[1..]) {
            operands.push(self.inferred(arg));
            operands.extend((part != Text::new("")).then(|| text(part)));
        }
        match args {
            [] => Expr { ty: program.string(), ..operands.remove(0) },
            _ => Expr::new(ExprKind::Operation(Operation::Concat, operands), program.string(), span),
        }
    }
}

/// The expression within parentheses and blocks that hold nothing else.
pub(super) fn bare(tree: &ast::Expr) -> &ast::Expr {
    match &tree.kind {
        Syntax::Parens(inner) => bare(inner),
        Syntax::Block(stats) => match &stats[..] {
            [ast::Stat::Expr(inner)] => bare(inner),
            _ => tree,
        },
        _ => tree,
    }
}

fn is_context_lambda(tree: &ast::Expr) -> bool {
    matches!(&bare(tree).kind, Syntax::Lambda(lambda) if lambda.contextual)
}
