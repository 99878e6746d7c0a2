//! A diagnostic for people: a heading, the source through ariadne, and the notes in a column.

use std::collections::hash_map::Entry;
use std::fmt;
use std::ops::Range;

use ariadne::{Color, Config, Fmt, Label, Report, ReportKind};
use refc_ir::{Diagnostic, FileId, Program, Span};
use rustc_hash::FxHashMap;

use super::{place, printable, severity};

/// A longer line is generated code, and an excerpt of it would fill the screen.
const MAX_LINE_BYTES: usize = 1000;

pub struct Renderer<'a> {
    program: Program<'a>,
    color: bool,
    texts: FxHashMap<FileId, ariadne::Source>,
}

impl ariadne::Cache<FileId> for Renderer<'_> {
    type Storage = String;

    fn fetch(&mut self, file: &FileId) -> Result<&ariadne::Source, impl fmt::Debug> {
        Ok::<_, ()>(match self.texts.entry(*file) {
            Entry::Occupied(text) => &*text.into_mut(),
            // The added space gives a place at the very end of the file something to point at.
            Entry::Vacant(slot) => slot.insert((printable(&self.program.source(*file).text) + " ").into()),
        })
    }

    fn display<'b>(&self, file: &'b FileId) -> Option<impl fmt::Display + 'b> {
        Some(printable(&self.program.source(*file).path))
    }
}

impl<'a> Renderer<'a> {
    pub fn new(program: Program<'a>, color: bool) -> Renderer<'a> {
        Renderer { program, color, texts: FxHashMap::default() }
    }

    pub fn render(&mut self, diagnostic: &Diagnostic) -> String {
        let color = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
        let heading = format!("{}[{}]", severity(diagnostic), diagnostic.code).fg(self.color.then_some(color));
        let excerpt = self.excerpt(diagnostic, color);
        let excerpt = excerpt.or_else(|| Some(format!("  at {}\n", place(self.program, diagnostic.span)?)));
        format!("{heading}: {}\n{}{}\n", printable(&diagnostic.message), excerpt.unwrap_or_default(), notes(diagnostic))
    }

    fn excerpt(&mut self, diagnostic: &Diagnostic, color: Color) -> Option<String> {
        let primary = self.characters(diagnostic.span)?;
        let config = Config::default().with_color(self.color).with_tab_width(2);
        let mut report = Report::build(ReportKind::Error, primary.clone()).with_config(config);
        if !diagnostic.labels.iter().any(|it| it.span == diagnostic.span) {
            report.add_label(Label::new(primary).with_color(color).with_message("here"));
        }
        for label in &diagnostic.labels {
            let color = if label.span == diagnostic.span { color } else { Color::Blue };
            let drawn = |place| Label::new(place).with_color(color).with_message(printable(&label.text));
            report.add_labels(self.characters(label.span).map(drawn));
        }
        let mut drawn = Vec::new();
        report.finish().write(&mut *self, &mut drawn).ok()?;
        let drawn = String::from_utf8_lossy(&drawn);
        Some(drawn.lines().skip(1).flat_map(|line| [line.trim_end(), "\n"]).collect())
    }

    /// The first line of `span`, counted in characters and at least one long; none if the line is not fit to show.
    fn characters(&self, span: Span) -> Option<(FileId, Range<usize>)> {
        let text = (!span.is_none()).then(|| &self.program.source(span.file).text)?;
        let (before, after) = text.split_at_checked(span.start as usize)?;
        let rest_of_line = after.split('\n').next().unwrap_or_default();
        if before.rsplit('\n').next().unwrap_or_default().len() + rest_of_line.len() > MAX_LINE_BYTES {
            return None;
        }
        let marked = rest_of_line.get(..span.end.saturating_sub(span.start) as usize).unwrap_or(rest_of_line);
        let start = before.chars().count();
        Some((span.file, start..start + marked.chars().count().max(1)))
    }
}

fn notes(diagnostic: &Diagnostic) -> String {
    let width = diagnostic.notes.iter().map(|it| it.heading.len() + 1).max().unwrap_or_default();
    let continuation = format!("\n  {:width$} ", "");
    let line = |note: &refc_frontend::Note| {
        format!("  {:width$} {}\n", format!("{}:", note.heading), printable(&note.text).replace('\n', &continuation))
    };
    diagnostic.notes.iter().map(line).collect()
}
