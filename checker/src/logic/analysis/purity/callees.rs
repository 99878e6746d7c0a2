//! The purity of calls: which code may run, and what it does with its arguments.

use refc_ir::{Call, Expr, ExprKind, Flags, Instantiation, Known, Receiver, Span, SymbolId, TypeId};

use super::exceptions::assigns;
use super::{Analysis, Effect, Outcome};

/// Whether objects made in the operands of a call are the analysed code's own. They are not where the operands are
/// evaluated apart from the call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ownership {
    Tracked,
    Ignored,
}

impl Analysis<'_> {
    pub fn instantiation(&mut self, it: &Instantiation, expr: &Expr) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let class = program.symbol(it.constructor).owner;
        self.children(expr)?;
        let is_new = matches!(expr.kind, ExprKind::New(_));
        if is_new && !logic.is_structural(class) && !logic.nature(it.class).is_plain() {
            self.allocates(expr.span, &format!("`{}`", program.show(it.class)));
        }
        if logic.is_standard(class) && (logic.is_structural(class) || logic.is_self_contained(class) || !is_new) {
            return if is_new && !logic.is_structural(class) {
                self.library_arguments(it.constructor, &it.args)
            } else {
                Ok(())
            };
        }
        let site = self.site.filter(|_| !is_new).unwrap_or(class);
        self.run(it.constructor, site, &it.args, &[it.class], expr.span)
    }

    pub fn call(&mut self, call: &Call, expr: &Expr) -> Outcome {
        let logic = self.logic;
        if matches!(logic.program.symbol(call.method).known, Some(Known::Require | Known::Assert | Known::Assume))
            && !call.args.iter().skip(1).any(assigns)
        {
            self.exception_arguments(call.args.get(1..).unwrap_or_default());
            return call.args.first().map_or(Ok(()), |condition| self.expr(condition));
        }
        self.invocation(call, expr.ty, expr.span, Ownership::Tracked)?;
        if let Receiver::Value(receiver) = &call.receiver {
            self.expr(receiver)?;
        }
        // A closure that a pure callee has run cannot come back in a result that is plain data.
        let is_plain = logic.nature(expr.ty).is_plain();
        let is_closure = |arg: &Expr| matches!(arg.unwrapped().kind, ExprKind::Lambda(_) | ExprKind::ByName(_));
        // The callee may run one just for the message of an exception, which its summary leaves out.
        call.args.iter().filter(|arg| is_closure(arg) && assigns(arg)).try_for_each(|arg| self.behaviour(arg))?;
        call.args.iter().filter(|arg| !(is_plain && is_closure(arg))).try_for_each(|arg| self.expr(arg))
    }

    /// Checks what the callee does, apart from evaluating the operands.
    pub fn invocation(&mut self, call: &Call, ty: TypeId, span: Span, ownership: Ownership) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let method = call.method;
        let receiver = match &call.receiver {
            Receiver::Value(receiver) => receiver,
            Receiver::None if self.own.contains(&method) => return self.own_method(call),
            Receiver::None => return self.run(method, method, &call.args, &call.type_args, span),
            Receiver::Super { class, .. } => return self.super_call(call, *class, span),
        };
        if logic.is_behaviour(receiver.ty) {
            self.behaviour(receiver)?;
            return call.args.iter().filter(|it| logic.is_behaviour(it.ty)).try_for_each(|it| self.behaviour(it));
        } else if logic.is_wrapper(method) || logic.is_big_int(receiver.ty) && logic.is_big_int_operator(method) {
            return Ok(());
        }
        let site = match (&receiver.unwrapped().kind, self.site) {
            (&ExprKind::This(class), Some(site)) if program.derives_from(site, class) => site,
            _ => logic.site(receiver.ty, method),
        };
        match logic.is_standard(site).then(|| self.library_call(call, receiver, site, ty, ownership)).flatten() {
            Some(outcome) => outcome.map_err(|effect| effect.after(span, format!("calls `{}`", self.name(method)))),
            None => self.dispatched_call(call, receiver.ty, site, span),
        }
    }

    /// In a trait, the next implementation depends on the class that mixes it in.
    fn super_call(&mut self, call: &Call, from: SymbolId, span: Span) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let site = self.site.unwrap_or(from);
        let instances = if program.symbol(from).has(Flags::TRAIT) { logic.family(from) } else { Some(vec![from]) };
        let targets =
            instances.into_iter().flatten().filter_map(|it| program.super_implementation(it, from, call.method));
        targets.chain([call.method]).try_for_each(|it| self.run(it, site, &call.args, &call.type_args, span))
    }

    /// Checks all that may implement the method on an instance of `site`.
    fn dispatched_call(&mut self, call: &Call, receiver: TypeId, site: SymbolId, span: Span) -> Outcome {
        let (logic, program, method) = (self.logic, self.logic.program, call.method);
        let types = [&call.type_args[..], &[receiver]].concat();
        let is_promised = || {
            logic.is_promised_pure(method)
                || (logic.world().is_none() && !logic.is_standard(method) && logic.is_named(method))
        };
        let implementations = match logic.implementations(site, method) {
            Some(all) => all,
            None if is_promised() => {
                self.every_behaviour(method, &call.args)?;
                self.compiled_overrides(site, method)
            }
            None if program.symbol(method).has(Flags::JAVA) => vec![method],
            None => {
                let what = format!("calls `{}`, which a class that is not known here may override", self.name(method));
                return Err(Effect::new(span, what));
            }
        };
        for implementation in implementations {
            let owner = program.symbol(implementation).owner;
            let site = if program.derives_from(site, owner) { site } else { owner };
            self.run(implementation, site, &call.args, &types, span)?;
        }
        for lambda in logic.implementing_lambdas(method) {
            if let Some(effect) = logic.effect_of(&lambda.body) {
                return Err(effect.after(span, format!("calls `{}`, which a lambda implements", self.name(method))));
            }
        }
        Ok(())
    }

    fn compiled_overrides(&self, site: SymbolId, method: SymbolId) -> Vec<SymbolId> {
        let logic = self.logic;
        let all = logic.compiled_descendants(site).iter().filter_map(|&it| logic.program.implementation(it, method));
        all.filter(|&it| !logic.is_external(it)).collect()
    }

    /// A call of a local method that the analysed code defines, and that may touch its variables.
    fn own_method(&mut self, call: &Call) -> Outcome {
        let program = self.logic.program;
        self.every_behaviour(call.method, &call.args)?;
        if self.visited.insert(call.method)
            && let Some(body) = self.logic.body(call.method)
        {
            self.own.extend(program.params(call.method));
            self.expr(body)?;
        }
        Ok(())
    }

    pub fn every_behaviour(&mut self, method: SymbolId, args: &[Expr]) -> Outcome {
        let logic = self.logic;
        let mut invocable = logic.program.params(method).zip(args).filter(|&(param, _)| logic.is_invocable(param));
        invocable.try_for_each(|(_, arg)| self.behaviour(arg))
    }

    /// Adds what one implementation does with these arguments. `types` instantiate its type parameters.
    fn run(&mut self, method: SymbolId, site: SymbolId, args: &[Expr], types: &[TypeId], span: Span) -> Outcome {
        let program = self.logic.program;
        let summary = self.logic.summary(method, site);
        self.summary.exceptions |= summary.exceptions;
        let step = || format!("calls `{}`", self.name(method));
        if let Some(effect) = &summary.effect {
            return Err(effect.clone().after(span, step()));
        }

        if let Some(allocation) = summary.allocation.as_ref().filter(|_| self.summary.allocation.is_none())
            && (program.symbol(method).has(Flags::CONSTRUCTOR)
                || !self.logic.nature(program.type_of(method)).is_plain())
        {
            self.summary.allocation = Some(allocation.clone().after(span, step()));
        }
        if program.symbol(method).has(Flags::JAVA) {
            return self.java_call(method, args, span);
        }
        for &(param, at) in &summary.invoked {
            match program.params(method).position(|it| it == param).and_then(|index| args.get(index)) {
                Some(arg) => self.behaviour(arg)?,
                None => self.parameter(param, at)?,
            }
        }
        let arguments = types.iter().flat_map(|&ty| [&[ty][..], program.type_args(program.upper_bound(ty))].concat());
        arguments.filter(|_| summary.compares).try_for_each(|ty| self.compares(ty, span))
    }

    fn java_call(&mut self, method: SymbolId, args: &[Expr], span: Span) -> Outcome {
        let logic = self.logic;
        if !logic.nature(logic.program.type_of(method)).is_plain()
            && !logic.program.symbol(method).has(Flags::CONSTRUCTOR)
        {
            self.allocates(span, "object");
        }
        args.iter().filter(|arg| !self.is_fresh(arg)).try_for_each(|arg| self.shows(arg.ty, span))
    }
}
