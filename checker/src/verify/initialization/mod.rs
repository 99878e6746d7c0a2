//! A field that refinements rest on is not read before it is set.
//!
//! For each concrete class that has such a field, its constructors are followed statement by statement, parents first,
//! with the set of fields that are still zero. [`reach`] finds the reads that each statement may lead to.

mod closures;
mod reach;

use refc_frontend::{Code, Diagnostic};
use refc_ir::{Expr, ExprKind, Flags, Span, Stat, SymbolId, SymbolKind, Type};
use rustc_hash::FxHashSet;

use crate::logic::Logic;
use closures::Closures;
use reach::{Cause, EarlyRead, Reach, stores_closure};

/// How many expressions may be followed for all classes together, each of which may lead to the whole program.
const STEP_LIMIT: u64 = 25_000_000;

/// Checks the constructors of `classes`. `relied` are the members that some proof has used.
pub fn check<'a>(logic: Logic<'a>, classes: &[SymbolId], relied: &FxHashSet<SymbolId>) {
    let program = logic.program;
    let closures = Closures::of(classes);
    let relied = &(relied | &logic.values_behind(relied));
    let mut reported = FxHashSet::default();
    let mut steps = 0;
    for &class in classes.iter().filter(|&&class| !program.symbol(class).has(Flags::ABSTRACT | Flags::TRAIT)) {
        let bases = program.linearization(class);
        let members =
            bases.iter().filter(|&&base| !reach::is_opaque(logic, base)).flat_map(|&base| program.declarations(base));
        let unset: FxHashSet<_> = members.filter(|&it| is_set_late(logic, it) && matters(logic, it, relied)).collect();
        let Some(constructor) = program.primary_constructor(class).filter(|_| !unset.is_empty()) else { continue };
        if steps > STEP_LIMIT {
            let message = "there is too much code to check that refined fields are set before they are read";
            let error = Diagnostic::error(Code::LimitExceeded, program.symbol(class).span, message);
            return logic.checker.report(error.with_help("make the fields that run much code `lazy val`s"));
        }
        let mut reach = Reach::new(logic, class, unset, &closures);
        construct(logic, &mut reach, constructor, &mut Vec::new());
        steps += reach.steps;
        for read in reach
            .early_reads
            .iter()
            .filter(|read| reported.insert((read.span, (read.cause != Cause::Abandoned).then_some(read.field))))
        {
            logic.checker.report(explain(logic, class, read));
        }
    }
}

/// Whether a member is a field that code can see before it has its value. A class sets its parameters before all else.
fn is_set_late(logic: Logic<'_>, member: SymbolId) -> bool {
    let (program, symbol) = (logic.program, logic.program.symbol(member));
    if symbol.kind != SymbolKind::Value || symbol.has(Flags::LAZY | Flags::MODULE | Flags::DEFERRED) {
        return false;
    }
    match symbol.has(Flags::PARAM_FIELD) {
        true => program.symbol(symbol.owner).has(Flags::TRAIT),
        false => program.body(member).is_some() && !matches!(program.ty(program.type_of(member)), Type::Constant(_)),
    }
}

/// Whether a zero in the field could contradict a refinement.
fn matters(logic: Logic<'_>, field: SymbolId, relied: &FxHashSet<SymbolId>) -> bool {
    let program = logic.program;
    let ty = program.type_of(field);
    if program.has_refinement(ty) {
        return true;
    }
    let has_predicates = logic.written_predicates().next().is_some();
    if !has_predicates && relied.is_empty() {
        return false;
    }
    // A type parameter may stand for a refined type.
    let is_abstract =
        matches!(*program.ty(program.dealias(ty)), Type::Named { symbol, .. } if !program.symbol(symbol).is_class());
    let is_promised = |it: &SymbolId| relied.contains(it) || program.has_refinement(program.type_of(*it));
    is_abstract && has_predicates
        || relied.contains(&field)
        || logic.is_named(field)
        || program.overridden(field).iter().any(is_promised)
}

/// `running` holds the constructors that have been entered, which an erroneous program could make a cycle of.
fn construct<'a>(logic: Logic<'a>, reach: &mut Reach<'a, '_>, constructor: SymbolId, running: &mut Vec<SymbolId>) {
    let (program, class) = (logic.program, logic.program.symbol(constructor).owner);
    if reach.unset.is_empty() || running.contains(&constructor) {
        return;
    }
    running.push(constructor);
    reach.unset.retain(|&field| program.symbol(field).owner != class || !program.symbol(field).has(Flags::PARAM_FIELD));
    if let Some(body) = program.body(constructor) {
        statement(logic, reach, class, body, running);
    }
}

fn statement<'a>(
    logic: Logic<'a>,
    reach: &mut Reach<'a, '_>,
    class: SymbolId,
    code: &'a Expr,
    running: &mut Vec<SymbolId>,
) {
    match &code.kind {
        ExprKind::Block(stats, result) => {
            for stat in stats {
                if let Stat::Val(_, code) | Stat::Expr(code) = stat {
                    statement(logic, reach, class, code, running);
                }
            }
            statement(logic, reach, class, result, running);
        }
        ExprKind::Initialize(parent) if !reach::is_opaque(logic, parent.constructor) => {
            code.for_each_child(&mut |arg| reach.run(class, arg));
            construct(logic, reach, parent.constructor, running);
        }
        ExprKind::InitializeField(field) => {
            if let Some(value) = logic.program.body(*field).filter(|_| !stores_closure(logic, *field)) {
                reach.run(class, value);
            }
            reach.unset.remove(field);
        }
        _ => reach.run(class, code),
    }
}

fn explain(logic: Logic<'_>, class: SymbolId, read: &EarlyRead) -> Diagnostic {
    let program = logic.program;
    let (field, name) = (program.symbol(read.field), program.symbol(read.field).name);
    let (message, label) = match read.cause {
        Cause::Read => (format!("`{name}` may be read before it is initialized"), "this code leads there"),
        Cause::NamedInType => {
            (format!("`{name}` may be named by a refinement before it is initialized"), "this code leads there")
        }
        Cause::Abandoned => {
            (format!("this object may be kept although `{name}` is never initialized"), "this code may throw")
        }
    };
    let mut diagnostic = Diagnostic::error(Code::EarlyRead, read.span, message);
    let within =
        |outer: Span| outer.file == read.span.file && outer.start <= read.span.start && read.span.end <= outer.end;
    if !within(read.statement) {
        diagnostic = diagnostic.with_label(read.statement, label);
    }
    if let Some(leak) = read.leak {
        diagnostic = diagnostic.with_label(leak, "the unfinished object is handed out here");
    }
    let mut cause = String::from("refinements rest on its value, but until then it is zero or `null`");
    if field.owner != class || !program.symbol(class).has(Flags::MODULE) && !within(read.statement) {
        cause = format!("{cause} in a new `{}`", program.symbol(class).name);
    }
    let help = match field.has(Flags::MUTABLE | Flags::PARAM_FIELD) {
        true => "run this code after the initialization".to_owned(),
        false => format!("initialize `{name}` earlier, or make it a `lazy val` or a class parameter"),
    };
    diagnostic.with_label(field.span, "initialized here, later").with_note("note", cause).with_help(help)
}
