//! The boxes of the primitives.

use std::cmp::Ordering;

use refc_ir::Primitive;

use super::number_text::{in_radix, parse_floating, parse_integer, parse_narrow};
use super::{Table, int_or, itself, nothing};
use crate::classes::Shape;
use crate::control::{Eval, arithmetic_error, ok, uncovered};
use crate::operations::convert;
use crate::value::Value;

pub const NUMBER: Table = &[
    ("<init>()", nothing),
    ("byteValue()", |m, a| convert(&m.send(&a[0], "intValue()", &[])?, Primitive::Byte)),
    ("shortValue()", |m, a| convert(&m.send(&a[0], "intValue()", &[])?, Primitive::Short)),
    ("intValue()", |_, a| unboxed(&a[0], Primitive::Int)),
    ("longValue()", |_, a| unboxed(&a[0], Primitive::Long)),
    ("floatValue()", |_, a| unboxed(&a[0], Primitive::Float)),
    ("doubleValue()", |_, a| unboxed(&a[0], Primitive::Double)),
];

/// What all boxes have. It comes after a box's own table, which has the overloads that take strings.
pub const BOX: Table = &[
    ("<init>(_)", |_, a| if a[1].primitive().is_some() { ok(&a[1]) } else { uncovered() }),
    ("valueOf(_) booleanValue() charValue()", itself),
    ("toString() toString(_)", |m, a| m.string_of(&a[0]).map(Value::String)),
    ("hashCode() hashCode(_)", |m, a| ok(m.hash_code(&a[0])?)),
    ("equals(_)", |_, a| ok(a[0].is_identical(&a[1]))),
    ("compare(_,_)", |_, a| ok(compare(&a[0], &a[1])?)),
    ("compareTo(_)", |m, a| {
        let class = m.class_of(&a[0])?;
        ok(compare(&a[0], &m.cast(a[1].non_null()?.clone(), class)?)?)
    }),
];

pub const VOID: Table = &[("TYPE", |m, _| ok(m.class(Shape::Void)))];

pub const BOOLEAN: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Boolean)))),
    ("TRUE", |_, _| ok(true)),
    ("FALSE", |_, _| ok(false)),
    ("parseBoolean(_) valueOf(String)", |_, a| ok(!a[0].is_null() && a[0].text()?.eq_ignore_ascii_case("true"))),
];

pub const BYTE: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Byte)))),
    ("parseByte(..) valueOf(String,..)", |_, a| parse_narrow::<i8>(a)),
    ("toUnsignedInt(_)", |_, a| ok(a[0].int()? & 0xFF)),
];

pub const SHORT: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Short)))),
    ("parseShort(..) valueOf(String,..)", |_, a| parse_narrow::<i16>(a)),
    ("toUnsignedInt(_)", |_, a| ok(a[0].int()? & 0xFFFF)),
];

pub const INTEGER: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Int)))),
    ("parseInt(String,..) valueOf(String,..)", |_, a| ok(parse_integer::<i32>(a)?)),
    ("<init>(String)", |_, a| ok(parse_integer::<i32>(&a[1..])?)),
    ("parseUnsignedInt(String,..)", |_, a| ok(parse_integer::<u32>(a)?)),
    ("toUnsignedLong(_)", |_, a| ok(unsigned(&a[0])? as i64)),
];

pub const LONG: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Long)))),
    ("parseLong(String,..) valueOf(String,..)", |_, a| ok(parse_integer::<i64>(a)?)),
    ("<init>(String)", |_, a| ok(parse_integer::<i64>(&a[1..])?)),
    ("parseUnsignedLong(String,..)", |_, a| ok(parse_integer::<u64>(a)? as i64)),
];

/// Applies one expression to an `Int` or a `Long`.
macro_rules! bits {
    ($value:expr, |$it:ident| $result:expr) => {
        match $value {
            Value::Long($it) => ok($result),
            ref other => other.int().and_then(|$it| ok($result)),
        }
    };
}

pub const INTEGRAL: Table = &[
    ("toString(_,int)", |_, a| ok(in_radix(&a[0].long()?.into(), a[1].int()?))),
    ("toUnsignedString(..)", |_, a| ok(in_radix(&unsigned(&a[0])?.into(), int_or(a, 1, 10)?))),
    ("toBinaryString(_)", |_, a| ok(format!("{:b}", unsigned(&a[0])?))),
    ("toOctalString(_)", |_, a| ok(format!("{:o}", unsigned(&a[0])?))),
    ("toHexString(_)", |_, a| ok(format!("{:x}", unsigned(&a[0])?))),
    ("signum(_)", |_, a| ok(a[0].long()?.signum() as i32)),
    ("sum(_,_)", |_, a| like(&a[0], a[0].long()?.wrapping_add(a[1].long()?) as u64)),
    ("bitCount(_)", |_, a| ok(unsigned(&a[0])?.count_ones())),
    ("numberOfLeadingZeros(_)", |_, a| bits!(a[0], |it| it.leading_zeros())),
    ("numberOfTrailingZeros(_)", |_, a| bits!(a[0], |it| it.trailing_zeros())),
    ("highestOneBit(_)", |_, a| like(&a[0], unsigned(&a[0])?.checked_ilog2().map_or(0, |bit| 1 << bit))),
    ("lowestOneBit(_)", |_, a| bits!(a[0], |it| it & it.wrapping_neg())),
    ("reverse(_)", |_, a| bits!(a[0], |it| it.reverse_bits())),
    ("reverseBytes(_)", |_, a| bits!(a[0], |it| it.swap_bytes())),
    ("rotateLeft(_,_)", |_, a| bits!(a[0], |it| it.rotate_left(a[1].int()? as u32))),
    ("rotateRight(_,_)", |_, a| bits!(a[0], |it| it.rotate_right(a[1].int()? as u32))),
    ("compareUnsigned(_,_)", |_, a| ok(unsigned(&a[0])?.cmp(&unsigned(&a[1])?))),
    ("divideUnsigned(_,_)", |_, a| divide_unsigned(a, u64::checked_div)),
    ("remainderUnsigned(_,_)", |_, a| divide_unsigned(a, u64::checked_rem)),
];

pub const FLOAT: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Float)))),
    ("<init>(double)", |_, a| convert(&a[1], Primitive::Float)),
    ("parseFloat(_) valueOf(String)", |_, a| ok(parse_floating::<f32>(&a[0])?)),
    ("floatToIntBits(_)", |_, a| ok(float_bits(a[0].float()?))),
    ("floatToRawIntBits(_)", |m, a| m.doubt_unless(!a[0].float()?.is_nan()).and(ok(a[0].float()?.to_bits()))),
    ("intBitsToFloat(_)", |_, a| ok(f32::from_bits(a[0].int()? as u32))),
    ("sum(_,_)", |_, a| ok(a[0].float()? + a[1].float()?)),
];

pub const DOUBLE: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Double)))),
    ("parseDouble(_) valueOf(String)", |_, a| ok(parse_floating::<f64>(&a[0])?)),
    ("doubleToLongBits(_)", |_, a| ok(double_bits(a[0].double()?))),
    ("doubleToRawLongBits(_)", |m, a| {
        m.doubt_unless(!a[0].double()?.is_nan()).and(ok(a[0].double()?.to_bits() as i64))
    }),
    ("longBitsToDouble(_)", |_, a| ok(f64::from_bits(a[0].long()? as u64))),
    ("sum(_,_)", |_, a| ok(a[0].double()? + a[1].double()?)),
];

pub const FLOATING: Table = &[
    ("isNaN(..)", |_, a| ok(a[0].double()?.is_nan())),
    ("isInfinite(..)", |_, a| ok(a[0].double()?.is_infinite())),
    ("isFinite(_)", |_, a| ok(a[0].double()?.is_finite())),
];

fn unboxed(number: &Value, to: Primitive) -> Eval {
    if number.primitive().is_some() { convert(number, to) } else { uncovered() }
}

/// The bits of an integer, without sign extension.
pub fn unsigned(value: &Value) -> Eval<u64> {
    Ok(match *value {
        Value::Long(it) => it as u64,
        Value::Byte(it) => (it as u8).into(),
        Value::Short(it) => (it as u16).into(),
        _ => (value.int()? as u32).into(),
    })
}

/// `bits` at the width of `model`.
fn like(model: &Value, bits: u64) -> Eval {
    if matches!(model, Value::Long(_)) { ok(bits as i64) } else { ok(bits as i32) }
}

fn divide_unsigned(a: &[Value], divide: fn(u64, u64) -> Option<u64>) -> Eval {
    divide(unsigned(&a[0])?, unsigned(&a[1])?).map_or_else(|| arithmetic_error("/ by zero"), |bits| like(&a[0], bits))
}

pub fn float_bits(value: f32) -> i32 {
    if value.is_nan() { 0x7FC0_0000 } else { value.to_bits() as i32 }
}

pub fn double_bits(value: f64) -> i64 {
    if value.is_nan() { 0x7FF8_0000_0000_0000 } else { value.to_bits() as i64 }
}

/// `compareTo` on two boxes of one class.
pub fn compare(left: &Value, right: &Value) -> Eval<i32> {
    let canonical = |it: &Value| it.double().map(|it| f64::from_bits(double_bits(it) as u64));
    let order: Ordering = match left {
        Value::Byte(_) | Value::Short(_) | Value::Char(_) => return Ok(left.int()? - right.int()?),
        Value::Boolean(left) => left.cmp(&right.boolean()?),
        Value::Float(_) | Value::Double(_) => canonical(left)?.total_cmp(&canonical(right)?),
        _ => left.long()?.cmp(&right.long()?),
    };
    Ok(order as i32)
}
