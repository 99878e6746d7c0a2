//! The `require`s and `assert`s at the start of a class body, which hold of every instance that other code can see.

use refc_ir::{Expr, ExprKind, Flags, Known, Receiver, Stat, SymbolId};

use super::Logic;

impl<'a> Logic<'a> {
    /// The conditions on its parameters that the constructor of `class` checks before it lets `this` out.
    pub fn requirements(self, class: SymbolId) -> Vec<&'a Expr> {
        let stats = self.constructor_statements(class);
        let places = self.knowledge.answers.requirements.get_or_assuming(class, [].into(), || {
            let is_kept = |field| self.has_no_override(field);
            let is_checked = stats.iter().any(|it| self.condition(it).is_some());
            if !is_checked || !self.param_fields(class).into_iter().all(is_kept) || !self.has_quiet_parents(class) {
                return [].into();
            }
            let leading = stats.iter().enumerate().take_while(|it| self.keeps_this_in(class, it.1));
            leading.filter(|it| self.condition(it.1).is_some()).map(|it| it.0).collect()
        });
        places.iter().filter_map(|&index| self.condition(&stats[index])).collect()
    }

    fn constructor_statements(self, class: SymbolId) -> &'a [Stat] {
        // While typing, a subclass may yet turn up, and the constructor would demand the bodies of all fields.
        let constructor = self.program.primary_constructor(class).filter(|_| self.world().is_some());
        match constructor.and_then(|it| self.body(it)).map(|body| &body.kind) {
            Some(ExprKind::Block(stats, _)) => stats,
            _ => &[],
        }
    }

    fn condition(self, stat: &'a Stat) -> Option<&'a Expr> {
        let Stat::Expr(Expr { kind: ExprKind::Call(call), .. }) = stat else { return None };
        let is_check = matches!(self.program.symbol(call.method).known, Some(Known::Require | Known::Assert));
        call.args.first().filter(|_| is_check)
    }

    fn has_quiet_parents(self, class: SymbolId) -> bool {
        let is_quiet =
            |&base: &SymbolId| self.constructor_statements(base).iter().all(|it| self.keeps_this_in(base, it));
        let is_opaque =
            |base: SymbolId| self.program.symbol(base).has(Flags::JAVA) && !self.program.symbol(base).has(Flags::TRAIT);
        self.program.linearization(class)[1..].iter().all(|&base| {
            self.program.is(base, Known::Object) || !is_opaque(base) && (self.is_standard(base) || is_quiet(&base))
        })
    }

    /// Whether a statement of a constructor uses `this` only to read parameters.
    fn keeps_this_in(self, class: SymbolId, stat: &Stat) -> bool {
        let code = match stat {
            Stat::Expr(Expr { kind: ExprKind::InitializeField(field), .. }) => self.body(*field),
            Stat::Expr(code) => Some(code),
            _ => return false,
        };
        let mut uses = 0;
        code.into_iter().for_each(|code| {
            code.walk(&mut |expr| match &expr.kind {
                ExprKind::This(it) => uses += i32::from(*it == class),
                ExprKind::Field(holder, field) if self.program.symbol(*field).has(Flags::PARAM_FIELD) => {
                    uses -= i32::from(matches!(holder.kind, ExprKind::This(it) if it == class));
                }
                ExprKind::Block(stats, _) => {
                    uses += i32::from(stats.iter().any(|it| matches!(it, Stat::Def(_) | Stat::Class(_))))
                }
                ExprKind::Call(call) => uses += i32::from(matches!(call.receiver, Receiver::Super { .. })),
                _ => {}
            })
        });
        uses == 0
    }
}
