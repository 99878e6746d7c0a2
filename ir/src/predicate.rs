//! Predicates: the fragment of expressions that may stand in a type, interned like types.
//!
//! The leaves are singleton types, so that substituting into types substitutes into predicates too.

use cranelift_entity::entity_impl;

use crate::interner::Digest;
use crate::{Constant, Contents, Operation, Program, Substitution, SymbolId, Type, TypeId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PredicateId(u32);
entity_impl!(PredicateId, "predicate");

/// A term of the fragment, of any type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Predicate {
    pub form: Form,
    pub type_args: Box<[TypeId]>,
    pub operands: Box<[PredicateId]>,
    /// For `Value`, the value. Otherwise the type of the result, without outer refinements.
    pub ty: TypeId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// A constant, path or `this`. If `ty` is not a singleton type, it is some value of which nothing more is known,
    /// perhaps another at each occurrence; if it is the error type, an error has been reported.
    Value,
    /// A `val` of the operand, which is not a path.
    Field(SymbolId),
    /// A method of the first operand; the arguments of all clauses follow.
    Method(SymbolId),
    /// A local method.
    Function(SymbolId),
    /// A constructor; `ty` has the class's type arguments.
    New(SymbolId),
    Operation(Operation),
    /// Condition, then, else.
    If,
    /// The operand is the body, and `type_args` are the types of the parameters: go by those, not by the symbols'.
    Lambda(Box<[SymbolId]>),
    /// An argument to a by-name parameter.
    ByName,
    /// The arguments to a repeated parameter, whose element type is the type argument.
    Varargs,
    /// Whether the operand belongs to the type argument.
    InstanceOf,
    Cast,
    /// The class of the type argument.
    ClassOf,
}

impl<'a> Program<'a> {
    #[inline]
    pub fn predicate(self, id: PredicateId) -> &'a Predicate {
        &self.store.predicates.get(id).0
    }

    #[inline]
    pub fn predicate_contains(self, id: PredicateId, contents: Contents) -> bool {
        self.store.predicates.get(id).1.intersects(contents)
    }

    pub fn intern_predicate(self, predicate: Predicate) -> PredicateId {
        let (predicates, digest) = (&self.store.predicates, Digest::of(&predicate));
        predicates.find(digest, |it| it.0 == predicate).unwrap_or_else(|| {
            let of_types = predicate.type_args.iter().chain([&predicate.ty]).map(|&ty| self.entry(ty).contents);
            let contents =
                of_types.chain(predicate.operands.iter().map(|&operand| predicates.get(operand).1)).collect();
            predicates.insert(digest, (predicate, contents))
        })
    }

    pub fn compound(self, form: Form, operands: &[PredicateId], ty: TypeId) -> PredicateId {
        self.intern_predicate(Predicate { form, type_args: Box::default(), operands: operands.into(), ty })
    }

    /// The term for the value of a singleton type.
    pub fn value(self, singleton: TypeId) -> PredicateId {
        self.compound(Form::Value, &[], singleton)
    }

    pub fn truth(self, value: bool) -> PredicateId {
        self.value(self.constant(Constant::Boolean(value)))
    }

    /// An operation with a `Boolean` result.
    pub fn condition(self, operation: Operation, operands: &[PredicateId]) -> PredicateId {
        self.compound(Form::Operation(operation), operands, self.boolean())
    }

    pub fn refined(self, base: TypeId, binder: SymbolId, predicate: PredicateId) -> TypeId {
        self.intern(Type::Refined { base, binder, predicate })
    }

    /// What a refinement says of the value of the singleton type `subject`.
    pub fn open(self, binder: SymbolId, predicate: PredicateId, subject: TypeId) -> PredicateId {
        self.substitute_predicate(predicate, &Substitution::of(&[binder], &[subject]))
    }

    /// As [`Program::exists_part`], for the types in a predicate.
    pub fn exists_in_predicate(self, id: PredicateId, within: Contents, test: &mut dyn FnMut(TypeId) -> bool) -> bool {
        let predicate = self.predicate(id);
        self.predicate_contains(id, within)
            && (predicate.type_args.iter().chain([&predicate.ty]).any(|&ty| self.exists_part(ty, within, test))
                || predicate.operands.iter().any(|&operand| self.exists_in_predicate(operand, within, test)))
    }
}
