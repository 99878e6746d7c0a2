//! `Arrays`, `reflect.Array` and `System.arraycopy`.

use std::ops::Range;

use super::{Table, int_or, lists};
use crate::classes::{ClassId, Shape};
use crate::control::{Eval, illegal_argument, ok, raise};
use crate::machine::Machine;
use crate::value::{Array, Value};

const OUT_OF_BOUNDS: &str = "java.lang.ArrayIndexOutOfBoundsException";

pub const REFLECTION: Table = &[
    ("newInstance(_,int)", |m, a| match m.classes[a[0].class()?].shape {
        Shape::Void => illegal_argument("void has no arrays"),
        _ => m.new_array(a[0].class()?, a[1].int()?),
    }),
    ("getLength(_)", |_, a| ok(reflected(&a[0])?.len())),
    ("get(_,_)", |_, a| {
        reflected(&a[0])?.checked_index(a[1].int()?).and_then(|it| ok(&a[0].array()?.items.borrow()[it]))
    }),
    ("set(_,_,_)", |m, a| m.store_element(reflected(&a[0])?, a[1].int()?, a[2].clone())),
];

pub const ARRAYS: Table = &[
    ("asList(_)", |m, a| lists::array_view(m, &a[0])),
    ("copyOf(..)", |m, a| copy_of(m, &a[0], 0, a[1].int()?, a.get(2))),
    ("copyOfRange(..)", |m, a| match (a[1].int()?, a[2].int()?) {
        (from, to) if from > to => illegal_argument(format!("{from} > {to}")),
        (from, to) => copy_of(m, &a[0], from, to.wrapping_sub(from), a.get(3)),
    }),
    ("fill(..)", |m, a| {
        let (value, place) = (m.storable(a[0].array()?, a[a.len() - 1].clone())?, bounds(&a[..a.len() - 1])?);
        a[0].array()?.items.borrow_mut()[place].fill(value);
        ok(())
    }),
    ("sort(_) sort(_,_,_)", |m, a| sort(m, a, &Value::Null)),
    ("sort(_,_) sort(_,_,_,_)", |m, a| sort(m, &a[..a.len() - 1], &a[a.len() - 1])),
    ("binarySearch(_,_) binarySearch(_,_,_)", |m, a| {
        m.binary_search(&a[0].items()?, &a[1], a.get(2).unwrap_or(&Value::Null)).map(insertion_point)
    }),
    ("equals(_,_)", |m, a| ok(are_equal(m, &a[0], &a[1], |m, a, b| m.equals(a, b))?)),
    ("deepEquals(_,_)", |m, a| ok(are_deeply_equal(m, &a[0], &a[1])?)),
    ("hashCode(_)", |m, a| ok(if a[0].is_null() { 0 } else { m.ordered_hash(&a[0].items()?)? })),
    ("toString(_)", |m, a| ok(show(m, &a[0], 0)?)),
    ("deepToString(_)", |m, a| ok(show(m, &a[0], u8::MAX)?)),
];

pub fn polynomial_hash(seed: i32, parts: impl IntoIterator<Item = i32>) -> i32 {
    parts.into_iter().fold(seed, |hash, part| hash.wrapping_mul(31).wrapping_add(part))
}

/// What a binary search returns.
pub fn insertion_point(found: Result<usize, usize>) -> Value {
    Value::Int(found.map_or_else(|at| -(at as i32) - 1, |at| at as i32))
}

fn reflected(value: &Value) -> Eval<&Array> {
    value.non_null()?.array().map_or_else(|_| illegal_argument("Argument is not an array"), |it| Ok(&**it))
}

/// The indices of the array `a[0]`: all, or from `a[1]` to `a[2]`.
fn bounds(a: &[Value]) -> Eval<Range<usize>> {
    let length = a[0].array()?.len() as i32;
    match (int_or(a, 1, 0)?, int_or(a, 2, length)?) {
        (from, to) if from > to => illegal_argument(format!("fromIndex({from}) > toIndex({to})")),
        (from @ ..0, _) => raise(OUT_OF_BOUNDS, format!("Array index out of range: {from}")),
        (_, to) if to > length => raise(OUT_OF_BOUNDS, format!("Array index out of range: {to}")),
        (from, to) => Ok(from as usize..to as usize),
    }
}

fn copy_of(m: &mut Machine, original: &Value, from: i32, length: i32, class: Option<&Value>) -> Eval {
    let class = class.map_or(Ok(original.array()?.class), Value::class)?;
    let Some(element) = m.element_class(class) else { return illegal_argument("not an array class") };
    let copy = m.new_array(element, length)?;
    let count = length.min((original.array()?.len() as i32).wrapping_sub(from));
    copy_between(m, &[original.clone(), from.into(), copy.clone(), 0.into(), count.into()])?;
    Ok(copy)
}

/// `System.arraycopy`.
pub fn copy_between(m: &mut Machine, a: &[Value]) -> Eval {
    let (Value::Array(source), Value::Array(target)) = (a[0].non_null()?, a[2].non_null()?) else {
        return raise("java.lang.ArrayStoreException", "arraycopy: an argument is not an array");
    };
    let kinds = (kind(m, source.class), kind(m, target.class));
    if kinds.0 != kinds.1 {
        let message = format!("arraycopy: type mismatch: can not copy {}[] into {}[]", kinds.0, kinds.1);
        return raise("java.lang.ArrayStoreException", message);
    }
    let count = a[4].int()?;
    let from = copied_range(source, kinds.0, "source", a[1].int()?, count)?;
    let to = copied_range(target, kinds.1, "destination", a[3].int()?, count)?;
    m.reserve(count as u64)?;
    let items = source.items.borrow()[from].to_vec();
    if m.is_subclass(source.class, target.class) {
        target.items.borrow_mut().splice(to, items);
    } else {
        for (index, item) in to.zip(items) {
            m.store_element(target, index as i32, item)?;
        }
    }
    ok(())
}

/// What the messages of `arraycopy` call the array.
fn kind(m: &Machine, array: ClassId) -> &'static str {
    match m.element_class(array).map(|it| m.classes[it].shape) {
        Some(Shape::Primitive(primitive)) => crate::classes::java_names(primitive).0,
        _ => "object array",
    }
}

fn copied_range(array: &Array, kind: &str, role: &str, start: i32, count: i32) -> Eval<Range<usize>> {
    let (end, length) = (i64::from(start) + i64::from(count), array.len());
    let problem = match () {
        () if start < 0 => format!("{role} index {start} out of bounds for {kind}[{length}]"),
        () if count < 0 => format!("length {count} is negative"),
        () if end > length as i64 => format!("last {role} index {end} out of bounds for {kind}[{length}]"),
        () => return Ok(start as usize..end as usize),
    };
    raise(OUT_OF_BOUNDS, format!("arraycopy: {problem}"))
}

fn sort(m: &mut Machine, a: &[Value], comparator: &Value) -> Eval {
    let place = bounds(a)?;
    let items = a[0].array()?.items.borrow()[place.clone()].to_vec();
    let sorted = m.sorted(items, comparator)?;
    a[0].array()?.items.borrow_mut().splice(place, sorted);
    ok(())
}

type Equality = fn(&mut Machine, &Value, &Value) -> Eval<bool>;

fn are_equal(m: &mut Machine, left: &Value, right: &Value, equality: Equality) -> Eval<bool> {
    if left.is_null() || right.is_null() {
        return Ok(left.is_identical(right));
    }
    are_pairwise_equal(m, &left.items()?, &right.items()?, equality)
}

pub fn are_pairwise_equal(m: &mut Machine, left: &[Value], right: &[Value], equality: Equality) -> Eval<bool> {
    if left.len() != right.len() {
        return Ok(false);
    }
    for (left, right) in left.iter().zip(right) {
        if !left.is_identical(right) && !equality(m, left, right)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn are_deeply_equal(m: &mut Machine, left: &Value, right: &Value) -> Eval<bool> {
    match (left, right) {
        (Value::Array(_), Value::Array(_)) => m.in_frame(m.owner(), |m| are_equal(m, left, right, are_deeply_equal)),
        _ => m.equals(left, right),
    }
}

/// Shows the elements of the array, and of arrays within it down to `depth`.
fn show(m: &mut Machine, array: &Value, depth: u8) -> Eval<String> {
    if array.is_null() {
        return Ok("null".to_owned());
    }
    let show_item = |item: &Value| match item {
        Value::Array(_) if depth > 0 && item.is_identical(array) => Ok("[...]".to_owned()),
        Value::Array(_) if depth > 0 => show(m, item, depth - 1),
        _ => m.text_of(item),
    };
    Ok(format!("[{}]", array.items()?.iter().map(show_item).collect::<Eval<Vec<_>>>()?.join(", ")))
}
