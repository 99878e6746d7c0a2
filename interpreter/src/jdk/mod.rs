//! Models of the JDK: for each class, a table from signatures to functions that do what the members do.
//!
//! A member without an entry is refused by name. So is a call whose arguments its model does not cover.

mod arrays;
mod big_decimal;
mod big_integer;
mod boxes;
mod character;
mod collections;
mod decimal;
mod enums;
mod format;
mod functions;
mod holders;
mod input;
mod lists;
mod maps;
mod math;
mod object;
mod output;
mod random;
mod regex;
mod regex_syntax;
mod registry;
mod string;
mod string_builder;
mod system;
mod throwable;

use std::any::Any;
use std::cell::RefMut;

pub use arrays::polynomial_hash;
pub use boxes::{double_bits, float_bits, show_floating};
pub use output::print_error;
use refc_ir::{Flags, Known, SymbolId};
use rustc_hash::FxHashMap;
pub use system::shut_down;
pub use throwable::stack_trace;

use crate::call::Args;
use crate::class_names::binary_name;
use crate::classes::ClassId;
use crate::control::{Abrupt, Eval, uncovered};
use crate::machine::Machine;
use crate::value::{Object, Value};

/// The receiver, if there is one, comes before the arguments.
pub type Model = fn(&mut Machine, &[Value]) -> Eval;

/// Each key lists signatures such as `indexOf(String,int)` and names of fields, with spaces between them. `_` stands
/// for any one parameter and `..` for all the rest. The first entry that matches counts.
type Table = &'static [(&'static str, Model)];

/// What a model keeps in an instance; each has a type of its own for it.
pub type State = dyn Any;

/// The static state of the JDK, and what has been looked up in the tables.
#[derive(Default)]
pub struct Globals {
    models: FxHashMap<SymbolId, Model>,
    static_fields: FxHashMap<SymbolId, Value>,
    callbacks: FxHashMap<(ClassId, &'static str), SymbolId>,
    identity_hashes: u32,
    system: system::System,
    patterns: regex::Cache,
}

impl Globals {
    /// A scattered number that is positive, like the JVM's.
    pub fn next_identity_hash(&mut self) -> i32 {
        self.identity_hashes += 1;
        (self.identity_hashes.wrapping_mul(0x9E37_79B1) >> 1).max(1) as i32
    }
}

/// The state of a modelled instance. Release it before calling back into the program.
fn state<T: Any>(value: &Value) -> Eval<RefMut<'_, T>> {
    let Value::Object(object) = value.non_null()? else { return uncovered() };
    RefMut::filter_map(object.state.borrow_mut(), |state| state.as_mut()?.downcast_mut()).or_else(|_| uncovered())
}

/// What a constructor does.
fn initialize(this: &Value, state: impl Any) -> Eval {
    *this.object()?.state.borrow_mut() = Some(Box::new(state));
    Ok(Value::Unit)
}

fn nothing(_: &mut Machine, _: &[Value]) -> Eval {
    Ok(Value::Unit)
}

fn itself(_: &mut Machine, args: &[Value]) -> Eval {
    Ok(args[0].clone())
}

fn int_or(args: &[Value], index: usize, default: i32) -> Eval<i32> {
    args.get(index).map_or(Ok(default), Value::int)
}

/// Whether one of the signatures in a key of a [`Table`] covers `signature`.
fn covers(key: &str, signature: &str) -> bool {
    fn split(signature: &str) -> (&str, Option<Vec<&str>>) {
        let Some((name, params)) = signature.split_once('(') else { return (signature, None) };
        (name, Some(params.trim_end_matches(')').split(',').filter(|it| !it.is_empty()).collect()))
    }
    let (name, params) = split(signature);
    key.split(' ').filter(|it| it.starts_with(name)).map(split).any(|pattern| match (pattern, &params) {
        ((wanted, _), _) if wanted != name => false,
        ((_, Some(patterns)), Some(params)) => {
            let fixed = patterns.strip_suffix(&[".."]);
            let has_arity = fixed.map_or(patterns.len() == params.len(), |fixed| fixed.len() <= params.len());
            has_arity
                && patterns
                    .iter()
                    .zip(params)
                    .all(|(pattern, param)| matches!(*pattern, "_" | "..") || pattern == param)
        }
        ((_, patterns), _) => patterns.is_none() && params.is_none(),
    })
}

impl Machine<'_, '_> {
    fn signature(&mut self, member: SymbolId) -> String {
        let (program, symbol) = (self.program, self.program.symbol(member));
        if !symbol.is_method() {
            return symbol.name.to_string();
        }
        let name_of = |param| {
            let class = self.erased(program.type_of(param));
            self.simple_class_name(class)
        };
        format!("{}({})", symbol.name, program.params(member).map(name_of).collect::<Vec<_>>().join(","))
    }

    fn refuse<T>(&mut self, member: SymbolId) -> Eval<T> {
        let class = binary_name(self.program, self.program.symbol(member).owner);
        let signature = self.signature(member).replace(',', ", ");
        self.unmodelled(match signature.strip_prefix("<init>") {
            Some(params) => format!("new {class}{params}"),
            None => format!("{class}.{signature}"),
        })
    }

    fn model_in(&self, class: SymbolId, signature: &str) -> Option<Model> {
        let mut entries = registry::tables(&binary_name(self.program, class)).iter().copied().flatten();
        entries.find(|(key, _)| covers(key, signature)).map(|entry| entry.1)
    }

    /// The model of `member` for instances of `class`. That of `Object` never stands in for an override.
    pub fn model(&mut self, class: SymbolId, member: SymbolId) -> Eval<Model> {
        let program = self.program;
        let (signature, object) = (self.signature(member), program.known(Known::Object));
        let owner = program.symbol(member).owner;
        let is_universal = owner == object || !program.symbol(owner).has(Flags::JAVA);
        let bases = program.linearization(class);
        let bases = bases.iter().copied().filter(|&it| it != object && program.symbol(it).has(Flags::JAVA));
        match bases.chain(is_universal.then_some(object)).find_map(|base| self.model_in(base, &signature)) {
            Some(model) => Ok(model),
            None => self.refuse(member),
        }
    }

    pub fn call_model(&mut self, model: Model, member: SymbolId, receiver: Option<Value>, args: &[Value]) -> Eval {
        let args: Args = receiver.into_iter().chain(args.iter().cloned()).collect();
        match model(self, &args) {
            Ok(Value::String(units)) => self.reserve(units.len() as u64).map(|()| Value::String(units)),
            Err(how) if matches!(*how, Abrupt::Uncovered) => self.refuse(member),
            result => result,
        }
    }

    /// Calls a static method or reads a static field, which keeps its first value.
    pub fn call_static(&mut self, member: SymbolId, args: &[Value]) -> Eval {
        if let Some(&model) = self.jdk.models.get(&member) {
            return self.call_model(model, member, None, args);
        } else if let Some(value) = self.jdk.static_fields.get(&member) {
            return Ok(value.clone());
        }
        let (symbol, signature) = (self.program.symbol(member), self.signature(member));
        let value = match (self.model_in(symbol.owner, &signature), self.program.ty(self.program.type_of(member))) {
            (Some(model), _) if symbol.is_method() => {
                self.jdk.models.insert(member, model);
                return self.call_model(model, member, None, args);
            }
            (Some(model), _) => self.call_model(model, member, None, &[])?,
            (None, &refc_ir::Type::Constant(constant)) => self.constant(constant),
            (None, _) => {
                return enums::static_member(self, member, &signature, args)?.map_or_else(|| self.refuse(member), Ok);
            }
        };
        self.jdk.static_fields.insert(member, value.clone());
        Ok(value)
    }

    pub fn construct_modelled(&mut self, this: Value, constructor: SymbolId, args: &[Value]) -> Eval {
        let model = match self.jdk.models.get(&constructor) {
            Some(&model) => model,
            None => self.model(self.program.symbol(constructor).owner, constructor)?,
        };
        self.jdk.models.insert(constructor, model);
        self.call_model(model, constructor, Some(this), args)
    }

    /// Calls the method with this signature that a Java base class of the receiver declares, with dynamic dispatch.
    pub fn send(&mut self, receiver: &Value, key: &'static str, args: &[Value]) -> Eval {
        let class = self.class_of(receiver)?;
        let member = match self.jdk.callbacks.get(&(class, key)) {
            Some(&member) => member,
            None => self.java_method(class, key).map_or_else(uncovered, Ok)?,
        };
        self.jdk.callbacks.insert((class, key), member);
        self.call_member(receiver.clone(), member, args)
    }

    fn java_method(&mut self, class: ClassId, key: &str) -> Option<SymbolId> {
        let program = self.program;
        let name = refc_ir::Name::new(key.split('(').next()?);
        let bases = program.linearization(self.classes[class].symbol);
        let bases = std::iter::once(program.known(Known::Object)).chain(bases.iter().rev().copied());
        let mut declared =
            bases.filter(|&it| program.symbol(it).has(Flags::JAVA)).flat_map(|it| program.declared(it, name));
        declared.find(|&member| covers(key, &self.signature(member)))
    }

    /// A new instance of a modelled class or interface.
    fn instance(&mut self, class: &'static str, state: impl Any) -> Eval {
        let instance = Value::Object(Object::new(self.class_named(class)?, None));
        initialize(&instance, state)?;
        Ok(instance)
    }

    /// The static field of a Java class.
    fn static_field(&mut self, class: &'static str, name: &str) -> Eval<SymbolId> {
        let (program, class) = (self.program, self.class_named(class)?);
        let statics = program.companion(self.classes[class].symbol);
        let mut members = statics.into_iter().flat_map(|it| program.declared(it, refc_ir::Name::new(name)));
        members.find(|&it| !program.symbol(it).is_method()).map_or_else(uncovered, Ok)
    }

    fn static_value(&mut self, class: &'static str, name: &str) -> Eval {
        let field = self.static_field(class, name)?;
        self.call_static(field, &[])
    }

    fn strings(&mut self, items: impl IntoIterator<Item: Into<Value>>) -> Eval {
        let string = self.class_named("java.lang.String")?;
        Ok(self.array_of(string, items.into_iter().map(Into::into).collect()))
    }
}
