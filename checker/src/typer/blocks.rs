//! Blocks and their local definitions (`T-Let`).
//!
//! The bodies of local methods and classes are not typed here: like members, they are completed on demand.

use refc_frontend::ast;
use refc_ir::{Code, Constant, Demand, Expr, ExprKind, Flags, Span, Stat, SymbolId, SymbolKind, TypeId};

use super::Typer;
use crate::namer::{Entered, Origin, enter_block};
use crate::subtyping::avoid_symbols;

impl<'a> Typer<'a> {
    pub fn typed_block(&mut self, trees: &'a [ast::Stat], span: Span, expected: TypeId) -> Expr {
        let program = self.program;
        if let [ast::Stat::Expr(only)] = trees {
            return self.typed(only, expected);
        }
        let mut entered = enter_block(self.checker, self.new_locals(), trees, span);
        let last =
            entered.pop_if(|it| matches!(it, Entered::Expr(..)) && matches!(trees.last(), Some(ast::Stat::Expr(_))));
        let (mut stats, mut locals) = (Vec::new(), Vec::new());
        for statement in entered {
            match statement {
                Entered::Definition(symbol) => {
                    locals.extend([symbol, program.container_of(symbol)]);
                    self.local_definition(symbol, &mut stats);
                }
                Entered::Expr(tree, scope) => {
                    stats.push(Stat::Expr(self.in_scope(scope, |this| this.typed_statement(tree))))
                }
                Entered::Import(scope) => self.check_import(scope),
                Entered::Export(tree, _) => {
                    drop(self.error(Code::Misplaced, tree.span, "`export` cannot stand in a block"))
                }
            }
        }
        let result = match last {
            Some(Entered::Expr(tree, scope)) => self.in_scope(scope, |this| this.typed(tree, expected)),
            _ => self
                .adapt(program.literal(Constant::Unit, Span { start: span.end.saturating_sub(1), ..span }), expected),
        };
        let ty = self.type_leaving(result.ty, &locals, expected);
        Expr::new(ExprKind::Block(stats, Box::new(result)), ty, span)
    }

    /// The type, outside the scope of `locals`, of a result that has been found to have the types `ty` and `expected`.
    pub(super) fn type_leaving(&mut self, ty: TypeId, locals: &[SymbolId], expected: TypeId) -> TypeId {
        if let Some(&first) = locals.iter().min() {
            self.types().confine(ty, first);
        }
        let avoided = avoid_symbols(self.program, ty, locals);
        let is_weakened = avoided != self.program.resolve(ty);
        match self.program.ty(expected) {
            refc_ir::Type::Wildcard { .. } => avoided,
            _ if is_weakened && !self.explore(|this| this.is_plainly_subtype(avoided, expected)) => expected,
            _ => avoided,
        }
    }

    fn local_definition(&mut self, symbol: SymbolId, stats: &mut Vec<Stat>) {
        let program = self.program;
        let data = program.symbol(symbol);
        if data.has(Flags::DEFERRED) && data.kind != SymbolKind::Type {
            self.error(Code::MissingType, data.span, format!("the local `{}` needs a definition", data.name));
        }
        match data.kind {
            SymbolKind::Class => stats.push(Stat::Class(symbol)),
            SymbolKind::Type => self.local_type(symbol),
            _ if data.has(Flags::MODULE) => {
                stats.extend([Stat::Class(program.container_of(symbol)), Stat::Def(symbol)])
            }
            _ if data.is_method() || data.has(Flags::LAZY) => stats.push(Stat::Def(symbol)),
            _ => stats.push(Stat::Val(symbol, self.local_value(symbol))),
        }
    }

    /// The initializer of a strict local, which also gives it its type if it declares none.
    fn local_value(&mut self, value: SymbolId) -> Expr {
        let (program, namer) = (self.program, &self.checker.namer);
        let data = program.symbol(value);
        let site = namer.site(value).expect("a local has source");
        let Origin::Val(ast::ValDef { rhs: Some(tree), ty: declared, .. }) = site.origin else {
            return Expr::error(data.span);
        };
        let since = self.constraints.snapshot();
        let rhs = if data.has_body() {
            // A local method that needed the type has had it inferred already.
            program.body(value).cloned().expect("the body is there")
        } else if declared.is_some() {
            self.in_scope(site.scope, |this| this.typed(tree, program.type_of(value)))
        } else {
            namer.serving(value, Demand::Type, || {
                let rhs = self.in_scope(site.scope, |this| this.inferred(tree));
                data.set_type(self.inferred_type(value, &rhs));
                rhs
            })
        };
        self.types().solve_remaining(since);
        if data.is_stable() {
            self.note_definition(value, &rhs);
        }
        rhs
    }

    /// Moves `expr` into a new local of `stats`, unless evaluating it again is the same, and refers to that.
    pub(super) fn lift(&mut self, expr: &mut Expr, stats: &mut Vec<Stat>) {
        if self.is_repeatable(expr) {
            return;
        }
        let local = self.temporary(expr.ty, expr.span);
        self.note_definition(local, expr);
        let reference = Expr { ty: expr.ty, ..self.program.local(local, expr.span) };
        stats.push(Stat::Val(local, std::mem::replace(expr, reference)));
    }

    /// Whether the expression has no effect, and the same value wherever it is moved.
    pub(super) fn is_repeatable(&self, expr: &Expr) -> bool {
        let is_plain =
            |symbol| self.program.symbol(symbol).is_stable() && !self.program.symbol(symbol).has(Flags::LAZY);
        match &expr.kind {
            ExprKind::Error | ExprKind::Literal(_) | ExprKind::This(_) | ExprKind::Module(_) => true,
            ExprKind::Local(value) => is_plain(*value),
            ExprKind::Field(receiver, field) => is_plain(*field) && self.is_repeatable(receiver),
            _ => false,
        }
    }

    /// `result` after `stats`, which define only temporaries.
    pub(super) fn after(&self, stats: Vec<Stat>, result: Expr) -> Expr {
        if stats.is_empty() {
            return result;
        }
        let locals: Vec<_> =
            stats.iter().filter_map(|it| if let Stat::Val(local, _) = it { Some(*local) } else { None }).collect();
        let is_named = locals.iter().any(|&it| self.program.mentions(self.program.resolve(result.ty), it));
        let ty = if is_named { avoid_symbols(self.program, result.ty, &locals) } else { result.ty };
        let span = result.span;
        Expr::new(ExprKind::Block(stats, Box::new(result)), ty, span)
    }
}
