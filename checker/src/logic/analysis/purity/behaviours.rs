//! Values that are code: functions, by-name arguments, orderings. Invoking one is impure unless its origin is known.

use refc_ir::{Call, Expr, ExprKind, Flags, Known, Receiver, Span, SymbolId, TypeId};

use super::{Analysis, Effect, Outcome};
use crate::logic::Logic;

impl<'a> Logic<'a> {
    pub fn is_behaviour_class(self, class: SymbolId) -> bool {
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

    /// Whether the values of the type are functions that give functions.
    fn gives_behaviour(self, ty: TypeId) -> bool {
        let program = self.program;
        let function = program.base_classes(ty).iter().copied().find(|&it| program.function_arity(it).is_some());
        let parts = function.and_then(|class| program.function_parts(program.base_type(ty, class)?));
        parts.is_some_and(|(_, result)| self.is_behaviour(result))
    }

    /// Whether an immutable collection of this type is pure as a function.
    fn is_pure_lookup(self, ty: TypeId) -> bool {
        let is_pure = |class| {
            self.is_only_standard(class) && !self.may_run_impure_default(class) && !self.may_be_shared_array(class)
        };
        self.program.base_classes(ty).first().is_some_and(|&class| is_pure(class))
            && !self.gives_behaviour(ty)
            && !self.may_misplace(ty, || self.program.type_args(self.program.upper_bound(ty)).into())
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

    /// The right-hand side of a local value.
    fn initializer(self, local: SymbolId) -> Option<&'a Expr> {
        match self.program.symbol(local).has(Flags::LAZY | Flags::MODULE) {
            true => self.body(local),
            false => self.world()?.initializers.get(&local).copied(),
        }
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
            ExprKind::Lambda(lambda) => self.closure_behaviour(&lambda.body, lambda.result),
            ExprKind::ByName(body) => self.closure_behaviour(body, body.ty),
            _ if program.is_bottom(expr.ty) => Ok(()),
            _ if logic.is_immutable(expr.ty) => {
                if logic.is_pure_lookup(expr.ty) {
                    Ok(())
                } else {
                    unknown()
                }
            }
            ExprKind::Local(it) if program.symbol(*it).has(Flags::MUTABLE) => unknown(),
            ExprKind::Local(it) if program.symbol(*it).has(Flags::PARAM) => self.parameter(*it, expr.span),
            ExprKind::Local(it) if self.own.contains(it) && !program.symbol(*it).has(Flags::LAZY) => Ok(()),
            ExprKind::Local(it) => logic.initializer(*it).map_or_else(unknown, |value| self.held_behaviour(*it, value)),
            ExprKind::Field(holder, field) => self.field_behaviour(holder, *field).unwrap_or_else(unknown),
            ExprKind::If(_, then, otherwise) => self.behaviour(then).and_then(|()| self.behaviour(otherwise)),
            // The variables of a block outlive each invocation of its result, so they are not the code's own.
            ExprKind::Block(_, inner) | ExprKind::Check(inner) | ExprKind::Cast(inner) => self.behaviour(inner),
            ExprKind::Module(_) | ExprKind::New(_) | ExprKind::This(_) => {
                self.object_behaviour(expr).unwrap_or_else(unknown)
            }
            ExprKind::Call(call) => self.result_behaviour(call).unwrap_or_else(unknown),
            _ => unknown(),
        }
    }

    /// Whoever invokes a closure may go on to invoke its result.
    fn closure_behaviour(&mut self, body: &Expr, result: TypeId) -> Outcome {
        if self.logic.is_behaviour(result) {
            self.behaviour(body)?;
        }
        self.expr(body)
    }

    /// Notes that a parameter is invoked.
    pub fn parameter(&mut self, param: SymbolId, span: Span) -> Outcome {
        if !self.own.contains(&param) && !self.logic.takes_only_pure(param) {
            self.summary.invoked.push((param, span));
        }
        Ok(())
    }

    /// The behaviour of the code that gives `holder` its value.
    fn held_behaviour(&mut self, holder: SymbolId, value: &Expr) -> Outcome {
        if self.visited.insert(holder) { self.behaviour(value) } else { Ok(()) }
    }

    /// The behaviour of what a call gives, if that can be told.
    fn result_behaviour(&mut self, call: &Call) -> Option<Outcome> {
        let logic = self.logic;
        let of_callee = match &call.receiver {
            Receiver::Value(receiver) if logic.is_behaviour(receiver.ty) => self.behaviour(receiver),
            // A factory of the library only combines its arguments, or makes an ordering of a class's own.
            Receiver::Value(receiver) if logic.is_standard(call.method) => {
                let is_static = matches!(receiver.unwrapped().kind, ExprKind::Module(_));
                let is_known = |arg: &Expr| logic.is_behaviour(arg.ty) || logic.is_atom(arg.ty);
                let is_made_of_known = is_static && call.args.iter().all(is_known);
                (is_made_of_known && call.type_args.iter().all(|&it| logic.has_pure_order(it))).then_some(Ok(()))?
            }
            _ => {
                let body = logic.body(call.method).filter(|_| logic.cannot_be_overridden(call.method))?;
                self.own.extend(logic.program.params(call.method));
                self.held_behaviour(call.method, body)
            }
        };
        let mut code =
            call.args.iter().filter(|it| logic.is_behaviour(it.ty) || matches!(it.kind, ExprKind::ByName(_)));
        Some(of_callee.and_then(|()| code.try_for_each(|arg| self.behaviour(arg))))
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
        let (logic, ty) = (self.logic, object.unwrapped().ty);
        let class = logic.program.class_of(ty).filter(|_| !logic.gives_behaviour(ty))?;
        let (classes, of_arguments) = match &object.unwrapped().kind {
            ExprKind::This(_) => (logic.family(class)?, Ok(())),
            ExprKind::New(it) => (vec![class], self.every_behaviour(it.constructor, &it.args)),
            _ => (vec![class], Ok(())),
        };
        Some(of_arguments.and_then(|()| classes.into_iter().try_for_each(|it| self.methods_of(it, object.span))))
    }

    fn methods_of(&mut self, class: SymbolId, span: Span) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let bases = program.linearization(class);
        let members =
            bases.iter().filter(|&&base| !logic.is_standard(base)).flat_map(|&base| program.declarations(base));
        let is_code = |it: &SymbolId| {
            program.symbol(*it).is_method() && !program.symbol(*it).has(Flags::CONSTRUCTOR | Flags::DEFERRED)
        };
        for method in members.filter(is_code) {
            if let Some(effect) = logic.effect_on(class, method) {
                return Err(effect.after(span, format!("runs `{}`", self.name(method))));
            }
            let summary = logic.summary(method, class);
            self.summary.exceptions |= summary.exceptions;
            summary.invoked.iter().try_for_each(|&(param, at)| self.parameter(param, at))?;
        }
        Ok(())
    }
}
