//! `refc build`: the program's classes and the library classes that they reach, written to a folder.

use std::borrow::Cow;

use super::entry_points;
use crate::LIBRARY;
use crate::cli::Destination;
use crate::failure::Result;
use crate::output::{self, Classes};
use crate::report::{self, Format};
use crate::session::Checked;
use crate::status::Status;

pub fn build(checked: &Checked, destination: &Destination) -> Result<Status> {
    let Some(classes) = generate(checked)? else { return Ok(Status::Rejected) };
    let starters: Vec<_> = entry_points(&checked.units).iter().map(|it| it.class_name.clone()).collect();
    output::write_folder(&destination.folder, &classes)?;
    if checked.options.style.format != Format::Json {
        let paths = std::iter::once(destination.folder.as_path()).chain(checked.search_path.paths());
        let class_path = std::env::join_paths(paths).unwrap_or_else(|_| destination.folder.clone().into());
        let command = |main: &String| format!("java -cp {} {}\n", quoted(&class_path.to_string_lossy()), quoted(main));
        report::to_stdout(&report::printable(&starters.iter().map(command).collect::<String>()))?;
    }
    Ok(Status::Success)
}

/// All classes that the program needs beside the JDK's and the class path's; none if the back end found an error.
pub fn generate(checked: &Checked) -> Result<Option<Classes>> {
    let class_files =
        |name: &str| LIBRARY.class_file(name).map(Cow::Borrowed).or_else(|| checked.search_path.class_file(name));
    let options = refc_codegen::Options {
        guard_public: checked.options.guard_public,
        class_files: Some(&class_files),
        ..Default::default()
    };
    let generated = refc_codegen::generate(checked.program(), &checked.units, &options);
    if !checked.report(generated.diagnostics)? {
        return Ok(None);
    }
    let library = LIBRARY.reachable_from(generated.classes.values().map(Vec::as_slice));
    let library = library.into_iter().map(|(name, bytes)| (name, Cow::Borrowed(bytes)));
    Ok(Some(library.chain(generated.classes.into_iter().map(|(name, bytes)| (name, Cow::Owned(bytes)))).collect()))
}

/// `word` as a shell must be given it.
fn quoted(word: &str) -> String {
    let is_plain = word.chars().all(|it| it.is_alphanumeric() || "_-./:+@".contains(it));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
