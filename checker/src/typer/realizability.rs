//! A type can be selected only from a prefix that surely has a value, or the bounds of its members could be absurd.

use refc_ir::{Code, Definition, Flags, Span, SymbolId, Type, TypeId};

use super::Typer;
use super::lookup::Member;
use crate::checks::is_witnessed;
use crate::records::WrittenType;

impl Typer<'_> {
    /// The type that `member` is, where the source names it.
    pub(super) fn selected_type(&mut self, member: Member, span: Span) -> TypeId {
        let ty = self.type_reference(member);
        if !is_witnessed(self.program, member.prefix) {
            self.note_unwitnessed(ty, span);
        }
        ty
    }

    pub(super) fn local_type(&mut self, symbol: SymbolId) {
        let program = self.program;
        if let Definition::Bounds { .. } = program.definition(symbol) {
            let ty = program.reference(symbol, &program.references(program.type_params(symbol)));
            self.note_unwitnessed(ty, program.symbol(symbol).span);
        }
    }

    fn note_unwitnessed(&self, ty: TypeId, span: Span) {
        if self.scope.origin.is_empty() {
            self.checker.records.unwitnessed.borrow_mut().push(WrittenType { owner: self.owner(), ty, span });
        }
    }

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
