//! Values, and what the JVM's primitive operations do to them.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;

use crate::integer::Integer;
use crate::term::{Binary, Constructor, Narrow, Op, Sort, Term};

/// Larger products are not computed: a few dozen squarings would fill any memory.
pub(crate) const PRODUCT_BITS_LIMIT: u64 = 1 << 14;

/// What a term evaluates to. `==` is identity: NaN equals itself, and the two zeroes differ.
#[derive(Clone, Debug)]
pub enum Value {
    Bool(bool),
    Int(i32),
    Long(i64),
    BigInt(BigInt),
    Float(f32),
    Double(f64),
    Literal(u32),
    Constructed(Constructor, Arc<[Value]>),
    Boxed(Arc<Value>),
    /// A lambda, with the values of the bound variables that it sees (the innermost last).
    Function(Term, Arc<[Value]>),
    /// An object of which nothing is known but that it differs from every other value.
    Opaque(u32),
}

impl Value {
    pub fn sort(&self) -> Sort {
        match self {
            Value::Bool(_) => Sort::Bool,
            Value::Int(_) => Sort::Int,
            Value::Long(_) => Sort::Long,
            Value::BigInt(_) => Sort::BigInt,
            Value::Float(_) => Sort::Float,
            Value::Double(_) => Sort::Double,
            _ => Sort::Object,
        }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Value::Bool(true))
    }

    /// The value of whatever a model leaves open.
    pub(crate) fn default_of(sort: Sort) -> Value {
        match sort {
            Sort::Bool => Value::Bool(false),
            Sort::Object => Value::Opaque(u32::MAX),
            Sort::Float | Sort::Double => Value::floating(0.0, sort),
            _ => Value::integer(&Integer::ZERO, sort),
        }
    }

    /// `value` wrapped into an integer sort.
    pub(crate) fn integer(value: &Integer, sort: Sort) -> Value {
        match sort {
            Sort::Int => Value::Int(value.wrap(32) as i32),
            Sort::Long => Value::Long(value.wrap(64)),
            _ => Value::BigInt(value.to_big()),
        }
    }

    pub(crate) fn floating(value: f64, sort: Sort) -> Value {
        if sort == Sort::Float { Value::Float(value as f32) } else { Value::Double(value) }
    }

    pub(crate) fn as_integer(&self) -> Option<Integer> {
        match self {
            Value::BigInt(value) => Some(value.clone().into()),
            _ => self.as_i64().map(Integer::from),
        }
    }

    pub(crate) fn as_i64(&self) -> Option<i64> {
        match *self {
            Value::Int(value) => Some(value.into()),
            Value::Long(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn as_f64(&self) -> Option<f64> {
        match *self {
            Value::Float(value) => Some(value.into()),
            Value::Double(value) => Some(value),
            _ => None,
        }
    }

    /// See [`Op::Rank`]. The negative zero has rank -1 and the positive zero rank 0.
    pub(crate) fn rank(&self) -> Option<i64> {
        let (negative, magnitude) = match *self {
            _ if self.as_f64()?.is_nan() => return Some(nan_rank(self.sort())),
            Value::Float(value) => (value.is_sign_negative(), i64::from(value.abs().to_bits())),
            Value::Double(value) => (value.is_sign_negative(), value.abs().to_bits() as i64),
            _ => return None,
        };
        Some(if negative { !magnitude } else { magnitude })
    }

    pub(crate) fn from_rank(rank: i64, sort: Sort) -> Value {
        let magnitude = if rank < 0 { !rank } else { rank };
        let value = match sort {
            Sort::Float => f64::from(f32::from_bits(magnitude as u32)),
            _ => f64::from_bits(magnitude as u64),
        };
        Value::floating(if rank < 0 { -value } else { value }, sort)
    }

    fn compare(&self, other: &Value) -> Option<Ordering> {
        match (self, other) {
            (Value::BigInt(a), Value::BigInt(b)) => Some(a.cmp(b)),
            (Value::Float(_) | Value::Double(_), _) => self.as_f64().partial_cmp(&other.as_f64()),
            _ => Some(self.as_i64()?.cmp(&other.as_i64()?)),
        }
    }
}

/// The greatest rank of a floating sort. The least, that of -∞, is its negation.
pub(crate) fn nan_rank(sort: Sort) -> i64 {
    1 + if sort == Sort::Float { i64::from(f32::INFINITY.to_bits()) } else { f64::INFINITY.to_bits() as i64 }
}

/// The result of a primitive operation, or `None` when `op` is not one, leaves its result unspecified or
/// gives too large a product.
pub(crate) fn compute(op: Op, sort: Sort, args: &[Value]) -> Option<Value> {
    Some(match (op, args) {
        (Op::Not, [a]) => Value::Bool(!a.is_true()),
        (Op::Eq, [a, b]) => Value::Bool(a == b),
        (Op::IeeeEq, [a, b]) => Value::Bool(a.compare(b).is_some_and(Ordering::is_eq)),
        (Op::Lt, [a, b]) => Value::Bool(a.compare(b).is_some_and(Ordering::is_lt)),
        (Op::Le, [a, b]) => Value::Bool(a.compare(b).is_some_and(Ordering::is_le)),
        (Op::Neg, [a]) if sort.is_floating() => Value::floating(-a.as_f64()?, sort),
        (Op::Neg, [a]) => Value::integer(&-&a.as_integer()?, sort),
        (Op::Binary(op), [a, rest @ ..]) => rest.iter().try_fold(a.clone(), |a, b| binary(op, &a, b))?,
        (Op::Convert, [a]) => convert(a, sort)?,
        (Op::Narrow(to), [Value::Int(a)]) => Value::Int(match to {
            Narrow::Byte => i32::from(*a as i8),
            Narrow::Short => i32::from(*a as i16),
            Narrow::Char => i32::from(*a as u16),
        }),
        (Op::Rank, [a]) => Value::Long(a.rank()?),
        _ => return None,
    })
}

/// What an integer operation would give if nothing wrapped.
pub(crate) fn ideal(op: Op, args: &[Value]) -> Option<Integer> {
    let first = args.first()?.as_integer()?;
    match op {
        Op::Neg => Some(-&first),
        Op::Convert | Op::Narrow(_) => Some(first),
        Op::Binary(Binary::Shl) => {
            let count = args[1].as_i64()? as u32 % args[0].sort().width()?;
            Some(&first * &Integer::power_of_two(count))
        }
        Op::Binary(op) => args[1..].iter().try_fold(first, |a, b| unbounded(op, &a, &b.as_integer()?)),
        _ => None,
    }
}

fn unbounded(op: Binary, a: &Integer, b: &Integer) -> Option<Integer> {
    match op {
        Binary::Add => Some(a + b),
        Binary::Sub => Some(a - b),
        Binary::Mul if a.bits() + b.bits() <= PRODUCT_BITS_LIMIT => Some(a * b),
        Binary::Div if !b.is_zero() => Some(a.div_rem(b).0),
        Binary::Rem if !b.is_zero() => Some(a.div_rem(b).1),
        _ => None,
    }
}

macro_rules! wrapping {
    ($op:expr, $a:expr, $b:expr) => {
        match $op {
            Binary::Div | Binary::Rem if $b == 0 => return None,
            Binary::Add => $a.wrapping_add($b),
            Binary::Sub => $a.wrapping_sub($b),
            Binary::Mul => $a.wrapping_mul($b),
            Binary::Div => $a.wrapping_div($b),
            Binary::Rem => $a.wrapping_rem($b),
            Binary::And => $a & $b,
            Binary::Or => $a | $b,
            Binary::Xor => $a ^ $b,
            Binary::Shl => $a.wrapping_shl($b as u32),
            Binary::Shr => $a.wrapping_shr($b as u32),
            Binary::Ushr => $a.cast_unsigned().wrapping_shr($b as u32).cast_signed(),
        }
    };
}

macro_rules! ieee {
    ($op:expr, $a:expr, $b:expr) => {
        match $op {
            Binary::Add => $a + $b,
            Binary::Sub => $a - $b,
            Binary::Mul => $a * $b,
            Binary::Div => $a / $b,
            Binary::Rem => $a % $b,
            _ => return None,
        }
    };
}

fn binary(op: Binary, left: &Value, right: &Value) -> Option<Value> {
    Some(match (left, right) {
        (Value::Int(a), _) => Value::Int(wrapping!(op, *a, right.as_i64()? as i32)),
        (Value::Long(a), _) => Value::Long(wrapping!(op, *a, right.as_i64()?)),
        (Value::Float(a), Value::Float(b)) => Value::Float(ieee!(op, a, b)),
        (Value::Double(a), Value::Double(b)) => Value::Double(ieee!(op, a, b)),
        _ => Value::BigInt(unbounded(op, &left.as_integer()?, &right.as_integer()?)?.to_big()),
    })
}

/// Rust's casts round and saturate as the JVM's conversions do.
fn convert(value: &Value, to: Sort) -> Option<Value> {
    Some(match (value.as_f64(), to) {
        (Some(value), Sort::Int) => Value::Int(value as i32),
        (Some(value), Sort::Long) => Value::Long(value as i64),
        (Some(value), _) => Value::floating(value, to),
        (None, Sort::Float) => Value::Float(value.as_i64()? as f32),
        (None, Sort::Double) => Value::Double(value.as_i64()? as f64),
        (None, _) => Value::integer(&value.as_integer()?, to),
    })
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Long(a), Value::Long(b)) => a == b,
            (Value::BigInt(a), Value::BigInt(b)) => a == b,
            (Value::Float(_), Value::Float(_)) | (Value::Double(_), Value::Double(_)) => self.rank() == other.rank(),
            (Value::Literal(a), Value::Literal(b)) | (Value::Opaque(a), Value::Opaque(b)) => a == b,
            (Value::Constructed(c, a), Value::Constructed(d, b)) => c == d && a == b,
            (Value::Boxed(a), Value::Boxed(b)) => a == b,
            (Value::Function(f, a), Value::Function(g, b)) => f == g && a == b,
            _ => false,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Value::Bool(value) => value.hash(state),
            Value::Int(value) => value.hash(state),
            Value::Long(value) => value.hash(state),
            Value::BigInt(value) => value.hash(state),
            Value::Float(_) | Value::Double(_) => self.rank().hash(state),
            Value::Literal(name) | Value::Opaque(name) => name.hash(state),
            // Only the first level is hashed: a value that shares its fields is exponentially large as a tree.
            Value::Constructed(constructor, fields) => {
                constructor.hash(state);
                fields
                    .iter()
                    .filter(|field| !matches!(field, Value::Constructed(..)))
                    .for_each(|field| field.hash(state));
            }
            Value::Boxed(value) => value.hash(state),
            Value::Function(lambda, _) => lambda.hash(state),
        }
    }
}
