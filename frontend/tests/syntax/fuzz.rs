//! Mutants of the samples get a tree and diagnostics within their text, never a panic.
//!
//! `FUZZ_SECONDS=n` mutates for that long, from the seed `SEED`; the default is a short run that is always the same.
#![allow(clippy::disallowed_methods, clippy::disallowed_macros)]

use std::time::{Duration, Instant};

use crate::{CORNERS, MISTAKES, SAMPLES, parse};

const ROUNDS: usize = 3_000;

/// Text that opens, closes or breaks a construct.
const SPLINTERS: &[&str] = &[
    "\n", "\n  ", "\n      ", "\r", "\t", "\0", "é", "😀", "\"", "\"\"\"", "s\"", "${", "$", "'", "`", "\\", "\\u",
    "/*", "*/", "//", "(", ")", "[", "]", "{", "}", ",", ";", ":", ":\n", ".", "_", "*", "@", "#", "=", "=>", "<-",
    "0x", "1e", "\nend ",
];

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// Up to `length` consecutive elements.
    fn stretch<'a, T>(&mut self, items: &'a [T], length: usize) -> &'a [T] {
        let rest = &items[self.below(items.len())..];
        &rest[..rest.len().min(1 + self.below(length))]
    }
}

/// A few top-level statements, with some of their words dropped, swapped, or joined by others.
fn mutant(random: &mut Random, statements: &[&str], words: &[&str]) -> String {
    let original = random.stretch(statements, 4).concat();
    let mut pieces = split(&original);
    for _ in 0..=random.below(5) {
        let (at, other) = (random.below(pieces.len()), random.below(pieces.len()));
        match random.below(5) {
            0 => pieces[at] = "",
            1 => pieces.swap(at, other),
            2 => pieces.insert(at, SPLINTERS[random.below(SPLINTERS.len())]),
            3 => pieces[at] = words[random.below(words.len())],
            _ => drop(pieces.splice(at..at, random.stretch(words, 12).iter().copied())),
        }
    }
    pieces.concat()
}

/// Runs of letters, runs of spaces, and single other characters.
fn split(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let belongs = |next: char| (first.is_alphanumeric() && next.is_alphanumeric()) || (first == ' ' && next == ' ');
        let (piece, after) =
            rest.split_at(rest.find(|next| !belongs(next)).unwrap_or(rest.len()).max(first.len_utf8()));
        pieces.push(piece);
        rest = after;
    }
    pieces
}

fn top_level_statements(text: &str) -> Vec<&str> {
    let breaks = text.match_indices('\n').map(|(at, _)| at + 1).filter(|&at| !text[at..].starts_with([' ', '}', ')']));
    let bounds: Vec<_> = [0].into_iter().chain(breaks).collect();
    bounds.windows(2).map(|pair| &text[pair[0]..pair[1]]).filter(|statement| *statement != "---\n").collect()
}

#[test]
fn mutants_get_diagnostics_inside_their_text() {
    let number = |name| std::env::var(name).ok().and_then(|value| value.parse().ok());
    let deadline = Instant::now() + Duration::from_secs(number("FUZZ_SECONDS").unwrap_or(0));
    let mut random = Random(number("SEED").unwrap_or(1));
    let corpus = SAMPLES.map(|(_, text)| text).concat() + MISTAKES + CORNERS;
    let (statements, words) = (top_level_statements(&corpus), split(&corpus));
    let (mut rounds, mut refused) = (0, 0);
    while rounds < ROUNDS || Instant::now() < deadline {
        let text = mutant(&mut random, &statements, &words);
        let (_, diagnostics) = std::panic::catch_unwind(|| parse(&text)).unwrap_or_else(|_| panic!("on {text:?}"));
        for span in diagnostics.iter().flat_map(|it| it.labels.iter().map(|label| label.span).chain([it.span])) {
            assert!(text.get(span.start as usize..span.end as usize).is_some(), "on {text:?}");
        }
        (rounds, refused) = (rounds + 1, refused + usize::from(!diagnostics.is_empty()));
    }
    println!("{refused} of {rounds} mutants were refused");
    assert!(0 < refused && refused < rounds, "some mutants are refused and some are still Scala");
}
