//! The values of names: bindings, the frames of unfolded bodies, skolems, and the parameters of lambda terms.

use refc_ir::{Contents, Flags, Form, Operation, PredicateId, Span, SymbolId, SymbolKind, Type, TypeId, name};
use refc_solver::{Sort, Term};
use rustc_hash::FxHashMap;

use super::Status;
use super::expansion::Source;
use super::facts::Aspect;
use super::{Context, Head, Reason, Value};

#[derive(Default)]
pub(super) struct Scope {
    /// The values of locals and parameters; under a class, its `this`.
    bindings: FxHashMap<SymbolId, Value>,
    /// The bindings that have been replaced, so that they can be put back.
    trail: Vec<(SymbolId, Option<Value>)>,
    /// The variables for names that were bound outside the code at hand.
    free: FxHashMap<SymbolId, Value>,
    skolems: FxHashMap<SymbolId, Value>,
    /// Zero for the body at hand; each unfolded body has a number of its own.
    pub frame: u32,
    frames: u32,
    /// The parameters of the bodies being unfolded. The calls are pure, so the functions that they invoke are.
    trusted: Vec<SymbolId>,
    /// The parameters of the lambda terms being built, the innermost last, and how many such lambdas there are.
    parameters: Vec<(SymbolId, TypeId)>,
    quotes: usize,
    /// Whether the lambda being built has done something that a term cannot say.
    is_quote_spoiled: bool,
    /// Whether a name is bound to a term that holds one of those parameters.
    has_open_binding: bool,
}

impl<'a> Context<'a> {
    pub fn bind(&mut self, symbol: SymbolId, value: Value) {
        self.scope.has_open_binding |= !self.solver.terms.is_closed(value.term);
        self.scope.trail.push((symbol, self.scope.bindings.insert(symbol, value)));
    }

    /// Binds a `val` of the user's, by whose name messages then call the value.
    pub fn define(&mut self, symbol: SymbolId, value: Value) {
        self.bind(symbol, value);
        let data = self.program.symbol(symbol);
        let is_written = !data.has(Flags::SKOLEM | Flags::SYNTHETIC) && !data.name.as_str().contains('$');
        let terms = &self.solver.terms;
        let is_named =
            matches!(self.meaning(terms.op(value.term)), Some(Head::Symbol(_))) && terms.args(value.term).is_empty();
        if is_written && self.scope.frame == 0 && !is_named && terms.as_value(value.term).is_none() {
            self.names.values.entry(value.term).or_insert(symbol);
        }
    }

    pub fn binding(&self, symbol: SymbolId) -> Option<Value> {
        self.scope.bindings.get(&symbol).copied()
    }

    /// Runs `action`, and then takes back its bindings.
    pub fn scoped<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.scope.trail.len();
        let result = action(self);
        for (symbol, before) in self.scope.trail.drain(depth..).rev() {
            match before {
                Some(value) => self.scope.bindings.insert(symbol, value),
                None => self.scope.bindings.remove(&symbol),
            };
        }
        result
    }

    /// Runs `action` in a new activation of `member`, on this receiver and these arguments.
    pub(super) fn in_frame<T>(
        &mut self,
        member: SymbolId,
        receiver: Option<Value>,
        args: &[Value],
        action: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let program = self.program;
        self.scope.frames += 1;
        let outer = std::mem::replace(&mut self.scope.frame, self.scope.frames);
        let trusted = self.scope.trusted.len();
        self.scope.trusted.extend(program.params(member).take(args.len()));
        let result = self.scoped(|cx| {
            let class = program.symbol(member).owner;
            if let Some(receiver) = receiver {
                let receiver = cx.carry(receiver, program.own_type(class));
                cx.bind(class, receiver);
            }
            for (param, &arg) in program.params(member).zip(args) {
                let is_code = program.symbol(param).has(Flags::BY_NAME);
                let arg = if is_code { arg } else { cx.carry(arg, program.type_of(param)) };
                cx.bind(param, arg);
            }
            action(cx)
        });
        self.scope.frame = outer;
        self.scope.trusted.truncate(trusted);
        result
    }

    /// The function parameters that are known to be pure here, besides those that a signature names.
    pub fn trusted(&self) -> &[SymbolId] {
        &self.scope.trusted
    }

    /// A value as the callee sees it: its type must not name the caller's values, which the frame may rebind.
    fn carry(&mut self, value: Value, declared: TypeId) -> Value {
        let ty = self.program.unrefined(value.ty);
        match self.program.contains(ty, Contents::LOCAL_TERM | Contents::THIS) {
            true => self.adapt(value, declared),
            false => self.narrow(Value { ty, ..value }, declared),
        }
    }

    /// Whether the code of `member` means the same with `receiver` as `this`; it may use an enclosing instance.
    pub(super) fn can_enter(&mut self, member: SymbolId, receiver: Option<Value>) -> bool {
        let class = self.program.symbol(member).owner;
        receiver.is_none_or(|receiver| {
            self.program.is_static(class)
                || (self.scope.frame == 0
                    && self.logic.stays_in_its_block(class)
                    && self.program.symbol(class).has(Flags::CASE | Flags::MODULE))
                || self.this(class).term == receiver.term
        })
    }

    /// A singleton type that stands for `value`. Messages show it as the source text at `span`.
    pub fn singleton(&mut self, value: Value, span: Span) -> TypeId {
        let skolem = self.program.new_value(name!("value"), SymbolId::ROOT, Flags::SKOLEM, value.ty, span);
        self.scope.skolems.insert(skolem, value);
        self.program.path(TypeId::NO_PREFIX, skolem)
    }

    /// The value of a stable local, a parameter or a skolem.
    pub fn local(&mut self, symbol: SymbolId) -> Value {
        let program = self.program;
        if let Some(index) = self.scope.parameters.iter().rev().position(|it| it.0 == symbol) {
            let ty = self.scope.parameters[self.scope.parameters.len() - 1 - index].1;
            let term = self.solver.terms.bound(index as u32, Sort::Object);
            return self.adapt(Value { term, ty: program.any(), closed: None }, ty);
        } else if let Some(value) = self.binding(symbol).or_else(|| self.scope.skolems.get(&symbol).copied()) {
            self.describe_lazy(symbol, value);
            return value;
        } else if let Some(field) = self.logic.field_of(symbol) {
            return self.class_parameter(symbol, field);
        }
        let is_method = program.symbol(symbol).is_method();
        let value = self.free_variable(symbol, if is_method { program.any() } else { program.type_of(symbol) });
        if program.symbol(symbol).has(Flags::LAZY) {
            self.describe_lazy(symbol, value);
        } else if !is_method && !self.is_quoting() && self.facts.describes(value.term, Aspect::Type, 0) {
            return self.describe_free(symbol, value);
        }
        value
    }

    /// Adds the type of a `val` or parameter from outside the code at hand, and its definition if that is pure.
    fn describe_free(&mut self, symbol: SymbolId, mut value: Value) -> Value {
        let definition = self.logic.checker.records.definitions.borrow().get(&symbol).copied();
        value.closed = None;
        if let Some(definition) = definition.filter(|&it| self.is_pure_predicate(it, symbol)) {
            let defined = self.translate(Source::Code, |cx| cx.predicate(definition));
            value.closed = defined.closed;
            self.give_equal(value, defined);
        }
        self.scope.free.insert(symbol, value);
        self.assume(value, self.program.type_of(symbol));
        value
    }

    fn free_variable(&mut self, symbol: SymbolId, ty: TypeId) -> Value {
        self.scope.free.get(&symbol).copied().unwrap_or_else(|| {
            let head = if self.program.symbol(symbol).is_class() { Head::This(symbol) } else { Head::Symbol(symbol) };
            let value = self.variable(head, ty);
            self.scope.free.insert(symbol, value);
            value
        })
    }

    /// A parameter of a primary constructor is its field, unless that can come to hold another value.
    fn class_parameter(&mut self, param: SymbolId, field: SymbolId) -> Value {
        let program = self.program;
        let class = program.symbol(field).owner;
        let this = self.this(class);
        if program.symbol(field).is_stable() && self.logic.has_no_override(field) {
            return self.select(this, field, Status::Unrun);
        }
        let value = self.function(Head::Symbol(param), &[this.term], program.type_of(param));
        if self.facts.describes(value.term, Aspect::Type, 0) {
            self.assume(value, program.type_of(param));
        }
        value
    }

    pub fn this(&mut self, class: SymbolId) -> Value {
        let ty = self.program.this_type(class);
        match self.binding(class) {
            _ if self.program.is_static(class) && !matches!(self.program.ty(ty), Type::This(_)) => self.path(ty),
            Some(value) => value,
            None if matches!(self.program.ty(ty), Type::This(_)) => self.free_variable(class, self.program.widen(ty)),
            None => self.path(ty),
        }
    }

    /// The value of a singleton type; of any other type, some value.
    pub fn path(&mut self, singleton: TypeId) -> Value {
        let program = self.program;
        match *program.ty(program.dealias(singleton)) {
            Type::Constant(constant) => self.constant(constant),
            Type::This(class) => self.this(class),
            Type::Path { symbol, .. } if self.is_unique(symbol) => self.unique(symbol),
            Type::Path { prefix: TypeId::NO_PREFIX, symbol } => self.local(symbol),
            Type::Path { prefix, symbol } => {
                let holder = self.path(prefix);
                self.select(holder, symbol, Status::Unrun)
            }
            _ => self.unknown(singleton),
        }
    }

    /// An arbitrary value of a type, with all that the type says.
    pub fn some_value_of(&mut self, ty: TypeId) -> Value {
        let value = self.path(ty);
        if !self.program.ty(self.program.dealias(ty)).is_singleton() {
            self.assume(value, ty);
        }
        value
    }

    /// Starts on the code of `member`, giving its receiver, if it has one, and its parameters.
    pub fn enter_member(&mut self, member: SymbolId) -> Vec<Value> {
        let program = self.program;
        self.unverified.push(member);
        let mut operands: Vec<_> =
            (!program.is_local(member)).then(|| self.this(program.symbol(member).owner)).into_iter().collect();
        for param in program.params(member) {
            operands.push(match program.symbol(param) {
                symbol if symbol.has(Flags::BY_NAME) => self.unknown(program.any()),
                _ if self.logic.field_of(param).is_some() => self.local(param),
                _ => self.parameter(param, program.type_of(param)),
            });
        }
        operands
    }

    /// Binds a parameter to an arbitrary value of the type.
    pub fn parameter(&mut self, param: SymbolId, ty: TypeId) -> Value {
        let value = self.variable(Head::Symbol(param), ty);
        self.bind(param, value);
        self.assume(value, ty);
        value
    }

    /// Starts somewhere in the code or signature of `owner`, where `conditions` hold. Of the parameters around, only
    /// those are known that are declared before `place`.
    pub fn enter_lexical_scope(&mut self, owner: SymbolId, conditions: &[PredicateId], place: Option<Span>) {
        let program = self.program;
        let is_term = |it: &SymbolId| matches!(program.symbol(*it).kind, SymbolKind::Method | SymbolKind::Value);
        self.unverified.extend(program.owners(owner).filter(is_term));
        for method in program.owners(owner).filter(|&it| program.symbol(it).is_method()) {
            // While its result type is missing, the method's parameters may be in the making.
            let params = program.symbol(method).completed_type().into_iter().flat_map(|_| program.params(method));
            let is_earlier = |param: &SymbolId| {
                let end = |it| program.symbol(it).span.start;
                place.is_none_or(|place| {
                    program.params(method).any(|next| end(*param) < end(next) && end(next) <= place.start)
                })
            };
            for param in params.filter(is_earlier).filter(|&it| program.symbol(it).is_stable()) {
                if program.symbol(param).completed_type().is_some_and(|ty| self.is_constrained(ty)) {
                    self.local(param);
                }
            }
        }
        conditions.iter().for_each(|&condition| self.assume_condition(condition, owner));
    }

    fn assume_condition(&mut self, condition: PredicateId, owner: SymbolId) {
        let predicate = self.program.predicate(condition);
        if predicate.form == Form::Operation(Operation::AndAlso) {
            predicate.operands.iter().for_each(|&it| self.assume_condition(it, owner));
        } else if self.is_pure_predicate(condition, owner) {
            let holds = self.translate(Source::Code, |cx| cx.predicate(condition));
            let holds = self.boolean(holds);
            self.give(holds, Reason::Then);
        }
    }

    fn is_pure_predicate(&self, predicate: PredicateId, owner: SymbolId) -> bool {
        let program = self.program;
        let predicate = program.map_predicate(predicate, Contents::VARIABLE, &mut |ty| program.resolve(ty));
        self.logic.effect_of(&program.reify(predicate, owner, Span::NONE)).is_none()
    }

    pub fn is_quoting(&self) -> bool {
        self.scope.quotes > 0
    }

    /// Says that the lambda being built, if any, is not a term.
    pub fn spoil_quote(&mut self) {
        self.scope.is_quote_spoiled |= self.is_quoting();
    }

    /// The lambda term whose body `body` builds, if there is one. It takes and gives boxed values.
    pub fn quote(&mut self, params: &[(SymbolId, TypeId)], body: impl FnOnce(&mut Self) -> Value) -> Option<Term> {
        let was_open = self.scope.has_open_binding && self.is_quoting();
        let outer = (self.scope.parameters.len(), std::mem::take(&mut self.scope.is_quote_spoiled));
        self.scope.has_open_binding = false;
        self.scope.parameters.extend(params);
        self.scope.quotes += 1;
        let result = self.scoped(body);
        let result = self.boxed(result);
        self.scope.quotes -= 1;
        self.scope.parameters.truncate(outer.0);
        self.scope.has_open_binding = was_open;
        // A term bound outside this lambda would need its indices shifted.
        let is_spoiled = std::mem::replace(&mut self.scope.is_quote_spoiled, outer.1) || was_open;
        (!is_spoiled).then(|| self.solver.terms.lambda(params.len() as u32, result))
    }
}
