//! Where definitions from outside the program come from: the JDK, the standard library, then `--classpath` in order.

mod jar;

use std::borrow::Cow;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use jar::Jar;
use refc_checker::{Artifact, ClassPath};
use refc_classfile::{decode_name, encode_name};

use crate::failure::{Doing, Result};
use crate::jdk::Jdk;
use crate::library::Library;

pub struct SearchPath {
    pub jdk: Jdk,
    entries: Vec<Entry>,
}

struct Entry {
    path: PathBuf,
    /// Absent for a folder.
    jar: Option<Jar>,
}

/// The search path with a standard library in its place.
pub struct Libraries<'a> {
    pub search_path: &'a SearchPath,
    pub standard: Library,
}

impl SearchPath {
    /// Finds the JDK and opens the jars. As for `java`, an entry `lib/*` stands for all jars in `lib`.
    pub fn open(paths: &[PathBuf]) -> Result<SearchPath> {
        let jdk = Jdk::locate()?;
        let mut entries = Vec::new();
        for path in paths {
            for path in if path.ends_with("*") { jars_beside(path)? } else { vec![path.clone()] } {
                let is_folder = path.metadata().doing("read the class path entry", &path)?.is_dir();
                entries.push(Entry { jar: (!is_folder).then(|| Jar::open(&path)).transpose()?, path });
            }
        }
        Ok(SearchPath { jdk, entries })
    }

    /// The first readable class file of this binary name on `--classpath`.
    pub fn class_file(&self, binary_name: &str) -> Option<Cow<'static, [u8]>> {
        self.entries.iter().find_map(|entry| match entry.class(&format!("{binary_name}.class"))? {
            Artifact::Class { bytes, .. } => Some(bytes),
            _ => None,
        })
    }

    /// Whether `--classpath` has classes of the standard library, as whatever refc has built does.
    pub fn has_library_classes(&self) -> bool {
        self.entries.iter().any(|entry| entry.has_folder(refc_classfile::LIBRARY_PREFIX))
    }

    /// The folders and jars of `--classpath`.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.entries.iter().map(|entry| entry.path.as_path())
    }
}

fn jars_beside(wildcard: &Path) -> Result<Vec<PathBuf>> {
    let folder = wildcard.with_file_name(".");
    let listing = folder.read_dir().and_then(|entries| entries.map(|it| Ok(it?.path())).collect());
    let mut jars: Vec<PathBuf> = listing.doing("read the class path entry", &folder)?;
    jars.retain(|it| it.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jar")));
    jars.sort();
    Ok(jars)
}

/// `package` as a folder of class files, with a slash at its end unless it is the root.
fn folder_of(package: &str) -> String {
    package.split_terminator('/').map(|part| encode_name(part) + "/").collect()
}

impl Entry {
    fn has_folder(&self, folder: &str) -> bool {
        self.jar.as_ref().map_or_else(|| self.path.join(folder).is_dir(), |jar| !jar.list(folder).is_empty())
    }

    /// The names of the files and folders directly in `folder`, sorted.
    fn list(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = match &self.jar {
            Some(jar) => jar.list(folder).to_vec(),
            None => {
                let entries = self.path.join(folder).read_dir().into_iter().flatten().flatten();
                entries.filter_map(|it| it.file_name().into_string().ok()).collect()
            }
        };
        names.sort();
        names
    }

    /// The classes of the objects that hold a package's top-level definitions.
    fn package_objects(&self, folder: &str) -> impl Iterator<Item = Artifact> {
        let files =
            self.list(folder).into_iter().filter(|it| it == "package$.class" || it.ends_with("$package$.class"));
        files.filter_map(move |file| self.class(&format!("{folder}{file}")))
    }

    fn class(&self, file: &str) -> Option<Artifact> {
        let bytes = match &self.jar {
            Some(jar) => jar.read(file)?,
            None => match std::fs::read(self.path.join(file)) {
                Err(error) if is_absent(error.kind()) => return None,
                read => read,
            },
        };
        let container = self.path.display().to_string();
        Some(match bytes {
            Ok(bytes) => Artifact::Class { container, bytes: Cow::Owned(bytes) },
            Err(error) => Artifact::Unreadable(format!("cannot read {file} in {container}: {error}")),
        })
    }
}

/// The JDK has no class in the root package or in `scala`, and none of a Scala object.
fn may_be_in_jdk(package: &str, name: &str) -> bool {
    !package.is_empty() && !is_in_scala(package) && !name.ends_with('$')
}

fn is_in_scala(package: &str) -> bool {
    package.split('/').next() == Some("scala")
}

fn is_absent(kind: ErrorKind) -> bool {
    matches!(kind, ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename)
}

impl Libraries<'_> {
    /// The entries that may add to a package. None adds to `scala`, so that the real scala-library can be among them.
    fn entries_for(&self, package: &str) -> &[Entry] {
        if is_in_scala(package) { &[] } else { &self.search_path.entries }
    }
}

impl ClassPath for Libraries<'_> {
    fn has_package(&self, package: &str) -> bool {
        self.standard.has_package(package)
            || self.search_path.jdk.has_package(package)
            || self.entries_for(package).iter().any(|entry| entry.has_folder(&folder_of(package)))
    }

    fn find(&self, package: &str, name: &str) -> Vec<Artifact> {
        let mut found = self.standard.find(package, name);
        if name == "package" {
            for entry in self.entries_for(package) {
                found.extend(entry.package_objects(&folder_of(package)));
            }
            return found;
        } else if found.is_empty() && may_be_in_jdk(package, name) {
            found = self.search_path.jdk.find(package, name);
        }
        if found.is_empty() {
            let file = || format!("{}{}.class", folder_of(package), encode_name(name));
            found.extend(self.entries_for(package).iter().find_map(|entry| entry.class(&file())));
        }
        found
    }

    fn names(&self, package: &str) -> Vec<String> {
        let files = self.entries_for(package).iter().flat_map(|entry| entry.list(&folder_of(package)));
        let names =
            files.map(|it| decode_name(it.trim_end_matches(".class")).into_owned()).filter(|it| !it.contains('.'));
        self.standard.names(package).into_iter().chain(self.search_path.jdk.names(package)).chain(names).collect()
    }
}
