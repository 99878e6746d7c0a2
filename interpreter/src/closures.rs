//! Lambdas and by-name arguments as objects.

use refc_ir::{Expr, ExprKind, Flags, Lambda, Receiver, TypeId};

use crate::control::Eval;
use crate::machine::Machine;
use crate::scope::Env;
use crate::value::Value;

impl<'a> Machine<'a, '_> {
    pub fn lambda(&mut self, expr: &Expr, lambda: &'a Lambda, env: &Env) -> Eval {
        let program = self.program;
        let closure = self.closure(&lambda.params, &lambda.body, lambda.result, env, || {
            let declaring = program.symbol(lambda.method).owner;
            let class = program.erasure(expr.ty).class;
            if program.derives_from(class, declaring) { class } else { declaring }
        });
        self.initialize_lambda(&closure, expr.ty, env)?;
        Ok(closure)
    }

    /// Runs the constructors that a class which implements the lambda's type would run.
    fn initialize_lambda(&mut self, closure: &Value, ty: TypeId, env: &Env) -> Eval<()> {
        let program = self.program;
        let class = self.classes[closure.object()?.class].symbol;
        if program.symbol(class).has(Flags::JAVA) || program.function_arity(class).is_some() {
            return Ok(());
        }
        let bases = program.linearization(class);
        let superclass = bases.iter().copied().find(|&it| !program.symbol(it).has(Flags::TRAIT));
        let is_inherited = |base| superclass.is_some_and(|it| it != base && program.derives_from(it, base));
        for &base in bases.iter().rev().filter(|&&base| !is_inherited(base)) {
            let is_repeated = |param| program.symbol(param).has(Flags::REPEATED);
            let constructor = program.constructors(base).find(|&it| program.params(it).all(is_repeated));
            let Some(constructor) = constructor else { continue };
            let outer = program.base_type(ty, base).and_then(|it| program.reify_outer(it, self.owner(), self.place));
            let outer = outer.filter(|it| !matches!(it.kind, ExprKind::Error));
            let outer = outer.map(|it| self.eval(self.retain(it), env)).transpose()?;
            self.enclose(closure, base, outer, env)?;
            let mut args = Vec::new();
            for ty in program.params(constructor).map(|param| program.type_of(param)) {
                let none = ExprKind::Varargs { element: program.type_args(ty)[0], items: Vec::new() };
                args.push(self.eval(self.retain(Expr::new(none, ty, self.place)), env)?);
            }
            self.construct(closure.clone(), constructor, &args)?;
        }
        Ok(())
    }

    pub fn thunk(&mut self, operand: &'a Expr, env: &Env) -> Eval {
        let program = self.program;
        // A by-name parameter is passed on as it is, and so is the strict local `f` of `f()`.
        if let ExprKind::Local(param) = operand.kind
            && program.symbol(param).has(Flags::BY_NAME)
            && let Some((_, Some(thunk @ Value::Object(_)))) = env.lookup(param)
        {
            return Ok(thunk);
        }
        if let ExprKind::Call(call) = &operand.kind
            && let Receiver::Value(function @ Expr { kind: ExprKind::Local(local), .. }) = &call.receiver
            && Some(call.method) == program.function_apply(0)
            && program.symbol(*local).is_stable()
            && !program.symbol(*local).has(Flags::LAZY | Flags::MODULE)
        {
            return self.eval(function, env);
        }
        let class = || program.function_class(0).expect("the library defines Function0");
        Ok(self.closure(&[], operand, TypeId::ERROR, env, class))
    }

    /// Evaluates a by-name argument.
    pub fn force(&mut self, thunk: Value) -> Eval {
        if let Some((routine, env)) = &thunk.object()?.closure {
            return self.enter(*routine, None, Some(env), &[]);
        }
        self.call_member(thunk, self.program.function_apply(0).expect("the library defines Function0"), &[])
    }
}
