//! Eta-expansion: a method that lacks arguments becomes a function (SLS 6.26.5).

use refc_frontend::ast;
use refc_ir::{Clause, Code, Expr, ExprKind, Flags, Known, Receiver, Span, Stat, SymbolId, SymbolKind, Type, TypeId};

use super::Typer;
use super::apply::Callee;
use super::shapes::Shape;
use super::spine::{Arg, ArgList, Suffix, extent};

impl<'a> Typer<'a> {
    /// `method _`.
    pub(super) fn method_value(&mut self, tree: &'a ast::Expr, span: Span, expected: TypeId) -> Expr {
        let program = self.program;
        let nullary = program.function(&[], self.anything());
        let expected = if self.function_shape(expected).is_some() { expected } else { self.anything() };
        let value =
            self.attempt(|this| this.unadapted(tree, expected)).unwrap_or_else(|_| self.unadapted(tree, nullary));
        let is_function = matches!(&value.kind, ExprKind::Lambda(_))
            || matches!(&value.kind, ExprKind::Block(_, it) if matches!(it.kind, ExprKind::Lambda(_)));
        if is_function || self.is_erroneous(value.ty) {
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
        let function = self.expand_clause(callee, receiver, spine, expected, &mut Vec::new(), &mut stats);
        self.after(stats, function)
    }

    /// One lambda for the next clause without arguments, around the rest. The arguments that were given go to `stats`.
    fn expand_clause(
        &mut self,
        callee: Callee,
        receiver: Receiver,
        mut spine: Vec<Suffix<'a>>,
        expected: TypeId,
        bound: &mut Vec<SymbolId>,
        stats: &mut Vec<Stat>,
    ) -> Expr {
        let program = self.program;
        let alignment = self.align(callee.signature, &spine);
        let span = extent(callee.span, &spine);
        let Some(Clause::Terms(_, declared)) = alignment.missing.map(|it| &program.clauses(callee.signature)[it])
        else {
            let mut call = self.apply_method(callee, None, &spine, &alignment, expected);
            let is_bound = |arg: &Expr| {
                let mut found = false;
                arg.walk(&mut |it| found |= matches!(it.kind, ExprKind::Local(it) if bound.contains(&it)));
                found
            };
            if call.between.is_empty() {
                let given = call.args.iter_mut().take_while(|it| !is_bound(it));
                given.filter(|it| !matches!(it.kind, ExprKind::ByName(_))).for_each(|arg| self.lift(arg, stats));
            }
            let call = self.assemble(call, receiver);
            return self.adapt(call, expected);
        };
        let shape = self.function_shape(expected);
        if let Some(extra) = spine.get(alignment.consumed) {
            return self.error(
                Code::BadTypeArguments,
                extra.span(),
                format!("`{}` takes no type arguments", self.callee_name(callee)),
            );
        } else if declared.is_empty() && shape.as_ref().is_none_or(|it| !it.params.is_empty()) {
            return self.error(
                Code::BadArguments,
                span,
                format!("`{}` must be called with `()`", self.callee_name(callee)),
            );
        }
        let is_repeated = declared.last().is_some_and(|&it| program.symbol(it).has(Flags::REPEATED));
        let is_tupled = shape.as_ref().is_some_and(|it| {
            it.params.len() == 1 && declared.len() > 1 && !is_repeated && self.is_tuple_of(it.params[0], declared.len())
        });
        let may_differ = |shape: &Shape| {
            is_tupled
                || is_repeated
                || (shape.params.len() < declared.len()
                    && program.symbol(declared[shape.params.len()]).has(Flags::HAS_DEFAULT))
        };
        let shape = shape
            .filter(|it| it.params.len() == declared.len() || may_differ(it))
            .unwrap_or_else(|| Shape::unknown(program));
        let params = self.eta_params(callee, declared, &shape, span);
        bound.extend(&params);
        let pass = |(index, &param): (usize, &SymbolId)| {
            let is_sequence = || {
                program
                    .symbol(param)
                    .completed_type()
                    .is_none_or(|it| program.base_classes(it).contains(&program.known(Known::Seq)))
            };
            let spread = is_repeated && index + 1 == declared.len() && params.len() == declared.len() && is_sequence();
            Arg { name: None, spread, tree: None, typed: None, eta_param: Some(param), span }
        };
        let args = match is_tupled {
            true => (1..=declared.len())
                .map(|n| {
                    Arg::typed(self.call_member(
                        program.local(params[0], span),
                        refc_ir::Name::new(&format!("_{n}")),
                        Vec::new(),
                    ))
                })
                .collect(),
            false => params.iter().enumerate().map(pass).collect(),
        };
        spine.push(Suffix::Args(ArgList::plain(args, span)));
        let result = shape.result_for(program, &params);
        let body = self.expand_clause(callee, receiver, spine, result, bound, stats);
        params
            .iter()
            .filter(|&&it| program.symbol(it).completed_type().is_none())
            .for_each(|&it| program.symbol(it).set_type(TypeId::ERROR));
        self.close_lambda(params, body, &shape, span)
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
