//! The JDK, whose code cannot be looked into.

use refc_ir::{Flags, Known, Name, SymbolId};

use crate::logic::Logic;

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
pub(super) const SELF_CONTAINED_JAVA_CLASSES: &[&str] =
    &["java/lang/Object", "java/lang/StringBuilder", "java/lang/Number"];

/// The JDK's methods that give `null` in place of an element.
const NULL_FOR_NOTHING: &[(&str, &[&str])] = &[
    ("java/util/Map", &["get", "put", "putIfAbsent", "remove", "replace", "computeIfPresent"]),
    ("java/util/Queue", &["peek", "poll", "peekFirst", "peekLast", "pollFirst", "pollLast"]),
    ("java/util/NavigableSet", &["lower", "floor", "ceiling", "higher", "pollFirst", "pollLast"]),
    ("java/lang/ThreadLocal", &["get"]),
    ("java/lang/ref/Reference", &["get"]),
];

/// The methods that the JDK's constructors call on the new object.
const CONSTRUCTOR_CALLBACKS: &[(&str, &[&str])] =
    &[("java/lang/Throwable", &["fillInStackTrace"]), ("java/util/Random", &["setSeed"])];

/// Those that a constructor calls to copy a collection.
const COPYING_CALLBACKS: &[(&str, &[&str])] =
    &[("java/util/Collection", &["add", "addAll"]), ("java/util/Map", &["put", "putAll"])];

impl Logic<'_> {
    pub(super) fn impure_java_members(self, class: SymbolId) -> Option<&'static [&'static str]> {
        let name = self.program.symbol(class).has(Flags::JAVA).then(|| self.program.java_class_name(class))??;
        PURE_JAVA_CLASSES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// Whether a Java method on an instance of `site` is pure, given arguments that are plain data.
    pub fn is_pure_java(self, site: SymbolId, method: SymbolId) -> bool {
        let symbol = self.program.symbol(method);
        let impure = self.impure_java_members(site).or_else(|| self.impure_java_members(symbol.owner));
        self.program.is(method, Known::GetClass) || impure.is_some_and(|names| !names.contains(&symbol.name.as_str()))
    }

    /// Whether a method of the JDK's maps and queues gives `null` at the element type when it has no element.
    pub fn may_give_null(self, method: SymbolId) -> bool {
        let symbol = self.program.symbol(method);
        let is_listed = |&(class, names): &(&str, &[&str])| {
            names.contains(&symbol.name.as_str()) && self.has_java_base(symbol.owner, class)
        };
        symbol.has(Flags::JAVA) && NULL_FOR_NOTHING.iter().any(is_listed)
    }

    /// The methods of the new object that a constructor of the JDK calls.
    pub fn constructor_callbacks(self, constructor: SymbolId) -> Vec<Name> {
        let program = self.program;
        let is_copying = program.params(constructor).any(|it| program.primitive(program.type_of(it)).is_none());
        let tables = CONSTRUCTOR_CALLBACKS.iter().chain(COPYING_CALLBACKS.iter().filter(|_| is_copying));
        let class = program.symbol(constructor).owner;
        tables.filter(|it| self.has_java_base(class, it.0)).flat_map(|it| it.1).map(|it| Name::new(it)).collect()
    }

    fn has_java_base(self, class: SymbolId, name: &str) -> bool {
        self.program.linearization(class).iter().any(|&it| self.program.java_class_name(it) == Some(name))
    }
}
