//! Predicates as terms. Nothing in a predicate has run, and all of it is pure, or an error has been reported.

use refc_ir::{Contents, Form, Operation, Predicate, PredicateId, Span, SymbolId, Type, TypeId};
use refc_solver::Term;

use super::Status;
use super::{Context, Head, Invocation, Reading, Value};

impl Context<'_> {
    /// The truth of a predicate that a type requires to be true.
    pub(super) fn formula(&mut self, id: PredicateId) -> Term {
        let predicate = self.program.predicate(id);
        match (&predicate.form, &predicate.operands[..]) {
            (Form::Operation(Operation::AndAlso | Operation::OrElse) | Form::If, _) => {
                let value = self.conditional(predicate, |cx, part| {
                    let term = cx.formula(part);
                    cx.truth_value(term)
                });
                self.boolean(value)
            }
            (Form::Operation(Operation::Equals), &[left, right]) => {
                let (left, right) = (self.predicate(left), self.predicate(right));
                self.equals(left, right, Reading::Required).term
            }
            _ => {
                let value = self.predicate(id);
                self.boolean(value)
            }
        }
    }

    /// `&&`, `||` or `if`, with `part` for the operands that can be the result.
    fn conditional(&mut self, predicate: &Predicate, part: fn(&mut Self, PredicateId) -> Value) -> Value {
        let operands = &predicate.operands;
        let first = if predicate.form == Form::If { self.predicate(operands[0]) } else { part(self, operands[0]) };
        let holds = self.boolean(first);
        let fails = self.not(holds);
        if predicate.form == Form::If {
            let then = self.under(holds, |cx| part(cx, operands[1]));
            let otherwise = self.under(fails, |cx| part(cx, operands[2]));
            let closed = self.closed(Form::If, &[first, then, otherwise], &[], predicate.ty);
            return Value { closed, ..self.join(holds, then, otherwise, predicate.ty) };
        }
        let is_conjunction = predicate.form == Form::Operation(Operation::AndAlso);
        let second = self.under(if is_conjunction { holds } else { fails }, |cx| part(cx, operands[1]));
        let both = [holds, self.boolean(second)];
        let term = if is_conjunction { self.all(&both) } else { self.any(&both) };
        Value {
            closed: self.closed(predicate.form.clone(), &[first, second], &[], predicate.ty),
            ..self.truth_value(term)
        }
    }

    pub fn predicate(&mut self, id: PredicateId) -> Value {
        let program = self.program;
        let predicate = program.predicate(id);
        let ty = program.resolve(predicate.ty);
        match predicate.form {
            Form::Value => return self.path(ty),
            Form::Operation(Operation::AndAlso | Operation::OrElse) | Form::If => {
                return self.conditional(predicate, Self::predicate);
            }
            Form::Lambda(ref params) => return self.lambda(id, params, &predicate.type_args, ty),
            Form::ByName => return self.lambda(id, &[], &[], program.function(&[], ty)),
            _ => {}
        }
        let operands: Vec<_> = predicate.operands.iter().map(|&it| self.predicate(it)).collect();
        let type_args: Vec<_> = predicate.type_args.iter().map(|&it| program.resolve(it)).collect();
        let call =
            |method, receiver, args| Invocation { method, receiver, type_args: &type_args, args, ty, span: Span::NONE };
        match predicate.form {
            Form::Field(field) => self.select(operands[0], field, Status::Unrun),
            Form::Method(method) => self.call_in_predicate(&call(method, Some(operands[0]), &operands[1..])),
            Form::Function(method) => self.call_in_predicate(&call(method, None, &operands)),
            Form::New(constructor) => self.construct(&call(constructor, None, &operands), Status::Unrun),
            Form::Operation(operation) => self.operate(operation, &operands, Reading::Stated, ty, Span::NONE),
            Form::Varargs => self.varargs(operands, type_args[0], ty),
            Form::InstanceOf => {
                let outcome = self.test(operands[0], type_args[0]);
                self.truth_value(outcome)
            }
            Form::Cast => self.narrow(operands[0], ty),
            _ => self.class_constant(type_args[0], ty),
        }
    }

    pub fn class_constant(&mut self, class: TypeId, ty: TypeId) -> Value {
        let erasure = self.program.erasure(class);
        let dimensions = self.solver.terms.int(erasure.dimensions.into());
        self.function(Head::Type(self.program.reference(erasure.class, &[])), &[dimensions], ty)
    }

    fn lambda(&mut self, id: PredicateId, params: &[SymbolId], types: &[TypeId], ty: TypeId) -> Value {
        let body = self.program.predicate(id).operands[0];
        let typed: Vec<_> = params.iter().copied().zip(types.iter().copied()).collect();
        match self.quote(&typed, |cx| cx.predicate(body)) {
            Some(term) => Value { term, ty, closed: self.close_predicate(id, &mut Vec::new()) },
            None => self.unknown(ty),
        }
    }

    /// The predicate with closed expressions for its free names, if they all have one.
    fn close_predicate(&mut self, id: PredicateId, bound: &mut Vec<SymbolId>) -> Option<PredicateId> {
        let program = self.program;
        let predicate = program.predicate(id);
        if let Form::Lambda(params) = &predicate.form {
            bound.extend(params);
        } else if predicate.form == Form::Value {
            let is_bound =
                &mut |part| matches!(*program.ty(part), Type::Path { symbol, .. } if bound.contains(&symbol));
            let is_bound = program.exists_part(predicate.ty, Contents::LOCAL_TERM, is_bound);
            return if is_bound { Some(id) } else { self.path(predicate.ty).closed };
        }
        let operands = predicate.operands.iter().map(|&it| self.close_predicate(it, bound)).collect::<Option<_>>()?;
        Some(program.intern_predicate(Predicate { operands, ..predicate.clone() }))
    }

    /// A term that is the same for two types only if they are the same.
    pub(super) fn type_term(&mut self, ty: TypeId) -> Term {
        let program = self.program;
        let ty = program.dealias(program.unrefined(ty));
        let (head, parts) = match *program.ty(ty) {
            Type::Path { .. } | Type::This(_) | Type::Constant(_) => {
                let value = self.path(ty);
                (Head::Singleton, vec![self.boxed(value)])
            }
            Type::Named { prefix, symbol, ref args } if !program.has_refinement(ty) => {
                let parts = [prefix].into_iter().filter(|&it| it != TypeId::NO_PREFIX).chain(args.iter().copied());
                let is_nested =
                    |part: &TypeId| program.dealias_once(*part).is_none() || program.type_args(*part).is_empty();
                let parts = parts
                    .map(|part| if is_nested(&part) { self.type_term(part) } else { self.literal(Head::Type(part)) });
                (Head::Type(program.named(TypeId::NO_PREFIX, symbol, &[])), parts.collect())
            }
            _ => (Head::Type(ty), Vec::new()),
        };
        self.function(head, &parts, program.any()).term
    }
}
