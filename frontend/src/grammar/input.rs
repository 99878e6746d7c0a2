//! What the grammar runs on: the tokens as a chumsky input, and the parser's state.

use std::ops::Range;
use std::rc::Rc;

use chumsky::input::{Checkpoint, Cursor, Input, ValueInput};
use chumsky::inspector::Inspector;

use super::ahead::Ahead;
use crate::ast::Param;
use crate::desugar::Context;
use crate::layout::Layout;
use crate::token::Kind;
use crate::{FileId, Span};

/// The lexer's tokens, line starts included. Rules read them through `Ahead`, and use this only to move on.
pub struct Tokens(pub Rc<Layout>);

impl chumsky::span::Span for Span {
    type Context = FileId;
    type Offset = u32;

    fn new(file: FileId, range: Range<u32>) -> Span {
        Span::new(file, range.start, range.end)
    }

    fn context(&self) -> FileId {
        self.file
    }

    fn start(&self) -> u32 {
        self.start
    }

    fn end(&self) -> u32 {
        self.end
    }
}

// chumsky declares these methods `unsafe`; the bodies here are safe for any cursor.
impl Input<'static> for Tokens {
    type Span = Span;
    type Token = Kind;
    type MaybeToken = Kind;
    type Cursor = usize;
    type Cache = Rc<Layout>;

    fn begin(self) -> (usize, Rc<Layout>) {
        (0, self.0)
    }

    fn cursor_location(cursor: &usize) -> usize {
        *cursor
    }

    unsafe fn next_maybe(layout: &mut Rc<Layout>, cursor: &mut usize) -> Option<Kind> {
        advance(layout, cursor)
    }

    unsafe fn span(layout: &mut Rc<Layout>, range: Range<&usize>) -> Span {
        let first = Ahead { layout, position: *range.start }.token().span;
        Span { end: layout.token(range.end.saturating_sub(1)).span.end.max(first.start), ..first }
    }
}

impl ValueInput<'static> for Tokens {
    unsafe fn next(layout: &mut Rc<Layout>, cursor: &mut usize) -> Option<Kind> {
        advance(layout, cursor)
    }
}

fn advance(layout: &Layout, cursor: &mut usize) -> Option<Kind> {
    let kind = layout.token(*cursor).kind;
    *cursor += usize::from(kind != Kind::Eof);
    (kind != Kind::Eof).then_some(kind)
}

/// The first place where a statement departs from the grammar.
#[derive(Clone, Copy)]
pub struct Failure {
    /// Absent when the mistake has been reported in other words.
    pub expected: Option<&'static str>,
    pub position: usize,
    /// The kind of token that the grammar saw there.
    pub found: Kind,
    /// How many diagnostics there were. Later ones are consequences.
    pub diagnostics: usize,
}

/// How deep the tree under construction is.
#[derive(Default)]
pub struct Depth {
    /// The rules that are open.
    pub nesting: usize,
    /// The height of the tallest finished part of the innermost open rule.
    pub below: usize,
    /// The links of the chains, such as `a + b + c`, in the innermost open rule.
    pub links: usize,
}

pub struct State {
    pub layout: Rc<Layout>,
    pub context: Context,
    /// The position after the last token taken.
    pub consumed: usize,
    /// The last attempt that failed at `consumed`.
    pub failure: Option<Failure>,
    /// A rule failed after taking a token. Nothing matches until the enclosing statement has recovered.
    pub stuck: bool,
    /// How many diagnostics to keep: those after an unmatched bracket would be guesses.
    pub trusted_diagnostics: usize,
    /// The parameters for the `_` placeholders that no expression has bound yet.
    pub placeholders: Vec<Param>,
    pub depth: Depth,
    pub allows_postfix: bool,
}

/// Going back over a token leaves the parser stuck, so no token is read twice and parsing takes linear time.
impl Inspector<'static, Tokens> for State {
    type Checkpoint = ();

    fn on_token(&mut self, _: &Kind) {}

    fn on_save<'parse>(&self, _: &Cursor<'static, 'parse, Tokens>) {}

    fn on_rewind<'parse>(&mut self, checkpoint: &Checkpoint<'static, 'parse, Tokens, ()>) {
        self.stuck |= *checkpoint.cursor().inner() < self.consumed;
    }
}
