//! Input streams and readers.

use std::collections::VecDeque;

use super::charset::Charset;
use super::files::read_file;
use super::{Table, initialize, int_or, nothing, state, string};
use crate::control::{Eval, ok, raise};
use crate::machine::Machine;
use crate::value::Value;

struct Bytes {
    ahead: VecDeque<u8>,
    /// Whether standard input follows.
    is_standard: bool,
}

struct Reader {
    /// All that has been decoded, since the mark may return to it.
    units: Vec<u16>,
    position: usize,
    mark: usize,
    source: Source,
}

#[derive(Clone)]
enum Source {
    Exhausted,
    Stream(Value, Charset),
    Reader(Value),
}

pub const INPUT_STREAM: Table = &[
    ("<init>() close()", nothing),
    ("<init>(byte[],..)", |_, a| {
        initialize(&a[0], Bytes { ahead: string::bytes(&a[1..])?.into(), is_standard: false })
    }),
    ("<init>(String) <init>(File)", |m, a| {
        initialize(&a[0], Bytes { ahead: read_file(m, &a[1])?.into(), is_standard: false })
    }),
    ("read()", |m, a| ok(read_byte(m, &a[0])?.map_or(-1, i32::from))),
    ("read(byte[],..)", |m, a| read_into(m, a, |it| Value::Byte(it as i8))),
    ("readAllBytes()", |m, a| read_until(m, &a[0], None).map(|bytes| m.bytes(&bytes))),
    ("available()", |_, a| ok(state::<Bytes>(&a[0])?.ahead.len())),
];

pub const STRING_READER: Table = &[("<init>(_)", |_, a| reader(&a[0], a[1].units()?.to_vec(), Source::Exhausted))];

pub const FILE_READER: Table = &[("<init>(String,..) <init>(File,..)", |m, a| {
    reader(&a[0], Charset::of(a.get(2))?.decode(&read_file(m, &a[1])?), Source::Exhausted)
})];

pub const READER: Table = &[
    ("<init>(char[],..)", |_, a| reader(&a[0], string::characters(&a[1..])?, Source::Exhausted)),
    ("<init>(Reader,..)", |_, a| reader(&a[0], Vec::new(), Source::Reader(a[1].non_null()?.clone()))),
    ("<init>(InputStream,..)", |_, a| {
        reader(&a[0], Vec::new(), Source::Stream(a[1].non_null()?.clone(), Charset::of(a.get(2))?))
    }),
    ("read()", |m, a| {
        let unit = peek(m, &a[0])?;
        state::<Reader>(&a[0])?.position += usize::from(unit.is_some());
        ok(unit.map_or(-1, i32::from))
    }),
    ("read(char[],..)", |m, a| read_into(m, a, |it| Value::Char(it as u16))),
    ("readLine()", read_line),
    ("ready()", |m, a| ok(peek(m, &a[0])?.is_some())),
    ("mark(_)", |_, a| state::<Reader>(&a[0]).map(|mut it| it.mark = it.position).and(ok(()))),
    ("reset()", |_, a| state::<Reader>(&a[0]).map(|mut it| it.position = it.mark).and(ok(()))),
    ("close()", |m, a| {
        let source = state::<Reader>(&a[0])?.source.clone();
        if let Source::Stream(source, _) | Source::Reader(source) = source {
            m.send(&source, "close()", &[])
        } else {
            ok(())
        }
    }),
];

pub fn standard(m: &mut Machine) -> Eval {
    m.instance("java.io.InputStream", Bytes { ahead: VecDeque::new(), is_standard: true })
}

fn read_byte(m: &mut Machine, stream: &Value) -> Eval<Option<u8>> {
    let mut bytes = state::<Bytes>(stream)?;
    if bytes.ahead.is_empty() && bytes.is_standard {
        let mut buffer = [0; 4096];
        let count = m.host()?.read(&mut buffer).or_else(|error| raise("java.io.IOException", error.to_string()))?;
        bytes.ahead.extend(&buffer[..count]);
    }
    Ok(bytes.ahead.pop_front())
}

/// The results of `read()`, up to and with `last`.
fn read_until<T: TryFrom<i32>>(m: &mut Machine, source: &Value, last: Option<char>) -> Eval<Vec<T>> {
    let mut read = Vec::new();
    loop {
        let next = m.send(source, "read()", &[])?.int()?;
        read.extend(T::try_from(next).ok());
        if next < 0 || last.is_some_and(|it| it as i32 == next) {
            return Ok(read);
        }
    }
}

fn read_into(m: &mut Machine, a: &[Value], element: fn(i32) -> Value) -> Eval {
    let array = a[1].array()?;
    let (offset, wanted) = (int_or(a, 2, 0)?, int_or(a, 3, array.len() as i32)?);
    for count in 0..wanted {
        match m.send(&a[0], "read()", &[])?.int()? {
            ..0 => return ok(if count == 0 { -1 } else { count }),
            next => m.store_element(array, offset.wrapping_add(count), element(next))?,
        };
    }
    ok(wanted)
}

fn reader(this: &Value, units: Vec<u16>, source: Source) -> Eval {
    initialize(this, Reader { units, position: 0, mark: 0, source })
}

/// The next unit. Reading ahead stops at the end of a line, so that a dialogue on standard input works.
fn peek(m: &mut Machine, reader: &Value) -> Eval<Option<u16>> {
    let source = match &*state::<Reader>(reader)? {
        Reader { units, position, .. } if *position < units.len() => return Ok(Some(units[*position])),
        Reader { source, .. } => source.clone(),
    };
    let more = match source {
        Source::Exhausted => Vec::new(),
        Source::Stream(stream, charset) => charset.decode(&read_until(m, &stream, Some('\n'))?),
        Source::Reader(inner) => read_until(m, &inner, Some('\n'))?,
    };
    state::<Reader>(reader)?.units.extend(&more);
    Ok(more.first().copied())
}

fn read_line(m: &mut Machine, a: &[Value]) -> Eval {
    let mut line = Vec::new();
    while let Some(unit) = peek(m, &a[0])? {
        state::<Reader>(&a[0])?.position += 1;
        if unit == b'\r'.into() && peek(m, &a[0])? == Some(b'\n'.into()) {
            continue;
        } else if unit == b'\r'.into() || unit == b'\n'.into() {
            return ok(line);
        }
        line.push(unit);
    }
    ok(Some(line).filter(|it| !it.is_empty()))
}
