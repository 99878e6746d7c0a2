//! Values that are code: functions, by-name arguments, orderings. Invoking one is impure unless its origin is known.
//!
//! A parameter or class parameter that a predicate names is pure, since every argument to it is checked.

use refc_ir::{Expr, ExprKind, Flags, Known, Receiver, Span, SymbolId, Type, TypeId};

use super::purity::{Analysis, Outcome};
use super::{Effect, Logic};

impl Logic<'_> {
    pub(super) fn is_behaviour_class(self, class: SymbolId) -> bool {
        use Known::{Conforms, Ordering, PartialFunction};
        let program = self.program;
        let is_root = |it: &SymbolId| matches!(program.symbol(*it).known, Some(Ordering | Conforms));
        program.function_arity(class).is_some()
            || program.is(class, PartialFunction)
            || (self.is_standard(class) && program.linearization(class).iter().any(is_root))
    }

    pub fn is_behaviour(self, ty: TypeId) -> bool {
        self.program.class_of(ty).is_some_and(|class| self.is_behaviour_class(class))
    }

    /// Whether a method may run the argument to this parameter.
    pub fn is_invocable(self, param: SymbolId) -> bool {
        self.program.symbol(param).has(Flags::BY_NAME) || self.is_behaviour(self.program.type_of(param))
    }

    /// Why invoking the value of `expr` may be impure. The function values `trusted` are pure.
    pub fn effect_of_invoking(self, expr: &Expr, trusted: &[SymbolId]) -> Option<Effect> {
        let mut analysis = Analysis::new(self, None);
        analysis.own.extend(trusted);
        let outcome = analysis.behaviour(expr);
        let mut result = self.program.widen(expr.ty);
        while let Some((_, inner)) = self.program.function_parts(result).filter(|it| it.1 != result) {
            result = inner;
        }
        analysis.finish(outcome, if self.is_behaviour(result) { self.program.unit() } else { result })
    }

    /// Whether the parameter or parameter field `symbol` takes only pure functions.
    pub fn takes_only_pure(self, symbol: SymbolId) -> bool {
        let program = self.program;
        let data = program.symbol(symbol);
        let param = if data.has(Flags::PARAM_FIELD) { data.link() } else { Some(symbol) };
        let Some(param) = param.filter(|&it| program.symbol(it).is_stable()) else { return false };
        let method = program.symbol(param).owner;
        if !program.symbol(method).is_method() || !self.is_behaviour(program.type_of(param)) {
            return false;
        }
        let Some(index) = program.params(method).position(|it| it == param) else { return false };
        let is_demanded = |method| program.params(method).nth(index).is_some_and(|it| self.takes_only_pure(it));
        if let Some(constructor) = self.forwarded_constructor(method) {
            return is_demanded(constructor);
        }
        let overridden = program.overridden(method);
        if overridden.is_empty() {
            self.is_named_by_signature(method, param)
        } else {
            overridden.into_iter().all(is_demanded)
        }
    }

    /// The constructor to which a synthetic `apply` or `copy` passes its parameters.
    pub fn forwarded_constructor(self, method: SymbolId) -> Option<SymbolId> {
        let program = self.program;
        let symbol = program.symbol(method);
        if !symbol.has(Flags::SYNTHETIC) || symbol.has(Flags::CONSTRUCTOR) || !symbol.is_method() {
            return None;
        }
        let mut body = self.body(method)?.unwrapped();
        while let ExprKind::Block(stats, result) = &body.kind
            && stats.is_empty()
        {
            body = result.unwrapped();
        }
        let ExprKind::New(instantiation) = &body.kind else { return None };
        let is_passed =
            |(param, arg): (SymbolId, &Expr)| matches!(arg.unwrapped().kind, ExprKind::Local(it) if it == param);
        let is_complete = program.params(method).count() == instantiation.args.len();
        (is_complete && program.params(method).zip(&instantiation.args).all(is_passed))
            .then_some(instantiation.constructor)
    }

    fn is_named_by_signature(self, method: SymbolId, param: SymbolId) -> bool {
        let program = self.program;
        let names = |member: SymbolId, value| {
            let mut types =
                program.params(member).chain([member]).filter(|&it| !program.symbol(it).has(Flags::INFERRED));
            types.any(|it| self.predicates_name(program.type_of(it), value))
        };
        let in_class = |field: SymbolId| {
            let members = program.declarations(program.symbol(field).owner);
            let mut terms =
                members.into_iter().filter(|&it| program.symbol(it).namespace() == refc_ir::Namespace::Terms);
            self.is_named(field)
                || (self.is_external(field) && !self.is_standard(field) && terms.any(|it| names(it, field)))
        };
        matches!(program.ty(program.dealias(program.type_of(param))), Type::Refined { .. })
            || names(method, param)
            || self.field_of(param).is_some_and(in_class)
    }
}

impl Analysis<'_> {
    /// Adds what invoking the value of `expr` does.
    pub fn behaviour(&mut self, expr: &Expr) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let unknown = || {
            let text = program.text(expr.span).filter(|it| it.len() < 40 && !it.contains('\n'));
            let what = text.map_or("a function value".to_owned(), |text| format!("`{text}`"));
            Err(Effect::new(expr.span, format!("runs {what}, which may be impure")))
        };
        match &expr.unwrapped().kind {
            ExprKind::Error => Ok(()),
            ExprKind::Lambda(lambda) if logic.is_behaviour(lambda.result) => {
                self.behaviour(&lambda.body).and_then(|()| self.expr(&lambda.body))
            }
            ExprKind::Lambda(lambda) => self.expr(&lambda.body),
            ExprKind::ByName(body) => self.expr(body),
            _ if logic.is_immutable(expr.ty) || program.is_bottom(expr.ty) => Ok(()),
            ExprKind::Local(it) if program.symbol(*it).has(Flags::MUTABLE) => unknown(),
            ExprKind::Local(it) if program.symbol(*it).has(Flags::PARAM) => self.parameter(*it, expr.span),
            ExprKind::Local(it) if self.own.contains(it) && !program.symbol(*it).has(Flags::LAZY) => Ok(()),
            ExprKind::Local(it) => match logic.initializer(*it) {
                Some(value) => self.held_behaviour(*it, value),
                None => unknown(),
            },
            ExprKind::Field(holder, field) => self.field_behaviour(holder, *field).unwrap_or_else(unknown),
            ExprKind::Block(stats, result) => self.statements(stats).and_then(|()| self.behaviour(result)),
            ExprKind::If(_, then, otherwise) => self.behaviour(then).and_then(|()| self.behaviour(otherwise)),
            ExprKind::Check(inner) | ExprKind::Cast(inner) => self.behaviour(inner),
            ExprKind::Module(_) | ExprKind::New(_) | ExprKind::This(_) => {
                self.object_behaviour(expr).unwrap_or_else(unknown)
            }
            ExprKind::Call(call) => {
                match &call.receiver {
                    Receiver::Value(receiver) if logic.is_behaviour(receiver.ty) => self.behaviour(receiver)?,
                    Receiver::Value(receiver) if logic.is_standard(call.method) => {
                        let is_static = matches!(receiver.unwrapped().kind, ExprKind::Module(_));
                        if !is_static
                            || call.args.iter().any(|arg| !logic.is_behaviour(arg.ty) && !logic.is_atom(arg.ty))
                        {
                            return unknown();
                        }
                    }
                    _ => match logic.body(call.method).filter(|_| logic.cannot_be_overridden(call.method)) {
                        Some(body) => {
                            self.own.extend(program.params(call.method));
                            self.held_behaviour(call.method, body)?
                        }
                        None => return unknown(),
                    },
                }
                call.args
                    .iter()
                    .filter(|arg| logic.is_behaviour(arg.ty) || matches!(arg.kind, ExprKind::ByName(_)))
                    .try_for_each(|arg| self.behaviour(arg))
            }
            _ => unknown(),
        }
    }

    /// Notes that a parameter is invoked.
    pub fn parameter(&mut self, param: SymbolId, span: Span) -> Outcome {
        if !self.own.contains(&param) && !self.logic.takes_only_pure(param) {
            self.summary.invoked.push((param, span));
        }
        Ok(())
    }

    /// The behaviour of the code that gives `holder` its value. Its variables outlive each invocation.
    fn held_behaviour(&mut self, holder: SymbolId, value: &Expr) -> Outcome {
        if !self.visited.insert(holder) {
            return Ok(());
        }
        let mut value = value.unwrapped();
        while let ExprKind::Block(_, result) = &value.kind {
            value = result.unwrapped();
        }
        self.behaviour(value)
    }

    fn field_behaviour(&mut self, holder: &Expr, field: SymbolId) -> Option<Outcome> {
        let (logic, program) = (self.logic, self.logic.program);
        if !program.symbol(field).is_stable() {
            return None;
        } else if logic.is_standard(field) && program.is_static(field) {
            return Some(Ok(()));
        }
        let site = logic.site(holder.ty, field);
        let implementations =
            logic.implementations(site, field).or_else(|| logic.world().is_none().then(|| vec![field]))?;
        for implementation in implementations.into_iter().filter(|&it| !logic.takes_only_pure(it)) {
            if let Err(effect) = self.held_behaviour(implementation, logic.body(implementation)?) {
                return Some(Err(effect));
            }
        }
        Some(Ok(()))
    }

    /// An object is a pure behaviour if all the methods that the program has given it are pure.
    fn object_behaviour(&mut self, object: &Expr) -> Option<Outcome> {
        let (logic, program) = (self.logic, self.logic.program);
        let class = program.class_of(object.unwrapped().ty)?;
        if let ExprKind::New(it) = &object.unwrapped().kind
            && let Err(effect) = self.every_behaviour(it.constructor, &it.args)
        {
            return Some(Err(effect));
        }
        let bases = program.linearization(class);
        let members =
            bases.iter().filter(|&&base| !logic.is_standard(base)).flat_map(|&base| program.declarations(base));
        let is_code = |it: &SymbolId| {
            program.symbol(*it).is_method() && !program.symbol(*it).has(Flags::CONSTRUCTOR | Flags::DEFERRED)
        };
        for method in members.filter(is_code).collect::<Vec<_>>() {
            if let Some(effect) = logic.effect_on(class, method) {
                return Some(Err(effect.after(object.span, format!("runs `{}`", self.name(method)))));
            }
            for &(param, at) in &logic.summary(method, class).invoked {
                self.parameter(param, at).ok()?;
            }
        }
        Some(Ok(()))
    }
}

impl<'a> Logic<'a> {
    /// The right-hand side of a local value.
    pub fn initializer(self, local: SymbolId) -> Option<&'a Expr> {
        match self.program.symbol(local).has(Flags::LAZY | Flags::MODULE) {
            true => self.body(local),
            false => self.world()?.initializers.get(&local).copied(),
        }
    }
}
