//! What a simple name refers to (SLS 2).

use refc_ir::{Code, Diagnostic, FileId, Flags, Known, Name, Namespace, Span, SymbolId, TypeId, name};
use smallvec::{SmallVec, smallvec};

use super::Typer;
use crate::namer::{Scope, ScopeKind};

/// A symbol with the path that it is selected from, or with no prefix if it needs none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub prefix: TypeId,
    pub symbol: SymbolId,
}

pub type Members = SmallVec<[Member; 2]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Type,
    Term,
    /// A term that is being applied, for which a class will do.
    Applicable,
    /// The head of a pattern, which no method with parameters can be.
    Extractor,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// A member of an enclosing package from another file.
    Package,
    Wildcard,
    Named,
    Definition,
}

pub struct Binding<'a> {
    /// Empty for the self alias of a class.
    pub members: Members,
    pub scope: &'a Scope<'a>,
    pub precedence: Precedence,
}

impl<'a> Typer<'a> {
    pub(super) fn lookup(&mut self, name: Name, wanted: Wanted, span: Span) -> Option<Binding<'a>> {
        let mut found: Option<Binding<'a>> = None;
        let mut postponed = None;
        for scope in self.scope.chain() {
            // The program's own top-level names must not capture those in a library.
            if scope.origin == Flags::LIBRARY
                && matches!(scope.kind, ScopeKind::Package { package: SymbolId::ROOT, .. })
            {
                postponed = Some(scope);
                continue;
            } else if found.is_some() && matches!(&scope.kind, ScopeKind::Import(import) if import.tree.is_none()) {
                break;
            }
            let Some(binding) = self.binding_in(scope, name, wanted) else { continue };
            found = Some(match found {
                None => binding,
                Some(inner) => self.prevailing(inner, binding, name, span),
            });
            if found.as_ref().is_some_and(|it| {
                matches!(it.precedence, Precedence::Definition | Precedence::Package)
                    || it.scope.origin == Flags::LIBRARY
            }) {
                break;
            }
        }
        if let Some(binding) = found.as_ref().filter(|it| it.scope.origin.is_empty() && wanted != Wanted::Type) {
            self.check_inherited(binding, name, span);
        }
        found.or_else(|| self.binding_in(postponed?, name, wanted))
    }

    /// An inherited term does not hide a definition further out in the same file: the reader could mean either.
    fn check_inherited(&mut self, binding: &Binding<'a>, name: Name, span: Span) {
        let program = self.program;
        let (ScopeKind::Class { class, .. }, Some(first)) = (&binding.scope.kind, binding.members.first()) else {
            return;
        };
        if binding.members.iter().any(|it| program.symbol(it.symbol).owner == *class) {
            return;
        }
        let namespace = program.symbol(first.symbol).namespace();
        for scope in binding.scope.chain().skip(1).filter(|it| !matches!(it.kind, ScopeKind::Import(_))) {
            let Some(outer) = self.binding_in_namespace(scope, name, namespace) else { continue };
            let competes = |other: &&Member| {
                let data = program.symbol(other.symbol);
                let is_declared = !matches!(scope.kind, ScopeKind::Class { class, .. } if data.owner != class);
                is_declared
                    && data.span.file == span.file
                    && !data.has(Flags::SYNTHETIC)
                    && !data.is_package()
                    && !program.is_inside(other.symbol, *class)
                    && binding.members.iter().all(|it| it.symbol != other.symbol)
            };
            if let Some(other) = outer.members.iter().find(competes) {
                let holder = program.symbol(program.symbol(first.symbol).owner).name;
                let message =
                    format!("`{name}` is ambiguous: it is inherited from `{holder}`, and also defined further out");
                let error = Diagnostic::error(Code::AmbiguousName, span, message)
                    .with_label(program.symbol(other.symbol).span, "defined here");
                return self.report(
                    error.with_help(format!("write `this.{name}` for the inherited one, or rename the other")),
                );
            }
        }
    }

    /// Of an imported binding and one further out, the one that counts.
    fn prevailing(&mut self, inner: Binding<'a>, outer: Binding<'a>, name: Name, span: Span) -> Binding<'a> {
        let program = self.program;
        let is_same_level = inner.scope.level == outer.scope.level;
        let meaning = |binding: &Binding| {
            binding.members.first().map(|it| match program.symbol(it.symbol).namespace() {
                Namespace::Types => program.dealias(program.named(it.prefix, it.symbol, &[])),
                Namespace::Terms => program.path(it.prefix, it.symbol),
            })
        };
        let is_extension =
            |binding: &Binding| binding.members.iter().all(|it| program.symbol(it.symbol).has(Flags::EXTENSION));
        if is_same_level && outer.precedence > inner.precedence {
            return outer;
        } else if is_same_level && is_extension(&inner) && is_extension(&outer) {
            let more = outer.members.into_iter().filter(|it| !inner.members.contains(it));
            return Binding { members: inner.members.iter().copied().chain(more).collect(), ..inner };
        }
        let conflicts = outer.precedence > inner.precedence || (is_same_level && outer.precedence == inner.precedence);
        let is_package = |binding: &Binding| binding.members.iter().any(|it| program.symbol(it.symbol).is_package());
        if conflicts && meaning(&inner) != meaning(&outer) && !is_package(&outer) && !self.is_alias_of(&inner, &outer) {
            let other = if outer.precedence == Precedence::Definition {
                "defined further out"
            } else {
                "imported by another import"
            };
            let error = Diagnostic::error(
                Code::AmbiguousName,
                span,
                format!("`{name}` is ambiguous: it is imported, and also {other}"),
            );
            self.report(error.with_help("import it by name, or write its full path"));
        }
        inner
    }

    /// Whether one binding is an export of the other.
    fn is_alias_of(&self, first: &Binding, second: &Binding) -> bool {
        [first, second]
            .iter()
            .any(|it| it.members.iter().any(|member| self.program.symbol(member.symbol).has(Flags::EXPORTED)))
    }

    /// What `scope` itself says `name` is.
    pub(super) fn binding_in(&mut self, scope: &'a Scope<'a>, name: Name, wanted: Wanted) -> Option<Binding<'a>> {
        if matches!(scope.kind, ScopeKind::Empty) {
            return None;
        }
        let namespace = if wanted == Wanted::Type { Namespace::Types } else { Namespace::Terms };
        let binding = self.binding_in_namespace(scope, name, namespace);
        if wanted == Wanted::Extractor {
            return binding.filter(|it| {
                it.members.is_empty() || !it.members.iter().all(|it| self.is_conversion_method(it.symbol))
            });
        } else if binding.is_some() || wanted != Wanted::Applicable {
            return binding;
        }
        let binding = self.binding_in_namespace(scope, name, Namespace::Types);
        binding.filter(|it| it.members.first().is_some_and(|it| self.is_constructible(*it)))
    }

    /// Whether the name of this type can be applied in place of `new`.
    pub(super) fn is_constructible(&self, member: Member) -> bool {
        let data = self.program.symbol(member.symbol);
        (data.is_class() && !data.has(Flags::TRAIT | Flags::ABSTRACT)) || data.has(Flags::EXPORTED)
    }

    fn binding_in_namespace(&mut self, scope: &'a Scope<'a>, name: Name, namespace: Namespace) -> Option<Binding<'a>> {
        let program = self.program;
        let (members, precedence): (Members, _) = match &scope.kind {
            ScopeKind::Empty => return None,
            ScopeKind::Locals(locals) => {
                let locals = Some(locals.get(name)).filter(|it| !it.is_empty())?;
                let locals = locals.into_iter().filter(|&it| program.symbol(it).namespace() == namespace);
                (locals.map(|symbol| Member { prefix: TypeId::NO_PREFIX, symbol }).collect(), Precedence::Definition)
            }
            &ScopeKind::Class { self_name, .. } if self_name == Some(name) && namespace == Namespace::Terms => {
                return Some(Binding { members: Members::new(), scope, precedence: Precedence::Definition });
            }
            &ScopeKind::Class { class, .. } => (self.own_members(class, name, namespace), Precedence::Definition),
            &ScopeKind::Package { package, file } => self.enclosing_package_members(package, file, name, namespace),
            ScopeKind::Import(import) => self.imported(scope, import, name, namespace)?,
        };
        (!members.is_empty()).then_some(Binding { members, scope, precedence })
    }

    /// The members that the code of a class can name without `this`.
    fn own_members(&self, class: SymbolId, name: Name, namespace: Namespace) -> Members {
        let program = self.program;
        let prefix = program.this_type(class);
        let is_inherited = |it: &SymbolId| {
            let data = program.symbol(*it);
            data.owner == class || (!data.has(Flags::PRIVATE) && self.is_within_boundary(*it))
        };
        let mut members = program.members(prefix, name, namespace);
        if members.is_empty() {
            return Members::new();
        } else if namespace == Namespace::Terms && members.iter().any(|&it| program.symbol(it).owner != class) {
            // A self type comes first among the bases, but does not hide the class's private members.
            let own = program.declared_in(class, name, namespace).filter(|&it| program.symbol(it).has(Flags::PRIVATE));
            if let Some(hidden) = own.filter(|it| !members.contains(it)).last() {
                members = smallvec![hidden];
            }
        }
        members.into_iter().filter(is_inherited).map(|symbol| Member { prefix, symbol }).collect()
    }

    fn enclosing_package_members(
        &self,
        package: SymbolId,
        file: FileId,
        name: Name,
        namespace: Namespace,
    ) -> (Members, Precedence) {
        let program = self.program;
        if package == SymbolId::ROOT && name == name!("_root_") && namespace == Namespace::Terms {
            return (smallvec![Member { prefix: TypeId::NO_PREFIX, symbol: package }], Precedence::Definition);
        }
        let members = self.package_members(package, name, namespace);
        let is_here = members.iter().any(|it| program.symbol(it.symbol).span.file == file);
        (members, if is_here { Precedence::Definition } else { Precedence::Package })
    }

    /// The classes of the objects that hold the top-level definitions of a package.
    pub(super) fn package_objects(&self, package: SymbolId) -> refc_ir::Symbols {
        // Asking for the name loads those of the class path.
        self.program.declared(package, name!("package")).next();
        self.checker.namer.package_objects(package)
    }

    /// The members of a package, and of its package objects.
    pub(super) fn package_members(&self, package: SymbolId, name: Name, namespace: Namespace) -> Members {
        let program = self.program;
        let mut members = Members::new();
        program
            .declared_in(package, name, namespace)
            .for_each(|symbol| members.push(Member { prefix: TypeId::NO_PREFIX, symbol }));
        if members
            .iter()
            .any(|it| program.symbol(it.symbol).is_class() || program.symbol(it.symbol).has(Flags::LIBRARY))
        {
            return members;
        }
        for holder in self.package_objects(package) {
            let add = |symbol| members.push(Member { prefix: program.this_type(holder), symbol });
            match program.symbol(holder).has(Flags::SYNTHETIC) {
                true => program.declared_in(holder, name, namespace).for_each(add),
                false => program
                    .class_members(holder, name, namespace)
                    .into_iter()
                    .filter(|&it| !self.is_universal(it))
                    .for_each(add),
            }
        }
        members
    }

    /// Whether every object has the member, so that neither an import nor a package object brings it in.
    pub(super) fn is_universal(&self, member: SymbolId) -> bool {
        self.program.symbol(self.program.symbol(member).owner).is_root_class()
    }

    pub(super) fn not_found(&mut self, name: Name, wanted: Wanted, span: Span) {
        self.note_miss(None, name, if wanted == Wanted::Type { Namespace::Types } else { Namespace::Terms }, span);
        if self.has_broken_scope() {
            return;
        } else if Known::member(Known::ScalaPackage, Namespace::Types, name) == Some(Known::TupleCons) {
            return self.report(Diagnostic::error(
                Code::Unsupported,
                span,
                "`*:` as a type or pattern is not supported",
            ));
        }
        let (what, other) = if wanted == Wanted::Type { ("type", Wanted::Term) } else { ("value", Wanted::Type) };
        let mut error = Diagnostic::error(Code::NotFound, span, format!("there is no {what} `{name}` here"));
        if self.quietly(|this| this.lookup(name, other, span)).is_some() {
            error = error.with_help(if wanted == Wanted::Type {
                format!("`{name}` is a value, whose type is `{name}.type`")
            } else {
                format!("`{name}` is a type")
            });
        }
        self.report(error);
    }

    /// Whether a wildcard import has failed, so that any name may be missing because of it.
    fn has_broken_scope(&mut self) -> bool {
        let is_open = |tree: &refc_frontend::ast::Import| {
            tree.selectors.iter().any(|it| matches!(it, refc_frontend::ast::Selector::Wildcard))
        };
        self.scope.chain().any(|scope| match &scope.kind {
            ScopeKind::Import(import) => {
                import.tree.is_some_and(is_open)
                    && matches!(import.qualifier.get(), crate::namer::Qualifier::Resolved(TypeId::ERROR))
            }
            _ => false,
        })
    }
}
