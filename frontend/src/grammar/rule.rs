//! The grammar's own combinators: tokens, choice by look-ahead, layout regions and the limits on depth.

use chumsky::error::EmptyErr;
use chumsky::extension::v1::{Ext, ExtParser};
use chumsky::extra::Full;
use chumsky::input::{InputRef, MapExtra};
use chumsky::prelude::*;

use super::input::{Ahead, Failure, State, Tokens};
use crate::ast::Ident;
use crate::layout::{Region, RegionKind};
use crate::token::{Kind, Token};
use crate::{Code, Diagnostic, MAX_NESTING, MAX_TREE_HEIGHT, Span};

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
    /// Takes the next token if it is `wanted`.
    fn take(&mut self, wanted: impl Fn(&Token) -> bool, expected: &'static str) -> Parsed<Token>;
    fn fail<T>(&mut self, expected: &'static str) -> Parsed<T>;
    /// Reports the next token and gives up on the statement.
    fn refuse<T>(&mut self, code: Code, message: &str) -> Parsed<T>;
    fn within<T>(&mut self, region: Region, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T>;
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

    fn take(&mut self, wanted: impl Fn(&Token) -> bool, expected: &'static str) -> Parsed<Token> {
        let position = self.position();
        let state = self.state();
        let (token, after) = state.layout.next(position);
        if state.stuck || !wanted(&token) {
            return Err(note_failure(state, (token.kind, after), Some(expected)));
        }
        state.consumed = after;
        self.skip();
        Ok(token)
    }

    fn fail<T>(&mut self, expected: &'static str) -> Parsed<T> {
        let position = self.position();
        let found = self.state().layout.next_kind(position);
        Err(note_failure(self.state(), found, Some(expected)))
    }

    fn refuse<T>(&mut self, code: Code, message: &str) -> Parsed<T> {
        let found = *self.ahead().token();
        let state = self.state();
        state.context.error(code, found.span, message);
        let error = note_failure(state, (found.kind, state.consumed + 1), None);
        state.stuck = true;
        Err(error)
    }

    fn within<T>(&mut self, region: Region, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = self.state().layout.region.replace(region);
        let parsed = parse(self);
        self.state().layout.region.set(outer);
        parsed
    }
}

fn note_failure(state: &mut State, found: (Kind, usize), expected: Option<&'static str>) -> EmptyErr {
    if !state.stuck {
        state.failure = Some(Failure { expected, found, diagnostics: state.context.diagnostics.len() });
    }
    EmptyErr::default()
}

#[derive(Clone, Copy)]
pub enum Expect {
    Kind(Kind),
    Word(&'static str),
    Class(fn(Kind) -> bool, &'static str),
}

impl ExtParser<'static, Tokens, Token, Extra> for Expect {
    fn parse(&self, reader: &mut Reader<'_>) -> Parsed<Token> {
        match *self {
            Expect::Kind(kind) => reader.take(|token| token.kind == kind, kind.description()),
            Expect::Word(text) => reader.take(|token| token.is(text), text),
            Expect::Class(wanted, expected) => reader.take(|token| wanted(token.kind), expected),
        }
    }
}

pub fn token(kind: Kind) -> Ext<Expect> {
    Ext(Expect::Kind(kind))
}

/// A soft keyword, or a symbol that is otherwise an ordinary name.
pub fn word(text: &'static str) -> Ext<Expect> {
    Ext(Expect::Word(text))
}

pub fn token_of(wanted: fn(Kind) -> bool, expected: &'static str) -> Ext<Expect> {
    Ext(Expect::Class(wanted, expected))
}

/// The token that look-ahead has already recognised.
pub fn next_token() -> Ext<Expect> {
    token_of(|kind| !matches!(kind, Kind::Eof | Kind::Outdent), "more text")
}

pub fn ident() -> Rule<Ident> {
    steps(|reader| reader.take(|token| token.kind.is_name(), "a name").map(Token::ident))
}

pub fn optional_newline() -> Rule<()> {
    rule!(token(Kind::Newline).or_not().ignored())
}

#[derive(Clone, Copy)]
pub struct Sees(fn(Ahead<'_>) -> bool);

impl ExtParser<'static, Tokens, (), Extra> for Sees {
    fn parse(&self, reader: &mut Reader<'_>) -> Parsed<()> {
        if !reader.state().stuck && (self.0)(reader.ahead()) { Ok(()) } else { Err(EmptyErr::default()) }
    }
}

/// Matches, taking nothing, where `condition` holds. It guards an optional part or an alternative.
pub fn sees(condition: fn(Ahead<'_>) -> bool) -> Ext<Sees> {
    Ext(Sees(condition))
}

/// A rule that looks ahead to choose among rules.
macro_rules! branch {
    ($choose:expr) => {
        $crate::grammar::rule::steps(|reader| $crate::grammar::rule::run_chosen(reader, $choose))
    };
}
pub(super) use branch;

pub fn run_chosen<T>(reader: &mut Reader<'_>, choose: fn(Ahead<'_>) -> Rule<T>) -> Parsed<T> {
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
            $crate::grammar::rule::ReaderExt::refuse(reader, $crate::Code::$code, $message)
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

#[derive(Clone, Copy)]
enum Enclosure {
    Brackets(Kind, Kind),
    Indentation(RegionKind),
    Unbroken,
    Nesting,
}

/// A rule that runs in a region or one level of nesting deeper.
pub struct Enclosed<T>(Enclosure, Rule<T>);

impl<T> ExtParser<'static, Tokens, T, Extra> for Enclosed<T> {
    fn parse(&self, reader: &mut Reader<'_>) -> Parsed<T> {
        let mut parsed = None;
        let mut run = |reader: &mut Reader<'_>| reader.run(self.1).map(|value| parsed = Some(value));
        match self.0 {
            Enclosure::Brackets(open, close) => in_brackets(reader, open, close, &mut run),
            Enclosure::Indentation(kind) => in_indentation(reader, kind, &mut run),
            Enclosure::Unbroken => {
                let region = Region { kind: RegionKind::Unbroken, ..reader.state().layout.region.get() };
                reader.within(region, run)
            }
            Enclosure::Nesting => one_level_deeper(reader, &mut run),
        }?;
        Ok(parsed.expect("the rule has run"))
    }
}

type Inner<'a> = &'a mut dyn FnMut(&mut Reader<'_>) -> Parsed<()>;

pub fn parens<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Brackets(Kind::OpenParen, Kind::CloseParen), rule))
}

pub fn brackets<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Brackets(Kind::OpenBracket, Kind::CloseBracket), rule))
}

pub fn braces<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Brackets(Kind::OpenBrace, Kind::CloseBrace), rule))
}

/// `rule` in a region as deep as the line that starts here.
pub fn indented<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Indentation(RegionKind::Indented), rule))
}

/// Like `indented`, for cases, which may be as deep as their `match`.
pub fn aligned<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Indentation(RegionKind::Cases), rule))
}

/// `rule`, with line ends meaning nothing.
pub fn unbroken<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Unbroken, rule))
}

/// `rule`, counted against the limits on depth. Every cycle in the grammar passes through one of these.
pub fn nested<T>(rule: Rule<T>) -> Ext<Enclosed<T>> {
    Ext(Enclosed(Enclosure::Nesting, rule))
}

fn in_brackets(reader: &mut Reader<'_>, open: Kind, close: Kind, inner: Inner<'_>) -> Parsed<()> {
    reader.take(|token| token.kind == open, open.description())?;
    let opener = reader.position() - 1;
    let region = reader.state().layout.bracket_region(opener);
    reader.within(region, |reader| {
        one_level_deeper(reader, inner)?;
        reader.take(|token| token.kind == close, close.description()).map(drop)
    })
}

fn in_indentation(reader: &mut Reader<'_>, kind: RegionKind, inner: Inner<'_>) -> Parsed<()> {
    let ahead = reader.ahead();
    let Some(line) = ahead.line() else { return reader.fail("an indented block") };
    let region = Region { kind, indent: line.indent, opener_indent: ahead.layout.indent_before(ahead.position) };
    reader.within(region, |reader| one_level_deeper(reader, inner))?;
    let ahead = reader.ahead();
    ahead.layout.closed_at.set(ahead.position);
    let is_indented = matches!(ahead.layout.region.get().kind, RegionKind::Indented | RegionKind::Cases);
    if let Some(next) = ahead.line().filter(|next| next.indent < line.indent && !next.leading_infix)
        && (is_indented || ahead.layout.region.get().indent == 0 && ahead.kind() == Kind::Newline)
        && ahead.token().kind != Kind::Dot
        && !ahead.token().kind.is_closer()
        && !ahead.layout.is_aligned(ahead.position, next.indent)
    {
        let message = "this line's indentation matches none of the blocks around it";
        let diagnostic = Diagnostic::error(Code::BadIndentation, ahead.token().span, message);
        reader.state().context.diagnostics.push(diagnostic);
    }
    Ok(())
}

fn one_level_deeper(reader: &mut Reader<'_>, inner: Inner<'_>) -> Parsed<()> {
    let depth = &mut reader.state().depth;
    if depth.nesting == MAX_NESTING {
        return reader.refuse(Code::LimitExceeded, &format!("this is nested more than {MAX_NESTING} levels deep"));
    }
    let (below, links) = (std::mem::take(&mut depth.below), std::mem::take(&mut depth.links));
    depth.nesting += 1;
    let parsed = inner(reader);
    let depth = &mut reader.state().depth;
    depth.nesting -= 1;
    (depth.below, depth.links) = (below.max(depth.below + depth.links + 1), links);
    parsed
}

/// Matches, taking nothing, where `condition` says that a chain goes on, and counts the link.
pub fn link(condition: fn(Ahead<'_>) -> bool) -> impl Parser<'static, Tokens, (), Extra> + Copy {
    sees(condition).ignore_then(steps(count_link))
}

pub fn count_link(reader: &mut Reader<'_>) -> Parsed<()> {
    let depth = &mut reader.state().depth;
    depth.links += 1;
    if depth.below + depth.links > MAX_TREE_HEIGHT {
        return reader.refuse(Code::LimitExceeded, &format!("this chains more than {MAX_TREE_HEIGHT} operations"));
    }
    Ok(())
}

/// One or more, with commas between.
pub fn commas<T>(rule: Rule<T>) -> impl Parser<'static, Tokens, Vec<T>, Extra> {
    custom(move |reader: &mut Reader<'_>| {
        let mut elements = vec![reader.run(rule)?];
        while reader.ahead().kind() == Kind::Comma {
            reader.parse(token(Kind::Comma))?;
            elements.push(reader.run(rule)?);
        }
        Ok(elements)
    })
}

/// Like `commas`, but there may be none before a `)`.
pub fn commas_or_none<T>(rule: Rule<T>) -> impl Parser<'static, Tokens, Vec<T>, Extra> {
    custom(move |reader: &mut Reader<'_>| match reader.ahead().kind() {
        Kind::CloseParen => Ok(Vec::new()),
        _ => reader.parse(commas(rule)),
    })
}

/// Reports a mistake after which parsing can go on.
pub fn report(action: &mut Action<'_>, code: Code, span: Span, message: impl Into<String>) {
    action.state().context.error(code, span, message);
}
