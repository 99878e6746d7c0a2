//! Where a made-up value has an abstract type, the demand on it passes to whoever gives that type a meaning.

use refc_ir::{Case, Contents, Expr, ExprKind, Known, Operation, Receiver, Span, SymbolId, Type, TypeId};
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

use super::{
    copied_elements, instances, is_uninitialized, new_elements, report_copy, report_test, require_zero, restriction,
    tested_by_tag,
};
use crate::logic::Logic;
use crate::logic::trees::as_local;
use crate::logic::trees::{for_each_term, local_definitions};
use crate::verify::type_tests::Outcome;
use crate::verify::type_tests::{TypeTest, for_each_test};

/// How code comes by a value of an abstract type that nobody gave it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Zero,
    Test,
    /// A copy from an array of another type.
    Copy,
}

/// The search of generic code for the values that it makes up.
pub struct Search<'a> {
    logic: Logic<'a>,
    known: FxHashMap<(SymbolId, Origin), bool>,
    /// The types that have been found to hold no refinement.
    plain: FxHashSet<TypeId>,
}

impl<'a> Search<'a> {
    pub fn new(logic: Logic<'a>) -> Search<'a> {
        Search { logic, known: FxHashMap::default(), plain: FxHashSet::default() }
    }

    /// Checks that the abstract type `param` may stand for `ty`.
    pub(super) fn check_instance(&mut self, owner: SymbolId, param: SymbolId, ty: TypeId, span: Span) {
        let (logic, program) = (self.logic, self.logic.program);
        if self.plain.contains(&ty) {
            return;
        }
        let (is_restricted, has_refinement) = (restriction(logic, ty).is_some(), program.has_refinement(ty));
        let holder = || program.show_name(program.symbol(param).owner);
        if is_restricted && self.is_made_up(param, Origin::Zero) {
            let what = format!("`{}` makes a `{}` out of", holder(), program.symbol(param).name);
            require_zero(logic, owner, ty, span, &what);
        }
        if has_refinement && self.is_made_up(param, Origin::Test) {
            report_test(logic, &format!("`{}`", holder()), ty, span);
        }
        if has_refinement && self.is_made_up(param, Origin::Copy) {
            report_copy(logic, &format!("by `{}`", holder()), ty, span);
        }
        if !is_restricted && !has_refinement {
            self.plain.insert(ty);
        }
    }

    /// Whether the method or class that has this abstract type may make up a value of it.
    pub(super) fn is_made_up(&mut self, param: SymbolId, origin: Origin) -> bool {
        let answer = self.search(param, origin);
        // Within a cycle, a "no" may have rested on the type that was being looked into.
        if answer {
            self.known.retain(|_, is_made_up| *is_made_up);
        }
        answer
    }

    fn search(&mut self, param: SymbolId, origin: Origin) -> bool {
        use Known::{ArrayCopyAs, ArrayCopyOf, ArrayOfDim, JavaCopyOf, JavaCopyOfRange};
        let (logic, program) = (self.logic, self.logic.program);
        let holder = program.symbol(param).owner;
        let known = program.symbol(holder).known;
        if matches!(known, Some(ArrayOfDim | ArrayCopyOf | ArrayCopyAs | JavaCopyOf | JavaCopyOfRange)) {
            return origin == Origin::Zero;
        } else if let Some(&known) = self.known.get(&(param, origin)) {
            return known;
        }
        self.known.insert((param, origin), false);
        // The library's other methods and classes never let such a value out.
        let mut found = !logic.is_standard(holder) && self.makes_up(holder, param, origin);
        if let Some(constructor) = logic.forwarded_constructor(holder).filter(|_| !logic.is_standard(holder)) {
            let mut pairs = program.all_type_params(holder).zip(program.all_type_params(constructor));
            found = found || pairs.any(|(own, passed)| own == param && self.search(passed, origin));
        }
        if program.symbol(holder).is_method() && !program.is_effectively_final(holder) {
            let index = program.all_type_params(holder).position(|it| it == param);
            let descendants = logic.compiled_descendants(program.symbol(holder).owner).iter();
            let overrides = descendants.filter_map(|&class| program.implementation(class, holder));
            let mut params = overrides.filter_map(|it| program.all_type_params(it).nth(index?));
            found = found || params.any(|it| self.search(it, origin));
        }
        self.known.insert((param, origin), found);
        found
    }

    fn makes_up(&mut self, definition: SymbolId, param: SymbolId, origin: Origin) -> bool {
        let (logic, program) = (self.logic, self.logic.program);
        let mut found = false;
        for_each_term(program, definition, &mut |member| {
            let is_zero = origin == Origin::Zero && is_uninitialized(logic, member);
            found = found || is_zero && self.holds(program.type_of(member), param, origin);
            let Some(body) =
                program.body(member).filter(|_| origin == Origin::Zero || !program.symbol(member).is_case_method())
            else {
                return;
            };
            body.walk(&mut |expr| found = found || self.makes_up_here(member, expr, param, origin));
        });
        found
    }

    fn makes_up_here(&mut self, owner: SymbolId, expr: &Expr, param: SymbolId, origin: Origin) -> bool {
        let logic = self.logic;
        if let ExprKind::Block(stats, _) = &expr.kind {
            return local_definitions(stats).any(|inner| self.makes_up(inner, param, origin));
        }
        let is_made_here = match origin {
            Origin::Zero => new_elements(logic, expr).is_some_and(|ty| self.holds(ty, param, origin)),
            Origin::Copy => copied_elements(logic, owner, expr).is_some_and(|it| self.holds(it.0, param, origin)),
            Origin::Test => {
                let mut is_tested = tested_by_tag(logic, expr).is_some_and(|ty| self.holds(ty, param, origin));
                for_each_test(logic.program, expr, &mut |test, case| is_tested |= self.gains(test, case, param));
                is_tested
            }
        };
        is_made_here
            || instances(logic, expr)
                .into_iter()
                .any(|(inner, ty)| self.holds(ty, param, origin) && self.search(inner, origin))
    }

    /// Whether a test gives a value a type with `param` in it, which it did not have.
    fn gains(&self, test: TypeTest, case: &Case, param: SymbolId) -> bool {
        let program = self.logic.program;
        let is_param = |ty| program.ty(program.dealias(program.unrefined(ty))).symbol() == Some(param);
        let input = program.widen(test.input);
        match is_param(test.tested) {
            true => !is_param(input),
            false if matches!(test.outcome, Outcome::Bound(it) if is_only_compared(it, case)) => false,
            false => self.holds(test.tested, param, Origin::Test) && !self.holds(input, param, Origin::Test),
        }
    }

    /// Whether a made-up value of `ty` is, or may hold, a value of `param`.
    fn holds(&self, ty: TypeId, param: SymbolId, origin: Origin) -> bool {
        let program = self.logic.program;
        let ty = program.dealias(program.unrefined(ty));
        let is_it = &mut |part| matches!(*program.ty(part), Type::Named { symbol, .. } if symbol == param);
        is_it(ty) || (origin != Origin::Zero && program.exists_part(ty, Contents::all(), is_it))
    }
}

/// Whether a case does nothing with `variable` but compare it or its members, as a written `equals` does.
fn is_only_compared(variable: SymbolId, case: &Case) -> bool {
    let is_it_or_member = |operand: &&Expr| match &operand.unwrapped().kind {
        ExprKind::Field(holder, _) => as_local(holder) == Some(variable),
        ExprKind::Call(call) => {
            call.args.is_empty() && matches!(&call.receiver, Receiver::Value(it) if as_local(it) == Some(variable))
        }
        _ => as_local(operand) == Some(variable),
    };
    let (mut mentions, mut comparisons) = (0, 0);
    for code in case.guard.iter().chain([&case.body]) {
        code.walk(&mut |expr| match &expr.kind {
            ExprKind::Local(it) => mentions += usize::from(*it == variable),
            ExprKind::Operation(Operation::Equals | Operation::Identical, operands) => {
                comparisons += operands.iter().filter(is_it_or_member).count()
            }
            _ => {}
        });
    }
    mentions == comparisons
}
