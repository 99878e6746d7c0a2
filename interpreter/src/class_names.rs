//! The names that classes have on the JVM, which programs see through `getClass` and the default `toString`.

use refc_ir::{Flags, Known, Program, SymbolId};

use crate::classes::{ClassId, Shape, java_names};
use crate::machine::Machine;

const OPERATORS: [(char, &str); 18] = [
    ('~', "$tilde"),
    ('=', "$eq"),
    ('<', "$less"),
    ('>', "$greater"),
    ('!', "$bang"),
    ('#', "$hash"),
    ('%', "$percent"),
    ('^', "$up"),
    ('&', "$amp"),
    ('|', "$bar"),
    ('*', "$times"),
    ('/', "$div"),
    ('+', "$plus"),
    ('-', "$minus"),
    (':', "$colon"),
    ('\\', "$bslash"),
    ('?', "$qmark"),
    ('@', "$at"),
];

pub fn encoded(name: &str) -> String {
    let encode = |character: char| match OPERATORS.iter().find(|it| it.0 == character) {
        Some((_, word)) => (*word).to_owned(),
        None if character.is_alphanumeric() || matches!(character, '_' | '$') => character.to_string(),
        None => format!("$u{:04X}", character as u32),
    };
    name.chars().map(encode).collect()
}

/// The name without the classes and packages around it; an anonymous class has none.
fn simple_name(program: Program, class: SymbolId) -> String {
    let symbol = program.symbol(class);
    let is_object = symbol.has(Flags::MODULE) && !symbol.has(Flags::JAVA);
    match symbol.has(Flags::ANONYMOUS) {
        true => String::new(),
        false => encoded(symbol.name.as_str()) + if is_object { "$" } else { "" },
    }
}

/// The local classes of one name are numbered through their file, and an object takes two numbers.
fn local_number(program: Program, class: SymbolId) -> usize {
    let own = program.symbol(class);
    let locals = program.symbols().filter(|&it| program.symbol(it).is_class() && program.is_local(it));
    let namesakes =
        locals.map(|it| program.symbol(it)).filter(|it| it.name == own.name && it.span.file == own.span.file);
    // What has been typed more than once has a symbol for each time.
    let places: std::collections::BTreeSet<_> =
        namesakes.filter(|it| it.span <= own.span).map(|it| (it.span, it.has(Flags::MODULE))).collect();
    places.into_iter().map(|(_, is_object)| 1 + usize::from(is_object)).sum()
}

fn local_name(program: Program, class: SymbolId) -> String {
    let symbol = program.symbol(class);
    let top = program.owners(class).take_while(|&it| !program.symbol(it).is_package()).last().filter(|&it| it != class);
    let top = top.map(|it| binary_name(program, it)).unwrap_or_default();
    let own = if symbol.has(Flags::ANONYMOUS) { "$anon".to_owned() } else { encoded(symbol.name.as_str()) };
    let number = local_number(program, class);
    format!("{}${own}${number}{}", top.trim_end_matches('$'), if symbol.has(Flags::MODULE) { "$" } else { "" })
}

pub fn binary_name(program: Program, class: SymbolId) -> String {
    let symbol = program.symbol(class);
    let own = match simple_name(program, class) {
        _ if symbol.is_package() && symbol.known == Some(Known::ScalaPackage) => return "refc.scala".to_owned(),
        _ if program.is_local(class) => return local_name(program, class),
        own => own,
    };
    match program.enclosing_class(symbol.owner) {
        Some(outer) if program.symbol(outer).has(Flags::MODULE) && !program.symbol(outer).has(Flags::JAVA) => {
            binary_name(program, outer) + &own
        }
        Some(outer) => format!("{}${own}", binary_name(program, outer)),
        None if symbol.owner == SymbolId::ROOT => own,
        None => format!("{}.{own}", binary_name(program, symbol.owner)),
    }
}

impl Machine<'_, '_> {
    /// `Class.getName`.
    pub fn class_name(&self, class: ClassId) -> String {
        match self.classes[class].shape {
            Shape::Declared(symbol) if self.program.is(symbol, Known::Nothing) => "refc.scala.runtime.Nothing$".into(),
            Shape::Declared(symbol) if self.program.is(symbol, Known::Null) => "refc.scala.runtime.Null$".into(),
            Shape::Declared(symbol) => binary_name(self.program, symbol),
            Shape::Lambda(symbol) => binary_name(self.program, symbol) + "$$Lambda",
            Shape::Primitive(primitive) => java_names(primitive).0.to_owned(),
            Shape::Void => "void".to_owned(),
            Shape::BoxedUnit => "refc.scala.runtime.BoxedUnit".to_owned(),
            Shape::Array(element) => match self.classes[element].shape {
                Shape::Primitive(primitive) => format!("[{}", java_names(primitive).1),
                Shape::Array(_) => format!("[{}", self.class_name(element)),
                _ => format!("[L{};", self.class_name(element)),
            },
        }
    }

    /// `Class.getSimpleName`.
    pub fn simple_class_name(&self, class: ClassId) -> String {
        match self.classes[class].shape {
            Shape::Declared(symbol) => simple_name(self.program, symbol),
            Shape::Array(element) => self.simple_class_name(element) + "[]",
            _ => self.class_name(class).rsplit('.').next().unwrap_or_default().to_owned(),
        }
    }
}
