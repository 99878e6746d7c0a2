//! What the monitor and the checker may initialise and read: only that for which the moment cannot matter.

use refc_ir::{ExprKind, Flags, Stat, SymbolId, SymbolKind, Type};

use crate::control::{Eval, doubt};
use crate::machine::{Machine, Purpose};
use crate::modules::ModuleState;
use crate::value::Value;

impl Machine<'_, '_> {
    /// Outside the program proper, a lazy value or object may be initialised only if the moment cannot matter.
    pub fn may_initialize(&self, symbol: SymbolId) -> Eval<()> {
        let is_inert = || match self.program.symbol(symbol).has(Flags::MODULE) {
            true => {
                self.program.primary_constructor(self.program.container_of(symbol)).is_some_and(|it| self.is_inert(it))
            }
            false => self.is_inert(symbol),
        };
        if self.purpose == Purpose::Run || self.is_library(symbol) || is_inert() { Ok(()) } else { doubt() }
    }

    /// Whether the code of a constructor or field reads no state, has no effect and makes nothing that can change.
    fn is_inert(&self, symbol: SymbolId) -> bool {
        let program = self.program;
        let data = program.symbol(symbol);
        if data.has(Flags::CONSTRUCTOR) && self.is_library(symbol) {
            return program.params(symbol).next().is_none();
        }
        let inert = |it| program.expanding(|| self.is_inert(it)).unwrap_or(false);
        let mut is_inert = !data.has(Flags::MUTABLE);
        let Some(body) = program.body(symbol) else { return false };
        body.walk(&mut |expr| {
            is_inert &= match &expr.kind {
                ExprKind::Literal(_) | ExprKind::This(_) | ExprKind::Ascribe(_) | ExprKind::Prove(..) => true,
                ExprKind::Block(stats, _) => stats.iter().all(|it| matches!(it, Stat::Expr(_))),
                ExprKind::Initialize(it) => inert(it.constructor),
                ExprKind::InitializeField(field) => inert(*field),
                _ => false,
            }
        });
        is_inert
    }

    pub fn is_outline(&self, value: &Value) -> bool {
        self.purpose == Purpose::Decide
            && self.modules.values().any(|state| matches!(state, ModuleState::Outline(it) if it.is_identical(value)))
    }

    /// For the checker, a variable of a static object has no one value. Nor has a field that the initialiser of another
    /// reads, unless it is sure to have been set by then.
    pub fn may_read(&self, receiver: &Value, field: SymbolId) -> Eval<()> {
        let (program, symbol) = (self.program, self.program.symbol(field));
        let is_static = self.modules.values().any(
            |state| matches!(state, ModuleState::Ready(it) | ModuleState::Outline(it) if it.is_identical(receiver)),
        );
        if !is_static || matches!(program.ty(program.type_of(field)), Type::Constant(_)) {
            return Ok(());
        }
        let mut readers = self.frames.iter().map(|frame| frame.owner).filter(|&it| !self.is_library(it));
        let is_set = self.is_library(field)
            || readers.all(|reader| {
                let reader = program.symbol(reader);
                reader.kind != SymbolKind::Value || (reader.owner == symbol.owner && symbol.span < reader.span)
            });
        self.doubt_unless(is_set && !symbol.has(Flags::MUTABLE))
    }
}
