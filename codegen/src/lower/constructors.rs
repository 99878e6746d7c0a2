//! Constructors, the initializers of traits and static objects, and the calls of them.

use refc_classfile::writer::{Dispatch, access};
use refc_ir::{Expr, ExprKind, Flags, Instantiation, Span, Stat, SymbolId};

use super::{Binding, Lowerer, ReceiverState};
use crate::names;
use crate::nest::{ClassId, FunctionId, Placement};
use crate::runtime;
use crate::tree::{Node, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn new_instance(&mut self, instantiation: &Instantiation, span: Span) -> Node {
        let class = self.program.symbol(instantiation.constructor).owner;
        let constructor = self.eraser.method(class, &self.eraser.signature(instantiation.constructor));
        let arguments = self.constructor_arguments(instantiation, span);
        self.instantiate(constructor, arguments)
    }

    fn constructor_arguments(&mut self, instantiation: &Instantiation, span: Span) -> Vec<Node> {
        let class = self.program.symbol(instantiation.constructor).owner;
        let signature = self.eraser.signature(instantiation.constructor);
        let mut arguments = Vec::new();
        if let Some(outer) = self.eraser.outer_class(class).filter(|_| !self.eraser.is_interface(class)) {
            arguments.push(self.outer_instance(instantiation.outer.as_ref(), outer, span));
        }
        let declared = &signature.params[signature.params.len() - instantiation.args.len()..];
        arguments.extend(self.lower_all(&instantiation.args, declared));
        arguments
    }

    fn outer_instance(&mut self, given: Option<&Expr>, outer: SymbolId, span: Span) -> Node {
        let implied = self.program.this(outer, span);
        self.lower(given.unwrap_or(&implied), self.eraser.class_type(outer))
    }

    /// Runs another constructor, or the initializer of a trait, on `this`.
    pub(super) fn initialize(&mut self, instantiation: &Instantiation, span: Span) -> Node {
        let (class, own) = (self.program.symbol(instantiation.constructor).owner, self.current_class());
        if self.program.symbol(class).has(Flags::TRAIT) {
            if !self.traits.needs(class).has_initializer {
                return Node::unit();
            }
            let this = self.this(self.nest.classes[own].symbol.expect("a class with a constructor has a symbol"), span);
            let operands = [this].into_iter().chain(self.constructor_arguments(instantiation, span));
            let initializer = self.eraser.method(class, &self.eraser.signature(instantiation.constructor));
            return Node::invoke_static(initializer, Vec::from_iter(operands));
        }
        let operands =
            Vec::from_iter([self.nest.this(own)].into_iter().chain(self.constructor_arguments(instantiation, span)));
        self.frame_mut().receiver = ReceiverState::Ready;
        let constructor = self.eraser.method(class, &self.eraser.signature(instantiation.constructor));
        Node::invoke(Dispatch::Special, constructor, operands)
    }

    pub(super) fn secondary_constructor(&mut self, class: ClassId, constructor: SymbolId) {
        let function = self.declare_member(class, constructor, 0);
        let body = self.program.body(constructor).expect("a constructor has a body");
        self.define(function, constructor, |this| {
            this.frame_mut().receiver = ReceiverState::Unconstructed;
            this.bind_params(function, constructor);
            Node::block(this.guards(constructor), this.lower(body, Ty::Void))
        });
    }

    pub(super) fn primary_constructor(&mut self, class: ClassId, constructor: SymbolId) {
        let owner = self.program.symbol(constructor).owner;
        let stats = match self.program.body(constructor).map(|body| &body.kind) {
            Some(ExprKind::Block(stats, _)) => &stats[..],
            _ => &[],
        };
        if self.nest.classes[class].is_interface() {
            return self.trait_initializer(class, constructor, stats);
        }
        let split = stats.iter().position(|stat| self.constructs_superclass(stat)).map_or(0, |index| index + 1);
        let (early, late) = stats.split_at(split);
        let is_static = self.eraser.is_static_module(owner);
        let function = self.declare_member(class, constructor, 0);
        self.define(function, constructor, |this| {
            let mut statements = this.construct_superclass(function, constructor, early, late);
            statements.extend((!is_static).then(|| this.block(late, |_| Node::unit())));
            Node::block(statements, Node::unit()).or_at_line(this.line(this.nest.classes[class].span))
        });
        if is_static {
            self.static_initializer(function, constructor, late);
        }
    }

    fn constructs_superclass(&self, stat: &Stat) -> bool {
        let Stat::Expr(expr) = stat else { return false };
        let mut last = expr;
        while let ExprKind::Block(_, result) = &last.kind {
            last = result;
        }
        let is_class = |constructor| !self.program.symbol(self.program.symbol(constructor).owner).has(Flags::TRAIT);
        matches!(&last.kind, ExprKind::Initialize(call) if is_class(call.constructor))
    }

    /// The start of a primary constructor. Until the superclass's has run, parameters stand in for their fields; those
    /// that have no field do so to the end.
    fn construct_superclass(
        &mut self,
        function: FunctionId,
        constructor: SymbolId,
        early: &[Stat],
        late: &[Stat],
    ) -> Vec<Node> {
        let (program, class) = (self.program, self.current_class());
        self.frame_mut().receiver = ReceiverState::Unconstructed;
        self.bind_params(function, constructor);
        let params = program.params(constructor).filter_map(|param| Some((program.symbol(param).link()?, param)));
        let fields: Vec<(SymbolId, Binding)> = params.map(|(field, param)| (field, self.bindings[&param])).collect();
        self.bindings.extend(fields.iter().copied());
        let mut statements = self.guards(constructor);
        if let Placement::Member { outer, .. } = self.nest.classes[class].placement {
            let instance = self.nest.read(self.nest.functions[function].params[1]);
            statements.push(Node::put(Some(self.nest.this(class)), outer, instance));
        }
        statements.extend(self.store_trait_outers(class, constructor, late));
        statements.extend(self.zero_value_classes(class, program.symbol(constructor).owner));
        statements.extend(self.declare_locals(early));
        statements.extend(early.iter().map(|stat| self.statement(stat)));
        if early.is_empty() {
            statements.push(Node::invoke(Dispatch::Special, runtime::NEW_OBJECT, [self.nest.this(class)]));
            self.frame_mut().receiver = ReceiverState::Ready;
        }
        for (field, _) in fields {
            if !self.is_elided(field) {
                self.bindings.remove(&field);
            }
        }
        statements
    }

    /// Keeps the outer instance of each member trait that the class is the first to mix in, and adds its getter.
    fn store_trait_outers(&mut self, class: ClassId, constructor: SymbolId, stats: &[Stat]) -> Vec<Node> {
        let (program, symbol) = (self.program, self.program.symbol(constructor));
        let mut stores = Vec::new();
        for mixin in self.mixins(symbol.owner) {
            let Some(outer) = self.eraser.outer_class(mixin) else { continue };
            let written = stats.iter().find_map(|stat| match stat {
                Stat::Expr(Expr { kind: ExprKind::Initialize(call), .. }) => {
                    call.outer.clone().filter(|_| program.symbol(call.constructor).owner == mixin)
                }
                _ => None,
            });
            let inherited = || {
                program.reify_outer(program.base_type(program.own_type(symbol.owner), mixin)?, constructor, symbol.span)
            };
            let instance = self.outer_instance(written.or_else(inherited).as_ref(), outer, symbol.span);
            let (name, ty) = (self.outer_member(mixin, instance.ty).name, instance.ty);
            let field =
                self.nest.classes[class].add_field(access::PRIVATE | access::FINAL | access::SYNTHETIC, name, ty);
            let getter = self.nest.add_method(class, access::PUBLIC | access::SYNTHETIC, name, &[], ty);
            self.nest.functions[getter].body = Some(Node::get(Some(self.nest.this(class)), field));
            stores.push(Node::put(Some(self.nest.this(class)), field, instance));
        }
        stores
    }

    /// The statements of a static object run when its class is initialized, so that its fields can be static and final.
    fn static_initializer(&mut self, allocator: FunctionId, constructor: SymbolId, stats: &[Stat]) {
        let class = self.nest.functions[allocator].class;
        let (name, instance) = (self.nest.classes[class].name, Node::instantiate(self.nest.reference(allocator), []));
        let field = names::module_field(name);
        self.nest.functions[allocator].access = access::PRIVATE;
        self.nest.classes[class].add_field(access::PUBLIC | access::STATIC | access::FINAL, field.name, instance.ty);
        let function = self.nest.add_method(class, access::STATIC, "<clinit>", &[], Ty::Void);
        self.define(function, constructor, |this| {
            this.frame_mut().receiver = ReceiverState::InStaticField;
            Node::block([Node::put(None, field, instance)], this.block(stats, |_| Node::unit()))
        });
    }

    fn trait_initializer(&mut self, class: ClassId, constructor: SymbolId, stats: &[Stat]) {
        if !self.traits.needs(self.program.symbol(constructor).owner).has_initializer {
            return;
        }
        let function = self.declare_method(class, access::PUBLIC | access::STATIC, &self.eraser.signature(constructor));
        self.nest.functions[function].params[0] = self.nest.classes[class].this;
        self.define(function, constructor, |this| {
            this.bind_params(function, constructor);
            this.block(stats, |_| Node::unit())
        });
    }
}
