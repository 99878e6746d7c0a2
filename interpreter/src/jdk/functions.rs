//! Functional interfaces: their combinators, and sorting and searching by a `Comparator`.

use std::rc::Rc;

use super::{Table, boxes, initialize, state};
use crate::classes::Shape;
use crate::control::{Eval, ok};
use crate::machine::Machine;
use crate::value::{Object, Value};

type Code = Rc<dyn Fn(&mut Machine, &[Value]) -> Eval>;

pub const COMPARATOR: Table = &[
    ("naturalOrder()", |m, _| m.comparator(|m, a| ok(m.order(&a[0], &a[1], &Value::Null)?))),
    ("reverseOrder()", |m, _| reversed(m, Value::Null)),
    ("reversed()", |m, a| reversed(m, a[0].clone())),
    ("comparing(..)", |m, a| by_key(m, "apply(_)", a)),
    ("comparingInt(_)", |m, a| by_key(m, "applyAsInt(_)", a)),
    ("comparingLong(_)", |m, a| by_key(m, "applyAsLong(_)", a)),
    ("comparingDouble(_)", |m, a| by_key(m, "applyAsDouble(_)", a)),
    ("thenComparing(Comparator)", |m, a| then(m, a[0].clone(), a[1].clone())),
    ("thenComparing(..)", |m, a| by_key(m, "apply(_)", &a[1..]).and_then(|next| then(m, a[0].clone(), next))),
    ("thenComparingInt(_)", |m, a| by_key(m, "applyAsInt(_)", &a[1..]).and_then(|next| then(m, a[0].clone(), next))),
];

pub const FUNCTION: Table = &[
    ("identity()", |m, _| m.function("java.util.function.Function", super::itself)),
    ("andThen(_)", |m, a| composed(m, a[0].clone(), a[1].clone())),
    ("compose(_)", |m, a| composed(m, a[1].clone(), a[0].clone())),
];

pub const PREDICATE: Table = &[
    ("negate() not(_)", |m, a| {
        let inner = a[0].clone();
        m.function("java.util.function.Predicate", move |m, a| ok(!m.send(&inner, "test(_)", a)?.boolean()?))
    }),
    ("and(_)", |m, a| connected(m, a, false)),
    ("or(_)", |m, a| connected(m, a, true)),
];

pub fn reversed(m: &mut Machine, comparator: Value) -> Eval {
    m.comparator(move |m, a| ok(m.order(&a[1], &a[0], &comparator)?))
}

fn by_key(m: &mut Machine, method: &'static str, a: &[Value]) -> Eval {
    let (key, comparator) = (a[0].clone(), Value::from(a.get(1)));
    m.comparator(move |m, a| {
        let keys = (m.send(&key, method, &a[..1])?, m.send(&key, method, &a[1..])?);
        ok(m.order(&keys.0, &keys.1, &comparator)?)
    })
}

fn then(m: &mut Machine, first: Value, second: Value) -> Eval {
    m.comparator(move |m, a| match m.order(&a[0], &a[1], &first)? {
        0 => ok(m.order(&a[0], &a[1], &second)?),
        order => ok(order),
    })
}

fn composed(m: &mut Machine, first: Value, second: Value) -> Eval {
    m.function("java.util.function.Function", move |m, a| {
        let between = m.send(&first, "apply(_)", a)?;
        m.send(&second, "apply(_)", &[between])
    })
}

fn connected(m: &mut Machine, a: &[Value], decisive: bool) -> Eval {
    let (first, second) = (a[0].clone(), a[1].clone());
    m.function("java.util.function.Predicate", move |m, a| {
        if m.send(&first, "test(_)", a)?.boolean()? == decisive { ok(decisive) } else { m.send(&second, "test(_)", a) }
    })
}

impl Machine<'_, '_> {
    /// An instance of a functional interface whose method is `code`.
    fn function(&mut self, interface: &'static str, code: impl Fn(&mut Machine, &[Value]) -> Eval + 'static) -> Eval {
        let interface = self.class_named(interface)?;
        let function = Value::Object(Object::new(self.class(Shape::Lambda(self.classes[interface].symbol)), None));
        initialize(&function, Rc::new(code) as Code)?;
        Ok(function)
    }

    pub(super) fn comparator(&mut self, code: impl Fn(&mut Machine, &[Value]) -> Eval + 'static) -> Eval {
        self.function("java.util.Comparator", code)
    }

    pub fn call_modelled_function(&mut self, function: &Value, args: &[Value]) -> Eval {
        let code = state::<Code>(function)?.clone();
        self.in_frame(self.owner(), |machine| code(machine, args))
    }

    /// Compares by `comparator`, or if that is `null` by the natural order.
    pub(super) fn order(&mut self, left: &Value, right: &Value, comparator: &Value) -> Eval<i32> {
        self.spend(1)?;
        if !comparator.is_null() {
            return self.send(comparator, "compare(_,_)", &[left.clone(), right.clone()])?.int();
        } else if left.primitive().is_some() && left.primitive() == right.primitive() {
            return boxes::compare(left, right);
        }
        let comparable = self.class_named("java.lang.Comparable")?;
        let left = self.cast(left.clone(), comparable)?;
        self.send(&left, "compareTo(_)", std::slice::from_ref(right))?.int()
    }

    /// A stable merge sort, which any comparator is safe for.
    pub(super) fn sorted(&mut self, mut items: Vec<Value>, comparator: &Value) -> Eval<Vec<Value>> {
        if items.len() < 2 {
            return Ok(items);
        }
        let second_half = items.split_off(items.len() / 2);
        let mut left = self.sorted(items, comparator)?.into_iter().peekable();
        let mut right = self.sorted(second_half, comparator)?.into_iter().peekable();
        let mut merged = Vec::with_capacity(left.len() + right.len());
        while let (Some(first), Some(second)) = (left.peek(), right.peek()) {
            merged.extend(if self.order(second, first, comparator)? < 0 { right.next() } else { left.next() });
        }
        merged.extend(left.chain(right));
        Ok(merged)
    }

    pub(super) fn binary_search(
        &mut self,
        items: &[Value],
        key: &Value,
        comparator: &Value,
    ) -> Eval<Result<usize, usize>> {
        search(items.len(), |index| self.order(&items[index], key, comparator))
    }
}

/// The JDK's binary search, with its choice among equal elements. `order_at` compares an element with the key.
pub fn search(length: usize, mut order_at: impl FnMut(usize) -> Eval<i32>) -> Eval<Result<usize, usize>> {
    let (mut low, mut end) = (0, length);
    while low < end {
        let middle = (low + end - 1) / 2;
        match order_at(middle)? {
            ..0 => low = middle + 1,
            0 => return Ok(Ok(middle)),
            _ => end = middle,
        }
    }
    Ok(Err(low))
}
