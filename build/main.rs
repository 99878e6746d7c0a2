//! Compiles `runtime-java/` with javac and `stdlib/` with refc's own phases, into the table that the binary embeds.
//!
//! While working on the compiler or the library, `REFC_LIBRARY` can choose a cheaper or more lenient [`Mode`].

#[path = "../src/failure.rs"]
mod failure;
#[path = "../src/jdk/mod.rs"]
mod jdk;
#[path = "../src/library.rs"]
#[allow(dead_code, reason = "only the binary asks what a program reaches")]
mod library;

mod java;
mod scala;
mod table;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use failure::{Doing, Failure, Result};
use jdk::Jdk;
use library::Section;
use table::Table;

const STACK_SIZE: usize = 256 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// An error in the library fails the build.
    Strict,
    /// `tolerant`: errors and panics are warnings, and the classes that could be made are embedded.
    Tolerant,
    /// `keep`: embeds the classes of the last build that compiled any; like `tolerant` if there was none.
    Keep,
    /// `sources`: embeds no Scala classes, which is enough for `refc check` and `refc interpret`.
    Sources,
}

/// Files by their paths or binary names.
type Files = BTreeMap<String, Vec<u8>>;

/// Links the release binary for a fixed address. Relocating its tables at each start takes a twentieth of a small build.
fn avoid_relocations() {
    let setting = |name| std::env::var(name).unwrap_or_default();
    let is_dynamic = !setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if setting("PROFILE") == "release" && setting("TARGET") == "x86_64-unknown-linux-gnu" && is_dynamic {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}

fn main() {
    avoid_relocations();
    for input in ["stdlib", "runtime-java"].into_iter().filter(|it| Path::new(it).exists()) {
        println!("cargo::rerun-if-changed={input}");
    }
    println!("cargo::rerun-if-env-changed=REFC_LIBRARY");
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(build).expect("a thread can be started");
    if let Err(failure) = thread.join().expect("compiling the library does not panic") {
        failure.to_string().lines().for_each(|line| println!("cargo::error={line}"));
    }
}

fn build() -> Result<()> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mode, jdk) = (mode()?, Jdk::locate()?);
    let mut table = Table::default();
    for (name, bytes) in java::compile(&jdk, &out)? {
        table.add_package_of(refc_classfile::source_path(&name));
        table.insert(Section::JavaClasses, &name, Vec::new());
        table.add_class(&name, bytes);
    }
    let java_classes = library::Library::new(table.to_bytes().leak());
    let sources = scala::parse(&mut table, mode)?;
    let kept = out.join("scala-classes");
    let classes = match mode {
        Mode::Sources => Files::new(),
        Mode::Keep if kept.is_dir() => read_classes(&kept)?,
        _ => keep(scala::compile(sources, &jdk, java_classes, mode)?, &kept)?,
    };
    classes.into_iter().for_each(|(name, bytes)| table.add_class(&name, bytes));
    let target = out.join("library.bin");
    fs::write(&target, table.to_bytes()).doing("write", &target)
}

fn mode() -> Result<Mode> {
    match std::env::var("REFC_LIBRARY").as_deref() {
        Err(_) | Ok("") => Ok(Mode::Strict),
        Ok("tolerant") => Ok(Mode::Tolerant),
        Ok("keep") => Ok(Mode::Keep),
        Ok("sources") => Ok(Mode::Sources),
        Ok(other) => Err(Failure::new(format!("REFC_LIBRARY is `{other}`, and must be tolerant, keep or sources"))),
    }
}

/// Leaves the classes in `folder`, for [`Mode::Keep`] and for looking at with `javap`.
fn keep(classes: Files, folder: &Path) -> Result<Files> {
    let _ = fs::remove_dir_all(folder);
    for (name, bytes) in &classes {
        let file = folder.join(format!("{name}.class"));
        fs::create_dir_all(file.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&file, bytes))
            .doing("write", &file)?;
    }
    Ok(classes)
}

fn read_classes(folder: &Path) -> Result<Files> {
    let files = read_files(folder, ".class")?.into_iter();
    Ok(files.map(|(path, bytes)| (path.trim_end_matches(".class").to_owned(), bytes)).collect())
}

/// The files below `folder` whose names end in `suffix`, by their paths from it.
fn read_files(folder: &Path, suffix: &str) -> Result<Files> {
    let mut files = Files::new();
    for entry in folder.read_dir().doing("read", folder)? {
        let entry = entry.doing("read", folder)?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if path.is_dir() {
            files.extend(
                read_files(&path, suffix)?.into_iter().map(|(below, bytes)| (format!("{name}/{below}"), bytes)),
            );
        } else if name.ends_with(suffix) {
            files.insert(name, fs::read(&path).doing("read", &path)?);
        }
    }
    Ok(files)
}
