//! `Object`, `Objects` and `Class`.

use std::rc::Rc;

use refc_ir::{Flags, Known};

use super::{Table, nothing, polynomial_hash};
use crate::classes::{ClassId, Shape};
use crate::control::{Eval, ok, raise, uncovered};
use crate::machine::Machine;
use crate::value::{Object, Value};

pub const OBJECT: Table = &[
    ("<init>() notify() notifyAll() finalize()", nothing),
    ("getClass()", |m, a| ok(m.class_of(&a[0])?)),
    ("equals(_)", |_, a| ok(a[0].is_identical(&a[1]))),
    ("hashCode()", |m, a| ok(if matches!(a[0], Value::Unit) { 0 } else { m.identity_hash(&a[0])? })),
    ("toString()", default_string),
    ("clone()", clone),
];

pub const OBJECTS: Table = &[
    ("equals(_,_)", |m, a| ok(a[0].is_identical(&a[1]) || m.equals(&a[0], &a[1])?)),
    ("hashCode(_)", |m, a| ok(m.hash_code(&a[0])?)),
    ("hash(_)", |m, a| ok(m.ordered_hash(&a[0].items()?)?)),
    ("toString(_)", |m, a| m.string_of(&a[0]).map(Value::String)),
    ("toString(_,_)", |m, a| if a[0].is_null() { ok(&a[1]) } else { m.string_of(&a[0]).map(Value::String) }),
    ("isNull(_)", |_, a| ok(a[0].is_null())),
    ("nonNull(_)", |_, a| ok(!a[0].is_null())),
    ("requireNonNull(_)", |_, a| ok(a[0].non_null()?)),
    ("requireNonNull(_,String)", |_, a| {
        a[0].non_null().or_else(|_| raise("java.lang.NullPointerException", a[1].text()?)).cloned()
    }),
    ("requireNonNullElse(_,_)", |_, a| ok(a[0].non_null().or_else(|_| a[1].non_null())?)),
    ("checkIndex(int,int)", |_, a| ok(checked_index(a[0].int()?, a[1].int()?.max(0) as usize)?)),
];

pub const CLASS: Table = &[
    ("getName()", |m, a| name(m, &a[0], Machine::class_name)),
    ("getSimpleName()", |m, a| name(m, &a[0], Machine::simple_class_name)),
    ("getTypeName()", |m, a| name(m, &a[0], type_name)),
    ("toString()", |m, a| name(m, &a[0], describe)),
    ("isPrimitive()", |m, a| ok(is_primitive(m, a[0].class()?))),
    ("isInterface()", |m, a| ok(has_flag(m, a[0].class()?, Flags::TRAIT))),
    ("isAnonymousClass()", |m, a| ok(has_flag(m, a[0].class()?, Flags::ANONYMOUS))),
    ("isArray()", |m, a| ok(m.element_class(a[0].class()?).is_some())),
    ("getComponentType() componentType()", |m, a| ok(m.element_class(a[0].class()?))),
    ("arrayType()", |m, a| ok(m.array_class(a[0].class()?))),
    ("isInstance(_)", |m, a| ok(!is_primitive(m, a[0].class()?) && m.is_instance(&a[1], a[0].class()?)?)),
    ("isAssignableFrom(_)", |m, a| ok(m.is_subclass(a[1].class()?, a[0].class()?))),
    ("getSuperclass()", |m, a| ok(superclass(m, a[0].class()?))),
    ("cast(_)", cast),
];

pub fn checked_index(index: i32, length: usize) -> Eval<usize> {
    match usize::try_from(index) {
        Ok(index) if index < length => Ok(index),
        _ => raise("java.lang.IndexOutOfBoundsException", format!("Index {index} out of bounds for length {length}")),
    }
}

impl Machine<'_, '_> {
    /// `List.hashCode`.
    pub(super) fn ordered_hash(&mut self, items: &[Value]) -> Eval<i32> {
        Ok(polynomial_hash(1, items.iter().map(|it| self.hash_code(it)).collect::<Eval<Vec<_>>>()?))
    }
}

fn default_string(m: &mut Machine, a: &[Value]) -> Eval {
    if matches!(a[0], Value::Unit) {
        return ok("()");
    }
    m.depends_on_jvm()?;
    let (class, hash) = (m.class_of(&a[0])?, m.hash_code(&a[0])?);
    ok(format!("{}@{hash:x}", m.class_name(class)))
}

fn clone(m: &mut Machine, a: &[Value]) -> Eval {
    let original = a[0].object().or_else(|_| uncovered())?;
    if !m.is_a(&a[0], "java.lang.Cloneable")? {
        return raise("java.lang.CloneNotSupportedException", m.class_name(original.class));
    } else if original.state.borrow().is_some() {
        return uncovered();
    }
    let copy: Rc<Object> = Object::new(original.class, original.closure.clone());
    copy.fields.replace(original.fields.borrow().clone());
    copy.outers.replace(original.outers.borrow().clone());
    Ok(Value::Object(copy))
}

fn name<'a, 'h>(m: &Machine<'a, 'h>, class: &Value, name_of: fn(&Machine<'a, 'h>, ClassId) -> String) -> Eval {
    m.depends_on_jvm()?;
    ok(name_of(m, class.class()?))
}

fn type_name(m: &Machine, class: ClassId) -> String {
    m.element_class(class).map_or_else(|| m.class_name(class), |element| type_name(m, element) + "[]")
}

fn describe(m: &Machine, class: ClassId) -> String {
    let kind = if has_flag(m, class, Flags::TRAIT) { "interface " } else { "class " };
    format!("{}{}", if is_primitive(m, class) { "" } else { kind }, m.class_name(class))
}

fn is_primitive(m: &Machine, class: ClassId) -> bool {
    matches!(m.classes[class].shape, Shape::Primitive(_) | Shape::Void)
}

fn has_flag(m: &Machine, class: ClassId, flag: Flags) -> bool {
    matches!(m.classes[class].shape, Shape::Declared(symbol) if m.program.symbol(symbol).has(flag))
}

fn superclass(m: &mut Machine, class: ClassId) -> Option<ClassId> {
    let program = m.program;
    let object = program.known(Known::Object);
    let parent = match m.classes[class].shape {
        _ if is_primitive(m, class) || has_flag(m, class, Flags::TRAIT) => return None,
        Shape::Declared(symbol) if symbol == object => return None,
        Shape::Declared(symbol) => program.superclass(symbol).filter(|&it| program.derives_from(it, object)),
        _ => None,
    };
    Some(m.class(Shape::Declared(parent.unwrap_or(object))))
}

fn cast(m: &mut Machine, a: &[Value]) -> Eval {
    if a[1].is_null() || m.is_instance(&a[1], a[0].class()?)? {
        return ok(&a[1]);
    }
    let actual = m.class_of(&a[1])?;
    raise(
        "java.lang.ClassCastException",
        format!("Cannot cast {} to {}", m.class_name(actual), m.class_name(a[0].class()?)),
    )
}
