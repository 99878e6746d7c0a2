//! Making an expression fit the type that is expected of it (SLS 6.26), and recording what must be proved for that.

use refc_ir::{Code, Constant, Diagnostic, Expr, ExprKind, Flags, Goal, Known, Stat, Type, TypeId, name};

use super::Typer;
use crate::subtyping::Predicates;

impl Typer<'_> {
    pub(super) fn adapt(&mut self, expr: Expr, expected: TypeId) -> Expr {
        let program = self.program;
        if expr.ty == expected {
            return expr;
        }
        let expr = match program.ty(program.dealias(expected)) {
            Type::ContextFunction(_) => expr,
            _ => self.supply_context(expr),
        };
        let expr = self.widen_enum_case(expr, expected);
        if self.expects_nothing(expected) {
            return expr;
        }
        // A variable with a refined bound is given a value that has been shown to meet it.
        let expr = match self.types().refined_bound(expected) {
            Some(bound) => self.fit(expr, bound).unwrap_or_else(|unfit| *unfit),
            None => expr,
        };
        self.fit(expr, expected).unwrap_or_else(|unfit| self.mismatch(*unfit, expected))
    }

    /// The expression at the expected type, converted if need be, or else as it was.
    fn fit(&mut self, expr: Expr, expected: TypeId) -> Result<Expr, Box<Expr>> {
        let program = self.program;
        if let ExprKind::Check(value) = expr.kind {
            return self.checked(*value, expr.span, expected);
        }
        let expr = match self.conform(expr, expected) {
            Ok(expr) => return Ok(expr),
            Err(unfit) => *unfit,
        };
        let base = program.unrefined(expected);
        let converted = self.convert(expr, base)?;
        self.conform(converted, expected)
    }

    /// `value.runtimeChecked`, which tests what the expected type adds to its base.
    fn checked(&mut self, value: Expr, span: refc_ir::Span, expected: TypeId) -> Result<Expr, Box<Expr>> {
        let program = self.program;
        let value = self.fit(value, program.unrefined(expected))?;
        let ty = if program.is_refined(expected) { expected } else { value.ty };
        Ok(if program.is_refined(expected) { Expr::new(ExprKind::Check(Box::new(value)), ty, span) } else { value })
    }

    /// `T-Sub`: the expression if its type conforms, with an obligation for the predicates.
    pub(super) fn conform(&mut self, expr: Expr, expected: TypeId) -> Result<Expr, Box<Expr>> {
        let mut subtyper = self.subtyper(Predicates::Defer);
        if !subtyper.admits_value(expr.ty, expected) {
            return Err(Box::new(expr));
        }
        let goals = std::mem::take(&mut subtyper.goals);
        Ok(self.with_goals(expr, goals, expected))
    }

    fn with_goals(&self, expr: Expr, goals: Vec<Goal>, ty: TypeId) -> Expr {
        if goals.is_empty() {
            return expr;
        }
        let span = expr.span;
        let obligation = self.program.new_obligation(goals, self.checker.mode_at(span));
        Expr::new(ExprKind::Prove(Box::new(expr), obligation), ty, span)
    }

    /// Subtyping that leaves nothing to prove.
    pub(super) fn is_plainly_subtype(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let mut subtyper = self.subtyper(Predicates::Defer);
        subtyper.is_subtype(sub, sup) && subtyper.goals.is_empty()
    }

    /// `T-Self`: the type of the expression, as precise as the solver can use.
    pub(super) fn selfified(&mut self, expr: &Expr) -> TypeId {
        if self.is_singleton(expr.ty) {
            return expr.ty;
        }
        let skolem = self.program.new_value(name!("$skolem"), self.owner(), Flags::SKOLEM, expr.ty, expr.span);
        self.note_definition(skolem, expr);
        self.program.singleton(skolem)
    }

    /// Whether the lexical facts show that the value has the type.
    pub(super) fn is_known_to_have(&mut self, expr: &Expr, ty: TypeId) -> bool {
        self.explore(|this| {
            this.types().solve_all(expr.ty, crate::subtyping::Direction::Below);
            let precise = this.selfified(expr);
            this.is_subtype(precise, ty)
        })
    }

    /// The conversions: of numbers, to `Unit`, of a lambda to its interface, and the implicit ones.
    fn convert(&mut self, expr: Expr, expected: TypeId) -> Result<Expr, Box<Expr>> {
        let program = self.program;
        let target = self.types().upper_estimate(expected);
        if program.is_class(target, Known::Unit) {
            let unit = program.literal(Constant::Unit, expr.span);
            return Ok(Expr { ty: program.unit(), ..self.after(vec![Stat::Expr(expr)], unit) });
        }
        self.types().solve_head(expr.ty);
        if let Some(to) = self.numeric_target(&expr, target) {
            return Ok(self.converted(expr, to));
        }
        let expr = match self.as_interface(expr, target) {
            Ok(lambda) => return Ok(lambda),
            Err(unfit) => *unfit,
        };
        self.apply_conversion(expr, expected)
    }

    /// An enum case that is applied has the type of its enum, unless more is expected of it.
    fn widen_enum_case(&mut self, expr: Expr, expected: TypeId) -> Expr {
        let program = self.program;
        let ExprKind::Call(call) = &expr.kind else { return expr };
        let is_creator =
            program.symbol(call.method).is_case_method() && program.symbol(call.method).name != name!("unapply");
        let is_case = |it: &refc_ir::SymbolId| program.symbol(*it).is_enum_case();
        let Some(class) = is_creator.then(|| program.class_of(program.type_of(call.method))).flatten().filter(is_case)
        else {
            return expr;
        };
        let parents = program
            .parent_classes(class)
            .filter(|&it| !matches!(program.symbol(it).known, Some(Known::Product | Known::Serializable)));
        let widened = parents.filter_map(|it| program.base_type(expr.ty, it)).reduce(|all, it| program.and(all, it));
        match widened
            .filter(|&it| !program.is_refined(expected) && self.explore(|this| this.is_base_subtype(it, expected)))
        {
            Some(ty) => {
                let span = expr.span;
                Expr::new(ExprKind::Ascribe(Box::new(expr)), ty, span)
            }
            None => expr,
        }
    }

    /// The usual cause of a mismatch of this shape.
    fn mismatch_hint(&mut self, expr: &Expr, expected: TypeId) -> Option<&'static str> {
        let program = self.program;
        let is_unit = program.is_class(program.widen(expr.ty), Known::Unit);
        let content = program
            .base_type(expr.ty, program.known(Known::Option))
            .and_then(|it| program.type_args(it).first().copied());
        let is_object = program.class_of(expected).is_some_and(|it| program.symbol(it).has(Flags::MODULE));
        Some(match &expr.kind {
            ExprKind::If(_, _, otherwise) if is_unit && otherwise.span == expr.span => {
                "an `if` without an `else` has no value"
            }
            ExprKind::Call(_) if is_unit && program.text(expr.span).is_some_and(|it| it.starts_with("for")) => {
                "a `for` has a value only with `yield`"
            }
            ExprKind::Lambda(lambda) if lambda.params.iter().any(|&it| program.symbol(it).span == expr.span) => {
                "this method has not been given its arguments"
            }
            _ if content.is_some_and(|it| {
                it != program.nothing() && self.explore(|this| this.is_base_subtype(it, expected))
            }) =>
            {
                "the `Option` may be empty: use `getOrElse`, or match on it"
            }
            _ if is_object && program.contains(expected, refc_ir::Contents::VARIABLE) => {
                "the type was inferred from an earlier argument; give that one a type, as in `List.empty[Int]`"
            }
            _ if program
                .primitive(expr.ty)
                .zip(program.primitive(expected))
                .is_some_and(|(from, to)| to.widens_to(from)) =>
            {
                "a number is never narrowed silently: convert it, as with `.toInt`"
            }
            _ => return None,
        })
    }

    fn mismatch(&mut self, expr: Expr, expected: TypeId) -> Expr {
        let program = self.program;
        if !self.is_erroneous(expr.ty) && !self.is_erroneous(expected) {
            let wanted = self.types().upper_estimate(expected);
            let is_precise = self.is_singleton(wanted);
            let (found, wanted) =
                (self.show(if is_precise { expr.ty } else { program.widen(expr.ty) }), self.show(wanted));
            let error =
                Diagnostic::error(Code::TypeMismatch, expr.span, format!("expected `{wanted}`, but found `{found}`"));
            let hint = if found == wanted {
                Some("these are two different types of the same name")
            } else {
                self.mismatch_hint(&expr, expected)
            };
            self.report(hint.into_iter().fold(error, Diagnostic::with_help));
        }
        Expr::error(expr.span)
    }
}
