//! What is taken on trust about the JDK and the standard library.

mod arrays;
mod callbacks;
mod java;
mod keys;

use refc_ir::{Expr, ExprKind, Flags, Known, SymbolId, Type, TypeId, name};

use super::{Logic, Nature};
use java::SELF_CONTAINED_JAVA_CLASSES;
pub use keys::{KeyHazards, Orderings};

/// The library's immutable classes that hold Java objects.
const IMMUTABLE_SCALA_CLASSES: &[&str] = &["scala.util.matching.Regex", "scala.math.BigDecimal"];

impl Logic<'_> {
    /// Whether `symbol` belongs to the standard library or the JDK.
    pub fn is_standard(self, symbol: SymbolId) -> bool {
        let is_root = |it| matches!(self.program.symbol(it).known, Some(Known::ScalaPackage | Known::JavaPackage));
        self.program.owners(symbol).any(is_root)
    }

    /// Whether every instance of `class` is of a standard class. One of the user's need not keep the library's
    /// contracts.
    pub(super) fn is_only_standard(self, class: SymbolId) -> bool {
        self.is_standard(class) && self.compiled_descendants(class).iter().all(|&it| self.is_standard(it))
    }

    /// Whether `method` is the extractor with which a `ClassTag` tests a value.
    pub fn is_tag_test(self, method: SymbolId) -> bool {
        let symbol = self.program.symbol(method);
        symbol.name == name!("unapply") && self.program.is(symbol.owner, Known::ClassTag)
    }

    fn is_one_of(self, symbol: SymbolId, full_names: &[&str]) -> bool {
        let name = self.program.symbol(symbol).name.as_str();
        full_names.iter().any(|it| it.ends_with(name) && *it == self.program.full_name(symbol))
    }

    pub fn is_in_collections(self, symbol: SymbolId) -> bool {
        self.program.owners(symbol).any(|it| self.program.is(it, Known::Collection))
    }

    /// Whether the result type of `method` is a bare type parameter, so that what it gives may have come from anywhere.
    pub fn gives_element(self, method: SymbolId) -> bool {
        let program = self.program;
        match *program.ty(program.dealias(program.type_of(method))) {
            Type::Named { symbol, ref args, .. } => !program.symbol(symbol).is_class() && args.is_empty(),
            _ => false,
        }
    }

    /// Whether the methods of this library class touch only their receiver and their arguments.
    pub(super) fn is_self_contained(self, class: SymbolId) -> bool {
        let program = self.program;
        match program.symbol(class).has(Flags::JAVA) {
            true => program.java_class_name(class).is_some_and(|name| SELF_CONTAINED_JAVA_CLASSES.contains(&name)),
            false => {
                self.is_in_collections(class)
                    || matches!(program.symbol(class).known, Some(Known::ArrayModule | Known::ClassTagModule))
            }
        }
    }

    /// Whether the values of this type are library objects that never change, whatever their elements do.
    pub fn is_immutable(self, ty: TypeId) -> bool {
        let program = self.program;
        program.base_classes(ty).iter().any(|&class| {
            let symbol = program.symbol(class);
            let is_factory = symbol.has(Flags::MODULE) && self.is_self_contained(class);
            is_factory
                || matches!(
                    symbol.known,
                    Some(Known::ImmutableIterable | Known::StringOps | Known::String | Known::Option | Known::ClassTag)
                )
        })
    }

    /// The nature of a library class whose definition does not tell.
    pub(super) fn library_nature(self, class: SymbolId) -> Option<Nature> {
        use Known::{
            Any, AnyVal, Array, BigInt, Cons, Double, Float, JavaEnum, List, Matchable, Nil, Object, Singleton, String,
            Vector,
        };
        let program = self.program;
        let symbol = program.symbol(class);
        Some(match symbol.known {
            Some(Float | Double) => Nature::FLOATING,
            Some(Any | AnyVal | Matchable | Singleton | Object) => Nature::OPEN,
            Some(Array) => Nature::IDENTITY,
            Some(String | BigInt | List | Cons | Nil | Vector) => Nature::empty(),
            Some(known) if known.is_intrinsic_class() => Nature::empty(),
            _ if !self.is_standard(class) && !symbol.has(Flags::JAVA) => return None,
            _ if symbol.has(Flags::MODULE) => Nature::empty(),
            _ if self.is_behaviour_class(class) => Nature::FUNCTION,
            _ if self.is_instance(program.own_type(class), JavaEnum) => Nature::empty(),
            _ if self.impure_java_members(class).is_some() || self.is_one_of(class, IMMUTABLE_SCALA_CLASSES) => {
                Nature::LOOSE
            }
            _ if symbol.has(Flags::JAVA) && self.written_equals(class).is_some() => Nature::MUTABLE,
            _ if symbol.has(Flags::JAVA) && symbol.has(Flags::FINAL) => Nature::IDENTITY,
            _ if symbol.has(Flags::JAVA) => Nature::OPEN,
            _ if self.is_immutable(program.own_type(class))
                && self.is_in_collections(class)
                && !self.may_be_shared_array(class) =>
            {
                Nature::LOOSE
            }
            _ if self.is_in_collections(class) => Nature::MUTABLE,
            _ => return None,
        })
    }

    /// Whether `method` is one of the conversions of `Predef` that give a value more methods.
    pub fn is_wrapper(self, method: SymbolId) -> bool {
        let program = self.program;
        let symbol = program.symbol(method);
        symbol.has(Flags::IMPLICIT)
            && matches!(program.symbol(symbol.owner).known, Some(Known::Predef | Known::LowPriorityImplicits))
            && program.params(method).count() == 1
            && program
                .class_of(program.type_of(method))
                .is_some_and(|class| !program.symbol(class).known.is_some_and(Known::is_intrinsic_class))
    }

    /// What a conversion of `Predef` was applied to.
    pub fn wrapped(self, expr: &Expr) -> Option<&Expr> {
        match &expr.unwrapped().kind {
            ExprKind::Call(call) if self.is_wrapper(call.method) => call.args.first(),
            _ => None,
        }
    }
}
