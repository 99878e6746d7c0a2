//! Source text in; trees and diagnostics out.

mod dump;
mod fuzz;

use cranelift_entity::EntityRef;
use refc_frontend::ast::{SourceFile, Stat};
use refc_frontend::{Code, Diagnostic, FileId, MAX_NESTING};

macro_rules! samples {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("samples/", $name, ".txt")))),*] };
}

const SAMPLES: [(&str, &str); 5] = samples!("layout", "expressions", "types", "definitions", "rewrites");

/// Programs with one mistake each, between lines of `---`.
const MISTAKES: &str = include_str!("samples/mistakes.txt");

/// Unusual ways to write things, all of which scalac's parser accepts, between lines of `---`.
const CORNERS: &str = include_str!("samples/corners.txt");

fn parse(text: &str) -> (SourceFile, Vec<Diagnostic>) {
    refc_frontend::parse(FileId::new(0), text)
}

fn tree(text: &str) -> String {
    let (file, diagnostics) = parse(text);
    assert_eq!(messages(text, &diagnostics), "");
    dump::file(&file)
}

fn messages(text: &str, diagnostics: &[Diagnostic]) -> String {
    let mut shown = String::new();
    for diagnostic in diagnostics {
        let before = &text[..diagnostic.span.start as usize];
        let (line, column) =
            (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1);
        shown += &format!("{line}:{column} {} {}\n", diagnostic.code, diagnostic.message);
        shown.extend(diagnostic.labels.iter().map(|label| format!("  label: {}\n", label.text)));
        shown.extend(diagnostic.notes.iter().map(|note| format!("  {}: {}\n", note.heading, note.text)));
    }
    shown
}

/// The codes of the diagnostics for `text`, parsed with the stack that `parse` asks for.
fn codes(text: String) -> Vec<Code> {
    let thread = std::thread::Builder::new().stack_size(32 << 20);
    let parser = thread.spawn(move || parse(&text).1.iter().map(|diagnostic| diagnostic.code).collect());
    parser.unwrap().join().unwrap()
}

fn repacked(file: &SourceFile) -> SourceFile {
    refc_frontend::pack::unpack(FileId::new(0), refc_frontend::pack::pack(file).leak())
}

#[test]
fn packing_keeps_the_tree() {
    for text in SAMPLES.map(|(_, text)| text).into_iter().chain(CORNERS.split("---\n")) {
        let file = parse(text).0;
        assert_eq!(dump::file(&repacked(&file)), dump::file(&file));
    }
}

#[test]
fn a_packed_tree_shows_its_defaults_and_constructors() {
    let text =
        "class A { def this(x: Int = 1) = this() }; class B { def f = 1 }; def g(x: Int = 1) = x; def h(x: Int) = x";
    let count = |stat: &Stat| match stat {
        Stat::Class(class) => class.secondary_constructors().filter(|it| it.has_defaults()).count(),
        Stat::Def(def) => usize::from(def.has_defaults()),
        _ => unreachable!("the text has classes and methods"),
    };
    assert_eq!(repacked(&parse(text).0).stats.iter().map(count).collect::<Vec<_>>(), [1, 0, 1, 0]);
}

#[test]
fn corners_of_the_syntax_are_accepted() {
    for text in CORNERS.split("---\n") {
        assert_eq!(messages(text, &parse(text).1), "", "in {text}");
    }
}

#[test]
fn a_condition_goes_on_after_an_operator_that_ends_a_line() {
    assert_eq!(tree("val x = if (a) ||\n  (b)\nthen c"), "val x = ‹if ‹(a) || (b)› then c›");
    assert_eq!(tree("val x = while (a) *\n  b > 0 do c"), "val x = ‹while ‹‹(a) * b› > 0› do c›");
}

#[test]
fn a_carriage_return_alone_ends_a_comment() {
    assert_eq!(tree("val a = 1 // one\rval b = 2 /*\r*/ val c = 3"), "val a = 1\nval b = 2\nval c = 3");
}

#[test]
fn samples_give_their_trees() {
    for (name, text) in SAMPLES {
        insta::assert_snapshot!(name, tree(text));
    }
}

#[test]
fn each_mistake_gets_one_message() {
    let mut shown = String::new();
    let mut wrong = Vec::new();
    for text in MISTAKES.split("---\n") {
        let diagnostics = parse(text).1;
        wrong.extend((diagnostics.len() != 1).then(|| format!("{text}{}", messages(text, &diagnostics))));
        shown += &format!("{text}=> {}\n", messages(text, &diagnostics));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    insta::assert_snapshot!("mistakes", shown);
}

#[test]
fn statements_around_mistakes_are_kept() {
    let text = "object A:\n  val a = 1 +\n  def f(x) = 2\n  def g =\n    val b = if\n    val c = 3\n  val d = 4\n";
    let (file, diagnostics) = parse(text);
    insta::assert_snapshot!("recovery", messages(text, &diagnostics) + &dump::file(&file));
}

#[test]
fn line_ends_tabs_and_file_headers_change_nothing() {
    for (_, text) in SAMPLES {
        let expected = tree(text);
        assert_eq!(tree(&text.replace('\n', "\r\n")), expected);
        assert_eq!(tree(&text.replace("  ", "\t")), expected);
        assert_eq!(tree(&format!("\u{FEFF}#!/usr/bin/env refc\n{}", text.trim_end())), expected);
    }
}

#[test]
fn options_are_read_from_directives() {
    let options = parse("//> using options --safe, \"-a:b\"\n//> using scala 3\nval x = 1").0.options;
    assert_eq!(options.iter().map(|option| option.name.as_str()).collect::<Vec<_>>(), ["--safe", "-a:b"]);
}

#[test]
fn every_prefix_and_deletion_gets_diagnostics_inside_the_text() {
    for text in SAMPLES.map(|(_, text)| text).into_iter().chain(MISTAKES.split("---\n")) {
        for (at, character) in text.char_indices() {
            for damaged in [text[..at].to_owned(), format!("{}{}", &text[..at], &text[at + character.len_utf8()..])] {
                for diagnostic in parse(&damaged).1 {
                    assert!(
                        damaged.get(diagnostic.span.start as usize..diagnostic.span.end as usize).is_some(),
                        "{damaged}"
                    );
                }
            }
        }
    }
}

#[test]
fn deep_nesting_is_refused_once() {
    let nest = |head: &str, open: &str, inner: &str, close: &str, depth: usize| {
        codes(format!("{head}{}{inner}{}", open.repeat(depth), close.repeat(depth)))
    };
    let shapes = [
        ("val x = ", "(", "1", ")"),
        ("val x = ", "{ ", "1", " }"),
        ("val x = ", "f(a => ", "1", ")"),
        ("val x = ", "if a then b else ", "1", ""),
        ("val x = ", "s\"${", "1", "}\""),
        ("type T = ", "List[", "Int", "]"),
        ("type T = ", "A => ", "Int", ""),
        ("val x = y match { case ", "Some(", "_", ")"),
        ("", "object A { ", "", "}"),
    ];
    for (head, open, inner, close) in shapes {
        assert_eq!(nest(head, open, inner, close, 20_000), [Code::LimitExceeded], "{open}");
        assert!(!nest(head, open, inner, close, MAX_NESTING / 4).contains(&Code::LimitExceeded), "{open}");
    }
}

#[test]
fn long_chains_and_lists_are_read_up_to_the_limit() {
    assert_eq!(codes(format!("val x = 1{}", " + 1".repeat(10_000))), []);
    assert_eq!(codes(format!("val x = List(1{})", ", 1".repeat(50_000))), []);
    assert_eq!(codes(format!("val x = y match{}", "\n  case 1 => 2".repeat(20_000))), []);
    for link in [" + 1", " :: a", ".a", "(1)", " match { case _ => }"] {
        assert_eq!(codes(format!("val x = a{}", link.repeat(20_000))), [Code::LimitExceeded], "{link}");
    }
}

#[test]
fn rewrites_that_repeat_code_are_refused_before_they_explode() {
    let values = |depth| format!("val x = {}1{}", "{ val a, b = ".repeat(depth), " }".repeat(depth));
    let types = |depth| format!("type T = {}Int{}", "A with B[".repeat(depth), "]".repeat(depth));
    for nest in [values, types] {
        assert_eq!(codes(nest(5)), []);
        assert!(codes(nest(60)).contains(&Code::LimitExceeded));
    }
}

#[test]
fn a_file_of_mistakes_is_given_up() {
    let found = codes("val = 1; ".repeat(50_000));
    assert_eq!((found.len(), found.last()), (501, Some(&Code::LimitExceeded)));
}
