//! A pattern that finds a `Cell[Int]` in an `Any` guesses the type argument. If the program has a *twin*, a value of
//! the same class that asks for more, such as a `Cell[Pos]`, then what the pattern finds may only be read.

use refc_ir::{
    Code, Contents, Diagnostic, Expr, ExprKind, Known, Operation, Receiver, SymbolId, Type, TypeId, Variance,
};

use super::survey::Survey;
use super::type_tests::Outcome;
use super::type_tests::{TypeTest, is_pattern_variable};
use crate::logic::Logic;
use crate::logic::trees::{as_local, has_part};
use crate::subtyping::is_subtype;

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    let (program, twins) = (logic.program, Twins { logic, sites: &survey.sites });
    for &(TypeTest { tested, input, span, outcome }, case) in &survey.generic_tests {
        let Some(twin) = twins.find(tested, input) else { continue };
        let has_twin_within = program.type_args(tested).iter().any(|&it| twins.find(it, program.any()).is_some());
        let mut code = case.guard.iter().chain([&case.body]);
        if !has_twin_within && matches!(outcome, Outcome::Bound(it) if code.all(|code| is_only_read(logic, it, code))) {
            continue;
        }
        let (what, help) = match program.is_class(tested, Known::Array) {
            true => ("array", "work on a `clone()`"),
            false => ("value", "write `?` for the type argument, which the JVM does not keep"),
        };
        let twin_type = program.show(program.widen(twin.ty));
        let message = match has_twin_within {
            true => format!("this {what} may hold a `{twin_type}`"),
            false => format!("this {what} may be a `{twin_type}`, so it can only be read"),
        };
        let diagnostic = Diagnostic::error(Code::UntestableRefinement, span, message)
            .with_label(twin.span, format!("the JVM gives this {what} the same class"))
            .with_help(help);
        logic.checker.report(diagnostic);
    }
}

/// Whether `code` neither puts anything into the value of `variable` nor hands it on.
fn is_only_read(logic: Logic<'_>, variable: SymbolId, code: &Expr) -> bool {
    let is_it = |expr: &Expr| as_local(expr) == Some(variable);
    let (mut mentions, mut reads, mut is_written) = (0, 0, false);
    code.walk(&mut |expr| match &expr.kind {
        ExprKind::Local(it) => mentions += usize::from(*it == variable),
        ExprKind::Assign(target, _) => {
            is_written |= matches!(&target.kind, ExprKind::Field(holder, _) if is_it(holder))
        }
        ExprKind::Operation(Operation::ArraySet, _) => {}
        ExprKind::Operation(_, operands) => reads += operands.iter().filter(|it| is_it(it)).count(),
        ExprKind::Field(holder, field) => reads += usize::from(is_it(holder) && takes_no_element(logic, *field)),
        ExprKind::Call(call) if logic.is_wrapper(call.method) => reads += usize::from(is_it(&call.args[0])),
        ExprKind::Call(call) => {
            reads += usize::from(
                matches!(&call.receiver, Receiver::Value(it) if is_it(it) && takes_no_element(logic, call.method)),
            );
            is_written |= logic.may_write_array(call) && has_part(expr, is_it);
        }
        _ => {}
    });
    mentions == reads && !is_written
}

/// Whether no value of a type parameter of its class can go in through `member`, or through what it gives.
fn takes_no_element(logic: Logic<'_>, member: SymbolId) -> bool {
    let program = logic.program;
    let params = program.type_params(program.symbol(member).owner);
    let is_generic = |ty| program.contains(ty, Contents::THIS) || params.iter().any(|&it| program.mentions(ty, it));
    let passed_in = |param| program.function_parts(program.type_of(param)).map_or(program.type_of(param), |it| it.1);
    let result = program.type_of(member);
    !program.params(member).map(passed_in).any(is_generic)
        && (!is_generic(result) || logic.gives_element(member) || logic.is_immutable(result))
}

struct Twins<'a, 's> {
    logic: Logic<'a>,
    sites: &'s [(SymbolId, &'a Expr)],
}

impl<'a> Twins<'a, '_> {
    /// A twin of `tested`, or of a type within it, that a value of the type `input` may be or hold.
    fn find(&self, tested: TypeId, input: TypeId) -> Option<&'a Expr> {
        let (logic, program) = (self.logic, self.logic.program);
        let tested = program.unrefined(tested);
        let class = program.class_of(tested)?;
        program.type_args(tested).iter().enumerate().find_map(|(index, &claimed)| {
            let known = self.argument(input, class, index);
            let (lower, upper) = program.wildcard_bounds(claimed);
            let within = || program.expanding(|| self.find(upper, known.unwrap_or(program.any())))?;
            if known.is_some_and(|it| it == claimed) || is_pattern_variable(program, claimed) {
                None
            } else if program.variance_at(class, index) == Variance::Covariant || logic.is_immutable(tested) {
                within()
            } else if known.is_none() && lower != program.nothing() {
                let is_twin = |it: &&Expr| {
                    self.argument(it.ty, class, index).is_some_and(|own| self.asks_for_more(class, own, lower))
                };
                self.sites.iter().map(|site| site.1).find(is_twin).or_else(within)
            } else {
                None
            }
        })
    }

    /// The type argument that a value of the type `ty` has if it is an instance of `class`, where `ty` tells.
    fn argument(&self, ty: TypeId, class: SymbolId, index: usize) -> Option<TypeId> {
        let program = self.logic.program;
        let is_above = || program.class_of(ty).is_some_and(|it| program.derives_from(class, it));
        let instance = program.base_type(ty, class).or_else(|| is_above().then(|| self.logic.case_type(class, ty)))?;
        program.type_args(instance).get(index).copied().filter(|&it| !program.is_wildcard(it))
    }

    /// Whether an instance of `class` with the argument `own` passes for one with `claimed`, and may not hold all of
    /// that.
    fn asks_for_more(&self, class: SymbolId, own: TypeId, claimed: TypeId) -> bool {
        let program = self.logic.program;
        let passes = || match *program.ty(program.dealias(claimed)) {
            Type::Named { symbol, .. } if program.is(class, Known::Array) && program.symbol(symbol).is_class() => {
                program.primitive(own) == program.primitive(claimed) && program.base_classes(own).contains(&symbol)
            }
            _ => true,
        };
        program.has_refinement(own) && passes() && !is_subtype(self.logic.checker, SymbolId::ROOT, claimed, own)
    }
}
