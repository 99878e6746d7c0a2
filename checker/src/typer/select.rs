//! Identifiers and selections: from a name to the members that it may mean.

use refc_frontend::ast::{self, ExprKind as Syntax, Ident};
use refc_ir::{Code, Expr, ExprKind, Flags, Namespace, Receiver, Span, SymbolId, Type, TypeId, name};

use super::Typer;
use super::lookup::{Binding, Member, Wanted};
use super::spine::Suffix;
use crate::namer::{Origin, ScopeKind};

/// What stands to the left of a dot.
pub enum Qualifier {
    Package(SymbolId),
    Value(Expr),
}

impl<'a> Typer<'a> {
    pub(super) fn identifier(&mut self, name: Ident, spine: &[Suffix<'a>], expected: TypeId) -> Expr {
        let wanted = if spine.is_empty() { Wanted::Term } else { Wanted::Applicable };
        let Some(binding) = self.lookup(name.name, wanted, name.span) else {
            self.not_found(name.name, wanted, name.span);
            return self.abandon(spine, name.span);
        };
        if let Some(receiver) = self.implied_receiver(&binding, name.span) {
            let extended = [&[Suffix::receiver(receiver)], spine].concat();
            if let Ok(call) = self.attempt(|this| this.bound(&binding, name, &extended, expected)) {
                return call;
            }
        }
        self.bound(&binding, name, spine, expected)
    }

    /// The object that a pattern `F(…)` names.
    pub(super) fn extractor_object(&mut self, tree: &'a ast::Expr) -> Expr {
        if let Syntax::Ident(name) = tree.kind
            && let Some(binding) = self.lookup(name, Wanted::Extractor, tree.span)
        {
            return self.bound(&binding, Ident { name, span: tree.span }, &[], self.anything());
        }
        self.inferred(tree)
    }

    /// Within an extension, the other methods of that extension apply to its receiver.
    fn implied_receiver(&self, binding: &Binding<'a>, span: Span) -> Option<Expr> {
        let program = self.program;
        let written = |method| match self.checker.namer.site(method)?.origin {
            Origin::Def(tree) => tree.receiver,
            _ => None,
        };
        let is_extension = |it: &SymbolId| program.symbol(*it).has(Flags::EXTENSION);
        let mut siblings = binding.members.iter().map(|it| it.symbol).filter(is_extension).peekable();
        siblings.peek()?;
        let enclosing = program.owners(self.owner()).find(is_extension)?;
        let receiver = written(enclosing).filter(|&it| siblings.any(|sibling| written(sibling) == Some(it)))?;
        program.params(enclosing).find(|&it| program.symbol(it).span == receiver.span).map(|it| program.local(it, span))
    }

    fn bound(&mut self, binding: &Binding<'a>, name: Ident, spine: &[Suffix<'a>], expected: TypeId) -> Expr {
        let receiver = match binding.scope.kind {
            ScopeKind::Class { class, .. } => Some(self.this(class, name.span)),
            _ => None,
        };
        match receiver {
            Some(this) if binding.members.is_empty() => self.apply_value(this, spine, expected),
            _ => self.members(receiver.map(Receiver::Value), &binding.members, name, spine, expected),
        }
    }

    pub(super) fn selection(
        &mut self,
        qualifier: &'a ast::Expr,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Expr {
        if let Syntax::Super { .. } = qualifier.kind {
            return self.super_selection(qualifier, name, spine, expected);
        }
        match self.qualifier(qualifier) {
            Qualifier::Value(value) if name.name == name!("runtimeChecked") && spine.is_empty() => {
                let (ty, span) = (value.ty, value.span.to(name.span));
                Expr::new(ExprKind::Check(Box::new(value)), ty, span)
            }
            Qualifier::Value(value) => self.select(value, name, spine, expected),
            Qualifier::Package(package) => {
                let path = self.program.this_type(package);
                let mut members = self.importable_members(path, name.name, Namespace::Terms);
                if members.is_empty() && !spine.is_empty() {
                    members = self.importable_members(path, name.name, Namespace::Types);
                }
                if members.is_empty() {
                    self.no_such_member(path, name, Namespace::Terms);
                    return self.abandon(spine, name.span);
                }
                self.members(None, &members, name, spine, expected)
            }
        }
    }

    pub(super) fn qualifier(&mut self, tree: &'a ast::Expr) -> Qualifier {
        let program = self.program;
        let package =
            |members: &[Member]| members.first().map(|it| it.symbol).filter(|&it| program.symbol(it).is_package());
        let since = self.constraints.snapshot();
        let value = match &tree.kind {
            &Syntax::Ident(name) => match self.lookup(name, Wanted::Term, tree.span) {
                Some(binding) if !binding.members.iter().any(|it| program.symbol(it.symbol).is_method()) => {
                    match package(&binding.members) {
                        Some(package) => return Qualifier::Package(package),
                        None => self.bound(&binding, Ident { name, span: tree.span }, &[], self.anything()),
                    }
                }
                _ => self.unadapted(tree, self.anything()),
            },
            Syntax::Select(outer, name)
                if !matches!(outer.kind, Syntax::Super { .. }) && name.name != name!("runtimeChecked") =>
            {
                let value = match self.qualifier(outer) {
                    Qualifier::Value(value) => self.select(value, *name, &[], self.anything()),
                    Qualifier::Package(outer) => {
                        match package(&self.package_members(outer, name.name, Namespace::Terms)) {
                            Some(package) => return Qualifier::Package(package),
                            None => self.unadapted(tree, self.anything()),
                        }
                    }
                };
                Expr { span: tree.span, ..value }
            }
            _ => self.unadapted(tree, self.anything()),
        };
        if self.constraints.has_grown(since) {
            self.types().interpolate(value.ty, since);
        }
        Qualifier::Value(value)
    }

    /// The singleton type of a package or stable value.
    pub fn stable_path(&mut self, tree: &'a ast::Expr) -> TypeId {
        match self.qualifier(tree) {
            Qualifier::Package(package) => self.program.this_type(package),
            Qualifier::Value(value) if self.is_singleton(value.ty) => {
                self.program.dealias(self.program.resolve(value.ty))
            }
            Qualifier::Value(value) if self.is_erroneous(value.ty) => TypeId::ERROR,
            Qualifier::Value(value) => {
                let text = self.program.text(value.span).unwrap_or("this");
                self.type_error(
                    Code::UnstablePath,
                    value.span,
                    format!("`{text}` is not stable: only a `val`, parameter or object can stand here"),
                )
            }
        }
    }

    /// `receiver.name` with its spine: a built-in operation, a member, an extension method, or a member after conversion.
    pub(super) fn select(&mut self, receiver: Expr, name: Ident, spine: &[Suffix<'a>], expected: TypeId) -> Expr {
        let program = self.program;
        let is_explicit_context = name.name == name!("apply")
            && spine.iter().filter_map(Suffix::list).next().is_some_and(|it| it.role == super::spine::Role::Using);
        let receiver = if is_explicit_context { receiver } else { self.supply_context(receiver) };
        self.types().solve_head(receiver.ty);
        if program.upper_bound(receiver.ty) == TypeId::ERROR {
            return self.abandon(spine, receiver.span);
        }
        let receiver = match self.built_in(self.narrowed(receiver), name, spine, expected) {
            Ok(result) => return result,
            Err(receiver) => *receiver,
        };
        let members = self.accessible_members(receiver.ty, name.name, Namespace::Terms);
        if members.is_empty() {
            return self.select_absent(receiver, name, spine, expected);
        } else if spine.is_empty() && self.function_shape(expected).is_some() {
            return self.select_function(receiver, &members, name, expected);
        } else if spine.is_empty() || !members.iter().any(|it| program.symbol(it.symbol).is_method()) {
            return self.members(Some(Receiver::Value(receiver)), &members, name, spine, expected);
        }
        // A method that does not take these arguments leaves room for an extension that does.
        let start = self.checkpoint();
        let stand_in = Expr::new(ExprKind::Error, receiver.ty, receiver.span);
        let prepared = self.prepare_call(&members, Some(&stand_in), name, spine, expected);
        if self.has_misfit(start, spine) && self.may_be_extended(&receiver, name, spine) {
            let errors = self.roll_back(start);
            return match self.attempt(|this| this.select_extension(&receiver, name, spine, expected)) {
                Ok(Some(call)) => call,
                _ => {
                    self.diagnostics.extend(errors);
                    Expr::error(name.span)
                }
            };
        }
        self.complete_call(prepared, Some(Receiver::Value(receiver)), expected)
    }

    /// `receiver.name` as a function. A method that does not fit leaves room for an extension that does.
    fn select_function(&mut self, receiver: Expr, members: &[Member], name: Ident, expected: TypeId) -> Expr {
        let own = |this: &mut Self| this.members(Some(Receiver::Value(receiver.clone())), members, name, &[], expected);
        self.attempt(own).unwrap_or_else(|errors| {
            let extended = self.attempt(|this| this.select_extension(&receiver, name, &[], expected));
            extended.ok().flatten().unwrap_or_else(|| {
                self.diagnostics.extend(errors);
                Expr::error(name.span)
            })
        })
    }

    /// Whether the arguments have failed to fit, as opposed to a function literal among them being wrong within.
    fn has_misfit(&self, since: super::Checkpoint, spine: &[Suffix<'a>]) -> bool {
        let args = spine.iter().filter_map(Suffix::list).flat_map(|it| &it.args);
        let literals: Vec<_> = args
            .filter_map(|it| it.tree.map(super::expr::bare))
            .filter(|it| super::lambdas::lambda_arity(it).is_some())
            .collect();
        let is_within = |error: &refc_ir::Diagnostic| {
            literals.iter().any(|it| match &it.kind {
                Syntax::Lambda(lambda) => lambda.body.span.contains(error.span),
                _ => it.span.contains(error.span) && it.span != error.span,
            })
        };
        self.has_failed(since)
            && !self.diagnostics[since.diagnostics..]
                .iter()
                .any(|it| it.is_error() && (is_within(it) || it.code.category() == refc_frontend::Category::Name))
    }

    fn select_absent(&mut self, receiver: Expr, name: Ident, spine: &[Suffix<'a>], expected: TypeId) -> Expr {
        let program = self.program;
        let proxied = self
            .accessible_members(receiver.ty, name.name, Namespace::Types)
            .into_iter()
            .find(|&it| self.is_constructible(it));
        if let Some(class) = proxied.filter(|_| !spine.is_empty()) {
            return self.members(Some(Receiver::Value(receiver)), &[class], name, spine, expected);
        }
        // An object without an `apply` stands for the constructors of its class.
        let object = program
            .class_of(receiver.ty)
            .filter(|&it| name.name == name!("apply") && program.symbol(it).has(Flags::MODULE));
        let companion = object
            .and_then(|it| program.companion(it))
            .filter(|&it| !program.symbol(it).has(Flags::TRAIT | Flags::ABSTRACT));
        if let (Some(class), &Type::Named { prefix, .. }) = (companion, program.ty(program.upper_bound(receiver.ty))) {
            return self.instantiate(program.named(prefix, class, &[]), spine, receiver.span, expected);
        }
        // An operation on tuples is like a member: only if it fails does an extension get its turn.
        let on_tuple = self.attempt(|this| this.tuple_operation(&receiver, name, spine, expected));
        if let Ok(Some(result)) = on_tuple {
            return result;
        } else if let Some(call) = self.select_extension(&receiver, name, spine, expected) {
            return call;
        } else if let Err(errors) = on_tuple {
            self.diagnostics.extend(errors);
            return Expr::error(name.span);
        }
        match spine.first() {
            Some(suffix) if name.span == receiver.span && !self.is_erroneous(receiver.ty) => {
                let what = if suffix.list().is_some() { "arguments" } else { "type arguments" };
                let ty = self.show(program.widen(receiver.ty));
                let message = match &receiver.kind {
                    ExprKind::Call(call) if program.clauses(call.method).is_empty() && what == "arguments" => {
                        format!(
                            "`{}` takes no arguments, and neither does the `{ty}` that it gives",
                            program.symbol(call.method).name
                        )
                    }
                    _ => format!("a value of type `{ty}` takes no {what}"),
                };
                self.error(Code::BadArguments, receiver.span, message);
            }
            _ => self.no_such_member(receiver.ty, name, Namespace::Terms),
        }
        self.abandon(spine, name.span)
    }

    /// Uses one of `members` with the spine. Without a `receiver`, each is reached by its prefix.
    pub(super) fn members(
        &mut self,
        receiver: Option<Receiver>,
        members: &[Member],
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let first = program.symbol(members[0].symbol);
        if members[0].prefix == TypeId::ERROR {
            return self.abandon(spine, name.span);
        } else if first.is_package() {
            return self.error(Code::Misplaced, name.span, format!("the package `{}` is not a value", name.name));
        } else if first.namespace() == Namespace::Types {
            self.note_use(name.span, members[0]);
            return self.instantiate(self.type_reference(members[0]), spine, name.span, expected);
        }
        let value = if let Some(Receiver::Value(value)) = &receiver { Some(value) } else { None };
        let prepared = self.prepare_call(members, value, name, spine, expected);
        self.complete_call(prepared, receiver, expected)
    }
}
