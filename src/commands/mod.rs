//! What each command does with a checked program.

mod build;
mod interpret;
mod run;

use refc_ir::{EntryPoint, Unit};

use crate::cli::{Command, Launch};
use crate::failure::{Failure, Result};
use crate::session;
use crate::status::Status;

pub fn execute(command: &Command) -> Result<Status> {
    match command {
        Command::Check(options) => session::compile(options, |_| Ok(Status::Success)),
        Command::Build(options, destination) => session::compile(options, |it| build::build(it, destination)),
        Command::Run(options, launch) => session::compile(options, |it| run::run(it, launch)),
        Command::Interpret(options, launch, interpreter) => {
            session::compile(options, |it| interpret::interpret(it, launch, interpreter))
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
