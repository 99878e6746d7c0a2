//! The contracts of library operations, applied to values.
//!
//! What a contract promises holds wherever what it requires does, whether or not the operation has run.

use refc_ir::{Known, Span, Substitution, SymbolId, Type, TypeId};

use super::{Conjunct, Context, Invocation, Value};
use crate::logic::analysis::{Contract, Target};

/// A contract with the operands of one use.
pub struct Agreement {
    symbol: SymbolId,
    substitution: Substitution,
    /// Each parameter with its value, and the singleton type that stands for that.
    operands: Vec<(SymbolId, Value, TypeId)>,
    /// How many parameters come before the first argument.
    offset: usize,
}

impl Context<'_> {
    /// The contracts that apply to a use of `target`. `spans` are the places of the receiver and arguments, if known.
    pub fn agreements(&mut self, target: Target, call: &Invocation<'_>, spans: &[Span]) -> Vec<Agreement> {
        if self.is_quoting() {
            return Vec::new();
        }
        let contracts = self.logic.contracts(target, call.receiver.map(|it| it.ty));
        contracts.into_iter().filter_map(|contract| self.agreement(contract, call, spans)).collect()
    }

    fn agreement(&mut self, contract: Contract, call: &Invocation<'_>, spans: &[Span]) -> Option<Agreement> {
        let program = self.program;
        let receiver = match call.receiver.filter(|_| contract.takes_receiver) {
            Some(wrapper) if contract.is_wrapped => Some(*self.notes.wrapped.get(&wrapper.term)?),
            receiver => receiver,
        };
        let values: Vec<_> = receiver.iter().chain(call.args).copied().collect();
        let fits = |(param, value): (SymbolId, &Value)| {
            let declared = program.type_of(param);
            let is_free = self.logic.is_invocable(param)
                || program.symbol(param).has(refc_ir::Flags::GIVEN)
                || program.primitive(declared).is_some();
            is_free
                || program
                    .class_of(declared)
                    .is_none_or(|it| program.is(it, Known::Any) || program.base_classes(value.ty).contains(&it))
        };
        if !program.params(contract.symbol).zip(&values).all(fits) {
            return None;
        }
        // The element type of the receiver comes first; the method's own type arguments come last.
        let mut substitution = Substitution::default();
        let params: Vec<_> = program.all_type_params(contract.symbol).collect();
        params.iter().for_each(|&param| substitution.insert(param, program.any()));
        params.iter().rev().zip(call.type_args.iter().rev()).for_each(|(&param, &arg)| substitution.insert(param, arg));
        if let (Some(&param), Some(&first), true) =
            (params.first(), values.first(), params.len() > call.type_args.len())
        {
            substitution.insert(param, self.element_type(first));
        }
        let skipped = usize::from(call.receiver.is_some() && receiver.is_none());
        let mut operands = Vec::new();
        for (index, (param, value)) in program.params(contract.symbol).zip(values).enumerate() {
            let singleton = self.singleton(value, spans.get(index + skipped).copied().unwrap_or(Span::NONE));
            substitution.insert(param, singleton);
            operands.push((param, value, singleton));
        }
        Some(Agreement { symbol: contract.symbol, substitution, operands, offset: usize::from(receiver.is_some()) })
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
            let view = Invocation {
                method: SymbolId::ROOT,
                receiver: None,
                type_args: &[],
                args,
                ty: element,
                span: Span::NONE,
            };
            for agreement in self.agreements(Target::Elements, &view, &[]) {
                let viewed = program.substitute(program.type_of(agreement.symbol), &agreement.substitution);
                element = program.type_args(viewed).first().map_or(element, |&more| program.and(element, more));
            }
        }
        element
    }

    /// Adds as conditions what the contract requires; each comes with the singleton type of its operand.
    fn requirements(&mut self, agreement: &Agreement) -> Vec<(Conjunct, SymbolId, TypeId)> {
        let mut all = Vec::new();
        for &(param, value, singleton) in &agreement.operands {
            let declared = self.program.type_of(param);
            if self.program.is_refined(declared) {
                let mut conjuncts = Vec::new();
                self.require(value, self.program.substitute(declared, &agreement.substitution), &mut conjuncts);
                all.extend(conjuncts.into_iter().map(|conjunct| (conjunct, param, singleton)));
            }
        }
        all
    }

    /// What the contract requires, each with the contract's parameter and the singleton type of the operand.
    pub fn preconditions(&mut self, agreement: &Agreement) -> Vec<(Conjunct, SymbolId, TypeId)> {
        let mark = self.facts.mark();
        let conjuncts = self.requirements(agreement);
        self.retract(mark);
        conjuncts
    }

    pub fn promises_anything(&self, agreement: &Agreement) -> bool {
        self.program.is_refined(self.program.type_of(agreement.symbol))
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
            && self.solver.terms.sort(result.term) == refc_solver::Sort::Object
        {
            let notes = &mut self.notes;
            if program.is_class(base, Known::Array) { &mut notes.rows } else { &mut notes.elements }
                .insert(result.term, element);
        }
        // What is said of an element holds only of one that has been taken.
        let has_run = self.facts.has_described(result.term, super::facts::Aspect::Run, usize::MAX);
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
        self.take_row_type(array).into_iter().for_each(|ty| _ = self.notes.elements.insert(array.term, ty));
    }

    /// The types of the values that the operation passes to the function at `index` among its arguments.
    pub fn callback_parameters(&self, agreement: &Agreement, index: usize) -> Vec<TypeId> {
        let declared = agreement.operands.get(index + agreement.offset).map(|it| self.program.type_of(it.0));
        let params = declared.and_then(|ty| self.program.function_parts(ty)).map_or(&[][..], |parts| parts.0);
        params.iter().map(|&ty| self.program.substitute(ty, &agreement.substitution)).collect()
    }
}
