//! Eta-expansion: a method that lacks arguments becomes a function (SLS 6.26.5).

use refc_frontend::ast;
use refc_ir::{
    Clause, Code, Diagnostic, Expr, ExprKind, Flags, Known, Receiver, Span, Stat, SymbolId, SymbolKind, Type, TypeId,
    element_name, name,
};

use super::Typer;
use super::apply::{Application, Callee};
use super::shapes::{Shape, is_function_literal};
use super::spine::{Arg, ArgList, Suffix, extent};

struct Expansion {
    callee: Callee,
    /// The parameters of the lambdas so far.
    params: Vec<SymbolId>,
    /// What is evaluated before the outermost lambda.
    stats: Vec<Stat>,
}

impl<'a> Typer<'a> {
    /// `method _`.
    pub(super) fn method_value(&mut self, tree: &'a ast::Expr, span: Span, expected: TypeId) -> Expr {
        let program = self.program;
        let nullary = program.function(&[], self.anything());
        let expected = if self.function_shape(expected).is_some() { expected } else { self.anything() };
        let value =
            self.attempt(|this| this.unadapted(tree, expected)).unwrap_or_else(|_| self.unadapted(tree, nullary));
        if is_function_literal(&value) || self.is_erroneous(value.ty) {
            return value;
        }
        self.error(
            Code::BadArguments,
            span,
            "only a method with parameters can be followed by `_`; write `() => …` for a function",
        )
    }

    pub(super) fn eta_expand(
        &mut self,
        callee: Callee,
        mut receiver: Receiver,
        spine: Vec<Suffix<'a>>,
        expected: TypeId,
    ) -> Expr {
        let mut stats = Vec::new();
        if let Receiver::Value(value) = &mut receiver {
            self.lift(value, &mut stats);
        }
        let mut expansion = Expansion { callee, params: Vec::new(), stats };
        let function = self.expand_clause(&mut expansion, receiver, spine, expected);
        self.after(expansion.stats, function)
    }

    /// One lambda for the next clause without arguments, around the rest.
    fn expand_clause(
        &mut self,
        expansion: &mut Expansion,
        receiver: Receiver,
        mut spine: Vec<Suffix<'a>>,
        expected: TypeId,
    ) -> Expr {
        let (program, callee) = (self.program, expansion.callee);
        let alignment = self.align(callee.signature, &spine);
        let span = extent(callee.span, &spine);
        let Some(Clause::Terms(_, declared)) = alignment.missing.map(|it| &program.clauses(callee.signature)[it])
        else {
            let call = self.apply_method(callee, None, &spine, &alignment, expected);
            return self.innermost_call(expansion, call, receiver, expected);
        };
        let shape = self.function_shape(expected);
        if let Some(extra) = spine.get(alignment.consumed) {
            let message = format!("`{}` takes no type arguments", self.callee_name(callee));
            let mut error = Diagnostic::error(Code::BadTypeArguments, extra.span(), message);
            if program.symbol(callee.symbol).name == name!("apply") {
                error = error.with_help("an element is selected with round brackets, as in `xs(0)`");
            }
            self.report(error);
            return Expr::error(extra.span());
        } else if declared.is_empty() && shape.as_ref().is_none_or(|it| !it.params.is_empty()) {
            let message = format!("`{}` must be called with `()`", self.callee_name(callee));
            return self.error(Code::BadArguments, span, message);
        }
        let shape = shape.filter(|it| self.can_be_met(it, declared)).unwrap_or_else(|| Shape::unknown(program));
        let params = self.eta_params(callee, declared, &shape, span);
        expansion.params.extend(&params);
        let args = self.eta_args(&params, declared, &shape, span);
        spine.push(Suffix::Args(ArgList::plain(args, span)));
        let body = self.expand_clause(expansion, receiver, spine, shape.result_for(program, &params));
        for untyped in params.iter().map(|&it| program.symbol(it)).filter(|it| it.completed_type().is_none()) {
            untyped.set_type(TypeId::ERROR);
        }
        self.close_lambda(params, body, &shape, span)
    }

    /// The call within all lambdas. The arguments that were written are evaluated once, outside them.
    fn innermost_call(
        &mut self,
        expansion: &mut Expansion,
        mut call: Application,
        receiver: Receiver,
        expected: TypeId,
    ) -> Expr {
        let Expansion { params, stats, .. } = expansion;
        let names_param = |arg: &Expr| {
            let mut found = false;
            arg.walk(&mut |it| found |= matches!(it.kind, ExprKind::Local(it) if params.contains(&it)));
            found
        };
        if call.between.is_empty() {
            let written = call.args.iter_mut().take_while(|it| !names_param(it));
            written.filter(|it| !matches!(it.kind, ExprKind::ByName(_))).for_each(|arg| self.lift(arg, stats));
        }
        let call = self.assemble(call, receiver);
        self.adapt(call, expected)
    }

    fn ends_repeated(&self, declared: &[SymbolId]) -> bool {
        declared.last().is_some_and(|&it| self.program.symbol(it).has(Flags::REPEATED))
    }

    /// Whether a function of one tuple is expected of a clause with a parameter for each element.
    fn is_tupled(&self, shape: &Shape, declared: &[SymbolId]) -> bool {
        matches!(shape.params[..], [only] if !self.ends_repeated(declared) && self.is_tuple_of(only, declared.len()))
    }

    /// Whether the clause can take what a function of this shape is given.
    fn can_be_met(&self, shape: &Shape, declared: &[SymbolId]) -> bool {
        let has_default = |&it: &SymbolId| self.program.symbol(it).has(Flags::HAS_DEFAULT);
        shape.params.len() == declared.len()
            || self.is_tupled(shape, declared)
            || self.ends_repeated(declared)
            || declared.get(shape.params.len()).is_some_and(has_default)
    }

    /// The lambda's parameters as arguments to the clause.
    fn eta_args(&mut self, params: &[SymbolId], declared: &[SymbolId], shape: &Shape, span: Span) -> Vec<Arg<'a>> {
        let program = self.program;
        if self.is_tupled(shape, declared) {
            let element =
                |index| Arg::typed(self.call_member(program.local(params[0], span), element_name(index), Vec::new()));
            return (0..declared.len()).map(element).collect();
        }
        let is_sequence = |param: SymbolId| {
            program
                .symbol(param)
                .completed_type()
                .is_none_or(|it| program.base_classes(it).contains(&program.known(Known::Seq)))
        };
        let may_spread = self.ends_repeated(declared) && params.len() == declared.len();
        let pass = |&param: &SymbolId| {
            let spread = may_spread && params.last() == Some(&param) && is_sequence(param);
            Arg { name: None, spread, tree: None, typed: None, eta_param: Some(param), span }
        };
        params.iter().map(pass).collect()
    }

    /// The parameters of the lambda. Those whose types the context leaves open take the method's.
    fn eta_params(&mut self, callee: Callee, declared: &[SymbolId], shape: &Shape, span: Span) -> Vec<SymbolId> {
        let program = self.program;
        let is_generic = program.all_type_params(callee.signature).next().is_some();
        let mut params = Vec::new();
        for index in 0..if shape.is_known { shape.params.len() } else { declared.len() } {
            let original = program.symbol(declared[index.min(declared.len() - 1)]);
            let param = program.new_symbol(
                original.name,
                SymbolKind::Value,
                self.owner(),
                Flags::PARAM | Flags::SYNTHETIC,
                span,
            );
            let wanted = shape.param_for(program, &params, index);
            let is_settled = |this: &mut Self, ty| match is_generic || shape.params.len() != declared.len() {
                true => !this.types().is_unconstrained(ty),
                false => !this.types().is_unsolved_variable(ty) && !this.types().is_unconstrained(ty),
            };
            let wanted = wanted.filter(|&it| matches!(program.ty(it), Type::ByName(_)) || is_settled(self, it));
            match wanted.map(|it| (it, program.ty(it))) {
                Some((_, &Type::ByName(ty))) => {
                    program.symbol(param).add_flags(Flags::BY_NAME);
                    program.symbol(param).set_type(ty);
                }
                Some((ty, _)) => program.symbol(param).set_type(self.types().solve_parameter(ty, shape.result)),
                None if original.has(Flags::REPEATED)
                    && !original.has(Flags::JAVA)
                    && !program.contains(program.type_of(declared[index]), refc_ir::Contents::LOCAL_TYPE) =>
                {
                    program
                        .symbol(param)
                        .set_type(program.applied(Known::Seq, program.type_args(program.type_of(declared[index]))));
                }
                None if !shape.is_known => program.symbol(param).add_flags(original.flags() & Flags::BY_NAME),
                None => {}
            }
            params.push(param);
        }
        params
    }
}
