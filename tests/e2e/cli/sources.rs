//! Files as people save them.

use super::{HELLO, WRONG};
use crate::support::{Project, refc, run};

const CLEAN: &str = "// Grüße\n@main def é(): Unit =\n  val größe = \"\"\"a\n𝄞\"\"\"\n  println(größe)\n";

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("clean", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("no final newline", text.trim_end().into()),
        ("shebang", text.replacen("// Grüße", "#!/usr/bin/env -S refc run", 1).into()),
    ]
}

#[test]
fn every_variant_runs_as_the_clean_file() {
    for (name, bytes) in variants(CLEAN).into_iter().chain([("tabs", CLEAN.replace("  ", "\t").into())]) {
        let file = format!("dossier privé/{name}.scala");
        let project = Project::with(&file, bytes);
        run(project.command(refc(), "interpret").arg(&file)).exits(0).prints("a\n𝄞\n");
    }
}

#[test]
fn every_variant_has_the_columns_of_the_clean_file() {
    for (_, bytes) in variants("// Grüße\nval größe = \"𝄞\" + absent\n") {
        Project::with("A.scala", bytes).refc("check --message-format short").exits(1).says("A.scala:2:19: error");
    }
}

#[test]
fn other_bytes_need_their_encoding() {
    let project = Project::with("A.scala", b"@main def m(): Unit =\r\n  println(\"caf\xE9\")\r\n");
    project.refc("check").exits(1).says("A.scala:2:15").says("--encoding");
    project.refc("interpret --encoding latin1").exits(0).prints("café\n");
    project.refc("check --encoding klingon").exits(2).says("no encoding has this name");
    project.write("A.scala", HELLO.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    project.refc("check").exits(1).says("--encoding utf-16le");
    project.refc("check --encoding utf-16le").exits(0);
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let project = Project::with("A\x1b[2J.scala", "val a: Int = \"\x1b[2J\u{9B}\u{202E}\x07\"\nval b = `\x1b[1m`\n");
    for format in ["human", "short"] {
        let ran = project.refc(&format!("check --message-format {format}")).exits(1);
        assert!(!ran.stderr.contains(['\x1b', '\u{9B}', '\u{202E}', '\x07']), "{ran:?}");
    }
}

#[test]
fn an_oversized_file_meets_a_limit() {
    Project::with("A.scala", " ".repeat(17 << 20)).refc("check").exits(1).says("E0601").says("larger than 16 MB");
}

#[test]
fn src_is_the_default_and_hidden_files_are_passed_over() {
    let project = Project::with("src/deep/Hello.scala", HELLO);
    project.write("Wrong.scala", WRONG);
    project.write("src/.cache/Wrong.scala", WRONG);
    project.refc("check").exits(0);
    project.refc("check src ./src/deep/Hello.scala").exits(0);
    project.refc("check .").exits(1);
}

#[test]
#[cfg(unix)]
fn links_neither_loop_nor_repeat_a_file() {
    let project = Project::with("src/Hello.scala", HELLO);
    std::os::unix::fs::symlink(project.path("src"), project.path("src/again")).unwrap();
    std::os::unix::fs::symlink(project.path("src/Hello.scala"), project.path("src/Link.scala")).unwrap();
    project.refc("check").exits(0);
}

#[test]
fn a_program_cannot_take_away_what_the_compiler_relies_on() {
    for (source, words) in [
        ("class scala", "`scala` is already the name of a package"),
        ("object java", "`java` is already the name of a package"),
        ("package scala\nobject collection", "`scala.collection` is already the name of a package"),
        ("package scala\nobject Nothing", "hides the library's class `scala.Nothing`"),
        ("package scala\nclass Any", "replaces the library's `scala.Any`, but lacks"),
        ("package scala.runtime\nobject ScalaRunTime", "but lacks its `wrapVarargs`"),
    ] {
        Project::with("A.scala", format!("{source}\ncase class A(n: Int)\n")).refc("build").exits(1).says(words);
    }
}
