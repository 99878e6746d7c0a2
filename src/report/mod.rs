//! Prints diagnostics: for people on standard error, as JSON on standard output.

mod human;
mod json;
mod progress;

use std::io::Write;

pub use json::with_place;
pub use progress::Progress;
use refc_ir::{Diagnostic, Program, Span};

use crate::failure::{Failure, Result};

/// People get this many diagnostics and a count of the rest.
const MAX_SHOWN: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub format: Format,
    pub color: bool,
}

pub fn print(program: Program, diagnostics: &[Diagnostic], style: Style) -> Result<()> {
    match style.format {
        _ if diagnostics.is_empty() => Ok(()),
        Format::Json => to_stdout(&diagnostics.iter().map(|it| json::render(program, it)).collect::<String>()),
        Format::Short => to_stderr(&diagnostics.iter().map(|it| short(program, it)).collect::<String>()),
        Format::Human => {
            let mut renderer = human::Renderer::new(program, style.color);
            let shown: String = diagnostics.iter().take(MAX_SHOWN).map(|it| renderer.render(it)).collect();
            to_stderr(&(shown + &summary(diagnostics)))
        }
    }
}

pub fn to_stdout(text: &str) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
    written.map_err(|error| Failure::new(format!("cannot write to standard output: {error}")))
}

pub fn to_stderr(text: &str) -> Result<()> {
    let written = std::io::stderr().write_all(text.as_bytes());
    written.map_err(|error| Failure::new(format!("cannot write to standard error: {error}")))
}

/// `text` with a visible stand-in for each character that could drive a terminal, break a line or reorder one.
/// It has as many characters as `text`.
pub fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let shown = |character: char| match character {
        '\n' | '\t' => character,
        '\0'..='\x1F' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

/// `file:line:column`.
pub fn place(program: Program, span: Span) -> Option<String> {
    let source = (!span.is_none()).then(|| program.source(span.file))?;
    Some(printable(&format!("{}:{}:{}", source.path, source.line(span.start), source.column(span.start))))
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

fn short(program: Program, diagnostic: &Diagnostic) -> String {
    let place = place(program, diagnostic.span).map_or(String::new(), |it| it + ": ");
    let message = printable(&diagnostic.message).replace('\n', " ");
    format!("{place}{}[{}]: {message}\n", severity(diagnostic), diagnostic.code)
}

/// `1 error` or `2 errors`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn summary(diagnostics: &[Diagnostic]) -> String {
    let errors = diagnostics.iter().filter(|it| it.is_error()).count();
    let counts = [(errors, "error"), (diagnostics.len() - errors, "warning")];
    let counts: Vec<_> = counts.iter().filter(|it| it.0 > 0).map(|&(count, noun)| counted(count, noun)).collect();
    match diagnostics.len() > MAX_SHOWN {
        true => {
            format!("{}; the first {MAX_SHOWN} are shown, and `--message-format short` lists all\n", counts.join(", "))
        }
        false => counts.join(", ") + "\n",
    }
}
