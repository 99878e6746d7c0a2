//! What an expected type asks of a function literal: a function type, or one with a single abstract method (SLS 6.26.2).

use refc_ir::{
    Clause, ClauseKind, Contents, Expr, ExprKind, Flags, Known, Lambda, Program, Substitution, SymbolId, Type, TypeId,
    Types,
};

use super::Typer;

/// What an expected type asks of a function literal.
#[derive(Clone)]
pub struct Shape {
    pub is_known: bool,
    pub params: Vec<TypeId>,
    pub result: TypeId,
    /// The symbols by which the parameter types and the result name the parameters.
    pub binders: Vec<SymbolId>,
    /// The type and the abstract method, if it is not a function type.
    pub interface: Option<(TypeId, SymbolId)>,
    pub is_partial: bool,
}

impl Shape {
    pub fn unknown(program: Program) -> Shape {
        Shape { is_known: false, ..Shape::of(Vec::new(), program.unbounded()) }
    }

    pub fn of(params: Vec<TypeId>, result: TypeId) -> Shape {
        Shape { is_known: true, params, result, binders: Vec::new(), interface: None, is_partial: false }
    }

    /// The type of a parameter, given those before it.
    pub fn param_for(&self, program: Program, earlier: &[SymbolId], index: usize) -> Option<TypeId> {
        let ty = program
            .substitute(*self.params.get(index)?, &Substitution::of(&self.binders, &program.references(earlier)));
        match *program.ty(ty) {
            Type::Wildcard { lower, .. } if lower != program.nothing() => Some(lower),
            Type::Wildcard { upper, .. } => (upper != program.any()).then_some(upper),
            _ => Some(ty),
        }
    }

    pub fn result_for(&self, program: Program, params: &[SymbolId]) -> TypeId {
        program.substitute(self.result, &Substitution::of(&self.binders, &program.references(params)))
    }
}

/// The instance of a class that a lambda makes where `ty` is expected: each wildcard becomes one of its bounds.
fn without_wildcards(program: Program, ty: TypeId) -> TypeId {
    let Type::Named { prefix, symbol, ref args } = *program.ty(ty) else { return ty };
    let params = program.type_params(symbol);
    let choose = |(&param, &arg): (&SymbolId, &TypeId)| {
        let declared = program.substitute(program.param_bounds(param).1, &Substitution::of(params, args));
        match program.wildcard_bounds(arg) {
            (lower, upper) if lower != program.nothing() || lower == upper => lower,
            (_, upper)
                if upper == program.any()
                    && !program.symbol(symbol).has(Flags::JAVA)
                    && !program.contains(declared, Contents::WILDCARD) =>
            {
                declared
            }
            (_, upper) => upper,
        }
    };
    program.named(prefix, symbol, &params.iter().zip(args).map(choose).collect::<Types>())
}

/// Whether the expression is a lambda, perhaps after the statements that eta-expansion puts first.
pub fn is_function_literal(expr: &Expr) -> bool {
    let last = if let ExprKind::Block(_, result) = &expr.kind { result } else { expr };
    matches!(last.kind, ExprKind::Lambda(_))
}

impl<'a> Typer<'a> {
    pub(super) fn function_shape(&mut self, expected: TypeId) -> Option<Shape> {
        let program = self.program;
        let ty = program.dealias(program.unrefined(self.types().upper_estimate(expected)));
        match *program.ty(ty) {
            Type::Or(left, right) | Type::And(left, right) => {
                self.function_shape(left).or_else(|| self.function_shape(right))
            }
            Type::ContextFunction(function) | Type::Wildcard { upper: function, .. } => self.function_shape(function),
            Type::Member { parent, name, lower, upper } => {
                let (low, high) = program.member_bounds(parent, parent, name, &[])?;
                let is_within = self.is_subtype(low, lower) && self.is_subtype(upper, high);
                self.interface_shape(ty, program.class_of(parent).filter(|_| is_within)?)
            }
            Type::DependentFunction { ref params, function } => {
                Some(Shape { binders: params.to_vec(), ..self.function_shape(function)? })
            }
            Type::Named { symbol, ref args, .. } if program.is(symbol, Known::PartialFunction) && args.len() == 2 => {
                Some(Shape { is_partial: true, ..Shape::of(vec![args[0]], args[1]) })
            }
            Type::Named { symbol, .. } if program.symbol(symbol).is_class() => match program.function_parts(ty) {
                Some((params, result)) => Some(Shape::of(params.to_vec(), result)),
                None => self.interface_shape(ty, symbol),
            },
            _ => None,
        }
    }

    /// The shape of a type with a single abstract method.
    fn interface_shape(&mut self, ty: TypeId, class: SymbolId) -> Option<Shape> {
        let program = self.program;
        let method = self.single_abstract_method(class)?;
        let ty = without_wildcards(program, ty);
        let substitution = program.seen_from(ty, method);
        let binders: Vec<_> = program.params(method).collect();
        let seen = |symbol| {
            let ty = program.substitute(program.type_of(symbol), &substitution);
            if program.symbol(symbol).has(Flags::BY_NAME) { program.intern(Type::ByName(ty)) } else { ty }
        };
        Some(Shape {
            interface: Some((ty, method)),
            binders: binders.clone(),
            ..Shape::of(binders.into_iter().map(seen).collect(), seen(method))
        })
    }

    fn single_abstract_method(&self, class: SymbolId) -> Option<SymbolId> {
        let program = self.program;
        let data = program.symbol(class);
        if !data.has(Flags::TRAIT | Flags::ABSTRACT)
            || data.has(Flags::SEALED | Flags::FINAL)
            || data.known.is_some_and(Known::is_intrinsic_class)
        {
            return None;
        }
        self.checker.memo.single_methods.get_or(program, class, || self.find_single_abstract_method(class))
    }

    fn find_single_abstract_method(&self, class: SymbolId) -> Option<SymbolId> {
        let program = self.program;
        let data = program.symbol(class);
        let takes_nothing = |class| {
            program.symbol(class).flags().contains(Flags::JAVA | Flags::TRAIT)
                || program
                    .constructors(class)
                    .any(|it| program.params(it).all(|param| program.symbol(param).has(Flags::REPEATED)))
        };
        let stands_alone = data.has(Flags::JAVA)
            || program.base_classes(program.type_of(class)).iter().all(|&base| program.derives_from(class, base));
        let superclass = program.superclass(class).filter(|&it| data.has(Flags::TRAIT) && !program.is(it, Known::Any));
        let needs_no_arguments = stands_alone && takes_nothing(class) && superclass.is_none_or(takes_nothing);
        let is_plain = |&method: &SymbolId| {
            let clauses = program.clauses(method);
            program.symbol(method).is_method()
                && matches!(clauses, [Clause::Terms(ClauseKind::Plain, _)])
                && !program.is_context_function(program.type_of(method))
        };
        match program.abstract_members(class)[..] {
            [method] if needs_no_arguments => Some(method).filter(is_plain),
            _ => None,
        }
    }

    /// A lambda as an instance of a type with a single abstract method, if it is a lambda and fits.
    pub(super) fn as_interface(&mut self, expr: Expr, expected: TypeId) -> Result<Expr, Box<Expr>> {
        let program = self.program;
        let shape = if matches!(expr.kind, ExprKind::Lambda(_)) { self.function_shape(expected) } else { None };
        let Some((shape, (ty, method))) = shape.and_then(|it| it.interface.map(|interface| (it, interface))) else {
            return Err(Box::new(expr));
        };
        let function = self.dependent_function(&shape.binders, &shape.params, shape.result);
        if !self.is_subtype(expr.ty, function) && !self.is_erroneous(expr.ty) {
            return Err(Box::new(expr));
        }
        let ExprKind::Lambda(lambda) = expr.kind else { unreachable!("the expression is a lambda") };
        let result = shape.result_for(program, &lambda.params);
        Ok(Expr::new(ExprKind::Lambda(Box::new(Lambda { method, result, ..*lambda })), ty, expr.span))
    }

    /// Whether a typed function literal could be an instance of the interface `formal`.
    pub(super) fn fits_interface(&mut self, expr: &Expr, formal: TypeId, may_discard: bool) -> bool {
        let program = self.program;
        let Some(shape) = is_function_literal(expr).then(|| self.function_shape(formal)).flatten() else {
            return false;
        };
        let result = if may_discard && program.is_class(shape.result, Known::Unit) {
            program.any()
        } else {
            program.unrefined(shape.result)
        };
        let own = program.function_parts(expr.ty).map_or(result, |it| it.1);
        let result = if self
            .explore(|this| this.is_compatible(own, result, super::overloads::DIRECT) && !this.is_subtype(own, result))
        {
            own
        } else {
            result
        };
        self.is_base_subtype(expr.ty, program.function(&shape.params, result))
    }
}
