//! `refc build`: the program's classes and the library classes that they reach, written to a folder or a jar.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::path::Path;

use refc_codegen::{Lowered, Output};

use super::entry_points;
use crate::LIBRARY;
use crate::cli::Destination;
use crate::failure::Result;
use crate::output::{self, LAUNCHER, Shipment};
use crate::report::{self, Format, Progress};
use crate::session::Checked;
use crate::status::Status;

pub fn build(checked: &Checked, destination: &Destination) -> Result<Status> {
    let is_alone = destination.jar.is_none() && !destination.whole_library;
    let Some(classes) = generate(checked, if is_alone { Company::None } else { Company::OtherCode })? else {
        return Ok(Status::Rejected);
    };
    let mut mains: Vec<_> = entry_points(&checked.units).into_iter().map(output::main_class).collect();
    let only_main = mains.first().filter(|_| mains.len() == 1).cloned();
    let mut commands = Vec::new();
    if let Some(jar) = &destination.jar {
        output::write_jar(jar, &classes, only_main.as_deref())?;
        commands = match only_main {
            Some(_) if checked.search_path.paths().next().is_none() => {
                vec![format!("java -jar {}\n", quoted(jar.as_os_str()))]
            }
            _ => java_commands(checked, jar, &mains),
        };
    }
    if let Some(folder) = &destination.folder {
        let is_name_free = !classes.own().any(|(name, _)| name.eq_ignore_ascii_case(LAUNCHER));
        let launcher = only_main.filter(|_| is_name_free).map(|main| output::launcher(&main));
        if launcher.is_some() {
            mains = vec![LAUNCHER.to_owned()];
        }
        output::write_folder(folder, &classes, launcher.as_deref().map(|bytes| (LAUNCHER, bytes)))?;
        commands.extend(java_commands(checked, folder, &mains));
    }
    if checked.options.style.format != Format::Json {
        report::to_stdout(&report::printable(&commands.concat()))?;
    }
    Ok(Status::Success)
}

fn java_commands(checked: &Checked, output: &Path, mains: &[String]) -> Vec<String> {
    let paths = std::iter::once(output).chain(checked.search_path.paths());
    let class_path = quoted(&std::env::join_paths(paths).unwrap_or_else(|_| output.into()));
    mains.iter().map(|main| format!("java -cp {class_path} {}\n", quoted(main.as_ref()))).collect()
}

/// What else may use the classes of a build.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Company {
    None,
    OtherCode,
}

/// All classes that the program needs beside the JDK's and the class path's; none if the back end found an error.
pub fn generate<'a>(checked: &Checked<'a>, company: Company) -> Result<Option<Shipment<'a>>> {
    let class_files =
        |name: &str| LIBRARY.class_file(name).map(Cow::Borrowed).or_else(|| checked.search_path.class_file(name));
    let options = refc_codegen::Options {
        guard_public: checked.options.guard_public,
        class_files: Some(&class_files),
        attributes: refc_checker::interface_attributes(checked.program(), &checked.units),
    };
    let progress = Progress::start("generating code", checked.options.style);
    let (program, mut generated) = (checked.program(), Output::default());
    let lower =
        |take: &mut dyn FnMut(_)| generated.diagnostics = refc_codegen::lower(program, &checked.units, &options, take);
    for emitted in checked.threads().pipeline(lower, Lowered::emit) {
        generated.add(program, emitted);
    }
    drop(progress);
    if !checked.report(generated.diagnostics)? {
        return Ok(None);
    }
    let is_closed = company == Company::None
        && !checked.options.guard_public
        && !entry_points(&checked.units).is_empty()
        && checked.search_path.paths().next().is_none();
    Ok(Some(Shipment::new(generated.classes, checked.search_path, is_closed)))
}

/// `word` as a shell must be given it.
fn quoted(word: &OsStr) -> String {
    let word = word.to_string_lossy();
    let is_plain = word.chars().all(|it| it.is_alphanumeric() || "_-./:+@".contains(it));
    if is_plain { word.into_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
