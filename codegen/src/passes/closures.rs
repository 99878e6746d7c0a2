//! Closure conversion: afterwards each function reads only its own variables.
//!
//! A closure or local method becomes a static method whose first parameters are its free variables. A local class takes
//! them as the last parameters of its constructors and keeps them in fields; a local trait has abstract getters for
//! them. A member class reaches them through its outer instance. A captured `var` lives in a cell.

use cranelift_entity::EntityRef;
use refc_classfile::writer::{Dispatch, access};
use rustc_hash::FxHashMap;

use super::captures::Captures;
use crate::names::{self, intern};
use crate::nest::{ClassId, FunctionId, Nest, Placement, Scope, VariableId};
use crate::runtime;
use crate::tree::{Kind, Node, Ref, Ty};

pub fn convert(nest: &mut Nest, captures: &Captures) {
    let mut converter = Converter { nest, captures, cells: FxHashMap::default(), holders: FxHashMap::default() };
    converter.choose_cells();
    converter.nest.classes.keys().for_each(|class| converter.add_holders(class));
    converter.nest.functions.keys().for_each(|function| converter.add_parameters(function));
    converter.nest.functions.keys().for_each(|function| converter.convert_body(function));
    converter.nest.classes.keys().for_each(|class| converter.implement_trait_holders(class));
}

struct Converter<'n> {
    nest: &'n mut Nest,
    captures: &'n Captures,
    /// The variables that are now cells, with the types of their contents.
    cells: FxHashMap<VariableId, Ty>,
    /// The field or getter that gives a local class or trait each of its free variables.
    holders: FxHashMap<(ClassId, VariableId), Ref>,
}

impl Converter<'_> {
    fn choose_cells(&mut self) {
        for (id, variable) in self.nest.variables.iter_mut() {
            if variable.is_shared && self.captures.is_captured(id) {
                self.cells.insert(id, variable.ty);
                variable.ty = Ty::Reference(runtime::cell(variable.ty).value.owner);
            }
        }
    }

    /// What the constructors of a class take from the code around it.
    fn held_by(&self, class: ClassId) -> Vec<VariableId> {
        match self.nest.classes[class].placement {
            Placement::Local(_) => self.captures.of(Scope::Class(class)).collect(),
            _ => Vec::new(),
        }
    }

    fn add_holders(&mut self, class: ClassId) {
        for (index, variable) in self.held_by(class).into_iter().enumerate() {
            let (name, ty) = (self.nest.variables[variable].name, self.nest.variables[variable].ty);
            let name = intern(&format!("{}${}", name.unwrap_or("captured"), index + 1));
            let holder = if self.nest.classes[class].is_interface() {
                let name = names::expanded(self.nest.classes[class].name, name);
                let getter = self.nest.add_method(class, access::PUBLIC | access::ABSTRACT, name, &[], ty);
                self.nest.reference(getter)
            } else {
                self.nest.classes[class].add_field(access::FINAL | access::SYNTHETIC, name, ty)
            };
            self.holders.insert((class, variable), holder);
        }
    }

    fn implement_trait_holders(&mut self, class: ClassId) {
        for mixin in self.nest.classes[class].local_traits.clone() {
            for variable in self.held_by(mixin) {
                let (name, ty) = (self.holders[&(mixin, variable)].name, self.nest.variables[variable].ty);
                let getter = self.nest.add_method(class, access::PUBLIC | access::SYNTHETIC, name, &[], ty);
                self.nest.functions[getter].body = Some(self.locate(getter, variable));
            }
        }
    }

    fn add_parameters(&mut self, id: FunctionId) {
        let function = &self.nest.functions[id];
        if let Scope::Function(_) = function.scope {
            self.nest.functions[id].params.splice(..0, self.captures.of(Scope::Function(id)));
        } else if function.is_constructor() {
            let held = self.held_by(function.class);
            self.nest.functions[id].params.extend(held);
        }
    }

    fn convert_body(&mut self, id: FunctionId) {
        let Some(mut body) = self.nest.functions[id].body.take() else { return };
        self.convert(id, &mut body);
        let class = self.nest.functions[id].class;
        if self.nest.functions[id].is_constructor() {
            let store = |it| Node::put(Some(self.nest.this(class)), self.holders[&(class, it)], self.nest.read(it));
            body = Node::block(Vec::from_iter(self.held_by(class).into_iter().map(store)), body);
        }
        self.nest.functions[id].body = Some(body);
    }

    fn convert(&self, function: FunctionId, node: &mut Node) {
        node.operands.iter_mut().for_each(|operand| self.convert(function, operand));
        let supplied = |scope| self.captures.of(scope).map(|variable| self.locate(function, variable));
        match node.kind {
            Kind::Variable(variable) | Kind::Let(variable) | Kind::Set(variable)
                if self.cells.contains_key(&variable) =>
            {
                *node = self.access_cell(function, variable, node.take());
            }
            Kind::Variable(variable) if self.nest.variables[variable].scope != Scope::Function(function) => {
                *node = Node { ty: node.ty, ..self.locate(function, variable) };
            }
            Kind::CallLocal(callee) => {
                node.operands.splice(..0, supplied(Scope::Function(callee)));
                node.kind = Kind::Invoke(Dispatch::Static, self.nest.reference(callee));
            }
            Kind::Closure(body, _) => node.operands.extend(supplied(Scope::Function(body))),
            _ => {
                let Some(class) = self.captures.constructed_local_class(&node.kind) else { return };
                node.operands.extend(supplied(Scope::Class(class)));
                if let Kind::New(constructor) | Kind::Invoke(_, constructor) = &mut node.kind {
                    let mut params = Vec::new();
                    Ty::parse_method(constructor.descriptor, |param| params.push(param));
                    params.extend(self.held_by(class).into_iter().map(|it| self.nest.variables[it].ty));
                    constructor.descriptor = names::method_descriptor(params, Ty::Void);
                }
            }
        }
    }

    fn access_cell(&self, function: FunctionId, variable: VariableId, mut node: Node) -> Node {
        let contents = self.cells[&variable];
        let cell = runtime::cell(contents);
        let access = match (&node.kind, node.operands.pop()) {
            (Kind::Let(_), Some(value)) => Node::let_(variable, Node::invoke_static(cell.create, [value])),
            (_, Some(value)) => Node::put(Some(self.locate(function, variable)), cell.value, value),
            (_, None) => match Node::get(Some(self.locate(function, variable)), cell.value) {
                read if node.ty.is_reference() && node.ty != read.ty => Node::new(Kind::Cast, node.ty, [read]),
                read => Node { ty: node.ty, ..read },
            },
        };
        access.at_line(node.line)
    }

    /// The value of `variable`, or its cell, in the code of `function`.
    fn locate(&self, id: FunctionId, variable: VariableId) -> Node {
        let function = &self.nest.functions[id];
        let Scope::Class(mut class) = function.scope else { return self.nest.read(variable) };
        if self.nest.variables[variable].scope == Scope::Function(id) || function.params.contains(&variable) {
            return self.nest.read(variable);
        }
        let mut instance = self.nest.this(class);
        if let (Placement::Member { parent, .. }, true) =
            (self.nest.classes[class].placement, function.is_constructor())
        {
            (class, instance) = (parent, self.nest.read(function.params[1]));
        }
        while self.nest.classes[class].this != variable {
            match self.nest.classes[class].placement {
                Placement::Member { parent, outer } => (class, instance) = (parent, Node::select(instance, outer)),
                Placement::Local(_) => return Node::select(instance, self.holders[&(class, variable)]),
                Placement::Static => unreachable!("{} is in scope in `{}`", variable.index(), function.name),
            }
        }
        instance
    }
}
