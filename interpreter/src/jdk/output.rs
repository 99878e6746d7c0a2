//! Output streams and writers. One model serves both: text travels through it as UTF-8.

use super::charset::Charset;
use super::{Table, files, format, initialize, int_or, nothing, state, string};
use crate::control::{Eval, ok, raise, uncovered};
use crate::machine::Machine;
use crate::value::Value;
use crate::{FileMode, Stream};

const BUFFER_SIZE: usize = 8192;

#[derive(Clone)]
enum Destination {
    Memory,
    Standard(Stream),
    File(String),
    /// Another stream or writer.
    Next(Value),
}

#[derive(Clone, Copy, PartialEq)]
enum Buffering {
    None,
    /// Until `println` or `printf`.
    Lines,
    Full,
}

struct Sink {
    destination: Destination,
    buffering: Buffering,
    pending: Vec<u8>,
}

/// What a subclass in Scala inherits.
pub const OUTPUT_STREAM: Table = &[
    ("<init>() flush() close()", nothing),
    ("write(byte[])", |m, a| {
        m.send(&a[0], "write(byte[],int,int)", &[a[1].clone(), 0.into(), a[1].array()?.len().into()])
    }),
    ("write(byte[],_,_)", |m, a| {
        string::bytes(&a[1..])?
            .into_iter()
            .try_fold(Value::Unit, |_, it| m.send(&a[0], "write(int)", &[i32::from(it as i8).into()]))
    }),
];

pub const PRINT_STREAM: Table = &[("<init>(_) <init>(_,boolean)", |m, a| open(m, a, Buffering::None))];

pub const BUFFERED: Table = &[
    ("<init>(OutputStream,boolean) <init>(Writer,boolean)", |m, a| {
        open(m, &a[..2], if a[2].boolean()? { Buffering::Lines } else { Buffering::Full })
    }),
    ("<init>(_) <init>(_,int) <init>(_,boolean)", |m, a| open(m, a, Buffering::Full)),
    (
        "<init>(_,_)",
        |m, a| if Charset::of(a.get(2))? == Charset::Utf8 { open(m, a, Buffering::Full) } else { uncovered() },
    ),
    ("newLine()", |m, a| write(m, &a[0], b"\n")),
];

pub const MEMORY: Table = &[
    ("<init>(..) reset()", |_, a| initialize(&a[0], Sink::new(Destination::Memory, Buffering::None))),
    ("toString(..)", |_, a| ok(Charset::of(a.get(1))?.decode(&state::<Sink>(&a[0])?.pending))),
    ("toByteArray()", |m, a| Ok(m.bytes(&state::<Sink>(&a[0])?.pending))),
    ("size()", |_, a| ok(state::<Sink>(&a[0])?.pending.len())),
];

pub const PRINTER: Table = &[
    ("print(char[])", |m, a| write_text(m, &a[0], &string::characters(&a[1..])?)),
    ("print(_)", |m, a| m.string_of(&a[1]).and_then(|text| write_text(m, &a[0], &text))),
    ("println()", |m, a| print_line(m, &a[0], &[])),
    ("println(char[])", |m, a| print_line(m, &a[0], &string::characters(&a[1..])?)),
    ("println(_)", |m, a| m.string_of(&a[1]).and_then(|text| print_line(m, &a[0], &text))),
    ("printf(..) format(..)", |m, a| {
        let text = format::format(m, &a[a.len() - 2], &a[a.len() - 1])?;
        write_text(m, &a[0], text.units()?)?;
        end_line(m, &a[0]).and(ok(&a[0]))
    }),
    ("checkError()", |m, a| flush(m, &a[0], "flush()").and(ok(false))),
];

pub const SINK: Table = &[
    ("write(int)", |m, a| match m.is_a(&a[0], "java.io.Writer")? {
        true => write_text(m, &a[0], &[a[1].int()? as u16]),
        false => write(m, &a[0], &[a[1].int()? as u8]),
    }),
    ("write(byte[],..) writeBytes(_)", |m, a| write(m, &a[0], &string::bytes(&a[1..])?)),
    ("write(char[],..)", |m, a| write_text(m, &a[0], &string::characters(&a[1..])?)),
    ("write(String,..)", |m, a| {
        let (text, start) = (a[1].units()?, int_or(a, 2, 0)?);
        let end = start.wrapping_add(int_or(a, 3, text.len() as i32)?);
        write_text(m, &a[0], string::slice(text, &[Value::Unit, start.into(), end.into()])?)
    }),
    ("append(_)", |m, a| m.string_of(&a[1]).and_then(|text| write_text(m, &a[0], &text)).and(ok(&a[0]))),
    ("flush()", |m, a| flush(m, &a[0], "flush()")),
    ("close()", |m, a| flush(m, &a[0], "close()")),
];

impl Sink {
    fn new(destination: Destination, buffering: Buffering) -> Sink {
        Sink { destination, buffering, pending: Vec::new() }
    }
}

pub fn standard(m: &mut Machine, stream: Stream) -> Eval {
    m.instance("java.io.PrintStream", Sink::new(Destination::Standard(stream), Buffering::None))
}

/// Prints to `System.err`.
pub fn print_error(m: &mut Machine, text: &str) -> Eval<()> {
    let stream = m.static_value("java.lang.System", "err")?;
    m.send(&stream, "print(String)", &[text.into()]).map(drop)
}

/// Constructs a sink over the stream, writer or file `a[1]`. A file is appended to if `a[2]` is `true`.
fn open(m: &mut Machine, a: &[Value], buffering: Buffering) -> Eval {
    let Ok(path) = files::path_of(a[1].non_null()?) else {
        // A printer over a writer has no buffer of its own.
        let is_direct =
            m.is_a(&a[0], "java.io.PrintWriter")? && m.is_a(&a[1], "java.io.Writer")? && buffering == Buffering::Full;
        return initialize(
            &a[0],
            Sink::new(Destination::Next(a[1].clone()), if is_direct { Buffering::None } else { buffering }),
        );
    };
    let mode = if matches!(a.get(2), Some(Value::Boolean(true))) { FileMode::Append } else { FileMode::Replace };
    m.host()?.write_file(&path, &[], mode).or_else(|error| files::not_found(&path, &error))?;
    let is_direct = m.is_a(&a[0], "java.io.FileOutputStream")?;
    initialize(&a[0], Sink::new(Destination::File(path), if is_direct { Buffering::None } else { buffering }))
}

fn write_text(m: &mut Machine, sink: &Value, text: &[u16]) -> Eval {
    write(m, sink, &Charset::Utf8.encode(text))
}

fn print_line(m: &mut Machine, sink: &Value, text: &[u16]) -> Eval {
    write_text(m, sink, &[text, &[b'\n'.into()]].concat())?;
    end_line(m, sink)
}

fn end_line(m: &mut Machine, sink: &Value) -> Eval {
    let buffering = state::<Sink>(sink)?.buffering;
    if buffering == Buffering::Lines { flush(m, sink, "flush()") } else { ok(()) }
}

fn write(m: &mut Machine, sink: &Value, bytes: &[u8]) -> Eval {
    let mut state = state::<Sink>(sink)?;
    state.pending.extend_from_slice(bytes);
    let is_due = state.buffering == Buffering::None || state.pending.len() >= BUFFER_SIZE;
    drop(state);
    if is_due { drain(m, sink) } else { ok(()) }
}

/// Passes on what is pending, and then the call.
fn flush(m: &mut Machine, sink: &Value, method: &'static str) -> Eval {
    drain(m, sink)?;
    let destination = state::<Sink>(sink)?.destination.clone();
    if let Destination::Next(next) = destination { m.send(&next, method, &[]) } else { ok(()) }
}

fn drain(m: &mut Machine, sink: &Value) -> Eval {
    let (destination, bytes) = match &mut *state::<Sink>(sink)? {
        Sink { destination: Destination::Memory, .. } => return ok(()),
        Sink { destination, pending, .. } => (destination.clone(), std::mem::take(pending)),
    };
    match destination {
        Destination::Standard(stream) => m.host()?.write(stream, &bytes),
        Destination::File(path) => m
            .host()?
            .write_file(&path, &bytes, FileMode::Append)
            .or_else(|error| raise("java.io.IOException", error.to_string()))?,
        Destination::Next(next) if m.is_a(&next, "java.io.Writer")? => {
            m.send(&next, "write(String)", &[Charset::Utf8.decode(&bytes).into()])?;
        }
        Destination::Next(next) if !bytes.is_empty() => {
            let args = [m.bytes(&bytes), 0.into(), bytes.len().into()];
            m.send(&next, "write(byte[],int,int)", &args)?;
        }
        Destination::Next(_) | Destination::Memory => {}
    }
    ok(())
}
