//! The maps and sets of `java.util`. A set is a map whose values do not matter, and both iterate in the JDK's order.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::collections::{self, add_all, no_such_element, unsupported};
use super::{Table, functions, initialize, state};
use crate::control::{Eval, illegal_argument, ok, uncovered};
use crate::machine::Machine;
use crate::value::Value;

struct Entry {
    key: Value,
    value: RefCell<Value>,
    hash: i32,
    /// The order within a bucket, or that of insertion.
    number: Cell<isize>,
}

#[derive(Clone)]
enum Order {
    /// By bucket, in a table of this many.
    Hashed(usize),
    Inserted,
    /// As inserted, which is one of the orders that the JDK's may have.
    Immutable,
    Sorted(Value),
}

struct Store {
    order: Order,
    by_hash: FxHashMap<i32, Vec<Rc<Entry>>>,
    /// The entries, if the order is `Sorted`.
    sorted: Vec<Rc<Entry>>,
    size: usize,
    insertions: isize,
}

/// A map, or a view of one as a collection.
#[derive(Clone)]
struct View {
    store: Rc<RefCell<Store>>,
    part: Part,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Keys,
    Values,
    Entries,
}

pub const HASHED: Table = &[
    ("<init>()", |m, a| construct(m, a, Order::Hashed(16))),
    ("<init>(int)", |m, a| construct(m, a, Order::Hashed((a[1].int()?.max(1) as usize).next_power_of_two()))),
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
    ("first() firstKey()", |_, a| view(&a[0])?.end(false).map_or_else(no_such_element, |it| ok(&it.key))),
    ("last() lastKey()", |_, a| view(&a[0])?.end(true).map_or_else(no_such_element, |it| ok(&it.key))),
    ("firstEntry()", |m, a| entry_object(m, view(&a[0])?.end(false))),
    ("lastEntry()", |m, a| entry_object(m, view(&a[0])?.end(true))),
    ("pollFirst()", |m, a| ok(view(&a[0])?.poll(m, false)?.map(|it| it.key.clone()))),
    ("pollLast()", |m, a| ok(view(&a[0])?.poll(m, true)?.map(|it| it.key.clone()))),
    ("pollFirstEntry()", |m, a| view(&a[0])?.poll(m, false).and_then(|it| entry_object(m, it))),
    ("pollLastEntry()", |m, a| view(&a[0])?.poll(m, true).and_then(|it| entry_object(m, it))),
    ("lower(_) lowerKey(_)", |m, a| neighbour(m, a, -1, -1)),
    ("floor(_) floorKey(_)", |m, a| neighbour(m, a, 0, -1)),
    ("ceiling(_) ceilingKey(_)", |m, a| neighbour(m, a, 0, 0)),
    ("higher(_) higherKey(_)", |m, a| neighbour(m, a, 1, 0)),
];

pub const MAP: Table = &[
    ("of(..)", immutable_map),
    ("entry(_,_)", |m, a| {
        entry_object(
            m,
            Some(Rc::new(Entry { key: a[0].clone(), value: a[1].clone().into(), hash: 0, number: 0.into() })),
        )
    }),
    ("size()", |_, a| ok(view(&a[0])?.store.borrow().size)),
    ("get(_) getOrDefault(_,_)", |m, a| ok(view(&a[0])?.find(m, &a[1])?.map(|it| it.value()).or(a.get(2).cloned()))),
    ("containsKey(_)", |m, a| ok(view(&a[0])?.find(m, &a[1])?.is_some())),
    ("put(_,_)", |m, a| ok(view(&a[0])?.put(m, &a[1], &a[2])?)),
    ("remove(_)", |m, a| ok(view(&a[0])?.remove(m, &a[1])?.map(|it| it.value()))),
    ("clear()", |_, a| view(&a[0])?.clear()),
    ("keySet()", |m, a| m.instance("java.util.Set", View { part: Part::Keys, ..view(&a[0])? })),
    ("entrySet()", |m, a| m.instance("java.util.Set", View { part: Part::Entries, ..view(&a[0])? })),
    ("values()", |m, a| m.instance("java.util.AbstractCollection", View { part: Part::Values, ..view(&a[0])? })),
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
    ("size()", |_, a| ok(view(&a[0])?.store.borrow().size)),
    ("iterator()", |m, a| view(&a[0])?.items(m).and_then(|items| collections::iterator(m, &a[0], items))),
];

pub const SET: Table = &[
    ("of(Object[]) copyOf(_)", |m, a| m.elements(&a[0]).and_then(|items| immutable_set(m, &items))),
    ("of(..)", immutable_set),
    ("contains(_)", |m, a| ok(view(&a[0])?.holding(m, &a[1])?.is_some())),
    ("add(_)", |m, a| match view(&a[0])? {
        set if m.class_named("java.util.Set")? != a[0].object()?.class => {
            ok(set.put(m, &a[1], &Value::Unit)?.is_none())
        }
        _ => unsupported(),
    }),
    ("remove(_)", |m, a| {
        let set = view(&a[0])?;
        ok(set.holding(m, &a[1])?.map(|it| set.remove(m, &it.key)).transpose()?.is_some())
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
    let hashed = view(&a[0]).ok().filter(|it| matches!(it.order(), Order::Hashed(_)));
    hashed.iter().for_each(|it| it.store.borrow_mut().grow());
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
    view.store.borrow_mut().order = Order::Immutable;
    m.instance(interface, view)
}

pub fn immutable_set(m: &mut Machine, items: &[Value]) -> Eval {
    immutable(m, "java.util.Set", items.iter().map(|it| (it.clone(), Value::Unit)).collect())
}

/// From keys and values in turn.
pub fn immutable_map(m: &mut Machine, a: &[Value]) -> Eval {
    immutable(m, "java.util.Map", a.chunks_exact(2).map(|it| (it[0].clone(), it[1].clone())).collect())
}

/// The key at an offset from `a[1]` if that is present, or else from where it would be inserted.
fn neighbour(m: &mut Machine, a: &[Value], if_present: isize, if_absent: isize) -> Eval {
    let view = view(&a[0])?;
    let index = view
        .search(m, &a[1])?
        .map_or_else(|at| at.checked_add_signed(if_absent), |at| at.checked_add_signed(if_present));
    ok(index.and_then(|it| view.store.borrow().sorted.get(it).map(|it| it.key.clone())))
}

impl Entry {
    fn value(&self) -> Value {
        self.value.borrow().clone()
    }
}

impl Store {
    fn grow(&mut self) {
        if let Order::Hashed(buckets) = &mut self.order
            && self.size * 4 > *buckets * 3
        {
            *buckets *= 2;
        }
    }
}

impl View {
    fn new(order: Order) -> View {
        let store = Store { order, by_hash: FxHashMap::default(), sorted: Vec::new(), size: 0, insertions: 0 };
        View { store: Rc::new(store.into()), part: Part::Keys }
    }

    fn order(&self) -> Order {
        self.store.borrow().order.clone()
    }

    fn check_mutable(&self) -> Eval<()> {
        if matches!(self.order(), Order::Immutable) { unsupported() } else { Ok(()) }
    }

    fn search(&self, m: &mut Machine, key: &Value) -> Eval<Result<usize, usize>> {
        let (Order::Sorted(comparator), size) = (self.order(), self.store.borrow().size) else { return uncovered() };
        let key_at = |index: usize| self.store.borrow().sorted.get(index).map_or_else(uncovered, |it| ok(&it.key));
        functions::search(size, |index| Ok(-m.order(key, &key_at(index)?, &comparator)?.signum()))
    }

    /// The entry of `key`, and its hash or its position in sorted order.
    fn locate(&self, m: &mut Machine, key: &Value) -> Eval<(Option<Rc<Entry>>, i32)> {
        if let Order::Sorted(_) = self.order() {
            let found = self.search(m, key)?;
            let (Ok(index) | Err(index)) = found;
            return Ok((found.ok().and_then(|it| self.store.borrow().sorted.get(it).cloned()), index as i32));
        }
        let hash = m.hash_code(key)?;
        let candidates = self.store.borrow().by_hash.get(&hash).cloned();
        for candidate in candidates.into_iter().flatten() {
            if key.is_identical(&candidate.key) || m.equals(key, &candidate.key)? {
                return Ok((Some(candidate), hash));
            }
        }
        Ok((None, hash))
    }

    fn find(&self, m: &mut Machine, key: &Value) -> Eval<Option<Rc<Entry>>> {
        Ok(self.locate(m, key)?.0)
    }

    /// The entry that makes `item` an element of this set.
    fn holding(&self, m: &mut Machine, item: &Value) -> Eval<Option<Rc<Entry>>> {
        if self.part == Part::Keys {
            return self.find(m, item);
        } else if !m.is_a(item, "java.util.Map.Entry")? {
            return Ok(None);
        }
        let [key, value] = pair(m, item)?;
        let Some(entry) = self.find(m, &key)? else { return Ok(None) };
        Ok(m.equals(&entry.value(), &value)?.then_some(entry))
    }

    /// Gives the old value.
    fn put(&self, m: &mut Machine, key: &Value, value: &Value) -> Eval<Option<Value>> {
        self.check_mutable()?;
        let hash = match self.locate(m, key)? {
            (Some(entry), _) => return Ok(Some(entry.value.replace(value.clone()))),
            (None, hash) => hash,
        };
        let store = &mut *self.store.borrow_mut();
        let entry =
            Rc::new(Entry { key: key.clone(), value: value.clone().into(), hash, number: store.insertions.into() });
        (store.size, store.insertions) = (store.size + 1, store.insertions + 1);
        match store.order {
            Order::Sorted(_) => store.sorted.insert((hash as usize).min(store.sorted.len()), entry),
            _ => store.by_hash.entry(hash).or_default().push(entry),
        }
        store.grow();
        Ok(None)
    }

    /// `HashMap.merge` and its kin put a new entry at the head of its bucket, and leave growing to the next change.
    fn put_first(&self, m: &mut Machine, key: &Value, value: &Value) -> Eval<()> {
        let order = self.order();
        if self.put(m, key, value)?.is_none() {
            self.find(m, key)?.iter().for_each(|entry| entry.number.set(-1 - entry.number.get()));
            self.store.borrow_mut().order = order;
        }
        Ok(())
    }

    fn remove(&self, m: &mut Machine, key: &Value) -> Eval<Option<Rc<Entry>>> {
        self.check_mutable()?;
        let (Some(entry), place) = self.locate(m, key)? else { return Ok(None) };
        let store = &mut *self.store.borrow_mut();
        match store.order {
            Order::Sorted(_) => drop(store.sorted.remove(place as usize)),
            _ => store.by_hash.entry(place).or_default().retain(|it| !Rc::ptr_eq(it, &entry)),
        }
        store.size = store.size.saturating_sub(1);
        Ok(Some(entry))
    }

    fn clear(&self) -> Eval {
        self.check_mutable()?;
        let store = &mut *self.store.borrow_mut();
        (store.by_hash, store.sorted, store.size) = Default::default();
        ok(())
    }

    fn end(&self, is_last: bool) -> Option<Rc<Entry>> {
        let sorted = &self.store.borrow().sorted;
        if is_last { sorted.last().cloned() } else { sorted.first().cloned() }
    }

    fn poll(&self, m: &mut Machine, is_last: bool) -> Eval<Option<Rc<Entry>>> {
        self.end(is_last).map_or(Ok(None), |it| self.remove(m, &it.key))
    }

    fn items(&self, m: &mut Machine) -> Eval<Vec<Value>> {
        let store = self.store.borrow();
        // The order of the JDK's tables is not specified.
        m.doubt_unless(matches!(store.order, Order::Sorted(_) | Order::Inserted))?;
        let mask = if let Order::Hashed(buckets) = store.order { buckets - 1 } else { 0 };
        let mut entries: Vec<_> = store.by_hash.values().flatten().collect();
        entries.sort_by_key(|it| ((it.hash as u32 ^ (it.hash as u32 >> 16)) as usize & mask, it.number.get()));
        let item = |entry: &Rc<Entry>| match self.part {
            Part::Keys => ok(&entry.key),
            Part::Values => Ok(entry.value()),
            Part::Entries => entry_object(m, Some(entry.clone())),
        };
        entries.into_iter().chain(&store.sorted).map(item).collect()
    }
}
