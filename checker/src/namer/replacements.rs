//! A program may replace a definition of the library, but not take away what the compiler itself relies on.

use refc_ir::{Code, Diagnostic, Flags, Known, Namespace, Program, SymbolId};

use crate::Checker;

/// Reports the first such replacement, and tells whether there was none. Nothing can be typed after one.
pub fn check_replacements<'a>(checker: &'a Checker<'a>) -> bool {
    let program = checker.program();
    let mut classes = checker.namer.top_level_classes();
    classes.retain(|&it| {
        !program.symbol(it).has(Flags::LIBRARY) && program.symbol(program.symbol(it).owner).known.is_some()
    });
    let first =
        |fault: fn(Program, SymbolId) -> Option<String>| classes.iter().find_map(|&it| Some((it, fault(program, it)?)));
    // Looking at members needs the packages and classes.
    let Some((class, fault)) =
        first(hidden_package).or_else(|| first(hidden_companion)).or_else(|| first(missing_member))
    else {
        return true;
    };
    let error = Diagnostic::error(Code::DuplicateDefinition, program.symbol(class).span, fault);
    checker.report(error.with_help("give it another name, or put it in a package of your own"));
    false
}

fn hidden_package(program: Program, class: SymbolId) -> Option<String> {
    let data = program.symbol(class);
    let hidden = Known::member(program.symbol(data.owner).known?, Namespace::Terms, data.name)?;
    hidden.is_package().then(|| format!("`{}` is already the name of a package", program.full_name(class)))
}

/// A class and its companion are replaced together.
fn hidden_companion(program: Program, class: SymbolId) -> Option<String> {
    let data = program.symbol(class);
    let (other, kind) =
        if data.has(Flags::MODULE) { (Namespace::Types, "class") } else { (Namespace::Terms, "object") };
    Known::member(program.symbol(data.owner).known?, other, data.name)?;
    let is_there = program.entered(data.owner, data.name).any(|it| program.symbol(it).namespace() == other);
    (!is_there).then(|| format!("this hides the library's {kind} `{}`", program.full_name(class)))
}

fn missing_member(program: Program, class: SymbolId) -> Option<String> {
    let mut wanted = program.symbol(class).known?.members();
    let (name, _) = wanted.find(|&(name, namespace)| program.declared_in(class, name, namespace).next().is_none())?;
    Some(format!("this replaces the library's `{}`, but lacks its `{name}`", program.full_name(class)))
}
