//! Rewrites of Scala's syntactic sugar into the forms of `ast`. The grammar's actions call them.

pub mod build;
pub mod classes;
pub mod comprehensions;
mod entry_points;
pub mod enums;
pub mod evidence;
pub mod extensions;
pub mod givens;
pub mod matches;
pub mod members;
mod mentions;
pub mod modifiers;
pub mod strings;
pub mod values;

use crate::ast::{Ident, TypeKind, TypeTree};
use crate::{Code, Diagnostic, Name, Span};

/// How many bytes of source a rewrite may add by repeating a tree.
const MAX_COPIED: usize = 256 << 10;

#[derive(Default)]
pub struct Context {
    pub diagnostics: Vec<Diagnostic>,
    /// The packages and classes around the current statement, outermost first. An object's name ends in `$`.
    pub owners: Vec<Name>,
    fresh_names: u32,
    /// The outermost stretches of source that have been copied so far, in order, each with the bytes that it gained.
    copied: Vec<(Span, usize)>,
}

impl Context {
    /// A name that nothing else in the file has.
    pub fn fresh(&mut self, stem: &str, span: Span) -> Ident {
        self.fresh_names += 1;
        Ident { name: Name::new(&format!("{stem}${}", self.fresh_names)), span }
    }

    /// Whether the tree at `span` may be made `count` times. Copies within copies would grow exponentially.
    pub fn may_copy(&mut self, span: Span, count: usize) -> bool {
        let length = (span.end - span.start) as usize;
        let inner: usize =
            std::iter::from_fn(|| self.copied.pop_if(|(inner, _)| span.contains(*inner))).map(|it| it.1).sum();
        let gain = (length + inner).saturating_mul(count) - length;
        if gain > MAX_COPIED {
            self.error(
                Code::LimitExceeded,
                span,
                format!("this stands for more than {} KiB of repeated code", MAX_COPIED >> 10),
            );
            return false;
        }
        self.copied.push((span, gain));
        true
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(code, span, message));
    }
}

/// Makes `name` the binder of `ty`, its declared type, if that is a short form.
pub fn bind(name: Ident, mut ty: TypeTree) -> TypeTree {
    let mut current = &mut ty;
    while let TypeKind::Refined(refined) = &mut current.kind
        && refined.binder.is_none()
    {
        refined.binder = Some(name);
        current = &mut refined.base;
    }
    ty
}
