//! `{ case … }` as a function or a partial function (SLS 8.5).

use refc_frontend::ast;
use refc_ir::{
    Case, Code, Constant, Expr, ExprKind, Flags, Known, MatchOrigin, Pattern, PatternKind, Span, SymbolId, Type,
    TypeId, name,
};

use super::Typer;
use super::shapes::Shape;
use super::spine::Suffix;

impl<'a> Typer<'a> {
    /// `{ case … }`.
    pub(super) fn case_function(
        &mut self,
        cases: &'a [ast::Case],
        origin: MatchOrigin,
        span: Span,
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let shape = if expected == TypeId::ERROR {
            Some(Shape::of(vec![expected], expected))
        } else {
            self.function_shape(expected)
        };
        let Some(shape) = shape.filter(|it| !it.params.is_empty() && !self.expects_nothing(it.params[0])) else {
            return self.error(
                Code::MissingType,
                span,
                "the parameter type of this `case` function cannot be inferred here",
            );
        };
        let mut params = Vec::new();
        for index in 0..shape.params.len() {
            let wanted = shape.param_for(program, &params, index).unwrap_or(program.any());
            let ty = self.types().solve_parameter(wanted, shape.result);
            params.push(program.new_value(
                name!("$input"),
                self.owner(),
                Flags::PARAM | Flags::SYNTHETIC,
                ty,
                Span { end: span.start, ..span },
            ));
        }
        if shape.is_partial {
            return self.partial_function(params[0], None, cases, &shape, span);
        }
        let scrutinee = match params[..] {
            [only] => program.local(only, span),
            _ => self.tuple(
                params.iter().map(|&it| super::spine::Arg::typed(program.local(it, span))).collect(),
                span,
                self.anything(),
            ),
        };
        let body = self.match_on(scrutinee, cases, origin, span, shape.result_for(program, &params));
        self.close_lambda(params, body, &shape, span)
    }

    pub(super) fn partial_function(
        &mut self,
        param: SymbolId,
        scrutinee: Option<&'a ast::Expr>,
        cases: &'a [ast::Case],
        shape: &Shape,
        span: Span,
    ) -> Expr {
        let scrutinee = scrutinee.map_or(self.program.local(param, span), |it| self.inferred(it));
        let input = self.types().solve_all(scrutinee.ty, crate::subtyping::Direction::Below);
        let mut cases: Vec<_> = cases.iter().map(|case| self.typed_case(case, input, shape.result)).collect();
        self.settle_literals(&mut cases.iter_mut().map(|case| &mut case.body).collect::<Vec<_>>(), shape.result);
        self.partial_literal(param, scrutinee, cases, shape, span)
    }

    /// `new PartialLiteral((input, isProbe) => input match { case … => if isProbe then () else …; case _ => NoMatch })`.
    pub(super) fn partial_literal(
        &mut self,
        param: SymbolId,
        scrutinee: Expr,
        mut cases: Vec<Case>,
        shape: &Shape,
        span: Span,
    ) -> Expr {
        let program = self.program;
        let result = match program.ty(shape.result) {
            Type::Wildcard { .. } => {
                cases.iter().fold(program.nothing(), |all, case| self.types().join(all, case.body.ty))
            }
            _ => shape.result,
        };
        let probe =
            program.new_value(name!("$probe"), self.owner(), Flags::PARAM | Flags::SYNTHETIC, program.boolean(), span);
        for case in &mut cases {
            let body = std::mem::replace(&mut case.body, Expr::error(span));
            let (at, unit) = (body.span, program.literal(Constant::Unit, body.span));
            case.body = Expr::new(
                ExprKind::If(Box::new(program.local(probe, at)), Box::new(unit), Box::new(body)),
                program.any(),
                at,
            );
        }
        let miss = program.reify_path(program.singleton(program.known(Known::NoMatch)), self.owner(), span);
        cases.push(Case { pattern: Pattern { kind: PatternKind::Wildcard, span }, guard: None, body: miss });
        let body = Expr::new(
            ExprKind::Match { scrutinee: Box::new(scrutinee), cases, origin: MatchOrigin::Unchecked },
            program.any(),
            span,
        );
        let lambda = self.close_lambda(vec![param, probe], body, &Shape::of(Vec::new(), program.any()), span);
        let args = [program.type_of(param), self.open_outward_type(result)];
        let instance = self.instantiate(
            program.applied(Known::PartialLiteral, &args),
            &[Suffix::values([lambda], span)],
            span,
            self.anything(),
        );
        Expr::new(ExprKind::Ascribe(Box::new(instance)), program.applied(Known::PartialFunction, &args), span)
    }
}
