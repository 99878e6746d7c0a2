//! Types as they are written.

use refc_frontend::ast::{self, TypeKind, TypeTree};
use refc_ir::{Code, Contents, Flags, Known, Namespace, Span, Substitution, SymbolId, Type, TypeId, name};

use super::Typer;
use super::lookup::{Member, Wanted};
use super::member_types::SIBLING;
use crate::namer::enter_type_params;
use crate::records::WrittenType;

/// Comparing two unions takes the product of their lengths.
const UNION_LIMIT: usize = 4_000;

fn sides(union: &TypeTree) -> usize {
    std::iter::successors(Some(union), |tree| if let TypeKind::Union(left, _) = &tree.kind { Some(left) } else { None })
        .count()
}

impl<'a> Typer<'a> {
    /// A type that has values: not a type constructor, nor a wildcard.
    pub fn proper_type(&mut self, tree: &'a TypeTree) -> TypeId {
        let ty = self.any_type(tree);
        match self.program.ty(ty) {
            Type::Wildcard { .. } => {
                self.type_error(Code::BadTypeArguments, tree.span, "a wildcard can only be a type argument")
            }
            _ => self.with_arity(ty, 0, tree.span),
        }
    }

    /// `ty`, if it takes `arity` type arguments. An alias that declares none is not expanded, since it may be incomplete.
    fn with_arity(&mut self, ty: TypeId, arity: usize, span: Span) -> TypeId {
        let program = self.program;
        let found = match program.ty(ty) {
            Type::Named { symbol, args, .. }
                if args.is_empty()
                    && (program.symbol(*symbol).is_class() || !program.type_params(*symbol).is_empty()) =>
            {
                program.type_params(*symbol).len()
            }
            Type::Lambda { params, .. } => params.len(),
            _ => return ty,
        };
        match (found, arity) {
            _ if found == arity || ty == program.any() || ty == program.nothing() => ty,
            (_, 0) => {
                self.type_error(Code::BadTypeArguments, span, format!("`{}` needs type arguments", program.show(ty)))
            }
            _ => self.type_error(
                Code::BadTypeArguments,
                span,
                format!("`{}` takes {found} type arguments, and a type that takes {arity} is needed", program.show(ty)),
            ),
        }
    }

    /// A type of any kind.
    pub fn any_type(&mut self, tree: &'a TypeTree) -> TypeId {
        self.deeper(|this| this.type_by_form(tree))
    }

    fn type_by_form(&mut self, tree: &'a TypeTree) -> TypeId {
        let program = self.program;
        match &tree.kind {
            TypeKind::Error => self.unparsed(),
            TypeKind::Ident(name) => self.type_named(*name, tree.span),
            TypeKind::Select(path, name) if matches!(path.kind, ast::ExprKind::Super { .. }) => {
                self.super_type(path, *name)
            }
            TypeKind::Select(path, name) => {
                let prefix = self.stable_path(path);
                self.check_realizable(prefix, path.span);
                self.type_member(prefix, *name)
            }
            TypeKind::Project(qualifier, name) => self.projection(qualifier, *name),
            TypeKind::Singleton(path) => self.singleton_type(path),
            TypeKind::Literal(constant) => program.literal(*constant, tree.span).ty,
            TypeKind::Apply(constructor, args) => self.applied_type(constructor, args, tree.span),
            TypeKind::Tuple(elements) => {
                let elements: Vec<_> = elements.iter().map(|it| self.type_argument(it, 0)).collect();
                self.within_arity(program.tuple(&elements), tree.span)
            }
            TypeKind::Function(function) => self.function_type(function, tree.span),
            TypeKind::PolyFunction(params, function) => {
                let (params, function) = self.under_type_params(params, function);
                self.poly_function(&params, function)
            }
            TypeKind::Lambda(params, body) => {
                let (params, body) = self.under_type_params(params, body);
                program.intern(Type::Lambda { params: params.into(), body })
            }
            TypeKind::Union(..) if sides(tree) > UNION_LIMIT => self.type_error(
                Code::LimitExceeded,
                tree.span,
                format!("a union cannot have more than {UNION_LIMIT} sides"),
            ),
            TypeKind::Union(left, right) => program.or(self.any_type(left), self.any_type(right)),
            TypeKind::Intersection(left, right) => program.and(self.any_type(left), self.any_type(right)),
            TypeKind::Wildcard(bounds) => {
                let (lower, upper) = self.bounds(bounds);
                program.wildcard(lower, upper)
            }
            TypeKind::ByName(result) => program.intern(Type::ByName(self.proper_type(result))),
            TypeKind::Annotated(inner, annotation) => self.annotated_type(inner, annotation),
            TypeKind::Members(parent, members) => self.type_with_members(parent.as_deref(), members, tree.span),
            TypeKind::Refined(refined) => self.refined_type(refined),
        }
    }

    /// `qualifier#name`.
    fn projection(&mut self, qualifier: &'a TypeTree, name: ast::Ident) -> TypeId {
        let prefix = self.proper_type(qualifier);
        if !self.is_concrete(prefix) {
            let message = format!("`{}` is abstract, so `#` cannot select a type from it", self.program.show(prefix));
            return self.type_error(Code::UnstablePath, qualifier.span, message);
        }
        self.type_member(prefix, name)
    }

    fn singleton_type(&mut self, path: &'a ast::Expr) -> TypeId {
        let singleton = self.stable_path(path);
        if let Type::Path { prefix, .. } = *self.program.ty(singleton) {
            self.check_realizable(prefix, path.span);
        }
        singleton
    }

    fn annotated_type(&mut self, inner: &'a TypeTree, annotation: &'a ast::Constructor) -> TypeId {
        let (program, ty) = (self.program, self.any_type(inner));
        let is_unchecked = self.annotation_class(annotation).is_some_and(|it| program.is(it, Known::UncheckedVariance));
        if is_unchecked && self.scope.origin.is_empty() {
            self.checker.records.unchecked_variances.borrow_mut().push((inner.span, ty));
        }
        if is_unchecked { program.intern(Type::UncheckedVariance(ty)) } else { ty }
    }

    /// `ty` is a function or tuple type, which is the error type if it would be too long.
    pub(super) fn within_arity(&mut self, ty: TypeId, span: Span) -> TypeId {
        match ty {
            TypeId::ERROR => self.type_error(
                Code::Unsupported,
                span,
                "tuples and functions of more than 22 elements are not supported",
            ),
            _ => ty,
        }
    }

    pub fn bounds(&mut self, bounds: &'a ast::Bounds) -> (TypeId, TypeId) {
        let lower = bounds.lower.as_ref().map_or(self.program.nothing(), |it| self.any_type(it));
        (lower, bounds.upper.as_ref().map_or(self.program.any(), |it| self.any_type(it)))
    }

    fn type_named(&mut self, name: refc_ir::Name, span: Span) -> TypeId {
        match self.lookup(name, Wanted::Type, span).and_then(|it| it.members.first().copied()) {
            Some(member) if self.program.symbol(member.symbol).flags() == SIBLING => {
                self.program.bounds(self.type_reference(member)).1
            }
            Some(member) => {
                self.note_use(span, member);
                self.selected_type(member, span)
            }
            None => {
                self.not_found(name, Wanted::Type, span);
                TypeId::ERROR
            }
        }
    }

    pub(super) fn type_reference(&self, member: Member) -> TypeId {
        if member.prefix == TypeId::ERROR {
            TypeId::ERROR
        } else {
            self.program.named(member.prefix, member.symbol, &[])
        }
    }

    fn type_member(&mut self, prefix: TypeId, name: ast::Ident) -> TypeId {
        let program = self.program;
        let mut members = match self.package_of(prefix) {
            Some(_) => self.importable_members(prefix, name.name, Namespace::Types),
            None => self.accessible_members(prefix, name.name, Namespace::Types),
        };
        // Java names an inner class through its outer class, where Scala would write `Outer#Inner`.
        let java_class = program
            .class_of(prefix)
            .filter(|&it| program.symbol(it).has(Flags::JAVA))
            .and_then(|it| program.companion(it));
        if let Some(class) = java_class.filter(|_| members.is_empty()) {
            members = self.accessible_members(program.reference(class, &[]), name.name, Namespace::Types);
        }
        if let Some(&member) = members.first() {
            self.note_use(name.span, member);
            return self.selected_type(member, name.span);
        }
        match program
            .member_bounds(prefix, prefix, name.name, &[])
            .filter(|_| program.members(prefix, name.name, Namespace::Types).is_empty())
        {
            Some((lower, upper)) if lower == upper => upper,
            Some(_) => self.type_error(Code::Unsupported, name.span, "structural types are not supported"),
            None => {
                self.no_such_member(prefix, name, Namespace::Types);
                TypeId::ERROR
            }
        }
    }

    /// An argument for a type parameter that itself takes `arity` arguments.
    pub(super) fn type_argument(&mut self, tree: &'a TypeTree, arity: usize) -> TypeId {
        let ty = self.any_type(tree);
        self.with_arity(ty, arity, tree.span)
    }

    pub(super) fn type_arguments(&mut self, trees: &'a [TypeTree], params: &[SymbolId]) -> Vec<TypeId> {
        let typed = |(tree, &param): (&'a TypeTree, &SymbolId)| match self.program.type_params(param).len() {
            // A bound may give the parameter its kind, as in `F <: AnyKind`.
            0 if self.checker.namer.has_written_bound(param) => self.any_type(tree),
            arity => self.type_argument(tree, arity),
        };
        trees.iter().zip(params).map(typed).collect()
    }

    fn applied_type(&mut self, constructor: &'a TypeTree, args: &'a [TypeTree], span: Span) -> TypeId {
        let program = self.program;
        let head = self.any_type(constructor);
        let params = program.constructor_params(head);
        if program.dealias(head) == TypeId::ERROR && params.is_empty() {
            return TypeId::ERROR;
        } else if params.len() != args.len() {
            let message = match params.len() {
                0 => format!("`{}` takes no type arguments", program.show(head)),
                count => format!(
                    "`{}` takes {count} type argument{}, not {}",
                    program.show(head),
                    if count == 1 { "" } else { "s" },
                    args.len()
                ),
            };
            return self.type_error(Code::BadTypeArguments, span, message);
        }
        self.written_application(head, args, span)
    }

    /// `head[args]`, with as many arguments as it has parameters. Their bounds are checked once everything has its type.
    pub(super) fn written_application(&mut self, head: TypeId, args: &'a [TypeTree], span: Span) -> TypeId {
        let params = self.program.constructor_params(head);
        let ty = self.program.apply(head, &self.type_arguments(args, params));
        self.note_application(ty, params, span);
        ty
    }

    /// An alias may hide the bounds of a class that gets an instance or a subclass.
    pub(super) fn note_class_behind(&self, written: TypeId, span: Span) {
        let program = self.program;
        let class = program.dealias(written);
        if let Some(symbol) = program.ty(class).symbol().filter(|_| class != written) {
            self.note_application(class, program.type_params(symbol), span);
        }
    }

    fn note_application(&self, ty: TypeId, params: &[SymbolId], span: Span) {
        let program = self.program;
        if self.scope.origin.is_empty()
            && params.iter().any(|&it| {
                program.symbol(it).has(Flags::JAVA)
                    || self.checker.namer.has_written_bound(it)
                    || !program.type_params(it).is_empty()
            })
        {
            self.checker.records.applications.borrow_mut().push(WrittenType { owner: self.owner(), ty, span });
        }
    }

    fn under_type_params(&mut self, params: &'a [ast::TypeParam], body: &'a TypeTree) -> (Vec<SymbolId>, TypeId) {
        let scope = self.new_locals();
        let params = enter_type_params(self.checker, scope, params, Flags::BOUND);
        (params, self.in_scope(scope, |this| this.any_type(body)))
    }

    pub(super) fn poly_function(&self, params: &[SymbolId], function: TypeId) -> TypeId {
        let program = self.program;
        let bounds = |&param: &SymbolId| {
            let (lower, upper) = program.param_bounds(param);
            program.wildcard(lower, upper)
        };
        program.intern(Type::PolyFunction {
            params: params.into(),
            bounds: params.iter().map(bounds).collect(),
            function,
        })
    }

    fn function_type(&mut self, tree: &'a ast::FunctionType, span: Span) -> TypeId {
        let program = self.program;
        let is_named = tree.params.iter().any(|(name, _)| name.is_some());
        let scope = if is_named { self.new_locals() } else { self.scope };
        let (mut names, mut params) = (Vec::new(), Vec::new());
        let result = self.in_scope(scope, |this| {
            for (name, ty) in &tree.params {
                params.push(this.type_argument(ty, 0));
                if is_named {
                    let name = name.unwrap_or(ast::Ident { name: name!("_"), span });
                    let given = if tree.contextual { Flags::GIVEN } else { Flags::empty() };
                    names.push(program.new_value(
                        name.name,
                        scope.owner,
                        Flags::PARAM | given,
                        params[params.len() - 1],
                        name.span,
                    ));
                    scope.define(program, names[names.len() - 1]);
                }
            }
            this.type_argument(&tree.result, 0)
        });
        let function = self.within_arity(self.dependent_function(&names, &params, result), span);
        if tree.contextual { program.intern(Type::ContextFunction(function)) } else { function }
    }

    /// `(names: params) => result`, which is a plain function type unless its parts mention the names.
    pub(super) fn dependent_function(&self, names: &[SymbolId], params: &[TypeId], result: TypeId) -> TypeId {
        let program = self.program;
        let function = program.function(params, result);
        if !program.contains(function, Contents::LOCAL_TERM | Contents::VARIABLE)
            || !names.iter().any(|&it| program.mentions(program.resolve(function), it))
        {
            return function;
        }
        let bind = |(&name, &ty): (&SymbolId, &TypeId)| {
            let data = program.symbol(name);
            program.new_value(data.name, self.owner(), Flags::PARAM | Flags::BOUND, ty, data.span)
        };
        let binders: Box<[_]> = names.iter().zip(params).map(bind).collect();
        let function =
            program.substitute(program.resolve(function), &Substitution::of(names, &program.references(&binders)));
        program.intern(Type::DependentFunction { params: binders, function })
    }
}
