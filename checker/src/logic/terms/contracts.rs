//! The contracts of library operations, applied to values.
//!
//! What a contract promises holds wherever what it requires does, whether or not the operation has run.

use refc_ir::{Flags, Known, Span, Substitution, SymbolId, Type, TypeId};
use refc_solver::Sort;

use super::{Conjunct, Context, Invocation, Value};
use crate::logic::analysis::{Contract, Target};

/// A contract with the operands of one use.
pub struct Agreement {
    symbol: SymbolId,
    substitution: Substitution,
    operands: Vec<Operand>,
    /// How many operands come before the first argument.
    offset: usize,
}

/// What a parameter of a contract stands for in one use.
#[derive(Clone, Copy)]
pub struct Operand {
    pub param: SymbolId,
    value: Value,
    /// Messages show it as the operand's source text.
    pub singleton: TypeId,
}

/// A condition that a contract puts on an operand.
#[derive(Clone, Copy)]
pub struct Precondition {
    pub conjunct: Conjunct,
    pub operand: Operand,
}

impl Context<'_> {
    /// The contracts that apply to a use of `target`. `spans` are the places of the receiver and arguments, if known.
    pub fn agreements(&mut self, target: Target, call: &Invocation<'_>, spans: &[Span]) -> Vec<Agreement> {
        if self.is_quoting() || self.is_quick() {
            return Vec::new();
        }
        let contracts = self.logic.contracts(target, call.receiver.map(|it| it.ty));
        contracts.into_iter().filter_map(|contract| self.agreement(contract, call, spans)).collect()
    }

    /// Adds what the contracts of `target` say of the `result` of one use.
    pub(super) fn apply_contracts(&mut self, target: Target, call: &Invocation<'_>, result: Value) {
        self.agreements(target, call, &[]).iter().for_each(|agreement| self.promise(agreement, result));
    }

    fn agreement(&mut self, contract: Contract, call: &Invocation<'_>, spans: &[Span]) -> Option<Agreement> {
        let program = self.program;
        let receiver = match call.receiver.filter(|_| contract.takes_receiver) {
            Some(wrapper) if contract.is_wrapped => Some(*self.notes.wrapped.get(&wrapper.term)?),
            receiver => receiver,
        };
        let values = Invocation { receiver, ..*call }.operands();
        if !program.params(contract.symbol).zip(&values).all(|(param, value)| self.fits(value.ty, param)) {
            return None;
        }
        let mut substitution = self.type_arguments(contract.symbol, call.type_args, values.first().copied());
        let skipped = usize::from(call.receiver.is_some() && receiver.is_none());
        let mut operands = Vec::new();
        for (index, (param, value)) in program.params(contract.symbol).zip(values).enumerate() {
            let singleton = self.singleton(value, spans.get(index + skipped).copied().unwrap_or(Span::NONE));
            substitution.insert(param, singleton);
            operands.push(Operand { param, value, singleton });
        }
        Some(Agreement { symbol: contract.symbol, substitution, operands, offset: usize::from(receiver.is_some()) })
    }

    /// Whether an operand of the type has the class that a contract's parameter asks for.
    fn fits(&self, ty: TypeId, param: SymbolId) -> bool {
        let (program, declared) = (self.program, self.program.type_of(param));
        let is_inherited = |class| program.is(class, Known::Any) || program.base_classes(ty).contains(&class);
        self.logic.is_invocable(param)
            || program.symbol(param).has(Flags::GIVEN)
            || program.primitive(declared).is_some()
            || program.class_of(declared).is_none_or(is_inherited)
    }

    /// A contract's last type parameters are the operation's own; one before those is the first operand's element type.
    fn type_arguments(&mut self, contract: SymbolId, own: &[TypeId], first: Option<Value>) -> Substitution {
        let program = self.program;
        let mut substitution = Substitution::default();
        let params: Vec<_> = program.all_type_params(contract).collect();
        params.iter().for_each(|&param| substitution.insert(param, program.any()));
        params.iter().rev().zip(own.iter().rev()).for_each(|(&param, &arg)| substitution.insert(param, arg));
        if let Some(collection) = first.filter(|_| params.len() > own.len()) {
            substitution.insert(params[0], self.element_type(collection));
        }
        substitution
    }

    /// The type of the elements of a collection, with all that contracts say of them.
    fn element_type(&mut self, collection: Value) -> TypeId {
        let program = self.program;
        let classes = program.base_classes(collection.ty);
        let generic = classes.iter().find(|&&class| program.is(class, Known::ImmutableIterable));
        let generic = generic.or(classes.first().filter(|&&class| !program.type_params(class).is_empty()));
        let declared =
            generic.and_then(|&class| program.type_args(program.base_type(collection.ty, class)?).first().copied());
        let mut element = self.notes.elements.get(&collection.term).copied().or(declared).unwrap_or(program.any());
        if self.logic.is_instance(collection.ty, Known::Range) {
            let args = &[collection];
            let view = Invocation::built_in(args, element);
            for agreement in self.agreements(Target::Elements, &view, &[]) {
                let viewed = program.substitute(program.type_of(agreement.symbol), &agreement.substitution);
                element = program.type_args(viewed).first().map_or(element, |&more| program.and(element, more));
            }
        }
        element
    }

    /// Adds as conditions what the contract requires.
    fn requirements(&mut self, agreement: &Agreement) -> Vec<Precondition> {
        let mut all = Vec::new();
        for &operand in &agreement.operands {
            let declared = self.program.type_of(operand.param);
            if self.program.is_refined(declared) {
                let conjuncts = self.require(operand.value, self.program.substitute(declared, &agreement.substitution));
                all.extend(conjuncts.into_iter().map(|conjunct| Precondition { conjunct, operand }));
            }
        }
        all
    }

    /// What the contract requires.
    pub fn preconditions(&mut self, agreement: &Agreement) -> Vec<Precondition> {
        let mark = self.facts.mark();
        let conjuncts = self.requirements(agreement);
        self.retract(mark);
        conjuncts
    }

    pub fn promises_anything(&self, agreement: &Agreement) -> bool {
        self.program.is_refined(self.program.type_of(agreement.symbol))
    }

    pub fn makes_array(&self, agreement: &Agreement) -> bool {
        self.program.is_class(self.program.unrefined(self.program.type_of(agreement.symbol)), Known::Array)
    }

    /// Adds what the contract says of `result`.
    pub fn promise(&mut self, agreement: &Agreement, result: Value) {
        let program = self.program;
        let ty = program.substitute(program.type_of(agreement.symbol), &agreement.substitution);
        let base = match *program.ty(program.unrefined(ty)) {
            Type::And(_, collection) => collection,
            _ => program.unrefined(ty),
        };
        if let Some(&element) = program.type_args(base).first().filter(|&&it| program.has_refinement(it))
            && self.solver.terms.sort(result.term) == Sort::Object
        {
            let table =
                if program.is_class(base, Known::Array) { &mut self.notes.rows } else { &mut self.notes.elements };
            table.insert(result.term, element);
        }
        // What is said of an element holds only of one that has been taken.
        let has_run = self.facts.has_run(result.term);
        if self.promises_anything(agreement) || (has_run && self.is_constrained(ty)) {
            let mark = self.facts.mark();
            self.requirements(agreement);
            self.assume(result, ty);
            self.retract(mark);
        }
    }

    /// The type that the elements of an array had when it was made, if that was just now.
    pub fn take_row_type(&mut self, array: Value) -> Option<TypeId> {
        self.notes.rows.remove(&array.term)
    }

    /// Says that nothing else can reach `receiver`, so that a new array still has the elements that it was made with.
    pub fn note_temporary(&mut self, receiver: Value) {
        let array = self.unwrapped(receiver);
        if let Some(ty) = self.take_row_type(array) {
            self.notes.elements.insert(array.term, ty);
        }
    }

    /// The types of the values that the operation passes to the function at `index` among its arguments.
    pub fn callback_parameters(&self, agreement: &Agreement, index: usize) -> Vec<TypeId> {
        let declared = agreement.operands.get(index + agreement.offset).map(|it| self.program.type_of(it.param));
        let params = declared.and_then(|ty| self.program.function_parts(ty)).map_or(&[][..], |parts| parts.0);
        params.iter().map(|&ty| self.program.substitute(ty, &agreement.substitution)).collect()
    }
}
