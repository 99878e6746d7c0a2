//! The attributes of a class or member (JVMS 4.7).

use std::borrow::Cow;

use super::input::Input;
use super::pool::Pool;
use super::{Access, ConstantValue, Result};

/// A class that is a member of another.
#[derive(Clone, Debug)]
pub struct InnerClass<'a> {
    pub binary_name: Cow<'a, str>,
    pub outer: Cow<'a, str>,
    pub simple_name: Cow<'a, str>,
    pub access: Access,
}

#[derive(Clone, Copy)]
pub struct Attributes<'a> {
    pool: &'a Pool<'a>,
    position: usize,
}

/// Passes over a table of attributes and gives where it starts.
pub fn skip(input: &mut Input) -> Result<usize> {
    let start = input.position;
    for _ in 0..input.u16()? {
        attribute(input)?;
    }
    Ok(start)
}

pub fn attribute<'a>(input: &mut Input<'a>) -> Result<(u16, &'a [u8])> {
    let (name, length) = (input.u16()?, input.u32()?);
    Ok((name, input.take(length as usize)?))
}

impl<'a> Attributes<'a> {
    pub(super) fn new(pool: &'a Pool<'a>, position: usize) -> Attributes<'a> {
        Attributes { pool, position }
    }

    /// The contents of the attribute called `name`.
    pub fn get(self, name: &str) -> Option<&'a [u8]> {
        let mut input = Input::at(&self.pool.bytes, self.position);
        let mut all = (0..input.u16().ok()?).map_while(|_| attribute(&mut input).ok());
        all.find(|&(index, _)| self.pool.raw_text(index) == Ok(name.as_bytes())).map(|(_, contents)| contents)
    }

    fn read<T>(self, name: &str, read: impl FnOnce(&mut Input<'a>) -> Result<T>) -> Result<Option<T>> {
        self.get(name).map(|contents| read(&mut Input::at(contents, 0))).transpose()
    }

    /// The generic signature, for [`signature`](super::signature) to parse.
    pub fn signature(self) -> Result<Option<Cow<'a, str>>> {
        self.read("Signature", |input| self.pool.text(input.u16()?))
    }

    pub fn source_file(self) -> Option<Cow<'a, str>> {
        self.read("SourceFile", |input| self.pool.text(input.u16()?)).ok()?
    }

    pub fn constant_value(self) -> Result<Option<ConstantValue>> {
        self.read("ConstantValue", |input| self.pool.value(input.u16()?))
    }

    /// The names of a method's parameters, where its compiler recorded them.
    pub fn parameter_names(self) -> Result<Vec<Option<Cow<'a, str>>>> {
        let parameter = |input: &mut Input| {
            let (name, _access) = (input.u16()?, input.u16()?);
            (name != 0).then(|| self.pool.text(name)).transpose()
        };
        let names = self.read("MethodParameters", |input| (0..input.u8()?).map(|_| parameter(input)).collect());
        names.map(Option::unwrap_or_default)
    }

    /// The direct subclasses of a sealed class.
    pub fn permitted_subclasses(self) -> Result<Option<Vec<Cow<'a, str>>>> {
        self.read("PermittedSubclasses", |input| input.list(|input| self.pool.class(input.u16()?)))
    }

    /// The member classes that a class declares or mentions. Local and anonymous classes are left out.
    pub fn inner_classes(self) -> Result<Vec<InnerClass<'a>>> {
        let entry = |input: &mut Input| {
            let (inner, outer, name, access) = (input.u16()?, input.u16()?, input.u16()?, input.u16()?);
            if outer == 0 || name == 0 {
                return Ok(None);
            }
            Ok(Some(InnerClass {
                binary_name: self.pool.class(inner)?,
                outer: self.pool.class(outer)?,
                simple_name: self.pool.text(name)?,
                access: Access::from_bits_retain(access),
            }))
        };
        Ok(self.read("InnerClasses", |input| input.list(entry))?.into_iter().flatten().flatten().collect())
    }
}
