//! `refc run`: builds into a temporary folder and starts the JDK's `java` there.

use std::process::{Command, ExitStatus};

use super::{build, chosen_entry_point};
use crate::cli::Launch;
use crate::failure::{Doing, Failure, Result};
use crate::output;
use crate::session::Checked;
use crate::status::Status;

pub fn run(checked: &Checked, launch: &Launch) -> Result<Status> {
    let entry_point = chosen_entry_point(&checked.units, launch)?;
    let Some(classes) = build::generate(checked, build::Company::None)? else { return Ok(Status::Rejected) };
    let folder =
        tempfile::Builder::new().prefix("refc-").tempdir().doing("create a folder in", &std::env::temp_dir())?;
    output::write_folder(folder.path(), &classes, None)?;
    let class_path = std::env::join_paths(std::iter::once(folder.path()).chain(checked.search_path.paths()))
        .map_err(|error| Failure::new(format!("cannot form a class path: {error}")))?;
    let java = checked.search_path.jdk.tool("java");
    let mut command = Command::new(&java);
    command.arg("-cp").arg(class_path).arg(output::main_class(entry_point)).args(&launch.arguments);
    Ok(Status::Program(code_of(command.status().doing("start", &java)?)))
}

/// The status as a shell gives it.
fn code_of(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal;
    }
    status.code().unwrap_or(1)
}
