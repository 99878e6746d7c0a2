//! The parents of a class as they are written, and the calls that a constructor makes of others (SLS 5.1.1, 5.3.1).

use refc_frontend::ast::{self, ExprKind as Syntax};
use refc_ir::{Code, Expr, ExprKind, Flags, Known, Span, Substitution, SymbolId, TypeId};

use super::Typer;
use super::constructors::{Purpose, written_args};
use super::spine::{ArgList, Suffix, extent};
use refc_ir::Program;

impl<'a> Typer<'a> {
    /// A parent of `class` as it is written, with the type arguments that its constructor call implies if it has none.
    pub fn parent_type(&mut self, tree: &'a ast::Constructor, class: SymbolId) -> TypeId {
        let program = self.program;
        let mut ty = self.any_type(&tree.ty);
        let params = if program.ty(ty).symbol().is_some() { program.constructor_params(ty) } else { &[] };
        if !params.is_empty() {
            let expected = self.checker.namer.expected_parent(class).unwrap_or(self.anything());
            let has_constructor =
                self.class_constructed(ty).is_some_and(|it| program.constructors(it).next().is_some());
            let inferred = match has_constructor {
                true => self.construct(ty, &written_args(tree), tree.ty.span, expected, Purpose::Initialize).ty,
                false => {
                    program.apply(ty, &self.type_args_to_infer(params, &mut Substitution::default(), tree.ty.span))
                }
            };
            self.is_base_subtype(inferred, expected);
            ty = self.outward_type(inferred);
        }
        self.note_class_behind(ty, tree.ty.span);
        program.substitute(ty, &program.params_as_fields(class))
    }

    /// The constructors that the primary one of `class` runs: its superclass's, then those of the traits that it adds.
    pub fn parent_calls(&mut self, class: SymbolId, written: &'a [ast::Constructor]) -> Vec<Expr> {
        let program = self.program;
        let written: Vec<_> = written.iter().map(|tree| (self.quietly(|this| this.any_type(&tree.ty)), tree)).collect();
        let bases = initialized_bases(program, class);
        for &(ty, tree) in written.iter().filter(|(_, tree)| tree.args.iter().any(|it| !it.args.is_empty())) {
            let parent = self.class_constructed(ty).filter(|&it| program.derives_from(class, it));
            if let Some(parent) = parent.filter(|it| !bases.contains(it)) {
                self.refuse_parent_arguments(class, parent, tree.span);
            }
        }
        let call = |base| {
            let inherited = program.base_type(program.own_type(class), base).unwrap_or(program.object());
            match written.iter().find(|(ty, _)| self.class_constructed(*ty) == Some(base)) {
                Some(&(ty, tree)) => {
                    let ty = if program.constructor_params(ty).is_empty() { ty } else { inherited };
                    self.initialize(ty, &written_args(tree), tree.ty.span)
                }
                None => self.initialize(inherited, &[], program.symbol(class).span),
            }
        };
        bases.into_iter().map(call).collect()
    }

    fn refuse_parent_arguments(&mut self, class: SymbolId, parent: SymbolId, span: Span) {
        let why = match self.program.symbol(class).has(Flags::TRAIT) {
            true => "a trait cannot pass arguments to its parents",
            false => "it takes none, or a superclass has passed them already",
        };
        let name = self.program.symbol(parent).name;
        self.error(Code::BadArguments, span, format!("`{name}` cannot be given arguments here: {why}"));
    }

    fn initialize(&mut self, class: TypeId, spine: &[Suffix<'a>], span: Span) -> Expr {
        let since = self.constraints.snapshot();
        let mut call = self.construct(class, spine, span, self.anything(), Purpose::Initialize);
        self.finish_since(&mut call, since);
        let unit = self.program.unit();
        if let ExprKind::Block(_, inner) = &mut call.kind {
            inner.ty = unit;
        }
        Expr { ty: unit, span: extent(span, spine), ..call }
    }

    /// The `this(…)` that a secondary constructor starts with.
    pub fn self_call(&mut self, constructor: SymbolId, mut tree: &'a ast::Expr) -> Expr {
        let mut spine = Vec::new();
        while let Syntax::Apply(function, args) = &tree.kind {
            spine.insert(0, Suffix::Args(ArgList::written(args)));
            tree = function;
        }
        if !matches!(tree.kind, Syntax::This(None)) || spine.is_empty() {
            return self.error(
                Code::Misplaced,
                tree.span,
                "a secondary constructor must start by calling another with `this(…)`",
            );
        }
        self.initialize(self.program.own_type(self.program.symbol(constructor).owner), &spine, tree.span)
    }
}

/// The superclass, then the Scala traits that `class` is the first to mix in. A trait initializes none.
fn initialized_bases(program: Program, class: SymbolId) -> Vec<SymbolId> {
    if program.symbol(class).has(Flags::TRAIT) {
        return Vec::new();
    }
    let object = program.known(Known::Object);
    let superclass = program.superclass(class).filter(|&it| program.derives_from(it, object)).unwrap_or(object);
    let is_new_trait = |&base: &SymbolId| {
        let data = program.symbol(base);
        data.has(Flags::TRAIT)
            && !data.has(Flags::JAVA)
            && !data.known.is_some_and(Known::is_intrinsic_class)
            && !program.derives_from(superclass, base)
    };
    [superclass]
        .into_iter()
        .chain(program.linearization(class)[1..].iter().rev().copied().filter(is_new_trait))
        .collect()
}
