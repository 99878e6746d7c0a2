//! The closures of the whole program, any of which an older object may hold.

use std::cell::OnceCell;

use refc_ir::{Expr, ExprKind, Stat, SymbolId};

use crate::logic::Logic;
use crate::logic::trees::for_each_term;

/// The lambdas and by-name arguments, each with the class that holds it. They are gathered when first needed.
pub struct Closures<'a, 'c> {
    classes: &'c [SymbolId],
    all: OnceCell<Vec<(SymbolId, &'a Expr)>>,
}

impl<'a, 'c> Closures<'a, 'c> {
    pub fn of(classes: &'c [SymbolId]) -> Self {
        Closures { classes, all: OnceCell::new() }
    }

    pub fn all(&self, logic: Logic<'a>) -> &[(SymbolId, &'a Expr)] {
        self.all.get_or_init(|| {
            let (program, mut found) = (logic.program, Vec::new());
            for &class in self.classes {
                let mut pending = program.declarations(class);
                pending.retain(|&member| !program.symbol(member).is_class());
                while let Some(definition) = pending.pop() {
                    let Some(body) = program.body(definition) else { continue };
                    body.walk(&mut |expr| match &expr.kind {
                        ExprKind::Lambda(_) | ExprKind::ByName(_) => found.push((class, expr)),
                        ExprKind::Block(stats, _) => stats.iter().for_each(|stat| {
                            if let Stat::Def(local) = *stat {
                                for_each_term(program, local, &mut |it| pending.push(it));
                            }
                        }),
                        _ => {}
                    });
                }
            }
            found
        })
    }
}
