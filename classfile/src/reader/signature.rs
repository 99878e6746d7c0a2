//! Generic signatures (JVMS 4.7.9.1). A descriptor is a signature without generics, so it parses the same way.

use super::{Malformed, Result};

const MALFORMED: Malformed = Malformed("it has a signature that does not parse");

/// Deeper than the 255 dimensions that an array may have.
const MAX_NESTING: usize = 300;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum JavaType<'a> {
    /// One of `BCDFIJSZ`, or `V` for `void`.
    Primitive(char),
    /// The first part has a binary name; each further part has the simple name of an inner class.
    Class(Vec<ClassPart<'a>>),
    Variable(&'a str),
    Array(Box<JavaType<'a>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassPart<'a> {
    pub name: &'a str,
    pub args: Vec<TypeArgument<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeArgument<'a> {
    Exact(JavaType<'a>),
    Extends(JavaType<'a>),
    Super(JavaType<'a>),
    Unbounded,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeParameter<'a> {
    pub name: &'a str,
    pub bounds: Vec<JavaType<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassSignature<'a> {
    pub type_params: Vec<TypeParameter<'a>>,
    pub parents: Vec<JavaType<'a>>,
}

/// The exceptions that it declares are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodSignature<'a> {
    pub type_params: Vec<TypeParameter<'a>>,
    pub params: Vec<JavaType<'a>>,
    pub result: JavaType<'a>,
}

pub fn parse_field(text: &str) -> Result<JavaType<'_>> {
    Parser { rest: text }.java_type(0)
}

pub fn parse_class(text: &str) -> Result<ClassSignature<'_>> {
    let mut parser = Parser { rest: text };
    let type_params = parser.type_params()?;
    let mut parents = Vec::new();
    while !parser.rest.is_empty() {
        parents.push(parser.java_type(0)?);
    }
    Ok(ClassSignature { type_params, parents })
}

pub fn parse_method(text: &str) -> Result<MethodSignature<'_>> {
    let mut parser = Parser { rest: text };
    let type_params = parser.type_params()?;
    parser.expect('(')?;
    let mut params = Vec::new();
    while !parser.eat(')') {
        params.push(parser.java_type(0)?);
    }
    Ok(MethodSignature { type_params, params, result: parser.java_type(0)? })
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, expected: char) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, expected: char) -> Result<()> {
        self.eat(expected).then_some(()).ok_or(MALFORMED)
    }

    fn name(&mut self) -> Result<&'a str> {
        let length = self.rest.bytes().position(|byte| b";<>.:[".contains(&byte)).filter(|&length| length > 0);
        let (name, rest) = self.rest.split_at(length.ok_or(MALFORMED)?);
        self.rest = rest;
        Ok(name)
    }

    fn type_params(&mut self) -> Result<Vec<TypeParameter<'a>>> {
        let mut params = Vec::new();
        if self.eat('<') {
            while !self.eat('>') {
                let mut param = TypeParameter { name: self.name()?, bounds: Vec::new() };
                while self.eat(':') {
                    if !self.rest.starts_with(':') {
                        param.bounds.push(self.java_type(0)?);
                    }
                }
                params.push(param);
            }
        }
        Ok(params)
    }

    fn java_type(&mut self, depth: usize) -> Result<JavaType<'a>> {
        let first = self.rest.chars().next().filter(|_| depth < MAX_NESTING).ok_or(MALFORMED)?;
        self.expect(first)?;
        let ty = match first {
            'B' | 'C' | 'D' | 'F' | 'I' | 'J' | 'S' | 'Z' | 'V' => return Ok(JavaType::Primitive(first)),
            '[' => return Ok(JavaType::Array(Box::new(self.java_type(depth + 1)?))),
            'T' => JavaType::Variable(self.name()?),
            'L' => {
                let mut parts = vec![self.class_part(depth)?];
                while self.eat('.') {
                    parts.push(self.class_part(depth)?);
                }
                JavaType::Class(parts)
            }
            _ => return Err(MALFORMED),
        };
        self.expect(';')?;
        Ok(ty)
    }

    fn class_part(&mut self, depth: usize) -> Result<ClassPart<'a>> {
        let mut part = ClassPart { name: self.name()?, args: Vec::new() };
        if self.eat('<') {
            while !self.eat('>') {
                part.args.push(self.type_argument(depth + 1)?);
            }
        }
        Ok(part)
    }

    fn type_argument(&mut self, depth: usize) -> Result<TypeArgument<'a>> {
        if self.eat('*') {
            Ok(TypeArgument::Unbounded)
        } else if self.eat('+') {
            self.java_type(depth).map(TypeArgument::Extends)
        } else if self.eat('-') {
            self.java_type(depth).map(TypeArgument::Super)
        } else {
            self.java_type(depth).map(TypeArgument::Exact)
        }
    }
}
