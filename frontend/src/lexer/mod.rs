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
    while lexer.skip_to_token() {
        lexer.token();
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

/// The ASCII operator characters, and Unicode's mathematical and other symbols.
fn is_symbol(character: char) -> bool {
    match character {
        '!' | '#' | '%' | '&' | '*' | '+' | '-' | '/' | ':' | '<' | '=' | '>' | '?' | '@' | '\\' | '^' | '|' | '~' => {
            true
        }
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

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start as u32, self.at as u32)
    }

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
        self.at += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    /// Skips spaces and comments, and marks the start of a line. Gives false at the end of the text.
    fn skip_to_token(&mut self) -> bool {
        let mut line_start = self.output.tokens.is_empty().then_some(self.at);
        let (mut blank, mut after_blank) = (false, false);
        loop {
            match self.byte(0) {
                b' ' | b'\t' | b'\x0C' => self.at += 1,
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
                    line_start = self.text[start..self.at].rfind('\n').map(|last| start + last + 1).or(line_start);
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
        let margin = self.text[start..].bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let indent = margin.fold(0u32, |width, byte| width.saturating_add(if byte == b'\t' { TAB_WIDTH } else { 1 }));
        let end = self.output.tokens.last().map_or(0, |token| token.span.end);
        let value = Value::Line(Line { indent, after_blank, leading_infix: false });
        self.output.tokens.push(Token { kind: Kind::LineStart, value, span: Span::new(self.file, end, end) });
    }

    fn line_comment(&mut self) {
        let start = self.at;
        self.skip_line();
        let Some(directive) = self.text[start..self.at].strip_prefix("//>") else { return };
        let mut words = directive.split([' ', '\t', '\r', ',', '"']).filter(|word| !word.is_empty());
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
        let start = self.at;
        match self.peek().expect("a token follows") {
            '(' => self.punctuation(Kind::OpenParen),
            ')' => self.punctuation(Kind::CloseParen),
            '[' => self.punctuation(Kind::OpenBracket),
            ']' => self.punctuation(Kind::CloseBracket),
            '{' => self.open_brace(None),
            '}' => self.close_brace(),
            ',' => self.punctuation(Kind::Comma),
            ';' => self.punctuation(Kind::Semicolon),
            '.' if !self.byte(1).is_ascii_digit() => self.punctuation(Kind::Dot),
            '.' | '0'..='9' => self.number(),
            '"' => self.string(),
            '\'' => self.character(),
            '`' => self.backquoted(),
            first if is_letter(first) => self.word(),
            first if is_symbol(first) => {
                self.symbols();
                self.name_or_reserved(Kind::Operator, start);
            }
            other => {
                self.at += other.len_utf8();
                let message = format!("the character U+{:04X} may stand only in a string or comment", other as u32);
                self.reject(Code::UnexpectedToken, start, message);
            }
        }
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

    fn symbols(&mut self) {
        while let Some(symbol) = self.peek().filter(|&next| is_symbol(next)) {
            if symbol == '/' && matches!(self.byte(1), b'/' | b'*') {
                break;
            }
            self.at += symbol.len_utf8();
        }
    }

    fn word(&mut self) {
        let start = self.at;
        self.at += self.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
        if matches!(self.byte(0), b'_' | b'$' | 0x80..) {
            self.eat_while(continues_word);
        }
        let letters_end = self.at;
        if self.at > start + 1 && self.text[..self.at].ends_with('_') {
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

    fn name_or_reserved(&mut self, kind: Kind, start: usize) {
        match Kind::reserved(&self.text[start..self.at]) {
            Some(reserved) => self.push(reserved, Value::None, start),
            None => self.push_text(kind, start),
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
