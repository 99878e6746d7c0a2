//! When the library runs the code that it is given.

use refc_ir::{Call, ExprKind, Known, Namespace, Receiver, SymbolId, TypeId, name};

use crate::logic::Logic;
use crate::logic::trees::as_closure;

/// The by-name arguments that run only if a first argument has this truth value.
const CONDITIONAL_ARGUMENTS: &[(&str, usize, bool)] = &[
    ("scala.Option.when", 1, true),
    ("scala.Option.unless", 1, false),
    ("scala.util.Either.cond", 1, true),
    ("scala.util.Either.cond", 2, false),
];

/// The collections that hold nothing but their elements.
const STRICT_COLLECTIONS: &[&str] = &[
    "scala.Option",
    "scala.collection.ArrayOps",
    "scala.collection.Set",
    "scala.collection.immutable.IndexedSeq",
    "scala.collection.immutable.List",
    "scala.collection.mutable.Seq",
];

/// The methods with which such a collection, if it is a sequence, takes an element and does not look at it.
const INSERTIONS: &[&str] =
    &["+=", "addOne", "append", "prepend", "enqueue", "push", "::", ":+", "+:", "appended", "prepended"];

impl Logic<'_> {
    /// Whether the callee is done with its function and by-name arguments when it returns.
    pub fn runs_arguments_now(self, call: &Call, result: TypeId) -> bool {
        use Known::{Any, ArrayModule, IndexedSeq, List, Option, Predef, String, Unit, Vector};
        let program = self.program;
        let owner = program.symbol(program.symbol(call.method).owner);
        let Receiver::Value(receiver) = &call.receiver else { return false };
        let may_be_stored = |(param, arg)| as_closure(arg).is_some() && !self.is_invocable(param);
        if program.params(call.method).zip(&call.args).any(may_be_stored) {
            return false;
        }
        if matches!(owner.known, Some(Predef | Option | ArrayModule)) {
            return program.symbol(call.method).name != name!("withFilter") && owner.known != Some(Predef)
                || program.is_class(result, Unit);
        }
        let is_strict = |ty: TypeId| {
            program.class_of(ty).and_then(|class| program.symbol(class).known).is_some_and(|class| {
                matches!(class, List | Vector | IndexedSeq | Option | String)
                    || (class.is_intrinsic_class() && class != Any)
            })
        };
        let is_library = |class: &SymbolId| self.is_only_standard(*class);
        self.is_in_collections(call.method)
            && program.base_classes(receiver.ty).first().is_some_and(is_library)
            && (is_strict(program.type_of(call.method)) || is_strict(result))
    }

    /// What the first argument of `method` must be for the one at `index` to run.
    pub fn runs_argument_when(self, method: SymbolId, index: usize) -> Option<bool> {
        CONDITIONAL_ARGUMENTS.iter().find(|it| it.1 == index && self.is_one_of(method, &[it.0])).map(|it| it.2)
    }

    /// Whether a method of the collections runs its function once for each element, in order.
    pub fn is_foreach(self, method: SymbolId) -> bool {
        self.program.symbol(method).name == name!("foreach")
    }

    /// Whether a call of the library may catch what its by-name argument throws, as `Try` does.
    pub fn may_catch(self, call: &Call, result: TypeId) -> bool {
        call.args.iter().any(|arg| matches!(arg.kind, ExprKind::ByName(_)))
            && self.is_standard(call.method)
            && !self.is_in_collections(call.method)
            && !self.runs_arguments_now(call, result)
    }

    /// Whether `method` makes a map that runs its argument for a missing key.
    pub fn sets_default(self, method: SymbolId) -> bool {
        self.program.symbol(method).name == name!("withDefault") && self.is_standard(method)
    }

    /// Whether a method of a map may run that function.
    pub fn runs_default(self, method: SymbolId) -> bool {
        [name!("apply"), name!("default")].contains(&self.program.symbol(method).name)
    }

    /// Whether a method of a `site` may run a default that the program has made of an impure function.
    pub fn may_run_impure_default(self, site: SymbolId) -> bool {
        let defaults = self.world().map_or(&[][..], |world| &world.map_defaults);

        let is_any_impure = || defaults.iter().any(|it| self.effect_of_invoking(it, &[]).is_some());
        !defaults.is_empty()
            && self.is_map(site)
            && self.knowledge.answers.impure_defaults.get_or_assuming((), true, is_any_impure)
    }

    fn is_map(self, class: SymbolId) -> bool {
        !self.program.class_members(class, name!("withDefault"), Namespace::Terms).is_empty()
    }

    fn is_strict_collection(self, ty: TypeId) -> bool {
        self.program.base_classes(ty).iter().any(|&class| self.is_one_of(class, STRICT_COLLECTIONS))
    }

    /// Whether an object of the library with this type may run a closure that it was given earlier. A function is
    /// itself one.
    pub fn may_hold_closure(self, ty: TypeId) -> bool {
        let program = self.program;
        let has_no_default = || self.world().is_some_and(|world| world.map_defaults.is_empty());
        program.class_of(ty).is_none_or(|class| {
            let is_inert = program.type_params(class).is_empty()
                || program.function_arity(class).is_some()
                || self.is_structural(class)
                || program.is(class, Known::ClassTag)
                || program.is(class, Known::Array)
                || self.is_strict_collection(ty)
                || self.is_map(class) && has_no_default();
            !is_inert
        })
    }

    /// Whether a call runs no code of its operands.
    pub fn only_stores(self, call: &Call) -> bool {
        let Receiver::Value(receiver) = &call.receiver else { return false };
        INSERTIONS.contains(&self.program.symbol(call.method).name.as_str())
            && self.is_instance(receiver.ty, Known::CollectionSeq)
            && self.is_strict_collection(receiver.ty)
    }

    /// Whether `method` is one of the library's that make a function.
    pub fn composes_functions(self, method: SymbolId) -> bool {
        let program = self.program;
        let is_function = |class| program.function_arity(class).is_some() || program.is(class, Known::PartialFunction);
        self.is_standard(method) && program.class_of(program.type_of(method)).is_some_and(is_function)
    }
}
