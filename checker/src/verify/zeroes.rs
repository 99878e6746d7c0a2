//! A new array and an `uninitialized` field hold zero, `false` or `null`, which must meet their type.
//!
//! Where that type is a type parameter, the demand passes to whoever instantiates it.

use refc_ir::{
    Code, Constant, Diagnostic, Expr, ExprKind, Flags, Known, Primitive, Span, Stat, SymbolId, SymbolKind, Type, TypeId,
};
use rustc_hash::FxHashMap;

use super::survey::Survey;
use crate::logic::Logic;
use crate::logic::analysis::for_each_local_body;
use crate::logic::terms::Context;

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    let program = logic.program;
    let mut zeroes = Zeroes { logic, filled: FxHashMap::default() };
    for &(owner, site) in &survey.sites {
        for (param, ty) in instances(logic, site) {
            if is_restricted(logic, ty) && param.is_none_or(|param| zeroes.is_filled(param)) && !is_empty_array(site) {
                let what = param.map_or("a new array is filled with".to_owned(), |param| {
                    let holder = program.symbol(param).owner;
                    format!("`{}` makes a `{}` out of", program.symbol(holder).name, program.symbol(param).name)
                });
                require_zero(logic, owner, ty, site.span, &what);
            }
        }
    }
    for &field in survey.declarations.iter().filter(|&&it| is_uninitialized(logic, it)) {
        if is_restricted(logic, program.type_of(field)) {
            require_zero(
                logic,
                field,
                program.type_of(field),
                program.symbol(field).span,
                "an uninitialized field holds",
            );
        }
    }
}

fn is_empty_array(site: &Expr) -> bool {
    matches!(&site.kind, ExprKind::NewArray { length, .. } if matches!(length.unwrapped().kind, ExprKind::Literal(Constant::Int(0))))
}

fn is_restricted(logic: Logic<'_>, ty: TypeId) -> bool {
    logic.program.is_refined(ty)
}

fn is_uninitialized(logic: Logic<'_>, field: SymbolId) -> bool {
    let symbol = logic.program.symbol(field);
    symbol.kind == SymbolKind::Value
        && symbol.has(Flags::MUTABLE)
        && !symbol.has(Flags::DEFERRED | Flags::PARAM_FIELD | Flags::JAVA)
        && logic.program.body(field).is_none()
}

/// The types that an expression gives to type parameters, and with `None` the element type of a new array.
fn instances(logic: Logic<'_>, site: &Expr) -> Vec<(Option<SymbolId>, TypeId)> {
    let program = logic.program;
    match &site.kind {
        ExprKind::NewArray { element, .. } => vec![(None, program.array_element(site.ty).unwrap_or(*element))],
        ExprKind::Call(call) if program.is(call.method, Known::NewArray) => {
            program.array_element(site.ty).map(|element| (None, element)).into_iter().collect()
        }
        ExprKind::Call(call) => {
            program.all_type_params(call.method).map(Some).zip(call.type_args.iter().copied()).collect()
        }
        ExprKind::New(it) | ExprKind::Initialize(it) => {
            let params = program.type_params(program.symbol(it.constructor).owner);
            params.iter().copied().map(Some).zip(program.type_args(it.class).iter().copied()).collect()
        }
        _ => Vec::new(),
    }
}

fn require_zero(logic: Logic<'_>, owner: SymbolId, ty: TypeId, span: Span, what: &str) {
    let program = logic.program;
    let zero = match program.primitive(ty) {
        None => Constant::Null,
        Some(Primitive::Boolean) => Constant::Boolean(false),
        Some(Primitive::Byte) => Constant::Byte(0),
        Some(Primitive::Short) => Constant::Short(0),
        Some(Primitive::Char) => Constant::Char(0),
        Some(Primitive::Int) => Constant::Int(0),
        Some(Primitive::Long) => Constant::Long(0),
        Some(Primitive::Float) => Constant::Float(0),
        Some(Primitive::Double) => Constant::Double(0),
    };
    let mut cx = Context::new(logic);
    cx.enter_lexical_scope(owner, &[], None);
    let value = cx.constant(zero);
    if !cx.goal(value, ty).iter().all(|conjunct| cx.proves_with_evaluation(conjunct.term)) {
        let message = format!("{what} `{}`, which is not a `{}`", refc_ir::show_constant(zero), program.show(ty));
        let help = "give each place a value of the type from the start, for instance with `Array.fill`";
        logic.checker.report(Diagnostic::error(Code::Unproved, span, message).with_help(help));
    }
}

struct Zeroes<'a> {
    logic: Logic<'a>,
    filled: FxHashMap<SymbolId, bool>,
}

impl Zeroes<'_> {
    /// Whether the method or class that has this type parameter may make a zero of it.
    fn is_filled(&mut self, param: SymbolId) -> bool {
        let answer = self.search(param);
        // Within a cycle, a "no" may have rested on the parameter that was being looked into.
        self.filled.retain(|_, is_filled| *is_filled || !answer);
        answer
    }

    fn search(&mut self, param: SymbolId) -> bool {
        let (logic, program) = (self.logic, self.logic.program);
        let holder = program.symbol(param).owner;
        if logic.is_standard(holder) {
            // The library's other methods and classes never let a zero out.
            return matches!(
                program.symbol(holder).known,
                Some(
                    Known::ArrayOfDim
                        | Known::ArrayCopyOf
                        | Known::ArrayCopyAs
                        | Known::JavaCopyOf
                        | Known::JavaCopyOfRange
                )
            );
        } else if let Some(&known) = self.filled.get(&param) {
            return known;
        }
        self.filled.insert(param, false);
        let mut is_filled = self.fills(holder, param);
        if let Some(index) =
            program.all_type_params(holder).position(|it| it == param).filter(|_| program.symbol(holder).is_method())
        {
            let descendants = logic.compiled_descendants(program.symbol(holder).owner).iter();
            let overrides = descendants.filter_map(|&class| program.implementation(class, holder));
            is_filled |= overrides.filter_map(|it| program.all_type_params(it).nth(index)).any(|it| self.search(it));
        }
        self.filled.insert(param, is_filled);
        is_filled
    }

    fn fills(&mut self, definition: SymbolId, param: SymbolId) -> bool {
        let (logic, program) = (self.logic, self.logic.program);
        let is_it = |ty| matches!(*program.ty(program.dealias(program.unrefined(ty))), Type::Named { symbol, .. } if symbol == param);
        let mut found = false;
        for_each_local_body(program, definition, &mut |member| {
            found |= is_uninitialized(logic, member) && is_it(program.type_of(member));
            let Some(body) = program.body(member) else { return };
            body.walk(&mut |expr| {
                let mut passed = instances(logic, expr).into_iter().filter(|it| is_it(it.1));
                found = found || passed.any(|(inner, _)| inner.is_none_or(|inner| self.search(inner)));
                if let ExprKind::Block(stats, _) = &expr.kind {
                    found = found
                        || stats
                            .iter()
                            .any(|it| matches!(*it, Stat::Def(inner) | Stat::Class(inner) if self.fills(inner, param)));
                }
            });
        });
        found
    }
}
