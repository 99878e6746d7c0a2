//! Input streams, readers, the names of files, and character sets.

use std::collections::VecDeque;
use std::io;

use super::{Table, initialize, int_or, nothing, state, string};
use crate::control::{Eval, ok, raise, uncovered};
use crate::machine::Machine;
use crate::value::{Value, utf16};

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

struct Path(String);

#[derive(Clone, Copy, PartialEq)]
pub enum Charset {
    Utf8,
    Latin1,
    Ascii,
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

pub const FILE: Table = &[
    ("<init>(String)", |_, a| initialize(&a[0], Path::new(&a[1].text()?))),
    ("<init>(_,String)", |_, a| initialize(&a[0], Path::new(&format!("{}/{}", path_of(&a[1])?, a[2].text()?)))),
    ("separator", |_, _| ok("/")),
    ("separatorChar", |_, _| ok(u16::from(b'/'))),
    ("pathSeparator", |_, _| ok(":")),
    ("getPath() toString()", |_, a| ok(path_of(&a[0])?)),
    ("getName()", |_, a| ok(path_of(&a[0])?.rsplit('/').next())),
    (
        "exists()",
        |m, a| ok(probe(m, &a[0])?.map_or_else(|error| error.kind() == io::ErrorKind::IsADirectory, |_| true)),
    ),
    ("isFile()", |m, a| ok(probe(m, &a[0])?.is_ok())),
    ("length()", |m, a| ok(probe(m, &a[0])?.map_or(0, |it| it.len() as i64))),
];

pub const CHARSET: Table = &[
    ("UTF_8 defaultCharset()", |m, _| m.instance("java.nio.charset.Charset", Charset::Utf8)),
    ("ISO_8859_1", |m, _| m.instance("java.nio.charset.Charset", Charset::Latin1)),
    ("US_ASCII", |m, _| m.instance("java.nio.charset.Charset", Charset::Ascii)),
    ("forName(_)", |m, a| m.instance("java.nio.charset.Charset", Charset::of(a.first())?)),
    ("equals(_)", |m, a| {
        ok(m.is_a(&a[1], "java.nio.charset.Charset")? && Charset::of(a.first())? == Charset::of(a.get(1))?)
    }),
    ("name() toString()", |_, a| ok(["UTF-8", "ISO-8859-1", "US-ASCII"][Charset::of(a.first())? as usize])),
];

impl Charset {
    /// The character set that an optional argument is or names.
    pub fn of(argument: Option<&Value>) -> Eval<Charset> {
        match argument {
            None => Ok(Charset::Utf8),
            Some(name @ Value::String(_)) => match name.text()?.to_uppercase().replace(['-', '_'], "").as_str() {
                "UTF8" => Ok(Charset::Utf8),
                "ISO88591" | "LATIN1" => Ok(Charset::Latin1),
                "USASCII" | "ASCII" => Ok(Charset::Ascii),
                _ => uncovered(),
            },
            Some(charset) => Ok(*state(charset)?),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Vec<u16> {
        match self {
            Charset::Utf8 => utf16(&String::from_utf8_lossy(bytes)),
            Charset::Latin1 => bytes.iter().map(|&it| it.into()).collect(),
            Charset::Ascii => bytes.iter().map(|&it| if it.is_ascii() { it.into() } else { 0xFFFD }).collect(),
        }
    }

    /// What cannot be encoded becomes `?`.
    pub fn encode(self, units: &[u16]) -> Vec<u8> {
        let characters = char::decode_utf16(units.iter().copied()).map(|it| it.unwrap_or('?'));
        match self {
            Charset::Utf8 => characters.collect::<String>().into_bytes(),
            Charset::Latin1 => characters.map(|it| u8::try_from(it).unwrap_or(b'?')).collect(),
            Charset::Ascii => characters.map(|it| if it.is_ascii() { it as u8 } else { b'?' }).collect(),
        }
    }
}

impl Path {
    fn new(text: &str) -> Path {
        let parts: Vec<_> = text.split('/').filter(|it| !it.is_empty()).collect();
        Path(format!("{}{}", if text.starts_with('/') { "/" } else { "" }, parts.join("/")))
    }
}

/// The path that a `File` or a string stands for.
pub fn path_of(file: &Value) -> Eval<String> {
    if let Value::String(_) = file { file.text() } else { Ok(state::<Path>(file)?.0.clone()) }
}

pub fn not_found<T>(path: &str, error: &io::Error) -> Eval<T> {
    let reason = error.to_string();
    raise(
        "java.io.FileNotFoundException",
        format!("{path} ({})", reason.split(" (os error").next().unwrap_or_default()),
    )
}

fn probe(m: &mut Machine, file: &Value) -> Eval<io::Result<Vec<u8>>> {
    Ok(m.host()?.read_file(&path_of(file)?))
}

fn read_file(m: &mut Machine, file: &Value) -> Eval<Vec<u8>> {
    probe(m, file)?.or_else(|error| not_found(&path_of(file)?, &error))
}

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
