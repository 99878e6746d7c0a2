//! Finds the program's source files and reads them.

mod decode;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use refc_ir::{Code, Diagnostic, FileId, Source, Span};
use rustc_hash::FxHashSet;

use crate::failure::{Doing, Failure, Result};

const MAX_FILE_MEGABYTES: u64 = 16;

/// The given files, and the `.scala` files below the given folders in the order of their names, each once.
pub fn discover(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let roots = roots(paths);
    let mut search = Search::default();
    for root in &roots {
        if root.metadata().doing("read", root)?.is_dir() {
            search.folder(root)?;
        } else {
            search.file(root.clone(), root.canonicalize().unwrap_or_else(|_| root.clone()));
        }
    }
    if search.files.is_empty() {
        let places: Vec<_> = roots.iter().map(|it| it.display().to_string()).collect();
        return Err(Failure::new(format!("there is no .scala file in {}", places.join(" or "))));
    }
    Ok(search.files)
}

/// The given paths, or the default one.
pub fn roots(paths: &[PathBuf]) -> Vec<PathBuf> {
    match paths {
        [] if Path::new("src").is_dir() => vec!["src".into()],
        [] => vec![".".into()],
        _ => paths.to_vec(),
    }
}

#[derive(Default)]
struct Search {
    files: Vec<PathBuf>,
    /// The real paths of the files and folders met, so that links neither loop nor repeat a file.
    seen: FxHashSet<PathBuf>,
}

impl Search {
    fn file(&mut self, path: PathBuf, real_path: PathBuf) {
        if self.seen.insert(real_path) {
            self.files.push(path.strip_prefix(".").map_or_else(|_| path.clone(), Path::to_owned));
        }
    }

    /// Leaves out what is hidden, such as `.git` and editors' lock files.
    fn folder(&mut self, folder: &Path) -> Result<()> {
        let real_folder = folder.canonicalize().doing("read", folder)?;
        if !self.seen.insert(real_folder.clone()) {
            return Ok(());
        }
        let mut entries: Vec<_> = folder.read_dir().and_then(Iterator::collect).doing("read", folder)?;
        entries.retain(|it: &std::fs::DirEntry| !it.file_name().as_encoded_bytes().starts_with(b"."));
        entries.sort_by_cached_key(|it| it.file_name());
        for entry in entries {
            let path = entry.path();
            let kind = entry.file_type().doing("read", &path)?;
            if kind.is_dir() || (kind.is_symlink() && path.is_dir()) {
                self.folder(&path)?;
            } else if path.extension().is_some_and(|it| it == "scala") {
                let real_path = match kind.is_symlink() {
                    true => path.canonicalize().doing("read", &path)?,
                    false => real_folder.join(entry.file_name()),
                };
                self.file(path, real_path);
            }
        }
        Ok(())
    }
}

/// A file's text, and the reason if it cannot be compiled as it is.
pub struct Loaded {
    pub source: Source,
    pub fault: Option<Fault>,
}

pub struct Fault {
    code: Code,
    message: String,
    help: &'static str,
    range: std::ops::Range<usize>,
}

impl Fault {
    pub fn in_file(self, file: FileId) -> Diagnostic {
        let span = Span::new(file, self.range.start as u32, self.range.end as u32);
        Diagnostic::error(self.code, span, self.message).with_help(self.help)
    }
}

pub fn load(path: &Path, encoding: Option<&'static Encoding>) -> Result<Loaded> {
    let limit = MAX_FILE_MEGABYTES << 20;
    let file = File::open(path).doing("read", path)?;
    let mut bytes = Vec::with_capacity(file.metadata().map_or(0, |it| it.len().min(limit)) as usize + 1);
    let (text, fault) = if file.take(limit + 1).read_to_end(&mut bytes).doing("read", path)? as u64 > limit {
        let message = format!("this file is larger than {MAX_FILE_MEGABYTES} MB");
        (String::new(), Some(Fault { code: Code::LimitExceeded, message, help: "split it into several", range: 0..0 }))
    } else {
        decode::decode(&bytes, encoding)
    };
    Ok(Loaded { source: Source::new(path.display().to_string(), text), fault })
}
