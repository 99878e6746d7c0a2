//! Annotations: each names an annotation class, and its arguments must suit that class's constructor.

use refc_frontend::ast;
use refc_ir::{Code, Flags, Known, SymbolId};

use super::Typer;

impl<'a> Typer<'a> {
    pub fn annotation_class(&mut self, tree: &'a ast::Constructor) -> Option<SymbolId> {
        let ty = self.any_type(&tree.ty);
        self.class_constructed(ty)
    }

    /// Types a definition's annotation for its errors alone: no instance is ever made.
    pub fn check_annotation(&mut self, tree: &'a ast::Constructor) {
        let program = self.program;
        let Some(class) = self.quietly(|this| this.annotation_class(tree)) else { return };
        let is_root =
            |base: &SymbolId| program.is(*base, Known::Annotation) || program.is(*base, Known::JavaAnnotation);
        if !program.linearization(class).iter().any(is_root) {
            self.error(Code::BadModifier, tree.span, format!("`{}` is not an annotation", program.symbol(class).name));
        } else if program.symbol(class).has(Flags::JAVA) {
            tree.args.iter().flat_map(|list| &list.args).for_each(|arg| drop(self.typed_statement(&arg.value)));
        } else if !(tree.args.is_empty() && program.symbol(class).has(Flags::LIBRARY)) {
            let since = self.constraints.snapshot();
            self.written_instance(tree, &[], self.anything());
            self.types().solve_remaining(since);
        }
    }
}
