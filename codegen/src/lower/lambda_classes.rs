//! Lambdas of a type that the JVM cannot complete from one method. Each becomes an anonymous class.

use refc_classfile::writer::access;
use refc_ir::{
    Clause, ClauseKind, Code, Constant, Expr, ExprKind, Flags, Instantiation, Known, Lambda, Span, Stat, SymbolId,
    SymbolKind, TypeId, name,
};

use super::Lowerer;
use crate::runtime::{self, OBJECT};
use crate::tree::Node;

impl Lowerer<'_, '_, '_> {
    /// Whether an instance of `class` needs more than its one abstract method: state, bridges or forwarders.
    pub(super) fn needs_class(&self, class: SymbolId, method: SymbolId) -> bool {
        let (program, eraser) = (self.program, self.eraser);
        if !eraser.is_interface(class) || program.symbol(class).has(Flags::JAVA) {
            return !eraser.is_interface(class);
        }
        let bases = program.linearization(class);
        let traits: Vec<_> =
            bases.iter().copied().filter(|&it| eraser.class_name(it) != runtime::OBJECT_NAME).collect();
        let is_plain = |&it: &SymbolId| {
            let needs = self.traits.needs(it);
            eraser.is_interface(it)
                && (program.is_static(it) || program.symbol(it).has(Flags::JAVA))
                && !needs.has_initializer
                && needs.super_calls.is_empty()
                && !program.declarations(it).into_iter().any(|member| eraser.is_trait_field(member))
        };
        !traits.iter().all(is_plain)
            || !traits.windows(2).all(|pair| program.derives_from(pair[0], pair[1]))
            || program.overridden(method).iter().any(|&it| eraser.signature(it) != eraser.signature(method))
    }

    pub(super) fn lambda_as_class(&mut self, lambda: &Lambda, parent: SymbolId, expr: &Expr) -> Node {
        let program = self.program;
        let parent_type = program.base_type(expr.ty, parent).unwrap_or_else(|| program.own_type(parent));
        let Some(constructor) = self.anonymous_subclass(parent, parent_type, expr.span) else {
            let message = format!("a lambda cannot construct `{}`, which takes arguments", program.symbol(parent).name);
            return self.refuse(Code::BadInstantiation, expr.span, message, OBJECT);
        };
        let (class, signature) = (program.symbol(constructor).owner, self.eraser.signature(lambda.method));
        let owner = self.frame().owner;
        self.declare_local_class(class);
        self.define_class(class, |this, id| {
            let function = this.declare_method(id, access::PUBLIC | access::FINAL, &signature);
            this.define_lambda(function, owner, &lambda.params, &lambda.body);
            let bases = program.linearization(parent);
            for other in bases.iter().filter_map(|&base| program.matching_declaration(class, base, lambda.method)) {
                this.bridge(id, &this.eraser.signature(other), &signature);
            }
        });
        Node::instantiate(self.eraser.method(class, &self.eraser.signature(constructor)), [])
    }

    /// Makes a class without members that extends `parent`, and gives its constructor.
    fn anonymous_subclass(&self, parent: SymbolId, ty: TypeId, span: Span) -> Option<SymbolId> {
        let (program, owner) = (self.program, self.frame().owner);
        let is_class = |&it: &SymbolId| !program.symbol(it).has(Flags::TRAIT) && !self.eraser.is_intrinsic(it);
        let superclass =
            program.linearization(parent).iter().copied().find(is_class).unwrap_or(program.known(Known::Object));
        let base_type = |base| program.base_type(ty, base).unwrap_or_else(|| program.object());
        let class = program.new_symbol(name!("$anon"), SymbolKind::Class, owner, Flags::ANONYMOUS | Flags::FINAL, span);
        let constructor = program.new_symbol(name!("<init>"), SymbolKind::Method, class, Flags::CONSTRUCTOR, span);
        program.symbol(class).set_parents(if superclass == parent {
            vec![ty]
        } else {
            vec![base_type(superclass), ty]
        });
        program.symbol(class).set_type_params(Vec::new());
        program.symbol(class).set_type(program.any());
        program.symbol(class).set_annotations(Vec::new());
        program.symbol(class).set_members_complete();
        program.enter(class, constructor);
        let mixins = self.mixins(class).into_iter().rev().filter(|&it| !program.symbol(it).has(Flags::JAVA));
        let calls = [superclass].into_iter().chain(mixins).map(|base| self.initialization(base, base_type(base), span));
        let body = ExprKind::Block(calls.collect::<Option<_>>()?, Box::new(program.literal(Constant::Unit, span)));
        let symbol = program.symbol(constructor);
        symbol.set_clauses(vec![Clause::Terms(ClauseKind::Plain, Box::default())]);
        symbol.set_type(program.own_type(class));
        symbol.set_annotations(Vec::new());
        symbol.set_body(Expr::new(body, program.unit(), span));
        Some(constructor)
    }

    /// The call of a constructor of `base`, whose type is `class`, that needs no arguments.
    fn initialization(&self, base: SymbolId, class: TypeId, span: Span) -> Option<Stat> {
        let program = self.program;
        let is_repeated = |param| program.symbol(param).has(Flags::REPEATED);
        let constructor = program.constructors(base).find(|&it| program.params(it).all(is_repeated))?;
        let no_items = |param| {
            let (ty, items) = (program.type_of(param), Vec::new());
            let (element, is_java) = (*program.type_args(ty).first()?, program.symbol(param).has(Flags::JAVA));
            let kind =
                if is_java { ExprKind::ArrayOf { element, items } } else { ExprKind::Varargs { element, items } };
            Some(Expr::new(kind, ty, span))
        };
        let args = program.params(constructor).map(no_items).collect::<Option<_>>()?;
        let call =
            Instantiation { constructor, class, outer: program.reify_outer(class, self.frame().owner, span), args };
        Some(Stat::Expr(Expr::new(ExprKind::Initialize(Box::new(call)), program.unit(), span)))
    }
}
