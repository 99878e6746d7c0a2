//! `super.name` and `C.super[P].name`, as a term and as a type (SLS 6.5).

use refc_frontend::ast::{self, Ident};
use refc_ir::{Code, Expr, Flags, Namespace, Receiver, SymbolId, TypeId};

use super::Typer;
use super::lookup::{Member, Members};
use super::spine::Suffix;

/// What a `super` stands for.
struct Super {
    class: SymbolId,
    /// All parents of the class, or the one that is named.
    parents: Vec<SymbolId>,
    is_qualified: bool,
}

impl<'a> Typer<'a> {
    fn resolve_super(&mut self, tree: &ast::Expr, name: Ident) -> Option<Super> {
        let program = self.program;
        let ast::ExprKind::Super { class, parent } = tree.kind else { return None };
        let class = self.enclosing_class(class, name.span)?;
        let is_meant = |&it: &SymbolId| parent.is_none_or(|name| program.symbol(it).name == name.name);
        Some(Super {
            class,
            parents: program.parent_classes(class).filter(is_meant).collect(),
            is_qualified: parent.is_some(),
        })
    }

    pub(super) fn super_selection(
        &mut self,
        qualifier: &ast::Expr,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Expr {
        let Some(site) = self.resolve_super(qualifier, name) else { return self.abandon(spine, name.span) };
        let members = self.super_members(&site, name);
        if members.is_empty() {
            self.no_super_member(&site, "member", name);
            return self.abandon(spine, name.span);
        }
        let parent = site.parents.first().copied().filter(|_| site.is_qualified);
        self.members(Some(Receiver::Super { class: site.class, parent }), &members, name, spine, expected)
    }

    /// For each signature, the first concrete member in the linearization, or else an abstract one.
    fn super_members(&self, site: &Super, name: Ident) -> Members {
        let (program, prefix) = (self.program, self.program.this_type(site.class));
        let bases = program.linearization(site.class);
        let bases = bases.iter().filter(|&&base| site.parents.iter().any(|&it| program.derives_from(it, base)));
        let declared = bases.flat_map(|&base| program.declared_in(base, name.name, Namespace::Terms));
        let mut members = Members::new();
        for symbol in declared.filter(|&it| !program.symbol(it).has(Flags::PRIVATE)) {
            let overrides = |it: SymbolId| {
                program.symbol(it).owner != program.symbol(symbol).owner && program.matches(prefix, it, symbol)
            };
            match members.iter_mut().find(|it| overrides(it.symbol)) {
                Some(earlier) if program.symbol(earlier.symbol).has(Flags::DEFERRED) => earlier.symbol = symbol,
                Some(_) => {}
                None => members.push(Member { prefix, symbol }),
            }
        }
        members
    }

    pub(super) fn super_type(&mut self, qualifier: &ast::Expr, name: Ident) -> TypeId {
        let program = self.program;
        let Some(site) = self.resolve_super(qualifier, name) else { return TypeId::ERROR };
        let member_of =
            |&parent: &SymbolId| program.class_members(parent, name.name, Namespace::Types).first().copied();
        match site.parents.iter().rev().find_map(member_of) {
            Some(member) => program.named(program.this_type(site.class), member, &[]),
            None => self.no_super_member(&site, "type", name),
        }
    }

    fn no_super_member(&mut self, site: &Super, what: &str, name: Ident) -> TypeId {
        let message = format!("no parent of `{}` has a {what} `{}`", self.program.symbol(site.class).name, name.name);
        self.type_error(Code::NotAMember, name.span, message)
    }
}
