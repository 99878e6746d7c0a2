//! The installed JDK: where it is, and its classes.

mod image;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use image::Image;
use refc_checker::{Artifact, ClassPath};
use refc_classfile::reader::ClassFile;

use crate::failure::{Doing, Failure, Result};

const OLDEST_RELEASE: u16 = 17;
const ADVICE: &str =
    "refc needs a JDK of version 17 or newer: install one, and set JAVA_HOME or put its `java` on PATH";

pub struct Jdk {
    home: PathBuf,
    image: Image,
}

impl Jdk {
    /// The JDK that `JAVA_HOME` names, else the one whose `java` is on `PATH`.
    pub fn locate() -> Result<Jdk> {
        let (home, source) = match std::env::var_os("JAVA_HOME").filter(|it| !it.is_empty()) {
            Some(home) => (PathBuf::from(home), "JAVA_HOME"),
            None => (home_on_path().ok_or_else(|| Failure::new(format!("no JDK was found\n{ADVICE}")))?, "PATH"),
        };
        let refuse = |what: &str| Failure::new(format!("{} (from {source}) {what}\n{ADVICE}", home.display()));
        let modules = image_path(&home);
        if !modules.is_file() {
            let is_ancient = ["lib/rt.jar", "jre/lib/rt.jar"].iter().any(|it| home.join(it).is_file());
            return Err(refuse(if is_ancient { "is Java 8 or older" } else { "is not a JDK: it has no lib/modules" }));
        }
        let image = Image::new(map_forever(&modules)?).ok_or_else(|| refuse("has a damaged lib/modules"))?;
        match release(&image) {
            None => Err(refuse("has a lib/modules whose classes cannot be read")),
            Some(release) if release < OLDEST_RELEASE => Err(refuse(&format!("is Java {release}"))),
            Some(_) => Ok(Jdk { home, image }),
        }
    }

    /// One of the JDK's programs, such as `java`.
    pub fn tool(&self, name: &str) -> PathBuf {
        self.home.join("bin").join(name).with_extension(std::env::consts::EXE_EXTENSION)
    }
}

fn image_path(home: &Path) -> PathBuf {
    home.join("lib").join("modules")
}

fn home_on_path() -> Option<PathBuf> {
    let java = which::which("java").ok()?.canonicalize().ok()?;
    let home = java.parent()?.parent()?.to_owned();
    if image_path(&home).is_file() { Some(home) } else { reported_home(&java).or(Some(home)) }
}

/// Asks a `java` that is only a shim, as on macOS and under version managers, where its JDK is.
fn reported_home(java: &Path) -> Option<PathBuf> {
    let output = Command::new(java).args(["-XshowSettings:properties", "-version"]).output().ok()?;
    let settings = String::from_utf8_lossy(&output.stderr);
    settings.lines().find_map(|line| line.trim().strip_prefix("java.home = ")).map(PathBuf::from)
}

fn map_forever(path: &Path) -> Result<&'static [u8]> {
    let file = File::open(path).doing("read", path)?;
    // SAFETY: an image is replaced as a whole when its JDK is updated, never written to. The JVM maps it too.
    let map = unsafe { memmap2::Mmap::map(&file) }.doing("read", path)?;
    Ok(Box::leak(Box::new(map)))
}

fn release(image: &Image) -> Option<u16> {
    const VERSION_OF_RELEASE_ZERO: u16 = 44;
    let object = ClassFile::parse(image.class("java/lang", "Object")?.ok()?).ok()?;
    object.major_version.checked_sub(VERSION_OF_RELEASE_ZERO)
}

impl ClassPath for Jdk {
    fn has_package(&self, package: &str) -> bool {
        self.image.has_package(package)
    }

    fn find(&self, package: &str, name: &str) -> Vec<Artifact> {
        let artifact = self.image.class(package, name).map(|found| match found {
            Ok(bytes) => Artifact::Class { container: "the JDK".to_owned(), bytes },
            Err(cause) => {
                Artifact::Unreadable(format!("cannot read {package}/{name} in {}: {cause}", self.home.display()))
            }
        });
        artifact.into_iter().collect()
    }

    fn names(&self, package: &str) -> Vec<String> {
        self.image.names(package).into_iter().map(str::to_owned).collect()
    }
}
