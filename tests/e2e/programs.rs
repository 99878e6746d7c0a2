//! Programs with their output: the JVM and the interpreter must both print it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{self, Ran, Verdict, assert_all_pass, in_parallel, jvm, refc, run};

pub struct Case {
    pub name: String,
    /// A file or a folder.
    pub source: PathBuf,
    pub expected: String,
}

#[test]
fn programs_print_their_output() {
    check_all(&cases_in("tests/programs"));
}

#[test]
fn examples_print_their_output() {
    check_all(&cases_in("examples"));
}

#[test]
fn the_library_passes_the_verifier() {
    jvm::verify(&["java-classes", "scala-classes"].map(|it| Path::new(env!("OUT_DIR")).join(it))).exits(0);
}

fn cases_in(folder: &str) -> Vec<Case> {
    let case = |output: PathBuf| {
        let source = Some(output.with_extension("")).filter(|it| it.is_dir()).unwrap_or(output.with_extension("scala"));
        Case { name: support::name_of(&source), source, expected: fs::read_to_string(output).unwrap() }
    };
    support::cases(folder, "out").into_iter().map(case).collect()
}

pub fn check_all(cases: &[Case]) {
    let work = tempfile::tempdir().unwrap();
    let jobs: Vec<_> =
        cases.iter().enumerate().map(|(index, case)| (case, work.path().join(index.to_string()))).collect();
    let built =
        in_parallel(&jobs, |(case, out)| succeeded("refc build", &run(case.command("build").arg("-o").arg(out))));
    let mut verdicts: Vec<_> = cases.iter().map(|it| it.name.clone()).zip(built.clone()).collect();
    let (cases, folders): (Vec<_>, Vec<_>) =
        jobs.into_iter().zip(built).filter(|it| it.1.is_ok()).map(|it| it.0).unzip();
    let interpreted = in_parallel(&cases, |case| case.interpret());
    for ((case, on_jvm), interpreted) in cases.iter().zip(jvm::run_all(&folders)).zip(interpreted) {
        verdicts.extend([case.judge("the JVM", &on_jvm), interpreted].map(|it| (case.name.clone(), it)));
    }
    assert_all_pass(verdicts);
}

fn succeeded(who: &str, ran: &Ran) -> Verdict {
    match ran.status {
        Some(0) => Ok(()),
        status => {
            Err(format!("{who} ends with {status:?}\n{}", ran.stderr.lines().take(30).collect::<Vec<_>>().join("\n")))
        }
    }
}

impl Case {
    fn text(&self) -> String {
        let files = if self.source.is_dir() { support::files_below(&self.source) } else { vec![self.source.clone()] };
        files.iter().map(|file| fs::read_to_string(file).unwrap()).collect()
    }

    fn command(&self, name: &str) -> std::process::Command {
        let mut command = refc();
        command.current_dir(self.source.parent().unwrap()).arg(name).arg(self.source.file_name().unwrap());
        command.args(support::options(&self.text()));
        command
    }

    fn interpret(&self) -> Verdict {
        match support::directive(&self.text(), "jvm only") {
            Some(_) => Ok(()),
            None => self.judge("the interpreter", &run(self.command("interpret").arg("--monitor"))),
        }
    }

    fn judge(&self, who: &str, ran: &Ran) -> Verdict {
        succeeded(who, ran)?;
        let (printed, expected): (Vec<_>, Vec<_>) = (ran.stdout.lines().collect(), self.expected.lines().collect());
        match (0..printed.len().max(expected.len())).find(|&at| printed.get(at) != expected.get(at)) {
            Some(at) => {
                Err(format!("{who} prints {:?} on line {}, not {:?}", printed.get(at), at + 1, expected.get(at)))
            }
            None => Ok(()),
        }
    }
}
