//! The maps and sets of `java.util`. A set is a map whose values do not matter.

use std::ops::Bound::{self, Excluded, Included};
use std::rc::Rc;

use super::collections::{self, add_all, no_such_element, unsupported, without_nulls};
use super::iterators::{self, Route};
use super::map_store::{End, Entry, Order, Part, View};
use super::{Table, initialize, state};
use crate::control::{Eval, illegal_argument, ok};
use crate::machine::Machine;
use crate::value::Value;

pub const HASHED: Table = &[
    ("<init>()", |m, a| construct(m, a, Order::Hashed(16))),
    ("<init>(int)", |m, a| match a[1].int()? {
        capacity @ ..0 => illegal_argument(format!("Illegal initial capacity: {capacity}")),
        capacity => construct(m, a, Order::Hashed((capacity as usize).next_power_of_two())),
    }),
    ("<init>(Map) <init>(Collection)", |m, a| {
        let least = if m.is_a(&a[1], "java.util.Map")? { 1 } else { 16 };
        let capacity = (collections::size(m, &a[1])? as usize * 4 / 3 + 1).max(least);
        construct(m, a, Order::Hashed(capacity.next_power_of_two()))
    }),
];

pub const LINKED: Table = &[("<init>() <init>(_)", |m, a| construct(m, a, Order::Inserted))];

pub const SORTED: Table = &[
    ("<init>(Comparator)", |m, a| construct(m, &a[..1], Order::Sorted(a[1].clone()))),
    ("<init>() <init>(Map) <init>(Collection)", |m, a| construct(m, a, Order::Sorted(Value::Null))),
    ("first() firstKey()", |_, a| view(&a[0])?.end(End::First).map_or_else(no_such_element, |it| ok(&it.key))),
    ("last() lastKey()", |_, a| view(&a[0])?.end(End::Last).map_or_else(no_such_element, |it| ok(&it.key))),
    ("firstEntry()", |m, a| entry_object(m, view(&a[0])?.end(End::First))),
    ("lastEntry()", |m, a| entry_object(m, view(&a[0])?.end(End::Last))),
    ("pollFirst()", |m, a| ok(view(&a[0])?.poll(m, End::First)?.map(|it| it.key.clone()))),
    ("pollLast()", |m, a| ok(view(&a[0])?.poll(m, End::Last)?.map(|it| it.key.clone()))),
    ("pollFirstEntry()", |m, a| view(&a[0])?.poll(m, End::First).and_then(|it| entry_object(m, it))),
    ("pollLastEntry()", |m, a| view(&a[0])?.poll(m, End::Last).and_then(|it| entry_object(m, it))),
    ("lower(_) lowerKey(_)", |m, a| neighbour(m, &a[0], Excluded(&a[1]), End::First)),
    ("floor(_) floorKey(_)", |m, a| neighbour(m, &a[0], Included(&a[1]), End::First)),
    ("ceiling(_) ceilingKey(_)", |m, a| neighbour(m, &a[0], Included(&a[1]), End::Last)),
    ("higher(_) higherKey(_)", |m, a| neighbour(m, &a[0], Excluded(&a[1]), End::Last)),
];

pub const MAP: Table = &[
    ("of(..)", |m, a| immutable_map(m, without_nulls(a)?)),
    ("entry(_,_)", |m, a| entry_object(m, Some(Rc::new(Entry::new(&a[0], &a[1]))))),
    ("size()", |_, a| ok(view(&a[0])?.size())),
    ("get(_) getOrDefault(_,_)", |m, a| ok(view(&a[0])?.find(m, &a[1])?.map(|it| it.value()).or(a.get(2).cloned()))),
    ("containsKey(_)", |m, a| ok(view(&a[0])?.find(m, &a[1])?.is_some())),
    ("put(_,_)", |m, a| ok(view(&a[0])?.put(m, &a[1], &a[2])?)),
    ("remove(_)", |m, a| ok(view(&a[0])?.remove(m, &a[1])?.map(|it| it.value()))),
    ("clear()", |_, a| view(&a[0])?.clear()),
    ("keySet()", |m, a| m.instance("java.util.Set", view(&a[0])?.with_part(Part::Keys))),
    ("entrySet()", |m, a| m.instance("java.util.Set", view(&a[0])?.with_part(Part::Entries))),
    ("values()", |m, a| m.instance("java.util.AbstractCollection", view(&a[0])?.with_part(Part::Values))),
];

/// What any map can do in terms of `get`, `put`, `remove` and `entrySet`.
pub const DERIVED: Table = &[
    ("isEmpty()", |m, a| ok(collections::size(m, &a[0])? == 0)),
    ("containsValue(_)", |m, a| {
        m.send(&a[0], "values()", &[]).and_then(|values| m.send(&values, "contains(_)", &a[1..]))
    }),
    ("putAll(_)", put_all),
    ("putIfAbsent(_,_)", |m, a| match m.send(&a[0], "get(_)", &a[1..2])? {
        Value::Null => m.send(&a[0], "put(_,_)", &a[1..]),
        present => Ok(present),
    }),
    ("computeIfAbsent(_,_)", |m, a| {
        update(m, a, |m, old| if old.is_null() { m.send(&a[2], "apply(_)", &a[1..2]) } else { Ok(old) })
    }),
    ("computeIfPresent(_,_)", |m, a| {
        update(m, a, |m, old| if old.is_null() { Ok(old) } else { m.send(&a[2], "apply(_,_)", &[a[1].clone(), old]) })
    }),
    ("compute(_,_)", |m, a| update(m, a, |m, old| m.send(&a[2], "apply(_,_)", &[a[1].clone(), old]))),
    ("merge(_,_,_)", |m, a| {
        update(m, a, |m, old| if old.is_null() { ok(&a[2]) } else { m.send(&a[3], "apply(_,_)", &[old, a[2].clone()]) })
    }),
    ("forEach(_)", |m, a| pairs(m, &a[0])?.iter().try_fold(Value::Unit, |_, pair| m.send(&a[1], "accept(_,_)", pair))),
    ("equals(_)", |m, a| {
        ok(m.is_a(&a[1], "java.util.Map")? && {
            let (left, right) = (entry_set(m, &a[0])?, entry_set(m, &a[1])?);
            m.equals(&left, &right)?
        })
    }),
    ("hashCode()", |m, a| entry_set(m, &a[0]).and_then(|entries| ok(m.hash_code(&entries)?))),
    ("toString()", |m, a| {
        entry_set(m, &a[0]).and_then(|entries| ok(format!("{{{}}}", collections::joined(m, &entries)?)))
    }),
];

pub const ENTRY: Table = &[
    ("getKey()", |_, a| ok(&entry(&a[0])?.key)),
    ("getValue()", |_, a| Ok(entry(&a[0])?.value())),
    ("setValue(_)", |_, a| Ok(entry(&a[0])?.value.replace(a[1].clone()))),
    ("equals(_)", |m, a| {
        ok(m.is_a(&a[1], "java.util.Map.Entry")? && {
            let (left, right) = (pair(m, &a[0])?, pair(m, &a[1])?);
            m.equals(&left[0], &right[0])? && m.equals(&left[1], &right[1])?
        })
    }),
    ("hashCode()", |m, a| pair(m, &a[0]).and_then(|[key, value]| ok(m.hash_code(&key)? ^ m.hash_code(&value)?))),
    ("toString()", |m, a| {
        pair(m, &a[0]).and_then(|[key, value]| ok(format!("{}={}", m.text_of(&key)?, m.text_of(&value)?)))
    }),
];

/// What every view has; the values of a map have no more.
pub const VIEW: Table = &[
    ("size()", |_, a| ok(view(&a[0])?.size())),
    ("iterator()", |m, a| {
        items(m, &view(&a[0])?).and_then(|items| iterators::new(m, &a[0], Route::Snapshot(items.into_iter())))
    }),
];

pub const SET: Table = &[
    ("copyOf(_)", |m, a| m.elements(&a[0]).and_then(|items| immutable_set(m, without_nulls(&items)?))),
    ("of(Object[])", |m, a| set_of(m, &a[0].items()?)),
    ("of(..)", set_of),
    ("contains(_)", |m, a| ok(holding(m, &view(&a[0])?, &a[1])?.is_some())),
    ("add(_)", |m, a| match view(&a[0])? {
        set if m.class_named("java.util.Set")? != a[0].object()?.class => {
            ok(set.put(m, &a[1], &Value::Unit)?.is_none())
        }
        _ => unsupported(),
    }),
    ("remove(_)", |m, a| {
        let set = view(&a[0])?;
        ok(holding(m, &set, &a[1])?.map(|it| set.remove(m, &it.key)).transpose()?.is_some())
    }),
    ("clear()", |_, a| view(&a[0])?.clear()),
    ("equals(_)", |m, a| {
        let is_like = m.is_a(&a[1], "java.util.Set")? && collections::size(m, &a[0])? == collections::size(m, &a[1])?;
        ok(is_like && collections::contains_all(m, &a[0], &a[1])?)
    }),
    ("hashCode()", |m, a| {
        m.elements(&a[0])?.iter().try_fold(0i32, |sum, it| Ok(sum.wrapping_add(m.hash_code(it)?))).map(Value::Int)
    }),
];

fn view(value: &Value) -> Eval<View> {
    Ok(state::<View>(value)?.clone())
}

fn entry(value: &Value) -> Eval<Rc<Entry>> {
    Ok(state::<Rc<Entry>>(value)?.clone())
}

fn entry_object(m: &mut Machine, entry: Option<Rc<Entry>>) -> Eval {
    entry.map_or(Ok(Value::Null), |it| m.instance("java.util.Map.Entry", it))
}

fn entry_set(m: &mut Machine, map: &Value) -> Eval {
    m.send(map, "entrySet()", &[])
}

fn pair(m: &mut Machine, entry: &Value) -> Eval<[Value; 2]> {
    Ok([m.send(entry, "getKey()", &[])?, m.send(entry, "getValue()", &[])?])
}

fn pairs(m: &mut Machine, map: &Value) -> Eval<Vec<[Value; 2]>> {
    entry_set(m, map).and_then(|entries| m.elements(&entries))?.iter().map(|it| pair(m, it)).collect()
}

fn put_all(m: &mut Machine, a: &[Value]) -> Eval {
    pairs(m, &a[1])?.iter().try_for_each(|pair| m.send(&a[0], "put(_,_)", pair).map(drop)).and(ok(()))
}

/// Replaces the value of the key `a[1]`; `null` stands for none.
fn update(m: &mut Machine, a: &[Value], change: impl FnOnce(&mut Machine, Value) -> Eval) -> Eval {
    let old = m.send(&a[0], "get(_)", &a[1..2])?;
    let hashed = view(&a[0]).ok().filter(View::is_hashed);
    hashed.iter().for_each(View::grow);
    let new = change(m, old.clone())?;
    match (&new, hashed) {
        (Value::Null, _) => m.send(&a[0], "remove(_)", &a[1..2]).map(drop),
        (_, Some(hashed)) if old.is_null() => hashed.put_first(m, &a[1], &new),
        _ => m.send(&a[0], "put(_,_)", &[a[1].clone(), new.clone()]).map(drop),
    }?;
    Ok(new)
}

/// Makes an empty map or set, and copies `a[1]` into it unless that is a capacity.
fn construct(m: &mut Machine, a: &[Value], order: Order) -> Eval {
    initialize(&a[0], View::new(order))?;
    match a.get(1) {
        None | Some(Value::Int(_)) => ok(()),
        Some(source) if m.is_a(source, "java.util.Map")? => put_all(m, a),
        Some(_) => add_all(m, a).and(ok(())),
    }
}

pub fn immutable(m: &mut Machine, interface: &'static str, entries: Vec<(Value, Value)>) -> Eval {
    let view = View::new(Order::Inserted);
    for (key, value) in &entries {
        if view.put(m, key, value)?.is_some_and(|it| !matches!(it, Value::Unit)) {
            return illegal_argument(format!("duplicate key: {}", m.text_of(key)?));
        }
    }
    m.instance(interface, view.frozen())
}

pub fn immutable_set(m: &mut Machine, items: &[Value]) -> Eval {
    immutable(m, "java.util.Set", items.iter().map(|it| (it.clone(), Value::Unit)).collect())
}

/// `Set.of`, which takes no element twice.
fn set_of(m: &mut Machine, items: &[Value]) -> Eval {
    let seen = View::new(Order::Inserted);
    for item in without_nulls(items)? {
        if seen.put(m, item, &Value::Unit)?.is_some() {
            return illegal_argument(format!("duplicate element: {}", m.text_of(item)?));
        }
    }
    m.instance("java.util.Set", seen.frozen())
}

/// From keys and values in turn.
pub fn immutable_map(m: &mut Machine, a: &[Value]) -> Eval {
    immutable(m, "java.util.Map", a.chunks_exact(2).map(|it| (it[0].clone(), it[1].clone())).collect())
}

fn neighbour(m: &mut Machine, map: &Value, bound: Bound<&Value>, end: End) -> Eval {
    ok(view(map)?.neighbour(m, bound, end)?.map(|it| it.key.clone()))
}

/// The elements of a view.
fn items(m: &mut Machine, view: &View) -> Eval<Vec<Value>> {
    let entries = view.entries(m)?;
    let item = |entry: Rc<Entry>| match view.part() {
        Part::Keys => ok(&entry.key),
        Part::Values => Ok(entry.value()),
        Part::Entries => entry_object(m, Some(entry)),
    };
    entries.into_iter().map(item).collect()
}

/// The entry that makes `item` an element of `set`.
fn holding(m: &mut Machine, set: &View, item: &Value) -> Eval<Option<Rc<Entry>>> {
    if set.part() == Part::Keys {
        return set.find(m, item);
    } else if !m.is_a(item, "java.util.Map.Entry")? {
        return Ok(None);
    }
    let [key, value] = pair(m, item)?;
    let Some(entry) = set.find(m, &key)? else { return Ok(None) };
    Ok(m.equals(&entry.value(), &value)?.then_some(entry))
}
