//! Compiles `runtime-java/`, unless its sources are those of the last time.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use crate::failure::{Doing, Failure, Result};
use crate::jdk::Jdk;
use crate::{Files, read_classes, read_files};

const FOLDER: &str = "runtime-java";

/// Concatenation is inlined because `invokedynamic` is slow to link, and would delay the start of every program.
const OPTIONS: &[&str] =
    &["--release", "17", "-encoding", "UTF-8", "-parameters", "-XDstringConcat=inline", "-J-XX:TieredStopAtLevel=1"];

pub fn compile(jdk: &Jdk, out: &Path) -> Result<Files> {
    if !Path::new(FOLDER).exists() {
        return Ok(Files::new());
    }
    let sources = read_files(Path::new(FOLDER), ".java")?;
    let (classes, stamp) = (out.join("java-classes"), out.join("java-classes.stamp"));
    let mut hasher = DefaultHasher::new();
    (&sources, OPTIONS).hash(&mut hasher);
    let fingerprint = hasher.finish().to_string();
    if !fs::read_to_string(&stamp).is_ok_and(|it| it == fingerprint) {
        let _ = (fs::remove_file(&stamp), fs::remove_dir_all(&classes));
        let javac = jdk.tool("javac");
        let paths = sources.keys().map(|it| Path::new(FOLDER).join(it));
        let ran =
            Command::new(&javac).args(OPTIONS).arg("-d").arg(&classes).args(paths).output().doing("start", &javac)?;
        if !ran.status.success() {
            return Err(Failure::new(format!("javac failed:\n{}", String::from_utf8_lossy(&ran.stderr))));
        }
        fs::write(&stamp, fingerprint).doing("write", &stamp)?;
    }
    read_classes(&classes)
}
