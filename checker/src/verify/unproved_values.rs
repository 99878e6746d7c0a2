//! Values that get a type without an obligation: the zero in a new array or an `uninitialized` field, and what passes
//! the erased test of a type parameter.
//!
//! A zero must meet its type. Where the type is abstract, the demand passes to whoever gives it a meaning.

use refc_ir::{
    Code, Constant, Contents, Diagnostic, Expr, ExprKind, Flags, Known, Primitive, Receiver, Span, SymbolId,
    SymbolKind, Type, TypeId, show_constant,
};
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

use super::survey::Survey;
use super::type_tests::{TypeTest, for_each_test};
use crate::logic::Logic;
use crate::logic::terms::Context;
use crate::logic::trees::{for_each_term, local_definitions};

/// How code comes by a value of an abstract type that nobody gave it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    Zero,
    Test,
}

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    let program = logic.program;
    let mut search = Search { logic, known: FxHashMap::default(), plain: FxHashSet::default() };
    for &(owner, site) in &survey.sites {
        if let Some(element) = new_elements(logic, site) {
            require_zero(logic, owner, element, site.span, "a new array is filled with");
        } else if let Some(ty) = tested_by_tag(logic, site).filter(|&ty| program.has_refinement(ty)) {
            report_test(logic, "a `ClassTag`", ty, site.span);
        }
        check_java_call(logic, owner, site);
        instances(logic, site).into_iter().for_each(|(param, ty)| search.check_instance(owner, param, ty, site.span));
    }
    for &field in survey.declarations.iter().filter(|&&it| is_uninitialized(logic, it)) {
        require_zero(logic, field, program.type_of(field), program.symbol(field).span, "an uninitialized field holds");
    }
    for &member in &survey.type_members {
        let ty = program.bounds(program.reference(member, &[])).1;
        for abstracted in program.has_refinement(ty).then(|| program.overridden(member)).into_iter().flatten() {
            search.check_instance(member, abstracted, ty, program.symbol(member).span);
        }
    }
}

/// The JDK's collections give `null` for what is absent, and `arraycopy` takes arrays at the type `Object`.
fn check_java_call<'a>(logic: Logic<'a>, owner: SymbolId, site: &Expr) {
    let program = logic.program;
    let ExprKind::Call(call) = &site.kind else { return };
    let element = |array: &Expr| program.array_element(array.unwrapped().ty);
    if let [source, _, target, ..] = &call.args[..]
        && logic.copies_between_arrays(call.method)
        && let Some(wanted) = element(target).filter(|&it| program.has_refinement(it))
        && !element(source).is_some_and(|found| crate::subtyping::is_subtype(logic.checker, owner, found, wanted))
    {
        let message = format!("cannot prove that each element copied here is a `{}`", program.show(wanted));
        logic.checker.report(Diagnostic::error(Code::Unproved, source.span, message));
    } else if logic.may_give_null(call.method) {
        require_zero(logic, owner, site.ty, site.span, "where it finds nothing, this Java method gives");
    }
}

fn is_uninitialized(logic: Logic<'_>, field: SymbolId) -> bool {
    let symbol = logic.program.symbol(field);
    symbol.kind == SymbolKind::Value
        && symbol.has(Flags::MUTABLE)
        && !symbol.has(Flags::DEFERRED | Flags::PARAM_FIELD | Flags::JAVA)
        && logic.program.body(field).is_none()
}

/// The element type of the array of zeroes that `site` makes, unless that is empty.
fn new_elements(logic: Logic<'_>, site: &Expr) -> Option<TypeId> {
    let length = match &site.kind {
        ExprKind::NewArray { length, .. } => length,
        ExprKind::Call(call) if logic.program.is(call.method, Known::NewArray) => call.args.first()?,
        _ => return None,
    };
    let is_empty = matches!(length.unwrapped().kind, ExprKind::Literal(Constant::Int(0)));
    logic.program.array_element(site.ty).filter(|_| !is_empty)
}

/// The type that `site` tests through its `ClassTag`.
fn tested_by_tag(logic: Logic<'_>, site: &Expr) -> Option<TypeId> {
    let program = logic.program;
    let ExprKind::Call(call) = &site.kind else { return None };
    match &call.receiver {
        Receiver::Value(tag) if logic.is_tag_test(call.method) => {
            program.type_args(program.base_type(tag.ty, program.symbol(call.method).owner)?).first().copied()
        }
        _ => None,
    }
}

/// The types that an expression gives to type parameters.
fn instances(logic: Logic<'_>, site: &Expr) -> Vec<(SymbolId, TypeId)> {
    let program = logic.program;
    match &site.kind {
        ExprKind::Call(call) if !call.type_args.is_empty() => {
            program.all_type_params(call.method).zip(call.type_args.iter().copied()).collect()
        }
        ExprKind::New(it) | ExprKind::Initialize(it) => {
            let params = program.type_params(program.symbol(it.constructor).owner);
            params.iter().copied().zip(program.type_args(it.class).iter().copied()).collect()
        }
        _ => Vec::new(),
    }
}

/// The refined type that `ty` is, or is bounded by.
fn restriction(logic: Logic<'_>, ty: TypeId) -> Option<TypeId> {
    let program = logic.program;
    let above = |&ty: &TypeId| program.supertype(ty).filter(|_| !program.ty(ty).is_singleton());
    std::iter::successors(Some(ty), above).take(16).find(|&it| program.is_refined(it))
}

fn zero_of(primitive: Option<Primitive>) -> Constant {
    match primitive {
        None => Constant::Null,
        Some(Primitive::Boolean) => Constant::Boolean(false),
        Some(Primitive::Byte) => Constant::Byte(0),
        Some(Primitive::Short) => Constant::Short(0),
        Some(Primitive::Char) => Constant::Char(0),
        Some(Primitive::Int) => Constant::Int(0),
        Some(Primitive::Long) => Constant::Long(0),
        Some(Primitive::Float) => Constant::Float(0),
        Some(Primitive::Double) => Constant::Double(0),
    }
}

fn require_zero(logic: Logic<'_>, owner: SymbolId, ty: TypeId, span: Span, what: &str) {
    let program = logic.program;
    let Some(ty) = restriction(logic, ty) else { return };
    let zero = zero_of(program.primitive(ty));
    let mut cx = Context::new(logic);
    cx.enter_lexical_scope(owner, &[], None);
    let value = cx.constant(zero);
    // Read at a primitive type, `null` is zero; so no side of a mixed union can be relied on.
    let is_mixed = zero == Constant::Null && matches!(program.ty(program.upper_bound(ty)), Type::Or(..));
    if is_mixed || !cx.proves_type(value, ty) {
        let message = format!("{what} `{}`, which is not a `{}`", show_constant(zero), program.show(ty));
        let help = "give each place a value of the type from the start, for instance with `Array.fill`";
        logic.checker.report(Diagnostic::error(Code::Unproved, span, message).with_help(help));
    }
}

fn report_test(logic: Logic<'_>, tester: &str, ty: TypeId, span: Span) {
    let message = format!("{tester} tests values by their class alone, and cannot tell a `{}`", logic.program.show(ty));
    let help = "test for the type without its refinements, and then for the refined type by name";
    logic.checker.report(Diagnostic::error(Code::UntestableRefinement, span, message).with_help(help));
}

struct Search<'a> {
    logic: Logic<'a>,
    known: FxHashMap<(SymbolId, Origin), bool>,
    /// The types that have been found to hold no refinement.
    plain: FxHashSet<TypeId>,
}

impl Search<'_> {
    /// Checks that the abstract type `param` may stand for `ty`.
    fn check_instance(&mut self, owner: SymbolId, param: SymbolId, ty: TypeId, span: Span) {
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
        if !is_restricted && !has_refinement {
            self.plain.insert(ty);
        }
    }

    /// Whether the method or class that has this abstract type may make up a value of it.
    fn is_made_up(&mut self, param: SymbolId, origin: Origin) -> bool {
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
            let Some(body) = program
                .body(member)
                .filter(|_| origin == Origin::Zero || !program.symbol(member).has(Flags::SYNTHETIC))
            else {
                return;
            };
            body.walk(&mut |expr| found = found || self.makes_up_here(expr, param, origin));
        });
        found
    }

    fn makes_up_here(&mut self, expr: &Expr, param: SymbolId, origin: Origin) -> bool {
        let logic = self.logic;
        if let ExprKind::Block(stats, _) = &expr.kind {
            return local_definitions(stats).any(|inner| self.makes_up(inner, param, origin));
        }
        let is_made_here = match origin {
            Origin::Zero => new_elements(logic, expr).is_some_and(|ty| self.holds(ty, param, origin)),
            Origin::Test => {
                let mut is_tested = tested_by_tag(logic, expr).is_some_and(|ty| self.holds(ty, param, origin));
                for_each_test(logic.program, expr, &mut |test| is_tested |= self.gains(test, param));
                is_tested
            }
        };
        is_made_here
            || instances(logic, expr)
                .into_iter()
                .any(|(inner, ty)| self.holds(ty, param, origin) && self.search(inner, origin))
    }

    /// Whether a test gives a value a type with `param` in it, which it did not have.
    fn gains(&self, test: TypeTest, param: SymbolId) -> bool {
        let program = self.logic.program;
        let is_param = |ty| program.ty(program.dealias(program.unrefined(ty))).symbol() == Some(param);
        let input = program.widen(test.input);
        match is_param(test.tested) {
            true => !is_param(input),
            false => self.holds(test.tested, param, Origin::Test) && !self.holds(input, param, Origin::Test),
        }
    }

    /// Whether a made-up value of `ty` is, or may hold, a value of `param`.
    fn holds(&self, ty: TypeId, param: SymbolId, origin: Origin) -> bool {
        let program = self.logic.program;
        let ty = program.dealias(program.unrefined(ty));
        let is_it = &mut |part| matches!(*program.ty(part), Type::Named { symbol, .. } if symbol == param);
        is_it(ty) || (origin == Origin::Test && program.exists_part(ty, Contents::all(), is_it))
    }
}
