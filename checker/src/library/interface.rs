//! The class-file attribute by which a library that refc compiled keeps its Scala definitions (`docs/interop.md`).
//!
//! The interface of a file is its text, bodies included: a client's predicate may name any pure function, and purity is
//! inferred from code. It is loaded like any library source, so a client gets the verdicts of joint compilation.
//! The file's first top-level class holds the text, and the others name that class.

use std::collections::BTreeMap;

use refc_frontend::ast::Stat;
use refc_ir::{Flags, Name, Program, SymbolId, Unit};

use super::package_path;

pub const ATTRIBUTE: &str = "RefcInterface";
pub const VERSION: u16 = 1;

const HOLDS_TEXT: u8 = 0;
const NAMES_HOLDER: u8 = 1;

pub enum Interface<'a> {
    Text {
        file_name: &'a str,
        text: &'a str,
    },
    /// The class that holds the text, as [`ClassPath::find`](super::ClassPath::find) takes it.
    Elsewhere {
        package: &'a str,
        class: &'a str,
    },
}

pub enum Unusable {
    Newer(u16),
    Malformed,
}

impl<'a> Interface<'a> {
    /// Two bytes of version, one of kind, and two texts in UTF-8 with a zero byte between them.
    fn encode(&self) -> Vec<u8> {
        let (kind, first, second) = match *self {
            Interface::Text { file_name, text } => (HOLDS_TEXT, file_name, text),
            Interface::Elsewhere { package, class } => (NAMES_HOLDER, package, class),
        };
        [&VERSION.to_be_bytes()[..], &[kind], first.as_bytes(), &[0], second.as_bytes()].concat()
    }

    pub fn decode(bytes: &'a [u8]) -> Result<Interface<'a>, Unusable> {
        let (version, rest) = bytes.split_first_chunk().ok_or(Unusable::Malformed)?;
        if u16::from_be_bytes(*version) > VERSION {
            return Err(Unusable::Newer(u16::from_be_bytes(*version)));
        }
        let (&kind, texts) = rest.split_first().ok_or(Unusable::Malformed)?;
        match (kind, str::from_utf8(texts).ok().and_then(|it| it.split_once('\0'))) {
            (HOLDS_TEXT, Some((file_name, text))) => Ok(Interface::Text { file_name, text }),
            (NAMES_HOLDER, Some((package, class))) => Ok(Interface::Elsewhere { package, class }),
            _ => Err(Unusable::Malformed),
        }
    }
}

/// The attribute for each top-level class of `units`, by name and contents.
pub fn interface_attributes(program: Program, units: &[Unit]) -> BTreeMap<SymbolId, Vec<(String, Vec<u8>)>> {
    let mut attributes = BTreeMap::new();
    for unit in units {
        let Some((&holder, others)) = unit.classes.split_first() else { continue };
        let mut add = |class, it: &Interface| attributes.insert(class, vec![(ATTRIBUTE.to_owned(), it.encode())]);
        add(holder, &Interface::Text { file_name: &file_name(program, unit), text: &program.source(unit.file).text });
        let data = program.symbol(holder);
        let class = if data.has(Flags::MODULE) { data.name.with_suffix("$") } else { data.name };
        let elsewhere = Interface::Elsewhere { package: &package_path(program, data.owner), class: class.as_str() };
        others.iter().for_each(|&other| drop(add(other, &elsewhere)));
    }
    attributes
}

/// A name for the file from which a client derives the same class for its top-level definitions.
fn file_name(program: Program, unit: &Unit) -> String {
    let symbols = unit.classes.iter().map(|&it| program.symbol(it));
    let stem =
        symbols.filter(|it| it.has(Flags::PACKAGE_OBJECT)).find_map(|it| it.name.as_str().strip_suffix("$package"));
    stem.map_or_else(|| program.source(unit.file).file_name().to_owned(), |stem| format!("{stem}.scala"))
}

/// Removes the top-level definitions of a library's file that the program defines anew. `holder` is the name of the
/// object for those that are not classes.
pub fn remove_hidden(program: Program, package: SymbolId, holder: Name, stats: &mut Vec<Stat>) {
    let is_hidden = |name| super::is_defined_by_program(program, package, name);
    stats.retain_mut(|stat| match stat {
        Stat::Package(inner) => {
            let subpackage = |outer, name| program.entered(outer, name).find(|&it| program.symbol(it).is_package());
            if let Some(package) = inner.path.iter().try_fold(package, |outer, it| subpackage(outer, it.name)) {
                remove_hidden(program, package, holder, &mut inner.stats);
            }
            true
        }
        Stat::Class(class) if !class.modifiers.flags.intersects(Flags::GIVEN | Flags::IMPLICIT) => {
            !is_hidden(class.name.name)
        }
        Stat::Import(_) => true,
        _ => !is_hidden(holder),
    });
}
