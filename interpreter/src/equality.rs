//! What every value can do: `==`, `##`, `equals`, `hashCode` and `toString` (SLS 12.1).

use std::rc::Rc;

use refc_ir::{Comparison, Primitive};

use crate::control::{Eval, doubt};
use crate::jdk;
use crate::machine::{Machine, Purpose};
use crate::operations::compare;
use crate::value::{Str, Value, utf16};

impl Machine<'_, '_> {
    /// `==`.
    pub fn are_equal(&mut self, left: &Value, right: &Value) -> Eval<bool> {
        let numeric = |it: &Value| it.primitive().filter(|it| it.is_numeric());
        match (numeric(left), numeric(right)) {
            (Some(a), Some(b)) => compare(Comparison::Equal, a.max(b).max(Primitive::Int), left, right),
            _ if left.is_null() => Ok(right.is_null()),
            (Some(_), None) if self.is_a(right, "scala.math.ScalaNumber")? => self.equals(right, left),
            _ => self.equals(left, right),
        }
    }

    /// `Objects.equals`, but that an object is asked even about itself.
    pub fn equals(&mut self, left: &Value, right: &Value) -> Eval<bool> {
        match (left, right) {
            (Value::String(left), Value::String(right)) => Ok(left == right),
            (Value::Object(_), _) => self.send(left, "equals(_)", std::slice::from_ref(right))?.boolean(),
            _ => Ok(left.is_identical(right)),
        }
    }

    /// `##`: numbers that are `==` hash alike.
    pub fn numeric_hash(&mut self, value: &Value) -> Eval<i32> {
        let narrower = match *value {
            Value::Long(it) if i64::from(it as i32) == it => Value::Int(it as i32),
            Value::Float(it) => Value::Double(it.into()),
            Value::Double(it) if it as i64 as f64 == it => Value::Long(it as i64),
            Value::Double(it) if f64::from(it as f32) == it => return self.hash_code(&Value::Float(it as f32)),
            _ => return self.hash_code(value),
        };
        self.numeric_hash(&narrower)
    }

    /// `Objects.hashCode`.
    pub fn hash_code(&mut self, value: &Value) -> Eval<i32> {
        let folded = |bits: i64| (bits ^ (bits >> 32)) as i32;
        Ok(match *value {
            Value::Null | Value::Unit => 0,
            Value::Boolean(true) => 1231,
            Value::Boolean(false) => 1237,
            Value::Byte(_) | Value::Short(_) | Value::Char(_) | Value::Int(_) => value.int()?,
            Value::Long(it) => folded(it),
            Value::Float(it) => jdk::float_bits(it),
            Value::Double(it) => folded(jdk::double_bits(it)),
            Value::String(ref units) => jdk::polynomial_hash(0, units.iter().map(|&it| it.into())),
            Value::Object(_) => self.send(value, "hashCode()", &[])?.int()?,
            Value::Array(_) | Value::Class(_) => self.identity_hash(value)?,
        })
    }

    /// Objects are numbered as they are first asked, so that a run repeats. What has no room for a number has one hash
    /// for its whole class.
    pub fn identity_hash(&mut self, value: &Value) -> Eval<i32> {
        match value {
            Value::Null => Ok(0),
            Value::Object(object) if object.hash.get() != 0 => Ok(object.hash.get()),
            _ if self.purpose != Purpose::Run => doubt(),
            Value::Object(object) => {
                object.hash.set(self.jdk.next_identity_hash());
                Ok(object.hash.get())
            }
            _ => {
                let class = value.class().or_else(|_| self.class_of(value))?;
                self.hash_code(&self.class_name(class).into())
            }
        }
    }

    /// `String.valueOf`.
    pub fn string_of(&mut self, value: &Value) -> Eval<Str> {
        // The digits of a floating-point number have changed between releases of the JDK.
        self.doubt_unless(!matches!(value, Value::Float(_) | Value::Double(_)))?;
        let text = match *value {
            Value::String(ref units) => return Ok(units.clone()),
            Value::Char(unit) => return Ok(Rc::new(vec![unit])),
            Value::Null => "null".to_owned(),
            Value::Unit => "()".to_owned(),
            Value::Boolean(it) => it.to_string(),
            Value::Byte(_) | Value::Short(_) | Value::Int(_) | Value::Long(_) => value.long()?.to_string(),
            Value::Float(it) => jdk::show_floating(it),
            Value::Double(it) => jdk::show_floating(it),
            Value::Array(_) | Value::Object(_) | Value::Class(_) => {
                let text = self.send(value, "toString()", &[])?;
                return self.string_of(&text);
            }
        };
        Ok(Rc::new(utf16(&text)))
    }

    pub fn text_of(&mut self, value: &Value) -> Eval<String> {
        Ok(String::from_utf16_lossy(&self.string_of(value)?))
    }
}
