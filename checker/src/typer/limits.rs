//! The bounds on the work of typing one definition, which no real program comes near.

use refc_frontend::ast;
use refc_ir::{Code, Diagnostic, Expr, Span};
use rustc_hash::FxHashMap;

use super::Typer;

/// How often one expression may be typed, as attempts around it fail and are made again.
const RETYPING_LIMIT: u32 = 500;
/// Counting starts only after this many expressions, so that small definitions pay nothing for it.
const UNCOUNTED: u32 = 2_000;
/// How many parts the type of an expression may have when it is written out.
const TYPE_SIZE_LIMIT: u32 = 50_000;
/// How many times two bounds of a type variable may be held against each other, in all definitions together.
const BOUNDS_LIMIT: u64 = 1_000_000_000;
/// How many of those times a definition has for free, so that only unusual ones can meet the limit.
const FREE_BOUNDS: u64 = 100_000;

#[derive(Default)]
pub struct Budget {
    expressions: u32,
    retypings: FxHashMap<*const ast::Expr, u32>,
    /// The effort on bounds that has been counted towards their limit.
    charged: u64,
    is_spent: bool,
}

impl Typer<'_> {
    /// Types a part of an expression or a type.
    #[inline]
    pub(super) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.checker.namer.progress.descend();
        let result = work(self);
        self.checker.namer.progress.ascend();
        result
    }

    /// Counts the typing of `tree`, and tells whether it may go ahead.
    pub(super) fn may_type(&mut self, tree: &ast::Expr) -> bool {
        self.budget.expressions = self.budget.expressions.saturating_add(1);
        if self.budget.expressions > UNCOUNTED && !self.budget.is_spent {
            let count = self.budget.retypings.entry(tree).or_default();
            *count += 1;
            if *count > RETYPING_LIMIT {
                self.give_up(tree.span, "the calls around this expression have too many readings to try");
            }
        }
        if self.constraints.effort() > FREE_BOUNDS && self.charge_bounds() > BOUNDS_LIMIT {
            self.give_up(tree.span, "too many type arguments around this expression depend on each other");
        }
        !self.budget.is_spent
    }

    /// Adds the latest effort on bounds to that of the whole compilation, and gives the sum.
    fn charge_bounds(&mut self) -> u64 {
        let (effort, total) = (self.constraints.effort(), &self.checker.effort_on_bounds);
        total.set(total.get() + effort - std::mem::replace(&mut self.budget.charged, effort));
        total.get()
    }

    pub(super) fn within_size_limit(&mut self, expr: Expr) -> Expr {
        if self.program.size(self.program.resolve(expr.ty)) <= TYPE_SIZE_LIMIT {
            return expr;
        }
        self.give_up(expr.span, "the type of this expression is too large");
        Expr::error(expr.span)
    }

    /// Reports a limit in a way that no failed attempt takes back, and types nothing more.
    fn give_up(&mut self, span: Span, message: &str) {
        if !std::mem::replace(&mut self.budget.is_spent, true) {
            let error = Diagnostic::error(Code::LimitExceeded, span, message);
            self.checker.report(error.with_help("name its parts with `val`s that declare their types"));
        }
    }
}
