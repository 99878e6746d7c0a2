//! Emission: a nest whose closures have been converted, to class files.

mod code;
mod control;

use refc_classfile::writer::{ClassWriter, Declaration, Limit, access};
use refc_ir::{Code, Diagnostic, Program, Span};
use rustc_hash::FxHashSet;

use crate::nest::{Class, FunctionId, Nest, Placement};
use crate::tree::Kind;
use crate::{Options, Output};

pub fn emit(program: Program, nest: &Nest, options: &Options, output: &mut Output) {
    let mates = nestmates(nest);
    for class in nest.classes.values() {
        let mut writer = ClassWriter::new(class.access, class.name, class.superclass, &class.interfaces);
        class.fields.iter().for_each(|&field| writer.field(field));
        let mut declared = FxHashSet::default();
        for &method in &class.methods {
            let reference = nest.reference(method);
            if !declared.insert((reference.name, reference.descriptor)) {
                output.diagnostics.push(duplicate_method(program, nest, method));
            } else if let Err(limit) = write_method(nest, method, reference.descriptor, &mut writer) {
                let (name, span) = describe(program, nest, method);
                output.diagnostics.push(over_limit(limit, &name, span));
            }
        }
        write_attributes(program, nest, class, &mates, &mut writer);
        for (name, contents) in class.symbol.and_then(|it| options.attributes.get(&it)).into_iter().flatten() {
            writer.attribute(name, contents);
        }
        let shown = || format!("class `{}`", class.name.replace('/', "."));
        match writer.finish().map(|bytes| output.classes.insert(class.name.to_owned(), bytes)) {
            Ok(None) => {}
            Ok(Some(_)) => {
                let message = format!("two definitions compile to the {}", shown());
                output.diagnostics.push(Diagnostic::error(Code::DuplicateDefinition, class.span, message));
            }
            Err(limit) => output.diagnostics.push(over_limit(limit, &shown(), class.span)),
        }
    }
}

fn write_method(nest: &Nest, id: FunctionId, descriptor: &'static str, writer: &mut ClassWriter) -> Result<(), Limit> {
    let function = &nest.functions[id];
    let head = Declaration {
        access: function.access,
        name: function.name,
        descriptor,
        generic_signature: function.generic_signature,
    };
    match &function.body {
        Some(body) => writer.method(head, |assembler| code::Emitter::new(nest, assembler).function(function, body)),
        None => writer.method_without_code(head),
    }
}

fn write_attributes<'w, 'a: 'w>(
    program: Program<'a>,
    nest: &Nest,
    class: &Class,
    mates: &[&'static str],
    writer: &mut ClassWriter<'w>,
) {
    if !class.span.is_none() {
        writer.source_file(program.source(class.span.file).file_name());
    }
    if let Some(signature) = class.generic_signature {
        writer.generic_signature(signature);
    }
    if let Placement::Local(function) = class.placement {
        writer.enclosing_class(nest.classes[nest.functions[function].class].name);
    }
    if !class.inner_classes.is_empty() {
        writer.inner_classes(&class.inner_classes);
    }
    match mates {
        [host, members @ ..] if *host == class.name => writer.nest_members(members),
        [host, members @ ..] if members.contains(&class.name) => writer.nest_host(host),
        _ => {}
    }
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

/// A function as its author knows it.
fn describe(program: Program, nest: &Nest, id: FunctionId) -> (String, Span) {
    let function = &nest.functions[id];
    let class = &nest.classes[function.class];
    match function.symbol.map(|it| program.symbol(it)) {
        Some(symbol) if !symbol.has(refc_ir::Flags::CONSTRUCTOR) && !symbol.span.is_none() => {
            (format!("`{}`", symbol.name), symbol.span)
        }
        Some(symbol) => (format!("the constructor of `{}`", program.symbol(symbol.owner).name), class.span),
        None => (format!("`{}`", function.name), class.span),
    }
}

fn duplicate_method(program: Program, nest: &Nest, id: FunctionId) -> Diagnostic {
    let (name, span) = describe(program, nest, id);
    let message = format!("{name} has the same name and erased signature as another member of its class");
    Diagnostic::error(Code::DuplicateDefinition, span, message).with_help("rename one, or give it a `@targetName`")
}

fn over_limit(limit: Limit, name: &str, span: Span) -> Diagnostic {
    let (code, excess, help) = match limit {
        Limit::Code => (Code::MethodTooLarge, "65,535 bytes of code", "move parts of it into methods of their own"),
        Limit::Parameters => (Code::LimitExceeded, "255 words of parameters", "group some of the values in a class"),
        Limit::Constants => (Code::LimitExceeded, "65,534 constants", "split it into several classes"),
        Limit::Name => (Code::LimitExceeded, "65,535 bytes in a name or signature", "use shorter names"),
    };
    let message = format!("{name} is too large for the JVM: it needs more than {excess}");
    Diagnostic::error(code, span, message).with_help(help)
}
