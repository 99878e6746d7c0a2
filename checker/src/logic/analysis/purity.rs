//! Purity: whether evaluating something twice gives the same value.
//!
//! Throwing, looping and changing what the code itself has made are pure. Making an object that has an identity is pure
//! as long as the result is plain data. A method is summarised once, with the function parameters that it invokes left
//! for each call to check.

use std::rc::Rc;

use refc_ir::{
    Call, Case, Expr, ExprKind, Flags, Known, Operation, Pattern, PatternKind, Program, Receiver, Span, Stat, SymbolId,
    SymbolKind, Type, TypeId,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::callees::Ownership;
use super::{Logic, Nature};

/// Why something is impure: the calls that lead to the effect, and then the effect.
#[derive(Clone, Debug)]
pub struct Effect {
    pub steps: Vec<(Span, String)>,
}

impl Effect {
    pub(super) fn new(span: Span, what: String) -> Effect {
        Effect { steps: vec![(span, what)] }
    }

    pub(super) fn after(mut self, span: Span, what: String) -> Effect {
        self.steps.insert(0, (span, what));
        self
    }
}

pub(super) type Outcome = Result<(), Effect>;

/// A concrete method, and the class of the instance that it runs on.
pub(super) type Key = (SymbolId, SymbolId);

#[derive(Clone, Default)]
pub(super) struct Summary {
    pub effect: Option<Effect>,
    /// The first place where an object with an identity is made.
    pub allocation: Option<Effect>,
    /// The function and by-name parameters that are invoked: the method's own, or those of a method around it.
    pub invoked: Vec<(SymbolId, Span)>,
    /// Whether values of a type parameter are compared.
    pub compares: bool,
}

/// The summaries under way. A recursive call is assumed pure until its method turns out not to be.
#[derive(Default)]
pub(super) struct Session {
    active: Vec<Key>,
    assumed: FxHashSet<Key>,
    tentative: FxHashMap<Key, Rc<Summary>>,
}

impl Session {
    pub fn is_active(&self) -> bool {
        !self.active.is_empty()
    }
}

/// The analysis of one body.
pub(super) struct Analysis<'a> {
    pub logic: Logic<'a>,
    /// The class of `this`, where a method of one of its bases is analysed for it.
    pub site: Option<SymbolId>,
    /// The variables and local methods that the code defines, and function values that are known to be pure.
    pub own: FxHashSet<SymbolId>,
    /// The values that hold a mutable object which the code has made.
    fresh: FxHashSet<SymbolId>,
    /// Whether the code is a written predicate, which may compare values of any class.
    is_predicate: bool,
    pub visited: FxHashSet<SymbolId>,
    pub summary: Summary,
}

impl<'a> Logic<'a> {
    /// Why evaluating `expr` twice may give two values.
    pub fn effect_of(self, expr: &Expr) -> Option<Effect> {
        let mut analysis = Analysis::new(self, None);
        let outcome = analysis.expr(expr);
        analysis.finish(outcome, expr.ty)
    }

    /// As `effect_of`, for a part of a predicate on `binder`.
    pub fn effect_in_predicate(self, expr: &Expr, binder: SymbolId) -> Option<Effect> {
        let mut analysis = Analysis { is_predicate: true, ..Analysis::new(self, None) };
        analysis.own.insert(binder);
        let outcome = analysis.expr(expr);
        analysis.finish(outcome, expr.ty)
    }

    /// As `effect_of`, but an object with an identity may be the result.
    pub(super) fn is_deterministic(self, expr: &Expr) -> bool {
        let mut analysis = Analysis::new(self, None);
        let outcome = analysis.expr(expr);
        analysis.finish(outcome, self.program.unit()).is_none()
    }

    /// Whether a call with a result of type `ty` is a function of the values of its receiver and arguments.
    pub fn is_pure_call(self, call: &Call, ty: TypeId, trusted: &[SymbolId]) -> bool {
        let mut analysis = Analysis::new(self, None);
        analysis.own.extend(trusted);
        let outcome = analysis.invocation(call, ty, Span::NONE, Ownership::Ignored);
        analysis.finish(outcome, ty).is_none()
    }

    /// Whether all implementations of `method` are pure, given pure functions as arguments.
    pub fn is_pure_method(self, method: SymbolId) -> bool {
        self.is_pure_on(self.program.symbol(method).owner, method)
    }

    pub(super) fn is_pure_on(self, site: SymbolId, method: SymbolId) -> bool {
        self.effect_on(site, method).is_none()
    }

    /// Why `method` is impure on an instance of `site`, whatever its arguments.
    pub fn effect_on(self, site: SymbolId, method: SymbolId) -> Option<Effect> {
        let implementations = self.implementations(site, method).unwrap_or_else(|| vec![method]);
        let is_plain = self.nature(self.program.type_of(method)).is_plain();
        implementations.into_iter().find_map(|it| {
            let summary = self.summary(it, site);
            summary.effect.clone().or_else(|| summary.allocation.clone().filter(|_| !is_plain))
        })
    }

    pub(super) fn summary(self, method: SymbolId, site: SymbolId) -> Rc<Summary> {
        const DEPTH: usize = 200;
        let (key, session) = ((method, site), &self.knowledge.purity);
        let tentative = session.borrow().tentative.get(&key).cloned();
        if let Some(known) = self.knowledge.answers.summaries.get(key).or(tentative) {
            return known;
        } else if session.borrow().active.contains(&key) {
            session.borrow_mut().assumed.insert(key);
            return Rc::new(self.assumed_summary(method));
        } else if session.borrow().active.len() > DEPTH {
            let effect = Effect::new(Span::NONE, "makes calls too deep to follow".to_owned());
            return Rc::new(Summary { effect: Some(effect), ..Summary::default() });
        }
        session.borrow_mut().active.push(key);
        let summary = Rc::new(self.summarize(method, site));
        let mut session = session.borrow_mut();
        session.active.pop();
        let was_wrong = summary.effect.is_some() || summary.allocation.is_some() || summary.compares;
        if session.assumed.remove(&key) && was_wrong {
            session.tentative.clear();
        }
        session.tentative.insert(key, summary.clone());
        if session.assumed.is_empty() {
            self.knowledge.answers.summaries.0.borrow_mut().extend(session.tentative.drain());
        }
        summary
    }

    /// What a method that is not looked into is taken to do: it may invoke all of its function parameters.
    fn assumed_summary(self, method: SymbolId) -> Summary {
        let invoked = self.program.params(method).filter(|&param| self.is_invocable(param));
        Summary { invoked: invoked.map(|param| (param, Span::NONE)).collect(), ..Summary::default() }
    }

    fn summarize(self, method: SymbolId, site: SymbolId) -> Summary {
        let program = self.program;
        let symbol = program.symbol(method);
        let failed =
            |what: &str| Summary { effect: Some(Effect::new(Span::NONE, what.to_owned())), ..Summary::default() };
        if symbol.kind == SymbolKind::Value {
            return if symbol.is_stable() { Summary::default() } else { failed("is a `var`") };
        } else if symbol.has(Flags::JAVA) || program.symbol(symbol.owner).known.is_some_and(Known::is_intrinsic_class) {
            let is_pure = self.is_pure_java(site, method)
                || (symbol.has(Flags::CONSTRUCTOR) && self.is_self_contained(symbol.owner))
                || program
                    .symbol(symbol.owner)
                    .known
                    .is_some_and(|it| symbol.has(Flags::CONSTRUCTOR) && it.is_intrinsic_class());
            return if is_pure { Summary::default() } else { failed("is Java code, which is not known to be pure") };
        } else if program.annotation(method, Known::Pure).is_some() {
            return self.assumed_summary(method);
        }
        let Some(body) = self.body(method) else {
            let is_trivial = symbol.has(Flags::CONSTRUCTOR) && program.symbol(symbol.owner).has(Flags::TRAIT);
            return if is_trivial { Summary::default() } else { failed("is not known to be pure") };
        };
        let mut analysis = Analysis::new(self, Some(site).filter(|_| !program.is_local(method)));
        let mut outcome = analysis.expr(body);
        if symbol.has(Flags::CONSTRUCTOR) && program.primary_constructor(symbol.owner) == Some(method) {
            // Each instance has its own lazy values and inner objects, so their initializers are part of making it.
            let is_lazy = |it: &SymbolId| {
                program.symbol(*it).kind == SymbolKind::Value && program.symbol(*it).has(Flags::LAZY | Flags::MODULE)
            };
            let mut initializers =
                program.declarations(symbol.owner).into_iter().filter(is_lazy).filter_map(|it| self.body(it));
            outcome = outcome.and_then(|()| initializers.try_for_each(|it| analysis.expr(it)));
        }
        let effect = outcome.err();
        Summary { effect, ..analysis.summary }
    }
}

impl<'a> Analysis<'a> {
    pub fn new(logic: Logic<'a>, site: Option<SymbolId>) -> Analysis<'a> {
        let (own, fresh, visited) = Default::default();
        Analysis { logic, site, own, fresh, is_predicate: false, visited, summary: Summary::default() }
    }

    /// The verdict on code that stands alone and gives a value of type `ty`.
    pub fn finish(self, outcome: Outcome, ty: TypeId) -> Option<Effect> {
        let invocation = self.summary.invoked.first().map(|&(param, span)| {
            let kind = if self.logic.program.symbol(param).has(Flags::BY_NAME) { "by-name" } else { "function" };
            Effect::new(span, format!("runs the {kind} parameter `{}`, which may be impure", self.name(param)))
        });
        let allocation = || self.summary.allocation.filter(|_| !self.logic.nature(ty).is_plain());
        outcome.err().or(invocation).or_else(allocation)
    }

    pub fn name(&self, symbol: SymbolId) -> String {
        let program = self.logic.program;
        let data = program.symbol(symbol);
        match program.symbol(data.owner) {
            owner if data.has(Flags::CONSTRUCTOR) => format!("new {}", owner.name),
            owner if program.is_local(symbol) || owner.has(Flags::PACKAGE_OBJECT | Flags::ANONYMOUS) => {
                program.show_name(symbol)
            }
            owner => format!("{}.{}", owner.name, data.name),
        }
    }

    pub fn allocates(&mut self, span: Span, what: &str) {
        self.summary.allocation.get_or_insert_with(|| Effect::new(span, format!("makes a new {what} each time")));
    }

    pub fn children(&mut self, expr: &Expr) -> Outcome {
        let mut outcome = Ok(());
        expr.for_each_child(&mut |child| {
            if outcome.is_ok() {
                outcome = self.expr(child);
            }
        });
        outcome
    }

    pub fn expr(&mut self, expr: &Expr) -> Outcome {
        let program = self.logic.program;
        let touches =
            |verb: &str, it| Err(Effect::new(expr.span, format!("{verb} the var `{}`", program.show_name(it))));
        match &expr.kind {
            ExprKind::Local(it) if self.own.contains(it) => Ok(()),
            ExprKind::Local(it) if program.symbol(*it).has(Flags::MUTABLE) => touches("reads", *it),
            ExprKind::Local(it) if program.symbol(*it).has(Flags::BY_NAME) => {
                self.summary.invoked.push((*it, expr.span));
                Ok(())
            }
            ExprKind::Field(_, it) if program.symbol(*it).has(Flags::BY_NAME) => {
                Err(Effect::new(expr.span, format!("runs the by-name parameter `{}`", program.show_name(*it))))
            }
            ExprKind::Field(holder, it) if !program.symbol(*it).is_stable() && !self.is_fresh(holder) => {
                touches("reads", *it)
            }
            ExprKind::Assign(target, value) => match &target.kind {
                ExprKind::Local(it) | ExprKind::Field(_, it) if self.expr(target).is_err() => touches("writes", *it),
                _ => self.expr(value),
            },
            ExprKind::Call(call) => self.call(call, expr),
            ExprKind::New(it) | ExprKind::Initialize(it) => self.instantiation(it, expr),
            ExprKind::InitializeField(field) => self.logic.body(*field).map_or(Ok(()), |body| self.expr(body)),
            ExprKind::Operation(operation, operands) => {
                self.operation(*operation, operands, expr.span)?;
                self.children(expr)
            }
            ExprKind::Block(stats, result) => {
                self.statements(stats)?;
                self.expr(result)
            }
            ExprKind::Throw(exception)
                if matches!(exception.unwrapped().kind, ExprKind::New(_)) && !assigns(exception) =>
            {
                Ok(())
            }
            ExprKind::Match { cases, .. } => {
                let variable = cases.iter().find_map(|case| matched_variable(program, &case.pattern));
                variable.map_or(Ok(()), |it| touches("reads", it))?;
                self.children(expr)
            }
            ExprKind::Try { cases, .. } if cases.iter().any(inspects_exception) => {
                Err(Effect::new(expr.span, "looks into an exception that it has caught".to_owned()))
            }
            ExprKind::Lambda(_) | ExprKind::ByName(_) => {
                if self.logic.effect_of_invoking(expr, &[]).is_some() {
                    self.allocates(expr.span, "closure");
                }
                Ok(())
            }
            ExprKind::NewArray { .. } | ExprKind::ArrayOf { .. } => {
                self.allocates(expr.span, "array");
                self.children(expr)
            }
            _ => self.children(expr),
        }
    }

    pub fn statements(&mut self, stats: &[Stat]) -> Outcome {
        let program = self.logic.program;
        for stat in stats {
            if let Stat::Def(local) = *stat {
                self.own.insert(local);
            }
        }
        for stat in stats {
            match stat {
                Stat::Val(local, value) => {
                    if program.symbol(*local).has(Flags::MUTABLE) {
                        self.own.insert(*local);
                    } else if self.is_fresh(value) {
                        self.fresh.insert(*local);
                    }
                    self.expr(value)?;
                }
                // A lazy value is stable once it exists, but here each run has its own.
                Stat::Def(local) if !program.symbol(*local).is_method() => {
                    self.logic.body(*local).map_or(Ok(()), |body| self.expr(body))?
                }
                Stat::Expr(expr) => self.expr(expr)?,
                Stat::Def(_) | Stat::Class(_) => {}
            }
        }
        Ok(())
    }

    /// Whether `expr` is an object that the analysed code has made and that nothing else can reach.
    pub fn is_fresh(&self, expr: &Expr) -> bool {
        let (logic, program) = (self.logic, self.logic.program);
        match &expr.unwrapped().kind {
            ExprKind::Local(local) => self.fresh.contains(local),
            ExprKind::New(_) | ExprKind::NewArray { .. } | ExprKind::ArrayOf { .. } => true,
            ExprKind::Operation(Operation::ArrayClone, _) => true,
            ExprKind::Call(call) if logic.is_wrapper(call.method) => self.is_fresh(&call.args[0]),
            ExprKind::Call(call) => {
                let Receiver::Value(receiver) = &call.receiver else { return false };
                // What a method gives at the type of an element may have come from anywhere.
                let is_element = matches!(*program.ty(program.dealias(program.type_of(call.method))),
                    Type::Named { symbol, ref args, .. } if !program.symbol(symbol).is_class() && args.is_empty()
                        && program.class_of(expr.ty) != program.class_of(receiver.ty));
                let site = logic.site(receiver.ty, call.method);
                (logic.is_self_contained(site)
                    || logic.is_pure_java(site, call.method)
                    || program.is(site, Known::ClassTag))
                    && !is_element
                    && (logic.is_immutable(receiver.ty) || self.is_fresh(receiver))
            }
            _ => false,
        }
    }

    fn operation(&mut self, operation: Operation, operands: &[Expr], span: Span) -> Outcome {
        let logic = self.logic;
        let fails = |what: &str| Err(Effect::new(span, what.to_owned()));
        let is_atom = |it: &Expr| logic.is_atom(it.ty);
        match operation {
            Operation::ArrayGet | Operation::ArrayClone if !self.is_fresh(&operands[0]) => {
                fails("reads an element of an array")
            }
            Operation::ArraySet if !self.is_fresh(&operands[0]) => fails("writes an element of an array"),
            Operation::ArrayClone => {
                self.allocates(span, "array");
                Ok(())
            }
            Operation::Identical if !logic.is_identity_observable(operands[0].ty, operands[1].ty) => {
                fails("compares references to values that are known only by their structure")
            }
            Operation::Equals if operands.iter().any(is_atom) => Ok(()),
            Operation::Equals => operands.iter().try_for_each(|it| self.compares(it.ty, span)),
            Operation::Hash | Operation::Concat => operands.iter().try_for_each(|it| self.shows(it.ty, span)),
            _ => Ok(()),
        }
    }

    pub fn compares(&mut self, ty: TypeId, span: Span) -> Outcome {
        let nature = self.logic.nature(ty);
        self.summary.compares |= nature.contains(Nature::ABSTRACT);
        if !nature.contains(Nature::MUTABLE) && (self.is_predicate || !nature.contains(Nature::OPEN)) {
            return Ok(());
        }
        let ty = self.logic.program.show(self.logic.program.widen(ty));
        Err(Effect::new(span, format!("compares values of `{ty}`, whose equality can change")))
    }

    /// Checks the `toString` and `hashCode` of a type.
    pub fn shows(&mut self, ty: TypeId, span: Span) -> Outcome {
        if self.logic.is_showable(ty) {
            return Ok(());
        }
        let ty = self.logic.program.show(self.logic.program.widen(ty));
        Err(Effect::new(span, format!("uses the text or hash code of a `{ty}`, which can change")))
    }
}

/// Whether the code assigns a variable. Otherwise what goes into an exception does not matter.
pub(super) fn assigns(code: &Expr) -> bool {
    let mut found = false;
    code.walk(&mut |expr| {
        found |= match &expr.kind {
            ExprKind::Assign(..) | ExprKind::Operation(Operation::ArraySet, _) => true,
            ExprKind::Call(call) => matches!(call.receiver, Receiver::None),
            _ => false,
        }
    });
    found
}

/// A `var` field that the pattern reads.
fn matched_variable(program: Program<'_>, pattern: &Pattern) -> Option<SymbolId> {
    let mut found = None;
    pattern.walk(&mut |part| {
        let PatternKind::Fields(_, fields) = &part.kind else { return };
        let read = fields.iter().filter(|it| !matches!(it.1.kind, PatternKind::Wildcard));
        found = found.or(read.map(|it| it.0).find(|&field| !program.symbol(field).is_stable()));
    });
    found
}

/// Whether a handler uses the exception, whose message the analysis has not looked at.
fn inspects_exception(case: &Case) -> bool {
    let mut bound = Vec::new();
    case.pattern.walk(&mut |pattern| {
        if let PatternKind::Bind(symbol, _) = pattern.kind {
            bound.push(symbol);
        }
    });
    let mut is_used = false;
    for code in case.guard.iter().chain([&case.body]) {
        code.walk(&mut |expr| is_used |= matches!(expr.kind, ExprKind::Local(it) if bound.contains(&it)));
    }
    is_used
}
