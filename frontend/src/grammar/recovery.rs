//! Reporting a statement that departs from the grammar, and finding the next one.

use super::ahead::Ahead;
use super::input::{Failure, State};
use super::rule::{Reader, ReaderExt};
use crate::layout::Layout;
use crate::token::{Kind, Token};
use crate::{Code, Diagnostic};

/// After how many diagnostics the parser gives up on a file.
const MAX_MISTAKES: usize = 500;

pub const PUBLIC_ADVICE: &str = "there is no `public`: a definition is public unless it says otherwise";

/// Reports the failure of the statement whose first token is at `start`, and skips the rest of it.
pub fn recover(reader: &mut Reader<'_>, start: usize) {
    let state = reader.state();
    let mut end = statement_end(&state.layout, start, state.consumed);
    if let Some(failure) = state.failure.take() {
        state.context.diagnostics.truncate(failure.diagnostics);
        let diagnostic = explain(state, &failure, start);
        state.context.diagnostics.extend(diagnostic);
    }
    // Where brackets do not match, no later statement can be found with any confidence.
    if !state.layout.unmatched.is_empty() {
        state.trusted_diagnostics = state.trusted_diagnostics.min(state.context.diagnostics.len());
    }
    if state.context.diagnostics.len() >= MAX_MISTAKES {
        let message = format!("this file has {MAX_MISTAKES} syntax errors; the rest is not read");
        state.context.error(Code::LimitExceeded, state.layout.token(end).span, message);
        state.trusted_diagnostics = state.trusted_diagnostics.min(state.context.diagnostics.len());
        end = usize::MAX;
    }
    end = end.max(reader.position());
    while reader.position() < end && reader.next().is_some() {}
    let position = reader.position();
    let state = reader.state();
    (state.consumed, state.stuck) = (position, false);
    state.layout.close_at(position);
}

/// The position of the first line, `;` or enclosing bracket at or after `failed_at` that ends the statement.
fn statement_end(layout: &Layout, start: usize, failed_at: usize) -> usize {
    let indent = layout.indent_before(start);
    let mut on_first_line = true;
    let mut position = layout.after(start);
    loop {
        let token = layout.token(position);
        let next = layout.token(position + 1);
        let encloses = |closer: &Token| closer.partner().is_some_and(|opener| opener < start);
        let ends = match (token.kind, token.line()) {
            (Kind::Eof, _) => true,
            (Kind::Semicolon, _) => on_first_line && position >= failed_at,
            (_, Some(line)) => {
                on_first_line = false;
                let starts_statement =
                    next.kind.starts_statement() && next.kind != Kind::EndMarker && !line.leading_infix;
                encloses(next)
                    || position + 1 >= failed_at && (line.indent < indent || line.indent == indent && starts_statement)
            }
            _ => encloses(token),
        };
        if ends {
            return position;
        }
        position = layout.after(position);
    }
}

fn explain(state: &State, failure: &Failure, start: usize) -> Option<Diagnostic> {
    let (expected, layout) = (failure.expected?, &*state.layout);
    let Failure { position, found: kind, .. } = *failure;
    let found = &Token {
        kind,
        ..*if kind.is_line_end() { layout.token(position) } else { Ahead { layout, position }.token() }
    };
    if found.kind == Kind::Invalid {
        return None;
    }
    let error = |span, message| Diagnostic::error(Code::UnexpectedToken, span, message);
    let mut unmatched =
        layout.unmatched.iter().filter(|&&position| position >= start).map(|&position| layout.token(position));
    if found.kind.is_closer() && found.partner().is_none() && !expected.ends_with([')', ']', '}', '`']) {
        return Some(error(found.span, format!("this {} closes nothing", found.kind.description())));
    }
    let unclosed = unmatched.rfind(|bracket| bracket.kind.is_opener() && bracket.span.start < found.span.end);
    let next = layout.token(state.consumed);
    // What is missing at the end of a line is reported there, not at the next line's first token.
    let is_phrase = expected.starts_with("a ") || expected.starts_with("an ");
    let span = match layout.token(state.consumed + 1) {
        marker if next.line().is_some() && marker.kind == Kind::EndMarker => marker.span,
        _ if next.line().is_some() && is_phrase && state.consumed > start => next.span,
        _ => found.span,
    };
    let diagnostic = error(span, format!("expected {expected}, but found {}", describe(found)));
    Some(match (unclosed, advice(state, expected, found, start)) {
        (Some(opener), _) => {
            diagnostic.with_label(opener.span, format!("this {} is never closed", opener.kind.description()))
        }
        (None, Some(advice)) => diagnostic.with_help(advice),
        (None, None) => diagnostic,
    })
}

fn describe(token: &Token) -> String {
    if token.kind.is_name() || token.kind == Kind::Number {
        format!("`{}`", token.name())
    } else {
        token.kind.description().into()
    }
}

/// Advice for the mistakes that habits from other languages lead to.
fn advice(state: &State, expected: &str, found: &Token, start: usize) -> Option<&'static str> {
    let read = || (start..state.consumed).map(|position| state.layout.token(position));
    let previous = state.layout.token(state.consumed.saturating_sub(1));
    match (expected, found.kind) {
        ("an operand", _) if previous.is("++") || previous.is("--") => {
            Some("to change a number by one, write `+= 1` or `-= 1`")
        }
        ("an operand", _) if previous.kind == Kind::Word => Some("to call a method, put a `.` before its name"),
        ("a name", kind) if kind.spelling().is_some_and(|text| text.starts_with(char::is_alphabetic)) => {
            Some("a keyword can be a name in backquotes")
        }
        ("a pattern" | "`)`", Kind::Equals) if read().any(|it| it.kind == Kind::For) => {
            Some("a `for` runs over a collection or a range, as in `for i <- 0 until n do …`")
        }
        ("`=>`", _) if read().any(|it| it.is("->")) => Some("the arrow of a case is `=>`; `->` makes a pair"),
        ("a `type`, `val` or `def` declaration", _) => Some("if this is a method's body, put `=` before the `{`"),
        ("the end of the statement", _) if found.is(">") && read().any(|it| it.is("<")) => {
            Some("type arguments stand in square brackets, as in `List[Int]`")
        }
        ("the end of the statement", _) if previous.is("static") => {
            Some("what belongs to no instance stands in an `object`")
        }
        ("the end of the statement", _) if previous.is("public") => Some(PUBLIC_ADVICE),
        ("`then`", _) => Some("write `if condition then …` or `if (condition) …`"),
        ("`:` and the parameter's type", _) => Some("a parameter is written `name: Type`"),
        ("the end of the statement", Kind::Colon) if state.layout.token(state.consumed + 1).line().is_some() => {
            Some("the lines after a `:` must be indented")
        }
        _ => None,
    }
}
