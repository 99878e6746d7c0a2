//! From a Java member to its model, and from a model back to the program's methods.

use refc_ir::{Flags, Known, SymbolId};

use super::{Model, enums, registry};
use crate::call::Args;
use crate::class_names::binary_name;
use crate::classes::ClassId;
use crate::control::{Abrupt, Eval, uncovered};
use crate::machine::Machine;
use crate::value::Value;

/// Whether one of the signatures in the key of a table covers `signature`.
fn covers(key: &str, signature: &str) -> bool {
    let (name, params) = split(signature);
    key.split(' ').filter(|it| it.starts_with(name)).map(split).any(|(wanted, patterns)| match (patterns, &params) {
        _ if wanted != name => false,
        (Some(patterns), Some(params)) => covers_params(&patterns, params),
        (patterns, params) => patterns.is_none() && params.is_none(),
    })
}

/// The name, and for a method the parameters.
fn split(signature: &str) -> (&str, Option<Vec<&str>>) {
    let Some((name, params)) = signature.split_once('(') else { return (signature, None) };
    (name, Some(params.trim_end_matches(')').split(',').filter(|it| !it.is_empty()).collect()))
}

fn covers_params(patterns: &[&str], params: &[&str]) -> bool {
    match (patterns, params) {
        ([".."], _) | ([], []) => true,
        ([pattern, patterns @ ..], [param, params @ ..]) => {
            (*pattern == "_" || pattern == param) && covers_params(patterns, params)
        }
        _ => false,
    }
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
}
