//! `System`, `Runtime`, and as much of `Thread` as one thread needs.

use std::collections::BTreeMap;

use super::random::Random;
use super::{Table, arrays, initialize, input, maps, nothing, output, state};
use crate::control::{Abrupt, Eval, abrupt, illegal_argument, ok, uncovered};
use crate::machine::Machine;
use crate::value::Value;
use crate::{Outcome, Stream};

pub struct System {
    properties: BTreeMap<String, String>,
    shutdown_hooks: Vec<Value>,
    main_thread: Option<Value>,
    /// The generator behind `Math.random`.
    pub random: Option<Random>,
    /// How many generators have been seeded from the clock.
    pub seeds: i64,
}

impl Default for System {
    fn default() -> System {
        let properties =
            [("line.separator", "\n"), ("file.separator", "/"), ("path.separator", ":"), ("file.encoding", "UTF-8")];
        let properties = properties.into_iter().map(|(key, value)| (key.to_owned(), value.to_owned())).collect();
        System { properties, shutdown_hooks: Vec::new(), main_thread: None, random: None, seeds: 0 }
    }
}

/// The prefixes of the properties that describe a real JVM and its machine.
const PROPERTIES_OF_THE_JVM: [&str; 4] = ["java.", "os.", "user.", "sun."];

pub const SYSTEM: Table = &[
    ("out", |m, _| output::standard(m, Stream::Out)),
    ("err", |m, _| output::standard(m, Stream::Err)),
    ("in", |m, _| input::standard(m)),
    ("setOut(_)", |m, a| redirect(m, "out", &a[0])),
    ("setErr(_)", |m, a| redirect(m, "err", &a[0])),
    ("setIn(_)", |m, a| redirect(m, "in", &a[0])),
    ("arraycopy(..)", arrays::copy_between),
    ("identityHashCode(_)", |m, a| ok(m.identity_hash(&a[0])?)),
    ("currentTimeMillis()", |m, _| ok(m.host()?.now() / 1_000_000)),
    ("nanoTime()", |m, _| ok(m.host()?.now())),
    ("lineSeparator()", |m, _| m.depends_on_jvm().and(ok("\n"))),
    ("gc()", nothing),
    ("exit(_)", |m, a| exit(m, &a[0])),
    ("getenv(_)", |m, a| {
        let name = a[0].text()?;
        ok(m.host()?.environment().into_iter().find(|it| it.0 == name).map(|it| it.1))
    }),
    ("getenv()", |m, _| {
        let entries = m.host()?.environment().into_iter().map(|(name, value)| (name.into(), value.into()));
        maps::immutable(m, "java.util.Map", entries.collect())
    }),
    ("getProperty(..)", get_property),
    ("setProperty(_,_)", |m, a| ok(properties(m)?.insert(a[0].text()?, a[1].text()?))),
    ("clearProperty(_)", |m, a| ok(properties(m)?.remove(&a[0].text()?))),
    ("getProperties()", |m, _| m.instance("java.util.Properties", ())),
];

/// The system's are the only properties that can be made.
pub const PROPERTIES: Table = &[
    ("getProperty(..)", |m, a| get_property(m, &a[1..])),
    ("stringPropertyNames()", |m, _| {
        let names = properties(m)?.keys().map(|it| (it.as_str().into(), Value::Unit)).collect();
        maps::immutable(m, "java.util.Set", names)
    }),
];

pub const RUNTIME: Table = &[
    ("getRuntime()", |m, _| m.instance("java.lang.Runtime", ())),
    ("availableProcessors()", |m, _| m.depends_on_jvm().and(ok(1))),
    ("gc()", nothing),
    ("exit(_)", |m, a| exit(m, &a[1])),
    ("addShutdownHook(_)", |m, a| {
        m.host()?;
        m.jdk.system.shutdown_hooks.push(a[1].clone());
        ok(())
    }),
];

struct Thread {
    task: Value,
}

pub const THREAD: Table = &[
    ("<init>() <init>(Runnable)", |_, a| initialize(&a[0], Thread { task: a.get(1).into() })),
    ("run()", |m, a| {
        let task = state::<Thread>(&a[0])?.task.clone();
        if task.is_null() { ok(()) } else { m.send(&task, "run()", &[]) }
    }),
    ("currentThread()", |m, _| {
        m.host()?;
        let fresh = m.instance("java.lang.Thread", Thread { task: Value::Null })?;
        ok(&*m.jdk.system.main_thread.get_or_insert(fresh))
    }),
    ("getName()", |m, a| {
        if Value::from(m.jdk.system.main_thread.clone()).is_identical(&a[0]) { ok("main") } else { uncovered() }
    }),
    ("interrupted() isInterrupted()", |_, _| ok(false)),
    ("yield() onSpinWait()", nothing),
    ("sleep(long)", |m, a| {
        let Ok(milliseconds) = u64::try_from(a[0].long()?) else {
            return illegal_argument("timeout value is negative");
        };
        m.host()?.sleep(milliseconds);
        ok(())
    }),
];

fn properties<'m>(m: &'m mut Machine) -> Eval<&'m mut BTreeMap<String, String>> {
    m.host()?;
    Ok(&mut m.jdk.system.properties)
}

fn get_property(m: &mut Machine, a: &[Value]) -> Eval {
    let key = a[0].text()?;
    match properties(m)?.get(&key) {
        Some(value) => ok(value.as_str()),
        None if PROPERTIES_OF_THE_JVM.iter().any(|it| key.starts_with(it)) => uncovered(),
        None => ok(a.get(1)),
    }
}

fn redirect(m: &mut Machine, name: &str, stream: &Value) -> Eval {
    m.host()?;
    let field = m.static_field("java.lang.System", name)?;
    m.jdk.static_fields.insert(field, stream.clone());
    ok(())
}

fn exit(m: &mut Machine, status: &Value) -> Eval {
    m.host()?;
    abrupt(Abrupt::Halt(Outcome::Exited(status.int()?)))
}

/// Runs the shutdown hooks, one after the other.
pub fn shut_down(m: &mut Machine) -> Eval<()> {
    for (number, hook) in std::mem::take(&mut m.jdk.system.shutdown_hooks).iter().enumerate() {
        m.send(hook, "run()", &[]).map(drop).or_else(|how| m.report_uncaught(how, &format!("Thread-{number}")))?;
    }
    Ok(())
}
