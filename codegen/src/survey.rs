//! What lowering must know about a piece of code before it starts on it.

use refc_ir::{
    Contents, Definition, Expr, ExprKind, Flags, Form, PatternKind, PredicateId, Program, Stat, SymbolId, SymbolKind,
    Type, TypeId,
};
use rustc_hash::FxHashSet;

/// A definition or an expression.
#[derive(Clone, Copy)]
pub enum Item<'a> {
    Definition(SymbolId),
    Code(&'a Expr),
}

/// Visits a definition of the program and all definitions and expressions within it.
pub fn walk<'a>(program: Program<'a>, definition: SymbolId, visit: &mut dyn FnMut(Item<'a>)) {
    visit(Item::Definition(definition));
    match program.symbol(definition).kind {
        SymbolKind::Class => program.declarations(definition).into_iter().for_each(|it| walk(program, it, visit)),
        SymbolKind::Type | SymbolKind::Package => {}
        SymbolKind::Method | SymbolKind::Value => {
            let Some(body) = program.body(definition) else { return };
            body.walk(&mut |expr| {
                visit(Item::Code(expr));
                let ExprKind::Block(stats, _) = &expr.kind else { return };
                for stat in stats {
                    if let Stat::Def(local) | Stat::Class(local) = *stat {
                        walk(program, local, visit);
                    }
                }
            });
        }
    }
}

#[derive(Default)]
pub struct Survey {
    /// The skolems that run-time checks read, whose values must be kept in variables.
    pub hoisted: FxHashSet<SymbolId>,
    /// The private members that code elsewhere may have to read: those that a pattern takes from a case class, those
    /// that a predicate in a signature names, and the qualifiers of exports, which hold their default arguments.
    pub exposed: FxHashSet<SymbolId>,
}

impl Survey {
    pub fn of(program: Program, classes: &[SymbolId]) -> Survey {
        let mut survey = Survey::default();
        for &class in classes {
            walk(program, class, &mut |item| match item {
                Item::Definition(symbol) if !program.is_local(symbol) => survey.definition(program, symbol),
                Item::Definition(_) => {}
                Item::Code(expr) => tested_types(program, expr, &mut |ty| survey.tested(program, ty)),
            });
        }
        survey
    }

    fn tested(&mut self, program: Program, ty: TypeId) {
        let ty = program.dealias(ty);
        if let combined @ (Type::And(..) | Type::Or(..) | Type::Refined { .. }) = program.ty(ty) {
            combined.for_each_part(|part| {
                program.expanding(|| self.tested(program, part));
            });
        }
        program.exists_part(ty, Contents::LOCAL_TERM, &mut |part| {
            self.hoisted.extend(program.ty(part).symbol().filter(|&it| program.symbol(it).has(Flags::SKOLEM)));
            false
        });
    }

    fn definition(&mut self, program: Program, id: SymbolId) {
        let symbol = program.symbol(id);
        match symbol.kind {
            SymbolKind::Class if symbol.has(Flags::CASE) && !symbol.has(Flags::MODULE) => {
                program.case_fields(id).into_iter().for_each(|field| self.expose(program, field))
            }
            SymbolKind::Class | SymbolKind::Package => {}
            SymbolKind::Type => {
                let (Definition::Alias(ty)
                | Definition::Opaque { representation: ty, .. }
                | Definition::Bounds { upper: ty, .. }) = program.definition(id);
                self.signature(program, ty);
            }
            SymbolKind::Method if symbol.has(Flags::EXPORTED) => program.body(id).into_iter().for_each(|body| {
                body.walk(&mut |expr| {
                    if let ExprKind::Field(_, field) = expr.kind {
                        self.expose(program, field);
                    }
                })
            }),
            SymbolKind::Method | SymbolKind::Value => {
                program.params(id).chain([id]).for_each(|it| self.signature(program, program.type_of(it)))
            }
        }
    }

    fn signature(&mut self, program: Program, ty: TypeId) {
        program.exists_part(ty, Contents::REFINEMENT, &mut |part| {
            if let Type::Refined { predicate, .. } = *program.ty(part) {
                self.predicate(program, predicate);
            }
            false
        });
    }

    fn predicate(&mut self, program: Program, id: PredicateId) {
        let predicate = program.predicate(id);
        if let Form::Field(member) | Form::Method(member) = predicate.form {
            self.expose(program, member);
        }
        let mut path = predicate.ty;
        while let Type::Path { prefix, symbol } = *program.ty(path) {
            self.expose(program, symbol);
            path = prefix;
        }
        predicate.operands.iter().for_each(|&operand| self.predicate(program, operand));
    }

    fn expose(&mut self, program: Program, member: SymbolId) {
        self.exposed.extend(program.symbol(member).has(Flags::PRIVATE).then_some(member));
    }
}

/// Visits the types that `expr` itself tests at run time.
fn tested_types(program: Program, expr: &Expr, visit: &mut dyn FnMut(TypeId)) {
    match &expr.kind {
        ExprKind::Check(_) => visit(expr.ty),
        ExprKind::Prove(_, obligation) if program.obligation(*obligation).checked_at_runtime.get() => visit(expr.ty),
        ExprKind::InstanceOf(_, ty) => visit(*ty),
        ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => cases.iter().for_each(|case| {
            case.pattern.walk(&mut |pattern| {
                if let PatternKind::Typed(ty, _) = pattern.kind {
                    visit(ty);
                }
            })
        }),
        _ => {}
    }
}
