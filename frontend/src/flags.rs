//! The flags of definitions, which syntax trees and symbols share.

bitflags::bitflags! {
    /// The modifiers of a definition: written, implied by a rewrite, or found by the checker.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u64 {
        /// `private` and `private[this]`; also `private[p]`, which has a qualifier beside it.
        const PRIVATE = 1 << 0;
        const PROTECTED = 1 << 1;
        /// Written on a class or in `abstract override`. A member without a body is `DEFERRED`.
        const ABSTRACT = 1 << 2;
        const FINAL = 1 << 3;
        const SEALED = 1 << 4;
        const OPEN = 1 << 5;
        const OVERRIDE = 1 << 6;
        /// An `implicit` definition, or a parameter of an `implicit` clause.
        const IMPLICIT = 1 << 7;
        /// A `given` definition, or a parameter of a `using` clause or context function.
        const GIVEN = 1 << 8;
        const LAZY = 1 << 9;
        const CASE = 1 << 10;
        const INLINE = 1 << 11;
        const TRANSPARENT = 1 << 12;
        const INFIX = 1 << 13;
        const OPAQUE = 1 << 14;
        /// A `var`.
        const MUTABLE = 1 << 15;
        /// A class parameter that is a member: written with `val` or `var`, or in a case class's first clause.
        const MEMBER_PARAM = 1 << 16;
        const COVARIANT = 1 << 17;
        const CONTRAVARIANT = 1 << 18;
        const EXTENSION = 1 << 19;
        /// An enum class. With `CASE`: one of its cases, a class or a `val`.
        const ENUM = 1 << 20;
        /// Made by the compiler.
        const SYNTHETIC = 1 << 21;
        /// The method `f$main(args: Array[String])` that parses the arguments of `@main def f` and calls it.
        const ENTRY_POINT = 1 << 22;
        /// `private[this]` or `protected[this]`, and a class parameter that is not a member.
        const OBJECT_PRIVATE = 1 << 23;
        const ANONYMOUS = 1 << 24;

        /// A member with no definition.
        const DEFERRED = 1 << 32;
        /// A trait or Java interface.
        const TRAIT = 1 << 33;
        /// An object: both its value and its class.
        const MODULE = 1 << 34;
        /// The object that holds a file's top-level definitions, or a `package object`.
        const PACKAGE_OBJECT = 1 << 35;
        /// A parameter of a method, constructor or lambda, or a type parameter.
        const PARAM = 1 << 36;
        /// The field that holds a class parameter.
        const PARAM_FIELD = 1 << 37;
        /// A parameter of type `=> T`, or its field. Its declared type is `T`.
        const BY_NAME = 1 << 38;
        /// A parameter of type `T*`, or its field. Its declared type is `Seq[T]`, or `Array[T]` in a Java method.
        const REPEATED = 1 << 39;
        const HAS_DEFAULT = 1 << 40;
        const CONSTRUCTOR = 1 << 41;
        /// Read from a class file that refc did not write.
        const JAVA = 1 << 42;
        /// A static Java member. It is declared in the class of the Java class's companion object.
        const STATIC = 1 << 43;
        /// The name of a value that types refer to and the source does not name.
        const SKOLEM = 1 << 44;
        /// A class that extends `AnyVal`.
        const VALUE_CLASS = 1 << 45;
        /// Defined by a library, not by the files being compiled.
        const LIBRARY = 1 << 46;
        /// A `val`, `def` or `var` whose type was inferred.
        const INFERRED = 1 << 47;
        /// A forwarder or alias made by an `export`.
        const EXPORTED = 1 << 48;
        /// A parameter that a type binds: of a refinement, a type lambda, or a dependent or polymorphic function type.
        const BOUND = 1 << 49;
        /// The method `x_=` of a member `var`.
        const SETTER = 1 << 50;
        /// A type whose definition names the type itself.
        const RECURSIVE = 1 << 51;
    }
}
