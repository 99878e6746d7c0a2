//! Calls: dynamic dispatch, the bodies of methods and lambdas, and self tail calls as loops.

use std::rc::Rc;

use refc_ir::{Call, Expr, Flags, Known, Receiver, SymbolId, TypeId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::classes::{ClassId, Shape};
use crate::control::{Abrupt, Eval, abrupt, ok};
use crate::eval::Tail;
use crate::jdk::Model;
use crate::machine::Machine;
use crate::monitor::Role;
use crate::scope::{Env, Scope};
use crate::value::{Object, Value};

pub type Args = SmallVec<[Value; 4]>;

/// What a member is, in the instances of one class.
#[derive(Clone, Copy)]
pub enum Target {
    /// An index into [`Code`].
    Routine(usize),
    Field {
        slot: usize,
        field: SymbolId,
    },
    /// The code of the lambda that the instance is.
    Closure,
    Model(Model, SymbolId),
}

/// The code of a method, a constructor, a lambda or a by-name argument.
pub struct Routine<'a> {
    /// The method, or the symbol in whose code the lambda stands.
    pub owner: SymbolId,
    pub params: Box<[SymbolId]>,
    pub body: &'a Expr,
    /// `None` for a method, whose symbol has the type; inferring it may be needless work.
    pub lambda_result: Option<TypeId>,
    /// The class of a member.
    class: Option<SymbolId>,
    tail: Tail,
}

#[derive(Default)]
pub struct Code<'a> {
    routines: Vec<Rc<Routine<'a>>>,
    methods: FxHashMap<SymbolId, usize>,
    /// By the body: the routine and the class of the closures.
    lambdas: FxHashMap<*const Expr, (usize, ClassId)>,
    /// By the class of the instance, the class that says `super`, the parent that it names, and the member.
    supers: FxHashMap<(ClassId, SymbolId, Option<SymbolId>, SymbolId), Target>,
    /// Whether a constructor without parameters does nothing.
    pub idle_constructors: FxHashMap<SymbolId, bool>,
}

impl<'a> Code<'a> {
    fn add(&mut self, routine: Routine<'a>) -> usize {
        self.routines.push(Rc::new(routine));
        self.routines.len() - 1
    }
}

impl<'a> Machine<'a, '_> {
    #[inline(always)]
    pub fn eval_args(&mut self, args: &'a [Expr], env: &Env) -> Eval<Args> {
        let mut values = Args::new();
        for arg in args {
            values.push(self.eval(arg, env)?);
        }
        Ok(values)
    }

    pub fn eval_call(&mut self, expr: &Expr, call: &'a Call, env: &Env, tail: Tail) -> Eval {
        let receiver = match &call.receiver {
            Receiver::None => None,
            Receiver::Value(receiver) => Some(self.eval(receiver, env)?),
            Receiver::Super { class, .. } => Some(self.this(*class, env)?),
        };
        let args = self.eval_args(&call.args, env)?;
        self.place = expr.span;
        let result = match (&call.receiver, receiver) {
            (&Receiver::Super { class, parent }, Some(this)) => {
                let target = self.super_target(&this, class, parent, call.method)?;
                self.invoke(target, this, &args)
            }
            (_, receiver) if tail == Some(call.method) => {
                receiver.as_ref().map(Value::non_null).transpose()?;
                abrupt(Abrupt::TailCall(receiver, args.into_vec()))
            }
            (Receiver::Value(operand), Some(value)) if self.is_unboxed_get_class(call.method, &value, operand.ty) => {
                ok(self.erased(operand.ty))
            }
            (_, Some(receiver)) => self.call_member(receiver, call.method, &args),
            (_, None) => self.call_local(call.method, &args, env),
        }?;
        if result.is_null() && self.erased(expr.ty) == self.erased(self.program.nothing()) {
            result.non_null()?;
        }
        Ok(self.unboxed(result, expr.ty))
    }

    /// On a receiver of a primitive type, `getClass` gives the primitive's class and not that of its box.
    fn is_unboxed_get_class(&self, method: SymbolId, receiver: &Value, ty: TypeId) -> bool {
        receiver.primitive().is_some()
            && self.program.is(method, Known::GetClass)
            && self.program.primitive(ty).is_some()
    }

    fn call_local(&mut self, method: SymbolId, args: &[Value], env: &Env) -> Eval {
        let Some((scope, _)) = env.lookup(method) else { return self.unbound(method) };
        let routine = self.routine(method)?;
        self.enter(routine, None, Some(scope), args)
    }

    /// Calls a method or reads a field, with dynamic dispatch.
    pub fn call_member(&mut self, receiver: Value, member: SymbolId, args: &[Value]) -> Eval {
        let class = match &receiver {
            Value::Object(object) => object.class,
            _ if self.program.symbol(member).has(Flags::STATIC) => return self.call_static(member, args),
            other => self.class_of(other)?,
        };
        let target = self.target(class, member)?;
        self.invoke(target, receiver, args)
    }

    #[inline]
    pub fn target(&mut self, class: ClassId, member: SymbolId) -> Eval<Target> {
        match self.classes[class].targets.get(&member) {
            Some(&target) => Ok(target),
            None => self.resolve(class, member),
        }
    }

    #[cold]
    fn resolve(&mut self, class: ClassId, member: SymbolId) -> Eval<Target> {
        let program = self.program;
        let (symbol, owner) = (self.classes[class].symbol, program.symbol(member).owner);
        let is_universal = program.symbol(owner).is_root_class();
        if !is_universal && !program.derives_from(symbol, owner) {
            return abrupt(Abrupt::Misfit(program.symbol(owner).name.as_str()));
        }
        let implementation = program.implementation(symbol, member);
        let target = match self.classes[class].shape {
            Shape::Lambda(_) if implementation.is_none() && !is_universal => Target::Closure,
            _ => self.target_of(class, implementation, member)?,
        };
        self.classes[class].targets.insert(member, target);
        Ok(target)
    }

    fn super_target(
        &mut self,
        this: &Value,
        from: SymbolId,
        parent: Option<SymbolId>,
        member: SymbolId,
    ) -> Eval<Target> {
        let class = self.class_of(this)?;
        if let Some(&target) = self.code.supers.get(&(class, from, parent, member)) {
            return Ok(target);
        }
        let implementation = match parent {
            Some(parent) => self.program.implementation(parent, member),
            None => self.program.super_implementation(self.classes[class].symbol, from, member),
        };
        let target = self.target_of(class, implementation, member)?;
        self.code.supers.insert((class, from, parent, member), target);
        Ok(target)
    }

    fn target_of(&mut self, class: ClassId, implementation: Option<SymbolId>, member: SymbolId) -> Eval<Target> {
        let chosen = implementation.unwrap_or(member);
        let symbol = self.program.symbol(chosen);
        let is_intrinsic = self.program.symbol(symbol.owner).known.is_some_and(Known::is_intrinsic_class)
            && !self.program.symbol(symbol.owner).has(Flags::MODULE);
        if symbol.has(Flags::JAVA) || is_intrinsic {
            Ok(Target::Model(self.model(self.classes[class].symbol, chosen)?, chosen))
        } else if implementation.is_none() {
            self.stuck(format!("`{}` has no implementation of `{}`", self.class_name(class), symbol.name))
        } else if symbol.is_method() {
            self.routine(chosen).map(Target::Routine)
        } else {
            Ok(Target::Field { slot: self.slot(class, chosen), field: chosen })
        }
    }

    #[inline(always)]
    fn invoke(&mut self, target: Target, receiver: Value, args: &[Value]) -> Eval {
        match target {
            Target::Routine(routine) => self.enter(routine, Some(receiver), None, args),
            Target::Field { slot, field } => self.read_field(&receiver, slot, field),
            Target::Closure => match &receiver.object()?.closure {
                Some((routine, env)) => self.enter(*routine, None, Some(env), args),
                None => self.call_modelled_function(&receiver, args),
            },
            Target::Model(model, member) => self.call_model(model, member, Some(receiver), args),
        }
    }

    pub fn routine(&mut self, method: SymbolId) -> Eval<usize> {
        if let Some(&routine) = self.code.methods.get(&method) {
            return Ok(routine);
        }
        let program = self.program;
        let Some(body) = program.body(method) else { return self.unmodelled(program.full_name(method)) };
        let routine = self.code.add(Routine {
            owner: method,
            params: program.params(method).collect(),
            body,
            lambda_result: None,
            class: (!program.is_local(method)).then(|| program.symbol(method).owner),
            tail: program.is_effectively_final(method).then_some(method),
        });
        self.code.methods.insert(method, routine);
        Ok(routine)
    }

    /// Runs a member of `this`, or else a local method or lambda that was defined in `captured`.
    pub fn enter(&mut self, routine: usize, this: Option<Value>, captured: Option<&Env>, args: &[Value]) -> Eval {
        let routine = self.code.routines[routine].clone();
        if routine.params.len() != args.len() {
            return self.stuck(format!("{} arguments for {} parameters", args.len(), routine.params.len()));
        }
        let call = self.place;
        self.in_frame(routine.owner, |machine| {
            let mut scope = machine.call_scope(&routine, this, captured, args)?;
            let first = machine.is_watching().then(|| scope.clone());
            let result = loop {
                let how = match machine.eval_in(routine.body, &scope, routine.tail) {
                    Ok(result) => break result,
                    Err(how) => how,
                };
                match *how {
                    Abrupt::Return(ref call, result) if Rc::ptr_eq(call, &scope) => break result,
                    Abrupt::TailCall(this, ref args) => scope = machine.call_scope(&routine, this, captured, args)?,
                    _ => return Err(how),
                }
            };
            if let Some(first) = first {
                machine.watch_result(&result, &routine, &scope, call)?;
                if !Rc::ptr_eq(&first, &scope) {
                    machine.watch_result(&result, &routine, &first, call)?;
                }
            }
            Ok(result)
        })
    }

    #[inline(always)]
    fn call_scope(
        &mut self,
        routine: &Routine,
        this: Option<Value>,
        captured: Option<&Env>,
        args: &[Value],
    ) -> Eval<Env> {
        let method = routine.lambda_result.is_none().then_some(routine.owner);
        let scope = match (this, routine.class) {
            (Some(this), Some(class)) => self.member_scope(this, class, method),
            _ => Scope::of_call(captured.cloned(), method),
        };
        for (&param, arg) in routine.params.iter().zip(args) {
            let arg = if arg.is_null() { self.unboxed(Value::Null, self.value_type(param)) } else { arg.clone() };
            scope.bind(param, arg);
        }
        if self.is_watching() {
            for (&param, arg) in routine.params.iter().zip(args) {
                self.watch(arg, param, &scope, Role::Passed, self.place)?;
            }
        }
        Ok(scope)
    }

    /// The type of what a parameter holds, which is a thunk if it is by-name.
    fn value_type(&self, param: SymbolId) -> TypeId {
        let is_by_name = self.program.symbol(param).has(Flags::BY_NAME);
        if is_by_name { self.program.object() } else { self.program.type_of(param) }
    }

    /// An instance of the class that `implemented` gives, whose one method is `body`.
    pub fn closure(
        &mut self,
        params: &[SymbolId],
        body: &'a Expr,
        result: TypeId,
        env: &Env,
        implemented: impl FnOnce() -> SymbolId,
    ) -> Value {
        let key = std::ptr::from_ref(body);
        let (routine, class) = self.code.lambdas.get(&key).copied().unwrap_or_else(|| {
            let (owner, params, lambda_result) = (self.owner(), params.into(), Some(result));
            let routine = self.code.add(Routine { owner, params, body, lambda_result, class: None, tail: None });
            let entry = (routine, self.class(Shape::Lambda(implemented())));
            self.code.lambdas.insert(key, entry);
            entry
        });
        Value::Object(Object::new(class, Some((routine, env.clone()))))
    }
}
