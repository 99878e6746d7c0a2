//! What a class file on the class path contributes: a Java class, the interface of a file that refc compiled, or nothing.

use std::borrow::Cow;

use refc_classfile::reader::{ClassFile, Malformed};
use refc_classfile::{encode_name, source_path};
use refc_ir::{Code, Diagnostic, Name, Source, Span, SymbolId, name};

use super::interface::{self, Interface, Unusable};
use super::{Artifact, JavaFile, enter_source, java_classes, package_path, report_bad_class};
use crate::Checker;

/// The attributes by which scalac marks its classes.
const SCALAC_ATTRIBUTES: [&str; 3] = ["Scala", "ScalaSig", "TASTY"];

/// Enters what a class file that was found for `name` says of that name. Tells whether it had anything to say: the
/// classes that refc adds for the JVM's sake, such as that of a `@main` method, have not.
pub fn enter<'a>(
    checker: &'a Checker<'a>,
    package: SymbolId,
    name: Name,
    container: String,
    bytes: Cow<'static, [u8]>,
) -> bool {
    let path = package_path(checker.program(), package);
    let expected =
        path.split_terminator('/').map(|it| encode_name(it) + "/").collect::<String>() + &encode_name(name.as_str());
    let file = match ClassFile::parse(bytes) {
        Ok(class) => JavaFile { container, class },
        Err(fault) => {
            report_damage(checker, &expected, &container, fault);
            java_classes::enter_top_level(checker, package, name, Name::new(&expected), None);
            return true;
        }
    };
    let actual = Name::new(&file.class.name().unwrap_or_default());
    let attributes = file.class.attributes();
    let is_from_scalac = SCALAC_ATTRIBUTES.iter().any(|it| attributes.get(it).is_some());
    if attributes.get(interface::ATTRIBUTE).is_some() {
        enter_interface(checker, &file, &path, Hops::One);
    } else if name == name!("package") {
        return false;
    } else if source_path(actual.as_str()) != expected {
        // Where file names ignore case, looking for `list` finds `List`.
        if actual.as_str().to_lowercase() != expected.to_lowercase() {
            report_damage(checker, &expected, &file.container, Malformed("it holds a class of another name"));
        }
        return false;
    } else if !is_from_scalac && attributes.source_file().is_some_and(|it| it.ends_with(".scala")) {
        return false;
    } else {
        if is_from_scalac {
            let message = format!("`{}` in {} was compiled by scalac", shown(&expected), file.container);
            let error = Diagnostic::error(Code::Unsupported, Span::NONE, message);
            checker.report(
                error.with_help("refc reads libraries that javac or refc compiled; give it this one's sources"),
            );
        }
        java_classes::enter_top_level(checker, package, name, actual, Some(file));
    }
    true
}

/// Enters the file that defines the object `name`, if refc compiled one.
pub fn enter_object<'a>(checker: &'a Checker<'a>, package: &str, name: Name) {
    let binary_name = super::qualified(package, &format!("{name}$"));
    for artifact in checker.library.class_path.find(package, &format!("{name}$")) {
        let file = parse(checker, artifact, &binary_name);
        if let Some(file) = file.filter(|it| it.class.attributes().get(interface::ATTRIBUTE).is_some()) {
            enter_interface(checker, &file, package, Hops::One);
        }
    }
}

/// How many references to the class that holds the text may still be followed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hops {
    One,
    None,
}

fn enter_interface<'a>(checker: &'a Checker<'a>, file: &JavaFile, package: &str, hops: Hops) {
    let (name, container) = (file.class.name().unwrap_or_default(), &file.container);
    match Interface::decode(file.class.attributes().get(interface::ATTRIBUTE).unwrap_or_default()) {
        Ok(Interface::Text { file_name, text }) => {
            let path = format!("{container}/{}", super::qualified(package, file_name));
            enter_source(checker, &name, || Source::new(path, text.to_owned()), None);
        }
        Ok(Interface::Elsewhere { package, class }) if hops == Hops::One => {
            if let Some(holder) = open(checker, package, class, &super::qualified(package, class)) {
                enter_interface(checker, &holder, package, Hops::None);
            }
        }
        Err(Unusable::Newer(version)) => {
            let message = format!("`{}` in {container} was compiled by a newer refc", shown(&name));
            let detail =
                format!("its interface has version {version}, and this refc reads up to {}", interface::VERSION);
            let error = Diagnostic::error(Code::BadClassFile, Span::NONE, message).with_note("note", detail);
            checker.report(error.with_help("update refc, or compile the library again with this one"));
        }
        _ => report_damage(checker, &name, container, Malformed("its Scala interface cannot be read")),
    }
}

/// A class file that another one says is there; an error if it is not.
pub fn open(checker: &Checker, package: &str, class: &str, binary_name: &str) -> Option<JavaFile> {
    let missing = || Artifact::Unreadable(format!("`{}` is not on the class path", shown(binary_name)));
    parse(checker, checker.library.class_path.find(package, class).pop().unwrap_or_else(missing), binary_name)
}

fn parse(checker: &Checker, artifact: Artifact, binary_name: &str) -> Option<JavaFile> {
    match artifact {
        Artifact::Class { container, bytes } => match ClassFile::parse(bytes) {
            Ok(class) => return Some(JavaFile { container, class }),
            Err(fault) => report_damage(checker, binary_name, &container, fault),
        },
        Artifact::Unreadable(message) => report_bad_class(checker, message),
        Artifact::Source { .. } => {}
    }
    None
}

fn shown(binary_name: &str) -> String {
    binary_name.replace('/', ".")
}

pub fn report_damage(checker: &Checker, binary_name: &str, container: &str, fault: Malformed) {
    report_bad_class(checker, format!("the class file of `{}` in {container} is damaged: {fault}", shown(binary_name)));
}
