//! Brings a folder of class files up to date, so that no failure or interruption leaves a file half written.
//!
//! What has changed is first written to a staging folder inside the output; if that fails, the output is as it was.
//! Then the manifest is extended, the staged files are renamed into place, and the stale ones are removed. The manifest
//! thus covers every file of refc's at every moment, and the next build finishes what an interrupted one left.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::manifest::{self, Manifest};
use super::{Classes, is_contained};
use crate::failure::{Doing, Failure, Result};
use crate::threads::Threads;

const STAGING: &str = ".refc-staging";

/// For fewer files than this, starting a thread costs more than it saves.
const FILES_PER_THREAD: usize = 128;

pub fn write_folder(folder: &Path, classes: &Classes) -> Result<()> {
    if let Some(name) = classes.keys().find(|name| !is_contained(name)) {
        return Err(Failure::new(format!("the class `{name}` has no file name inside {}", folder.display())));
    }
    let is_new = !folder.exists();
    fs::create_dir_all(folder).doing("create the folder", folder)?;
    // Two builds into one folder take turns, where the system can lock a folder.
    let _lock = File::open(folder).and_then(|handle| handle.lock().map(|()| handle));
    let output = Output { folder, staging: folder.join(STAGING) };
    let _ = fs::remove_dir_all(&output.staging);
    let updated = output.update(classes, is_new);
    let _ = fs::remove_dir_all(&output.staging);
    if updated.is_err() && is_new {
        let _ = fs::remove_dir(folder);
    }
    updated
}

fn file_of(folder: &Path, binary_name: &str) -> PathBuf {
    folder.join(format!("{binary_name}.class"))
}

fn package_of(binary_name: &str) -> &str {
    binary_name.rsplit_once('/').map_or("", |(package, _)| package)
}

/// A binary name, and the contents of its file.
type Class<'c> = (&'c str, &'c [u8]);

struct Output<'a> {
    folder: &'a Path,
    staging: PathBuf,
}

impl Output<'_> {
    fn update(&self, classes: &Classes, is_new: bool) -> Result<()> {
        let listed = fs::read_to_string(self.folder.join(manifest::FILE_NAME)).unwrap_or_default();
        let previous = manifest::parse(&listed);
        let current: Manifest = classes.iter().map(|(name, bytes)| (&**name, manifest::fingerprint(bytes))).collect();
        let mut changed: Vec<_> = classes.iter().map(|(name, bytes)| (&**name, &**bytes)).collect();
        changed.retain(|&(name, bytes)| is_new || !fs::read(file_of(self.folder, name)).is_ok_and(|it| it == bytes));
        if changed.is_empty() && previous == current {
            return Ok(());
        }
        self.stage(&changed, is_new)?;
        let both: Manifest = previous.union(&current).copied().collect();
        self.write_manifest(&both)?;
        move_into(&self.staging, self.folder)?;
        for &(name, fingerprint) in previous.iter().filter(|(name, _)| !classes.contains_key(*name)) {
            self.remove_stale(name, fingerprint)?;
        }
        if both == current { Ok(()) } else { self.write_manifest(&current) }
    }

    /// A thread takes a package at a time: two that write to one folder only wait for each other.
    fn stage(&self, classes: &[Class], is_new: bool) -> Result<()> {
        fs::create_dir(&self.staging).doing("write to", self.folder)?;
        let packages: Vec<_> = classes.chunk_by(|a, b| package_of(a.0) == package_of(b.0)).collect();
        let threads = Threads::for_size(classes.len(), FILES_PER_THREAD);
        threads.map(&packages, |classes| self.stage_package(classes, is_new)).into_iter().collect()
    }

    fn stage_package(&self, classes: &[Class], is_new: bool) -> Result<()> {
        let package = package_of(classes[0].0);
        let target = self.folder.join(package);
        if !is_new && target.ancestors().take_while(|it| *it != self.folder).any(Path::is_file) {
            return Err(Failure::new(format!("cannot create the folder {}: a file is in the way", target.display())));
        }
        fs::create_dir_all(self.staging.join(package)).doing("create the folder", &target)?;
        classes.iter().try_for_each(|&(name, bytes)| {
            fs::write(file_of(&self.staging, name), bytes).doing("write", &file_of(self.folder, name))
        })
    }

    fn write_manifest(&self, manifest: &Manifest) -> Result<()> {
        let (staged, target) = (self.staging.join(manifest::FILE_NAME), self.folder.join(manifest::FILE_NAME));
        fs::write(&staged, manifest::print(manifest))
            .and_then(|()| fs::rename(&staged, &target))
            .doing("write", &target)
    }

    /// Removes a class if it is still what refc wrote, and the folders that this leaves empty.
    fn remove_stale(&self, name: &str, fingerprint: u64) -> Result<()> {
        let file = file_of(self.folder, name);
        if fs::read(&file).is_ok_and(|bytes| manifest::fingerprint(&bytes) == fingerprint) {
            fs::remove_file(&file).doing("remove", &file)?;
            let mut packages = file.ancestors().skip(1).take_while(|it| *it != self.folder);
            let _ = packages.try_for_each(fs::remove_dir);
        }
        Ok(())
    }
}

/// Renames all that `from` holds into `to`: a folder that `to` lacks in one step, another one entry by entry.
fn move_into(from: &Path, to: &Path) -> Result<()> {
    let entries: Vec<fs::DirEntry> = from.read_dir().and_then(Iterator::collect).doing("read", from)?;
    for entry in entries {
        let target = to.join(entry.file_name());
        if entry.file_type().is_ok_and(|it| it.is_dir()) && target.is_dir() {
            move_into(&entry.path(), &target)?;
        } else {
            fs::rename(entry.path(), &target).doing("write", &target)?;
        }
    }
    Ok(())
}
