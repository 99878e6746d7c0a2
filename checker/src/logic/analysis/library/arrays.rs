//! The operations that make, copy, update or share an array.

use refc_ir::{Call, Expr, ExprKind, Flags, Known, Namespace, Operation, Receiver, SymbolId, name};

use crate::logic::Logic;

/// The methods that show an array as an immutable sequence.
const ARRAY_WRAPPERS: &[&str] =
    &["scala.collection.immutable.ArraySeq.unsafeWrapArray", "scala.runtime.ScalaRunTime.wrapVarargs"];

/// The methods of a sequence that look at no element.
const MEASURES: &[&str] = &["length", "size", "isEmpty", "nonEmpty", "indices", "lengthCompare", "isDefinedAt"];

/// How the names of the library's methods that update an array begin.
const ARRAY_UPDATES: &[&str] = &["update", "copy", "mapInPlace", "sortInPlace", "quickSort", "stableSort", "nextBytes"];

const ARRAY_COPIES: &[&str] = &["java.lang.System.arraycopy", "scala.Array.copy"];

impl Logic<'_> {
    /// Whether `method` copies from its first argument to its third, which are arrays of any types.
    pub fn copies_between_arrays(self, method: SymbolId) -> bool {
        self.is_one_of(method, ARRAY_COPIES)
    }

    /// Whether `method` is one of the library's that give an array of their own making.
    pub fn makes_its_result(self, method: SymbolId) -> bool {
        self.is_in_collections(method) && self.program.is_class(self.program.type_of(method), Known::Array)
    }

    pub fn is_array_factory(self, method: SymbolId) -> bool {
        self.program.is(self.program.symbol(method).owner, Known::ArrayModule)
    }

    /// Whether a factory of the library runs its second argument for each element.
    pub fn generates_elements(self, factory: SymbolId) -> bool {
        [name!("fill"), name!("tabulate")].contains(&self.program.symbol(factory).name)
    }

    /// Whether a call shows as an immutable sequence an array that something else holds too.
    pub fn shares_array(self, call: &Call) -> bool {
        let is_new = |array: &Expr| match &array.unwrapped().kind {
            ExprKind::Call(made) => {
                self.is_standard(made.method) && self.program.is_class(self.program.type_of(made.method), Known::Array)
            }
            kind => matches!(
                kind,
                ExprKind::NewArray { .. } | ExprKind::ArrayOf { .. } | ExprKind::Operation(Operation::ArrayClone, _)
            ),
        };
        matches!(&call.args[..], [array] if self.is_one_of(call.method, ARRAY_WRAPPERS) && !is_new(array))
    }

    /// Whether a call of Java or the standard library may update an array among its operands.
    pub fn may_write_array(self, call: &Call) -> bool {
        let (program, method) = (self.program, self.program.symbol(call.method));
        let receiver = if let Receiver::Value(receiver) = &call.receiver { self.wrapped(receiver) } else { None };
        let may_write = match method.has(Flags::JAVA) {
            true => !self.is_pure_java(method.owner, call.method),
            false => {
                ARRAY_UPDATES.iter().any(|it| method.name.as_str().starts_with(it)) && self.is_standard(call.method)
            }
        };
        may_write && call.args.iter().chain(receiver).any(|it| program.array_element(it.ty).is_some())
    }

    /// Whether an instance of `class` may be such a sequence, in a program that writes to arrays.
    pub fn may_be_shared_array(self, class: SymbolId) -> bool {
        let program = self.program;
        let wrappers = || program.declared_in(program.known(Known::Immutable), name!("ArraySeq"), Namespace::Types);
        self.world().is_some_and(|world| world.writes_arrays && world.shares_arrays)
            && wrappers().any(|it| program.derives_from(it, class))
    }

    /// Whether `method` may see the elements of one.
    pub fn may_read_shared_array(self, site: SymbolId, method: SymbolId) -> bool {
        self.may_be_shared_array(site) && !MEASURES.contains(&self.program.symbol(method).name.as_str())
    }
}
