//! Writes class files of version 61 (JVMS 4). The same calls give the same bytes.

mod assembler;
mod frames;
mod instructions;
mod pool;
mod types;

use assembler::Jumps;
pub use assembler::{Assembler, Label, Local, Scope};
pub use instructions::{Dispatch, Operator, Relation};
use pool::{Pool, Put};
use rustc_hash::FxHashSet;
pub use types::{Member, Type, access};

const MAJOR_VERSION: u16 = 61;

/// A limit of the format (JVMS 4.11) that a class or method is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// 65,535 bytes of code in a method.
    Code,
    /// 255 words of parameters.
    Parameters,
    /// 65,534 constants in a class.
    Constants,
    /// 65,535 bytes in a name or descriptor.
    Name,
}

/// The head of a field or method.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub access: u16,
    pub name: &'a str,
    pub descriptor: &'a str,
    pub generic_signature: Option<&'a str>,
}

/// An entry of the `InnerClasses` attribute. A local class has no `outer`, and an anonymous one no `simple_name`
/// either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InnerClass<'a> {
    pub name: &'a str,
    pub outer: Option<&'a str>,
    pub simple_name: Option<&'a str>,
    pub access: u16,
}

/// Items that follow their count.
#[derive(Default)]
struct Table {
    count: u16,
    bytes: Vec<u8>,
}

impl Table {
    fn next(&mut self) -> &mut Vec<u8> {
        self.count = self.count.wrapping_add(1);
        &mut self.bytes
    }
}

pub struct ClassWriter {
    pool: Pool,
    head: Vec<u8>,
    fields: Table,
    methods: Table,
    /// The names and descriptors of the methods, by their places in the pool.
    signatures: FxHashSet<(u16, u16)>,
    attributes: Table,
}

impl ClassWriter {
    pub fn new(access: u16, name: &str, superclass: &str, interfaces: &[&str]) -> ClassWriter {
        let (mut pool, mut head) = (Pool::new(), Vec::new());
        for field in [access, pool.class(name), pool.class(superclass), interfaces.len() as u16] {
            head.put_u16(field);
        }
        interfaces.iter().for_each(|interface| head.put_u16(pool.class(interface)));
        let (fields, methods, signatures, attributes) = Default::default();
        ClassWriter { pool, head, fields, methods, signatures, attributes }
    }

    pub fn field(&mut self, field: Declaration) {
        write_member(&mut self.pool, field, None, self.fields.next());
    }

    /// Whether no earlier call has claimed this name and descriptor, of which a class can have one method.
    pub fn claim(&mut self, method: Declaration) -> bool {
        let signature = (self.pool.text(method.name), self.pool.text(method.descriptor));
        self.signatures.insert(signature) || self.pool.is_overfull()
    }

    /// Adds an abstract or native method.
    pub fn method_without_code(&mut self, method: Declaration) -> Result<(), Limit> {
        check_parameters(method)?;
        write_member(&mut self.pool, method, None, self.methods.next());
        Ok(())
    }

    /// Adds a method. `assemble` declares its parameters and writes its code; it runs again if jumps must be long.
    pub fn method<'a>(
        &mut self,
        method: Declaration,
        mut assemble: impl FnMut(&mut Assembler<'_, 'a>),
    ) -> Result<(), Limit> {
        check_parameters(method)?;
        for jumps in [Jumps::Short, Jumps::Long] {
            let mut assembler = Assembler::new(&mut self.pool, jumps);
            assemble(&mut assembler);
            if let Some(code) = assembler.finish()? {
                write_member(&mut self.pool, method, Some(&code), self.methods.next());
                return Ok(());
            }
        }
        Err(Limit::Code)
    }

    pub fn attribute(&mut self, name: &str, contents: &[u8]) {
        write_attribute(&mut self.pool, name, contents, self.attributes.next());
    }

    fn attribute_of_indices(&mut self, name: &str, indices: &[u16]) {
        self.attribute(name, &indices.iter().flat_map(|index| index.to_be_bytes()).collect::<Vec<_>>());
    }

    pub fn source_file(&mut self, name: &str) {
        let name = self.pool.text(name);
        self.attribute_of_indices("SourceFile", &[name]);
    }

    pub fn generic_signature(&mut self, signature: &str) {
        let signature = self.pool.text(signature);
        self.attribute_of_indices("Signature", &[signature]);
    }

    /// Says in which class a local or anonymous class is defined.
    pub fn enclosing_class(&mut self, class: &str) {
        let class = self.pool.class(class);
        self.attribute_of_indices("EnclosingMethod", &[class, 0]);
    }

    pub fn nest_host(&mut self, host: &str) {
        let host = self.pool.class(host);
        self.attribute_of_indices("NestHost", &[host]);
    }

    pub fn nest_members(&mut self, members: &[&str]) {
        let mut indices = vec![members.len() as u16];
        indices.extend(members.iter().map(|member| self.pool.class(member)));
        self.attribute_of_indices("NestMembers", &indices);
    }

    pub fn inner_classes(&mut self, classes: &[InnerClass]) {
        let mut indices = vec![classes.len() as u16];
        for class in classes {
            indices.extend([
                self.pool.class(class.name),
                class.outer.map_or(0, |outer| self.pool.class(outer)),
                class.simple_name.map_or(0, |name| self.pool.text(name)),
                class.access,
            ]);
        }
        self.attribute_of_indices("InnerClasses", &indices);
    }

    pub fn finish(mut self) -> Result<Vec<u8>, Limit> {
        if !self.pool.bootstrap_methods.is_empty() {
            let mut indices = vec![self.pool.bootstrap_methods.len() as u16];
            for method in &self.pool.bootstrap_methods {
                indices.extend([method[0], method.len() as u16 - 1].iter().chain(&method[1..]));
            }
            self.attribute_of_indices("BootstrapMethods", &indices);
        }
        if self.pool.is_overfull() {
            return Err(Limit::Constants);
        } else if self.pool.has_long_text() {
            return Err(Limit::Name);
        }
        let tables = [&self.fields, &self.methods, &self.attributes];
        let size = self.pool.size() + self.head.len() + tables.iter().map(|it| it.bytes.len()).sum::<usize>();
        let mut out = Vec::with_capacity(size + 16);
        out.put_u32(0xCAFE_BABE);
        out.put_u32(MAJOR_VERSION.into());
        self.pool.write(&mut out);
        out.extend_from_slice(&self.head);
        for table in tables {
            out.put_u16(table.count);
            out.extend_from_slice(&table.bytes);
        }
        Ok(out)
    }
}

fn check_parameters(method: Declaration) -> Result<(), Limit> {
    let mut words = usize::from(method.access & access::STATIC == 0);
    Type::parse_method(method.descriptor, |param| words += param.size());
    if words > 255 { Err(Limit::Parameters) } else { Ok(()) }
}

fn write_member(pool: &mut Pool, member: Declaration, code: Option<&[u8]>, out: &mut Vec<u8>) {
    let attributes = u16::from(code.is_some()) + u16::from(member.generic_signature.is_some());
    for field in [member.access, pool.text(member.name), pool.text(member.descriptor), attributes] {
        out.put_u16(field);
    }
    if let Some(code) = code {
        write_attribute(pool, "Code", code, out);
    }
    if let Some(signature) = member.generic_signature {
        let signature = pool.text(signature);
        write_attribute(pool, "Signature", &signature.to_be_bytes(), out);
    }
}

fn write_attribute(pool: &mut Pool, name: &str, contents: &[u8], out: &mut Vec<u8>) {
    out.put_u16(pool.text(name));
    out.put_u32(contents.len() as u32);
    out.extend_from_slice(contents);
}
