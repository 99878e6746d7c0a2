//! A jar on the class path.

use std::io::{self, Read};
use std::path::Path;

use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::failure::{Doing, Failure, Result};

/// No class file comes near this size; an entry that unpacks to more is refused.
const MAX_CLASS_SIZE: u64 = 64 << 20;

pub struct Jar {
    archive: ZipSliceArchive<Vec<u8>>,
    classes: FxHashMap<String, (ZipArchiveEntryWayfinder, CompressionMethod)>,
    /// The folders that hold classes, at any depth, each with a slash at its end.
    folders: FxHashSet<String>,
    package_objects: Vec<String>,
}

impl Jar {
    pub fn open(path: &Path) -> Result<Jar> {
        let bytes = std::fs::read(path).doing("read", path)?;
        Jar::index(bytes)
            .map_err(|error| Failure::new(format!("{} is damaged or is not a jar: {error}", path.display())))
    }

    fn index(bytes: Vec<u8>) -> std::result::Result<Jar, rawzip::Error> {
        let archive = ZipArchive::from_slice(bytes)?;
        let (mut classes, mut folders) = (FxHashMap::default(), FxHashSet::default());
        let mut entries = archive.entries();
        while let Some(entry) = entries.next_entry()? {
            let path = entry.file_path();
            let Some(name) = str::from_utf8(path.as_ref()).ok().filter(|it| it.ends_with(".class")) else { continue };
            for (slash, _) in name.rmatch_indices('/') {
                if folders.contains(&name[..=slash]) {
                    break;
                }
                folders.insert(name[..=slash].to_owned());
            }
            classes.insert(name.to_owned(), (entry.wayfinder(), entry.compression_method()));
        }
        let package_objects = classes.keys().filter(|it| super::is_package_object(it)).cloned().collect();
        Ok(Jar { archive, classes, folders, package_objects })
    }

    pub fn has_folder(&self, folder: &str) -> bool {
        self.folders.contains(folder)
    }

    pub fn package_objects(&self, folder: &str) -> impl Iterator<Item = &str> {
        let is_inside = move |file: &&str| file.strip_prefix(folder).is_some_and(|rest| !rest.contains('/'));
        self.package_objects.iter().map(String::as_str).filter(is_inside)
    }

    pub fn read(&self, file: &str) -> Option<io::Result<Vec<u8>>> {
        self.classes.get(file).map(|&(place, method)| self.unpack(place, method))
    }

    fn unpack(&self, place: ZipArchiveEntryWayfinder, method: CompressionMethod) -> io::Result<Vec<u8>> {
        let entry = self.archive.get_entry(place).map_err(io::Error::other)?;
        let data: Box<dyn Read> = match method {
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(flate2::bufread::DeflateDecoder::new(entry.data())),
            _ => return Err(io::Error::other("it is compressed by a method that the JVM does not read")),
        };
        let mut bytes = Vec::new();
        if entry.verifying_reader(data).take(MAX_CLASS_SIZE).read_to_end(&mut bytes)? as u64 == MAX_CLASS_SIZE {
            return Err(io::Error::other("it is too large to be a class file"));
        }
        Ok(bytes)
    }
}
