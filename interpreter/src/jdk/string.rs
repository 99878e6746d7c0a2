//! `String` and `CharSequence`, but for what takes a regular expression.

use std::ops::Range;
use std::rc::Rc;

use refc_ir::{Primitive, Text};

use super::character::{code_point, encode, is_whitespace, lower_case, upper_case};
use super::charset::Charset;
use super::{Table, format, int_or, itself};
use crate::control::{Eval, illegal_argument, ok, raise};
use crate::machine::Machine;
use crate::value::{Str, Value, index_below};

pub const CHAR_SEQUENCE: Table = &[("isEmpty()", |m, a| ok(m.send(&a[0], "length()", &[])?.int()? == 0))];

pub const CONSTRUCTION: Table = &[
    ("<init>()", |_, _| ok("")),
    ("<init>(String) <init>(StringBuilder) <init>(StringBuffer)", |m, a| ok(&sequence(m, &a[1])?[..])),
    ("<init>(char[],..)", |_, a| ok(characters(&a[1..])?)),
    ("<init>(byte[]) <init>(byte[],_)", |_, a| ok(Charset::of(a.get(2))?.decode(&bytes(&a[1..2])?))),
    ("<init>(byte[],int,int) <init>(byte[],int,int,Charset) <init>(byte[],int,int,String)", |_, a| {
        ok(Charset::of(a.get(4))?.decode(&bytes(&a[1..4])?))
    }),
    ("valueOf(char[],..) copyValueOf(..)", |_, a| ok(characters(a)?)),
    ("valueOf(_)", |m, a| m.string_of(&a[0]).map(Value::String)),
    ("format(String,_) formatted(_)", |m, a| format::format(m, &a[0], &a[1])),
    ("format(Locale,_,_)", |m, a| format::format(m, &a[1], &a[2])),
    ("join(_,_)", join),
    ("toString()", itself),
    ("intern()", |m, a| Ok(m.intern(Text::from_utf16(a[0].units()?), || a[0].clone()))),
    ("toCharArray()", |m, a| Ok(m.primitive_array(Primitive::Char, a[0].units()?.iter().copied()))),
    ("getChars(_,_,_,_)", |_, a| get_chars(a[0].units()?, a)),
    ("getBytes() getBytes(_)", |m, a| {
        m.doubt_unless(a.len() > 1)?;
        Ok(m.bytes(&Charset::of(a.get(1))?.encode(a[0].units()?)))
    }),
];

pub const SEARCH: Table = &[
    ("length()", |_, a| ok(a[0].units()?.len())),
    ("isEmpty()", |_, a| ok(a[0].units()?.is_empty())),
    ("isBlank()", |_, a| ok(a[0].units()?.iter().all(is_blank))),
    ("charAt(_)", |_, a| ok(a[0].units()?[index(a[1].int()?, a[0].units()?.len())?])),
    ("codePointAt(_)", |_, a| ok(code_point_at(a[0].units()?, index(a[1].int()?, a[0].units()?.len())?))),
    ("codePointCount(_,_)", |_, a| ok(char::decode_utf16(slice(a[0].units()?, a)?.iter().copied()).count())),
    ("hashCode()", |m, a| ok(m.hash_code(&a[0])?)),
    ("equals(_)", |m, a| ok(m.equals(&a[0], &a[1])?)),
    ("contentEquals(_)", |m, a| ok(*a[0].units()? == sequence(m, &a[1])?)),
    ("equalsIgnoreCase(_)", |m, a| ok(!a[1].is_null() && folded(m, &a[0])? == folded(m, &a[1])?)),
    ("compareTo(_)", |m, a| {
        let string = m.class_of(&a[0])?;
        ok(compare(a[0].units()?, m.cast(a[1].clone(), string)?.units()?))
    }),
    ("compareToIgnoreCase(_)", |m, a| ok(compare(&folded(m, &a[0])?, &folded(m, &a[1])?))),
    ("CASE_INSENSITIVE_ORDER", |m, _| m.comparator(|m, a| ok(compare(&folded(m, &a[0])?, &folded(m, &a[1])?)))),
    ("startsWith(..)", |_, a| {
        let rest = usize::try_from(int_or(a, 2, 0)?).ok().and_then(|start| a[0].units().ok()?.get(start..));
        let prefix = a[1].units()?;
        ok(rest.is_some_and(|rest| rest.starts_with(prefix)))
    }),
    ("endsWith(_)", |_, a| ok(a[0].units()?.ends_with(a[1].units()?))),
    ("regionMatches(int,_,_,_)", |_, a| {
        let region = |text: &Value, start: &Value| {
            let (start, length) = (usize::try_from(start.int().ok()?).ok()?, a[4].int().ok()?.max(0) as usize);
            text.units().ok()?.get(start..start + length).map(<[u16]>::to_vec)
        };
        ok(region(a[2].non_null()?, &a[3]).is_some_and(|other| region(&a[0], &a[1]) == Some(other)))
    }),
    ("contains(_)", |m, a| ok(find(a[0].units()?, &sequence(m, &a[1])?, 0).is_some())),
    ("indexOf(_) indexOf(_,_)", |_, a| index_of(a[0].units()?, a)),
    ("lastIndexOf(..)", |_, a| last_index_of(a[0].units()?, a)),
];

pub const TRANSFORMATION: Table = &[
    ("substring(..) subSequence(_,_)", |_, a| same_or_new(&a[0], slice(a[0].units()?, a)?)),
    ("concat(_)", |_, a| same_or_new(&a[0], &[&a[0].units()?[..], a[1].units()?].concat())),
    ("repeat(_)", |m, a| {
        let Ok(count) = usize::try_from(a[1].int()?) else {
            return illegal_argument(format!("count is negative: {}", a[1].int()?));
        };
        m.reserve(a[0].units()?.len() as u64 * count as u64)?;
        ok(a[0].units()?.repeat(count))
    }),
    ("trim()", |_, a| same_or_new(&a[0], trim_end(trim_start(a[0].units()?, is_control), is_control))),
    ("strip()", |_, a| same_or_new(&a[0], trim_end(trim_start(a[0].units()?, is_blank), is_blank))),
    ("stripLeading()", |_, a| same_or_new(&a[0], trim_start(a[0].units()?, is_blank))),
    ("stripTrailing()", |_, a| same_or_new(&a[0], trim_end(a[0].units()?, is_blank))),
    ("toUpperCase(..)", |m, a| change_case(m, &a[0], str::to_uppercase)),
    ("toLowerCase(..)", |m, a| change_case(m, &a[0], str::to_lowercase)),
    ("replace(char,_)", |m, a| replace(m, &a[0], &[a[1].int()? as u16], &[a[2].int()? as u16])),
    ("replace(_,_)", |m, a| {
        let (old, new) = (sequence(m, &a[1])?, sequence(m, &a[2])?);
        replace(m, &a[0], &old, &new)
    }),
];

/// The contents of a `CharSequence`.
pub fn sequence(m: &mut Machine, value: &Value) -> Eval<Str> {
    m.string_of(value.non_null()?)
}

pub fn out_of_range<T>(message: String) -> Eval<T> {
    raise("java.lang.StringIndexOutOfBoundsException", message)
}

fn index(index: i32, length: usize) -> Eval<usize> {
    index_below(index, length).map_or_else(|| out_of_range(format!("String index out of range: {index}")), Ok)
}

pub fn range(start: i32, end: i32, length: usize) -> Option<Range<usize>> {
    (0 <= start && start <= end && end as usize <= length).then_some(start as usize..end as usize)
}

/// The part from `a[1]` to `a[2]`, or to the end.
pub fn slice<'u>(units: &'u [u16], a: &[Value]) -> Eval<&'u [u16]> {
    let (begin, end, length) = (a[1].int()?, int_or(a, 2, units.len() as i32)?, units.len());
    range(begin, end, length)
        .map_or_else(|| out_of_range(format!("begin {begin}, end {end}, length {length}")), |it| Ok(&units[it]))
}

/// The elements of the array `a[0]`: all, or `a[2]` of them from `a[1]` on.
fn section(a: &[Value]) -> Eval<Vec<Value>> {
    let items = a[0].array()?.items.borrow();
    let (offset, count, length) = (int_or(a, 1, 0)?, int_or(a, 2, items.len() as i32)?, items.len());
    match range(offset, offset.wrapping_add(count), length) {
        Some(range) => Ok(items[range].to_vec()),
        None => out_of_range(format!("offset {offset}, count {count}, length {length}")),
    }
}

pub fn characters(a: &[Value]) -> Eval<Vec<u16>> {
    section(a)?.iter().map(|it| Ok(it.int()? as u16)).collect()
}

pub fn bytes(a: &[Value]) -> Eval<Vec<u8>> {
    section(a)?.iter().map(|it| Ok(it.int()? as u8)).collect()
}

impl Machine<'_, '_> {
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> Value {
        self.primitive_array(Primitive::Byte, bytes.iter().map(|&it| it as i8))
    }
}

pub fn get_chars(units: &[u16], a: &[Value]) -> Eval {
    let (part, offset, target) = (slice(units, a)?, a[4].int()?, a[3].array()?);
    let Some(place) = range(offset, offset.wrapping_add(part.len() as i32), target.len()) else {
        return out_of_range(format!("offset {offset}, count {}, length {}", part.len(), target.len()));
    };
    target.items.borrow_mut().splice(place, part.iter().map(|&unit| unit.into()));
    ok(())
}

/// The JDK's transformations return the string itself when they change nothing.
fn same_or_new(original: &Value, units: &[u16]) -> Eval {
    if original.units()?[..] == *units { ok(original) } else { ok(units) }
}

fn join(m: &mut Machine, a: &[Value]) -> Eval {
    let parts =
        m.elements(&a[1])?.iter().map(|it| m.string_of(it).map(Rc::unwrap_or_clone)).collect::<Eval<Vec<_>>>()?;
    ok(parts.join(&sequence(m, &a[0])?[..]))
}

fn code_point_at(units: &[u16], index: usize) -> i32 {
    match units[index..] {
        [high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..] => code_point(high.into(), low.into()),
        _ => units[index].into(),
    }
}

pub fn compare(left: &[u16], right: &[u16]) -> i32 {
    let difference = left.iter().zip(right).map(|(&a, &b)| i32::from(a) - i32::from(b)).find(|&it| it != 0);
    difference.unwrap_or(left.len() as i32 - right.len() as i32)
}

fn folded(m: &Machine, string: &Value) -> Eval<Vec<u16>> {
    m.doubt_unless(string.text()?.is_ascii())?;
    let fold = |&unit: &u16| char::from_u32(unit.into()).map_or(unit, |it| lower_case(upper_case(it)) as u16);
    Ok(string.units()?.iter().map(fold).collect())
}

fn change_case(m: &Machine, string: &Value, change: fn(&str) -> String) -> Eval {
    m.doubt_unless(string.text()?.is_ascii())?;
    // An unpaired surrogate has no place in a `str`, and stays as it is.
    let (mut changed, mut run) = (Vec::new(), String::new());
    for decoded in char::decode_utf16(string.units()?.iter().copied()) {
        match decoded {
            Ok(character) => run.push(character),
            Err(lone) => {
                changed.extend(change(&std::mem::take(&mut run)).encode_utf16().chain([lone.unpaired_surrogate()]))
            }
        }
    }
    changed.extend(change(&run).encode_utf16());
    same_or_new(string, &changed)
}

fn find(units: &[u16], part: &[u16], from: usize) -> Option<usize> {
    (from..=units.len()).find(|&at| units[at..].starts_with(part))
}

/// A string or a code point to search for.
fn sought(value: &Value) -> Eval<Option<Vec<u16>>> {
    Ok(if value.primitive().is_some() { encode(value.int()?).ok() } else { Some(value.units()?.to_vec()) })
}

pub fn index_of(units: &[u16], a: &[Value]) -> Eval {
    let from = int_or(a, 2, 0)?.clamp(0, units.len() as i32) as usize;
    ok(sought(&a[1])?.and_then(|part| find(units, &part, from)).map_or(-1, |it| it as i32))
}

pub fn last_index_of(units: &[u16], a: &[Value]) -> Eval {
    let from = int_or(a, 2, i32::MAX)?.min(units.len() as i32);
    ok(sought(&a[1])?.and_then(|part| (0..=from).rfind(|&at| units[at as usize..].starts_with(&part))).unwrap_or(-1))
}

fn replace(m: &mut Machine, string: &Value, old: &[u16], new: &[u16]) -> Eval {
    let (mut rest, mut result) = (&string.units()?[..], Vec::new());
    m.reserve((rest.len() * new.len() / old.len().max(1)).min(1 << 24) as u64)?;
    loop {
        if let Some(after) = rest.strip_prefix(old) {
            result.extend_from_slice(new);
            rest = after;
            if !old.is_empty() {
                continue;
            }
        }
        let Some(&unit) = rest.split_off_first() else { return same_or_new(string, &result) };
        result.push(unit);
    }
}

fn is_control(unit: &u16) -> bool {
    *unit <= 0x20
}

fn is_blank(unit: &u16) -> bool {
    char::from_u32((*unit).into()).is_some_and(is_whitespace)
}

fn trim_start(units: &[u16], is_trimmed: fn(&u16) -> bool) -> &[u16] {
    &units[units.iter().take_while(|it| is_trimmed(it)).count()..]
}

fn trim_end(units: &[u16], is_trimmed: fn(&u16) -> bool) -> &[u16] {
    &units[..units.len() - units.iter().rev().take_while(|it| is_trimmed(it)).count()]
}
