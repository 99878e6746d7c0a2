//! Tokens, and the classes of tokens that the newline rules speak of (SLS 1.2).

use crate::ast::{Constant, Ident};
use crate::{Name, Span};

macro_rules! kinds {
    (spelled { $($spelled:ident = $text:literal,)* } described { $($(#[$doc:meta])* $described:ident = $words:literal,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($spelled,)*
            $($(#[$doc])* $described,)*
        }

        impl Kind {
            /// The keyword or reserved symbol that is written `text`.
            #[inline]
            pub fn reserved(text: &str) -> Option<Kind> {
                match text {
                    $($text => Some(Kind::$spelled),)*
                    "⇒" => Some(Kind::Arrow),
                    "←" => Some(Kind::LeftArrow),
                    _ => None,
                }
            }

            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Kind::$spelled => Some($text),)*
                    _ => None,
                }
            }

            /// What a message calls it.
            #[inline]
            pub fn description(self) -> &'static str {
                match self {
                    $(Kind::$spelled => concat!("`", $text, "`"),)*
                    $(Kind::$described => $words,)*
                }
            }
        }
    };
}

kinds! {
    spelled {
        Abstract = "abstract", Case = "case", Catch = "catch", Class = "class", Def = "def", Do = "do", Else = "else",
        Enum = "enum", Export = "export", Extends = "extends", False = "false", Final = "final", Finally = "finally",
        For = "for", Given = "given", If = "if", Implicit = "implicit", Import = "import", Lazy = "lazy",
        Match = "match", New = "new", Null = "null", Object = "object", Override = "override", Package = "package",
        Private = "private", Protected = "protected", Return = "return", Sealed = "sealed", Super = "super",
        Then = "then", This = "this", Throw = "throw", Trait = "trait", True = "true", Try = "try", Type = "type",
        Val = "val", Var = "var", While = "while", With = "with", Yield = "yield",
        Underscore = "_", Colon = ":", Equals = "=", LeftArrow = "<-", Arrow = "=>", ContextArrow = "?=>",
        TypeArrow = "=>>", Subtype = "<:", Supertype = ">:", Hash = "#", At = "@",
    }
    described {
        OpenParen = "`(`", CloseParen = "`)`", OpenBracket = "`[`", CloseBracket = "`]`", OpenBrace = "`{`",
        CloseBrace = "`}`", Comma = "`,`", Dot = "`.`", Semicolon = "`;`",
        /// An identifier that ends in a letter or digit.
        Word = "a name",
        /// An identifier that ends in a symbol.
        Operator = "an operator",
        Backquoted = "a quoted name",
        /// Its value is its text, since its range depends on a sign before it.
        Number = "a number",
        /// A character or string.
        Literal = "a literal",
        /// The `id"` that opens an interpolated string. Parts and arguments follow in turn.
        Interpolator = "an interpolated string",
        StringPart = "more of the string",
        LastStringPart = "the end of the string",
        /// The `'` of a macro's quotation.
        Quote = "`'`",
        /// Text that the lexer has reported.
        Invalid = "invalid text",
        /// The `case` of `case class` and `case object`.
        CaseModifier = "`case`",
        /// `end x`; its value is `x`.
        EndMarker = "an end marker",
        /// Stands before the first token of each line. The grammar sees it as `Newline`, `Outdent` or nothing.
        LineStart = "a new line",
        Newline = "the end of the line",
        Outdent = "the end of the indented block",
        Eof = "the end of the file",
    }
}

impl Kind {
    #[cold]
    fn name(self) -> Name {
        Name::new(self.spelling().unwrap_or(""))
    }

    pub fn is_name(self) -> bool {
        matches!(self, Kind::Word | Kind::Operator | Kind::Backquoted)
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Kind::Number | Kind::Literal | Kind::True | Kind::False | Kind::Null)
    }

    pub fn is_opener(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace)
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace)
    }

    pub fn is_arrow(self) -> bool {
        matches!(self, Kind::Arrow | Kind::ContextArrow)
    }

    /// Whether it is something that a `LineStart` can stand for.
    pub fn is_line_end(self) -> bool {
        matches!(self, Kind::Newline | Kind::Outdent)
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Kind::Newline | Kind::Semicolon)
    }

    pub fn is_modifier(self) -> bool {
        use Kind::*;
        matches!(self, Abstract | Final | Sealed | Implicit | Lazy | Override | Private | Protected | CaseModifier)
    }

    pub fn starts_definition(self) -> bool {
        use Kind::*;
        matches!(self, Val | Var | Def | Type | Class | Trait | Object | Enum | Given)
    }

    pub fn starts_operand(self) -> bool {
        use Kind::*;
        self.is_name()
            || self.is_literal()
            || matches!(self, Interpolator | Underscore | This | Super | New | OpenParen | OpenBrace | Quote | Invalid)
    }

    pub fn starts_expression(self) -> bool {
        use Kind::*;
        self.starts_operand() || matches!(self, If | While | For | Try | Throw | Return)
    }

    pub fn starts_type(self) -> bool {
        use Kind::*;
        self.is_name() || self.is_literal() || matches!(self, Underscore | This | Super | OpenParen | OpenBrace)
    }

    pub fn starts_statement(self) -> bool {
        use Kind::*;
        self.starts_expression()
            || self.starts_definition()
            || self.is_modifier()
            || matches!(self, Import | Export | Package | At | Case | EndMarker | OpenBracket)
    }

    pub fn can_end_statement(self) -> bool {
        use Kind::*;
        self.is_name()
            || self.is_literal()
            || self.is_closer()
            || matches!(self, LastStringPart | Underscore | This | Super | Return | Type | Given | EndMarker | Invalid)
    }

    /// Whether deeper lines after it form a block.
    pub fn can_open_block(self) -> bool {
        use Kind::*;
        matches!(self, Equals | Arrow | ContextArrow | LeftArrow | Return | Throw | With)
            || matches!(self, If | Then | Else | While | Do | Yield | Try | Catch | Finally)
    }

    /// Whether it belongs to a construct around the statements before it.
    pub fn ends_block(self) -> bool {
        use Kind::*;
        self.is_closer() || matches!(self, Then | Else | Do | Yield | Catch | Finally | Comma | Outdent | Eof)
    }
}

/// What the layout pass knows of a line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Line {
    pub indent: u32,
    pub after_blank: bool,
    /// It starts with an infix operator, and so continues the line before.
    pub leading_infix: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Value {
    None,
    Name(Name),
    Constant(Constant),
    /// The index of the matching bracket.
    Partner(usize),
    Line(Line),
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub value: Value,
    pub span: Span,
}

impl Token {
    /// The text of a name, number, keyword or string part.
    #[inline]
    pub fn name(&self) -> Name {
        match self.value {
            Value::Name(name) => name,
            _ => self.kind.name(),
        }
    }

    #[inline]
    pub fn ident(self) -> Ident {
        Ident { name: self.name(), span: self.span }
    }

    /// Whether this is the soft keyword or symbol `text`, which backquotes would make an ordinary name.
    #[inline]
    pub fn is(&self, text: &str) -> bool {
        matches!((self.kind, self.value), (Kind::Word | Kind::Operator, Value::Name(name)) if name.as_str() == text)
    }

    pub fn is_prefix_operator(&self) -> bool {
        self.kind == Kind::Operator && matches!(self.name().as_str(), "-" | "+" | "!" | "~")
    }

    /// Whether a pattern takes this name for a new variable.
    pub fn is_variable(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Operator)
            && self.name().as_str().starts_with(|first: char| first == '_' || first.is_lowercase())
    }

    pub fn partner(&self) -> Option<usize> {
        match self.value {
            Value::Partner(index) => Some(index),
            _ => None,
        }
    }

    pub fn line(&self) -> Option<Line> {
        match self.value {
            Value::Line(line) => Some(line),
            _ => None,
        }
    }
}
