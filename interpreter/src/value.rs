//! Values. A primitive carries its own class, so it is its own box.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use refc_ir::{Constant, Primitive, SymbolId, Text};

use crate::classes::ClassId;
use crate::control::{Eval, misfit, raise, raise_bare};
use crate::jdk::State;
use crate::scope::Env;

/// A string in UTF-16. The pointer is its identity.
pub type Str = Rc<Vec<u16>>;

/// The tag fills a word, so that every payload lies in the second and a value moves as two words.
#[derive(Clone)]
#[repr(u64)]
pub enum Value {
    Unit,
    Null,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(u16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Str),
    Array(Rc<Array>),
    Object(Rc<Object>),
    Class(ClassId),
}

pub struct Array {
    /// The class of the array, not of its elements.
    pub class: ClassId,
    pub items: RefCell<Vec<Value>>,
}

pub struct Object {
    pub class: ClassId,
    /// The identity hash, or 0 until it is asked for.
    pub hash: Cell<i32>,
    /// By the slots of the class. A field that has not been set is `None` or past the end.
    pub fields: RefCell<Vec<Option<Value>>>,
    /// For each base class that is not static, the scope around its definition.
    pub outers: RefCell<Vec<(SymbolId, Env)>>,
    /// For a lambda, the number of its code and what it captures.
    pub closure: Option<(usize, Env)>,
    /// What the model of a Java superclass keeps.
    pub state: RefCell<Option<Box<State>>>,
}

impl Object {
    pub fn new(class: ClassId, closure: Option<(usize, Env)>) -> Rc<Object> {
        let (hash, fields, outers, state) = Default::default();
        Rc::new(Object { class, hash, fields, outers, closure, state })
    }

    #[inline(always)]
    pub fn get(&self, slot: usize) -> Option<Value> {
        self.fields.borrow().get(slot)?.clone()
    }

    pub fn set(&self, slot: usize, value: Option<Value>) {
        let mut fields = self.fields.borrow_mut();
        if fields.len() <= slot {
            fields.resize(slot + 1, None);
        }
        fields[slot] = value;
    }
}

/// Frees a long chain of objects in a loop, where the derived code would recurse.
impl Drop for Object {
    fn drop(&mut self) {
        let mut pending = std::mem::take(self.fields.get_mut());
        while let Some(field) = pending.pop() {
            if let Some(Value::Object(mut object)) = field
                && let Some(last) = Rc::get_mut(&mut object)
            {
                pending.append(last.fields.get_mut());
            }
        }
    }
}

pub fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

impl Value {
    pub fn zero(primitive: Primitive) -> Value {
        match primitive {
            Primitive::Boolean => Value::Boolean(false),
            Primitive::Byte => Value::Byte(0),
            Primitive::Short => Value::Short(0),
            Primitive::Char => Value::Char(0),
            Primitive::Int => Value::Int(0),
            Primitive::Long => Value::Long(0),
            Primitive::Float => Value::Float(0.0),
            Primitive::Double => Value::Double(0.0),
        }
    }

    pub fn primitive(&self) -> Option<Primitive> {
        Some(match self {
            Value::Boolean(_) => Primitive::Boolean,
            Value::Byte(_) => Primitive::Byte,
            Value::Short(_) => Primitive::Short,
            Value::Char(_) => Primitive::Char,
            Value::Int(_) => Primitive::Int,
            Value::Long(_) => Primitive::Long,
            Value::Float(_) => Primitive::Float,
            Value::Double(_) => Primitive::Double,
            _ => return None,
        })
    }

    pub fn to_constant(&self) -> Option<Constant> {
        Some(match *self {
            Value::Unit => Constant::Unit,
            Value::Null => Constant::Null,
            Value::Boolean(it) => Constant::Boolean(it),
            Value::Byte(it) => Constant::Byte(it),
            Value::Short(it) => Constant::Short(it),
            Value::Char(it) => Constant::Char(it),
            Value::Int(it) => Constant::Int(it),
            Value::Long(it) => Constant::Long(it),
            Value::Float(it) => Constant::Float(it.to_bits()),
            Value::Double(it) => Constant::Double(it.to_bits()),
            Value::String(ref it) => Constant::String(Text::from_utf16(it)),
            Value::Array(_) | Value::Object(_) | Value::Class(_) => return None,
        })
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    /// `eq`. Two boxes of one primitive value count as one.
    pub fn is_identical(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::String(a), Value::String(b)) => Rc::ptr_eq(a, b),
            (Value::Array(a), Value::Array(b)) => Rc::ptr_eq(a, b),
            (Value::Object(a), Value::Object(b)) => Rc::ptr_eq(a, b),
            (Value::Class(a), Value::Class(b)) => a == b,
            (Value::Float(a), Value::Float(b)) if a.is_nan() => b.is_nan(),
            (Value::Double(a), Value::Double(b)) if a.is_nan() => b.is_nan(),
            (Value::String(_), _) | (_, Value::String(_)) => false,
            _ => self.to_constant().is_some_and(|it| Some(it) == other.to_constant()),
        }
    }

    pub fn boolean(&self) -> Eval<bool> {
        match *self {
            Value::Boolean(it) => Ok(it),
            Value::Null => Ok(false),
            _ => misfit("a Boolean"),
        }
    }

    /// The value of an `Int` or of what widens to one; `null` unboxes to zero.
    pub fn int(&self) -> Eval<i32> {
        match *self {
            Value::Int(it) => Ok(it),
            Value::Char(it) => Ok(it.into()),
            Value::Short(it) => Ok(it.into()),
            Value::Byte(it) => Ok(it.into()),
            Value::Null => Ok(0),
            _ => misfit("an Int"),
        }
    }

    pub fn long(&self) -> Eval<i64> {
        if let Value::Long(it) = *self { Ok(it) } else { self.int().map(i64::from) }
    }

    pub fn float(&self) -> Eval<f32> {
        if let Value::Float(it) = *self { Ok(it) } else { self.long().map(|it| it as f32) }
    }

    pub fn double(&self) -> Eval<f64> {
        match *self {
            Value::Double(it) => Ok(it),
            Value::Float(it) => Ok(it.into()),
            _ => self.long().map(|it| it as f64),
        }
    }

    pub fn units(&self) -> Eval<&Str> {
        match self {
            Value::String(it) => Ok(it),
            _ => self.refuse("a String"),
        }
    }

    /// A string's text, with U+FFFD for each unpaired surrogate.
    pub fn text(&self) -> Eval<String> {
        Ok(String::from_utf16_lossy(self.units()?))
    }

    pub fn array(&self) -> Eval<&Rc<Array>> {
        match self {
            Value::Array(it) => Ok(it),
            _ => self.refuse("an array"),
        }
    }

    /// A copy of the elements of an array.
    pub fn items(&self) -> Eval<Vec<Value>> {
        Ok(self.array()?.items.borrow().clone())
    }

    pub fn object(&self) -> Eval<&Rc<Object>> {
        match self {
            Value::Object(it) => Ok(it),
            _ => self.refuse("an object"),
        }
    }

    pub fn class(&self) -> Eval<ClassId> {
        match *self {
            Value::Class(it) => Ok(it),
            _ => self.refuse("a Class"),
        }
    }

    pub fn non_null(&self) -> Eval<&Value> {
        if self.is_null() { raise_bare("java.lang.NullPointerException") } else { Ok(self) }
    }

    fn refuse<T>(&self, expected: &'static str) -> Eval<T> {
        self.non_null()?;
        misfit(expected)
    }
}

impl Array {
    pub fn len(&self) -> usize {
        self.items.borrow().len()
    }

    pub fn checked_index(&self, index: i32) -> Eval<usize> {
        let length = self.len();
        let Some(index) = index_below(index, length) else {
            return raise(
                "java.lang.ArrayIndexOutOfBoundsException",
                format!("Index {index} out of bounds for length {length}"),
            );
        };
        Ok(index)
    }
}

pub fn index_below(index: i32, length: usize) -> Option<usize> {
    usize::try_from(index).ok().filter(|&it| it < length)
}

macro_rules! conversions {
    ($($from:ty => $convert:expr,)*) => {
        $(impl From<$from> for Value {
            fn from(value: $from) -> Value {
                $convert(value)
            }
        })*
    };
}

conversions! {
    () => |()| Value::Unit,
    bool => Value::Boolean,
    i8 => Value::Byte,
    i16 => Value::Short,
    u16 => Value::Char,
    i32 => Value::Int,
    u32 => |it| Value::Int(it as i32),
    usize => |it| Value::Int(it as i32),
    std::cmp::Ordering => |it| Value::Int(it as i32),
    i64 => Value::Long,
    f32 => Value::Float,
    f64 => Value::Double,
    Vec<u16> => |it| Value::String(Rc::new(it)),
    &[u16] => |it: &[u16]| Value::from(it.to_vec()),
    &str => |it| Value::from(utf16(it)),
    String => |it: String| Value::from(utf16(&it)),
    &Value => Value::clone,
    ClassId => Value::Class,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::Null, Into::into)
    }
}
