//! Evaluation of expressions: the big-step relation `ρ ⊢ a ⇓ v`, one case for each kind of node.

use refc_ir::{Constant, Expr, ExprKind, Flags, Known, Operation, Stat, SymbolId, TypeId};

use crate::control::{Abrupt, Eval, abrupt, ok};
use crate::machine::Machine;
use crate::monitor::Role;
use crate::scope::{Env, Scope};
use crate::value::Value;

/// In tail position of a method whose calls of itself are jumps: that method.
pub type Tail = Option<SymbolId>;

impl<'a> Machine<'a, '_> {
    /// Most operands are variables and numbers, which are had without the cost of entering `eval_in`.
    #[inline(always)]
    pub fn eval(&mut self, expr: &'a Expr, env: &Env) -> Eval {
        match expr.kind {
            ExprKind::Literal(Constant::Int(it)) => ok(it),
            ExprKind::Local(symbol) => self.local(symbol, env),
            ExprKind::This(class) => self.this(class, env),
            _ => self.eval_in(expr, env, None),
        }
    }

    pub fn eval_in(&mut self, expr: &'a Expr, env: &Env, tail: Tail) -> Eval {
        self.spend(1)?;
        match &expr.kind {
            ExprKind::Error => self.stuck("the code has an error"),
            ExprKind::Literal(constant) => Ok(self.constant(*constant)),
            ExprKind::Local(symbol) => self.local(*symbol, env),
            ExprKind::This(class) => self.this(*class, env),
            ExprKind::Module(module) => self.module(*module),
            ExprKind::Field(receiver, field) => self.eval_field(expr, receiver, *field, env),
            ExprKind::Call(call) => self.eval_call(expr, call, env, tail),
            ExprKind::New(instantiation) => self.eval_new(expr, instantiation, env),
            ExprKind::Initialize(instantiation) => self.eval_initialize(expr, instantiation, env),
            ExprKind::InitializeField(field) => self.initialize_field(*field, env),
            ExprKind::Operation(Operation::AndAlso, operands) => self.short_circuit(operands, false, env, tail),
            ExprKind::Operation(Operation::OrElse, operands) => self.short_circuit(operands, true, env, tail),
            ExprKind::Operation(operation, operands) => self.eval_operation(expr, *operation, operands, env),
            ExprKind::Assign(target, value) => self.assign(target, value, env),
            ExprKind::Block(stats, result) => self.block(stats, result, env, tail),
            ExprKind::If(condition, then, otherwise) => {
                let branch = if self.holds(condition, env)? { then } else { otherwise };
                self.eval_in(branch, env, tail)
            }
            ExprKind::While(condition, body) => self.repeat(condition, body, env),
            ExprKind::Match { scrutinee, cases, .. } => self.eval_match(scrutinee, cases, env, tail),
            ExprKind::Try { body, cases, finalizer } => self.eval_try(body, cases, finalizer.as_deref(), env, tail),
            ExprKind::Throw(thrown) => self.eval_throw(expr, thrown, env),
            ExprKind::Return { from, value } => self.eval_return(*from, value, env, tail),
            ExprKind::Lambda(lambda) => self.lambda(expr, lambda, env),
            ExprKind::ByName(operand) => self.thunk(operand, env),
            ExprKind::Varargs { element, items } => self.varargs(*element, items, env),
            ExprKind::ArrayOf { element, items } => self.eval_array(*element, items, env),
            ExprKind::NewArray { element, length } => self.eval_new_array(expr, *element, length, env),
            ExprKind::ClassOf(ty) => ok(self.erased(*ty)),
            ExprKind::InstanceOf(operand, ty) => self.eval_instance_of(operand, *ty, env),
            ExprKind::Cast(operand) => self.eval_cast(expr, operand, env),
            ExprKind::Ascribe(operand) => self.eval_in(operand, env, tail),
            ExprKind::Name { skolem, value } => {
                self.eval_in(value, env, tail).inspect(|value| env.rebind(*skolem, value.clone()))
            }
            ExprKind::Prove(operand, obligation) => self.eval_prove(expr, operand, *obligation, env, tail),
            ExprKind::Check(operand) => self.eval_check(expr, operand, env),
        }
    }

    pub fn holds(&mut self, condition: &'a Expr, env: &Env) -> Eval<bool> {
        self.eval(condition, env)?.boolean()
    }

    fn local(&mut self, symbol: SymbolId, env: &Env) -> Eval {
        match env.lookup(symbol) {
            // Only an object can be the thunk of a by-name parameter.
            Some((_, Some(value @ Value::Object(_)))) if self.program.symbol(symbol).has(Flags::BY_NAME) => {
                self.force(value)
            }
            Some((_, Some(value))) => Ok(value),
            Some((scope, None)) => self.initialize_local(symbol, scope),
            None => self.unbound(symbol),
        }
    }

    #[cold]
    pub fn unbound<T>(&self, symbol: SymbolId) -> Eval<T> {
        self.stuck(format!("`{}` is not bound", self.program.symbol(symbol).name))
    }

    pub fn this(&mut self, class: SymbolId, env: &Env) -> Eval {
        match env.lookup(class) {
            Some((_, Some(value))) => Ok(value),
            _ => self.unbound_this(class, env),
        }
    }

    /// `this` outside the code of its class: a static object, or an instance of a subclass that is in scope.
    #[cold]
    fn unbound_this(&mut self, class: SymbolId, env: &Env) -> Eval {
        let program = self.program;
        let symbol = program.symbol(class);
        if let Some(module) = symbol.link().filter(|_| symbol.has(Flags::MODULE) && program.is_static(class)) {
            return self.module(module);
        }
        for (bound, value) in env.visible() {
            if program.symbol(bound).is_class() {
                let actual = self.class_of(&value)?;
                if program.derives_from(self.classes[actual].symbol, class) {
                    return Ok(value);
                }
            }
        }
        self.stuck(format!("`{}.this` is not bound", symbol.name))
    }

    fn short_circuit(&mut self, operands: &'a [Expr], decisive: bool, env: &Env, tail: Tail) -> Eval {
        if self.holds(&operands[0], env)? == decisive { ok(decisive) } else { self.eval_in(&operands[1], env, tail) }
    }

    fn assign(&mut self, target: &'a Expr, source: &'a Expr, env: &Env) -> Eval {
        match &target.unwrapped().kind {
            &ExprKind::Local(variable) => {
                let value = self.eval(source, env)?;
                self.watch(&value, variable, env, Role::Bound, source.span)?;
                let Some((scope, _)) = env.lookup(variable) else { return self.unbound(variable) };
                scope.rebind(variable, value);
            }
            ExprKind::Field(receiver, field) => {
                let (receiver, value) = (self.eval(receiver, env)?, self.eval(source, env)?);
                self.place = target.span;
                self.store_field(&receiver, *field, value, source.span)?;
            }
            _ => return self.stuck("the target of an assignment is neither a variable nor a field"),
        }
        Ok(Value::Unit)
    }

    fn block(&mut self, stats: &'a [Stat], result: &'a Expr, env: &Env, tail: Tail) -> Eval {
        let defines = stats.iter().any(|stat| !matches!(stat, Stat::Expr(_)));
        let scope = if defines { &Scope::within(env) } else { env };
        for stat in stats {
            if let Stat::Def(symbol) | Stat::Class(symbol) = *stat {
                scope.declare(symbol);
            }
        }
        for stat in stats {
            match stat {
                Stat::Val(symbol, source) => {
                    let value = self.eval(source, scope)?;
                    scope.bind(*symbol, value.clone());
                    self.watch(&value, *symbol, scope, Role::Bound, source.span)?;
                }
                Stat::Expr(expr) => drop(self.eval(expr, scope)?),
                Stat::Def(_) | Stat::Class(_) => {}
            }
        }
        self.eval_in(result, scope, tail)
    }

    /// Each round has a scope of its own, for the skolems that its closures may capture.
    fn repeat(&mut self, condition: &'a Expr, body: &'a Expr, env: &Env) -> Eval {
        let mut round = Scope::within(env);
        loop {
            if !self.holds(condition, &round)? {
                return Ok(Value::Unit);
            }
            self.eval(body, &round)?;
            if !round.is_empty() {
                round = Scope::within(env);
            }
        }
    }

    fn eval_throw(&mut self, expr: &Expr, thrown: &'a Expr, env: &Env) -> Eval {
        let thrown = self.eval(thrown, env)?;
        self.place = expr.span;
        thrown.object()?;
        abrupt(Abrupt::Throw(thrown))
    }

    fn eval_return(&mut self, from: SymbolId, value: &'a Expr, env: &Env, tail: Tail) -> Eval {
        let value = self.eval_in(value, env, tail.filter(|&method| method == from))?;
        match env.call_of(from) {
            Some(call) => abrupt(Abrupt::Return(call.clone(), value)),
            None => self.stuck("a `return` stands outside its method"),
        }
    }

    fn eval_array(&mut self, element: TypeId, items: &'a [Expr], env: &Env) -> Eval {
        let items = items.iter().map(|item| self.eval(item, env)).collect::<Eval<_>>()?;
        let element = self.erased(element);
        Ok(self.array_of(element, items))
    }

    fn eval_new_array(&mut self, expr: &Expr, element: TypeId, length: &'a Expr, env: &Env) -> Eval {
        let length = self.eval(length, env)?.int()?;
        self.place = expr.span;
        let element = self.erased(element);
        self.new_array(element, length)
    }

    fn varargs(&mut self, element: TypeId, items: &'a [Expr], env: &Env) -> Eval {
        let array = self.eval_array(element, items, env)?;
        let runtime = self.module(self.program.known(Known::ScalaRunTime))?;
        self.call_member(runtime, self.program.known(Known::WrapVarargs), &[array])
    }

    /// A `null` that comes out of generic code at a primitive type is that type's zero.
    #[inline]
    pub fn unboxed(&mut self, value: Value, ty: TypeId) -> Value {
        if value.is_null() { self.zero_of(ty) } else { value }
    }

    #[cold]
    fn zero_of(&mut self, ty: TypeId) -> Value {
        let class = self.erased(ty);
        self.zero(class)
    }
}
