//! The `apply` of a dependent, polymorphic or context function type, as a method with the parameters of that type.

use refc_ir::{Clause, ClauseKind, Flags, Span, Substitution, SymbolId, Type, TypeId};

use super::Typer;
use super::apply::Application;
use super::lookup::Member;
use crate::records::WrittenType;

impl Typer<'_> {
    /// The `apply` of a dependent or polymorphic function type has that type's parameters.
    pub(super) fn signature_of(&self, member: Member) -> SymbolId {
        let program = self.program;
        let data = program.symbol(member.symbol);
        if data.name != refc_ir::name!("apply") || program.function_arity(data.owner).is_none() {
            return member.symbol;
        }
        self.special_function(member.prefix)
            .map_or(member.symbol, |function| self.function_signature(member.symbol, function))
    }

    pub(super) fn note_constructor_arguments(&self, call: &Application) {
        let (program, owner) = (self.program, self.owner());
        for (param, &ty) in program.all_type_params(call.callee.signature).zip(&call.type_args) {
            if !program.type_params(param).is_empty() {
                self.checker
                    .records
                    .constructor_arguments
                    .borrow_mut()
                    .push((param, WrittenType { owner, ty, span: call.span }));
            }
        }
    }

    /// The supertype of `ty` that is a function type but no plain `FunctionN`.
    pub(super) fn special_function(&self, ty: TypeId) -> Option<TypeId> {
        let program = self.program;
        match *program.ty(ty) {
            Type::DependentFunction { .. } | Type::PolyFunction { .. } | Type::ContextFunction(_) => Some(ty),
            Type::And(left, right) => self.special_function(left).or_else(|| self.special_function(right)),
            _ => program.expanding(|| self.special_function(program.supertype(ty)?))?,
        }
    }

    fn function_signature(&self, apply: SymbolId, mut function: TypeId) -> SymbolId {
        let program = self.program;
        let signature = program.copy_symbol(apply, self.owner());
        let (mut clauses, mut renaming, mut kind, mut names) =
            (Vec::new(), Substitution::default(), ClauseKind::Plain, &[][..]);
        loop {
            function = match *program.ty(program.dealias(function)) {
                Type::PolyFunction { ref params, ref bounds, function } => {
                    clauses
                        .push(Clause::Types(program.copy_type_params(params, bounds, signature, &mut renaming).into()));
                    function
                }
                Type::ContextFunction(function) => {
                    kind = ClauseKind::Using;
                    function
                }
                Type::DependentFunction { ref params, function } => {
                    names = params;
                    function
                }
                _ => break,
            };
        }
        let (types, result) = program.function_parts(function).unwrap_or((&[], TypeId::ERROR));
        let mut params = Vec::new();
        for (index, (&ty, declared)) in types.iter().zip(program.params(apply)).enumerate() {
            let name = program.symbol(names.get(index).copied().unwrap_or(declared)).name;
            params.push(program.new_value(
                name,
                signature,
                Flags::PARAM,
                program.substitute(ty, &renaming),
                Span::NONE,
            ));
            names.get(index).into_iter().for_each(|&it| renaming.insert(it, program.singleton(params[index])));
        }
        clauses.push(Clause::Terms(kind, params.into()));
        program.symbol(signature).set_clauses(clauses);
        program.symbol(signature).set_type(program.substitute(result, &renaming));
        signature
    }
}
