//! Commands, their options and their exit statuses.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;

use serde_json::json;

use super::{HELLO, WRONG};
use crate::support::{Project, refc};

const TWO_MAINS: &str = "package p\n@main def one(): Unit = println(1)\n@main def two(): Unit = println(2)\n";
const UNPROVED: &str = "def f(x: Int): {r: Int with r > 0} = x\n@main def m(): Unit = println(f(0))\n";

#[test]
fn build_prints_the_command_that_starts_the_program() {
    let project = Project::with("src/Hello.scala", HELLO);
    project.refc("build").exits(0).prints("java -cp out Main\n");
    project.java("-cp out Main").exits(0).prints("hello\n");
    project.java("-cp out hello").exits(0).prints("hello\n");
}

#[test]
fn a_class_called_main_is_not_replaced() {
    let project = Project::with("A.scala", format!("class Main\n{HELLO}"));
    project.refc("build").exits(0).prints("java -cp out hello\n");
}

#[test]
fn check_writes_nothing() {
    let project = Project::with("Hello.scala", HELLO);
    project.refc("check").exits(0).prints("");
    assert_eq!(project.snapshot(".").len(), 1);
}

#[test]
fn wrong_usage_exits_with_2() {
    let project = Project::new();
    project.refc("biuld").exits(2).says("build");
    project.refc("check --unproved maybe").exits(2).says("runtime-check");
    project.refc("check").exits(2).says("there is no .scala file in .");
    project.refc("check Absent.scala").exits(2).says("cannot read Absent.scala");
}

#[test]
fn arguments_and_status_pass_through() {
    let source =
        "object A:\n  def main(args: Array[String]): Unit =\n    println(args(0) + args(1))\n    System.exit(7)\n";
    let project = Project::with("A.scala", source);
    for command in ["run", "interpret"] {
        project.refc(&format!("{command} A.scala -- a --b")).exits(7).prints("a--b\n");
    }
}

#[test]
fn main_chooses_among_entry_points() {
    let project = Project::with("A.scala", TWO_MAINS);
    project.refc("interpret").exits(2).says("p.one, p.two");
    project.refc("interpret --main three").exits(2).says("`three` is not an entry point");
    project.refc("interpret --main two").exits(0).prints("2\n");
    project.refc("run --main p.one").exits(0).prints("1\n");
    project.refc("build").exits(0).prints("java -cp out p.one\njava -cp out p.two\n");
    Project::with("A.scala", "class A").refc("run").exits(2).says("no entry point");
}

#[test]
fn json_gives_the_place_and_the_category() {
    let ran = Project::with("W.scala", WRONG).refc("build --message-format json").exits(1);
    let [error] = &ran.json()[..] else { panic!("one error: {ran:?}") };
    let fields =
        ["severity", "code", "category", "file", "line", "column", "end_line", "end_column"].map(|it| &error[it]);
    assert_eq!(json!(fields), json!(["error", "E0301", "type", "W.scala", 2, 16, 2, 22]));
    Project::with("H.scala", HELLO).refc("build --message-format json").exits(0).prints("");
}

#[test]
fn short_messages_take_one_line() {
    let ran = Project::with("W.scala", WRONG).refc("check --message-format short").exits(1);
    assert!(ran.stderr.starts_with("W.scala:2:16: error[E0301]: ") && ran.stderr.lines().count() == 1, "{ran:?}");
}

#[test]
fn color_is_for_terminals_unless_asked_for() {
    let project = Project::with("W.scala", WRONG);
    assert!(!project.refc("check").stderr.contains('\x1b'));
    project.refc("check --color always").says("\x1b[31m");
}

#[test]
fn stop_after_parse_finds_syntax_errors_only() {
    Project::with("W.scala", WRONG).refc("build --stop-after parse").exits(0).prints("");
    Project::with("W.scala", "class (").refc("check --stop-after parse").exits(1);
}

#[test]
fn unproved_chooses_what_becomes_of_an_obligation() {
    let project = Project::with("A.scala", UNPROVED);
    project.refc("check").exits(1).says("error[E0401]");
    project.refc("check --unproved warn").exits(0).says("warning[E0401]");
    project.refc("interpret --unproved silent").exits(0).prints("0\n");
    project.refc("run --unproved runtime-check").exits(1).says("IllegalArgumentException");
}

#[test]
fn fuel_bounds_the_depth_of_calls() {
    let source =
        "def depth(n: Int): Int = if n == 0 then 0 else 1 + depth(n - 1)\n@main def m(): Unit = println(depth(500))";
    let project = Project::with("A.scala", source);
    project.refc("interpret --fuel 100").exits(2).says("out of fuel");
    project.refc("interpret --fuel 1000").exits(0).prints("500\n");
}

#[test]
fn audit_lists_what_is_not_proved() {
    let source =
        "type Pos = {n: Int with n > 0}\nval a: Pos = 1\ndef b(n: Int): Pos = n.runtimeChecked\ndef c: Pos = ???\n";
    let project = Project::with("A.scala", source);
    project.refc("audit").exits(0).prints(
        "Escape hatches:\n  A.scala:4:14: ???\nRun-time checks:\n  A.scala:3:22: checked at run time `Pos`\n\
         1 obligation proved, 1 run-time check, 1 escape hatch\n",
    );
    let objects = project.refc("audit --message-format json").exits(0).json();
    let fields: Vec<_> = objects.iter().map(|it| [&it["kind"], &it["line"]]).collect();
    assert_eq!(json!(fields), json!([["runtime-check", 3], ["not-implemented", 4], ["summary", null]]));
}

#[test]
fn audit_lists_an_unchecked_variance() {
    let source = "import scala.annotation.unchecked.uncheckedVariance\nclass Box[+A](var item: A @uncheckedVariance)\n";
    let listed = Project::with("A.scala", source).refc("audit").exits(0).stdout;
    assert!(listed.starts_with("Escape hatches:\n  A.scala:2:25: @uncheckedVariance on `A`\n"), "{listed}");
}

#[test]
fn every_code_is_explained() {
    let project = Project::new();
    let listed = project.refc("explain").exits(0).stdout;
    let codes: Vec<_> = refc_ir::Code::ALL.iter().map(ToString::to_string).collect();
    assert_eq!(listed.lines().map(|it| &it[..5]).collect::<Vec<_>>(), codes);
    let section = project.refc("explain e401").exits(0).stdout;
    assert!(
        section.starts_with("E0401: ") && section.contains("\n    def abs") && !section.contains("E0402"),
        "{section}"
    );
    project.refc("explain E9999").exits(2).says("not an error code");
}

#[test]
fn completions_know_the_options() {
    assert!(Project::new().refc("completions bash").exits(0).stdout.contains("--message-format"));
}

#[test]
fn watch_checks_again_after_a_change() {
    let project = Project::with("A.scala", WRONG);
    let mut watcher = project.command(refc(), "check --watch").stderr(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(watcher.stderr.take().unwrap()).lines().map_while(Result::ok);
    let (send, rounds) = mpsc::channel();
    std::thread::spawn(move || lines.filter(|it| it.starts_with("refc:")).try_for_each(|it| send.send(it)));
    let next_round = || rounds.recv_timeout(Duration::from_secs(120)).unwrap_or_default();
    let first = next_round();
    project.write("A.scala", HELLO);
    let second = next_round();
    watcher.kill().and_then(|()| watcher.wait()).unwrap();
    assert_eq!([first, second], ["refc: failed; watching for changes", "refc: done; watching for changes"]);
}

#[test]
fn a_closed_pipe_is_named() {
    let project = Project::with("W.scala", WRONG);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let ran = project.command(refc(), "check --message-format json").stdout(writer).output().unwrap();
    assert_eq!(ran.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&ran.stderr).contains("cannot write to standard output"));
}
