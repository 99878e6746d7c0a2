//! The grammar's own combinators: rules, tokens, lists and choice by look-ahead.

use chumsky::error::EmptyErr;
use chumsky::extension::v1::{Ext, ExtParser};
use chumsky::extra::Full;
use chumsky::input::{InputRef, MapExtra};
use chumsky::prelude::*;

use super::ahead::Ahead;
pub use super::enclosures::*;
use super::input::{Failure, State, Tokens};
use crate::ast::Ident;
use crate::desugar::build::push_snugly;
use crate::token::{Kind, Token};
use crate::{Code, Span};

/// chumsky's errors are empty: `State::failure` records what was expected.
pub type Extra = Full<EmptyErr, State, ()>;
pub type Reader<'parse> = InputRef<'static, 'parse, Tokens, Extra>;
/// What an action knows: the span of its rule, and the state.
pub type Action<'a> = MapExtra<'static, 'a, Tokens, Extra>;
pub type Parsed<T> = Result<T, EmptyErr>;

/// A parser whose type is erased behind a function pointer. That keeps build time down as boxing does, lets rules
/// refer to each other by name, and leaves nothing to construct before the first parse.
pub type Rule<T> = Ext<Erased<T>>;

pub struct Erased<T>(pub fn(&mut Reader<'_>) -> Parsed<T>);

impl<T> Clone for Erased<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Erased<T> {}

impl<T> ExtParser<'static, Tokens, T, Extra> for Erased<T> {
    fn parse(&self, reader: &mut Reader<'_>) -> Parsed<T> {
        (self.0)(reader)
    }
}

/// A rule written as a function of the input.
pub fn steps<T>(parse: fn(&mut Reader<'_>) -> Parsed<T>) -> Rule<T> {
    Ext(Erased(parse))
}

/// Makes a `Rule` of a parser.
macro_rules! rule {
    ($parser:expr) => {
        $crate::grammar::rule::steps(|reader| reader.parse($parser))
    };
}
pub(super) use rule;

pub trait ReaderExt {
    fn position(&self) -> usize;
    fn ahead(&mut self) -> Ahead<'_>;
    fn run<T>(&mut self, rule: Rule<T>) -> Parsed<T>;
    /// Takes the next token if the kind that the grammar sees is `wanted`.
    fn take(&mut self, wanted: impl Fn(Kind) -> bool, expected: &'static str) -> Parsed<Token>;
    fn fail<T>(&mut self, expected: &'static str) -> Parsed<T>;
    /// Reports the next token and gives up on the statement.
    fn refuse(&mut self, code: Code, message: &str) -> EmptyErr;
}

impl ReaderExt for Reader<'_> {
    fn position(&self) -> usize {
        *self.cursor().inner()
    }

    fn ahead(&mut self) -> Ahead<'_> {
        let position = self.position();
        Ahead { layout: &self.state().layout, position }
    }

    fn run<T>(&mut self, rule: Rule<T>) -> Parsed<T> {
        (rule.0.0)(self)
    }

    #[inline]
    fn take(&mut self, wanted: impl Fn(Kind) -> bool, expected: &'static str) -> Parsed<Token> {
        let kind = self.ahead().kind();
        if self.state().stuck || !wanted(kind) {
            return Err(note_failure(self, kind, Some(expected)));
        }
        if !kind.is_line_end() && self.ahead().is_line_start() {
            self.skip();
        }
        let position = self.position();
        self.skip();
        let state = self.state();
        state.consumed = position + 1;
        Ok(Token { kind, ..*state.layout.token(position) })
    }

    #[inline]
    fn fail<T>(&mut self, expected: &'static str) -> Parsed<T> {
        let kind = self.ahead().kind();
        Err(note_failure(self, kind, Some(expected)))
    }

    fn refuse(&mut self, code: Code, message: &str) -> EmptyErr {
        let found = *self.ahead().token();
        self.state().context.error(code, found.span, message);
        let error = note_failure(self, found.kind, None);
        self.state().stuck = true;
        error
    }
}

#[inline]
fn note_failure(reader: &mut Reader<'_>, found: Kind, expected: Option<&'static str>) -> EmptyErr {
    let position = reader.position();
    let state = reader.state();
    if !state.stuck {
        state.failure = Some(Failure { expected, position, found, diagnostics: state.context.diagnostics.len() });
    }
    EmptyErr::default()
}

/// A part of a rule. Its type is not erased, so it costs no call.
pub trait Part<T>: Parser<'static, Tokens, T, Extra> {}

impl<T, P: Parser<'static, Tokens, T, Extra>> Part<T> for P {}

#[inline]
pub fn token(kind: Kind) -> impl Part<Token> + Copy {
    custom(move |reader: &mut Reader<'_>| match reader.ahead().kind() {
        found if found == kind => take_next(reader),
        found => Err(note_failure(reader, found, Some(kind.description()))),
    })
}

/// A soft keyword, or a symbol that is otherwise an ordinary name.
pub fn word(text: &'static str) -> impl Part<Token> + Copy {
    custom(move |reader: &mut Reader<'_>| if reader.ahead().is(text) { take_next(reader) } else { reader.fail(text) })
}

pub fn token_of(wanted: impl Fn(Kind) -> bool + Copy, expected: &'static str) -> impl Part<Token> + Copy {
    custom(move |reader: &mut Reader<'_>| reader.take(wanted, expected))
}

/// The token that look-ahead has already recognised.
pub fn next_token() -> Rule<Token> {
    steps(take_next)
}

fn take_next(reader: &mut Reader<'_>) -> Parsed<Token> {
    reader.take(|kind| !matches!(kind, Kind::Eof | Kind::Outdent), "more text")
}

pub fn ident() -> Rule<Ident> {
    steps(|reader| reader.take(Kind::is_name, "a name").map(Token::ident))
}

pub fn optional_newline() -> Rule<()> {
    rule!(token(Kind::Newline).or_not().ignored())
}

/// Matches, taking nothing, where `condition` holds. It guards an optional part or an alternative.
pub fn sees(condition: impl Fn(Ahead<'_>) -> bool + Copy) -> impl Part<()> + Copy {
    custom(
        move |reader: &mut Reader<'_>| {
            if !reader.state().stuck && condition(reader.ahead()) { Ok(()) } else { Err(EmptyErr::default()) }
        },
    )
}

/// A rule that looks ahead to choose among rules.
macro_rules! branch {
    ($choose:expr) => {
        $crate::grammar::rule::steps(|reader| $crate::grammar::rule::run_chosen(reader, $choose))
    };
}
pub(super) use branch;

#[inline]
pub fn run_chosen<T>(reader: &mut Reader<'_>, choose: impl FnOnce(Ahead<'_>) -> Rule<T>) -> Parsed<T> {
    if reader.state().stuck {
        return Err(EmptyErr::default());
    }
    let rule = choose(reader.ahead());
    reader.run(rule)
}

/// A rule that fails, saying what should have been there.
macro_rules! expected {
    ($what:literal) => {
        $crate::grammar::rule::steps(|reader| $crate::grammar::rule::ReaderExt::fail(reader, $what))
    };
}
pub(super) use expected;

/// A rule that reports the next token in its own words.
macro_rules! refuse {
    ($code:ident, $message:expr) => {
        $crate::grammar::rule::steps(|reader| {
            Err($crate::grammar::rule::ReaderExt::refuse(reader, $crate::Code::$code, $message))
        })
    };
}
pub(super) use refuse;

/// A rule for syntax that refc does not implement.
macro_rules! unsupported {
    ($what:literal) => {
        $crate::grammar::rule::refuse!(Unsupported, concat!("refc does not support ", $what))
    };
}
pub(super) use unsupported;

/// Any number of `element`s.
pub fn many<T>(element: impl Part<T>) -> impl Part<Vec<T>> {
    empty().map(|()| Vec::new()).foldl(element.repeated(), appended)
}

/// `first`, and any number of `more`.
pub fn list<T>(first: impl Part<T>, more: impl Part<T>) -> impl Part<Vec<T>> {
    first.map(|first| vec![first]).foldl(more.repeated(), appended)
}

fn appended<T>(mut elements: Vec<T>, last: T) -> Vec<T> {
    push_snugly(&mut elements, last);
    elements
}

/// One or more, with commas between.
pub fn commas<T>(rule: Rule<T>) -> impl Part<Vec<T>> {
    custom(move |reader: &mut Reader<'_>| {
        let mut elements = vec![reader.run(rule)?];
        while reader.ahead().kind() == Kind::Comma {
            take_next(reader)?;
            push_snugly(&mut elements, reader.run(rule)?);
        }
        Ok(elements)
    })
}

/// Like `commas`, but there may be none before a `)`.
pub fn commas_or_none<T>(rule: Rule<T>) -> impl Part<Vec<T>> {
    custom(move |reader: &mut Reader<'_>| match reader.ahead().kind() {
        Kind::CloseParen => Ok(Vec::new()),
        _ => reader.parse(commas(rule)),
    })
}

/// Reports a mistake after which parsing can go on.
pub fn report(action: &mut Action<'_>, code: Code, span: Span, message: impl Into<String>) {
    action.state().context.error(code, span, message);
}
