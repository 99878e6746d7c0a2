//! `File`, and the reading of one through the host.

use std::io;

use super::{Table, initialize, state};
use crate::control::{Eval, ok, raise};
use crate::machine::Machine;
use crate::value::Value;

struct Path(String);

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

pub fn read_file(m: &mut Machine, file: &Value) -> Eval<Vec<u8>> {
    probe(m, file)?.or_else(|error| not_found(&path_of(file)?, &error))
}
