//! The one table of the classes and methods that generated code names without a symbol.

use refc_classfile::writer::Member;
use refc_ir::Primitive;

use crate::tree::{Ref, Ty};

pub const OBJECT_NAME: &str = "java/lang/Object";
pub const SERIALIZABLE: &str = "java/io/Serializable";
pub const OBJECT: Ty = Ty::Reference(OBJECT_NAME);
pub const OBJECT_ARRAY: Ty = Ty::Reference("[Ljava/lang/Object;");
pub const STRING: Ty = Ty::Reference("java/lang/String");
pub const CLASS: Ty = Ty::Reference("java/lang/Class");
pub const THROWABLE: Ty = Ty::Reference("java/lang/Throwable");
pub const BOXED_UNIT: Ty = Ty::Reference(UNIT.owner);
pub const NOTHING: Ty = Ty::Reference("refc/scala/runtime/Nothing$");
pub const NULL: Ty = Ty::Reference("refc/scala/runtime/Null$");
pub const FUNCTION0: Ty = Ty::Reference(APPLY_THUNK.owner);

pub const fn member(owner: &'static str, name: &'static str, descriptor: &'static str) -> Ref {
    Member { owner, name, descriptor, in_interface: false }
}

pub const UNIT: Ref = member("refc/scala/runtime/BoxedUnit", "UNIT", "Lrefc/scala/runtime/BoxedUnit;");
pub const APPLY_THUNK: Ref =
    Ref { in_interface: true, ..member("refc/scala/Function0", "apply", "()Ljava/lang/Object;") };
pub const NEW_OBJECT: Ref = member(OBJECT_NAME, "<init>", "()V");
pub const EQUALS: Ref = member(OBJECT_NAME, "equals", "(Ljava/lang/Object;)Z");
pub const GET_CLASS: Ref = member(OBJECT_NAME, "getClass", "()Ljava/lang/Class;");
pub const STRING_LENGTH: Ref = member("java/lang/String", "length", "()I");
pub const CHAR_AT: Ref = member("java/lang/String", "charAt", "(I)C");
pub const NEW_MATCH_ERROR: Ref = member("refc/scala/MatchError", "<init>", "(Ljava/lang/Object;)V");
pub const CHECK_FAILURE: Ref = member(
    "refc/scala/runtime/Checks",
    "failure",
    "(Ljava/lang/String;Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/IllegalArgumentException;",
);

const BOXES: &str = "refc/scala/runtime/Boxes";
pub const BOXES_EQUAL: Ref = member(BOXES, "equal", "(Ljava/lang/Object;Ljava/lang/Object;)Z");
pub const HASH_OBJECT: Ref = member(BOXES, "hash", "(Ljava/lang/Object;)I");
pub const HASH_BOOLEAN: Ref = member("java/lang/Boolean", "hashCode", "(Z)I");
pub const HASH_LONG: Ref = member(BOXES, "hash", "(J)I");
pub const HASH_DOUBLE: Ref = member(BOXES, "hash", "(D)I");

const ARRAYS: &str = "refc/scala/runtime/GenericArrays";
pub const IS_ARRAY: Ref = member(ARRAYS, "isArray", "(Ljava/lang/Object;)Z");
pub const ARRAY_LENGTH: Ref = member(ARRAYS, "length", "(Ljava/lang/Object;)I");
pub const ARRAY_GET: Ref = member(ARRAYS, "get", "(Ljava/lang/Object;I)Ljava/lang/Object;");
pub const ARRAY_SET: Ref = member(ARRAYS, "set", "(Ljava/lang/Object;ILjava/lang/Object;)V");
pub const BOX_ELEMENTS: Ref = member(ARRAYS, "boxed", "(Ljava/lang/Object;)[Ljava/lang/Object;");
pub const ARRAY_COPY: Ref = member(ARRAYS, "copy", "(Ljava/lang/Object;)Ljava/lang/Object;");

pub const RANGE: &str = "refc/scala/collection/immutable/Range";
pub const RANGE_IS_EMPTY: Ref = member(RANGE, "isEmpty", "()Z");
pub const RANGE_START: Ref = member(RANGE, "start", "()I");
pub const RANGE_LAST: Ref = member(RANGE, "last", "()I");
pub const RANGE_STEP: Ref = member(RANGE, "step", "()I");

const LAZY: &str = "refc/scala/runtime/Lazy";
pub const NEW_LAZY: Ref = member(LAZY, "<init>", "()V");
pub const LAZY_READY: Ref = member(LAZY, "ready", "Z");
pub const LAZY_VALUE: Ref = member(LAZY, "value", "Ljava/lang/Object;");

pub const NON_LOCAL_RETURN: &str = "refc/scala/runtime/NonLocalReturnControl";
pub const NEW_RETURN: Ref = member(NON_LOCAL_RETURN, "<init>", "(Ljava/lang/Object;Ljava/lang/Object;)V");
pub const RETURN_KEY: Ref = member(NON_LOCAL_RETURN, "key", "()Ljava/lang/Object;");
pub const RETURN_VALUE: Ref = member(NON_LOCAL_RETURN, "value", "()Ljava/lang/Object;");

const BUILDER: &str = "java/lang/StringBuilder";
pub const NEW_BUILDER: Ref = member(BUILDER, "<init>", "()V");
pub const BUILDER_RESULT: Ref = member(BUILDER, "toString", "()Ljava/lang/String;");

/// The `StringBuilder.append` that shows a value of `ty` as Scala does.
pub fn append(ty: Ty) -> Ref {
    let descriptor = match ty {
        Ty::Boolean => "(Z)Ljava/lang/StringBuilder;",
        Ty::Char => "(C)Ljava/lang/StringBuilder;",
        Ty::Byte | Ty::Short | Ty::Int => "(I)Ljava/lang/StringBuilder;",
        Ty::Long => "(J)Ljava/lang/StringBuilder;",
        Ty::Float => "(F)Ljava/lang/StringBuilder;",
        Ty::Double => "(D)Ljava/lang/StringBuilder;",
        STRING => "(Ljava/lang/String;)Ljava/lang/StringBuilder;",
        _ => "(Ljava/lang/Object;)Ljava/lang/StringBuilder;",
    };
    member(BUILDER, "append", descriptor)
}

pub fn primitive(primitive: Primitive) -> Ty {
    match primitive {
        Primitive::Boolean => Ty::Boolean,
        Primitive::Byte => Ty::Byte,
        Primitive::Short => Ty::Short,
        Primitive::Char => Ty::Char,
        Primitive::Int => Ty::Int,
        Primitive::Long => Ty::Long,
        Primitive::Float => Ty::Float,
        Primitive::Double => Ty::Double,
    }
}

/// The static methods between a primitive and its box, whose class is the owner of `wrap`.
pub struct Boxing {
    pub wrap: Ref,
    pub unwrap: Ref,
}

pub fn boxing(ty: Ty) -> Option<Boxing> {
    macro_rules! boxing {
        ($class:literal, $letter:literal, $unwrap:literal) => {
            Boxing {
                wrap: member($class, "valueOf", concat!("(", $letter, ")L", $class, ";")),
                unwrap: member(BOXES, $unwrap, concat!("(Ljava/lang/Object;)", $letter)),
            }
        };
    }
    Some(match ty {
        Ty::Boolean => boxing!("java/lang/Boolean", "Z", "toBoolean"),
        Ty::Byte => boxing!("java/lang/Byte", "B", "toByte"),
        Ty::Short => boxing!("java/lang/Short", "S", "toShort"),
        Ty::Char => boxing!("java/lang/Character", "C", "toChar"),
        Ty::Int => boxing!("java/lang/Integer", "I", "toInt"),
        Ty::Long => boxing!("java/lang/Long", "J", "toLong"),
        Ty::Float => boxing!("java/lang/Float", "F", "toFloat"),
        Ty::Double => boxing!("java/lang/Double", "D", "toDouble"),
        Ty::Void | Ty::Reference(_) => return None,
    })
}

/// The class of a value of `ty` when it is an object.
pub fn boxed_class(ty: Ty) -> &'static str {
    ty.name().unwrap_or_else(|| boxing(ty).map_or(UNIT.owner, |boxing| boxing.wrap.owner))
}

/// The static field that holds the `Class` of a primitive or of `void`.
pub fn primitive_class(ty: Ty) -> Ref {
    member(if ty == Ty::Void { "java/lang/Void" } else { boxed_class(ty) }, "TYPE", "Ljava/lang/Class;")
}

/// Whether a reference of this type may be a boxed number or character, or a number that equals one.
pub fn may_be_boxed_number(class: &str) -> bool {
    let Some(name) = class.strip_prefix("java/") else { return false };
    matches!(name, "lang/Object" | "lang/Number" | "lang/Comparable" | "lang/Character" | "io/Serializable")
        || name.starts_with("lang/constant/")
}

pub const NUMBER: &str = "java/lang/Number";

/// The static factory and the field of the holder of a shared variable.
pub struct Cell {
    pub create: Ref,
    pub value: Ref,
}

pub fn cell(ty: Ty) -> Cell {
    macro_rules! cell {
        ($class:literal, $descriptor:literal) => {
            Cell {
                create: member($class, "of", concat!("(", $descriptor, ")L", $class, ";")),
                value: member($class, "value", $descriptor),
            }
        };
    }
    match ty {
        Ty::Long => cell!("refc/scala/runtime/LongRef", "J"),
        Ty::Float => cell!("refc/scala/runtime/FloatRef", "F"),
        Ty::Double => cell!("refc/scala/runtime/DoubleRef", "D"),
        Ty::Reference(_) => cell!("refc/scala/runtime/ObjectRef", "Ljava/lang/Object;"),
        _ => cell!("refc/scala/runtime/IntRef", "I"),
    }
}

pub fn array_clone(array: &'static str) -> Ref {
    member(array, "clone", "()Ljava/lang/Object;")
}

/// Whether a method that takes repeated arguments gets them as they are, rather than in an array.
pub fn is_signature_polymorphic(method: Ref) -> bool {
    method.owner == "java/lang/invoke/VarHandle"
        || (method.owner == "java/lang/invoke/MethodHandle" && matches!(method.name, "invoke" | "invokeExact"))
}
