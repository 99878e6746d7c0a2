//! A jar on the class path.

use std::io::{self, Read};
use std::path::Path;

use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};
use rustc_hash::FxHashMap;

use crate::failure::{Doing, Failure, Result};

/// No class file comes near this size; an entry that unpacks to more is refused.
const MAX_CLASS_SIZE: u64 = 64 << 20;

pub struct Jar {
    archive: ZipSliceArchive<Vec<u8>>,
    classes: FxHashMap<String, (ZipArchiveEntryWayfinder, CompressionMethod)>,
    /// The classes and folders in each folder that has classes at any depth. A folder but the root ends in a slash.
    folders: FxHashMap<String, Vec<String>>,
}

impl Jar {
    pub fn open(path: &Path) -> Result<Jar> {
        let bytes = std::fs::read(path).doing("read", path)?;
        Jar::index(bytes)
            .map_err(|error| Failure::new(format!("{} is damaged or is not a jar: {error}", path.display())))
    }

    fn index(bytes: Vec<u8>) -> std::result::Result<Jar, rawzip::Error> {
        let archive = ZipArchive::from_slice(bytes)?;
        let (mut classes, mut folders) = (FxHashMap::default(), FxHashMap::default());
        let mut entries = archive.entries();
        while let Some(entry) = entries.next_entry()? {
            let path = entry.file_path();
            if let Some(name) = str::from_utf8(path.as_ref()).ok().filter(|it| it.ends_with(".class")) {
                add_to_folders(&mut folders, name);
                classes.insert(name.to_owned(), (entry.wayfinder(), entry.compression_method()));
            }
        }
        Ok(Jar { archive, classes, folders })
    }

    pub fn list(&self, folder: &str) -> &[String] {
        self.folders.get(folder).map_or(&[], Vec::as_slice)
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

/// Lists `path` in its folder, and that folder in its own if it is new, and so on.
fn add_to_folders(folders: &mut FxHashMap<String, Vec<String>>, mut path: &str) {
    loop {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let names = folders.entry(folder.to_owned()).or_default();
        names.push(name.to_owned());
        match folder.strip_suffix('/') {
            Some(outer) if names.len() == 1 => path = outer,
            _ => return,
        }
    }
}
