//! Classes that hold one value: `Optional`, `ThreadLocal` and the atomics. The interpreter has one thread.

use super::{Table, initialize, state};
use crate::control::{Eval, ok, raise};
use crate::machine::Machine;
use crate::value::Value;

struct Held(Value);

#[derive(Default)]
struct Local {
    value: Option<Value>,
    supplier: Option<Value>,
}

pub const OPTIONAL: Table = &[
    ("empty()", |m, _| optional(m, Value::Null)),
    ("of(_)", |m, a| optional(m, a[0].non_null()?.clone())),
    ("ofNullable(_)", |m, a| optional(m, a[0].clone())),
    ("isPresent()", |_, a| ok(present(a)?.is_some())),
    ("isEmpty()", |_, a| ok(present(a)?.is_none())),
    ("get() orElseThrow()", |_, a| {
        present(a)?.map_or_else(|| raise("java.util.NoSuchElementException", "No value present"), Ok)
    }),
    ("orElse(_)", |_, a| Ok(present(a)?.unwrap_or(a[1].clone()))),
    ("orElseGet(_)", |m, a| present(a)?.map_or_else(|| m.send(&a[1], "get()", &[]), Ok)),
    ("ifPresent(_)", |m, a| present(a)?.map_or(ok(()), |it| m.send(&a[1], "accept(_)", &[it]))),
    ("flatMap(_)", |m, a| present(a)?.map_or(ok(&a[0]), |it| m.send(&a[1], "apply(_)", &[it]))),
    ("map(_)", |m, a| {
        present(a)?.map_or(ok(&a[0]), |it| m.send(&a[1], "apply(_)", &[it]).and_then(|it| optional(m, it)))
    }),
    ("filter(_)", |m, a| match present(a)? {
        Some(it) if !m.send(&a[1], "test(_)", std::slice::from_ref(&it))?.boolean()? => optional(m, Value::Null),
        _ => ok(&a[0]),
    }),
    ("equals(_)", |m, a| ok(m.is_a(&a[1], "java.util.Optional")? && m.equals(&held(&a[0])?, &held(&a[1])?)?)),
    ("hashCode()", |m, a| ok(m.hash_code(&held(&a[0])?)?)),
    ("toString()", |m, a| present(a)?.map_or(ok("Optional.empty"), |it| ok(format!("Optional[{}]", m.text_of(&it)?)))),
];

pub const THREAD_LOCAL: Table = &[
    ("<init>()", |_, a| initialize(&a[0], Local::default())),
    ("withInitial(_)", |m, a| m.instance("java.lang.ThreadLocal", Local { value: None, supplier: Some(a[0].clone()) })),
    ("initialValue()", |m, a| {
        let supplier = state::<Local>(&a[0])?.supplier.clone();
        supplier.map_or(Ok(Value::Null), |it| m.send(&it, "get()", &[]))
    }),
    ("get()", |m, a| {
        let value = state::<Local>(&a[0])?.value.clone();
        let value = value.map_or_else(|| m.send(&a[0], "initialValue()", &[]), Ok)?;
        ok(&*state::<Local>(&a[0])?.value.insert(value))
    }),
    ("set(_) remove()", |_, a| {
        state::<Local>(&a[0])?.value = a.get(1).cloned();
        ok(())
    }),
];

pub const ATOMIC_INTEGER: Table = &[("<init>()", |_, a| initialize(&a[0], Held(Value::Int(0))))];
pub const ATOMIC_LONG: Table = &[("<init>()", |_, a| initialize(&a[0], Held(Value::Long(0))))];
pub const ATOMIC_BOOLEAN: Table = &[("<init>()", |_, a| initialize(&a[0], Held(Value::Boolean(false))))];

pub const ATOMIC: Table = &[
    ("<init>(..) set(_) lazySet(_)", |_, a| initialize(&a[0], Held(a.get(1).into()))),
    ("get()", |_, a| held(&a[0])),
    ("intValue()", |_, a| ok(held(&a[0])?.long()? as i32)),
    ("longValue()", |_, a| ok(held(&a[0])?.long()?)),
    ("getAndSet(_)", |_, a| swap(&a[0], a[1].clone())),
    ("compareAndSet(_,_)", |_, a| ok(held(&a[0])?.is_identical(&a[1]) && swap(&a[0], a[2].clone()).is_ok())),
    ("getAndIncrement()", |_, a| add(&a[0], 1)),
    ("getAndDecrement()", |_, a| add(&a[0], -1)),
    ("getAndAdd(_)", |_, a| add(&a[0], a[1].long()?)),
    ("incrementAndGet()", |_, a| add(&a[0], 1).and(held(&a[0]))),
    ("decrementAndGet()", |_, a| add(&a[0], -1).and(held(&a[0]))),
    ("addAndGet(_)", |_, a| add(&a[0], a[1].long()?).and(held(&a[0]))),
    ("updateAndGet(_)", |m, a| {
        let old = held(&a[0])?;
        let method = if m.is_a(&a[1], "java.util.function.Function")? {
            "apply(_)"
        } else if matches!(old, Value::Long(_)) {
            "applyAsLong(_)"
        } else {
            "applyAsInt(_)"
        };
        swap(&a[0], m.send(&a[1], method, &[old])?).and(held(&a[0]))
    }),
    ("toString()", |m, a| m.string_of(&held(&a[0])?).map(Value::String)),
];

fn optional(m: &mut Machine, value: Value) -> Eval {
    m.instance("java.util.Optional", Held(value))
}

fn held(holder: &Value) -> Eval {
    Ok(state::<Held>(holder)?.0.clone())
}

fn present(a: &[Value]) -> Eval<Option<Value>> {
    Ok(Some(held(&a[0])?).filter(|it| !it.is_null()))
}

fn swap(holder: &Value, value: Value) -> Eval {
    Ok(std::mem::replace(&mut state::<Held>(holder)?.0, value))
}

/// Gives the old value.
fn add(holder: &Value, amount: i64) -> Eval {
    match held(holder)? {
        Value::Long(old) => swap(holder, old.wrapping_add(amount).into()),
        old => swap(holder, old.int()?.wrapping_add(amount as i32).into()),
    }
}
