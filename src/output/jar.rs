//! Writes a jar. The same classes give the same bytes: entries are sorted and all have one date.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::Shipment;
use crate::failure::{Doing, Failure, Result};

/// 1 February 1980, which is within the format's range in every time zone.
const TIMESTAMP: i64 = 318_211_200;

/// The longest line of a manifest, in bytes.
const MANIFEST_WIDTH: usize = 72;

/// Replaces the file in one step, or leaves it as it is.
pub fn write_jar(path: &Path, shipment: &Shipment, main_class: Option<&str>) -> Result<()> {
    let classes = shipment.own().chain(shipment.library()).collect();
    let bytes = pack(&classes, main_class).map_err(std::io::Error::other).doing("write", path)?;
    let name = path.file_name().filter(|_| path.is_file() || !path.exists());
    let name =
        name.ok_or_else(|| Failure::new(format!("cannot write {}: it is not a regular file", path.display())))?;
    if fs::read(path).is_ok_and(|previous| previous == bytes) {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).doing("create the folder", folder)?;
    let staged = folder.join(format!(".{}.{}", name.display(), std::process::id()));
    let written = fs::write(&staged, bytes).and_then(|()| fs::rename(&staged, path));
    written.inspect_err(|_| drop(fs::remove_file(&staged))).doing("write", path)
}

fn pack(classes: &BTreeMap<&str, &[u8]>, main_class: Option<&str>) -> std::result::Result<Vec<u8>, rawzip::Error> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    add(&mut archive, "META-INF/MANIFEST.MF", manifest(main_class).as_bytes())?;
    let folders = classes.keys().flat_map(|name| name.match_indices('/').map(|(slash, _)| &name[..=slash]));
    for folder in folders.collect::<BTreeSet<_>>() {
        archive.new_dir(folder).last_modified(UtcDateTime::from_unix(TIMESTAMP)).create()?;
    }
    for (name, bytes) in classes {
        add(&mut archive, &format!("{name}.class"), bytes)?;
    }
    archive.finish()
}

fn add(archive: &mut ZipArchiveWriter<Vec<u8>>, name: &str, bytes: &[u8]) -> std::result::Result<(), rawzip::Error> {
    let file = archive.new_file(name).last_modified(UtcDateTime::from_unix(TIMESTAMP));
    let (mut entry, config) = file.compression_method(CompressionMethod::DEFLATE).start()?;
    let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::fast()));
    writer.write_all(bytes)?;
    let (encoder, descriptor) = writer.finish()?;
    encoder.finish()?;
    entry.finish(descriptor).map(drop)
}

fn manifest(main_class: Option<&str>) -> String {
    let mut text = String::from("Manifest-Version: 1.0\r\nCreated-By: refc\r\n");
    if let Some(main_class) = main_class {
        let mut line = format!("Main-Class: {main_class}");
        while line.len() > MANIFEST_WIDTH {
            let (head, rest) = line.split_at(line.floor_char_boundary(MANIFEST_WIDTH));
            text.extend([head, "\r\n"]);
            line = format!(" {rest}");
        }
        text.extend([&line, "\r\n"]);
    }
    text + "\r\n"
}
