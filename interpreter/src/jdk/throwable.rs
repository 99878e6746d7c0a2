//! `Throwable`, whose model serves all its subclasses in the JDK, and stack traces.

use refc_ir::{Flags, Span, SymbolId};

use super::{Table, initialize, itself, print_error, state};
use crate::class_names::{binary_name, encoded};
use crate::control::{Eval, illegal_argument, ok, raise};
use crate::machine::Machine;
use crate::value::Value;

/// The JVM's default for `MaxJavaStackTraceDepth`.
const LONGEST_TRACE: usize = 1024;

/// The code that was running, and where in it.
#[derive(Clone, Copy, PartialEq)]
struct Element(SymbolId, Span);

#[derive(Clone)]
struct Throwable {
    message: Value,
    /// `None` until it is initialised.
    cause: Option<Value>,
    /// `None` if suppression is disabled.
    suppressed: Option<Vec<Value>>,
    trace: Vec<Element>,
}

pub const THROWABLE: Table = &[
    ("<init>()", |m, a| construct(m, &a[0], Value::Null, None)),
    ("<init>(String)", |m, a| construct(m, &a[0], a[1].clone(), None)),
    ("<init>(String,Throwable) <init>(String,IOException)", |m, a| construct(m, &a[0], a[1].clone(), Some(&a[2]))),
    ("<init>(Throwable) <init>(IOException)", construct_from_cause),
    ("<init>(String,Throwable,boolean,boolean)", construct_restricted),
    ("getMessage()", |_, a| ok(&state::<Throwable>(&a[0])?.message)),
    ("getLocalizedMessage()", |m, a| m.send(&a[0], "getMessage()", &[])),
    ("getCause()", |_, a| ok(state::<Throwable>(&a[0])?.cause.clone())),
    ("initCause(_)", initialize_cause),
    ("toString()", describe),
    ("fillInStackTrace()", itself),
    ("addSuppressed(_)", add_suppressed),
    ("getSuppressed()", |m, a| {
        let class = m.class_named("java.lang.Throwable")?;
        Ok(m.array_of(class, state::<Throwable>(&a[0])?.suppressed.clone().unwrap_or_default()))
    }),
    ("getStackTrace()", |m, a| {
        m.depends_on_jvm()?;
        let trace = state::<Throwable>(&a[0])?.trace.clone();
        let elements =
            trace.into_iter().map(|it| m.instance("java.lang.StackTraceElement", it)).collect::<Eval<_>>()?;
        let class = m.class_named("java.lang.StackTraceElement")?;
        Ok(m.array_of(class, elements))
    }),
    ("setStackTrace(_)", |_, a| {
        let trace = a[1].items()?.iter().map(element).collect::<Eval<_>>()?;
        state::<Throwable>(&a[0])?.trace = trace;
        ok(())
    }),
    ("printStackTrace()", |m, a| stack_trace(m, &a[0]).and_then(|trace| ok(print_error(m, &trace)?))),
    ("printStackTrace(_)", |m, a| {
        stack_trace(m, &a[0]).and_then(|trace| m.send(&a[1], "print(String)", &[trace.into()]))
    }),
];

pub const ASSERTION_ERROR: Table = &[("<init>(_)", |m, a| {
    let message = Value::String(m.string_of(&a[1])?);
    let cause = m.is_a(&a[1], "java.lang.Throwable")?.then_some(&a[1]);
    construct(m, &a[0], message, cause)
})];

pub const TRACE_ELEMENT: Table = &[
    ("getClassName()", |m, a| ok(element(&a[0])?.class_name(m))),
    ("getMethodName()", |m, a| ok(element(&a[0])?.method_name(m))),
    ("getFileName()", |m, a| ok(element(&a[0])?.place(m).map(|it| it.0))),
    ("getLineNumber()", |m, a| ok(element(&a[0])?.place(m).map_or(-1, |it| it.1 as i32))),
    ("toString()", |m, a| ok(element(&a[0])?.show(m))),
];

fn element(value: &Value) -> Eval<Element> {
    Ok(*state(value)?)
}

impl Element {
    fn class_name(self, m: &Machine) -> String {
        m.program.enclosing_class(self.0).map(|class| binary_name(m.program, class)).unwrap_or_default()
    }

    fn method_name(self, m: &Machine) -> String {
        let symbol = m.program.symbol(self.0);
        if symbol.has(Flags::CONSTRUCTOR) { symbol.name.to_string() } else { encoded(symbol.name.as_str()) }
    }

    fn place(self, m: &Machine) -> Option<(String, u32)> {
        let source = (!self.1.is_none()).then(|| m.program.source(self.1.file))?;
        Some((source.file_name().to_owned(), source.line(self.1.start)))
    }

    fn show(self, m: &Machine) -> String {
        let place = self.place(m).map_or("Unknown Source".to_owned(), |(file, line)| format!("{file}:{line}"));
        format!("{}.{}({place})", self.class_name(m), self.method_name(m))
    }
}

impl Machine<'_, '_> {
    /// A new exception of a class of the JDK.
    pub fn exception(&mut self, class: &'static str, message: Option<String>, cause: Value) -> Eval {
        let exception = self.instance(class, ())?;
        construct(self, &exception, message.into(), Some(&cause).filter(|it| !it.is_null()))?;
        Ok(exception)
    }
}

fn construct(m: &mut Machine, this: &Value, message: Value, cause: Option<&Value>) -> Eval {
    let class = m.classes[this.object()?.class].symbol;
    let places = std::iter::once(m.place).chain(m.frames.iter().rev().map(|frame| frame.call));
    let elements = m.frames.iter().rev().zip(places).map(|(frame, place)| Element(frame.owner, place));
    let is_constructing = |it: &Element| {
        let symbol = m.program.symbol(it.0);
        symbol.has(Flags::CONSTRUCTOR) && m.program.derives_from(class, symbol.owner)
    };
    let trace = elements.skip_while(is_constructing).take(LONGEST_TRACE).collect();
    initialize(this, Throwable { message, cause: cause.cloned(), suppressed: Some(Vec::new()), trace })
}

fn construct_from_cause(m: &mut Machine, a: &[Value]) -> Eval {
    let message = if a[1].is_null() { Value::Null } else { Value::String(m.string_of(&a[1])?) };
    construct(m, &a[0], message, Some(&a[1]))
}

fn construct_restricted(m: &mut Machine, a: &[Value]) -> Eval {
    if a[4].boolean()? {
        construct(m, &a[0], a[1].clone(), Some(&a[2]))?;
    } else {
        initialize(
            &a[0],
            Throwable { message: a[1].clone(), cause: Some(a[2].clone()), suppressed: None, trace: Vec::new() },
        )?;
    }
    state::<Throwable>(&a[0])?.suppressed = a[3].boolean()?.then(Vec::new);
    ok(())
}

fn initialize_cause(m: &mut Machine, a: &[Value]) -> Eval {
    if state::<Throwable>(&a[0])?.cause.is_some() {
        let cause = if a[1].is_null() { "a null".to_owned() } else { m.text_of(&a[1])? };
        return raise("java.lang.IllegalStateException", format!("Can't overwrite cause with {cause}"));
    } else if a[0].is_identical(&a[1]) {
        return illegal_argument("Self-causation not permitted");
    }
    state::<Throwable>(&a[0])?.cause = Some(a[1].clone());
    ok(&a[0])
}

fn add_suppressed(_: &mut Machine, a: &[Value]) -> Eval {
    if a[0].is_identical(a[1].non_null()?) {
        return illegal_argument("Self-suppression not permitted");
    }
    state::<Throwable>(&a[0])?.suppressed.iter_mut().for_each(|all| all.push(a[1].clone()));
    ok(())
}

fn describe(m: &mut Machine, a: &[Value]) -> Eval {
    let name = m.class_name(a[0].object()?.class);
    match m.send(&a[0], "getLocalizedMessage()", &[])? {
        Value::Null => ok(name),
        message => ok(format!("{name}: {}", message.text()?)),
    }
}

/// What `printStackTrace` prints.
pub fn stack_trace(m: &mut Machine, thrown: &Value) -> Eval<String> {
    let mut printer = TracePrinter::default();
    printer.print(m, thrown, "", "", &[])?;
    Ok(printer.text)
}

#[derive(Default)]
struct TracePrinter {
    text: String,
    seen: Vec<Value>,
}

impl TracePrinter {
    fn print(
        &mut self,
        m: &mut Machine,
        thrown: &Value,
        caption: &str,
        indent: &str,
        enclosing: &[Element],
    ) -> Eval<()> {
        let description = m.text_of(thrown)?;
        if self.seen.iter().any(|it| it.is_identical(thrown)) {
            self.text += &format!("{indent}{caption}[CIRCULAR REFERENCE: {description}]\n");
            return Ok(());
        }
        self.seen.push(thrown.clone());
        let Throwable { trace, suppressed, .. } = state::<Throwable>(thrown)?.clone();
        let shared = trace.iter().rev().zip(enclosing.iter().rev()).take_while(|(a, b)| a == b).count();
        self.text += &format!("{indent}{caption}{description}\n");
        for element in &trace[..trace.len() - shared] {
            self.text += &format!("{indent}\tat {}\n", element.show(m));
        }
        if shared > 0 {
            self.text += &format!("{indent}\t... {shared} more\n");
        }
        for other in suppressed.iter().flatten() {
            self.print(m, other, "Suppressed: ", &format!("{indent}\t"), &trace)?;
        }
        match m.send(thrown, "getCause()", &[])? {
            Value::Null => Ok(()),
            cause => self.print(m, &cause, "Caused by: ", indent, &trace),
        }
    }
}
