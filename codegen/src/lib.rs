//! Typed trees to class files, laid out as scalac lays them out.
//!
//! Each top-level class goes, with its companion and all that they enclose, through three stages:
//!
//! - `lower` translates the typed tree to the erased one of `tree`, asking `erasure` for types, boxes and casts;
//! - `passes` rewrite that tree: tail calls, non-local returns, closures;
//! - `emit` writes the instructions.

mod emit;
mod erasure;
mod lower;
mod names;
mod nest;
mod passes;
mod runtime;
mod survey;
mod traits;
mod tree;

use std::borrow::Cow;
use std::collections::BTreeMap;

pub use emit::{Emitted, Lowered};
pub use names::{jvm_class_name, jvm_package_prefix};
use refc_ir::{Diagnostic, Program, SymbolId, Unit};

/// Finds the class file of a library class by its internal name.
pub type ClassFiles<'a> = &'a dyn Fn(&str) -> Option<Cow<'a, [u8]>>;

/// Attributes, by name, to add to the class file of a class or of an object's class (`O$`).
pub type Attributes = BTreeMap<SymbolId, Vec<(String, Vec<u8>)>>;

#[derive(Clone, Default)]
pub struct Options<'a> {
    /// Whether public methods and constructors check the refinements of their parameters on entry.
    pub guard_public: bool,
    pub attributes: Attributes,
    /// Where to learn what a library's trait needs from the classes that mix it in.
    pub class_files: Option<ClassFiles<'a>>,
}

#[derive(Debug, Default)]
pub struct Output {
    /// Class files by internal name, such as `p/Outer$Inner`.
    pub classes: BTreeMap<String, Vec<u8>>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The class files of `units`, which have been checked without an error.
pub fn generate(program: Program, units: &[Unit], options: &Options) -> Output {
    let mut output = Output::default();
    let diagnostics = lower(program, units, options, &mut |lowered| output.add(program, lowered.emit()));
    output.diagnostics.extend(diagnostics);
    output
}

/// The first half of [`generate`], for a caller that emits on other threads. It hands each nest to `take` in turn.
pub fn lower<'o, 'a: 'o>(
    program: Program<'a>,
    units: &[Unit],
    options: &'o Options,
    take: &mut dyn FnMut(Lowered<'o>),
) -> Vec<Diagnostic> {
    let program = program.seen_at_runtime();
    let eraser = erasure::Eraser::new(program);
    let traits = traits::Traits::new(program, &eraser, options.class_files);
    let context = lower::Context { program, eraser: &eraser, traits: &traits, guard_public: options.guard_public };
    let mut diagnostics = Vec::new();
    for unit in units {
        let source_file = program.source(unit.file).file_name();
        for classes in companions(program, unit) {
            let mut nest = lower::lower(context, &classes, &unit.entry_points, &mut diagnostics);
            passes::run(&mut nest, &eraser);
            take(Lowered { nest, source_file, attributes: &options.attributes });
        }
    }
    diagnostics
}

/// The top-level classes of a file, each together with its companion.
fn companions(program: Program, unit: &Unit) -> Vec<Vec<SymbolId>> {
    let mut groups: Vec<Vec<SymbolId>> = Vec::new();
    let mut places = rustc_hash::FxHashMap::default();
    for &class in &unit.classes {
        let symbol = program.symbol(class);
        if symbol.known.is_some_and(refc_ir::Known::is_intrinsic_class) && !symbol.has(refc_ir::Flags::MODULE) {
            continue;
        }
        let place = *places.entry((symbol.owner, symbol.name)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(class);
    }
    groups
}
