//! The project's files as the editor and the disk have them, and analyses of them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use refc_checker::Checker;
use refc_frontend::ast::SourceFile;
use refc_ir::{Diagnostic, FileId, Program, Source, Span};
use serde_json::{Value, json};

use super::positions;
use crate::class_path::{Libraries, SearchPath};
use crate::cli::Compilation;
use crate::failure::Result;
use crate::{session, sources};

pub struct Workspace<'a> {
    options: &'a Compilation,
    /// The folders and files of the project. A file outside them is a program by itself.
    roots: Vec<PathBuf>,
    files: BTreeMap<PathBuf, File>,
    /// Read on first use, and again with the files on the disk.
    search_path: Option<SearchPath>,
    /// Where libraries' sources are written for the editor to show.
    library_folder: std::cell::OnceCell<Option<tempfile::TempDir>>,
}

#[derive(Default)]
struct File {
    text: String,
    is_open: bool,
    parsed: Option<(FileId, SourceFile, Vec<Diagnostic>)>,
}

/// Whose bodies an analysis types. The other files of the program give their definitions.
#[derive(Clone, Copy)]
pub enum Extent<'a> {
    File(&'a Path),
    /// The program that this file is part of.
    ProgramOf(&'a Path),
    Project,
}

pub struct Analysis<'a> {
    pub checker: &'a Checker<'a>,
    pub program: Program<'a>,
    /// The program's files, by their ids. Later ids are libraries'.
    paths: &'a [PathBuf],
    pub checked: Vec<FileId>,
    pub diagnostics: Vec<Diagnostic>,
    library_folder: &'a std::cell::OnceCell<Option<tempfile::TempDir>>,
}

impl File {
    fn set_text(&mut self, text: &str) {
        if self.text != text {
            (self.text, self.parsed) = (text.to_owned(), None);
        }
    }

    fn parse_as(&mut self, id: FileId) {
        if self.parsed.as_ref().is_none_or(|it| it.0 != id) {
            let (tree, diagnostics) = refc_frontend::parse(id, &self.text);
            self.parsed = Some((id, tree, diagnostics));
        }
    }
}

impl<'a> Workspace<'a> {
    pub fn new(options: &'a Compilation) -> Workspace<'a> {
        Workspace {
            options,
            roots: Vec::new(),
            files: BTreeMap::new(),
            search_path: None,
            library_folder: Default::default(),
        }
    }

    /// Paths on the command line are taken from `root`. Without a root or such paths, each file stands alone.
    pub fn set_root(&mut self, root: Option<PathBuf>) {
        let has_root = root.as_ref().is_some_and(|it| std::env::set_current_dir(it).is_ok());
        if has_root || !self.options.paths.is_empty() {
            let root = root.filter(|_| has_root).or_else(|| std::env::current_dir().ok()).unwrap_or_default();
            self.roots =
                sources::roots(&self.options.paths).iter().map(|it| root.join(it).components().collect()).collect();
        }
        self.read_disk();
    }

    pub fn edit(&mut self, path: &Path, text: &str) {
        let file = self.files.entry(path.to_owned()).or_default();
        file.is_open = true;
        file.set_text(text);
    }

    pub fn close(&mut self, path: &Path) {
        self.files.entry(path.to_owned()).or_default().is_open = false;
    }

    pub fn text(&mut self, path: &Path) -> Result<&str> {
        if !self.files.contains_key(path) {
            let text = sources::load(path, self.options.encoding)?.source.text.into_owned();
            self.files.insert(path.to_owned(), File { text, ..File::default() });
        }
        Ok(&self.files[path].text)
    }

    /// Takes in what has become of the libraries, and of the files that the editor does not have open.
    pub fn read_disk(&mut self) {
        self.search_path.take_if(|it| it.paths().next().is_some());
        let on_disk =
            self.roots.iter().flat_map(|root| sources::discover(std::slice::from_ref(root)).unwrap_or_default());
        let on_disk: BTreeSet<_> = on_disk.collect();
        self.files.retain(|path, file| file.is_open || on_disk.contains(path));
        for path in on_disk {
            let file = self.files.entry(path.clone()).or_default();
            if !file.is_open {
                file.set_text(
                    &sources::load(&path, self.options.encoding).map(|it| it.source.text).unwrap_or_default(),
                );
            }
        }
    }

    fn is_in_project(&self, path: &Path) -> bool {
        self.roots.iter().any(|root| path.starts_with(root))
    }

    /// A library's source that the editor shows is not checked: it would be compiled beside itself.
    fn is_library(&self, path: &Path) -> bool {
        self.library_folder.get().and_then(Option::as_ref).is_some_and(|it| path.starts_with(it.path()))
    }

    /// The open files outside the project.
    pub fn loose_files(&self) -> Vec<PathBuf> {
        self.files.keys().filter(|it| !self.is_in_project(it)).cloned().collect()
    }

    pub fn analyze<T>(&mut self, extent: Extent, ask: impl for<'x> FnOnce(&Analysis<'x>) -> T) -> Result<T> {
        let paths: Vec<PathBuf> = match extent {
            Extent::File(path) | Extent::ProgramOf(path) if self.is_library(path) => Vec::new(),
            Extent::File(path) | Extent::ProgramOf(path) if !self.is_in_project(path) => vec![path.to_owned()],
            _ => self.files.keys().filter(|it| self.is_in_project(it)).cloned().collect(),
        };
        let numbered = || (0..).map(FileId::from_u32).zip(&paths);
        numbered().for_each(|(id, path)| self.files.entry(path.clone()).or_default().parse_as(id));
        let (mut sources, mut trees, mut syntax, mut checked) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (id, path) in numbered() {
            let file = &self.files[path];
            sources.push(Source::new(path.display().to_string(), file.text.clone()));
            let (_, tree, diagnostics) = file.parsed.as_ref().expect("every file has just been parsed");
            trees.push((id, tree));
            if !matches!(extent, Extent::File(only) if only != path) {
                checked.push(id);
                syntax.extend(diagnostics.iter().cloned());
            }
        }
        let search_path = self.search_path.take().map_or_else(|| SearchPath::open(&self.options.class_path), Ok)?;
        let libraries = Libraries {
            search_path: self.search_path.insert(search_path),
            standard: session::library_for(trees.iter().map(|it| it.1)),
        };
        let checker = Checker::new(&libraries, self.options.checker.clone());
        let program = checker.program();
        for source in sources {
            program.add_source(source);
        }
        refc_checker::editor::check(&checker, &trees, &checked);
        let later = if syntax.iter().any(session::spoils_the_tree) { Vec::new() } else { checker.take_diagnostics() };
        let diagnostics = session::merged(program, &checked, syntax, later);
        Ok(ask(&Analysis {
            checker: &checker,
            program,
            paths: &paths,
            checked,
            diagnostics,
            library_folder: &self.library_folder,
        }))
    }

    /// Analyzes a file as if it had this text.
    pub fn analyze_as<T>(
        &mut self,
        path: &Path,
        text: String,
        ask: impl for<'x> FnOnce(&Analysis<'x>) -> T,
    ) -> Result<T> {
        let is_open = self.files.get(path).is_some_and(|it| it.is_open);
        let real = self.files.insert(path.to_owned(), File { text, is_open, parsed: None });
        let answer = super::guarded(|| self.analyze(Extent::File(path), ask));
        self.files.insert(path.to_owned(), real.unwrap_or_default());
        answer
    }
}

impl Analysis<'_> {
    pub fn file(&self, path: &Path) -> Option<FileId> {
        self.paths.iter().position(|it| it == path).map(|index| FileId::from_u32(index as u32))
    }

    /// The URI of one of the program's own files.
    pub fn uri(&self, file: FileId) -> Option<String> {
        self.paths.get(file.as_u32() as usize).map(|path| positions::uri_of(path))
    }

    pub fn range(&self, span: Span) -> Value {
        positions::range(self.program.source(span.file), span)
    }

    /// A place in a library is one in a copy of its source.
    pub fn location(&self, span: Span) -> Option<Value> {
        let uri = self.uri(span.file).or_else(|| Some(positions::uri_of(&self.copy_of_library(span)?)))?;
        Some(json!({ "uri": uri, "range": self.range(span) }))
    }

    fn copy_of_library(&self, span: Span) -> Option<PathBuf> {
        let source = (!span.is_none()).then(|| self.program.source(span.file))?;
        let root =
            self.library_folder.get_or_init(|| tempfile::Builder::new().prefix("refc-").tempdir().ok()).as_ref()?;
        let parts = Path::new(&source.path).components().filter(|it| matches!(it, std::path::Component::Normal(_)));
        let copy = root.path().join(parts.collect::<PathBuf>());
        let written =
            std::fs::create_dir_all(copy.parent()?).and_then(|()| std::fs::write(&copy, source.text.as_bytes()));
        written.ok().map(|()| copy)
    }
}
