//! Predicates and paths as typed expressions, so that they can run.

use crate::{
    Call, Constant, Expr, ExprKind, Flags, Form, Instantiation, Lambda, Namespace, PredicateId, Program, Receiver,
    Span, Substitution, SymbolId, Type, TypeId, name,
};

impl Program<'_> {
    pub fn literal(self, constant: Constant, span: Span) -> Expr {
        let ty = match constant {
            Constant::Unit | Constant::Null => self.constant_class(constant),
            _ => self.constant(constant),
        };
        Expr::new(ExprKind::Literal(constant), ty, span)
    }

    /// A reference to a parameter or local value.
    pub fn local(self, value: SymbolId, span: Span) -> Expr {
        let ty = if self.symbol(value).is_stable() { self.singleton(value) } else { self.type_of(value) };
        Expr::new(ExprKind::Local(value), ty, span)
    }

    /// A parameter as the argument to one of the same kind.
    pub fn forwarded(self, param: SymbolId, span: Span) -> Expr {
        let value = self.local(param, span);
        match self.symbol(param).has(Flags::BY_NAME) {
            true => Expr::new(ExprKind::ByName(Box::new(value)), self.type_of(param), span),
            false => value,
        }
    }

    pub fn this(self, class: SymbolId, span: Span) -> Expr {
        Expr::new(ExprKind::This(class), self.this_type(class), span)
    }

    /// The expression whose value is that of a singleton type, in the code of `owner`; `Error` for any other type.
    pub fn reify_path(self, singleton: TypeId, owner: SymbolId, span: Span) -> Expr {
        let ty = self.dealias(singleton);
        let kind = match *self.ty(ty) {
            Type::Constant(constant) => ExprKind::Literal(constant),
            Type::This(class) => ExprKind::This(class),
            Type::Path { prefix, symbol } => {
                let is_module = self.symbol(symbol).has(Flags::MODULE);
                let class = self.container_of(symbol);
                if is_module && self.is_static(symbol) {
                    ExprKind::Module(symbol)
                } else if is_module && self.is_inside(owner, class) && ty == self.this_type(class) {
                    ExprKind::This(class)
                } else if prefix == TypeId::NO_PREFIX {
                    ExprKind::Local(symbol)
                } else {
                    ExprKind::Field(Box::new(self.reify_path(prefix, owner, span)), symbol)
                }
            }
            _ => return Expr::error(span),
        };
        Expr::new(kind, ty, span)
    }

    /// The enclosing instance that a new instance of `class` needs, if it is a member class that is not static.
    pub fn reify_outer(self, class: TypeId, owner: SymbolId, span: Span) -> Option<Expr> {
        match *self.ty(self.dealias(class)) {
            Type::Named { prefix, .. } if prefix != TypeId::NO_PREFIX => Some(self.reify_path(prefix, owner, span)),
            _ => None,
        }
    }

    /// The expression that evaluates a predicate in the code of `owner`. Its lambdas get new parameters.
    pub fn reify(self, id: PredicateId, owner: SymbolId, span: Span) -> Expr {
        let predicate = self.predicate(id);
        let operand = |index: usize| Box::new(self.reify(predicate.operands[index], owner, span));
        let operands = |from: usize| predicate.operands[from..].iter().map(|&it| self.reify(it, owner, span)).collect();
        let call = |receiver, method, args| {
            ExprKind::Call(Box::new(Call { receiver, method, type_args: predicate.type_args.to_vec(), args }))
        };
        let kind = match predicate.form {
            Form::Value => return self.reify_path(predicate.ty, owner, span),
            Form::Field(field) => ExprKind::Field(operand(0), field),
            Form::Method(method) => call(Receiver::Value(*operand(0)), method, operands(1)),
            Form::Function(method) => call(Receiver::None, method, operands(0)),
            Form::New(constructor) => {
                let outer = self.reify_outer(predicate.ty, owner, span);
                ExprKind::New(Box::new(Instantiation { constructor, class: predicate.ty, outer, args: operands(0) }))
            }
            Form::Operation(operation) => ExprKind::Operation(operation, operands(0)),
            Form::If => ExprKind::If(operand(0), operand(1), operand(2)),
            Form::Lambda(ref params) => self.reify_lambda(id, params, owner, span),
            Form::ByName => ExprKind::ByName(operand(0)),
            Form::Varargs => ExprKind::Varargs { element: predicate.type_args[0], items: operands(0) },
            Form::InstanceOf => ExprKind::InstanceOf(operand(0), predicate.type_args[0]),
            Form::Cast => ExprKind::Cast(operand(0)),
            Form::ClassOf => ExprKind::ClassOf(predicate.type_args[0]),
        };
        Expr::new(kind, predicate.ty, span)
    }

    fn reify_lambda(self, id: PredicateId, params: &[SymbolId], owner: SymbolId, span: Span) -> ExprKind {
        let predicate = self.predicate(id);
        let renew = |(&param, &ty): (&SymbolId, &TypeId)| {
            self.new_value(self.symbol(param).name, owner, Flags::PARAM, ty, span)
        };
        let fresh: Vec<_> = params.iter().zip(&predicate.type_args).map(renew).collect();
        let body =
            self.substitute_predicate(predicate.operands[0], &Substitution::of(params, &self.references(&fresh)));
        let body = self.reify(body, owner, span);
        let method = self.function_apply(fresh.len()).expect("a lambda in a predicate is a function");
        ExprKind::Lambda(Box::new(Lambda { method, params: fresh, result: self.widen(body.ty), body }))
    }

    /// The message of the exception that a failed check of `ty` at `span` throws: what stands before and after the value.
    pub fn check_failure(self, ty: TypeId, span: Span) -> (String, String) {
        let place = (!span.is_none()).then(|| self.source(span.file));
        let place = place.map(|source| format!(" ({}:{})", source.file_name(), source.line(span.start)));
        (
            "refinement failed: ".to_owned(),
            format!(" is not a {}{}", self.show_refinements(ty), place.unwrap_or_default()),
        )
    }

    /// The type with the aliases that hide its outer predicates expanded.
    pub fn show_refinements(self, ty: TypeId) -> String {
        self.show(self.expose_refinements(ty))
    }

    fn expose_refinements(self, ty: TypeId) -> TypeId {
        let seen = self.dealias(ty);
        let expose = |part| self.expanding(|| self.expose_refinements(part)).unwrap_or(part);
        match *self.ty(seen) {
            Type::Refined { base, binder, predicate } => self.refined(expose(base), binder, predicate),
            Type::And(..) | Type::Or(..) => self.map_parts(seen, &mut |side| expose(side)),
            _ => ty,
        }
    }

    /// `FunctionN.apply`.
    pub fn function_apply(self, arity: usize) -> Option<SymbolId> {
        self.declared_in(self.function_class(arity)?, name!("apply"), Namespace::Terms).next()
    }
}
