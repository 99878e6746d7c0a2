//! What the grammar runs on: the tokens as a chumsky input, a view of the tokens ahead, and the parser's state.

use std::ops::Range;
use std::rc::Rc;

use chumsky::input::{Checkpoint, Cursor, Input, ValueInput};
use chumsky::inspector::Inspector;

use crate::ast::Param;
use crate::desugar::Context;
use crate::layout::Layout;
use crate::token::{Kind, Line, Token};
use crate::{FileId, Span};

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
    type Token = Token;
    type MaybeToken = Token;
    type Cursor = usize;
    type Cache = Rc<Layout>;

    fn begin(self) -> (usize, Rc<Layout>) {
        (0, self.0)
    }

    fn cursor_location(cursor: &usize) -> usize {
        *cursor
    }

    unsafe fn next_maybe(layout: &mut Rc<Layout>, cursor: &mut usize) -> Option<Token> {
        advance(layout, cursor)
    }

    unsafe fn span(layout: &mut Rc<Layout>, range: Range<&usize>) -> Span {
        let first = Ahead { layout, position: *range.start }.token().span;
        Span { end: layout.token(range.end.saturating_sub(1)).span.end.max(first.start), ..first }
    }
}

impl ValueInput<'static> for Tokens {
    unsafe fn next(layout: &mut Rc<Layout>, cursor: &mut usize) -> Option<Token> {
        advance(layout, cursor)
    }
}

fn advance(layout: &Layout, cursor: &mut usize) -> Option<Token> {
    let (token, after) = layout.next(*cursor);
    (token.kind != Kind::Eof).then(|| {
        *cursor = after;
        token
    })
}

/// A position in the tokens, for deciding which rule applies without consuming anything.
#[derive(Clone, Copy)]
pub struct Ahead<'a> {
    pub layout: &'a Layout,
    pub position: usize,
}

impl<'a> Ahead<'a> {
    /// The kind of token that the grammar sees here, which may be `Newline` or `Outdent`.
    pub fn kind(self) -> Kind {
        self.layout.next_kind(self.position).0
    }

    /// Whether the grammar sees the soft keyword or symbol `text` here.
    #[inline]
    pub fn is(self, text: &str) -> bool {
        self.token().is(text) && self.kind().is_name()
    }

    /// The line that starts here, if one does.
    pub fn line(self) -> Option<Line> {
        self.layout.token(self.position).line()
    }

    pub fn token_position(self) -> usize {
        self.position + usize::from(self.line().is_some())
    }

    /// The next token of the text, on this line or the next.
    pub fn token(self) -> &'a Token {
        self.layout.token(self.token_position())
    }

    pub fn previous(self) -> &'a Token {
        self.layout.token(self.position.saturating_sub(1))
    }

    /// The position after `token`.
    pub fn step(self) -> Ahead<'a> {
        Ahead { position: self.token_position() + 1, ..self }
    }

    /// The position after `token`, or after its partner if it opens a bracket.
    pub fn skip(self) -> Ahead<'a> {
        Ahead { position: self.layout.after(self.token_position()), ..self }
    }

    /// This position and those after it, passing over what is in brackets, up to a closing bracket.
    pub fn siblings(self) -> impl Iterator<Item = Ahead<'a>> {
        let is_inside = |ahead: &Ahead| !ahead.token().kind.is_closer() && ahead.token().kind != Kind::Eof;
        std::iter::successors(Some(self), |ahead| Some(ahead.skip())).take_while(is_inside)
    }

    /// Whether a line starts here that is deeper than the current region.
    pub fn is_deeper(self) -> bool {
        self.line().is_some_and(|line| line.indent > self.layout.region.get().indent)
    }

    pub fn is_deeper_than_previous_line(self) -> bool {
        self.line().is_some_and(|line| line.indent > self.layout.indent_before(self.position))
    }

    /// Whether an indented block starts here.
    pub fn opens_block(self) -> bool {
        self.is_deeper() && self.previous().kind.can_open_block()
    }

    /// Whether a `:` stands here at the end of its line, with deeper lines after it.
    pub fn is_colon_block(self) -> bool {
        self.kind() == Kind::Colon && self.step().is_deeper()
    }

    /// Whether `kind` is next, on this line or the one directly below.
    pub fn continues_with(self, kind: Kind) -> bool {
        self.token().kind == kind
            && match self.kind() {
                Kind::Newline => self.line().is_some_and(|line| !line.after_blank),
                seen => seen == kind,
            }
    }
}

/// The first place where a statement departs from the grammar.
#[derive(Clone, Copy)]
pub struct Failure {
    /// Absent when the mistake has been reported in other words.
    pub expected: Option<&'static str>,
    /// The kind of the token that the grammar saw, and the position after it.
    pub found: (Kind, usize),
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

    fn on_token(&mut self, _: &Token) {}

    fn on_save<'parse>(&self, _: &Cursor<'static, 'parse, Tokens>) {}

    fn on_rewind<'parse>(&mut self, checkpoint: &Checkpoint<'static, 'parse, Tokens, ()>) {
        self.stuck |= *checkpoint.cursor().inner() < self.consumed;
    }
}
