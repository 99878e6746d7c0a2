//! Models of the JDK: for each class, a table from signatures to functions that do what the members do.
//!
//! A member without an entry is refused by name. So is a call whose arguments its model does not cover.

mod arrays;
mod big_decimal;
mod big_integer;
mod boxes;
mod character;
mod charset;
mod collections;
mod decimal;
mod enums;
mod files;
mod format;
mod functions;
mod holders;
mod input;
mod iterators;
mod lists;
mod lookup;
mod map_store;
mod maps;
mod math;
mod number_text;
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
pub use boxes::{double_bits, float_bits};
pub use number_text::show_floating;
pub use output::print_error;
use refc_ir::SymbolId;
use rustc_hash::FxHashMap;
pub use system::shut_down;
pub use throwable::stack_trace;

use crate::classes::ClassId;
use crate::control::{Eval, uncovered};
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

impl Machine<'_, '_> {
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

    /// An array of strings.
    pub fn strings(&mut self, items: impl IntoIterator<Item: Into<Value>>) -> Eval {
        let string = self.class_named("java.lang.String")?;
        Ok(self.array_of(string, items.into_iter().map(Into::into).collect()))
    }
}
