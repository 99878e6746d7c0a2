//! One compilation: reads and parses the sources, checks them, and prints the diagnostics.

use refc_checker::{Checker, top_level_names};
use refc_frontend::ast::SourceFile;
use refc_ir::{Code, Diagnostic, FileId, Program, Source, Unit, name};

use crate::class_path::{Libraries, SearchPath};
use crate::cli::Compilation;
use crate::failure::Result;
use crate::library::Library;
use crate::status::Status;
use crate::threads::Threads;
use crate::{LIBRARY, output, report, sources};

/// For fewer bytes of source than this, starting a thread costs more than it saves.
const BYTES_PER_THREAD: usize = 16 << 10;

/// A program without errors.
pub struct Checked<'a> {
    pub checker: &'a Checker<'a>,
    pub units: Vec<Unit>,
    pub search_path: &'a SearchPath,
    pub options: &'a Compilation,
}

impl<'a> Checked<'a> {
    pub fn program(&self) -> Program<'a> {
        self.checker.program()
    }

    /// The threads that are worth starting for a program of this size.
    pub fn threads(&self) -> Threads {
        threads_for(self.units.iter().map(|unit| &*self.program().source(unit.file).text))
    }

    /// Prints what a later phase found, and what the checker found meanwhile in the libraries that the phase loaded.
    /// Tells whether the program is still without errors.
    pub fn report(&self, mut diagnostics: Vec<Diagnostic>) -> Result<bool> {
        diagnostics.extend(self.checker.take_diagnostics().into_iter().filter(Diagnostic::is_error));
        report::print(self.program(), &diagnostics, self.options.style)?;
        Ok(!diagnostics.iter().any(Diagnostic::is_error))
    }
}

fn threads_for<'t>(sources: impl Iterator<Item = &'t str>) -> Threads {
    Threads::for_size(sources.map(str::len).sum(), BYTES_PER_THREAD)
}

struct Parsed {
    sources: Vec<Source>,
    trees: Vec<(FileId, SourceFile)>,
    diagnostics: Vec<Diagnostic>,
}

/// Checks the program and, if it has no errors, hands it to `then`.
pub fn compile(options: &Compilation, then: impl FnOnce(&Checked) -> Result<Status>) -> Result<Status> {
    let progress = report::Progress::start("checking", options.style);
    let Parsed { sources, trees, mut diagnostics } = parse(options)?;
    let search_path = SearchPath::open(&options.class_path)?;
    let libraries = Libraries { search_path: &search_path, standard: library_for(trees.iter().map(|it| &it.1)) };
    // Freeing the arenas piece by piece would only delay the end of the process.
    let checker = &*std::mem::ManuallyDrop::new(Checker::new(&libraries, options.checker.clone()));
    let program = checker.program();
    let files: Vec<_> = sources.into_iter().map(|source| program.add_source(source)).collect();
    let mut units = Vec::new();
    if !options.stop_after_parse && !diagnostics.iter().any(spoils_the_tree) {
        units = checker.check(trees);
        diagnostics = merged(program, &files, diagnostics, checker.take_diagnostics());
    }
    drop(progress);
    report::print(program, &diagnostics, options.style)?;
    if let Some(folder) = &options.smt_folder {
        output::write_queries(program, folder, checker.take_queries())?;
    }
    match diagnostics.iter().any(Diagnostic::is_error) {
        true => Ok(Status::Rejected),
        false if options.stop_after_parse => Ok(Status::Success),
        false => then(&Checked { checker, units, search_path: &search_path, options }),
    }
}

fn parse(options: &Compilation) -> Result<Parsed> {
    let (mut sources, mut diagnostics, mut readable) = (Vec::new(), Vec::new(), Vec::new());
    for (index, path) in sources::discover(&options.paths)?.iter().enumerate() {
        let file = FileId::from_u32(index as u32);
        let loaded = sources::load(path, options.encoding)?;
        match loaded.fault {
            Some(fault) => diagnostics.push(fault.in_file(file)),
            None => readable.push((file, index)),
        }
        sources.push(loaded.source);
    }
    let texts: Vec<(FileId, &str)> = readable.iter().map(|&(file, index)| (file, &*sources[index].text)).collect();
    let parse_one = |&(file, text): &(FileId, &str)| (file, refc_frontend::parse(file, text));
    let results = threads_for(texts.iter().map(|it| it.1)).map(&texts, parse_one);
    let mut trees = Vec::new();
    for (file, (tree, found)) in results {
        trees.push((file, tree));
        diagnostics.extend(found);
    }
    Ok(Parsed { sources, trees, diagnostics })
}

/// refc's own standard library, without what the files replace if they are one themselves.
pub fn library_for<'t>(trees: impl Iterator<Item = &'t SourceFile>) -> Library {
    let names: Vec<_> =
        trees.flat_map(top_level_names).filter(|(package, _)| package == "scala").map(|it| it.1).collect();
    if names.contains(&name!("Any")) && names.contains(&name!("Predef")) { LIBRARY.without_sources() } else { LIBRARY }
}

/// Whether a file was left unread, in whole or in part, or its blocks misread, so that checking would only report what follows from that.
pub fn spoils_the_tree(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_error()
        && matches!(diagnostic.code, Code::BadEncoding | Code::BadIndentation | Code::Unsupported | Code::LimitExceeded)
}

/// All diagnostics in the order of their places, without the checker's on a line that has a syntax error, and without
/// its warnings about libraries.
pub fn merged(
    program: Program,
    files: &[FileId],
    syntax: Vec<Diagnostic>,
    mut later: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let line = |it: &Diagnostic| {
        (!it.span.is_none()).then(|| (it.span.file, program.source(it.span.file).line(it.span.start)))
    };
    let broken: rustc_hash::FxHashSet<_> = syntax.iter().filter(|it| it.is_error()).filter_map(line).collect();
    later.retain(|it| it.is_error() || files.binary_search(&it.span.file).is_ok());
    later.retain(|it| line(it).is_none_or(|line| !broken.contains(&line)));
    later.extend(syntax);
    later.sort_by_key(|it| (it.span.file, it.span.start));
    later
}
