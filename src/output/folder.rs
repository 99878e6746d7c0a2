//! Brings a folder of class files up to date, so that no failure or interruption leaves a file half written.
//!
//! What has changed is first written to a staging folder inside the output; if that fails, the output is as it was.
//! Then the manifest is extended, the staged files are renamed into place, and the stale ones are removed. The manifest
//! thus covers every file of refc's at every moment, and the next build finishes what an interrupted one left.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::manifest::{self, Manifest};
use super::{Class, Shipment, is_contained};
use crate::failure::{Doing, Failure, Result};
use crate::threads::Threads;

const STAGING: &str = ".refc-staging";

/// For fewer files than this, starting a thread costs more than it saves.
const FILES_PER_THREAD: usize = 128;

pub fn write_folder(folder: &Path, shipment: &Shipment, launcher: Option<Class>) -> Result<()> {
    let own: Vec<_> = launcher.into_iter().chain(shipment.own()).collect();
    if let Some(name) = own.iter().map(|it| it.0).find(|name| !is_contained(name)) {
        return Err(Failure::new(format!("the class `{name}` has no file name inside {}", folder.display())));
    }
    let is_made = !folder.exists();
    fs::create_dir_all(folder).doing("create the folder", folder)?;
    // Two builds into one folder take turns, where the system can lock a folder.
    let _lock = File::open(folder).and_then(|handle| handle.lock().map(|()| handle));
    let is_empty = folder.read_dir().is_ok_and(|mut entries| entries.next().is_none());
    let output = Output { folder, staging: folder.join(STAGING), is_empty };
    let _ = fs::remove_dir_all(&output.staging);
    let updated = output.update(&own, shipment);
    let _ = fs::remove_dir_all(&output.staging);
    if updated.is_err() && is_made {
        let _ = fs::remove_dir(folder);
    }
    updated
}

fn file_of(folder: &Path, binary_name: &str) -> PathBuf {
    folder.join(format!("{binary_name}.class"))
}

/// The runs of classes that share a package.
fn packages<'s, 'c>(classes: &'s [Class<'c>]) -> impl Iterator<Item = &'s [Class<'c>]> {
    classes.chunk_by(|a, b| package_of(a.0) == package_of(b.0))
}

fn package_of(binary_name: &str) -> &str {
    binary_name.rsplit_once('/').map_or("", |(package, _)| package)
}

struct Output<'a> {
    folder: &'a Path,
    staging: PathBuf,
    is_empty: bool,
}

impl Output<'_> {
    fn update(&self, own: &[Class], shipment: &Shipment) -> Result<()> {
        let listed = fs::read_to_string(self.folder.join(manifest::FILE_NAME)).unwrap_or_default();
        let (previous, current) = (manifest::parse(&listed), self.stage(own, shipment)?);
        if previous == current && !self.staging.exists() {
            return Ok(());
        }
        let both: Manifest = previous.union(&current).copied().collect();
        fs::create_dir_all(&self.staging).doing("write to", self.folder)?;
        self.write_manifest(&both)?;
        move_into(&self.staging, self.folder)?;
        let is_current = |name| current.range((name, 0)..).next().is_some_and(|it| it.0 == name);
        for &(name, fingerprint) in previous.iter().filter(|(name, _)| !is_current(name)) {
            self.remove_stale(name, fingerprint)?;
        }
        if both == current { Ok(()) } else { self.write_manifest(&current) }
    }

    /// A thread takes a package at a time: two that write to one folder only wait for each other. The first task,
    /// and the longest, is to choose and stage the library's classes.
    fn stage<'c>(&self, own: &[Class<'c>], shipment: &'c Shipment) -> Result<Manifest<'c>> {
        let tasks: Vec<_> = std::iter::once(None).chain(packages(own).map(Some)).collect();
        let stage = |task: &Option<&[Class<'c>]>| match task {
            Some(package) => self.stage_classes(package),
            None => self.stage_classes(&shipment.library().collect::<Vec<_>>()),
        };
        let staged = Threads::for_size(own.len(), FILES_PER_THREAD).map(&tasks, stage);
        Ok(staged.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Stages the classes that the folder does not hold as they are. Gives the manifest's entries for all.
    fn stage_classes<'c>(&self, classes: &[Class<'c>]) -> Result<Vec<(&'c str, u64)>> {
        let is_there = |name, bytes| !self.is_empty && fs::read(file_of(self.folder, name)).is_ok_and(|it| it == bytes);
        let changed: Vec<_> = classes.iter().copied().filter(|&(name, bytes)| !is_there(name, bytes)).collect();
        for package in packages(&changed) {
            self.stage_package(package_of(package[0].0))?;
            for &(name, bytes) in package {
                fs::write(file_of(&self.staging, name), bytes).doing("write", &file_of(self.folder, name))?;
            }
        }
        Ok(classes.iter().map(|&(name, bytes)| (name, manifest::fingerprint(bytes))).collect())
    }

    fn stage_package(&self, package: &str) -> Result<()> {
        let target = self.folder.join(package);
        if !self.is_empty && target.ancestors().take_while(|it| *it != self.folder).any(Path::is_file) {
            return Err(Failure::new(format!("cannot create the folder {}: a file is in the way", target.display())));
        }
        fs::create_dir_all(self.staging.join(package)).doing("write to", &target)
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
