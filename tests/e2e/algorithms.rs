//! Textbook algorithms under `--safe`: each is proved with no run-time check, and not once it is off by one.

use std::fs;
use std::path::Path;

use crate::support::{self, Project, Verdict, assert_all_pass, in_parallel};

const MARK: &str = " // off by one: ";

#[test]
fn a_planted_off_by_one_is_reported_on_its_line() {
    let cases = support::cases("tests/programs/algorithms", "scala");
    let verdicts = in_parallel(&cases, |file| plant(file));
    assert_all_pass(cases.iter().map(|it| support::name_of(it)).zip(verdicts));
}

/// Makes the change that the comment "off by one: `right` as `wrong`" describes.
fn plant(file: &Path) -> Verdict {
    let source = fs::read_to_string(file).unwrap();
    assert!(!source.contains("runtimeChecked") && !source.contains("asInstanceOf"));
    let (index, line) = source.lines().enumerate().find(|it| it.1.contains(MARK)).ok_or("no line is marked")?;
    let (code, change) = line.split_once(MARK).unwrap();
    let change: Vec<_> = change.split('`').collect();
    let project = Project::with("Planted.scala", source.replace(line, &code.replacen(change[1], change[3], 1)));
    let diagnostics = project.refc("check --safe --message-format json Planted.scala").json();
    let lines: Vec<_> = diagnostics.iter().filter(|it| it["category"] == "refinement").map(|it| &it["line"]).collect();
    if lines.iter().any(|it| **it == index + 1) {
        Ok(())
    } else {
        Err(format!("the errors are on the lines {lines:?}"))
    }
}
