//! `StringBuilder` and `StringBuffer`.

use std::cell::RefMut;

use super::character::encode;
use super::string::{self, characters, out_of_range, range, sequence};
use super::{Table, initialize, int_or, nothing, state};
use crate::control::{Eval, ok, raise};
use crate::machine::Machine;
use crate::value::{Value, index_below};

struct Builder(Vec<u16>);

pub const BUILDER: Table = &[
    ("<init>() <init>(int)", |_, a| match int_or(a, 1, 0)? {
        capacity @ ..0 => raise("java.lang.NegativeArraySizeException", capacity.to_string()),
        _ => initialize(&a[0], Builder(Vec::new())),
    }),
    ("<init>(_)", |m, a| initialize(&a[0], Builder(sequence(m, &a[1])?.to_vec()))),
    ("append(char[],..)", |m, a| append(m, &a[0], &characters(&a[1..])?)),
    ("append(_)", |m, a| m.string_of(&a[1]).and_then(|text| append(m, &a[0], &text))),
    ("append(CharSequence,_,_)", |m, a| {
        m.string_of(&a[1]).and_then(|text| append(m, &a[0], string::slice(&text, &a[1..])?))
    }),
    ("appendCodePoint(_)", |m, a| append(m, &a[0], &encode(a[1].int()?)?)),
    ("insert(_,char[],..)", |_, a| insert(a, &characters(&a[2..])?)),
    ("insert(_,_)", |m, a| insert(a, &m.string_of(&a[2])?)),
    ("delete(_,_)", |_, a| replace(a, &[])),
    ("replace(_,_,_)", |_, a| replace(a, a[3].units()?)),
    ("deleteCharAt(_)", |_, a| {
        let index = index(a)?;
        units(&a[0])?.remove(index);
        ok(&a[0])
    }),
    ("charAt(_)", |_, a| index(a).and_then(|index| ok(units(&a[0])?[index]))),
    ("setCharAt(_,_)", |_, a| {
        let index = index(a)?;
        units(&a[0])?[index] = a[2].int()? as u16;
        ok(())
    }),
    ("setLength(_)", |m, a| {
        let length = a[1].int()?;
        if length < 0 {
            return out_of_range(format!("String index out of range: {length}"));
        }
        m.reserve(length as u64)?;
        units(&a[0])?.resize(length as usize, 0);
        ok(())
    }),
    ("reverse()", reverse),
    ("length()", |_, a| ok(units(&a[0])?.len())),
    ("toString()", |_, a| ok(units(&a[0])?.clone())),
    ("substring(..) subSequence(_,_)", |_, a| ok(string::slice(&units(&a[0])?, a)?)),
    ("indexOf(..)", |_, a| string::index_of(&units(&a[0])?, a)),
    ("lastIndexOf(..)", |_, a| string::last_index_of(&units(&a[0])?, a)),
    ("getChars(_,_,_,_)", |_, a| string::get_chars(&units(&a[0])?, a)),
    ("compareTo(_)", |m, a| ok(string::compare(&sequence(m, &a[0])?, &sequence(m, &a[1])?))),
    ("ensureCapacity(_) trimToSize()", nothing),
];

fn units(builder: &Value) -> Eval<RefMut<'_, Vec<u16>>> {
    Ok(RefMut::map(state::<Builder>(builder)?, |it| &mut it.0))
}

pub fn append(m: &mut Machine, builder: &Value, text: &[u16]) -> Eval {
    m.reserve(text.len() as u64)?;
    units(builder)?.extend_from_slice(text);
    ok(builder)
}

fn index(a: &[Value]) -> Eval<usize> {
    let (index, length) = (a[1].int()?, units(&a[0])?.len());
    index_below(index, length).map_or_else(|| out_of_range(format!("index {index}, length {length}")), Ok)
}

fn insert(a: &[Value], text: &[u16]) -> Eval {
    let (mut units, offset) = (units(&a[0])?, a[1].int()?);
    let Some(place) = range(offset, offset, units.len()) else {
        return out_of_range(format!("offset {offset}, length {}", units.len()));
    };
    units.splice(place, text.iter().copied());
    ok(&a[0])
}

fn replace(a: &[Value], text: &[u16]) -> Eval {
    let mut units = units(&a[0])?;
    let (start, end) = (a[1].int()?, a[2].int()?.min(units.len() as i32));
    let Some(place) = range(start, end, units.len()) else {
        return out_of_range(format!("start {start}, end {end}, length {}", units.len()));
    };
    units.splice(place, text.iter().copied());
    ok(&a[0])
}

/// Surrogate pairs keep their order.
fn reverse(_: &mut Machine, a: &[Value]) -> Eval {
    let mut units = units(&a[0])?;
    units.reverse();
    let mut index = 0;
    while index + 1 < units.len() {
        if matches!((units[index], units[index + 1]), (0xDC00..0xE000, 0xD800..0xDC00)) {
            units.swap(index, index + 1);
            index += 1;
        }
        index += 1;
    }
    ok(&a[0])
}
