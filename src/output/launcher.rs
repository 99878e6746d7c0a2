//! The class `Main`, by which `java -cp out Main` starts a program's only entry point whatever its name.

use refc_classfile::writer::{ClassWriter, Declaration, Dispatch, Member, Type, access};

pub const LAUNCHER: &str = "Main";

/// A class whose `main` calls that of `main_class`.
pub fn launcher(main_class: &str) -> Vec<u8> {
    let owner = main_class.replace('.', "/");
    let (name, descriptor) = ("main", "([Ljava/lang/String;)V");
    let mut class = ClassWriter::new(access::PUBLIC | access::FINAL | access::SUPER, LAUNCHER, "java/lang/Object", &[]);
    class.source_file("Main.scala");
    let main = Declaration { access: access::PUBLIC | access::STATIC, name, descriptor, generic_signature: None };
    let written = class.method(main, |code| {
        let arguments = code.parameter(Some("args"), Type::Reference("[Ljava/lang/String;"));
        code.load(arguments);
        code.invoke(Dispatch::Static, Member { owner: &owner, name, descriptor, in_interface: false });
        code.return_value(Type::Void);
    });
    written.and_then(|()| class.finish()).expect("the class that it calls is within the format's limits")
}
