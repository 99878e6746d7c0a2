//! Text to tokens (SLS 1). Comments and spaces are dropped; a `LineStart` token records each line's indentation.

pub mod number;
pub mod string;

use crate::ast::Ident;
use crate::token::{Kind, Line, Token, Value};
use crate::{Code, Diagnostic, FileId, Name, Span};
use string::Quotes;

/// How many spaces a tab counts for when the indentation of two lines is compared.
const TAB_WIDTH: u32 = 8;

pub struct Lexed {
    /// The last is `Eof`.
    pub tokens: Vec<Token>,
    pub options: Vec<Ident>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn lex(file: FileId, text: &str) -> Lexed {
    let output = Lexed { tokens: Vec::with_capacity(text.len() / 3), options: Vec::new(), diagnostics: Vec::new() };
    let mut lexer = Lexer { file, text, at: 0, braces: Vec::new(), output };
    lexer.eat("\u{FEFF}");
    if lexer.rest().starts_with("#!") {
        lexer.skip_line();
    }
    let mut has_token = lexer.skip_gap();
    while has_token {
        lexer.token();
        has_token = lexer.skip_to_token();
    }
    let end = lexer.output.tokens.last().map_or(0, |token| token.span.end);
    lexer.output.tokens.push(Token { kind: Kind::Eof, value: Value::None, span: Span::new(file, end, end) });
    lexer.output
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    /// For each open brace: the quotes of the interpolated string that resumes after it, if it is a `${`.
    braces: Vec<Option<Quotes>>,
    output: Lexed,
}

pub fn is_letter(character: char) -> bool {
    character.is_alphabetic() || character == '_' || character == '$'
}

fn continues_word(character: char) -> bool {
    let is_combining_mark = matches!(character, '\u{300}'..='\u{36F}');
    is_letter(character) || character.is_numeric() || is_combining_mark
}

fn is_ascii_symbol(byte: u8) -> bool {
    matches!(
        byte,
        b'!' | b'#' | b'%' | b'&' | b'*' | b'+' | b'-' | b'/' | b':' | b'<'..=b'@' | b'\\' | b'^' | b'|' | b'~'
    )
}

/// Unicode's mathematical and other symbols, beyond ASCII.
fn is_wide_symbol(character: char) -> bool {
    match character {
        '¦' | '©' | '¬' | '®' | '°' | '±' | '×' | '÷' | '⁄' | '⁒' | '⁺'..='⁼' | '₊'..='₌' => true,
        '\u{2100}'..='\u{2BFF}' | '\u{1F000}'..='\u{1FAFF}' => !character.is_alphanumeric(),
        _ => false,
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at += self.rest().find(|character| !wanted(character)).unwrap_or(self.rest().len());
    }

    /// How many of the bytes from `start` on are `wanted`.
    fn run_from(&self, start: usize, wanted: impl Fn(u8) -> bool) -> usize {
        let rest = &self.text.as_bytes()[start..];
        rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len())
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start as u32, self.at as u32)
    }

    #[inline]
    fn push(&mut self, kind: Kind, value: Value, start: usize) {
        self.output.tokens.push(Token { kind, value, span: self.span_from(start) });
    }

    fn push_text(&mut self, kind: Kind, start: usize) {
        self.push(kind, Value::Name(Name::new(&self.text[start..self.at])), start);
    }

    /// Makes the text from `start` on an `Invalid` token, and reports it if it is the first on its line.
    fn reject(&mut self, code: Code, start: usize, message: impl Into<String>) {
        let before =
            self.output.tokens.iter().rev().find(|token| matches!(token.kind, Kind::LineStart | Kind::Invalid));
        if before.is_none_or(|token| token.kind == Kind::LineStart) {
            self.output.diagnostics.push(Diagnostic::error(code, self.span_from(start), message));
        }
        self.push(Kind::Invalid, Value::None, start);
    }

    fn skip_line(&mut self) {
        self.at += self.run_from(self.at, |byte| !matches!(byte, b'\n' | b'\r'));
    }

    /// Skips spaces and comments, and marks the start of a line. Gives false at the end of the text.
    fn skip_to_token(&mut self) -> bool {
        self.at += usize::from(self.byte(0) == b' ');
        let is_at_token = self.byte(0) > b' ' && self.byte(0) != b'/';
        is_at_token || self.skip_gap()
    }

    /// `skip_to_token`, where more than one space may come first.
    fn skip_gap(&mut self) -> bool {
        let mut line_start = self.output.tokens.is_empty().then_some(self.at);
        let (mut blank, mut after_blank) = (false, false);
        loop {
            match self.byte(0) {
                b' ' => self.at += self.run_from(self.at, |byte| byte == b' '),
                b'\t' | b'\x0C' => self.at += 1,
                b'\r' if self.byte(1) == b'\n' => self.at += 1,
                b'\n' | b'\r' => {
                    self.at += 1;
                    after_blank |= blank;
                    (line_start, blank) = (Some(self.at), true);
                }
                b'/' if self.byte(1) == b'/' => {
                    self.line_comment();
                    blank = false;
                }
                b'/' if self.byte(1) == b'*' => {
                    let start = self.at;
                    self.block_comment();
                    line_start =
                        self.text[start..self.at].rfind(['\n', '\r']).map(|last| start + last + 1).or(line_start);
                    blank = false;
                }
                _ if self.at == self.text.len() => return false,
                _ => break,
            }
        }
        if let Some(start) = line_start {
            self.mark_line(start, after_blank);
        }
        true
    }

    fn mark_line(&mut self, start: usize, after_blank: bool) {
        let spaces = self.run_from(start, |byte| byte == b' ');
        let margin = self.text.as_bytes()[start + spaces..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let indent = spaces as u32 + margin.map(|&byte| if byte == b'\t' { TAB_WIDTH } else { 1 }).sum::<u32>();
        let end = self.output.tokens.last().map_or(0, |token| token.span.end);
        let value = Value::Line(Line { indent, after_blank, leading_infix: false });
        self.output.tokens.push(Token { kind: Kind::LineStart, value, span: Span::new(self.file, end, end) });
    }

    fn line_comment(&mut self) {
        let start = self.at;
        self.skip_line();
        let Some(directive) = self.text[start..self.at].strip_prefix("//>") else { return };
        let mut words = directive.split([' ', '\t', ',', '"']).filter(|word| !word.is_empty());
        if words.next() == Some("using") && matches!(words.next(), Some("options" | "option")) {
            for word in words {
                let offset = (word.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
                let span = Span::new(self.file, offset, offset + word.len() as u32);
                self.output.options.push(Ident { name: Name::new(word), span });
            }
        }
    }

    fn block_comment(&mut self) {
        let start = self.at;
        let mut depth = 0;
        while self.at < self.text.len() {
            match (self.byte(0), self.byte(1)) {
                (b'/', b'*') => (depth, self.at) = (depth + 1, self.at + 2),
                (b'*', b'/') if depth == 1 => return self.at += 2,
                (b'*', b'/') => (depth, self.at) = (depth - 1, self.at + 2),
                _ => self.at += 1,
            }
        }
        let opener = Span::new(self.file, start as u32, start as u32 + 2);
        self.output.diagnostics.push(Diagnostic::error(
            Code::BadLiteral,
            opener,
            "this comment is never closed by `*/`",
        ));
    }

    fn token(&mut self) {
        match self.byte(0) {
            b'a'..=b'z' | b'A'..=b'Z' => self.word(),
            b'(' => self.punctuation(Kind::OpenParen),
            b')' => self.punctuation(Kind::CloseParen),
            b'[' => self.punctuation(Kind::OpenBracket),
            b']' => self.punctuation(Kind::CloseBracket),
            b'{' => self.open_brace(None),
            b'}' => self.close_brace(),
            b',' => self.punctuation(Kind::Comma),
            b';' => self.punctuation(Kind::Semicolon),
            b'.' if !self.byte(1).is_ascii_digit() => self.punctuation(Kind::Dot),
            b'.' | b'0'..=b'9' => self.number(),
            b'"' => self.string(),
            b'\'' => self.character(),
            b'`' => self.backquoted(),
            first if is_ascii_symbol(first) => self.operator(),
            _ => match self.peek().expect("a token follows") {
                first if is_letter(first) => self.word(),
                first if is_wide_symbol(first) => self.operator(),
                other => self.stray(other),
            },
        }
    }

    fn stray(&mut self, character: char) {
        let start = self.at;
        self.at += character.len_utf8();
        let message = format!("the character U+{:04X} may stand only in a string or comment", character as u32);
        self.reject(Code::UnexpectedToken, start, message);
    }

    fn punctuation(&mut self, kind: Kind) {
        self.at += 1;
        self.push(kind, Value::None, self.at - 1);
    }

    fn open_brace(&mut self, in_string: Option<Quotes>) {
        self.braces.push(in_string);
        self.punctuation(Kind::OpenBrace);
    }

    fn close_brace(&mut self) {
        self.punctuation(Kind::CloseBrace);
        if let Some(Some(quotes)) = self.braces.pop() {
            self.string_parts(quotes);
        }
    }

    fn operator(&mut self) {
        let start = self.at;
        self.symbols();
        self.name_or_reserved(Kind::Operator, start);
    }

    fn symbols(&mut self) {
        loop {
            self.at += match self.byte(0) {
                b'/' if matches!(self.byte(1), b'/' | b'*') => return,
                byte if is_ascii_symbol(byte) => 1,
                0x80.. if let Some(symbol) = self.peek().filter(|&next| is_wide_symbol(next)) => symbol.len_utf8(),
                _ => return,
            };
        }
    }

    fn word(&mut self) {
        let start = self.at;
        self.at += self.run_from(start, |byte| byte.is_ascii_alphanumeric());
        if matches!(self.byte(0), b'_' | b'$' | 0x80..) {
            self.eat_while(continues_word);
        }
        let letters_end = self.at;
        if self.at > start + 1 && self.text.as_bytes()[self.at - 1] == b'_' {
            self.symbols();
        }
        if self.byte(0) == b'"' && Kind::reserved(&self.text[start..self.at]).is_none() {
            self.push_text(Kind::Interpolator, start);
            let quotes = self.open_quotes();
            self.string_parts(quotes);
        } else {
            self.name_or_reserved(if self.at > letters_end { Kind::Operator } else { Kind::Word }, start);
        }
    }

    #[inline]
    fn name_or_reserved(&mut self, kind: Kind, start: usize) {
        let text = &self.text[start..self.at];
        match Kind::reserved(text) {
            Some(reserved) => self.push(reserved, Value::None, start),
            None => self.push(kind, Value::Name(Name::new(text)), start),
        }
    }

    fn backquoted(&mut self) {
        let start = self.at;
        self.at += 1;
        self.eat_while(|character| !matches!(character, '`' | '\n' | '\r'));
        let name = &self.text[start + 1..self.at];
        match (self.eat("`"), name) {
            (false, _) => self.reject(Code::BadLiteral, start, "this quoted name has no closing backquote"),
            (true, "") => self.reject(Code::BadLiteral, start, "a quoted name cannot be empty"),
            (true, "_") => self.reject(Code::BadLiteral, start, "`_` cannot be a name, even in backquotes"),
            (true, _) => self.push(Kind::Backquoted, Value::Name(Name::new(name)), start),
        }
    }
}
