//! `--watch`: runs the rest of the command line in a new process, and again whenever its inputs have changed.
//!
//! Looking at the files' dates works on every file system and with every way that an editor saves.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};

use crate::cli::{Compilation, WATCH};
use crate::failure::{Doing, Result};
use crate::status::Status;
use crate::{report, sources};

const INTERVAL: Duration = Duration::from_millis(100);

pub fn watch(options: &Compilation) -> Result<Status> {
    let refc = std::env::current_exe().doing("find", Path::new("refc's own program"))?;
    let mut arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let flag = arguments.iter().position(|it| *it == *format!("--{WATCH}"));
    arguments.remove(flag.expect("the option has been given"));
    loop {
        let seen = stamps(options);
        let ran = Command::new(&refc).args(&arguments).status().doing("start", &refc)?;
        report::to_stderr(&format!("refc: {}; watching for changes\n", if ran.success() { "done" } else { "failed" }))?;
        while stamps(options) == seen {
            std::thread::sleep(INTERVAL);
        }
    }
}

/// Each source and class path entry, with its date and size.
fn stamps(options: &Compilation) -> Vec<(PathBuf, Option<(SystemTime, u64)>)> {
    let stamp = |path: &Path| path.metadata().and_then(|it| Ok((it.modified()?, it.len()))).ok();
    let inputs = sources::discover(&options.paths).unwrap_or_default().into_iter().chain(options.class_path.clone());
    inputs.map(|path| (path.clone(), stamp(&path))).collect()
}
