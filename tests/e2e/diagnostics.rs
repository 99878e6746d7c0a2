//! Programs with their errors and warnings marked, and a snapshot of the messages.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::support::{self, Ran, Verdict, assert_all_pass, in_parallel, refc, run};

#[test]
fn diagnostics_are_where_marked() {
    let cases = support::cases("tests/diagnostics", "scala");
    let verdicts = in_parallel(&cases, |file| check_marks(file).map(|messages| check_snapshot(file, &messages)));
    assert_all_pass(cases.iter().map(|it| support::name_of(it)).zip(verdicts));
}

/// Builds a file, compares its diagnostics with its marks, and gives the messages as people see them.
pub fn check_marks(file: &Path) -> Result<String, String> {
    let source = fs::read_to_string(file).unwrap();
    let out = tempfile::tempdir().unwrap();
    let build = |format| {
        let mut command = refc();
        command.current_dir(file.parent().unwrap()).arg("build").arg(file.file_name().unwrap());
        run(command.args(support::options(&source)).args(["--message-format", format, "-o"]).arg(out.path()))
    };
    let ran = build("json");
    let messages = if ran.stdout.is_empty() { ran.stderr.clone() } else { build("human").stderr };
    compare(&source, &ran).map_err(|fault| format!("{fault}\n{messages}"))?;
    Ok(messages)
}

fn compare(source: &str, ran: &Ran) -> Verdict {
    let diagnostics = ran.json();
    for (severity, mark) in [("error", "// error"), ("warning", "// warn")] {
        let found = diagnostics.iter().filter(|it| it["severity"] == severity);
        let found: BTreeSet<_> = found.map(|it| it["line"].as_u64().unwrap_or_default()).collect();
        let marked: BTreeSet<_> =
            (1..).zip(source.lines()).filter(|(_, line)| line.contains(mark)).map(|it| it.0).collect();
        if found != marked {
            let (missing, unexpected) = (&marked - &found, &found - &marked);
            return Err(format!("no {severity} on the lines {missing:?}; an unexpected one on {unexpected:?}"));
        }
    }
    let expected = i32::from(source.contains("// error"));
    if ran.status == Some(expected) { Ok(()) } else { Err(format!("refc ends with {:?}", ran.status)) }
}

fn check_snapshot(file: &Path, messages: &str) {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(file.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let name = file.file_stem().unwrap().to_str().unwrap();
    settings.bind(|| insta::assert_snapshot!(name, messages));
}
