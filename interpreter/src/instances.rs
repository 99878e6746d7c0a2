//! Instances and their initialisation: constructors, fields and lazy values (SLS 5.1).

use refc_ir::{Expr, ExprKind, Flags, Instantiation, Known, Span, Stat, SymbolId, Type};

use crate::call::Target;
use crate::classes::{ClassId, Shape};
use crate::control::{Eval, doubt};
use crate::machine::{Machine, Purpose};
use crate::monitor::Role;
use crate::scope::{Env, Scope};
use crate::value::{Object, Value};

impl<'a> Machine<'a, '_> {
    /// The scope in which the code of `class` runs on `this`.
    #[inline(always)]
    pub fn member_scope(&self, this: Value, class: SymbolId, method: Option<SymbolId>) -> Env {
        let mut around = None;
        if let Value::Object(object) = &this {
            // A trait may be called before its constructor has run; the scope of the class that mixes it in serves.
            let outers = object.outers.borrow();
            let own = outers.iter().find(|it| it.0 == class).or(outers.first());
            around = own.map(|it| it.1.clone()).or_else(|| object.closure.as_ref().map(|it| it.1.clone()));
        }
        let scope = Scope::of_call(around, method);
        scope.bind(class, this);
        scope
    }

    /// The instance that encloses `value` as an instance of the member class `class`.
    pub fn outer_instance(&self, value: &Value, class: SymbolId) -> Option<Value> {
        let outers = value.object().ok()?.outers.borrow();
        outers.iter().find(|it| it.0 == class)?.1.lookup(self.program.symbol(class).owner)?.1
    }

    pub fn eval_new(&mut self, expr: &Expr, instantiation: &'a Instantiation, env: &Env) -> Eval {
        let class = self.program.symbol(instantiation.constructor).owner;
        let class = self.class(Shape::Declared(class));
        let this = Value::Object(Object::new(class, None));
        let made = self.run_constructor(this.clone(), expr, instantiation, env)?;
        // The model of `String` or of a box makes a value in place of filling in the object.
        Ok(if matches!(made, Value::Unit) { this } else { made })
    }

    pub fn eval_initialize(&mut self, expr: &Expr, instantiation: &'a Instantiation, env: &Env) -> Eval {
        if self.is_idle(instantiation) {
            return Ok(Value::Unit);
        }
        let Some(class) = self.program.enclosing_class(self.owner()) else {
            return self.stuck("a constructor is called outside any class");
        };
        let this = self.this(class, env)?;
        self.run_constructor(this, expr, instantiation, env).map(|_| Value::Unit)
    }

    /// Whether running a parent's constructor would leave no trace. A collection has some twenty such parents.
    fn is_idle(&mut self, instantiation: &Instantiation) -> bool {
        let (program, constructor) = (self.program, instantiation.constructor);
        if instantiation.outer.is_some() || !instantiation.args.is_empty() {
            return false;
        } else if let Some(&is_idle) = self.code.idle_constructors.get(&constructor) {
            return is_idle;
        }
        let class = program.symbol(constructor).owner;
        let is_idle = if program.symbol(constructor).has(Flags::JAVA) {
            program.is(class, Known::Object)
        } else {
            let is_empty = |body| program.expanding(|| self.does_nothing(body)).unwrap_or(false);
            !program.is_local(class) && program.body(constructor).is_some_and(is_empty)
        };
        self.code.idle_constructors.insert(constructor, is_idle);
        is_idle
    }

    fn does_nothing(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Literal(_) => true,
            ExprKind::Initialize(instantiation) => self.is_idle(instantiation),
            ExprKind::Block(stats, result) => {
                stats.iter().all(|stat| matches!(stat, Stat::Expr(it) if self.does_nothing(it)))
                    && self.does_nothing(result)
            }
            _ => false,
        }
    }

    fn run_constructor(&mut self, this: Value, expr: &Expr, instantiation: &'a Instantiation, env: &Env) -> Eval {
        let outer = instantiation.outer.as_ref().map(|outer| self.eval(outer, env)).transpose()?;
        let args = self.eval_args(&instantiation.args, env)?;
        self.place = expr.span;
        self.enclose(&this, self.program.symbol(instantiation.constructor).owner, outer, env)?;
        self.construct(this, instantiation.constructor, &args)
    }

    /// Records the scope around the definition of `class`, which is a base of the instance.
    pub fn enclose(&mut self, this: &Value, class: SymbolId, outer: Option<Value>, env: &Env) -> Eval<()> {
        let around = match outer {
            Some(outer) => self.member_scope(outer.non_null()?.clone(), self.program.symbol(class).owner, None),
            None if self.program.is_local(class) => env.marking(class).unwrap_or(env).clone(),
            None => return Ok(()),
        };
        this.object()?.outers.borrow_mut().push((class, around));
        Ok(())
    }

    pub fn construct(&mut self, this: Value, constructor: SymbolId, args: &[Value]) -> Eval {
        let program = self.program;
        let symbol = program.symbol(constructor);
        if symbol.has(Flags::JAVA) {
            return self.construct_modelled(this, constructor, args);
        } else if self.has_no_code(constructor) {
            return Ok(Value::Unit);
        }
        let object = this.object()?;
        for (param, arg) in program.params(constructor).zip(args) {
            if let Some(field) = program.symbol(param).link().filter(|&it| program.symbol(it).has(Flags::PARAM_FIELD)) {
                object.set(self.slot(object.class, field), Some(arg.clone()));
            }
        }
        let routine = self.routine(constructor)?;
        self.enter(routine, Some(this), None, args).map(|_| Value::Unit)
    }

    fn has_no_code(&self, constructor: SymbolId) -> bool {
        let class = self.program.symbol(self.program.symbol(constructor).owner);
        class.known.is_some_and(|it| it.is_intrinsic_class()) && !class.has(Flags::MODULE)
    }

    pub fn slot(&mut self, class: ClassId, field: SymbolId) -> usize {
        let slots = &mut self.classes[class].slots;
        slots.iter().position(|&it| it == field).unwrap_or_else(|| {
            slots.push(field);
            slots.len() - 1
        })
    }

    pub fn eval_field(&mut self, expr: &Expr, receiver: &'a Expr, field: SymbolId, env: &Env) -> Eval {
        let receiver = self.eval(receiver, env)?;
        self.place = expr.span;
        let value = self.call_member(receiver, field, &[])?;
        Ok(self.unboxed(value, expr.ty))
    }

    pub fn read_field(&mut self, receiver: &Value, slot: usize, field: SymbolId) -> Eval {
        let symbol = self.program.symbol(field);
        if self.purpose == Purpose::Decide {
            self.may_read(receiver, field)?;
        }
        match receiver.object()?.get(slot) {
            Some(thunk) if symbol.has(Flags::BY_NAME) => self.force(thunk),
            Some(value) => Ok(value),
            None if symbol.has(Flags::LAZY | Flags::MODULE) => self.initialize_lazy_field(receiver, slot, field),
            None if self.is_outline(receiver) => self.initialize_alone(receiver, slot, field),
            None => self.unset_field(receiver, field),
        }
    }

    #[cold]
    fn unset_field(&mut self, receiver: &Value, field: SymbolId) -> Eval {
        let (symbol, ty) = (self.program.symbol(field), self.program.type_of(field));
        if let Type::Constant(constant) = *self.program.ty(ty) {
            return Ok(self.constant(constant));
        } else if self.purpose != Purpose::Run && !symbol.has(Flags::MUTABLE) {
            return doubt();
        }
        let zero = self.unboxed(Value::Null, ty);
        if self.is_watching() {
            let scope = self.member_scope(receiver.clone(), symbol.owner, None);
            self.watch(&zero, field, &scope, Role::Unset, self.place)?;
        }
        Ok(zero)
    }

    pub fn store_field(&mut self, receiver: &Value, field: SymbolId, value: Value, source: Span) -> Eval<()> {
        let symbol = self.program.symbol(field);
        if symbol.has(Flags::JAVA) {
            return self.unmodelled(self.program.full_name(field));
        }
        let object = receiver.object()?;
        object.set(self.slot(object.class, field), Some(value.clone()));
        if self.is_watching() {
            let scope = self.member_scope(receiver.clone(), symbol.owner, None);
            self.watch(&value, field, &scope, Role::Bound, source)?;
        }
        Ok(())
    }

    pub fn initialize_field(&mut self, field: SymbolId, env: &Env) -> Eval {
        if let Some(body) = self.program.body(field) {
            let this = self.this(self.program.symbol(field).owner, env)?;
            let value = self.eval(body, env)?;
            self.store_in_override(&this, field, &value)?;
            self.store_field(&this, field, value, body.span)?;
        }
        Ok(Value::Unit)
    }

    /// A trait has no fields of its own on the JVM: its initialiser sets the one with which a class overrides it.
    fn store_in_override(&mut self, this: &Value, field: SymbolId, value: &Value) -> Eval<()> {
        let (program, object) = (self.program, this.object()?);
        let owner = program.symbol(field).owner;
        if program.symbol(owner).has(Flags::TRAIT)
            && let Target::Field { slot, field: own } = self.target(object.class, field)?
            && let (class, ty) = (program.symbol(own).owner, program.type_of(own))
            && !program.symbol(class).has(Flags::TRAIT)
            && !program.symbol(own).has(Flags::LAZY | Flags::MODULE | Flags::PARAM_FIELD)
            && !program.superclass(class).is_some_and(|parent| program.derives_from(parent, owner))
            && !matches!(program.ty(ty), Type::Constant(_))
            && self.erased(ty) == self.erased(program.type_of(field))
        {
            object.set(slot, Some(value.clone()));
        }
        Ok(())
    }

    fn initialize_lazy_field(&mut self, receiver: &Value, slot: usize, field: SymbolId) -> Eval {
        self.may_initialize(field)?;
        self.initialize_alone(receiver, slot, field)
    }

    #[cold]
    fn initialize_alone(&mut self, receiver: &Value, slot: usize, field: SymbolId) -> Eval {
        let object = receiver.object()?;
        let scope = self.member_scope(receiver.clone(), self.program.symbol(field).owner, None);
        self.initialize_lazy(field, &scope, |value| object.set(slot, Some(value)))
    }

    #[cold]
    pub fn initialize_local(&mut self, symbol: SymbolId, scope: &Env) -> Eval {
        if self.purpose == Purpose::Observe {
            self.may_initialize(symbol)?;
        }
        self.initialize_lazy(symbol, scope, |value| scope.rebind(symbol, value))
    }

    fn initialize_lazy(&mut self, symbol: SymbolId, scope: &Env, store: impl FnOnce(Value)) -> Eval {
        let Some(body) = self.program.body(symbol) else { return self.unmodelled(self.program.full_name(symbol)) };
        let scope = Scope::within(scope);
        let value = self.in_frame(symbol, |machine| machine.eval(body, &scope))?;
        store(value.clone());
        self.watch(&value, symbol, &scope, Role::Bound, body.span)?;
        Ok(value)
    }

    /// The value that a field has been given, without running any code.
    pub fn stored_field(&mut self, object: &Object, field: SymbolId) -> Eval<Option<Value>> {
        Ok(match self.target(object.class, field)? {
            Target::Field { slot, .. } => object.get(slot),
            _ => None,
        })
    }
}
