//! Identifiers and selections: from a name to the members that it may mean, and from a member to a reference.

use refc_frontend::ast::{self, ExprKind as Syntax, Ident};
use refc_ir::{
    Code, Expr, ExprKind, Flags, Known, Namespace, Receiver, Span, Substitution, SymbolId, Type, TypeId, Variance, name,
};

use super::Typer;
use super::apply::Callee;
use super::lookup::{Binding, Member, Members, Wanted};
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
        if let Syntax::Super { class, parent } = qualifier.kind {
            return self.super_selection(class, parent, name, spine, expected);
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
                let message = format!("a value of type `{}` takes no {what}", self.show(program.widen(receiver.ty)));
                self.error(Code::BadArguments, receiver.span, message);
            }
            _ => self.no_such_member(receiver.ty, name, Namespace::Terms),
        }
        self.abandon(spine, name.span)
    }

    fn super_selection(
        &mut self,
        class: Option<Ident>,
        parent: Option<Ident>,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let Some(class) = self.enclosing_class(class, name.span) else { return self.abandon(spine, name.span) };
        let chosen: Vec<_> = program
            .parent_classes(class)
            .filter(|&it| parent.is_none_or(|name| program.symbol(it).name == name.name))
            .collect();
        let prefix = program.this_type(class);
        let mut members = Members::new();
        for symbol in program
            .linearization(class)
            .iter()
            .filter(|&&base| chosen.iter().any(|&it| program.derives_from(it, base)))
            .flat_map(|&base| program.declared_in(base, name.name, Namespace::Terms))
        {
            match members.iter_mut().find(|it| {
                program.symbol(it.symbol).owner != program.symbol(symbol).owner
                    && program.matches(prefix, it.symbol, symbol)
            }) {
                _ if program.symbol(symbol).has(Flags::PRIVATE) => {}
                Some(earlier) if program.symbol(earlier.symbol).has(Flags::DEFERRED) => earlier.symbol = symbol,
                Some(_) => {}
                None => members.push(Member { prefix, symbol }),
            }
        }
        if members.is_empty() {
            self.error(
                Code::NotAMember,
                name.span,
                format!("no parent of `{}` has a member `{}`", program.symbol(class).name, name.name),
            );
            return self.abandon(spine, name.span);
        }
        let receiver = Receiver::Super { class, parent: parent.and(chosen.first().copied()) };
        self.members(Some(receiver), &members, name, spine, expected)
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

    /// The receiver that a member's prefix stands for.
    pub(super) fn receiver_of(&self, member: Member, span: Span) -> Receiver {
        let program = self.program;
        match member.prefix {
            TypeId::NO_PREFIX => Receiver::None,
            prefix => Receiver::Value(match *program.ty(prefix) {
                Type::Path { symbol, .. }
                    if program.enclosing_class(self.owner()) == program.symbol(symbol).link()
                        && self.has_this(program.container_of(symbol)) =>
                {
                    program.this(program.container_of(symbol), span)
                }
                _ => program.reify_path(prefix, self.owner(), span),
            }),
        }
    }

    fn has_this(&self, class: SymbolId) -> bool {
        self.scope.chain().any(|scope| matches!(scope.kind, ScopeKind::Class { class: it, .. } if it == class))
    }

    /// A reference to a value.
    pub(super) fn value_reference(&mut self, callee: Callee, receiver: Receiver, span: Span) -> Expr {
        let program = self.program;
        let value = callee.symbol;
        let data = program.symbol(value);
        self.checker.records.last_reference.set(Some((value, span)));
        let declared = program.type_of(value);
        if declared == TypeId::ERROR {
            return Expr::error(span);
        }
        let mut receiver = match receiver {
            Receiver::Value(receiver) => receiver,
            Receiver::Super { .. } => {
                return self.error(
                    Code::Misplaced,
                    span,
                    format!("`super` cannot be used on the value `{}`", data.name),
                );
            }
            Receiver::None if program.is_local(value) => return program.local(value, span),
            Receiver::None => return Expr::new(ExprKind::Module(value), program.singleton(value), span),
        };
        let span = receiver.span.to(span);
        if let ExprKind::Module(_) | ExprKind::This(_) = receiver.kind {
            match *program.ty(declared) {
                _ if data.has(Flags::MODULE) && program.is_static(value) => {
                    return Expr::new(ExprKind::Module(value), program.singleton(value), span);
                }
                Type::Constant(constant)
                    if program.is_effectively_final(value) && data.is_stable() && !data.has(Flags::LAZY) =>
                {
                    return program.literal(constant, span);
                }
                // The library's aliases of objects need not be initialized to be used.
                Type::Path { symbol, .. }
                    if data.has(Flags::LIBRARY)
                        && program.symbol(symbol).has(Flags::MODULE)
                        && program.is_static(symbol) =>
                {
                    return Expr::new(ExprKind::Module(symbol), declared, span);
                }
                _ => {}
            }
        }
        let prefix = self.prefix_for(&mut receiver, self.names_this(declared));
        let has_wildcards = program.contains(program.upper_bound(prefix), refc_ir::Contents::WILDCARD);
        let ty = match data.is_stable() && self.is_singleton(prefix) {
            true if !has_wildcards || !program.contains(declared, refc_ir::Contents::LOCAL_TYPE) => {
                program.path(prefix, value)
            }
            _ => program.substitute(declared, &self.member_substitution(prefix, value)),
        };
        Expr::new(ExprKind::Field(Box::new(receiver), value), ty, span)
    }

    pub(super) fn names_this(&self, ty: TypeId) -> bool {
        self.program.contains(ty, refc_ir::Contents::THIS)
    }

    /// The prefix that members of `receiver` are seen from: a singleton type if `is_named`, or if it has one anyway.
    pub(super) fn prefix_for(&mut self, receiver: &mut Expr, is_named: bool) -> TypeId {
        if is_named {
            self.name_value(receiver)
        } else if self.is_singleton(receiver.ty) {
            self.program.dealias(receiver.ty)
        } else {
            receiver.ty
        }
    }

    /// [`refc_ir::Program::seen_from`], with a type for each wildcard in the prefix (capture conversion).
    pub(super) fn member_substitution(&mut self, prefix: TypeId, member: SymbolId) -> Substitution {
        let program = self.program;
        let mut substitution = program.seen_from(prefix, member);
        for (param, ty) in substitution.pairs_mut() {
            let Type::Wildcard { lower, upper } = *program.ty(*ty) else { continue };
            let upper = self.types().within_declared_bound(*param, upper);
            *ty = match (program.symbol(*param).variance(), self.captures.get(&(prefix, *param))) {
                (Variance::Covariant, _) => upper,
                (Variance::Contravariant, _) => lower,
                (_, Some(&captured)) => captured,
                _ => self.types().capture(lower, upper),
            };
            if self.is_singleton(prefix) && !program.is(program.symbol(*param).owner, Known::Class) {
                self.captures.insert((prefix, *param), *ty);
            }
        }
        substitution
    }
}
