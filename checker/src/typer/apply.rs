//! Applying a method to its spine, clause by clause (`T-App`, `T-TApp`).
//!
//! A call is first *prepared* from the type of its receiver alone, so that a failed attempt costs no copy of the
//! receiver's tree, and then *completed* with that tree.

use refc_frontend::ast::{self, Ident};
use refc_ir::{
    Clause, ClauseKind, Code, Contents, Diagnostic, Expr, ExprKind, Flags, Known, Receiver, Span, Stat, Substitution,
    SymbolId, Type, TypeId, Types,
};

use super::Typer;
use super::lookup::Member;
use super::spine::{Alignment, ArgList, Suffix, extent};
use crate::subtyping::Direction;

/// The member that overload resolution has chosen.
#[derive(Clone, Copy)]
pub struct Callee {
    pub symbol: SymbolId,
    /// Whose signature the call has. It differs for the `apply` of a dependent or polymorphic function type.
    pub signature: SymbolId,
    pub prefix: TypeId,
    pub span: Span,
}

pub enum Prepared<'a> {
    Failed(Span),
    Value(Callee, Vec<Suffix<'a>>),
    /// A method that lacks arguments, and becomes a function.
    Unapplied(Callee, Vec<Suffix<'a>>),
    /// A call, and the rest of the spine.
    Call(Box<Application>, Vec<Suffix<'a>>),
}

/// A call without its receiver.
pub struct Application {
    pub callee: Callee,
    pub substitution: Substitution,
    pub type_args: Vec<TypeId>,
    pub args: Vec<Expr>,
    /// The types of the parameters that have been given arguments explicitly.
    pub explicit: Types,
    /// What is evaluated before the receiver, and what between it and the call.
    pub before: Vec<Stat>,
    pub between: Vec<Stat>,
    /// The skolem that names the receiver in types, and the local that holds it for default arguments.
    pub skolem: Option<SymbolId>,
    pub receiver_local: Option<SymbolId>,
    pub ty: TypeId,
    pub span: Span,
}

impl<'a> Typer<'a> {
    /// Chooses among `members`, and types the arguments.
    pub(super) fn prepare_call(
        &mut self,
        members: &[Member],
        receiver: Option<&Expr>,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Prepared<'a> {
        let program = self.program;
        let mut pretyped = None;
        let member = match members {
            [only] => *only,
            _ => match self.resolve_overload(members, name, pretyped.insert(spine.to_vec()), expected) {
                Some(member) => member,
                None => return Prepared::Failed(name.span),
            },
        };
        let spine = pretyped.as_deref().unwrap_or(spine);
        self.note_use(name.span, member);
        let span = receiver.map_or(name.span, |it| it.span.to(name.span));
        let callee =
            Callee { symbol: member.symbol, signature: self.signature_of(member), prefix: member.prefix, span };
        if !program.symbol(member.symbol).is_method() {
            let is_called = spine.first().and_then(Suffix::list).is_some_and(|it| it.args.is_empty())
                && self.overrides_java(member.symbol);
            return Prepared::Value(Callee { span: name.span, ..callee }, spine[usize::from(is_called)..].to_vec());
        }
        let alignment = self.align(callee.signature, spine);
        if alignment.missing.is_some() {
            return Prepared::Unapplied(callee, spine.to_vec());
        }
        let rest = &spine[alignment.consumed..];
        let expected = if rest.is_empty() { expected } else { self.anything() };
        Prepared::Call(Box::new(self.apply_method(callee, None, spine, &alignment, expected)), rest.to_vec())
    }

    pub(super) fn complete_call(
        &mut self,
        prepared: Prepared<'a>,
        receiver: Option<Receiver>,
        expected: TypeId,
    ) -> Expr {
        let receiver = |this: &Self, callee: Callee| {
            receiver.unwrap_or_else(|| {
                this.receiver_of(Member { prefix: callee.prefix, symbol: callee.symbol }, callee.span)
            })
        };
        let (value, rest) = match prepared {
            Prepared::Failed(span) => return Expr::error(span),
            Prepared::Unapplied(callee, spine) => {
                return self.eta_expand(callee, receiver(self, callee), spine, expected);
            }
            Prepared::Value(callee, rest) => (self.value_reference(callee, receiver(self, callee), callee.span), rest),
            Prepared::Call(application, rest) => {
                let receiver = receiver(self, application.callee);
                (self.assemble(*application, receiver), rest)
            }
        };
        self.apply_value(value, &rest, expected)
    }

    /// Types the arguments of all clauses. What is expected of the result guides inference, unless that makes it fail.
    pub(super) fn apply_method(
        &mut self,
        callee: Callee,
        type_args: Option<&[TypeId]>,
        spine: &[Suffix<'a>],
        alignment: &Alignment,
        expected: TypeId,
    ) -> Application {
        let is_generic = self.program.all_type_params(callee.signature).next().is_some();
        if !is_generic || self.expects_nothing(expected) || self.is_retrying || expected == TypeId::ERROR {
            return self.apply_clauses(callee, type_args, spine, alignment, expected);
        }
        let start = self.checkpoint();
        let guided = self.apply_clauses(callee, type_args, spine, alignment, expected);
        if !self.has_failed(start) {
            return guided;
        }
        let errors = self.roll_back(start);
        self.is_retrying = true;
        let free = self.attempt(|this| {
            let free = this.apply_clauses(callee, type_args, spine, alignment, this.anything());
            this.explore(|this| {
                this.would_succeed(|this| drop(this.adapt(Expr::new(ExprKind::Error, free.ty, free.span), expected)))
            })
            .then_some(free)
        });
        self.is_retrying = false;
        free.ok().flatten().unwrap_or_else(|| {
            self.diagnostics.extend(errors);
            self.failed_application(callee, guided.span)
        })
    }

    fn failed_application(&self, callee: Callee, span: Span) -> Application {
        Application {
            callee,
            substitution: Substitution::default(),
            type_args: Vec::new(),
            args: Vec::new(),
            explicit: Types::new(),
            before: Vec::new(),
            between: Vec::new(),
            skolem: None,
            receiver_local: None,
            ty: TypeId::ERROR,
            span,
        }
    }

    fn apply_clauses(
        &mut self,
        callee: Callee,
        type_args: Option<&[TypeId]>,
        spine: &[Suffix<'a>],
        alignment: &Alignment,
        expected: TypeId,
    ) -> Application {
        let program = self.program;
        let mut call = self.failed_application(callee, extent(callee.span, &spine[..alignment.consumed]));
        self.checker.records.last_reference.set(Some((callee.symbol, callee.span)));
        let result = program.type_of(callee.signature);
        self.enter_prefix(&mut call, result);
        let clauses = program.clauses(callee.signature);
        let guide_at = guided_clause(clauses, alignment);
        call.args.reserve_exact(program.params(callee.signature).count());
        let start = self.checkpoint();
        for (index, (clause, position)) in clauses.iter().zip(&alignment.suffixes).enumerate() {
            if index == guide_at {
                self.guide(&call, result, expected);
            }
            match (clause, position.map(|it| &spine[it])) {
                (Clause::Types(params), Some(&Suffix::Types(trees, span))) => {
                    self.written_type_args(&mut call, params, trees, span)
                }
                (Clause::Types(params), _) => self.implied_type_args(&mut call, params, type_args),
                (Clause::Terms(kind, params), Some(Suffix::Args(list))) => {
                    self.apply_arguments(&mut call, *kind, params, list)
                }
                (Clause::Terms(ClauseKind::Plain, params), _) => {
                    self.apply_arguments(&mut call, ClauseKind::Plain, params, &ArgList::plain(Vec::new(), callee.span))
                }
                (Clause::Terms(..), _) if self.has_failed(start) => break,
                (Clause::Terms(_, params), _) => self.apply_givens(&mut call, params),
            }
        }
        if guide_at == clauses.len() {
            self.guide(&call, result, expected);
        }
        if callee.signature != callee.symbol {
            self.note_constructor_arguments(&call);
        }
        if call.args.len() == program.params(callee.signature).count()
            && !call.args.iter().any(|it| it.ty == TypeId::ERROR)
        {
            call.ty = program.substitute(result, &call.substitution);
        }
        call
    }

    /// Sets up the view of the signature from the receiver, which gets a skolem if the signature names `this`.
    fn enter_prefix(&mut self, call: &mut Application, result: TypeId) {
        let program = self.program;
        let Callee { signature, prefix, span, .. } = call.callee;
        if program.symbol(signature).has(Flags::CONSTRUCTOR) {
            call.substitution = program.seen_from(prefix, program.symbol(signature).owner);
            return;
        } else if prefix == TypeId::NO_PREFIX || signature != call.callee.symbol {
            return;
        }
        let bounds = program.all_type_params(signature).map(|it| program.param_bounds(it).1);
        if !self.is_singleton(prefix)
            && program
                .params(signature)
                .map(|it| program.type_of(it))
                .chain(bounds)
                .chain([result])
                .any(|it| self.names_this(it))
        {
            let skolem = program.new_value(refc_ir::name!("$skolem"), self.owner(), Flags::SKOLEM, prefix, span);
            call.skolem = Some(skolem);
            call.callee.prefix = program.singleton(skolem);
        }
        call.substitution = self.member_substitution(program.dealias(call.callee.prefix), signature);
    }

    /// Bounds the type variables by what is expected of the result, if they can be so bounded.
    fn guide(&mut self, call: &Application, result: TypeId, expected: TypeId) {
        let program = self.program;
        if self.expects_nothing(expected) || program.is_class(expected, Known::Unit) {
            return;
        }
        // The singleton type of an argument that is yet to come says as much as its parameter's type.
        let is_pending = |it| program.symbol(it).owner == call.callee.signature && call.substitution.get(it).is_none();
        let result = match *program.ty(result) {
            Type::Path { symbol, .. } if is_pending(symbol) && !self.is_singleton(expected) => program.type_of(symbol),
            _ => result,
        };
        let result = program.substitute(result, &call.substitution);
        if !program.contains(result, Contents::VARIABLE) {
            return;
        }
        let is_open = self.types().is_unsolved_variable(result);
        let is_context = |ty| program.is_context_function(ty);
        let params: refc_ir::Symbols = program.params(call.callee.signature).collect();
        let known = self.without_params(program.unrefined(result), &params);
        // What depends on arguments that are yet to come must not become the bound of a variable further out.
        let is_partial =
            program.contains(known, Contents::ERROR) || params.iter().any(|&it| program.mentions(known, it));
        if is_context(result) == is_context(expected)
            && !(is_partial && program.contains(program.resolve(expected), Contents::VARIABLE))
        {
            self.is_base_subtype(known, if is_open { expected } else { program.unrefined(expected) });
        }
    }

    /// `ty` for a comparison that ignores predicates, where the arguments for `params` are not known yet. Each type
    /// that depends on one becomes the error type, which conforms both ways.
    pub(super) fn without_params(&self, ty: TypeId, params: &[SymbolId]) -> TypeId {
        let program = self.program;
        let is_dependent = |ty| params.iter().any(|&it| program.mentions(ty, it));
        match *program.ty(ty) {
            _ if !is_dependent(ty) => ty,
            Type::Refined { base, binder, predicate } => {
                program.refined(self.without_params(base, params), binder, predicate)
            }
            Type::Named { prefix, .. } if is_dependent(prefix) => TypeId::ERROR,
            Type::Path { .. } => TypeId::ERROR,
            _ => program.map_parts(ty, &mut |it| self.without_params(it, params)),
        }
    }

    /// The type arguments that the caller knows, or else variables.
    fn implied_type_args(&mut self, call: &mut Application, params: &[SymbolId], known: Option<&[TypeId]>) {
        match known.filter(|it| it.len() == params.len()) {
            Some(known) => {
                call.substitution.extend(params, known);
                call.type_args.extend(known);
            }
            None => call.type_args.extend(self.type_args_to_infer(params, &mut call.substitution, call.callee.span)),
        }
    }

    /// Variables for type arguments that are left out. Code may rely on its type parameters' bounds, so they must leave room.
    pub(super) fn type_args_to_infer(
        &mut self,
        params: &[SymbolId],
        substitution: &mut Substitution,
        span: Span,
    ) -> Types {
        let program = self.program;
        let (variables, impossible) = self.types().bounded_variables(params, substitution);
        if let Some(param) = impossible {
            let (lower, upper) = program.param_bounds(param);
            let bounds =
                program.show_bounds(program.substitute(lower, substitution), program.substitute(upper, substitution));
            self.error(
                Code::OutOfBounds,
                span,
                format!("no type can stand for `{}{bounds}`", program.symbol(param).name),
            );
        }
        variables
    }

    fn written_type_args(
        &mut self,
        call: &mut Application,
        params: &[SymbolId],
        trees: &'a [ast::TypeTree],
        span: Span,
    ) {
        let program = self.program;
        let mut args = self.type_arguments(trees, params);
        if trees.len() != params.len() {
            let message = format!(
                "`{}` takes {} type arguments, not {}",
                self.callee_name(call.callee),
                params.len(),
                trees.len()
            );
            args = vec![self.type_error(Code::BadTypeArguments, span, message); params.len()];
        }
        call.substitution.extend(params, &args);
        for ((&param, &arg), tree) in params.iter().zip(&args).zip(trees) {
            let (lower, upper) = program.param_bounds(param);
            let (lower, upper) =
                (program.substitute(lower, &call.substitution), program.substitute(upper, &call.substitution));
            let is_wildcard = program.is_wildcard(arg);
            if is_wildcard || !(self.is_subtype(lower, arg) && self.is_subtype(arg, upper)) {
                let message = match is_wildcard {
                    true => "a method cannot be given a wildcard as a type argument".to_owned(),
                    false => format!(
                        "`{}` is outside the bounds of `{}{}`",
                        program.show(arg),
                        program.symbol(param).name,
                        program.show_bounds(lower, upper)
                    ),
                };
                self.report(Diagnostic::error(Code::OutOfBounds, tree.span, message));
            }
        }
        call.type_args.extend(args);
    }

    /// Searches for the arguments of a `using` clause, after settling the variables that explicit arguments bound.
    fn apply_givens(&mut self, call: &mut Application, params: &[SymbolId]) {
        let program = self.program;
        let sources = [&call.explicit[..], &[program.widen(call.callee.prefix)]].concat();
        for &param in params {
            let formal = program.substitute(program.type_of(param), &call.substitution);
            let is_refined =
                self.types().bounds_within(formal).into_iter().any(|it| program.is_refined(program.widen(it)));
            let search = |this: &mut Self, direction| {
                let start = this.checkpoint();
                this.types().solve_shared(formal, &sources, direction);
                this.find_given(formal, param, call.span).inspect_err(|_| drop(this.roll_back(start)))
            };
            // A given for the base type serves where the refinement was only inferred.
            let found = search(self, Direction::Bounded)
                .or_else(|failure| if is_refined { search(self, Direction::Unrefined) } else { Err(failure) });
            let value = match found {
                Ok(value) => self.passed(param, value),
                Err(_) if self.has_default(call.callee, call.args.len()) => self.default_argument(call, param, formal),
                Err(failure) => {
                    self.types().solve_shared(formal, &sources, Direction::Bounded);
                    self.missing_given(failure, formal, param, call)
                }
            };
            if value.ty == TypeId::ERROR {
                return;
            }
            self.push_argument(call, param, value);
        }
    }

    /// How a message names the method.
    pub(super) fn callee_name(&self, callee: Callee) -> String {
        let program = self.program;
        let data = program.symbol(callee.symbol);
        let is_creator = data.has(Flags::CONSTRUCTOR)
            || (data.name == refc_ir::name!("apply") && program.symbol(data.owner).has(Flags::MODULE));
        if is_creator { program.symbol(data.owner).name } else { data.name }.to_string()
    }
}

/// The first clause that the expected type has a say in: the last that is written, or what follows the last type
/// parameters if that is later.
fn guided_clause(clauses: &[Clause], alignment: &Alignment) -> usize {
    let is_written =
        |&index: &usize| matches!(clauses[index], Clause::Terms(..)) && alignment.suffixes[index].is_some();
    let after_types = clauses.iter().rposition(|it| matches!(it, Clause::Types(_))).map_or(0, |it| it + 1);
    (0..clauses.len()).rfind(is_written).unwrap_or(0).max(after_types)
}
