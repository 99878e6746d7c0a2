//! What all collections of `java.util` share, written in terms of their other methods, and `Collections`.

use std::cmp::Ordering;

use super::iterators::drain;
use super::random::Random;
use super::{Table, arrays, functions, lists, maps, nothing};
use crate::control::{Eval, illegal_argument, ok, raise_bare};
use crate::machine::Machine;
use crate::value::Value;

pub const ABSTRACT: Table = &[("<init>()", nothing)];

pub const ITERABLE: Table = &[("forEach(_)", |m, a| each(m, &a[0], |m, it| m.send(&a[1], "accept(_)", &[it])))];

pub const COLLECTION: Table = &[
    ("isEmpty()", |m, a| ok(size(m, &a[0])? == 0)),
    ("contains(_)", |m, a| m.elements(&a[0]).and_then(|items| ok(position(m, items.iter(), &a[1])?.is_some()))),
    ("containsAll(_)", |m, a| ok(contains_all(m, &a[0], &a[1])?)),
    ("addAll(_)", add_all),
    ("removeAll(_)", |m, a| remove_if(m, &a[0], |m, it| m.send(&a[1], "contains(_)", &[it])?.boolean())),
    ("retainAll(_)", |m, a| remove_if(m, &a[0], |m, it| Ok(!m.send(&a[1], "contains(_)", &[it])?.boolean()?))),
    ("removeIf(_)", |m, a| remove_if(m, &a[0], |m, it| m.send(&a[1], "test(_)", &[it])?.boolean())),
    ("toArray()", |m, a| {
        let (object, items) = (m.object_class(), m.elements(&a[0])?);
        Ok(m.array_of(object, items))
    }),
    ("toArray(Object[])", to_array),
    ("toString()", |m, a| ok(format!("[{}]", joined(m, &a[0])?))),
];

pub const COLLECTIONS: Table = &[
    ("emptyList() singletonList(_)", |m, a| lists::immutable(m, a.to_vec())),
    ("emptySet() singleton(_)", |m, a| maps::immutable_set(m, a)),
    ("emptyMap() singletonMap(_,_)", maps::immutable_map),
    ("nCopies(_,_)", |m, a| {
        let Ok(count) = usize::try_from(a[0].int()?) else {
            return illegal_argument(format!("List length = {}", a[0].int()?));
        };
        m.reserve(count as u64)?;
        lists::immutable(m, vec![a[1].clone(); count])
    }),
    ("addAll(_,_)", add_all),
    ("sort(..)", |m, a| m.send(&a[0], "sort(_)", &[a.get(1).into()])),
    ("reverse(_)", |m, a| m.elements(&a[0]).and_then(|items| overwrite(m, &a[0], items.into_iter().rev()))),
    ("swap(_,_,_)", |m, a| {
        let first = m.send(&a[0], "get(int)", &a[1..2])?;
        let second = m.send(&a[0], "set(int,_)", &[a[2].clone(), first])?;
        m.send(&a[0], "set(int,_)", &[a[1].clone(), second]).and(ok(()))
    }),
    ("shuffle(_) shuffle(_,Random)", shuffle),
    ("min(..)", |m, a| extremum(m, a, Ordering::Less)),
    ("max(..)", |m, a| extremum(m, a, Ordering::Greater)),
    ("frequency(_,_)", |m, a| {
        ok(m.elements(&a[0])?.iter().map(|it| m.equals(&a[1], it).map(usize::from)).sum::<Eval<usize>>()?)
    }),
    ("binarySearch(..)", |m, a| {
        let items = m.elements(&a[0])?;
        m.binary_search(&items, &a[1], &a.get(2).into()).map(arrays::insertion_point)
    }),
    ("reverseOrder(..)", |m, a| functions::reversed(m, a.first().into())),
];

impl Machine<'_, '_> {
    /// The elements of an array or an `Iterable`.
    pub(super) fn elements(&mut self, source: &Value) -> Eval<Vec<Value>> {
        if let Value::Array(_) = source {
            return source.items();
        }
        let mut items = Vec::new();
        each(self, source, |_, item| {
            items.push(item);
            ok(())
        })?;
        Ok(items)
    }
}

fn each(m: &mut Machine, iterable: &Value, visit: impl FnMut(&mut Machine, Value) -> Eval) -> Eval {
    let iterator = m.send(iterable, "iterator()", &[])?;
    drain(m, &iterator, visit)
}

pub fn size(m: &mut Machine, collection: &Value) -> Eval<i32> {
    m.send(collection, "size()", &[])?.int()
}

pub fn no_such_element<T>() -> Eval<T> {
    raise_bare("java.util.NoSuchElementException")
}

pub fn unsupported<T>() -> Eval<T> {
    raise_bare("java.lang.UnsupportedOperationException")
}

/// The elements for a factory such as `List.of`, which takes no `null`.
pub fn without_nulls(items: &[Value]) -> Eval<&[Value]> {
    items.iter().try_for_each(|it| it.non_null().map(drop)).map(|()| items)
}

pub fn position<'v>(m: &mut Machine, items: impl Iterator<Item = &'v Value>, sought: &Value) -> Eval<Option<usize>> {
    for (index, item) in items.enumerate() {
        if m.equals(sought, item)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

pub fn contains_all(m: &mut Machine, collection: &Value, others: &Value) -> Eval<bool> {
    for item in m.elements(others)? {
        if !m.send(collection, "contains(_)", &[item])?.boolean()? {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn add_all(m: &mut Machine, a: &[Value]) -> Eval {
    let mut is_changed = false;
    for item in m.elements(&a[1])? {
        is_changed |= m.send(&a[0], "add(_)", &[item])?.boolean()?;
    }
    ok(is_changed)
}

fn remove_if(m: &mut Machine, collection: &Value, mut test: impl FnMut(&mut Machine, Value) -> Eval<bool>) -> Eval {
    let (before, iterator) = (size(m, collection)?, m.send(collection, "iterator()", &[])?);
    drain(m, &iterator, |m, item| if test(m, item)? { m.send(&iterator, "remove()", &[]) } else { ok(()) })?;
    ok(size(m, collection)? != before)
}

fn to_array(m: &mut Machine, a: &[Value]) -> Eval {
    let (items, given) = (m.elements(&a[0])?, a[1].array()?);
    let element = m.element_class(given.class).filter(|_| given.len() < items.len());
    let array = element.map_or(ok(&a[1]), |element| m.new_array(element, items.len() as i32))?;
    for (index, item) in (0..array.array()?.len() as i32).zip(items.into_iter().chain([Value::Null])) {
        m.store_element(array.array()?, index, item)?;
    }
    Ok(array)
}

pub fn joined(m: &mut Machine, collection: &Value) -> Eval<String> {
    let items = m.elements(collection)?;
    let show =
        |it: &Value| if it.is_identical(collection) { Ok("(this Collection)".to_owned()) } else { m.text_of(it) };
    Ok(items.iter().map(show).collect::<Eval<Vec<_>>>()?.join(", "))
}

/// Sets the elements of a list, from the first on.
pub fn overwrite(m: &mut Machine, list: &Value, items: impl IntoIterator<Item = Value>) -> Eval {
    for (index, item) in (0..).zip(items) {
        m.send(list, "set(int,_)", &[Value::Int(index), item])?;
    }
    ok(())
}

fn shuffle(m: &mut Machine, a: &[Value]) -> Eval {
    let mut items = m.elements(&a[0])?;
    let random = a.get(1).map_or_else(|| Random::unseeded(m).and_then(|it| m.instance("java.util.Random", it)), ok)?;
    for last in (1..items.len()).rev() {
        let chosen =
            super::object::checked_index(m.send(&random, "nextInt(int)", &[(last + 1).into()])?.int()?, items.len())?;
        items.swap(last, chosen);
    }
    overwrite(m, &a[0], items)
}

fn extremum(m: &mut Machine, a: &[Value], wanted: Ordering) -> Eval {
    let (mut items, comparator) = (m.elements(&a[0])?.into_iter(), a.get(1).into());
    let first = items.next().map_or_else(no_such_element, Ok)?;
    items.try_fold(first, |best, item| {
        Ok(if m.order(&item, &best, &comparator)?.cmp(&0) == wanted { item } else { best })
    })
}
