//! `parent { type T = … }`: a type that says more of its values' type members (SLS 3.2.7).

use refc_frontend::ast::{self, TypeTree};
use refc_ir::{Code, Definition, Diagnostic, Flags, Name, Span, SymbolKind, Type, TypeId};

use super::Typer;
use crate::namer::{Scope, enter_type_params};

/// The flags of the alias through which one member names another. It is replaced at once.
pub const SIBLING: Flags = Flags::SYNTHETIC.union(Flags::BOUND).union(Flags::PARAM);

impl<'a> Typer<'a> {
    pub(super) fn type_with_members(
        &mut self,
        parent: Option<&'a TypeTree>,
        members: &'a [ast::Stat],
        span: Span,
    ) -> TypeId {
        let program = self.program;
        let mut ty = parent.map_or(program.object(), |it| self.proper_type(it));
        let siblings = self.inherited_siblings(ty);
        for member in members {
            let ast::Stat::Type(tree) = member else {
                let error = Diagnostic::error(Code::Unsupported, span, "structural types are not supported");
                self.report(error.with_help("declare a trait with these members"));
                return TypeId::ERROR;
            };
            let (lower, upper) = self.member_definition(tree, siblings);
            if lower == upper {
                self.define_sibling(siblings, tree.name.name, upper);
            }
            ty = program.intern(Type::Member { parent: ty, name: tree.name.name, lower, upper });
        }
        ty
    }

    /// A scope with the abstract types of `parent`, as members of the value that is being described.
    fn inherited_siblings(&self, parent: TypeId) -> &'a Scope<'a> {
        let (program, siblings) = (self.program, self.new_locals());
        for &base in program.base_classes(parent).iter().filter(|&&it| !program.symbol(it).has(Flags::JAVA)) {
            for member in program.declarations(base) {
                let data = program.symbol(member);
                if data.kind == SymbolKind::Type && data.has(Flags::DEFERRED) {
                    self.define_sibling(siblings, data.name, program.named(program.refined_self(), member, &[]));
                }
            }
        }
        siblings
    }

    fn define_sibling(&self, siblings: &'a Scope<'a>, name: Name, meaning: TypeId) {
        let program = self.program;
        let alias = program.new_symbol(name, SymbolKind::Type, siblings.owner, SIBLING, Span::NONE);
        program.symbol(alias).set_clauses(Vec::new());
        program.symbol(alias).set_definition(Definition::Alias(meaning));
        siblings.define(program, alias);
    }

    /// The bounds that `tree` gives, as type lambdas if it has parameters.
    fn member_definition(&mut self, tree: &'a ast::TypeDef, siblings: &'a Scope<'a>) -> (TypeId, TypeId) {
        let (program, scope) = (self.program, self.checker.namer.locals(siblings, self.owner()));
        let params: Box<[_]> = enter_type_params(self.checker, scope, &tree.params, Flags::BOUND).into();
        let (lower, upper) = self.in_scope(scope, |this| match tree.rhs.as_ref().map(|it| this.any_type(it)) {
            Some(alias) => (alias, alias),
            None => this.bounds(&tree.bounds),
        });
        let abstracted =
            |body| if params.is_empty() { body } else { program.intern(Type::Lambda { params: params.clone(), body }) };
        (abstracted(lower), abstracted(upper))
    }
}
