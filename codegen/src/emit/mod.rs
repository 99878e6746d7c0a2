//! Emission: a nest whose closures have been converted, to class files. It needs no `Program`, so any thread can do it.

mod code;
mod control;
mod faults;

use faults::{Cause, Fault, Subject};
use refc_classfile::writer::{ClassWriter, Declaration, access};
use refc_ir::{Program, Span};
use rustc_hash::FxHashSet;

use crate::names::write_method_descriptor;
use crate::nest::{Class, FunctionId, Nest, Placement};
use crate::tree::Kind;
use crate::{Attributes, Output};

/// A top-level class with its companion and all within them, ready to be emitted.
pub struct Lowered<'a> {
    pub(crate) nest: Nest,
    pub(crate) source_file: &'a str,
    pub(crate) attributes: &'a Attributes,
}

/// The class files of a [`Lowered`].
#[derive(Default)]
pub struct Emitted {
    classes: Vec<(&'static str, Span, Vec<u8>)>,
    faults: Vec<Fault>,
}

impl Lowered<'_> {
    pub fn emit(self) -> Emitted {
        let (nest, mates) = (&self.nest, nestmates(&self.nest));
        let (mut emitted, mut descriptor) = (Emitted::default(), String::new());
        for class in nest.classes.values() {
            let mut fail = |cause, subject| emitted.faults.push(Fault { cause, subject, span: class.span });
            let mut writer = ClassWriter::new(class.access, class.name, class.superclass, &class.interfaces);
            class.fields.iter().for_each(|&field| writer.field(field));
            for &method in &class.methods {
                let function = &nest.functions[method];
                write_method_descriptor(nest.param_types(method), function.result, &mut descriptor);
                if let Err(cause) = write_method(nest, method, &descriptor, &mut writer) {
                    fail(cause, Subject::Method(function.name, function.symbol));
                }
            }
            self.write_attributes(class, &mates, &mut writer);
            match writer.finish() {
                Ok(bytes) => emitted.classes.push((class.name, class.span, bytes)),
                Err(limit) => fail(Cause::Over(limit), Subject::Class(class.name)),
            }
        }
        emitted
    }

    fn write_attributes(&self, class: &Class, mates: &[&'static str], writer: &mut ClassWriter) {
        if !class.span.is_none() {
            writer.source_file(self.source_file);
        }
        if let Some(signature) = class.generic_signature {
            writer.generic_signature(signature);
        }
        if let Placement::Local(function) = class.placement {
            writer.enclosing_class(self.nest.classes[self.nest.functions[function].class].name);
        }
        if !class.inner_classes.is_empty() {
            writer.inner_classes(&class.inner_classes);
        }
        match mates {
            [host, members @ ..] if *host == class.name => writer.nest_members(members),
            [host, members @ ..] if members.contains(&class.name) => writer.nest_host(host),
            _ => {}
        }
        for (name, contents) in class.symbol.and_then(|it| self.attributes.get(&it)).into_iter().flatten() {
            writer.attribute(name, contents);
        }
    }
}

impl Output {
    pub fn add(&mut self, program: Program, Emitted { classes, mut faults }: Emitted) {
        for (name, span, bytes) in classes {
            if self.classes.insert(name.to_owned(), bytes).is_some() {
                faults.push(Fault { cause: Cause::Duplicate, subject: Subject::Class(name), span });
            }
        }
        self.diagnostics.extend(faults.iter().map(|fault| fault.diagnostic(program)));
    }
}

fn write_method(nest: &Nest, id: FunctionId, descriptor: &str, writer: &mut ClassWriter) -> Result<(), Cause> {
    let function = &nest.functions[id];
    let head = Declaration {
        access: function.access,
        name: function.name,
        descriptor,
        generic_signature: function.generic_signature,
    };
    if !writer.claim(head) {
        return Err(Cause::Duplicate);
    }
    let written = match &function.body {
        Some(body) => writer.method(head, |assembler| code::Emitter::new(nest, assembler).function(function, body)),
        None => writer.method_without_code(head),
    };
    written.map_err(Cause::Over)
}

/// The host, then the other classes that use another's private members or have theirs used; none if none does.
fn nestmates(nest: &Nest) -> Vec<&'static str> {
    if nest.classes.len() < 2 {
        return Vec::new();
    }
    let mut private = FxHashSet::default();
    for class in nest.classes.values() {
        let methods = class.methods.iter().map(|&it| (nest.functions[it].access, nest.functions[it].name));
        let members = methods.chain(class.fields.iter().map(|field| (field.access, field.name)));
        private.extend(members.filter(|it| it.0 & access::PRIVATE != 0).map(|it| (class.name, it.1)));
    }
    let mut involved = FxHashSet::default();
    for function in nest.functions.values() {
        let (Some(body), user) = (&function.body, nest.classes[function.class].name) else { continue };
        body.walk(&mut |node| match node.kind {
            Kind::Get(_, it) | Kind::Put(_, it) | Kind::Invoke(_, it) | Kind::New(it)
                if it.owner != user && private.contains(&(it.owner, it.name)) =>
            {
                involved.extend([user, it.owner])
            }
            _ => {}
        });
    }
    let names = nest.classes.values().map(|class| class.name).enumerate();
    names
        .filter(|(index, name)| (*index == 0 && !involved.is_empty()) || involved.contains(name))
        .map(|it| it.1)
        .collect()
}
