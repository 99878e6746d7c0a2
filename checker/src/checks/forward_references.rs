//! In a block, a reference may not reach forward over a strict `val` or `var`, which would not be set yet (SLS 4).

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Receiver, Span, Stat, SymbolId};
use rustc_hash::FxHashMap;

use super::Site;

/// Local classes are checked with the code around them.
pub(super) fn check(site: Site) {
    let program = site.program;
    if !program.owners(site.class).any(|owner| program.is_local(owner)) {
        let mut walk = Walk { site, blocks: Vec::new(), definitions: FxHashMap::default() };
        program
            .declarations(site.class)
            .into_iter()
            .filter(|&member| !program.symbol(member).is_case_method())
            .filter_map(|member| site.body(member))
            .for_each(|body| walk.expr(body));
    }
}

struct Walk<'a> {
    site: Site<'a>,
    /// For each open block: the first strict value at or after the statement being visited, with its index.
    blocks: Vec<Option<(usize, SymbolId)>>,
    /// The depth of the block that defines each local, and its index there.
    definitions: FxHashMap<SymbolId, (usize, usize)>,
}

impl Walk<'_> {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Block(stats, result) => return self.block(stats, result),
            ExprKind::Local(value) => self.reference(*value, expr.span),
            ExprKind::Call(call) if matches!(call.receiver, Receiver::None) => self.reference(call.method, expr.span),
            ExprKind::New(instance) => self.reference(self.site.owner(instance.constructor), expr.span),
            _ => {}
        }
        expr.for_each_child(&mut |child| self.expr(child));
    }

    fn block(&mut self, stats: &[Stat], result: &Expr) {
        let depth = self.blocks.len();
        let mut values = Vec::new();
        for (index, stat) in stats.iter().enumerate().rev() {
            if let Stat::Val(symbol, _) | Stat::Def(symbol) | Stat::Class(symbol) = *stat {
                self.definitions.insert(symbol, (depth, index));
                values.extend(matches!(stat, Stat::Val(..)).then_some((index, symbol)));
            }
        }
        self.blocks.push(None);
        for stat in stats {
            self.blocks[depth] = values.last().copied();
            match stat {
                Stat::Val(_, value) => {
                    self.expr(value);
                    values.pop();
                }
                Stat::Expr(expr) => self.expr(expr),
                Stat::Def(symbol) | Stat::Class(symbol) => self.definition(*symbol),
            }
        }
        self.blocks[depth] = None;
        self.expr(result);
        self.blocks.pop();
    }

    fn definition(&mut self, symbol: SymbolId) {
        let (program, data) = (self.site.program, self.site.program.symbol(symbol));
        if data.is_class() {
            for member in program.declarations(symbol).into_iter().filter(|&it| !program.symbol(it).is_case_method()) {
                self.definition(program.container_of(member));
            }
        } else if let Some(body) = self.site.body(symbol) {
            self.expr(body);
        }
    }

    fn reference(&self, symbol: SymbolId, span: Span) {
        let Some(&(depth, index)) = self.definitions.get(&symbol) else { return };
        let Some(&Some((_, value))) = self.blocks.get(depth).filter(|next| next.is_some_and(|(at, _)| at <= index))
        else {
            return;
        };
        let name = |symbol| self.site.program.show_name(symbol);
        let message = match value == symbol {
            true => format!("`{}` is used before it has its value", name(symbol)),
            false => format!(
                "`{}` is used before its definition, and `{}` gets its value in between",
                name(symbol),
                name(value)
            ),
        };
        let error =
            Diagnostic::error(Code::ForwardReference, span, message).with_label(self.site.span(symbol), "defined here");
        self.site.checker.report(error.with_help("move the definition up, or make the value `lazy`"));
    }
}
