//! Typing one argument list against one parameter clause: repeated, by-name and dependent arguments (SLS 6.6).

use refc_frontend::ast::{self, ExprKind as Syntax};
use refc_ir::{ClauseKind, Constant, Contents, Expr, ExprKind, Flags, Known, Span, Stat, SymbolId, Type, TypeId, name};

use super::Typer;
use super::apply::Application;
use super::lambdas::needs_param_types;
use super::slots::Slot;
use super::spine::{Arg, ArgList, Role};

impl<'a> Typer<'a> {
    pub(super) fn apply_arguments(
        &mut self,
        call: &mut Application,
        kind: ClauseKind,
        params: &[SymbolId],
        list: &ArgList<'a>,
    ) {
        let program = self.program;
        let slots = match self.slots(call.callee, call.args.len(), kind, params, list) {
            Ok(slots) => slots,
            Err(misfit) => {
                self.report_misfit(misfit, call, list);
                return params.iter().for_each(|&param| self.push_argument(call, param, Expr::error(list.span)));
            }
        };
        let mut ahead = if is_reordered(&slots) {
            self.evaluate_in_source_order(call, params, &slots, list)
        } else {
            self.values_before_lambdas(call, params, &slots, list)
        };
        for (index, (&param, slot)) in params.iter().zip(&slots).enumerate() {
            let formal = self.formal(call, param);
            let value = match (ahead.get_mut(index).and_then(Option::take), slot) {
                (Some(value), _) if is_reordered(&slots) && !program.symbol(param).has(Flags::REPEATED) => {
                    self.adapt(value, formal)
                }
                (Some(value), _) => value,
                (None, Slot::Default) => self.default_argument(call, param, formal),
                (None, Slot::Given) => match self.find_given(formal, param, call.span) {
                    Ok(value) => self.passed(param, value),
                    Err(failure) => self.missing_given(failure, formal, param, call),
                },
                (None, _) => self.slot_value(param, formal, slot, list),
            };
            call.explicit.push(formal);
            self.push_argument(call, param, value);
        }
        if let (Role::LeftOperand, Some(operand)) = (list.role, call.args.last_mut())
            && !matches!(operand.kind, ExprKind::ByName(_) | ExprKind::Lambda(_))
        {
            self.lift(operand, &mut call.before);
        }
    }

    fn formal(&self, call: &Application, param: SymbolId) -> TypeId {
        self.program.substitute(self.program.type_of(param), &call.substitution)
    }

    /// Types the arguments that follow a lambda before that lambda, since they may settle its parameter types.
    fn values_before_lambdas(
        &mut self,
        call: &Application,
        params: &[SymbolId],
        slots: &[Slot],
        list: &ArgList<'a>,
    ) -> Vec<Option<Expr>> {
        let program = self.program;
        let is_lambda = |slot: &Slot| matches!(*slot, Slot::Arg(index) if list.args[index].typed.is_none() && list.args[index].tree.is_some_and(needs_param_types));
        let is_dependent = || params.iter().any(|&it| program.contains(program.type_of(it), Contents::LOCAL_TERM));
        if call.type_args.is_empty()
            || !slots.windows(2).any(|pair| is_lambda(&pair[0]) && !is_lambda(&pair[1]))
            || is_dependent()
        {
            return Vec::new();
        }
        let early = |(&param, slot): (&SymbolId, &Slot)| {
            let is_early = !is_lambda(slot) && !matches!(slot, Slot::Default | Slot::Given);
            is_early.then(|| self.slot_value(param, self.formal(call, param), slot, list))
        };
        params.iter().zip(slots).map(early).collect()
    }

    /// Evaluates the arguments into locals in the order in which they are written. Their refinements are met later, in
    /// the order of the parameters, since those may name one another.
    fn evaluate_in_source_order(
        &mut self,
        call: &mut Application,
        params: &[SymbolId],
        slots: &[Slot],
        list: &ArgList<'a>,
    ) -> Vec<Option<Expr>> {
        let program = self.program;
        let mut lifted: Vec<(usize, Vec<Stat>)> = Vec::new();
        let mut values = Vec::new();
        for (&param, slot) in params.iter().zip(slots) {
            let (position, formal) = match slot {
                Slot::Arg(position) | Slot::Repeated(std::ops::Range { start: position, .. }) => {
                    (*position, self.formal(call, param))
                }
                _ => (usize::MAX, TypeId::ERROR),
            };
            let is_dependent = params.iter().any(|&it| program.mentions(program.unrefined(formal), it));
            if position == usize::MAX || program.symbol(param).has(Flags::BY_NAME) || is_dependent {
                values.push(None);
                continue;
            }
            let is_checked = matches!(slot, Slot::Arg(_)) && list.args[position].tree.is_some_and(is_runtime_checked);
            let names_others = params.iter().any(|&it| program.mentions(formal, it));
            let mut value =
                self.slot_value(param, if names_others { program.unrefined(formal) } else { formal }, slot, list);
            let mut stats = Vec::new();
            self.lift(&mut value, &mut stats);
            lifted.push((position, stats));
            let (ty, span) = (value.ty, value.span);
            values.push(Some(if is_checked && names_others {
                Expr::new(ExprKind::Check(Box::new(value)), ty, span)
            } else {
                value
            }));
        }
        if lifted.iter().any(|(_, stats)| !stats.is_empty()) {
            self.lift_arguments(call);
        }
        lifted.sort_by_key(|(position, _)| *position);
        call.between.extend(lifted.into_iter().flat_map(|(_, stats)| stats));
        values
    }

    fn slot_value(&mut self, param: SymbolId, formal: TypeId, slot: &Slot, list: &ArgList<'a>) -> Expr {
        match *slot {
            Slot::Repeated(ref range) => {
                let items = self.repeated(param, formal, &list.args[range.clone()], list.span);
                self.passed(param, items)
            }
            Slot::Arg(index) if list.args[index].spread => {
                let items = self.spread(param, formal, &list.args[index]);
                self.passed(param, items)
            }
            Slot::Arg(index) => match *self.program.ty(self.program.dealias(formal)) {
                Type::ByName(result) => by_name(self.delayed(|this| this.argument(&list.args[index], result))),
                _ if self.program.symbol(param).has(Flags::BY_NAME) => {
                    by_name(self.delayed(|this| this.argument(&list.args[index], formal)))
                }
                _ => self.argument(&list.args[index], formal),
            },
            _ => {
                let tuple = self.tuple(list.args.clone(), list.span, formal);
                let tuple = self.adapt(tuple, formal);
                self.passed(param, tuple)
            }
        }
    }

    /// `value` as the argument of `param`.
    pub(super) fn passed(&self, param: SymbolId, value: Expr) -> Expr {
        if self.program.symbol(param).has(Flags::BY_NAME) { by_name(value) } else { value }
    }

    /// Adds an argument, and names it for the types that depend on its parameter.
    pub(super) fn push_argument(&mut self, call: &mut Application, param: SymbolId, mut value: Expr) {
        let program = self.program;
        let method = call.callee.signature;
        let bounds = program.all_type_params(method).filter(|&it| it > param).map(|it| program.param_bounds(it).1);
        let mut later = program
            .params(method)
            .skip(call.args.len() + 1)
            .map(|it| program.type_of(it))
            .chain(bounds)
            .chain(program.symbol(method).completed_type());
        if later.any(|it| program.contains(it, Contents::LOCAL_TERM) && program.mentions(it, param)) {
            let name = if value.ty == TypeId::ERROR { TypeId::ERROR } else { self.name_value(&mut value) };
            call.substitution.insert(param, name);
        }
        call.args.push(value);
    }

    /// One argument at the type of its parameter. What has been typed before is typed again only if it does not fit.
    pub(super) fn argument(&mut self, arg: &Arg<'a>, formal: TypeId) -> Expr {
        match (&arg.typed, arg.tree, arg.eta_param) {
            (_, _, Some(param)) => {
                if self.program.symbol(param).completed_type().is_none() {
                    self.program.symbol(param).set_type(formal);
                }
                self.adapt(self.program.local(param, arg.span), formal)
            }
            (Some(typed), Some(tree), _)
                if !self.program.has_refinement(formal) && !self.program.is_context_function(formal) =>
            {
                self.attempt(|this| this.adapt(typed.clone(), formal)).unwrap_or_else(|_| self.typed(tree, formal))
            }
            (_, Some(tree), _) => self.typed(tree, formal),
            (typed, None, _) => self.adapt(typed.clone().expect("an argument has a tree or a value"), formal),
        }
    }

    fn repeated(&mut self, param: SymbolId, formal: TypeId, args: &[Arg<'a>], span: Span) -> Expr {
        let program = self.program;
        let element = program.type_args(program.unrefined(formal)).first().copied().unwrap_or(TypeId::ERROR);
        let is_int_literal =
            |arg: &Arg| arg.tree.is_some_and(|it| matches!(it.kind, Syntax::Literal(Constant::Int(_))));
        // Literals change their type only for the sake of a result that has it.
        let declared = program.type_args(program.type_of(param)).first().and_then(|&it| program.ty(it).symbol());
        let is_in_result =
            declared.is_some_and(|it| program.mentions(program.type_of(program.symbol(param).owner), it));
        let is_free = is_in_result
            && self.types().is_unsolved_variable(element)
            && self.types().upper_estimate(element) == program.any();
        let items = if is_free && args.iter().any(is_int_literal) && !args.iter().all(is_int_literal) {
            let mut items: Vec<_> = args
                .iter()
                .map(|arg| self.argument(arg, if is_int_literal(arg) { self.anything() } else { element }))
                .collect();
            self.harmonize(&mut items.iter_mut().collect::<Vec<_>>());
            items.into_iter().map(|item| self.adapt(item, element)).collect()
        } else {
            args.iter().map(|arg| self.argument(arg, element)).collect()
        };
        if !program.is_class(program.unrefined(formal), Known::Array) {
            return Expr::new(ExprKind::Varargs { element, items }, program.unrefined(formal), span);
        }
        // Java's generic arrays hold references, whatever the type argument.
        let declared = program.type_args(program.type_of(param)).first().copied().unwrap_or(element);
        let element = if program.contains(declared, Contents::LOCAL_TYPE) && program.primitive(element).is_some() {
            declared
        } else {
            element
        };
        let is_open = self.types().is_unsolved_variable(element) || program.is_generic_element(element);
        Expr::new(ExprKind::ArrayOf { element: if is_open { declared } else { element }, items }, formal, span)
    }

    /// `xs*`: a sequence or an array, for a repeated parameter of Scala or of Java.
    fn spread(&mut self, param: SymbolId, formal: TypeId, arg: &Arg<'a>) -> Expr {
        let program = self.program;
        let value = self.argument(arg, self.anything());
        self.types().solve_head(value.ty);
        let is_array = program.array_element(value.ty).is_some();
        let name = |name| ast::Ident { name, span: arg.span };
        let value = match (program.is_class(program.type_of(param), Known::Array), is_array) {
            (true, true) => {
                let element = program.type_args(formal).first().copied().unwrap_or(TypeId::ERROR);
                let loose = program.applied(Known::Array, &[program.wildcard(program.nothing(), element)]);
                return self.adapt(value, loose);
            }
            (true, false) => self.select(value, name(name!("toArray")), &[], formal),
            (false, true) => self.call_runtime(Known::WrapVarargs, value),
            (false, false) => value,
        };
        self.adapt(value, formal)
    }
}

pub(super) fn by_name(value: Expr) -> Expr {
    let (ty, span) = (value.ty, value.span);
    Expr::new(ExprKind::ByName(Box::new(value)), ty, span)
}

fn is_runtime_checked(tree: &ast::Expr) -> bool {
    matches!(&super::expr::bare(tree).kind, Syntax::Select(_, name) if name.name == name!("runtimeChecked"))
}

/// Whether evaluating in the order of the parameters would differ from the written arguments first, in their order.
fn is_reordered(slots: &[Slot]) -> bool {
    let position = |slot: &Slot| match slot {
        Slot::Arg(index) => *index,
        Slot::Repeated(range) if !range.is_empty() => range.start,
        _ => usize::MAX,
    };
    !slots.iter().map(position).is_sorted()
}
