//! The lists, deques, stacks and priority queues of `java.util`.

use std::cell::RefMut;
use std::collections::VecDeque;

use super::collections::{self, add_all, no_such_element, position, unsupported, without_nulls};
use super::iterators::{self, Route};
use super::object::checked_index;
use super::{Table, arrays, initialize, int_or, nothing, state};
use crate::control::{Eval, illegal_argument, ok, raise, raise_bare, uncovered};
use crate::machine::Machine;
use crate::value::Value;

enum Sequence {
    Growable(VecDeque<Value>),
    Immutable(VecDeque<Value>),
    /// `Arrays.asList`, which writes through.
    View(Value),
}

/// A binary heap, laid out as the JDK's is, since iteration shows it.
struct Heap {
    items: Vec<Value>,
    comparator: Value,
}

pub const SEQUENCE: Table = &[
    ("<init>() <init>(int)", |m, a| match int_or(a, 1, 0)? {
        capacity @ ..0 if !m.is_a(&a[0], "java.util.Deque")? => {
            illegal_argument(format!("Illegal Capacity: {capacity}"))
        }
        _ => initialize(&a[0], Sequence::Growable(VecDeque::new())),
    }),
    ("<init>(Collection)", |m, a| initialize(&a[0], Sequence::Growable(m.elements(&a[1])?.into()))),
    ("ensureCapacity(_) trimToSize()", nothing),
];

pub const LIST: Table = &[
    ("of(Object[]) copyOf(_)", |m, a| {
        m.elements(&a[0]).and_then(|items| immutable(m, without_nulls(&items)?.to_vec()))
    }),
    ("of(..)", |m, a| immutable(m, without_nulls(a)?.to_vec())),
    ("size()", |_, a| ok(length(&a[0])?)),
    ("iterator()", |m, a| iterators::new(m, &a[0], Route::Forward)),
    ("get(_)", |_, a| get(&a[0], checked_index(a[1].int()?, length(&a[0])?)?)),
    ("set(_,_)", set),
    ("add(_)", |_, a| change(a, |it| it.push_back(a[1].clone())).and(ok(true))),
    ("add(_,_)", |_, a| match (a[1].int()?, length(&a[0])?) {
        (index, length) if index as usize <= length => change(a, |it| it.insert(index as usize, a[2].clone())),
        (index, length) => raise("java.lang.IndexOutOfBoundsException", format!("Index: {index}, Size: {length}")),
    }),
    ("addAll(int,_)", |m, a| {
        let items = m.elements(&a[2])?;
        for item in items.iter().rev() {
            m.send(&a[0], "add(int,_)", &[a[1].clone(), item.clone()])?;
        }
        ok(!items.is_empty())
    }),
    ("remove(int)", |_, a| {
        checked_index(a[1].int()?, length(&a[0])?).and_then(|index| change(a, |it| it.remove(index)))
    }),
    ("remove(Object)", remove),
    ("clear()", |_, a| change(a, VecDeque::clear)),
    ("indexOf(_)", |m, a| {
        m.elements(&a[0]).and_then(|all| ok(position(m, all.iter(), &a[1])?.map_or(-1, |it| it as i32)))
    }),
    ("lastIndexOf(_)", |m, a| {
        let all = m.elements(&a[0])?;
        ok(position(m, all.iter().rev(), &a[1])?.map_or(-1, |it| (all.len() - 1 - it) as i32))
    }),
    ("sort(_)", |m, a| {
        let sorted = m.elements(&a[0]).and_then(|items| m.sorted(items, &a[1]))?;
        collections::overwrite(m, &a[0], sorted)
    }),
    ("replaceAll(_)", |m, a| {
        let mapped =
            m.elements(&a[0])?.into_iter().map(|it| m.send(&a[1], "apply(_)", &[it])).collect::<Eval<Vec<_>>>()?;
        collections::overwrite(m, &a[0], mapped)
    }),
    ("equals(_)", |m, a| {
        ok(m.is_a(&a[1], "java.util.List")? && {
            let (left, right) = (m.elements(&a[0])?, m.elements(&a[1])?);
            arrays::are_pairwise_equal(m, &left, &right, |m, a, b| m.equals(a, b))?
        })
    }),
    ("hashCode()", |m, a| m.elements(&a[0]).and_then(|items| ok(m.ordered_hash(&items)?))),
];

pub const DEQUE: Table = &[
    ("size()", |_, a| ok(length(&a[0])?)),
    ("iterator()", |m, a| iterators::new(m, &a[0], Route::Forward)),
    ("descendingIterator()", |m, a| iterators::new(m, &a[0], Route::Backward)),
    ("addFirst(_) push(_)", |_, a| change(a, |it| it.push_front(a[1].clone()))),
    ("addLast(_)", |_, a| change(a, |it| it.push_back(a[1].clone()))),
    ("offerFirst(_)", |_, a| change(a, |it| it.push_front(a[1].clone())).and(ok(true))),
    ("add(_) offer(_) offerLast(_)", |_, a| change(a, |it| it.push_back(a[1].clone())).and(ok(true))),
    ("poll() pollFirst()", |_, a| change(a, VecDeque::pop_front)),
    ("pollLast()", |_, a| change(a, VecDeque::pop_back)),
    ("peek() peekFirst()", |_, a| change(a, |it| it.front().cloned())),
    ("peekLast()", |_, a| change(a, |it| it.back().cloned())),
    ("pop() remove() removeFirst()", |_, a| growable(&a[0])?.pop_front().map_or_else(no_such_element, ok)),
    ("removeLast()", |_, a| growable(&a[0])?.pop_back().map_or_else(no_such_element, ok)),
    ("element() getFirst()", |_, a| growable(&a[0])?.front().map_or_else(no_such_element, ok)),
    ("getLast()", |_, a| growable(&a[0])?.back().map_or_else(no_such_element, ok)),
    ("remove(Object) removeFirstOccurrence(_)", remove),
    ("clear()", |_, a| change(a, VecDeque::clear)),
];

pub const STACK: Table = &[
    ("push(_)", |_, a| change(a, |it| it.push_back(a[1].clone())).and(ok(&a[1]))),
    ("pop()", |_, a| growable(&a[0])?.pop_back().map_or_else(|| raise_bare("java.util.EmptyStackException"), ok)),
    ("peek()", |_, a| growable(&a[0])?.back().map_or_else(|| raise_bare("java.util.EmptyStackException"), ok)),
    ("empty()", |_, a| ok(length(&a[0])? == 0)),
];

pub const PRIORITY_QUEUE: Table = &[
    ("<init>() <init>(int)", |_, a| initialize(&a[0], Heap { items: Vec::new(), comparator: Value::Null })),
    ("<init>(Comparator) <init>(int,Comparator)", |_, a| {
        initialize(&a[0], Heap { items: Vec::new(), comparator: a.last().into() })
    }),
    ("size()", |_, a| ok(state::<Heap>(&a[0])?.items.len())),
    ("iterator()", |m, a| {
        let items = state::<Heap>(&a[0])?.items.clone();
        iterators::new(m, &a[0], Route::Snapshot(items.into_iter()))
    }),
    ("add(_) offer(_)", |m, a| with_heap(&a[0], |heap| heap.push(m, a[1].non_null()?.clone()).and(ok(true)))),
    ("addAll(_)", add_all),
    ("peek()", |_, a| ok(state::<Heap>(&a[0])?.items.first())),
    ("poll()", |m, a| with_heap(&a[0], |heap| ok(heap.pop(m)?))),
    ("remove()", |m, a| with_heap(&a[0], |heap| heap.pop(m)?.map_or_else(no_such_element, ok))),
    ("clear()", |_, a| state::<Heap>(&a[0]).map(|mut it| it.items.clear()).and(ok(()))),
];

pub fn immutable(m: &mut Machine, items: Vec<Value>) -> Eval {
    m.instance("java.util.List", Sequence::Immutable(items.into()))
}

pub fn array_view(m: &mut Machine, array: &Value) -> Eval {
    m.instance("java.util.List", Sequence::View(array.non_null()?.clone()))
}

fn length(list: &Value) -> Eval<usize> {
    match &*state(list)? {
        Sequence::Growable(items) | Sequence::Immutable(items) => Ok(items.len()),
        Sequence::View(array) => Ok(array.array()?.len()),
    }
}

fn get(list: &Value, index: usize) -> Eval {
    match &*state(list)? {
        Sequence::Growable(items) | Sequence::Immutable(items) => ok(&items[index]),
        Sequence::View(array) => ok(&array.array()?.items.borrow()[index]),
    }
}

fn snapshot(list: &Value) -> Eval<Vec<Value>> {
    (0..length(list)?).map(|index| get(list, index)).collect()
}

/// An element of a modelled list or deque, or of a list that the program implements.
pub fn element(m: &mut Machine, list: &Value, index: i32) -> Eval {
    match length(list) {
        Ok(length) => get(list, checked_index(index, length)?),
        Err(_) => m.send(list, "get(int)", &[index.into()]),
    }
}

pub fn remove_at(m: &mut Machine, list: &Value, index: i32) -> Eval {
    if m.is_a(list, "java.util.List")? {
        return m.send(list, "remove(int)", &[index.into()]);
    }
    ok(growable(list)?.remove(index as usize))
}

fn growable(list: &Value) -> Eval<RefMut<'_, VecDeque<Value>>> {
    RefMut::filter_map(state(list)?, |it| if let Sequence::Growable(items) = it { Some(items) } else { None })
        .or_else(|_| unsupported())
}

fn change<T: Into<Value>>(a: &[Value], change: impl FnOnce(&mut VecDeque<Value>) -> T) -> Eval {
    ok(change(&mut *growable(&a[0])?))
}

fn set(m: &mut Machine, a: &[Value]) -> Eval {
    let index = checked_index(a[1].int()?, length(&a[0])?)?;
    let old = get(&a[0], index)?;
    match &mut *state(&a[0])? {
        Sequence::Growable(items) => items[index] = a[2].clone(),
        Sequence::View(array) => drop(m.store_element(array.array()?, index as i32, a[2].clone())?),
        Sequence::Immutable(_) => return unsupported(),
    }
    Ok(old)
}

fn remove(m: &mut Machine, a: &[Value]) -> Eval {
    let index = position(m, snapshot(&a[0])?.iter(), &a[1])?;
    change(a, |items| index.and_then(|it| items.remove(it)).is_some())
}

/// Takes the heap out of its queue while the comparator runs.
fn with_heap(queue: &Value, body: impl FnOnce(&mut Heap) -> Eval) -> Eval {
    let Some(mut taken) = queue.object()?.state.take() else { return uncovered() };
    let result = taken.downcast_mut().map_or_else(uncovered, body);
    queue.object()?.state.replace(Some(taken));
    result
}

impl Heap {
    fn push(&mut self, m: &mut Machine, item: Value) -> Eval<()> {
        let mut index = self.items.len();
        self.items.push(item);
        while index > 0 && m.order(&self.items[index], &self.items[(index - 1) / 2], &self.comparator)? < 0 {
            self.items.swap(index, (index - 1) / 2);
            index = (index - 1) / 2;
        }
        Ok(())
    }

    fn pop(&mut self, m: &mut Machine) -> Eval<Option<Value>> {
        let least = (!self.items.is_empty()).then(|| self.items.swap_remove(0));
        let mut index = 0;
        while let Some(left) = self.items.get(2 * index + 1) {
            let right = self.items.get(2 * index + 2);
            let child = 2 * index + 1 + usize::from(right.map_or(Ok(0), |it| m.order(left, it, &self.comparator))? > 0);
            if m.order(&self.items[index], &self.items[child], &self.comparator)? <= 0 {
                break;
            }
            self.items.swap(index, child);
            index = child;
        }
        Ok(least)
    }
}
