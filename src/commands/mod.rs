//! What each command does.

mod audit;
mod build;
mod explain;
mod interpret;
mod run;
mod watch;

use refc_ir::{EntryPoint, Unit};

use crate::cli::{self, Command, Launch};
use crate::failure::{Failure, Result};
use crate::status::Status;
use crate::{lsp, report, session};

pub fn execute(command: &Command) -> Result<Status> {
    match command {
        Command::Check(options) => session::compile(options, |_| Ok(Status::Success)),
        Command::Build(options, destination) => session::compile(options, |it| build::build(it, destination)),
        Command::Run(options, launch) => session::compile(options, |it| run::run(it, launch)),
        Command::Interpret(options, launch, interpreter) => {
            session::compile(options, |it| interpret::interpret(it, launch, interpreter))
        }
        Command::Audit(options) => session::compile(options, audit::audit),
        Command::Lsp(options) => lsp::serve(options),
        Command::Watch(options) => watch::watch(options),
        Command::Explain(code) => explain::explain(code.as_deref()),
        Command::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut cli::grammar(), "refc", &mut script);
            report::to_stdout(&String::from_utf8_lossy(&script)).map(|()| Status::Success)
        }
    }
}

fn entry_points(units: &[Unit]) -> Vec<&EntryPoint> {
    units.iter().flat_map(|unit| &unit.entry_points).collect()
}

/// The entry point that `--main` names, with or without its package, or else the only one.
fn chosen_entry_point<'a>(units: &'a [Unit], launch: &Launch) -> Result<&'a EntryPoint> {
    let all = entry_points(units);
    let mut candidates = all.clone();
    if let Some(main) = &launch.main {
        let is_exact = all.iter().any(|it| it.class_name == *main);
        candidates.retain(|it| it.class_name == *main || (!is_exact && it.class_name.rsplit('.').next() == Some(main)));
    }
    let names = all.iter().map(|it| it.class_name.as_str()).collect::<Vec<_>>().join(", ");
    match (&candidates[..], &launch.main) {
        (&[only], _) => Ok(only),
        _ if all.is_empty() => Err(Failure::new(
            "the program has no entry point\nwrite `@main def run(): Unit`, or an object with `def main(args: Array[String]): Unit`",
        )),
        ([], Some(main)) => Err(Failure::new(format!("`{main}` is not an entry point; the program has: {names}"))),
        _ => Err(Failure::new(format!("the program has several entry points; choose one with `--main`: {names}"))),
    }
}
