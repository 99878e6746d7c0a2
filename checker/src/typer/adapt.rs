//! Making an expression fit the type that is expected of it (SLS 6.26), and recording what must be proved for that.

use refc_ir::{Constant, Expr, ExprKind, Flags, Goal, Known, Stat, Type, TypeId, name};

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
}
