//! From a member that has been chosen to the tree that refers to it, and its type as seen from its prefix (`T-Var`).

use refc_ir::{Code, Expr, ExprKind, Flags, Known, Receiver, Span, Substitution, SymbolId, Type, TypeId, Variance};

use super::Typer;
use super::apply::Callee;
use super::lookup::Member;
use crate::namer::ScopeKind;

impl Typer<'_> {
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
        if let ExprKind::Module(_) | ExprKind::This(_) = receiver.kind
            && let Some(direct) = self.without_receiver(value, span)
        {
            return direct;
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

    /// A member that can be had without evaluating what it is selected from: a static object or a constant.
    fn without_receiver(&self, value: SymbolId, span: Span) -> Option<Expr> {
        let (program, data) = (self.program, self.program.symbol(value));
        let is_static_object = |it| program.symbol(it).has(Flags::MODULE) && program.is_static(it);
        let object = |it| Some(Expr::new(ExprKind::Module(it), program.singleton(it), span));
        match *program.ty(program.type_of(value)) {
            _ if is_static_object(value) => object(value),
            Type::Constant(constant)
                if program.is_effectively_final(value) && data.is_stable() && !data.has(Flags::LAZY) =>
            {
                Some(program.literal(constant, span))
            }
            // The library's aliases of objects need not be initialized to be used.
            Type::Path { symbol, .. } if data.has(Flags::LIBRARY) && is_static_object(symbol) => object(symbol),
            _ => None,
        }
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
