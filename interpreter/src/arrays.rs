//! Making arrays and storing into them.

use std::rc::Rc;

use refc_ir::Primitive;

use crate::classes::{ClassId, Shape};
use crate::control::{Eval, raise};
use crate::machine::Machine;
use crate::value::{Array, Value};

/// Longer arrays would exhaust a JVM's default heap, or this process's.
const LONGEST_ARRAY: i32 = 1 << 28;

impl Machine<'_, '_> {
    pub fn array_of(&mut self, element: ClassId, items: Vec<Value>) -> Value {
        Value::Array(Rc::new(Array { class: self.array_class(element), items: items.into() }))
    }

    pub fn primitive_array(&mut self, element: Primitive, items: impl IntoIterator<Item: Into<Value>>) -> Value {
        let element = self.class(Shape::Primitive(element));
        self.array_of(element, items.into_iter().map(Into::into).collect())
    }

    pub fn new_array(&mut self, element: ClassId, length: i32) -> Eval {
        if length < 0 {
            return raise("java.lang.NegativeArraySizeException", length.to_string());
        }
        self.reserve(length as u64)?;
        let zero = if let Shape::Primitive(it) = self.classes[element].shape { Value::zero(it) } else { Value::Null };
        Ok(self.array_of(element, vec![zero; length as usize]))
    }

    /// Accounts for the allocation of this many elements.
    pub fn reserve(&mut self, elements: u64) -> Eval<()> {
        self.spend(elements / 4)?;
        if elements > LONGEST_ARRAY as u64 { raise("java.lang.OutOfMemoryError", "Java heap space") } else { Ok(()) }
    }

    pub fn store_element(&mut self, array: &Array, index: i32, value: Value) -> Eval {
        let index = array.checked_index(index)?;
        let value = self.storable(array, value)?;
        array.items.borrow_mut()[index] = value;
        Ok(Value::Unit)
    }

    /// `value` as an element of the array: unboxed, or after the JVM's store check.
    pub fn storable(&mut self, array: &Array, value: Value) -> Eval {
        let element = self.element_class(array.class).expect("an array has an array class");
        if matches!(self.classes[element].shape, Shape::Primitive(_)) {
            self.cast(value, element)
        } else if value.is_null() || self.is_instance(&value, element)? {
            Ok(value)
        } else {
            let class = self.class_of(&value)?;
            raise("java.lang.ArrayStoreException", self.class_name(class))
        }
    }
}
