//! The names and descriptors of methods, and of the getters of fields.

use std::rc::Rc;

use refc_ir::{Constant, Flags, Known, Namespace, SymbolId, SymbolKind};

use super::Eraser;
use crate::names::{self, intern};
use crate::runtime;
use crate::tree::{Ref, Ty};

/// A constructor's starts with the outer instance, and leaves out what a local class captures.
#[derive(Debug, PartialEq, Eq)]
pub struct Signature {
    pub name: &'static str,
    pub descriptor: &'static str,
    pub params: Vec<Ty>,
    pub result: Ty,
}

impl Signature {
    pub fn new(name: &'static str, params: Vec<Ty>, result: Ty) -> Signature {
        Signature { name, descriptor: names::method_descriptor(params.iter().copied(), result), params, result }
    }
}

impl Eraser<'_> {
    pub fn signature(&self, member: SymbolId) -> Rc<Signature> {
        if let Some(done) = self.signatures.borrow().get(&member) {
            return Rc::clone(done);
        }
        let signature = Rc::new(match self.program.java_descriptor(member) {
            Some(descriptor) => self.java_signature(member, descriptor),
            None => self.scala_signature(member),
        });
        self.signatures.borrow_mut().insert(member, Rc::clone(&signature));
        signature
    }

    /// The method `signature` of `class`.
    pub fn method(&self, class: SymbolId, signature: &Signature) -> Ref {
        let Signature { name, descriptor, .. } = *signature;
        Ref { owner: self.class_name(class), name, descriptor, in_interface: self.is_interface(class) }
    }

    fn java_signature(&self, member: SymbolId, descriptor: &'static str) -> Signature {
        // Erasing the result makes its class known by name, which spares casts.
        self.erase(self.program.type_of(member));
        let mut params = Vec::new();
        let result = match descriptor.starts_with('(') {
            true => Ty::parse_method(descriptor, |param| params.push(param)),
            false => Ty::parse(descriptor).0,
        };
        Signature { name: names::encoded(self.program.symbol(member).name), descriptor, params, result }
    }

    fn scala_signature(&self, member: SymbolId) -> Signature {
        let (program, symbol) = (self.program, self.program.symbol(member));
        let mut params: Vec<_> = program.params(member).map(|param| self.holder(param)).collect();
        if !symbol.has(Flags::CONSTRUCTOR) {
            let is_thunk = symbol.has(Flags::BY_NAME);
            let result = if is_thunk { runtime::FUNCTION0 } else { self.erase(program.type_of(member)) };
            return Signature::new(self.member_name(member), params, result);
        }
        let is_trait = self.is_interface(symbol.owner);
        let first = if is_trait { Some(symbol.owner) } else { self.outer_class(symbol.owner) };
        params.splice(..0, first.map(|class| self.class_type(class)));
        Signature::new(if is_trait { names::TRAIT_INITIALIZER } else { "<init>" }, params, Ty::Void)
    }

    fn member_name(&self, member: SymbolId) -> &'static str {
        let (program, symbol) = (self.program, self.program.symbol(member));
        let target = program.annotation(member, Known::TargetName).and_then(|it| it.args.first());
        let name = names::encoded(symbol.name);
        match target {
            _ if program.is_local(member) => name,
            Some(Constant::String(text)) => {
                names::encoded(refc_ir::Name::new(&String::from_utf16_lossy(&text.to_utf16())))
            }
            _ if self.is_trait_field(member) && symbol.has(Flags::PRIVATE) => {
                names::expanded(self.class_name(symbol.owner), name)
            }
            _ => self.refined_overload_name(member).or_else(|| self.clashing_overload_name(member)).unwrap_or(name),
        }
    }

    /// Whether `member` is a value that a trait defines, so that a class has to hold it.
    pub fn is_trait_field(&self, member: SymbolId) -> bool {
        let symbol = self.program.symbol(member);
        symbol.kind == SymbolKind::Value
            && !symbol.has(Flags::DEFERRED | Flags::JAVA)
            && self.is_interface(symbol.owner)
    }

    /// The name of an `inline` method or export whose parameters erase as an overload's do, which Scala allows: its
    /// own, and its place among the overloads.
    fn clashing_overload_name(&self, method: SymbolId) -> Option<&'static str> {
        let (program, symbol) = (self.program, self.program.symbol(method));
        symbol.has(Flags::INLINE | Flags::EXPORTED).then_some(())?;
        let overloads: Vec<_> = program.declared_in(symbol.owner, symbol.name, Namespace::Terms).collect();
        let erased = |it| program.params(it).map(|param| self.holder(param));
        let place = overloads.iter().position(|&it| it == method)?;
        let clashes = overloads.iter().any(|&other| other != method && erased(other).eq(erased(method)));
        clashes.then(|| intern(&format!("{}$overload${}", names::encoded(symbol.name), place + 1)))
    }

    /// The name of a method that only refinements tell from an overload: its own, and a hash of its parameter types.
    /// An override keeps the name of the first such method.
    fn refined_overload_name(&self, method: SymbolId) -> Option<&'static str> {
        let program = self.program;
        let is_refined = |it| program.params(it).any(|param| program.has_refinement(program.type_of(param)));
        if !is_refined(method) {
            return None;
        }
        let mut family = program.overridden(method).into_iter().rev().chain([method]);
        let first = family.find(|&it| is_refined(it) && program.has_refined_twin(it))?;
        let shown = program.params(first).map(|param| program.show(program.dealias(program.type_of(param))));
        let hash = fnv1a(&shown.collect::<Vec<_>>().join(","));
        Some(intern(&format!("{}$with${hash:08x}", names::encoded(program.symbol(first).name))))
    }
}

fn fnv1a(text: &str) -> u32 {
    text.bytes().fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
