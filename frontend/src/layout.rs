//! The indentation pass: what line ends mean (SLS 1.2 and "Optional Braces").
//!
//! `Layout::new` settles what neighbouring tokens decide: matching brackets, end markers, trailing commas and leading
//! infix operators. Whether a line's start is a `Newline`, an `Outdent` or nothing also depends on the innermost
//! `Region`. The grammar opens and closes regions, since only it knows which `:` or `)` may start a block.

use std::cell::Cell;

use crate::token::{Kind, Line, Token, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    /// Parentheses, brackets or a case's pattern: line ends mean nothing.
    Unbroken,
    /// Braces or the whole file: line ends separate statements.
    Braces,
    /// Line ends separate statements, and a shallower line ends the region.
    Indented,
    /// Like `Indented`, but a line that is no deeper must start with `case`.
    Cases,
}

#[derive(Clone, Copy, Debug)]
pub struct Region {
    pub kind: RegionKind,
    pub indent: u32,
    /// The indentation of the line that opened the region.
    pub opener_indent: u32,
}

pub struct Layout {
    tokens: Vec<Token>,
    eof: Token,
    region: Cell<Region>,
    /// The position at which an indented region last ended. A statement can end there whatever its last token.
    closed_at: Cell<usize>,
    /// The line start that was last asked about, and the answer. Many rules look at each before one takes it.
    last_line_start: Cell<Option<(usize, Kind)>>,
    /// The brackets that have no partner.
    pub unmatched: Vec<usize>,
}

impl Layout {
    /// Takes the lexer's tokens for `text`.
    pub fn new(mut tokens: Vec<Token>, text: &str) -> Layout {
        merge_tokens(&mut tokens);
        mark_leading_operators(&mut tokens, text);
        let unmatched = match_brackets(&mut tokens);
        let region = Cell::new(Region { kind: RegionKind::Braces, indent: 0, opener_indent: 0 });
        let eof = *tokens.last().expect("the lexer ends with `Eof`");
        Layout { tokens, eof, region, closed_at: Cell::new(usize::MAX), last_line_start: Cell::new(None), unmatched }
    }

    pub fn region(&self) -> Region {
        self.region.get()
    }

    pub fn set_region(&self, region: Region) {
        self.region.set(region);
        self.last_line_start.set(None);
    }

    /// Lets a statement end at `position`, whatever its last token.
    pub fn close_at(&self, position: usize) {
        self.closed_at.set(position);
        self.last_line_start.set(None);
    }

    /// The token at `position`, or `Eof` past the end.
    #[inline]
    pub fn token(&self, position: usize) -> &Token {
        self.tokens.get(position).unwrap_or(&self.eof)
    }

    /// The kind of token that the grammar sees at `position`.
    #[inline]
    pub fn kind(&self, position: usize) -> Kind {
        match self.token(position).kind {
            Kind::LineStart => match self.last_line_start.get() {
                Some((known, kind)) if known == position => kind,
                _ => self.kind_at_line_start(position),
            },
            kind => kind,
        }
    }

    #[cold]
    fn kind_at_line_start(&self, position: usize) -> Kind {
        let meaning = self.token(position).line().and_then(|line| self.meaning(position, line));
        let kind = meaning.unwrap_or(self.token(position + 1).kind);
        self.last_line_start.set(Some((position, kind)));
        kind
    }

    /// What the start of `line` stands for, if anything.
    fn meaning(&self, position: usize, line: Line) -> Option<Kind> {
        let region = self.region.get();
        if region.kind == RegionKind::Unbroken || position == 0 {
            return None;
        }
        let (last, first) = (self.token(position - 1).kind, self.token(position + 1).kind);
        let is_closed = self.closed_at.get() == position;
        if region.kind != RegionKind::Braces && line.indent < region.indent {
            let continues = line.leading_infix && line.indent > region.opener_indent
                || matches!(last, Kind::Then | Kind::Else | Kind::Do | Kind::Catch | Kind::Finally | Kind::Yield);
            return (!continues).then_some(Kind::Outdent);
        }
        if region.kind == RegionKind::Cases && line.indent <= region.opener_indent && first != Kind::Case {
            return Some(Kind::Outdent);
        }
        let continues = line.leading_infix
            || line.indent > region.indent && !line.after_blank && (first.is_opener() || last == Kind::Return);
        ((is_closed || last.can_end_statement()) && first.starts_statement() && !continues).then_some(Kind::Newline)
    }

    /// The region between the bracket at `opener` and its partner.
    pub fn bracket_region(&self, opener: usize) -> Region {
        let outer = self.region.get().indent;
        let mut position = opener + 1;
        let is_brace = self.token(opener).kind == Kind::OpenBrace;
        while is_brace && !matches!(self.token(position).kind, Kind::LineStart | Kind::CloseBrace | Kind::Eof) {
            position = self.after(position);
        }
        let indent = self.token(position).line().map_or(outer, |line| line.indent);
        Region { kind: if is_brace { RegionKind::Braces } else { RegionKind::Unbroken }, indent, opener_indent: outer }
    }

    /// The position after the token at `position`, or after its partner if it opens a bracket.
    pub fn after(&self, position: usize) -> usize {
        self.token(position).partner().map_or(position, |partner| partner.max(position)) + 1
    }

    /// The indentation of the line that holds the token before `position`.
    pub fn indent_before(&self, position: usize) -> u32 {
        self.lines_before(position).next().map_or(0, |line| line.indent)
    }

    /// Whether the line at `position`, which ends an indented region, is as deep as an earlier line around the region.
    pub fn is_aligned(&self, position: usize, indent: u32) -> bool {
        let outer = self.region.get();
        indent <= outer.indent
            || self
                .lines_before(position)
                .take_while(|line| line.indent > outer.indent)
                .any(|line| line.indent == indent)
    }

    fn lines_before(&self, position: usize) -> impl Iterator<Item = Line> {
        self.tokens[..position.min(self.tokens.len())].iter().rev().filter_map(Token::line)
    }
}

/// Joins `end x` into one token, marks the `case` of `case class`, and drops trailing commas.
fn merge_tokens(tokens: &mut Vec<Token>) {
    let mut dropped = Vec::new();
    for position in 0..tokens.len() {
        if !matches!(tokens[position].kind, Kind::LineStart | Kind::Comma | Kind::Case) {
            continue;
        }
        match &mut tokens[position..] {
            [Token { kind: Kind::Comma, .. }, Token { kind: Kind::LineStart, .. }, next, ..]
                if next.kind.is_closer() =>
            {
                dropped.push(position);
            }
            [Token { kind: case @ Kind::Case, .. }, Token { kind: Kind::Class | Kind::Object, .. }, ..] => {
                *case = Kind::CaseModifier;
            }
            [Token { kind: Kind::LineStart, .. }, end, closed, Token { kind: Kind::LineStart | Kind::Eof, .. }, ..]
                if end.is("end") && can_follow_end(closed.kind) =>
            {
                *end =
                    Token { kind: Kind::EndMarker, value: Value::Name(closed.name()), span: end.span.to(closed.span) };
                dropped.push(position + 2);
            }
            _ => {}
        }
    }
    if !dropped.is_empty() {
        let (mut positions, mut dropped) = (0.., dropped.into_iter().peekable());
        tokens.retain(|_| positions.next().is_some_and(|position| dropped.next_if_eq(&position).is_none()));
    }
}

fn can_follow_end(kind: Kind) -> bool {
    use Kind::*;
    kind.is_name() || matches!(kind, If | While | For | Match | Try | New | Throw | This | Given | Val)
}

fn mark_leading_operators(tokens: &mut [Token], text: &str) {
    for position in 0..tokens.len() {
        if tokens[position].kind == Kind::LineStart
            && let Some(line) = tokens[position].line()
            && starts_with_infix(line, &tokens[position + 1..], text)
        {
            tokens[position].value = Value::Line(Line { leading_infix: true, ..line });
        }
    }
}

/// Whether `line`, whose tokens start `tokens`, starts with an operator, a space and an operand.
fn starts_with_infix(line: Line, tokens: &[Token], text: &str) -> bool {
    let is_operator = |token: &Token| matches!(token.kind, Kind::Operator | Kind::Backquoted);
    let starts_operand =
        |token: &Token| token.kind.starts_expression() && (!is_operator(token) || token.is_prefix_operator());
    let [operator, next, after, ..] = tokens else { return false };
    is_operator(operator)
        && !line.after_blank
        && text[operator.span.end as usize..].starts_with(char::is_whitespace)
        && match next.line() {
            Some(next_line) => next_line.indent >= line.indent && starts_operand(after),
            None => starts_operand(next),
        }
}

/// Gives each bracket its partner, and returns those that have none. A `}` closes any `(` and `[` left open in it.
fn match_brackets(tokens: &mut [Token]) -> Vec<usize> {
    let (mut open, mut unmatched) = (Vec::<usize>::new(), Vec::new());
    for position in 0..tokens.len() {
        let wanted = match tokens[position].kind {
            Kind::CloseParen => Kind::OpenParen,
            Kind::CloseBracket => Kind::OpenBracket,
            Kind::CloseBrace => Kind::OpenBrace,
            kind if kind.is_opener() => {
                open.push(position);
                continue;
            }
            _ => continue,
        };
        while let Some(unclosed) = open.pop_if(|&mut last| wanted == Kind::OpenBrace && tokens[last].kind != wanted) {
            unmatched.push(unclosed);
        }
        match open.pop_if(|&mut last| tokens[last].kind == wanted) {
            Some(opener) => {
                tokens[opener].value = Value::Partner(position);
                tokens[position].value = Value::Partner(opener);
            }
            None => unmatched.push(position),
        }
    }
    unmatched.extend(open);
    unmatched
}
