//! Erasure: the JVM types of Scala types, and the JVM names of classes. Refinements and type arguments leave no trace.

mod adaptation;
mod functions;
mod generic;
mod signatures;

use std::cell::RefCell;
use std::rc::Rc;

pub use functions::UnboxedFunction;
use refc_ir::{Erasure, FileId, Flags, Known, Primitive, Program, SymbolId, TypeId};
use rustc_hash::FxHashMap;
pub use signatures::Signature;

use crate::names::{self, intern};
use crate::runtime::{self, BOXED_UNIT};
use crate::tree::{Ref, Ty};

/// Answers questions about erasure, each once.
pub struct Eraser<'a> {
    program: Program<'a>,
    types: RefCell<FxHashMap<TypeId, Ty>>,
    class_names: RefCell<FxHashMap<SymbolId, &'static str>>,
    /// The reverse of `class_names`.
    classes: RefCell<FxHashMap<&'static str, SymbolId>>,
    /// How many local classes of a file have had each name.
    local_names: RefCell<FxHashMap<(FileId, &'static str), usize>>,
    signatures: RefCell<FxHashMap<SymbolId, Rc<Signature>>>,
    module_fields: RefCell<FxHashMap<SymbolId, Ref>>,
}

/// The type of a variable or field that holds a value of `ty`.
pub fn stored(ty: Ty) -> Ty {
    if ty == Ty::Void { BOXED_UNIT } else { ty }
}

impl<'a> Eraser<'a> {
    pub fn new(program: Program<'a>) -> Eraser<'a> {
        Eraser {
            program,
            types: RefCell::default(),
            class_names: RefCell::default(),
            classes: RefCell::default(),
            local_names: RefCell::default(),
            signatures: RefCell::default(),
            module_fields: RefCell::default(),
        }
    }

    /// The type of an expression or result: `Void` for `Unit`.
    pub fn erase(&self, ty: TypeId) -> Ty {
        if let Some(&done) = self.types.borrow().get(&ty) {
            return done;
        }
        let Erasure { class, dimensions } = self.program.erasure(ty);
        let erased = (0..dimensions).fold(self.class_type(class), |element, _| names::array_of(stored(element)));
        self.types.borrow_mut().insert(ty, erased);
        erased
    }

    /// The type of the variable or field that holds a parameter or value.
    pub fn holder(&self, value: SymbolId) -> Ty {
        match self.program.symbol(value).has(Flags::BY_NAME) {
            true => runtime::FUNCTION0,
            false => stored(self.erase(self.program.type_of(value))),
        }
    }

    pub fn class_type(&self, class: SymbolId) -> Ty {
        match self.program.symbol(class).known.filter(|known| known.is_intrinsic_class()) {
            Some(Known::Unit) => Ty::Void,
            Some(Known::Nothing) => runtime::NOTHING,
            Some(Known::Null) => runtime::NULL,
            Some(known) => Primitive::of_class(known).map_or(runtime::OBJECT, runtime::primitive),
            None => Ty::Reference(self.class_name(class)),
        }
    }

    /// The internal name of the class that holds the members of `class`: `Object` for `Any`.
    pub fn class_name(&self, class: SymbolId) -> &'static str {
        let program = self.program;
        if let Some(&done) = self.class_names.borrow().get(&class) {
            return done;
        }
        let name = match program.java_class_name(class) {
            Some(name) if program.symbol(class).has(Flags::MODULE) => return name,
            Some(name) => name,
            None if self.is_intrinsic(class) => return runtime::OBJECT_NAME,
            None if program.is_local(class) => self.local_class_name(class),
            None => intern(&names::member_class_name(program, class, |owner| self.class_name(owner).to_owned())),
        };
        self.class_names.borrow_mut().insert(class, name);
        self.classes.borrow_mut().insert(name, class);
        name
    }

    /// `Outer$Local$1`, or `Outer$$anon$1`. As in scalac, an object takes two numbers.
    fn local_class_name(&self, class: SymbolId) -> &'static str {
        let program = self.program;
        let symbol = program.symbol(class);
        let is_member = |&it: &SymbolId| program.symbol(it).is_class() && !program.is_local(it);
        let around = program.owners(class).find(is_member).expect("a member of a package encloses all code");
        let prefix = self.class_name(around);
        let separator = if program.symbol(around).has(Flags::MODULE) { "" } else { "$" };
        let name = if symbol.has(Flags::ANONYMOUS) { "$anon" } else { names::encoded(symbol.name) };
        let (step, suffix) = if symbol.has(Flags::MODULE) { (2, "$") } else { (1, "") };
        let mut counts = self.local_names.borrow_mut();
        let count = counts.entry((program.symbol(around).span.file, name)).or_default();
        *count += step;
        intern(&format!("{prefix}{separator}{name}${count}{suffix}"))
    }

    /// The static field that holds the instance of an object's class.
    pub fn module_field(&self, class: SymbolId) -> Ref {
        *self.module_fields.borrow_mut().entry(class).or_insert_with(|| names::module_field(self.class_name(class)))
    }

    /// The class of this name, if a type that has been erased names it.
    pub fn class_named(&self, name: &str) -> Option<SymbolId> {
        self.classes.borrow().get(name).copied()
    }

    pub fn is_intrinsic(&self, class: SymbolId) -> bool {
        self.program.symbol(class).known.is_some_and(Known::is_intrinsic_class)
    }

    /// Whether the members of `class` are in an interface, as the statics of a Java interface are too.
    pub fn is_interface(&self, class: SymbolId) -> bool {
        let symbol = self.program.symbol(class);
        match symbol.flags().contains(Flags::JAVA | Flags::MODULE) {
            true => self.program.companion(class).is_some_and(|it| self.is_interface(it)),
            false => symbol.has(Flags::TRAIT) && !self.is_intrinsic(class),
        }
    }

    /// Whether the JVM knows that each instance of `sub` is one of `sup`. To it, no trait extends a class.
    pub fn is_subclass(&self, sub: &str, sup: &str) -> bool {
        if sub == sup || sup == runtime::OBJECT_NAME {
            return true;
        }
        let Some(sub) = self.class_named(sub) else { return false };
        let bases = self.program.linearization(sub);
        let base = match self.class_named(sup) {
            Some(sup) => bases.contains(&sup).then_some(sup),
            None => bases.iter().copied().find(|&base| self.class_name(base) == sup),
        };
        base.is_some_and(|base| self.is_interface(base) || !self.is_interface(sub))
    }

    /// The class whose instance encloses each instance of `class`, if that is a member and is not static.
    pub fn outer_class(&self, class: SymbolId) -> Option<SymbolId> {
        let program = self.program;
        let owner = program.symbol(class).owner;
        let has_outer = match program.symbol(class).has(Flags::JAVA) {
            true => program.symbol(owner).is_class() && !program.symbol(owner).has(Flags::MODULE),
            false => !program.is_local(class) && !program.is_static(class),
        };
        has_outer.then_some(owner)
    }

    /// Whether `symbol` is an object, or the class of one, of which the program has a single instance.
    pub fn is_static_module(&self, symbol: SymbolId) -> bool {
        self.program.symbol(symbol).has(Flags::MODULE) && self.program.is_static(symbol)
    }
}
