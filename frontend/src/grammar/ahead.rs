//! A view of the tokens ahead, for deciding which rule applies without consuming anything.

use crate::layout::Layout;
use crate::token::{Kind, Line, Token};

/// A position in the tokens.
#[derive(Clone, Copy)]
pub struct Ahead<'a> {
    pub layout: &'a Layout,
    pub position: usize,
}

impl<'a> Ahead<'a> {
    /// The kind of token that the grammar sees here, which may be `Newline` or `Outdent`.
    #[inline]
    pub fn kind(self) -> Kind {
        self.layout.kind(self.position)
    }

    /// Whether the grammar sees the soft keyword or symbol `text` here.
    #[inline]
    pub fn is(self, text: &str) -> bool {
        self.token().is(text) && self.kind().is_name()
    }

    pub fn is_line_start(self) -> bool {
        self.layout.token(self.position).kind == Kind::LineStart
    }

    /// The line that starts here, if one does.
    pub fn line(self) -> Option<Line> {
        self.layout.token(self.position).line()
    }

    pub fn token_position(self) -> usize {
        self.position + usize::from(self.is_line_start())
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

    /// Lets a statement end here, whatever its last token.
    pub fn allow_statement_end(self) {
        self.layout.close_at(self.position);
    }

    /// Whether a line starts here that is deeper than the current region.
    pub fn is_deeper(self) -> bool {
        self.line().is_some_and(|line| line.indent > self.layout.region().indent)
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
