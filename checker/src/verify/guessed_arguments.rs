//! A pattern that finds a `Cell[Int]` in an `Any` guesses the type argument, and may go on to put any `Int` in. That is
//! an error if the program has a *twin*: a value of the same class that asks for more, such as a `Cell[Pos]`.

use refc_ir::{
    Code, Diagnostic, Expr, ExprKind, Known, Operation, Pattern, PatternKind, SymbolId, Type, TypeId, Variance,
};

use super::survey::Survey;
use super::type_tests::{TypeTest, is_pattern_variable};
use crate::logic::Logic;
use crate::logic::trees::{as_local, has_part};
use crate::subtyping::is_subtype;

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    let (program, twins) = (logic.program, Twins { logic, sites: &survey.sites });
    for &TypeTest { tested, input, span } in survey.tests.iter().filter(|it| !program.is_class(it.tested, Known::Array))
    {
        if let Some(twin) = twins.find(tested, input) {
            let message = format!(
                "`{}` cannot be tested, since the program has values of type `{}`",
                program.show(tested),
                program.show(program.widen(twin.ty))
            );
            let diagnostic = Diagnostic::error(Code::UntestableRefinement, span, message)
                .with_label(twin.span, "the JVM keeps no type argument of this")
                .with_help("write `?` for the type argument");
            logic.checker.report(diagnostic);
        }
    }
    for &(input, case) in &survey.array_cases {
        case.pattern.walk(&mut |pattern| check_array(&twins, pattern, input, &case.body));
    }
}

/// The JVM tests the class of an array's elements, so one may be read although it has a twin.
fn check_array(twins: &Twins<'_, '_>, pattern: &Pattern, input: TypeId, code: &Expr) {
    let (logic, program) = (twins.logic, twins.logic.program);
    let PatternKind::Bind(array, inner) = &pattern.kind else { return };
    let PatternKind::Typed(tested, _) = inner.kind else { return };
    let Some(twin) = program.is_class(tested, Known::Array).then(|| twins.find(tested, input)).flatten() else {
        return;
    };
    let has_twin_rows = program.array_element(tested).is_some_and(|row| twins.find(row, program.any()).is_some());
    if has_twin_rows || !is_only_read(logic, *array, code) {
        let message = format!("this array may be a `{}`, so it can only be read", program.show(program.widen(twin.ty)));
        let diagnostic = Diagnostic::error(Code::UntestableRefinement, pattern.span, message)
            .with_label(twin.span, "the JVM gives this array the same class")
            .with_help("work on a `clone()`");
        logic.checker.report(diagnostic);
    }
}

/// Whether `code` neither updates `array` nor hands it on.
fn is_only_read(logic: Logic<'_>, array: SymbolId, code: &Expr) -> bool {
    let is_it = |expr: &Expr| as_local(expr) == Some(array);
    let (mut mentions, mut reads) = (0, 0);
    code.walk(&mut |expr| match &expr.kind {
        ExprKind::Local(it) => mentions += usize::from(*it == array),
        ExprKind::Operation(Operation::ArraySet, _) => {}
        ExprKind::Operation(_, operands) => reads += operands.iter().filter(|it| is_it(it)).count(),
        ExprKind::Call(call) if logic.is_wrapper(call.method) => reads += usize::from(is_it(&call.args[0])),
        _ => {}
    });
    let updates_it = |expr: &Expr| matches!(&expr.kind, ExprKind::Call(call) if logic.may_write_array(call) && has_part(expr, is_it));
    mentions == reads && !has_part(code, updates_it)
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
        program.type_args(instance).get(index).copied().filter(|&it| !matches!(program.ty(it), Type::Wildcard { .. }))
    }

    /// Whether an instance of `class` with the argument `own` passes for one with `claimed`, and may not hold all of that.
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
