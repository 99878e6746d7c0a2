//! The purity of calls: which code may run, and what it does with its arguments.
//!
//! Compiled and library methods are looked into. The JDK and the standard collections are judged by their receiver.

use refc_ir::{Call, Expr, ExprKind, Flags, Instantiation, Known, Receiver, Span, SymbolId, TypeId};

use super::purity::{Analysis, Outcome, assigns};
use super::{Effect, Target};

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
            Receiver::Super { class, .. } => {
                let is_stackable = program.symbol(*class).has(Flags::TRAIT);
                let site = self.site.unwrap_or(*class);
                let targets = if is_stackable { logic.family(*class) } else { Some(vec![*class]) };
                let targets =
                    targets.into_iter().flatten().filter_map(|it| program.super_implementation(it, *class, method));
                return targets
                    .chain([method])
                    .try_for_each(|it| self.run(it, site, &call.args, &call.type_args, span));
            }
        };
        if logic.is_behaviour(receiver.ty) {
            self.behaviour(receiver)?;
            return call.args.iter().filter(|it| logic.is_behaviour(it.ty)).try_for_each(|it| self.behaviour(it));
        } else if logic.is_wrapper(method) || logic.is_big_int(receiver.ty) && logic.is_big_int_operator(method) {
            return Ok(());
        }
        let is_this = matches!(receiver.unwrapped().kind, ExprKind::This(class) if self.site.is_some_and(|site| program.derives_from(site, class)));
        let site = self.site.filter(|_| is_this).unwrap_or_else(|| logic.site(receiver.ty, method));
        if logic.is_standard(site)
            && let Some(outcome) = self.library_call(call, receiver, site, ty, ownership)
        {
            return outcome.map_err(|effect| effect.after(span, format!("calls `{}`", self.name(method))));
        }
        let types = [&call.type_args[..], &[receiver.ty]].concat();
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
        args.iter()
            .filter(|arg| !self.is_fresh(arg))
            .map(|arg| arg.ty)
            .collect::<Vec<_>>()
            .into_iter()
            .try_for_each(|ty| self.shows(ty, span))
    }

    /// The verdict on a method of the collections, which are trusted rather than looked into.
    fn library_call(
        &mut self,
        call: &Call,
        receiver: &Expr,
        site: SymbolId,
        ty: TypeId,
        ownership: Ownership,
    ) -> Option<Outcome> {
        let (logic, program) = (self.logic, self.logic.program);
        let contracts = logic.contracts(Target::Method(call.method), Some(receiver.ty));
        let is_vouched = contracts.iter().any(|contract| contract.is_pure);
        let is_owned = ownership == Ownership::Tracked && self.is_fresh(receiver);
        if !is_vouched && !logic.is_self_contained(site) {
            return None;
        } else if !logic.is_only_standard(site) && !is_owned {
            return Some(Err(Effect::new(
                Span::NONE,
                "may run the code of a collection that the program defines".to_owned(),
            )));
        } else if !is_vouched
            && logic.may_run_impure_default(site)
            && program.symbol(call.method).name == refc_ir::name!("apply")
        {
            return Some(Err(Effect::new(Span::NONE, "may run an impure default".to_owned())));
        } else if logic.may_read_shared_array(site, call.method) {
            return Some(Err(Effect::new(
                Span::NONE,
                "may read an array that the program has wrapped without a copy".to_owned(),
            )));
        } else if !is_vouched && !is_owned && !logic.is_immutable(receiver.ty) {
            return Some(Err(Effect::new(Span::NONE, "depends on the state of a mutable object".to_owned())));
        }
        if !logic.nature(ty).is_plain() && !is_vouched {
            self.allocates(receiver.span, "collection");
        }
        Some((|| {
            if is_vouched {
                return self.every_behaviour(call.method, &call.args);
            }
            // The method may compare, hash or print the elements.
            let elements = program.type_args(program.upper_bound(receiver.ty)).iter().chain(&call.type_args);
            let is_text = program.is_class(program.type_of(call.method), Known::String);
            for &element in elements.filter(|&&it| program.constructor_params(it).is_empty()) {
                if is_text { self.shows(element, Span::NONE)? } else { self.compares(element, Span::NONE)? }
            }
            self.library_arguments(call.method, &call.args)
        })())
    }

    /// Checks that a method of the collections can get no changing state out of its arguments.
    fn library_arguments(&mut self, method: SymbolId, args: &[Expr]) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let is_parameter =
            |ty| program.ty(program.dealias(ty)).symbol().is_some_and(|it| program.symbol(it).has(Flags::PARAM));
        let is_inert = |ty| logic.is_immutable(ty) || logic.nature(ty).is_plain();
        for (param, arg) in program.params(method).zip(args) {
            let declared = program.type_of(param);
            let (declared, actual) =
                match (program.function_parts(declared), program.function_parts(program.widen(arg.ty))) {
                    (Some((_, declared)), Some((_, actual))) => (declared, actual),
                    _ => (declared, arg.ty),
                };
            if logic.is_invocable(param) {
                self.behaviour(arg)?;
            }
            let is_untyped = program.type_args(declared).first().is_some_and(|&it| program.is_class(it, Known::Any));
            match &arg.unwrapped().kind {
                ExprKind::Varargs { items, .. } if is_untyped => {
                    items.iter().try_for_each(|it| self.shows(it.ty, it.span))?
                }
                _ if is_untyped => self.shows(arg.ty, arg.span)?,
                _ => {}
            }
            let is_traversed = !is_parameter(declared) && !logic.is_behaviour(declared);
            if is_traversed && !is_inert(actual) && !self.is_fresh(arg) {
                return Err(Effect::new(arg.span, "reads an argument that can change".to_owned()));
            }
        }
        Ok(())
    }
}
