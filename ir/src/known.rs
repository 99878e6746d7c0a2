//! The one table of library names that the compiler knows.
//!
//! A symbol is tagged when it is created, so asking whether it is a known one loads nothing.

use std::cell::{Cell, OnceCell};
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::{Flags, Name, Namespace, Program, SymbolId, TypeId};

macro_rules! known {
    ($($owner:ident { $($variant:ident = $namespace:ident $text:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Known {
            Root,
            $($($variant,)*)*
        }

        /// Each entry's owner, namespace and name, in the order of the variants.
        const TABLE: &[(Known, Known, Namespace, &str)] = &[
            (Known::Root, Known::Root, Namespace::Terms, "_root_"),
            $($((Known::$variant, Known::$owner, Namespace::$namespace, $text),)*)*
        ];
    };
}

known! {
    Root {
        JavaPackage = Terms "java",
        ScalaPackage = Terms "scala",
    }
    JavaPackage {
        JavaLang = Terms "lang",
        JavaIo = Terms "io",
        JavaUtil = Terms "util",
    }
    JavaUtil {
        JavaArrays = Terms "Arrays",
    }
    JavaArrays {
        JavaCopyOf = Terms "copyOf",
        JavaCopyOfRange = Terms "copyOfRange",
    }
    JavaIo {
        Serializable = Types "Serializable",
    }
    JavaLang {
        Comparable = Types "Comparable",
        IndexOutOfBoundsException = Types "IndexOutOfBoundsException",
        JavaConstant = Terms "constant",
        Object = Types "Object",
        String = Types "String",
        Class = Types "Class",
        Cloneable = Types "Cloneable",
        Throwable = Types "Throwable",
        JavaAnnotations = Terms "annotation",
        Character = Types "Character",
        Number = Types "Number",
        JavaEnum = Types "Enum",
        IllegalArgumentException = Types "IllegalArgumentException",
    }
    Object {
        Eq = Terms "eq",
        Ne = Terms "ne",
        Synchronized = Terms "synchronized",
    }
    String {
        StringPlus = Terms "+",
    }
    ArrayModule {
        ArrayLiteral = Terms "apply",
        ArrayOfDim = Terms "ofDim",
        ArrayCopyOf = Terms "copyOf",
        ArrayCopyAs = Terms "copyAs",
    }
    ScalaPackage {
        Any = Types "Any",
        AnyVal = Types "AnyVal",
        Matchable = Types "Matchable",
        Singleton = Types "Singleton",
        Nothing = Types "Nothing",
        Null = Types "Null",
        Unit = Types "Unit",
        Boolean = Types "Boolean",
        Byte = Types "Byte",
        Short = Types "Short",
        Char = Types "Char",
        Int = Types "Int",
        Long = Types "Long",
        Float = Types "Float",
        Double = Types "Double",
        Array = Types "Array",
        ArrayModule = Terms "Array",
        Product = Types "Product",
        TupleCons = Types "*:",
        PartialFunction = Types "PartialFunction",
        Option = Types "Option",
        Some = Types "Some",
        None = Terms "None",
        Conversion = Types "Conversion",
        Conforms = Types "<:<",
        ValueOf = Types "ValueOf",
        Enumeration = Types "Enumeration",
        EmptyTuple = Terms "EmptyTuple",
        CanEqual = Types "CanEqual",
        Dynamic = Types "Dynamic",
        MatchError = Types "MatchError",
        StringContext = Types "StringContext",
        Unchecked = Types "unchecked",
        Volatile = Types "volatile",
        Transient = Types "transient",
        Native = Types "native",
        SerialVersionUid = Types "SerialVersionUID",
        Predef = Terms "Predef",
        LowPriorityImplicits = Types "LowPriorityImplicits",
        Language = Terms "language",
        Annotations = Terms "annotation",
        Collection = Terms "collection",
        Compiletime = Terms "compiletime",
        Quoted = Terms "quoted",
        Math = Terms "math",
        Reflect = Terms "reflect",
        Runtime = Terms "runtime",
        Util = Terms "util",
    }
    Any {
        AnyHashCode = Terms "hashCode",
        AnyEquals = Terms "==",
        AnyNotEquals = Terms "!=",
        AnyHash = Terms "##",
        IsInstanceOf = Terms "isInstanceOf",
        AsInstanceOf = Terms "asInstanceOf",
        RuntimeChecked = Terms "runtimeChecked",
        GetClass = Terms "getClass",
    }
    Array {
        ArrayLength = Terms "length",
        ArrayApply = Terms "apply",
        ArrayUpdate = Terms "update",
        ArrayClone = Terms "clone",
    }
    Predef {
        ClassOf = Terms "classOf",
        NotImplemented = Terms "???",
        Assert = Terms "assert",
        Assume = Terms "assume",
        Require = Terms "require",
        ToArrayOps = Terms "genericArrayOps",
        ToStringOps = Terms "augmentString",
    }
    LowPriorityImplicits {
        ToRichInt = Terms "intWrapper",
    }
    RichInt {
        Until = Terms "until",
        To = Terms "to",
    }
    Range {
        RangeForeach = Terms "foreach",
    }
    ArrayOps {
        ArrayForeach = Terms "foreach",
        ArrayIndices = Terms "indices",
        ArrayGuard = Terms "withFilter",
    }
    ArrayOpsModule {
        GuardedArray = Types "WithFilter",
    }
    GuardedArray {
        FurtherArrayGuard = Terms "withFilter",
        GuardedArrayForeach = Terms "foreach",
    }
    StringOps {
        StringForeach = Terms "foreach",
        StringIndices = Terms "indices",
        StringGuard = Terms "withFilter",
    }
    StringOpsModule {
        GuardedString = Types "WithFilter",
    }
    GuardedString {
        FurtherStringGuard = Terms "withFilter",
        GuardedStringForeach = Terms "foreach",
    }
    IterableOps {
        Guard = Terms "withFilter",
    }
    WithFilter {
        FurtherGuard = Terms "withFilter",
        GuardedForeach = Terms "foreach",
    }
    Language {
        Experimental = Terms "experimental",
    }
    Experimental {
        QualifiedTypes = Terms "qualifiedTypes",
    }
    QualifiedTypes {
        WarnMode = Terms "warn",
        SilentMode = Terms "silent",
        RuntimeChecksMode = Terms "runtimeChecks",
        SafeMode = Terms "safe",
    }
    Annotations {
        TailRec = Types "tailrec",
        Annotation = Types "Annotation",
        TargetName = Types "targetName",
        Pure = Types "pure",
        ImplicitNotFound = Types "implicitNotFound",
        UncheckedAnnotations = Terms "unchecked",
    }
    JavaAnnotations {
        JavaAnnotation = Types "Annotation",
    }
    StringContext {
        Format = Terms "f",
    }
    UncheckedAnnotations {
        UncheckedVariance = Types "uncheckedVariance",
    }
    Collection {
        CollectionSeq = Types "Seq",
        ArrayOps = Types "ArrayOps",
        ArrayOpsModule = Terms "ArrayOps",
        StringOps = Types "StringOps",
        StringOpsModule = Terms "StringOps",
        IterableOps = Types "IterableOps",
        WithFilter = Types "WithFilter",
        Immutable = Terms "immutable",
    }
    Immutable {
        Seq = Types "Seq",
        List = Types "List",
        Cons = Types "::",
        Nil = Terms "Nil",
        Range = Types "Range",
        ImmutableIterable = Types "Iterable",
        IndexedSeq = Types "IndexedSeq",
        Vector = Types "Vector",
        ListModule = Terms "List",
    }
    List {
        ListPrepend = Terms "::",
    }
    ListModule {
        ListApply = Terms "apply",
        ListEmpty = Terms "empty",
    }
    ClassTag {
        NewArray = Terms "newArray",
    }
    Compiletime {
        Uninitialized = Terms "uninitialized",
    }
    Math {
        BigInt = Types "BigInt",
        BigIntModule = Terms "BigInt",
        Ordering = Types "Ordering",
    }
    Reflect {
        ClassTag = Types "ClassTag",
        ClassTagModule = Terms "ClassTag",
        TypeTest = Types "TypeTest",
        Enum = Types "Enum",
    }
    Runtime {
        ScalaRunTime = Terms "ScalaRunTime",
        PartialLiteral = Types "PartialLiteral",
        NoMatch = Terms "NoMatch",
        RichInt = Types "RichInt",
        EnumValue = Types "EnumValue",
        Contracts = Terms "Contracts",
    }
    ScalaRunTime {
        WrapVarargs = Terms "wrapVarargs",
        ProductToString = Terms "productToString",
        ProductHashCode = Terms "productHashCode",
        StartHash = Terms "startHash",
        MixHash = Terms "mixHash",
        FinishHash = Terms "finishHash",
    }
    Util {
        NotGiven = Types "NotGiven",
    }
}

impl Known {
    /// The entry for a member of the known `owner`.
    pub fn member(owner: Known, namespace: Namespace, name: Name) -> Option<Known> {
        static INDEX: LazyLock<FxHashMap<(Known, Namespace, Name), Known>> = LazyLock::new(|| {
            TABLE.iter().map(|&(known, owner, namespace, text)| ((owner, namespace, Name::new(text)), known)).collect()
        });
        INDEX.get(&(owner, namespace, name)).copied()
    }

    /// The names of the entries that this one owns.
    pub fn members(self) -> impl Iterator<Item = (Name, Namespace)> {
        let owned = TABLE.iter().filter(move |&&(known, owner, ..)| owner == self && known != self);
        owned.map(|&(.., namespace, text)| (Name::new(text), namespace))
    }

    /// Whether this is a package that other entries are found through.
    pub fn is_package(self) -> bool {
        use Known::*;
        matches!(self, JavaPackage | JavaLang | JavaIo | JavaUtil | JavaConstant | JavaAnnotations)
            || matches!(self, ScalaPackage | Annotations | UncheckedAnnotations | Collection | Immutable | Compiletime)
            || matches!(self, Math | Reflect | Runtime | Util)
    }

    /// Whether this is a class that the language defines and no class file holds.
    pub fn is_intrinsic_class(self) -> bool {
        use Known::*;
        matches!(self, Any | AnyVal | Matchable | Singleton | Nothing | Null | Unit | Array)
            || crate::Primitive::of_class(self).is_some()
    }
}

/// The largest `N` of `FunctionN` and `TupleN`.
const MAX_ARITY: usize = 22;

/// `_1`, `_2` and so on: the member for the element of a product at `index`, which counts from 0.
pub fn element_name(index: usize) -> Name {
    Name::new(&format!("_{}", index + 1))
}

/// The known symbols and types that have been asked for.
pub(crate) struct KnownSymbols {
    symbols: [Cell<Option<SymbolId>>; TABLE.len()],
    types: [Cell<Option<TypeId>>; TABLE.len()],
    functions: NumberedClasses,
    tuples: NumberedClasses,
    pub unbounded: OnceCell<TypeId>,
}

/// A family of classes in the package `scala`, named by a stem and a number.
struct NumberedClasses {
    stem: &'static str,
    classes: [Cell<Option<SymbolId>>; MAX_ARITY + 1],
}

impl Default for KnownSymbols {
    fn default() -> KnownSymbols {
        KnownSymbols {
            symbols: [const { Cell::new(None) }; _],
            types: [const { Cell::new(None) }; _],
            functions: NumberedClasses { stem: "Function", classes: Default::default() },
            tuples: NumberedClasses { stem: "Tuple", classes: Default::default() },
            unbounded: OnceCell::new(),
        }
    }
}

impl Program<'_> {
    /// Whether `symbol` is the known one. The class of an object counts as the object.
    #[inline]
    pub fn is(self, symbol: SymbolId, known: Known) -> bool {
        self.symbol(symbol).known == Some(known)
    }

    #[inline]
    pub fn known(self, known: Known) -> SymbolId {
        self.store.known.symbols[known as usize].get().unwrap_or_else(|| self.load_known(known))
    }

    #[cold]
    fn load_known(self, known: Known) -> SymbolId {
        let (_, owner, namespace, text) = TABLE[known as usize];
        let symbol = match known {
            Known::Root => Some(SymbolId::ROOT),
            _ => self.declared_in(self.container_of(self.known(owner)), Name::new(text), namespace).next(),
        };
        self.store.known.symbols[known as usize].set(symbol);
        symbol.unwrap_or_else(|| panic!("the library and the JDK define `{text}`"))
    }

    #[inline]
    pub fn known_type(self, known: Known) -> TypeId {
        self.store.known.types[known as usize].get().unwrap_or_else(|| self.load_known_type(known))
    }

    #[cold]
    fn load_known_type(self, known: Known) -> TypeId {
        let ty = self.applied(known, &[]);
        self.store.known.types[known as usize].set(Some(ty));
        ty
    }

    /// What holds the members of `symbol`: an object's class, else the symbol itself.
    #[inline]
    pub fn container_of(self, symbol: SymbolId) -> SymbolId {
        let data = self.symbol(symbol);
        data.link().filter(|_| data.has(Flags::MODULE) && !data.is_class()).unwrap_or(symbol)
    }

    pub fn function_class(self, arity: usize) -> Option<SymbolId> {
        self.numbered_class(&self.store.known.functions, arity)
    }

    pub fn tuple_class(self, arity: usize) -> Option<SymbolId> {
        self.numbered_class(&self.store.known.tuples, arity)
    }

    /// The `N` of `scala.FunctionN`.
    pub fn function_arity(self, class: SymbolId) -> Option<usize> {
        self.class_number(&self.store.known.functions, class)
    }

    /// The `N` of `scala.TupleN`.
    pub fn tuple_arity(self, class: SymbolId) -> Option<usize> {
        self.class_number(&self.store.known.tuples, class)
    }

    fn numbered_class(self, family: &NumberedClasses, arity: usize) -> Option<SymbolId> {
        let slot = family.classes.get(arity)?;
        if slot.get().is_none() {
            let name = Name::new(&format!("{}{arity}", family.stem));
            slot.set(self.declared_in(self.known(Known::ScalaPackage), name, Namespace::Types).next());
        }
        slot.get()
    }

    fn class_number(self, family: &NumberedClasses, class: SymbolId) -> Option<usize> {
        let symbol = self.symbol(class);
        if !self.is(symbol.owner, Known::ScalaPackage) || symbol.has(Flags::MODULE) {
            return None;
        }
        symbol.name.as_str().strip_prefix(family.stem)?.parse().ok()
    }
}
