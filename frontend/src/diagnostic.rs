//! What the compiler tells its user, as data. The binary renders it.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    Syntax,
    Name,
    Type,
    Refinement,
    Unsupported,
    Limit,
}

macro_rules! codes {
    ($($category:ident { $($variant:ident = $number:literal,)* })*) => {
        /// The kind of a diagnostic. A number, once released, keeps its meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($($variant = $number,)*)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$($(Code::$variant,)*)*];

            pub fn category(self) -> Category {
                match self {
                    $($(Code::$variant)|* => Category::$category,)*
                }
            }
        }
    };
}

codes! {
    Syntax {
        UnexpectedToken = 101,
        BadLiteral = 102,
        BadIndentation = 103,
        BadModifier = 104,
        BadDefinition = 105,
        BadEncoding = 106,
    }
    Name {
        NotFound = 201,
        NotAMember = 202,
        AmbiguousName = 203,
        DuplicateDefinition = 204,
        Inaccessible = 205,
        ForwardReference = 206,
        BadClassFile = 207,
    }
    Type {
        TypeMismatch = 301,
        BadArguments = 302,
        BadTypeArguments = 303,
        NoOverload = 304,
        AmbiguousOverload = 305,
        MissingGiven = 306,
        AmbiguousGiven = 307,
        CyclicDefinition = 308,
        MissingType = 309,
        NotAssignable = 310,
        BadPattern = 311,
        BadInstantiation = 312,
        BadParent = 313,
        BadOverride = 314,
        Unimplemented = 315,
        BadVariance = 316,
        OutOfBounds = 317,
        NotTailRecursive = 318,
        UnstablePath = 319,
        Misplaced = 320,
        NotExhaustive = 321,
        UnreachableCase = 322,
    }
    Refinement {
        Unproved = 401,
        BadPredicate = 402,
        ImpurePredicate = 403,
        UntestableRefinement = 404,
        NotStrictlyPositive = 405,
        EarlyRead = 406,
        UnsafeOperation = 407,
    }
    Unsupported {
        Unsupported = 501,
    }
    Limit {
        LimitExceeded = 601,
        MethodTooLarge = 602,
    }
}

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "E{:04}", *self as u16)
    }
}

/// A few words attached to a place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A line under the source excerpt, such as `known: x < 0`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Note {
    pub heading: &'static str,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub span: Span,
    /// Words for `span` itself and for related places.
    pub labels: Vec<Label>,
    pub notes: Vec<Note>,
    /// For a refuted obligation: source names and the Scala literals that refute it.
    pub counterexample: Vec<(String, String)>,
}

impl Diagnostic {
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            span,
            labels: Vec::new(),
            notes: Vec::new(),
            counterexample: Vec::new(),
        }
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    /// Adds words at a place; one without source is left out.
    pub fn with_label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        if !span.is_none() {
            self.labels.push(Label { span, text: text.into() });
        }
        self
    }

    pub fn with_note(mut self, heading: &'static str, text: impl Into<String>) -> Diagnostic {
        self.notes.push(Note { heading, text: text.into() });
        self
    }

    pub fn with_help(self, text: impl Into<String>) -> Diagnostic {
        self.with_note("help", text)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
