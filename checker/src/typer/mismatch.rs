//! The error for a value of the wrong type, with a hint at its usual cause.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Known, TypeId};

use super::Typer;

impl Typer<'_> {
    pub(super) fn mismatch(&mut self, expr: Expr, expected: TypeId) -> Expr {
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
            ExprKind::Assign(..) if expected == program.boolean() => "this is an assignment; to compare, write `==`",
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
}
