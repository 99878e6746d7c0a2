//! Indexes and compiles `stdlib/`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use refc_checker::{Artifact, Checker, ClassPath, Options, top_level_names};
use refc_frontend::ast::SourceFile;
use refc_ir::{Diagnostic, FileId, Source};

use crate::failure::{Failure, Result};
use crate::jdk::Jdk;
use crate::library::{Library, Section};
use crate::table::Table;
use crate::{Files, Mode, read_files};

const MAX_SHOWN: usize = 20;

pub struct Parsed {
    source: Source,
    file: FileId,
    tree: SourceFile,
}

/// Parses the sources, and adds them to the table under the names that they define.
pub fn parse(table: &mut Table, mode: Mode) -> Result<Vec<Parsed>> {
    let (mut parsed, mut faults) = (Vec::new(), Vec::new());
    for (index, (path, bytes)) in read_files(Path::new("stdlib"), ".scala")?.into_iter().enumerate() {
        let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
        let (file, source) = (FileId::from_u32(index as u32), Source::new(format!("stdlib/{path}"), text));
        let (tree, diagnostics) = refc_frontend::parse(file, &source.text);
        faults.extend(diagnostics.iter().filter(|it| it.is_error()).map(|it| describe(Some(&source), it)));
        for (package, name) in top_level_names(&tree) {
            let definition = format!("{package}/{name}");
            table.add_package_of(&format!("{package}/"));
            table.add_line(Section::Definitions, &definition, &source.path);
        }
        table.insert(Section::Sources, &source.path, source.text.as_bytes().to_vec());
        table.insert(Section::Trees, &source.path, refc_frontend::pack::pack(&tree));
        parsed.push(Parsed { source, file, tree });
    }
    settle(faults, mode).map(|()| parsed)
}

struct Prerequisites<'a> {
    jdk: &'a Jdk,
    java_classes: Library,
}

impl ClassPath for Prerequisites<'_> {
    fn has_package(&self, package: &str) -> bool {
        self.java_classes.has_package(package) || self.jdk.has_package(package)
    }

    fn find(&self, package: &str, name: &str) -> Vec<Artifact> {
        self.java_classes.find(package, name).into_iter().chain(self.jdk.find(package, name)).collect()
    }
}

pub fn compile(sources: Vec<Parsed>, jdk: &Jdk, java_classes: Library, mode: Mode) -> Result<Files> {
    let class_path = Prerequisites { jdk, java_classes };
    let checker = Checker::new(&class_path, Options::default());
    let program = checker.program();
    let mut trees = Vec::new();
    for Parsed { source, file, tree } in sources {
        program.add_source(source);
        trees.push((file, tree));
    }
    let errors = |diagnostics: Vec<Diagnostic>| {
        let errors = diagnostics.into_iter().filter(Diagnostic::is_error);
        errors.map(move |it| describe((!it.span.is_none()).then(|| program.source(it.span.file)), &it))
    };
    let mut faults = Vec::new();
    let units = guarded("checking", &mut faults, || checker.check(trees)).unwrap_or_default();
    faults.extend(errors(checker.take_diagnostics()));
    let mut classes = Files::new();
    if faults.is_empty() || mode != Mode::Strict {
        for batch in units.chunks(if mode == Mode::Strict { usize::MAX } else { 1 }) {
            let doing = format!("generating code from {} on", program.source(batch[0].file).path);
            let generate = || refc_codegen::generate(program, batch, &refc_codegen::Options::default());
            let output = guarded(&doing, &mut faults, generate).unwrap_or_default();
            faults.extend(errors(output.diagnostics));
            classes.extend(output.classes);
        }
    }
    settle(faults, mode).map(|()| classes)
}

/// Runs `work`, and turns a panic into a fault.
fn guarded<T>(doing: &str, faults: &mut Vec<String>, work: impl FnOnce() -> T) -> Option<T> {
    let note_panic = |panic: Box<dyn std::any::Any + Send>| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        faults.push(format!("panic while {doing}: {}", message.unwrap_or_default().replace('\n', " ")));
    };
    catch_unwind(AssertUnwindSafe(work)).map_err(note_panic).ok()
}

fn describe(source: Option<&Source>, diagnostic: &Diagnostic) -> String {
    let start = diagnostic.span.start;
    let place = source.map_or(String::new(), |it| format!("{}:{}:{}: ", it.path, it.line(start), it.column(start)));
    format!("{place}{}", diagnostic.message.replace('\n', " "))
}

/// Fails on any fault, or in a lenient mode warns of it.
fn settle(mut faults: Vec<String>, mode: Mode) -> Result<()> {
    let count = faults.len();
    if count > MAX_SHOWN {
        faults.truncate(MAX_SHOWN);
        faults.push(format!(
            "{count} faults in all; build with REFC_LIBRARY=sources and run `refc build stdlib` to see them"
        ));
    }
    if count > 0 && mode == Mode::Strict {
        return Err(Failure::new(faults.join("\n")));
    }
    faults.iter().for_each(|fault| println!("cargo::warning={fault}"));
    Ok(())
}
