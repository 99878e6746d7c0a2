//! Calls of methods: virtual, static, local and through `super`.

use std::rc::Rc;

use refc_classfile::writer::Dispatch;
use refc_ir::{Call, Code, Expr, ExprKind, Flags, Known, Receiver, Span, SymbolId, TypeId};

use super::expressions::class_literal;
use super::{Binding, Lowerer};
use crate::erasure::Signature;
use crate::names::{self, encoded};
use crate::nest::ClassId;
use crate::runtime::{self, OBJECT};
use crate::tree::{Kind, Node, Ref, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn call(&mut self, call: &Call, ty: TypeId, span: Span) -> Node {
        match call.receiver {
            Receiver::None => self.local_call(call, span),
            Receiver::Super { class, parent } => self.super_call(call, class, parent, span),
            Receiver::Value(ref receiver) if self.program.is(call.method, Known::GetClass) => self.get_class(receiver),
            Receiver::Value(ref receiver) => {
                let line = self.selector_line(receiver, span);
                let special = self
                    .counted_loop(call)
                    .or_else(|| self.collection_literal(receiver, call, ty))
                    .or_else(|| self.unboxed_call(receiver, call))
                    .or_else(|| self.polymorphic_call(receiver, call));
                special.unwrap_or_else(|| self.member_call(receiver, call.method, &call.args)).or_at_line(line)
            }
        }
    }

    /// The line of what follows the receiver, which in a chain of calls is not the first.
    fn selector_line(&self, receiver: &Expr, call: Span) -> u32 {
        let rest = Span { start: receiver.span.end, ..call };
        match self.program.text(rest).filter(|text| !text.is_empty() && call.contains(receiver.span)) {
            Some(text) => self.line(Span { start: rest.end - text.trim_start().len() as u32, ..rest }),
            None => 0,
        }
    }

    fn local_call(&mut self, call: &Call, span: Span) -> Node {
        let Some(&Binding::Function(function)) = self.bindings.get(&call.method) else {
            return self.unevaluated_local(call.method, span);
        };
        let signature = self.eraser.signature(call.method);
        if function == self.frame().function {
            self.nest.functions[function].self_call = Some(Kind::CallLocal(function));
        }
        Node::new(Kind::CallLocal(function), signature.result, self.lower_all(&call.args, &signature.params))
    }

    fn get_class(&mut self, receiver: &Expr) -> Node {
        match self.eraser.erase(receiver.ty) {
            Ty::Reference(_) => Node::invoke_virtual(runtime::GET_CLASS, [self.lower(receiver, OBJECT)]),
            primitive => Node::block([self.lower(receiver, Ty::Void)], class_literal(primitive)),
        }
    }

    /// The call of a method of a handle, if it is one whose descriptor is that of its arguments (JVMS 2.9.3).
    fn polymorphic_call(&mut self, receiver: &Expr, call: &Call) -> Option<Node> {
        let [Expr { kind: ExprKind::ArrayOf { items, .. }, .. }] = &call.args[..] else { return None };
        let signature = self.eraser.signature(call.method);
        let method = self.eraser.method(self.program.symbol(call.method).owner, &signature);
        runtime::is_signature_polymorphic(method).then_some(())?;
        let mut operands = vec![self.lower(receiver, Ty::Reference(method.owner))];
        operands.extend(items.iter().map(|item| self.value(item)));
        let params = operands[1..].iter().map(|it| if it.ty == runtime::NULL { OBJECT } else { it.ty });
        let descriptor = names::method_descriptor(params, signature.result);
        Some(Node::invoke_virtual(Ref { descriptor, ..method }, operands))
    }

    /// Calls a method or getter.
    pub(super) fn member_call(&mut self, receiver: &Expr, member: SymbolId, args: &[Expr]) -> Node {
        let signature = self.accessible_signature(member);
        let is_self_call = self.is_self_call(member);
        let class = if is_self_call { self.program.symbol(member).owner } else { self.qualifier(receiver, member) };
        let method = self.eraser.method(class, &signature);
        let mut operands = Vec::with_capacity(1 + args.len());
        operands.extend(self.receiver(receiver, member, class));
        let dispatch = if operands.is_empty() { Dispatch::Static } else { Dispatch::Virtual };
        operands.extend(args.iter().zip(&signature.params).map(|(arg, &ty)| self.lower(arg, ty)));
        if is_self_call {
            let function = self.frame().function;
            self.nest.functions[function].self_call = Some(Kind::Invoke(dispatch, method));
        }
        self.access(member, receiver, operands, |operands| {
            Node::new(Kind::Invoke(dispatch, method), signature.result, operands)
        })
    }

    fn is_self_call(&self, member: SymbolId) -> bool {
        let function = self.frame().function;
        member == self.frame().owner
            && !self.nest.functions[function].is_static()
            && self.program.symbol(member).is_method()
            && self.classes.get(&self.program.symbol(member).owner) == Some(&self.current_class())
            && self.program.is_effectively_final(member)
    }

    /// The receiver of `member` as an instance of `class`; none for a static member.
    pub(super) fn receiver(&mut self, receiver: &Expr, member: SymbolId, class: SymbolId) -> Option<Node> {
        let ty = Ty::Reference(self.eraser.class_name(class));
        (!self.program.symbol(member).has(Flags::STATIC)).then(|| self.lower(receiver, ty))
    }

    /// The class that an instruction names for `member`: the receiver's if it can, since the owner may be inaccessible.
    pub(super) fn qualifier(&self, receiver: &Expr, member: SymbolId) -> SymbolId {
        let symbol = self.program.symbol(member);
        let owner = self.eraser.class_name(symbol.owner);
        if symbol.has(Flags::PRIVATE | Flags::STATIC)
            || (owner == runtime::OBJECT_NAME && !symbol.has(Flags::PROTECTED))
        {
            return symbol.owner;
        }
        let class = match receiver.unwrapped().kind {
            ExprKind::This(class) => Some(class),
            _ => self.eraser.erase(receiver.ty).name().and_then(|name| self.eraser.class_named(name)),
        };
        class.filter(|&it| self.eraser.is_subclass(self.eraser.class_name(it), owner)).unwrap_or(symbol.owner)
    }

    /// The signature of `member`, or of the public accessor of a private one that another nest has.
    pub(super) fn accessible_signature(&self, member: SymbolId) -> Rc<Signature> {
        match self.is_private(member) && !self.is_in_nest(member) {
            true => Rc::new(self.exposed_signature(member)),
            false => self.eraser.signature(member),
        }
    }

    pub(super) fn exposed_signature(&self, member: SymbolId) -> Signature {
        let (own, class) = (self.eraser.signature(member), self.eraser.class_name(self.program.symbol(member).owner));
        Signature::new(names::expanded(class, own.name), own.params.clone(), own.result)
    }

    /// Whether `member` is private to the JVM too. A top-level definition is private only to its package.
    pub(super) fn is_private(&self, member: SymbolId) -> bool {
        let symbol = self.program.symbol(member);
        symbol.has(Flags::PRIVATE)
            && !self.program.symbol(symbol.owner).has(Flags::PACKAGE_OBJECT)
            && !self.eraser.is_trait_field(member)
    }

    pub(super) fn is_in_nest(&self, symbol: SymbolId) -> bool {
        self.program.owners(symbol).any(|owner| self.top_level.contains(&owner))
    }

    /// Runs `action` on a member. A protected one of a Java class is reached from the enclosing subclass.
    pub(super) fn access(
        &mut self,
        member: SymbolId,
        receiver: &Expr,
        operands: Vec<Node>,
        action: impl FnOnce(Vec<Node>) -> Node,
    ) -> Node {
        let (program, symbol) = (self.program, self.program.symbol(member));
        if !symbol.flags().contains(Flags::JAVA | Flags::PROTECTED)
            || program.enclosing_package(member) == program.enclosing_package(self.frame().owner)
        {
            return action(operands);
        }
        let is_static = symbol.has(Flags::STATIC);
        let owner = program.companion(symbol.owner).filter(|_| is_static).unwrap_or(symbol.owner);
        let bases = program.base_classes(receiver.ty);
        let host = program.owners(self.frame().owner).find(|&it| {
            program.symbol(it).is_class()
                && !self.eraser.is_interface(it)
                && program.derives_from(it, owner)
                && (is_static || bases.contains(&it))
        });
        match host.and_then(|host| self.classes.get(&host)) {
            Some(&host) => self.hosted(host, operands, action),
            None => {
                let message =
                    format!("only a class that extends its owner can use the protected Java member `{}`", symbol.name);
                let ty = action(operands).ty;
                self.refuse(Code::Unsupported, receiver.span, message, ty)
            }
        }
    }

    fn super_call(&mut self, call: &Call, class: SymbolId, parent: Option<SymbolId>, span: Span) -> Node {
        let (program, id) = (self.program, self.classes[&class]);
        let (dispatch, target, method) = if parent.is_none() && self.eraser.is_interface(class) {
            (Dispatch::Virtual, call.method, self.super_accessor(class, call.method))
        } else {
            let target = match parent {
                Some(parent) => program.implementation(parent, call.method),
                None => program.super_implementation(class, class, call.method),
            };
            let target = target.unwrap_or(call.method);
            (Dispatch::Special, target, self.inherited_method(id, target, parent))
        };
        let signature = self.eraser.signature(target);
        let mut operands = vec![self.this(class, span)];
        operands.extend(self.lower_all(&call.args, &signature.params));
        let host = if dispatch == Dispatch::Special { id } else { self.current_class() };
        self.hosted(host, operands, |operands| Node::invoke(dispatch, method, operands))
    }

    pub(super) fn super_accessor(&self, mixin: SymbolId, member: SymbolId) -> Ref {
        let name = names::super_accessor(self.eraser.class_name(mixin), encoded(self.program.symbol(member).name));
        Ref { name, ..self.eraser.method(mixin, &self.eraser.signature(member)) }
    }

    /// What an `invokespecial` in `class` names to run `target`, perhaps as a member of the direct `parent`.
    /// Only a direct interface may be named, so this may add one that the class already inherits.
    pub(super) fn inherited_method(&mut self, class: ClassId, target: SymbolId, parent: Option<SymbolId>) -> Ref {
        let (owner, superclass) = (self.program.symbol(target).owner, self.nest.classes[class].superclass);
        let method = self.eraser.method(owner, &self.eraser.signature(target));
        let is_chosen_trait = parent.is_some_and(|it| self.eraser.is_interface(it));
        if !method.in_interface || (!is_chosen_trait && self.eraser.is_subclass(superclass, method.owner)) {
            return Ref { owner: superclass, in_interface: false, ..method };
        }
        let interfaces = &mut self.nest.classes[class].interfaces;
        if !interfaces.contains(&method.owner) {
            interfaces.push(method.owner);
        }
        method
    }

    /// The sequence that a repeated parameter receives for an array.
    pub(super) fn wrap_varargs(&self, array: Node) -> Node {
        let method = self.program.known(Known::WrapVarargs);
        let (owner, signature) = (self.program.symbol(method).owner, self.eraser.signature(method));
        Node::invoke_virtual(self.eraser.method(owner, &signature), [self.module(owner), array])
    }
}
