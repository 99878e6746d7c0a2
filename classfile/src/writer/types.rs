//! The types of JVM values, and their descriptors (JVMS 4.3).

use memchr::memchr;

/// A class is given by its internal name, an array by its descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type<'a> {
    Void,
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
    Reference(&'a str),
}

impl<'a> Type<'a> {
    /// The type that a well-formed descriptor starts with, and the rest of the text.
    pub fn parse(descriptor: &'a str) -> (Type<'a>, &'a str) {
        let ty = match descriptor.as_bytes().first() {
            Some(b'Z') => Type::Boolean,
            Some(b'B') => Type::Byte,
            Some(b'S') => Type::Short,
            Some(b'C') => Type::Char,
            Some(b'I') => Type::Int,
            Some(b'J') => Type::Long,
            Some(b'F') => Type::Float,
            Some(b'D') => Type::Double,
            Some(b'L') => {
                let end = memchr(b';', descriptor.as_bytes()).unwrap_or(descriptor.len());
                return (Type::Reference(&descriptor[1..end]), descriptor.get(end + 1..).unwrap_or(""));
            }
            Some(b'[') => {
                let rest = Type::parse(descriptor.trim_start_matches('[')).1;
                return (Type::Reference(&descriptor[..descriptor.len() - rest.len()]), rest);
            }
            _ => Type::Void,
        };
        (ty, descriptor.get(1..).unwrap_or(""))
    }

    /// Visits the parameter types of a method descriptor, and gives its result type.
    pub fn parse_method(descriptor: &'a str, mut visit: impl FnMut(Type<'a>)) -> Type<'a> {
        let mut rest = descriptor.trim_start_matches('(');
        while !rest.is_empty() && !rest.starts_with(')') {
            let (param, after) = Type::parse(rest);
            visit(param);
            rest = after;
        }
        Type::parse(rest.trim_start_matches(')')).0
    }

    pub fn write_descriptor(self, out: &mut String) {
        match self {
            Type::Void => out.push('V'),
            Type::Boolean => out.push('Z'),
            Type::Byte => out.push('B'),
            Type::Short => out.push('S'),
            Type::Char => out.push('C'),
            Type::Int => out.push('I'),
            Type::Long => out.push('J'),
            Type::Float => out.push('F'),
            Type::Double => out.push('D'),
            Type::Reference(array) if array.starts_with('[') => out.push_str(array),
            Type::Reference(class) => {
                out.push('L');
                out.push_str(class);
                out.push(';');
            }
        }
    }

    pub fn descriptor(self) -> String {
        let mut out = String::with_capacity(self.name().map_or(0, str::len) + "L;".len());
        self.write_descriptor(&mut out);
        out
    }

    /// The element type, if this is an array.
    pub fn element(self) -> Option<Type<'a>> {
        self.name()?.strip_prefix('[').map(|element| Type::parse(element).0)
    }

    /// The name of a class or array.
    #[inline]
    pub fn name(self) -> Option<&'a str> {
        match self {
            Type::Reference(name) => Some(name),
            _ => None,
        }
    }

    #[inline]
    pub fn is_reference(self) -> bool {
        matches!(self, Type::Reference(_))
    }

    pub fn is_primitive(self) -> bool {
        !matches!(self, Type::Reference(_) | Type::Void)
    }

    /// How many local variables or words of the stack a value takes.
    #[inline]
    pub fn size(self) -> usize {
        match self {
            Type::Void => 0,
            Type::Long | Type::Double => 2,
            _ => 1,
        }
    }

    /// The place of this type's instruction in a family such as `iload`, `lload`, `fload`, `dload`, `aload`.
    pub(super) fn family_offset(self) -> u8 {
        match self {
            Type::Long => 1,
            Type::Float => 2,
            Type::Double => 3,
            Type::Reference(_) => 4,
            Type::Void => 5,
            _ => 0,
        }
    }
}

/// A field or method, as an instruction names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member<'a> {
    pub owner: &'a str,
    pub name: &'a str,
    pub descriptor: &'a str,
    pub in_interface: bool,
}

/// Access flags of classes, fields and methods (JVMS 4.1, 4.5, 4.6).
pub mod access {
    pub const PUBLIC: u16 = 0x0001;
    pub const PRIVATE: u16 = 0x0002;
    pub const PROTECTED: u16 = 0x0004;
    pub const STATIC: u16 = 0x0008;
    pub const FINAL: u16 = 0x0010;
    pub const SUPER: u16 = 0x0020;
    pub const VOLATILE: u16 = 0x0040;
    pub const BRIDGE: u16 = 0x0040;
    pub const TRANSIENT: u16 = 0x0080;
    pub const NATIVE: u16 = 0x0100;
    pub const INTERFACE: u16 = 0x0200;
    pub const ABSTRACT: u16 = 0x0400;
    pub const SYNTHETIC: u16 = 0x1000;
    pub const ENUM: u16 = 0x4000;
}
