//! What the JVM cannot hold. Emission finds it without the program at hand, and it is put into words afterwards.

use refc_classfile::writer::Limit;
use refc_ir::{Code, Diagnostic, Flags, Program, Span, SymbolId};

pub struct Fault {
    pub cause: Cause,
    pub subject: Subject,
    /// The place of the class.
    pub span: Span,
}

pub enum Cause {
    /// The name, and for a method the descriptor, is taken.
    Duplicate,
    Over(Limit),
}

pub enum Subject {
    Class(&'static str),
    /// A method, and the definition that it was made from.
    Method(&'static str, Option<SymbolId>),
}

impl Fault {
    pub fn diagnostic(&self, program: Program) -> Diagnostic {
        let (name, span) = self.describe_subject(program);
        match (&self.cause, &self.subject) {
            (&Cause::Over(limit), _) => over_limit(limit, &name, span),
            (Cause::Duplicate, Subject::Class(_)) => {
                Diagnostic::error(Code::DuplicateDefinition, span, format!("two definitions compile to the {name}"))
            }
            (Cause::Duplicate, Subject::Method(..)) => {
                let message = format!("{name} has the same name and erased signature as another member of its class");
                Diagnostic::error(Code::DuplicateDefinition, span, message)
                    .with_help("rename one, or give it a `@targetName`")
            }
        }
    }

    /// The subject as its author knows it.
    fn describe_subject(&self, program: Program) -> (String, Span) {
        match self.subject {
            Subject::Class(name) => (format!("class `{}`", name.replace('/', ".")), self.span),
            Subject::Method(name, None) => (format!("`{name}`"), self.span),
            Subject::Method(_, Some(definition)) => match program.symbol(definition) {
                symbol if !symbol.has(Flags::CONSTRUCTOR) && !symbol.span.is_none() => {
                    (format!("`{}`", symbol.name), symbol.span)
                }
                symbol => (format!("the constructor of `{}`", program.symbol(symbol.owner).name), self.span),
            },
        }
    }
}

fn over_limit(limit: Limit, name: &str, span: Span) -> Diagnostic {
    let (code, excess, help) = match limit {
        Limit::Code => (Code::MethodTooLarge, "65,535 bytes of code", "move parts of it into methods of their own"),
        Limit::Parameters => (Code::LimitExceeded, "255 words of parameters", "group some of the values in a class"),
        Limit::Constants => (Code::LimitExceeded, "65,534 constants", "split it into several classes"),
        Limit::Name => (Code::LimitExceeded, "65,535 bytes in a name or signature", "use shorter names"),
    };
    let message = format!("{name} is too large for the JVM: it needs more than {excess}");
    Diagnostic::error(code, span, message).with_help(help)
}
