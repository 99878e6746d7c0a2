//! The unit of code generation: a top-level class, its companion, and all classes within them.
//!
//! They may use each other's private members, as the nestmates of JVMS 5.4.4 may.

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use refc_classfile::writer::{Declaration, InnerClass, access};
use refc_ir::{Span, SymbolId};

use crate::names::{intern, method_descriptor};
use crate::runtime;
use crate::tree::{Kind, LabelId, Node, Ref, Ty};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ClassId(u32);
entity_impl!(ClassId, "class");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FunctionId(u32);
entity_impl!(FunctionId, "function");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableId(u32);
entity_impl!(VariableId, "variable");

#[derive(Default)]
pub struct Nest {
    /// The first one is the host.
    pub classes: PrimaryMap<ClassId, Class>,
    pub functions: PrimaryMap<FunctionId, Function>,
    pub variables: PrimaryMap<VariableId, Variable>,
    labels: usize,
}

/// What defines a variable, function or class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    Class(ClassId),
    Function(FunctionId),
}

pub struct Variable {
    /// The name in the source, if it has one.
    pub name: Option<&'static str>,
    pub ty: Ty,
    pub scope: Scope,
    /// Whether it is a `var`, so that closures must see later assignments.
    pub is_shared: bool,
}

/// How the code of a class reaches what is around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    Static,
    /// Through an outer instance: the field or, in a trait, the method `outer`.
    Member {
        parent: ClassId,
        outer: Ref,
    },
    /// Through values that it captures.
    Local(FunctionId),
}

pub struct Class {
    pub name: &'static str,
    pub access: u16,
    pub superclass: &'static str,
    pub interfaces: Vec<&'static str>,
    pub generic_signature: Option<&'static str>,
    pub inner_classes: Vec<InnerClass<'static>>,
    pub fields: Vec<Declaration<'static>>,
    pub methods: Vec<FunctionId>,
    pub placement: Placement,
    /// The local traits that this class is the first to mix in, whose captured values it holds.
    pub local_traits: Vec<ClassId>,
    /// The receiver of all its methods.
    pub this: VariableId,
    pub symbol: Option<SymbolId>,
    pub span: Span,
}

pub struct Function {
    pub name: &'static str,
    pub access: u16,
    pub class: ClassId,
    /// The class of a method, or the function in which a closure or local method stands.
    pub scope: Scope,
    /// They start with the receiver, unless the function is static.
    pub params: Vec<VariableId>,
    pub result: Ty,
    pub body: Option<Node>,
    pub generic_signature: Option<&'static str>,
    /// How it calls itself, if it does and cannot be overridden.
    pub self_call: Option<Kind>,
    /// What identifies a call of it to the `return`s in its closures.
    pub return_key: Option<VariableId>,
    /// The definition that errors name.
    pub symbol: Option<SymbolId>,
}

impl Class {
    pub fn is_interface(&self) -> bool {
        self.access & access::INTERFACE != 0
    }

    pub fn member(&self, name: &'static str, descriptor: &'static str) -> Ref {
        Ref { owner: self.name, name, descriptor, in_interface: self.is_interface() }
    }

    pub fn add_field(&mut self, access: u16, name: &'static str, ty: Ty) -> Ref {
        let descriptor = intern(&ty.descriptor());
        self.fields.push(Declaration { access, name, descriptor, generic_signature: None });
        self.member(name, descriptor)
    }
}

impl Function {
    pub fn is_static(&self) -> bool {
        self.access & access::STATIC != 0
    }

    pub fn is_constructor(&self) -> bool {
        self.name == "<init>"
    }
}

impl Nest {
    /// A class that extends `Object` and has no members.
    pub fn add_class(&mut self, name: &'static str, access: u16, span: Span) -> ClassId {
        let this = self.add_variable(Scope::Class(self.classes.next_key()), Some("this"), Ty::Reference(name));
        self.classes.push(Class {
            name,
            access,
            superclass: runtime::OBJECT_NAME,
            interfaces: Vec::new(),
            generic_signature: None,
            inner_classes: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            placement: Placement::Static,
            local_traits: Vec::new(),
            this,
            symbol: None,
            span,
        })
    }

    /// A method without a body.
    pub fn add_method(
        &mut self,
        class: ClassId,
        access: u16,
        name: &'static str,
        params: &[Ty],
        result: Ty,
    ) -> FunctionId {
        let id = self.functions.next_key();
        let receiver = (access & access::STATIC == 0).then_some(self.classes[class].this);
        let params = params.iter().map(|&ty| self.add_variable(Scope::Function(id), None, ty));
        let params = receiver.into_iter().chain(params).collect();
        self.classes[class].methods.push(id);
        self.functions.push(Function {
            name,
            access,
            class,
            scope: Scope::Class(class),
            params,
            result,
            body: None,
            generic_signature: None,
            self_call: None,
            return_key: None,
            symbol: None,
        })
    }

    pub fn add_variable(&mut self, scope: Scope, name: Option<&'static str>, ty: Ty) -> VariableId {
        self.variables.push(Variable { name, ty, scope, is_shared: false })
    }

    pub fn add_label(&mut self) -> LabelId {
        self.labels += 1;
        LabelId::new(self.labels)
    }

    pub fn read(&self, variable: VariableId) -> Node {
        Node::new(Kind::Variable(variable), self.variables[variable].ty, [])
    }

    pub fn this(&self, class: ClassId) -> Node {
        self.read(self.classes[class].this)
    }

    /// The values of a function's receiver and parameters.
    pub fn arguments(&self, function: FunctionId) -> Vec<Node> {
        self.functions[function].params.iter().map(|&param| self.read(param)).collect()
    }

    /// The types of a function's parameters, without the receiver.
    pub fn param_types(&self, function: FunctionId) -> impl Iterator<Item = Ty> {
        let function = &self.functions[function];
        function.params[usize::from(!function.is_static())..].iter().map(|&param| self.variables[param].ty)
    }

    pub fn reference(&self, id: FunctionId) -> Ref {
        let function = &self.functions[id];
        self.classes[function.class].member(function.name, method_descriptor(self.param_types(id), function.result))
    }

    pub fn has_method(&self, class: ClassId, name: &str, params: &[Ty], result: Ty) -> bool {
        self.classes[class].methods.iter().any(|&id| {
            let function = &self.functions[id];
            function.name == name && function.result == result && self.param_types(id).eq(params.iter().copied())
        })
    }

    /// The scope around `scope`, unless that is a class that needs nothing from outside.
    pub fn parent(&self, scope: Scope) -> Option<Scope> {
        match scope {
            Scope::Function(function) => Some(self.functions[function].scope),
            Scope::Class(class) => match self.classes[class].placement {
                Placement::Static => None,
                Placement::Member { parent, .. } => Some(Scope::Class(parent)),
                Placement::Local(function) => Some(Scope::Function(function)),
            },
        }
    }
}
