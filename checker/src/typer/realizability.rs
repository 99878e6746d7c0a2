//! A type can be selected only from a prefix that surely has a value, or the bounds of its members could be absurd.

use refc_ir::{Code, Flags, Span, Type, TypeId};

use super::Typer;

impl Typer<'_> {
    /// Reports a `lazy val` in `path` that could be overridden, or whose type is abstract: it may never be evaluated.
    pub(super) fn check_realizable(&mut self, mut path: TypeId, span: Span) {
        let program = self.program;
        while let Type::Path { prefix, symbol } = *program.ty(path) {
            let data = program.symbol(symbol);
            let ty =
                program.supertype(path).filter(|_| data.has(Flags::LAZY) && !data.has(Flags::LIBRARY | Flags::MODULE));
            let fault = match ty {
                Some(ty) if self.is_singleton(ty) => None,
                Some(_) if !program.is_effectively_final(symbol) => Some("is not final"),
                Some(ty) if !self.is_concrete(ty) => Some("has an abstract type"),
                _ => None,
            };
            if let Some(fault) = fault {
                self.error(
                    Code::UnstablePath,
                    span,
                    format!("`{}` is lazy and {fault}, so a type cannot depend on it", data.name),
                );
                return;
            }
            path = prefix;
        }
    }

    /// Whether every part of `ty` is a class.
    pub(super) fn is_concrete(&self, ty: TypeId) -> bool {
        let program = self.program;
        match *program.ty(program.dealias(ty)) {
            Type::Named { symbol, .. } => program.symbol(symbol).is_class(),
            Type::And(left, right) | Type::Or(left, right) => self.is_concrete(left) && self.is_concrete(right),
            Type::Member { parent: base, .. } | Type::Refined { base, .. } => self.is_concrete(base),
            _ => true,
        }
    }
}
