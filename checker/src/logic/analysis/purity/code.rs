//! The purity of expressions other than calls.

use refc_ir::{
    Expr, ExprKind, Flags, Known, Operation, Pattern, PatternKind, Program, Receiver, Span, Stat, SymbolId, TypeId,
};

use super::{Analysis, Effect, Outcome};
use crate::logic::analysis::Nature;

impl Analysis<'_> {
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
            ExprKind::Field(holder, it) if !program.symbol(*it).is_stable() && !self.is_made_here(holder) => {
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
                self.operation(*operation, operands, expr.span).and_then(|()| self.children(expr))
            }
            ExprKind::Block(stats, result) => self.statements(stats).and_then(|()| self.expr(result)),
            ExprKind::Throw(exception) => self.throw(exception),
            ExprKind::Match { cases, .. } => {
                let variable = cases.iter().find_map(|case| matched_variable(program, &case.pattern));
                variable.map_or(Ok(()), |it| touches("reads", it))?;
                self.children(expr)
            }
            ExprKind::Try { cases, .. } if !cases.is_empty() => {
                self.handlers(cases, expr.span).and_then(|()| self.children(expr))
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

    fn statements(&mut self, stats: &[Stat]) -> Outcome {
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
                    } else if self.is_made_here(value) {
                        self.made.insert(*local);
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

    /// Whether `expr` is an object of any class that the analysed code has made and that nothing else can reach.
    fn is_made_here(&self, expr: &Expr) -> bool {
        match &expr.unwrapped().kind {
            ExprKind::Local(local) if self.made.contains(local) => true,
            ExprKind::New(_) => true,
            _ => self.is_fresh(expr),
        }
    }

    /// Whether `expr` is such an object, and is an array or of a library class whose methods touch nothing else.
    pub fn is_fresh(&self, expr: &Expr) -> bool {
        let (logic, program) = (self.logic, self.logic.program);
        match &expr.unwrapped().kind {
            ExprKind::Local(local) => self.fresh.contains(local),
            ExprKind::New(new) => logic.is_self_contained(program.symbol(new.constructor).owner),
            ExprKind::NewArray { .. } | ExprKind::ArrayOf { .. } => true,
            ExprKind::Operation(Operation::ArrayClone, _) => true,
            ExprKind::Call(call) if logic.is_wrapper(call.method) => self.is_fresh(&call.args[0]),
            ExprKind::Call(call) => {
                let Receiver::Value(receiver) = &call.receiver else { return false };
                // A collection gives another of its own class at a type parameter too.
                let is_element =
                    logic.gives_element(call.method) && program.class_of(expr.ty) != program.class_of(receiver.ty);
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
            Operation::Equals if operands.iter().any(|it| logic.program.is_bottom(it.ty)) => Ok(()),
            Operation::Equals if logic.has_impure_equals(operands[0].ty) && operands.iter().any(is_atom) => {
                fails("may run an impure `equals`")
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
    pub fn shows(&self, ty: TypeId, span: Span) -> Outcome {
        if self.logic.is_showable(ty) {
            return Ok(());
        }
        let ty = self.logic.program.show(self.logic.program.widen(ty));
        Err(Effect::new(span, format!("uses the text or hash code of a `{ty}`, which can change")))
    }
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
