//! What is taken on trust about the JDK and the standard collections, whose code cannot be or is not looked into.

use refc_ir::{Call, Expr, ExprKind, Flags, Known, Namespace, Receiver, SymbolId, TypeId, name};

use super::{Logic, Nature};

/// The JDK's immutable classes and pure utilities, each with the members that are impure all the same.
const PURE_JAVA_CLASSES: &[(&str, &[&str])] = &[
    ("java/lang/String", &["getChars", "intern", "format", "formatted", "chars", "codePoints", "lines"]),
    ("java/lang/Math", &["random"]),
    ("java/lang/StrictMath", &["random"]),
    ("java/lang/Boolean", &["getBoolean"]),
    ("java/lang/Byte", &[]),
    ("java/lang/Short", &[]),
    ("java/lang/Character", &[]),
    ("java/lang/Integer", &["getInteger"]),
    ("java/lang/Long", &["getLong"]),
    ("java/lang/Float", &[]),
    ("java/lang/Double", &[]),
    ("java/lang/Enum", &["hashCode", "toString"]),
    ("java/math/BigInteger", &["isProbablePrime", "nextProbablePrime", "probablePrime"]),
    ("java/math/BigDecimal", &[]),
    ("java/util/regex/Pattern", &["matcher"]),
    ("java/time/Duration", &[]),
    ("java/time/LocalDate", &["now"]),
    ("java/time/LocalTime", &["now"]),
    ("java/time/LocalDateTime", &["now"]),
    ("java/time/Instant", &["now"]),
    ("java/util/UUID", &["randomUUID"]),
];

/// The JDK's classes that change nothing but their own instance.
const SELF_CONTAINED_JAVA_CLASSES: &[&str] = &["java/lang/Object", "java/lang/StringBuilder", "java/lang/Number"];

/// The library's immutable classes that hold Java objects.
const IMMUTABLE_SCALA_CLASSES: &[&str] = &["scala.util.matching.Regex", "scala.math.BigDecimal"];

/// The by-name arguments that run only if a first argument has this truth value.
const CONDITIONAL_ARGUMENTS: &[(&str, usize, bool)] = &[
    ("scala.Option.when", 1, true),
    ("scala.Option.unless", 1, false),
    ("scala.util.Either.cond", 1, true),
    ("scala.util.Either.cond", 2, false),
];

/// The methods that show an array as an immutable sequence, and those of a sequence that look at no element.
const ARRAY_WRAPPERS: &[&str] =
    &["scala.collection.immutable.ArraySeq.unsafeWrapArray", "scala.runtime.ScalaRunTime.wrapVarargs"];
const MEASURES: &[&str] = &["length", "size", "isEmpty", "nonEmpty", "indices", "lengthCompare", "isDefinedAt"];

const ARRAY_COPIES: &[&str] = &["java.lang.System.arraycopy", "scala.Array.copy"];

/// The JDK's methods that give `null` in place of an element.
const NULL_FOR_NOTHING: &[(&str, &[&str])] = &[
    ("java/util/Map", &["get", "put", "putIfAbsent", "remove", "replace", "computeIfPresent"]),
    ("java/util/Queue", &["peek", "poll", "peekFirst", "peekLast", "pollFirst", "pollLast"]),
    ("java/util/NavigableSet", &["lower", "floor", "ceiling", "higher", "pollFirst", "pollLast"]),
    ("java/lang/ThreadLocal", &["get"]),
    ("java/lang/ref/Reference", &["get"]),
];

impl<'a> Logic<'a> {
    /// Whether `symbol` belongs to the standard library or the JDK.
    pub fn is_standard(self, symbol: SymbolId) -> bool {
        let is_root = |it| matches!(self.program.symbol(it).known, Some(Known::ScalaPackage | Known::JavaPackage));
        self.program.owners(symbol).any(is_root)
    }

    /// Whether every instance of `class` is of a standard class. One of the user's need not keep the library's contracts.
    pub(super) fn is_only_standard(self, class: SymbolId) -> bool {
        self.is_standard(class) && self.compiled_descendants(class).iter().all(|&it| self.is_standard(it))
    }

    /// Whether a method of the JDK's maps and queues gives `null` at the element type when it has no element.
    pub fn may_give_null(self, method: SymbolId) -> bool {
        let (program, symbol) = (self.program, self.program.symbol(method));
        let is_base =
            |name| program.linearization(symbol.owner).iter().any(|&it| program.java_class_name(it) == Some(name));
        symbol.has(Flags::JAVA)
            && NULL_FOR_NOTHING.iter().any(|it| it.1.contains(&symbol.name.as_str()) && is_base(it.0))
    }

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

    /// Whether a method of the collections runs its function once for each element, in order.
    pub fn is_foreach(self, method: SymbolId) -> bool {
        self.program.symbol(method).name == name!("foreach")
    }

    /// Whether `method` makes a map that runs its argument for a missing key.
    pub fn sets_default(self, method: SymbolId) -> bool {
        self.program.symbol(method).name == name!("withDefault") && self.is_standard(method)
    }

    /// Whether a method of a map may run that function.
    pub(super) fn runs_default(self, method: SymbolId) -> bool {
        self.program.symbol(method).name == name!("apply")
    }

    /// Whether `method` is the extractor with which a `ClassTag` tests a value.
    pub fn is_tag_test(self, method: SymbolId) -> bool {
        let symbol = self.program.symbol(method);
        symbol.name == name!("unapply") && self.program.is(symbol.owner, Known::ClassTag)
    }

    /// What the first argument of `method` must be for the one at `index` to run.
    pub fn runs_argument_when(self, method: SymbolId, index: usize) -> Option<bool> {
        CONDITIONAL_ARGUMENTS.iter().find(|it| it.1 == index && self.is_one_of(method, &[it.0])).map(|it| it.2)
    }

    /// Whether a call shows as an immutable sequence an array that something else holds too.
    pub fn shares_array(self, call: &Call) -> bool {
        let is_held = |it: &Expr| matches!(it.unwrapped().kind, ExprKind::Local(_) | ExprKind::Field(..));
        matches!(&call.args[..], [array] if is_held(array)) && self.is_one_of(call.method, ARRAY_WRAPPERS)
    }

    /// Whether `method` may see the elements of such an array, in a program that writes to arrays.
    pub(super) fn may_read_shared_array(self, site: SymbolId, method: SymbolId) -> bool {
        let program = self.program;
        let is_sequence = |wrapped| program.derives_from(wrapped, site);
        self.world().is_some_and(|world| world.writes_arrays && world.shares_arrays) && {
            let mut declared =
                program.declared_in(program.known(Known::Immutable), name!("ArraySeq"), Namespace::Types);
            declared.any(is_sequence) && !MEASURES.contains(&program.symbol(method).name.as_str())
        }
    }

    fn is_one_of(self, symbol: SymbolId, full_names: &[&str]) -> bool {
        let name = self.program.symbol(symbol).name.as_str();
        full_names.iter().any(|it| it.ends_with(name) && *it == self.program.full_name(symbol))
    }

    pub fn is_in_collections(self, symbol: SymbolId) -> bool {
        self.program.owners(symbol).any(|it| self.program.is(it, Known::Collection))
    }

    fn impure_java_members(self, class: SymbolId) -> Option<&'static [&'static str]> {
        let name = self.program.symbol(class).has(Flags::JAVA).then(|| self.program.java_class_name(class))??;
        PURE_JAVA_CLASSES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// Whether a Java method on an instance of `site` is pure, given arguments that are plain data.
    pub(super) fn is_pure_java(self, site: SymbolId, method: SymbolId) -> bool {
        let symbol = self.program.symbol(method);
        let impure = self.impure_java_members(site).or_else(|| self.impure_java_members(symbol.owner));
        self.program.is(method, Known::GetClass) || impure.is_some_and(|names| !names.contains(&symbol.name.as_str()))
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
    pub(super) fn is_immutable(self, ty: TypeId) -> bool {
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

    /// Whether a method of a `site` may run a default that the program has made of an impure function.
    pub(super) fn may_run_impure_default(self, site: SymbolId) -> bool {
        let defaults = self.world().map_or(&[][..], |world| &world.map_defaults);
        let is_map = || !self.program.class_members(site, name!("withDefault"), Namespace::Terms).is_empty();
        !defaults.is_empty()
            && is_map()
            && self
                .knowledge
                .answers
                .impure_defaults
                .get_or_assuming((), true, || defaults.iter().any(|it| self.effect_of_invoking(it, &[]).is_some()))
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
            _ if self.is_immutable(program.own_type(class)) && self.is_in_collections(class) => Nature::LOOSE,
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

    /// Whether the callee is done with its function and by-name arguments when it returns.
    pub fn runs_arguments_now(self, call: &Call, result: TypeId) -> bool {
        use Known::{Any, ArrayModule, IndexedSeq, List, Option, Predef, String, Unit, Vector};
        let program = self.program;
        let owner = program.symbol(program.symbol(call.method).owner);
        let Receiver::Value(receiver) = &call.receiver else { return false };
        let is_closure = |arg: &Expr| matches!(arg.unwrapped().kind, ExprKind::Lambda(_) | ExprKind::Block(..));
        let may_be_stored = |(param, arg)| is_closure(arg) && self.is_behaviour(arg.ty) && !self.is_invocable(param);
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
}
