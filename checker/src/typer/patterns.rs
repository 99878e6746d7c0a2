//! Patterns (SLS 8.1), but for extractors. Typing one binds its variables and narrows the present scope's assumptions.

use refc_frontend::ast::{self, PatternKind as Syntax, TypeKind};
use refc_ir::{
    Code, Comparison, Definition, Diagnostic, Flags, Known, Pattern, PatternKind, Span, SymbolId, SymbolKind, Type,
    TypeId,
};

use super::Typer;
use super::extractors::Parts;
use crate::namer::{Scope, ScopeKind};

/// A pattern, and the type that a value has once it has matched.
pub type Matched = (Pattern, TypeId);

pub fn pattern(kind: PatternKind, span: Span) -> Pattern {
    Pattern { kind, span }
}

impl<'a> Typer<'a> {
    /// Types a pattern against values of type `input`. Its variables go into `locals`.
    pub(super) fn typed_pattern(&mut self, tree: &'a ast::Pattern, input: TypeId, locals: &'a Scope<'a>) -> Pattern {
        self.matched(tree, input, locals).0
    }

    pub(super) fn matched(&mut self, tree: &'a ast::Pattern, input: TypeId, locals: &'a Scope<'a>) -> Matched {
        let (program, span) = (self.program, tree.span);
        let widened = program.widen(input);
        match &tree.kind {
            Syntax::Error => (pattern(PatternKind::Wildcard, span), self.unparsed()),
            Syntax::Wildcard => (pattern(PatternKind::Wildcard, span), widened),
            Syntax::Bind { name, flags, pattern: inner } => {
                let (inner, ty) = self.matched(inner, input, locals);
                let value = program.new_value(name.name, self.owner(), *flags, ty, name.span);
                self.bind(locals, value);
                (pattern(PatternKind::Bind(value, Box::new(inner)), span), ty)
            }
            Syntax::Typed(inner, ty) => self.type_pattern(inner, ty, widened, locals, span),
            Syntax::Value(value) => self.value_pattern(value, widened, span),
            Syntax::Extractor { function, args, rest } => {
                self.extractor(function, Parts { trees: args, rest: *rest, locals, span }, widened)
            }
            Syntax::Tuple(elements) => match program.tuple_class(elements.len()) {
                Some(class) => self.constructor_pattern(
                    program.reference(class, &[]),
                    Parts { trees: elements, rest: false, locals, span },
                    widened,
                ),
                None => (pattern(PatternKind::Wildcard, span), self.within_arity(TypeId::ERROR, span)),
            },
            Syntax::Alternatives(alternatives) => self.alternatives(alternatives, input, span),
        }
    }

    fn bind(&mut self, locals: &'a Scope<'a>, symbol: SymbolId) {
        let data = self.program.symbol(symbol);
        let is_taken = matches!(&locals.kind, ScopeKind::Locals(it) if it.get(data.name).iter().any(|&it| self.program.symbol(it).namespace() == data.namespace()));
        if is_taken {
            self.error(Code::DuplicateDefinition, data.span, format!("`{}` is bound twice in this pattern", data.name));
        } else {
            locals.define(self.program, symbol);
        }
    }

    fn alternatives(&mut self, trees: &'a [ast::Pattern], input: TypeId, span: Span) -> Matched {
        let mut ty = self.program.nothing();
        let mut alternatives = Vec::new();
        for tree in trees {
            let locals = self.new_locals();
            let (alternative, narrowed) = self.in_scope(locals, |this| this.matched(tree, input, locals));
            alternative.walk(&mut |it| match it.kind {
                PatternKind::Bind(value, _) if !self.program.symbol(value).has(Flags::SKOLEM) => {
                    self.error(Code::BadPattern, it.span, "an alternative of a pattern cannot bind a variable");
                }
                _ => {}
            });
            ty = self.program.or(ty, narrowed);
            alternatives.push(alternative);
        }
        (pattern(PatternKind::Alternatives(alternatives), span), ty)
    }

    fn value_pattern(&mut self, tree: &'a ast::Expr, input: TypeId, span: Span) -> Matched {
        let program = self.program;
        let mut value = self.inferred(tree);
        if let Some(to) = self
            .numeric_target(&value, program.unrefined(input))
            .filter(|_| matches!(tree.kind, ast::ExprKind::Literal(_)))
        {
            value = self.converted(value, to);
        }
        if !matches!(value.kind, refc_ir::ExprKind::Literal(_))
            && !self.is_singleton(value.ty)
            && !self.is_erroneous(value.ty)
        {
            let text = program.text(span).unwrap_or("this");
            self.error(
                Code::UnstablePath,
                span,
                format!("`{text}` cannot be a pattern, since it is not a `val` or an object"),
            );
        }
        if program.base_classes(value.ty).iter().any(|&it| program.symbol(it).has(Flags::MODULE | Flags::ENUM)) {
            self.narrow_by_instance(program.widen(value.ty), input);
        }
        let subject = self.temporary(input, span);
        let test = self.equality(value.clone(), Comparison::Equal, program.local(subject, span), span);
        (pattern(PatternKind::Equal { input: subject, test: Box::new(test), value: Box::new(value) }, span), input)
    }

    fn type_pattern(
        &mut self,
        inner: &'a ast::Pattern,
        tree: &'a ast::TypeTree,
        input: TypeId,
        locals: &'a Scope<'a>,
        span: Span,
    ) -> Matched {
        let program = self.program;
        let variables = self.bind_type_variables(tree, locals);
        let written = self.proper_type(tree);
        if program.is_bottom(written)
            && program.ty(program.dealias(written)).symbol().is_some_and(|it| program.symbol(it).is_class())
        {
            self.report(crate::checks::untestable(program, written, tree.span));
        }
        let tested = self.complete_pattern_type(written, &variables, input);
        let ty = self.narrowed_type(tested, input);
        let (inner, narrowed) = self.matched(inner, ty, locals);
        if let Some(tag) = self.evidence_for_test(tested, input, span) {
            return (self.tag_pattern(tag, inner, ty, input, span), narrowed);
        }
        let parameter = program.ty(program.dealias(tested)).symbol().map(|it| program.symbol(it));
        if parameter.is_some_and(|it| {
            it.has(Flags::PARAM) && it.kind == SymbolKind::Type && program.symbol(it.owner).has(Flags::INLINE)
        }) && !self.explore(|this| this.is_subtype(input, tested))
        {
            let error = Diagnostic::error(
                Code::Unsupported,
                tree.span,
                "testing for a type parameter of an `inline` method is not supported",
            );
            self.report(error.with_help("give the type parameter a `ClassTag`"));
        }
        (pattern(PatternKind::Typed(tested, Box::new(inner)), span), narrowed)
    }

    /// The type of an `input` that has been found to be a `tested`.
    pub(super) fn narrowed_type(&mut self, tested: TypeId, input: TypeId) -> TypeId {
        let program = self.program;
        if self.explore(|this| this.is_plainly_subtype(tested, input)) || self.is_erroneous(input) {
            return tested;
        }
        let input = match *program.ty(program.dealias(input)) {
            Type::Or(..) if !program.has_refinement(input) => return tested,
            _ => input,
        };
        if self.explore(|this| this.is_plainly_subtype(input, tested)) { input } else { program.and(tested, input) }
    }

    /// A name in lower case among the type arguments of a pattern defines a type.
    fn bind_type_variables(&mut self, tree: &'a ast::TypeTree, locals: &'a Scope<'a>) -> Vec<SymbolId> {
        let program = self.program;
        let args = match &tree.kind {
            TypeKind::Apply(_, args) | TypeKind::Tuple(args) => args,
            TypeKind::Annotated(inner, _) => return self.bind_type_variables(inner, locals),
            _ => return Vec::new(),
        };
        let mut variables = Vec::new();
        for arg in args {
            match arg.kind {
                TypeKind::Ident(name)
                    if name.as_str().starts_with(char::is_lowercase)
                        && !program.text(arg.span).is_some_and(|it| it.starts_with('`')) =>
                {
                    let variable = program.new_symbol(
                        name,
                        SymbolKind::Type,
                        self.owner(),
                        Flags::DEFERRED | Flags::CASE,
                        arg.span,
                    );
                    program.symbol(variable).set_clauses(Vec::new());
                    program
                        .symbol(variable)
                        .set_definition(Definition::Bounds { lower: program.nothing(), upper: program.any() });
                    self.bind(locals, variable);
                    variables.push(variable);
                }
                _ => variables.extend(self.bind_type_variables(arg, locals)),
            }
        }
        variables
    }

    /// A given `TypeTest` or `ClassTag`, where a test for an abstract type needs one.
    pub(super) fn evidence_for_test(&mut self, tested: TypeId, input: TypeId, span: Span) -> Option<refc_ir::Expr> {
        let program = self.program;
        let is_abstract = matches!(*program.ty(program.dealias(tested)), Type::Named { symbol, .. } if !program.symbol(symbol).is_class());
        if !is_abstract || self.explore(|this| this.is_subtype(input, tested)) {
            return None;
        }
        let wanted = [program.applied(Known::TypeTest, &[input, tested]), program.applied(Known::ClassTag, &[tested])];
        wanted.into_iter().find_map(|it| self.search_written_given(it, span))
    }
}
