//! What the code of a method refers to (JVMS 4.7.3, 4.7.4, 6.5), and copies of a class with fewer methods.

use super::input::Input;
use super::{Access, ClassFile, Malformed, Member, Result, attributes};

/// A field or method, in the JVM's modified UTF-8.
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    pub owner: &'a [u8],
    pub name: &'a [u8],
    pub descriptor: &'a [u8],
}

pub enum Use<'a> {
    /// A class or array that is tested for, caught, or named in a frame.
    Class(&'a [u8]),
    New(&'a [u8]),
    Field(Reference<'a>),
    Virtual(Reference<'a>),
    /// A call that does not depend on the class of a receiver.
    Direct(Reference<'a>),
    /// The descriptor of an `invokedynamic`, whose result may be of a class made at run time.
    Dynamic(&'a [u8]),
}

/// What becomes of a method in a copy of its class.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Retention {
    Dropped,
    /// It stays as an abstract method, for references to resolve to.
    Declared,
    Whole,
}

/// The instructions of one class that have been visited, by their constants. Another of the same kind has nothing to add.
#[derive(Default)]
pub struct Visited(Vec<u8>);

impl Visited {
    fn insert(&mut self, constant: u16, opcode: u8) -> bool {
        let (index, kind) = (usize::from(constant), 1 << (opcode % 8));
        if self.0.len() <= index {
            self.0.resize((index + 1).next_power_of_two().max(128), 0);
        }
        let is_new = self.0[index] & kind == 0;
        self.0[index] |= kind;
        is_new
    }
}

impl ClassFile<'_> {
    pub fn raw_signature(&self, member: Member) -> Result<(&[u8], &[u8])> {
        Ok((self.pool.raw_text(member.name)?, self.pool.raw_text(member.descriptor)?))
    }

    /// As [`ClassFile::parents`], in modified UTF-8.
    pub fn raw_parents(&self) -> Result<Vec<&[u8]>> {
        let superclass = Some(&self.superclass).filter(|&&index| index != 0);
        superclass.into_iter().chain(&self.interfaces).map(|&index| self.raw_class(index)).collect()
    }

    /// The class that vouches for this one's private access.
    pub fn nest_host(&self) -> Result<Option<&[u8]>> {
        self.attributes().get("NestHost").map(|host| self.raw_class(Input::at(host, 0).u16()?)).transpose()
    }

    /// Visits all that running or verifying `method` may make the JVM look for, but for what has been `visited`.
    pub fn uses<'s>(&'s self, method: Member, visited: &mut Visited, visit: &mut dyn FnMut(Use<'s>)) -> Result<()> {
        let Some(contents) = self.member_attributes(method).get("Code") else { return Ok(()) };
        let mut input = Input::at(contents, 4);
        let length = input.u32()? as usize;
        let mut code = Input::at(input.take(length)?, 0);
        while code.position < length {
            self.instruction(&mut code, visited, visit)?;
        }
        for _ in 0..input.u16()? {
            input.take(6)?;
            match input.u16()? {
                0 => {}
                caught => visit(Use::Class(self.raw_class(caught)?)),
            }
        }
        for _ in 0..input.u16()? {
            let (name, table) = attributes::attribute(&mut input)?;
            if self.pool.raw_text(name)? == b"StackMapTable" {
                self.frames(&mut Input::at(table, 0), visit)?;
            }
        }
        Ok(())
    }

    fn instruction<'s>(
        &'s self,
        code: &mut Input,
        visited: &mut Visited,
        visit: &mut dyn FnMut(Use<'s>),
    ) -> Result<()> {
        let opcode = code.u8()?;
        let length = operand_length(opcode, code.clone())?;
        let mut operand = Input::at(code.take(length)?, 0);
        match opcode {
            0x12 => self.constant(operand.u8()?.into(), visit)?,
            0x13 | 0xBD | 0xC0 | 0xC1 | 0xC5 => self.constant(operand.u16()?, visit)?,
            0xB2..=0xB9 if !visited.insert(operand.clone().u16()?, opcode) => {}
            0xB2..=0xB5 => visit(Use::Field(self.reference(operand.u16()?)?)),
            0xB6 | 0xB9 => visit(Use::Virtual(self.reference(operand.u16()?)?)),
            0xB7 | 0xB8 => visit(Use::Direct(self.reference(operand.u16()?)?)),
            0xBA => self.call_site(operand.u16()?, visit)?,
            0xBB => visit(Use::New(self.raw_class(operand.u16()?)?)),
            _ => {}
        }
        Ok(())
    }

    fn constant<'s>(&'s self, index: u16, visit: &mut dyn FnMut(Use<'s>)) -> Result<()> {
        const METHOD_HANDLE: u8 = 15;
        match (self.raw_class(index), self.pool.entry(index)?) {
            (Ok(class), _) => visit(Use::Class(class)),
            (_, (METHOD_HANDLE, mut handle)) => {
                handle.u8()?;
                visit(Use::Direct(self.reference(handle.u16()?)?));
            }
            _ => {}
        }
        Ok(())
    }

    fn call_site<'s>(&'s self, index: u16, visit: &mut dyn FnMut(Use<'s>)) -> Result<()> {
        let (number, signature) = self.pair(index)?;
        visit(Use::Dynamic(self.pool.raw_text(self.pair(signature)?.1)?));
        let mut table = Input::at(self.attributes().get("BootstrapMethods").unwrap_or_default(), 2);
        for _ in 0..number {
            let (_method, arguments) = (table.u16()?, table.u16()?);
            table.take(2 * usize::from(arguments))?;
        }
        table.u16()?;
        (0..table.u16()?).try_for_each(|_| self.constant(table.u16()?, visit))
    }

    fn frames<'s>(&'s self, table: &mut Input, visit: &mut dyn FnMut(Use<'s>)) -> Result<()> {
        let mut values = |count: u16, table: &mut Input| {
            (0..count).try_for_each(|_| match table.u8()? {
                7 => self.raw_class(table.u16()?).map(|class| visit(Use::Class(class))),
                8 => table.u16().map(drop),
                _ => Ok(()),
            })
        };
        for _ in 0..table.u16()? {
            let kind = table.u8()?;
            table.take(if kind >= 247 { 2 } else { 0 })?;
            match kind {
                64..=127 | 247 => values(1, table)?,
                252..=254 => values((kind - 251).into(), table)?,
                255 => (0..2).try_for_each(|_| values(table.u16()?, table))?,
                _ => {}
            }
        }
        Ok(())
    }

    fn raw_class(&self, index: u16) -> Result<&[u8]> {
        const CLASS: u8 = 7;
        let (CLASS, mut entry) = self.pool.entry(index)? else { return Err(Malformed("a constant is not a class")) };
        self.pool.raw_text(entry.u16()?)
    }

    #[inline]
    fn pair(&self, index: u16) -> Result<(u16, u16)> {
        let (_, mut entry) = self.pool.entry(index)?;
        Ok((entry.u16()?, entry.u16()?))
    }

    fn reference(&self, index: u16) -> Result<Reference<'_>> {
        let (owner, signature) = self.pair(index)?;
        let (name, descriptor) = self.pair(signature)?;
        Ok(Reference {
            owner: self.raw_class(owner)?,
            name: self.pool.raw_text(name)?,
            descriptor: self.pool.raw_text(descriptor)?,
        })
    }

    /// The bytes of the class with each of its methods retained as said.
    pub fn with_methods(&self, retentions: &[Retention]) -> Vec<u8> {
        const HEAD: usize = 6;
        let bytes = &self.pool.bytes[..];
        let starts: Vec<_> = self.methods.iter().map(|it| it.attributes - HEAD).chain([self.attributes]).collect();
        let count = retentions.iter().filter(|&&it| it != Retention::Dropped).count() as u16;
        let mut out = Vec::with_capacity(bytes.len());
        out.extend_from_slice(&bytes[..starts[0] - 2]);
        out.extend_from_slice(&count.to_be_bytes());
        for ((method, retention), range) in self.methods.iter().zip(retentions).zip(starts.windows(2)) {
            match retention {
                Retention::Dropped => {}
                Retention::Whole => out.extend_from_slice(&bytes[range[0]..range[1]]),
                Retention::Declared => {
                    let access = (method.access & (Access::PUBLIC | Access::PROTECTED)) | Access::ABSTRACT;
                    out.extend(
                        [access.bits(), method.name, method.descriptor, 0].iter().flat_map(|it| it.to_be_bytes()),
                    );
                }
            }
        }
        out.extend_from_slice(&bytes[self.attributes..]);
        out
    }
}

/// How many bytes follow an opcode, given the code from there on.
#[inline]
fn operand_length(opcode: u8, mut rest: Input) -> Result<usize> {
    let start = rest.position;
    Ok(match opcode {
        0x10 | 0x12 | 0x15..=0x19 | 0x36..=0x3A | 0xA9 | 0xBC => 1,
        0x11 | 0x13 | 0x14 | 0x84 | 0x99..=0xA8 | 0xB2..=0xB8 | 0xBB | 0xBD | 0xC0 | 0xC1 | 0xC6 | 0xC7 => 2,
        0xC5 => 3,
        0xB9 | 0xBA | 0xC8 | 0xC9 => 4,
        0xC4 if rest.u8()? == 0x84 => 5,
        0xC4 => 3,
        0xAA | 0xAB => {
            rest.position = start.next_multiple_of(4) + 4;
            let first = rest.u32()?;
            let table =
                if opcode == 0xAA { 4 * (rest.u32()?.wrapping_sub(first) as usize + 1) } else { 8 * first as usize };
            rest.position - start + table
        }
        _ => 0,
    })
}
