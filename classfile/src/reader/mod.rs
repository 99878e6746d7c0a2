//! Reads class files (JVMS 4). No input makes it panic.
//!
//! Opening a file finds where its constants and members lie; each is decoded when it is asked for.

mod attributes;
mod code;
mod input;
mod pool;
pub mod signature;

use std::borrow::Cow;
use std::fmt;

pub use attributes::{Attributes, InnerClass};
pub use code::{Reference, Retention, Use, Visited};
use input::Input;
pub use pool::ConstantValue;
use pool::Pool;
pub use pool::decode_text;

/// What is wrong with a class file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed(pub &'static str);

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Malformed {}

pub type Result<T> = std::result::Result<T, Malformed>;

bitflags::bitflags! {
    /// The access flags of a class or member. A bit may mean one thing on a field and another on a method.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Access: u16 {
        const PUBLIC = 0x0001;
        const PRIVATE = 0x0002;
        const PROTECTED = 0x0004;
        const STATIC = 0x0008;
        const FINAL = 0x0010;
        const VOLATILE = 0x0040;
        const BRIDGE = 0x0040;
        const VARARGS = 0x0080;
        const NATIVE = 0x0100;
        const INTERFACE = 0x0200;
        const ABSTRACT = 0x0400;
        const SYNTHETIC = 0x1000;
        const ANNOTATION = 0x2000;
        const ENUM = 0x4000;
    }
}

/// A field or method.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub access: Access,
    name: u16,
    descriptor: u16,
    attributes: usize,
}

pub struct ClassFile<'a> {
    pool: Pool<'a>,
    pub major_version: u16,
    pub access: Access,
    this_class: u16,
    superclass: u16,
    interfaces: Vec<u16>,
    pub fields: Vec<Member>,
    pub methods: Vec<Member>,
    attributes: usize,
}

impl<'a> ClassFile<'a> {
    pub fn parse(bytes: impl Into<Cow<'a, [u8]>>) -> Result<ClassFile<'a>> {
        let bytes = bytes.into();
        let mut input = Input::at(&bytes, 0);
        if input.u32()? != 0xCAFE_BABE {
            return Err(Malformed("it does not start as a class file does"));
        }
        let (_minor_version, major_version) = (input.u16()?, input.u16()?);
        let offsets = pool::scan(&mut input)?;
        let access = Access::from_bits_retain(input.u16()?);
        let (this_class, superclass) = (input.u16()?, input.u16()?);
        let interfaces = input.list(Input::u16)?;
        let (fields, methods) = (input.list(member)?, input.list(member)?);
        let attributes = attributes::skip(&mut input)?;
        let pool = Pool::new(bytes, offsets);
        Ok(ClassFile { pool, major_version, access, this_class, superclass, interfaces, fields, methods, attributes })
    }

    /// The binary name, such as `java/util/Map$Entry`.
    pub fn name(&self) -> Result<Cow<'_, str>> {
        self.pool.class(self.this_class)
    }

    /// The superclass, unless this is `Object`, and then the interfaces.
    pub fn parents(&self) -> Result<Vec<Cow<'_, str>>> {
        let superclass = Some(&self.superclass).filter(|&&index| index != 0);
        superclass.into_iter().chain(&self.interfaces).map(|&index| self.pool.class(index)).collect()
    }

    pub fn attributes(&self) -> Attributes<'_> {
        Attributes::new(&self.pool, self.attributes)
    }

    pub fn member_name(&self, member: Member) -> Result<Cow<'_, str>> {
        self.pool.text(member.name)
    }

    pub fn member_descriptor(&self, member: Member) -> Result<Cow<'_, str>> {
        self.pool.text(member.descriptor)
    }

    pub fn member_attributes(&self, member: Member) -> Attributes<'_> {
        Attributes::new(&self.pool, member.attributes)
    }

    /// The binary names of all classes that the JVM or reflection may load for this one, sorted: those among its
    /// constants and those in the descriptors and signatures that it declares or uses.
    pub fn referenced_classes(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        let mut descriptors = self.pool.descriptors()?;
        descriptors.extend(self.attributes().signature()?);
        for member in self.fields.iter().chain(&self.methods) {
            descriptors.push(self.member_descriptor(*member)?);
            descriptors.extend(self.member_attributes(*member).signature()?);
        }
        for class in self.pool.classes()? {
            if class.starts_with('[') { descriptors.push(class) } else { names.push(class.into_owned()) }
        }
        for descriptor in &descriptors {
            let classes = descriptor.split([';', '<', ':']).filter_map(|part| part.split_once('L'));
            names.extend(classes.map(|(_, name)| name.to_owned()));
        }
        names.sort_unstable();
        names.dedup();
        Ok(names)
    }
}

fn member(input: &mut Input) -> Result<Member> {
    let access = Access::from_bits_retain(input.u16()?);
    Ok(Member { access, name: input.u16()?, descriptor: input.u16()?, attributes: attributes::skip(input)? })
}
