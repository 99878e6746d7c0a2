//! Damaged programs get diagnostics or valid classes, never a fault: our own test programs, mutated and cut short.
//!
//! `FUZZ_SECONDS=n` mutates for that long, from the seed `SEED`; the default is a short run that is always the same.

use std::ops::Range;
use std::time::{Duration, Instant};

use crate::support::dice::Dice;
use crate::support::{Project, Verdict, assert_all_pass, cases, in_parallel, jvm, name_of, options, setting};

const BATCH: u64 = 150;

/// A long run, which is made with a release build, takes more than this for a hang.
const SLOWEST: Duration = Duration::from_secs(10);

const WORDS: &[&str] = &[
    "Int",
    "Any",
    "Nothing",
    "Null",
    "Unit",
    "String",
    "Long",
    "Double",
    "Array[Int]",
    "List",
    "this",
    "null",
    "()",
    "_",
    "???",
    "Nil",
    "None",
    "0",
    "1L",
    "'c'",
    "\"s\"",
    "true",
    "this.type",
    "apply",
    "toString",
    "runtimeChecked",
];

const KEYWORDS: &[&[&str]] = &[
    &["val", "var", "def", "lazy val", "implicit val", "private val", "override def", "inline def"],
    &["class", "trait", "object", "case class", "abstract class", "final class"],
    &["<:", ">:"],
    &["=>", "?=>"],
];

const FIXED: &[&str] =
    &["if", "then", "else", "case", "match", "for", "do", "yield", "while", "extends", "with", "new", "import"];

/// The places of the words in `text`.
fn words(text: &str) -> Vec<Range<usize>> {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, character) in text.char_indices().filter(|&(_, it)| is_word(it)) {
        match found.last_mut().filter(|last| last.end == at) {
            Some(last) => last.end += character.len_utf8(),
            None => found.push(at..at + character.len_utf8()),
        }
    }
    found.retain(|it| !FIXED.contains(&&text[it.clone()]) && !KEYWORDS.concat().contains(&&text[it.clone()]));
    found
}

/// The places of the groups between `open` and `close` that stay on one line, with their brackets.
fn groups(text: &str, open: char, close: char) -> Vec<Range<usize>> {
    let (mut starts, mut found) = (Vec::new(), Vec::new());
    for (at, character) in text.char_indices() {
        match character {
            '\n' => starts.clear(),
            _ if character == open => starts.push(at),
            _ if character == close => found.extend(starts.pop().map(|start| start..at + 1)),
            _ => {}
        }
    }
    found
}

fn lines(text: &str) -> Vec<Range<usize>> {
    let starts = text.match_indices('\n').map(|(at, _)| at + 1).collect::<Vec<_>>();
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// Makes one change, of a kind that tends to leave the syntax whole.
fn mutate(text: &mut String, dice: &mut Dice) {
    let places = match dice.below(10) {
        0..=4 => words(text),
        5 | 6 => groups(text, '(', ')'),
        7 => groups(text, '[', ']'),
        8 => lines(text),
        _ => {
            let group = dice.pick(KEYWORDS);
            let old = dice.pick(group);
            let places: Vec<_> = text.match_indices(old).map(|(at, _)| at..at + old.len()).collect();
            return if !places.is_empty() {
                text.replace_range(dice.pick(&places), dice.pick(group))
            };
        }
    };
    if places.is_empty() {
        return;
    }
    let at = dice.below(places.len());
    let nearby = places[(at + dice.below(30)).saturating_sub(15).min(places.len() - 1)].clone();
    let is_word = text[places[at].clone()].starts_with(char::is_alphanumeric);
    let replacement = match dice.below(5) {
        0 if is_word => dice.pick(WORDS).to_owned(),
        0 => String::new(),
        _ => text[nearby].to_owned(),
    };
    text.replace_range(places[at].clone(), &replacement);
}

/// Builds the project's `Mutant.scala`, which may be refused but must not be a fault.
fn build(project: &Project, text: &str) -> Verdict {
    let started = Instant::now();
    let ran = project
        .refc(&format!("build Mutant.scala --message-format short {}", options(text).collect::<Vec<_>>().join(" ")));
    let is_unexplained = ran.stderr.contains("cannot be worked out");
    match ran.status {
        _ if setting("FUZZ_SECONDS").is_some() && started.elapsed() > SLOWEST => Err(format!("too slow:\n{text}")),
        Some(0..=2) if !is_unexplained => Ok(()),
        status => Err(format!("status {status:?}: {}\n{text}", ran.stderr)),
    }
}

#[test]
fn mutated_programs_are_refused_or_verify() {
    let paths =
        [cases("tests/programs", "scala"), cases("tests/diagnostics", "scala"), cases("examples", "scala")].concat();
    let sources: Vec<_> = paths.iter().map(|it| std::fs::read_to_string(it).unwrap()).collect();
    let deadline = Instant::now() + Duration::from_secs(setting("FUZZ_SECONDS").unwrap_or(0));
    let mut verdicts = Vec::new();
    for first in (setting("SEED").unwrap_or(0)..).step_by(BATCH as usize) {
        let mutant = |seed| {
            let mut dice = Dice(seed);
            let mut text = dice.pick(&sources);
            (0..=dice.below(2) * dice.below(8)).for_each(|_| mutate(&mut text, &mut dice));
            (seed, Project::with("Mutant.scala", &text), text)
        };
        let mutants: Vec<_> = (first..first + BATCH).map(mutant).collect();
        let built = in_parallel(&mutants, |(_, project, text)| build(project, text));
        verdicts.extend(mutants.iter().map(|(seed, ..)| format!("seed {seed}")).zip(built).filter(|it| it.1.is_err()));
        let accepted: Vec<_> = mutants.iter().filter(|it| it.1.has("out")).collect();
        if jvm::verify(&accepted.iter().map(|it| it.1.path("out")).collect::<Vec<_>>()).status != Some(0) {
            for (seed, project, text) in accepted {
                let ran = jvm::verify(&[project.path("out")]);
                verdicts.extend(
                    (ran.status != Some(0))
                        .then(|| (format!("seed {seed}"), Err(format!("{}{}\n{text}", ran.stdout, ran.stderr)))),
                );
            }
        }
        if Instant::now() >= deadline {
            println!("{} mutants", first + BATCH - setting("SEED").unwrap_or(0));
            break;
        }
    }
    assert_all_pass(verdicts);
}

/// What an editor sends while an example is being typed. A long run takes every prefix, a short one a sample.
#[test]
fn prefixes_of_the_examples_get_diagnostics() {
    let stride = if setting("FUZZ_SECONDS").is_some() { 1 } else { 67 };
    for path in cases("examples", "scala") {
        let text = std::fs::read_to_string(&path).unwrap();
        let prefixes: Vec<_> = text.char_indices().step_by(stride).map(|(at, _)| &text[..at]).collect();
        let verdicts = in_parallel(&prefixes, |prefix| build(&Project::with("Mutant.scala", prefix), prefix));
        assert_all_pass(verdicts.into_iter().map(|it| (name_of(&path), it)));
    }
}
