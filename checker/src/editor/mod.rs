//! Answers for an editor: what a name refers to, what is known at a place, and what could be written there.

mod signature;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use refc_frontend::ast::SourceFile;
use refc_ir::{FileId, Flags, Program, Span, SymbolId, TypeId};
pub use signature::signature;

use crate::{Checker, namer};

/// Where this name is written and not found, [`candidates`] gives what could have been found.
pub const CURSOR: &str = "refcCursor$";

/// A name in the source, and what it stands for.
#[derive(Clone, Copy)]
pub struct Mention {
    pub span: Span,
    /// What the symbol is selected from.
    pub prefix: TypeId,
    pub symbol: SymbolId,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub prefix: TypeId,
    pub symbol: SymbolId,
}

#[derive(Default)]
pub(crate) struct Notes {
    is_wanted: Cell<bool>,
    /// A name that is typed several times, as overloading does, means what it meant last.
    uses: RefCell<BTreeMap<Span, Mention>>,
    candidates: RefCell<Vec<Candidate>>,
    classes: RefCell<Vec<SymbolId>>,
}

/// As [`Checker::check`] for the `wanted` files, to which the others only give their definitions. It keeps what this
/// module's other functions need.
pub fn check<'a>(checker: &'a Checker<'a>, files: &[(FileId, &'a SourceFile)], wanted: &[FileId]) {
    checker.editor.is_wanted.set(true);
    let enter =
        |&(file, tree)| Some(namer::enter_file(checker, file, tree, Flags::empty())).filter(|_| wanted.contains(&file));
    let (_, classes) = checker.check_entered(files.iter().filter_map(enter).collect());
    checker.editor.classes.replace(classes);
}

/// Notes that the name at `span` means `symbol`, unless the compiler put the reference there.
pub(crate) fn note_use<'a>(checker: &'a Checker<'a>, span: Span, prefix: TypeId, symbol: SymbolId) {
    if checker.editor.is_wanted.get() && is_named_at(checker.program(), span, symbol) {
        checker.editor.uses.borrow_mut().insert(span, Mention { span, prefix, symbol });
    }
}

pub(crate) fn offer(checker: &Checker, candidates: impl Iterator<Item = Candidate>) {
    checker.editor.candidates.replace(candidates.collect());
}

fn is_named_at(program: Program, span: Span, symbol: SymbolId) -> bool {
    program.text(span).is_some_and(|text| text.trim_matches('`') == program.symbol(symbol).name.as_str())
}

/// The use or definition of a name that covers `place`.
pub fn mention_at<'a>(checker: &'a Checker<'a>, place: Span) -> Option<Mention> {
    let program = checker.program();
    let used = checker.editor.uses.borrow().values().rfind(|it| it.span.contains(place)).copied();
    used.or_else(|| {
        let symbols = (0..program.next_symbol().as_u32()).map(SymbolId::from_u32);
        let defined = symbols
            .filter(|&it| program.symbol(it).span.contains(place) && is_named_at(program, program.symbol(it).span, it));
        // A class parameter has a copy in each generated member, and what was typed twice has the later symbol.
        let symbol = defined.max_by_key(|&it| {
            let data = program.symbol(it);
            let holder = if data.has(Flags::PARAM) { program.symbol(data.owner) } else { data };
            (!holder.has(Flags::SYNTHETIC), it)
        })?;
        Some(Mention { span: program.symbol(symbol).span, prefix: program.own_prefix(symbol), symbol })
    })
}

/// The places of the definition and the uses of `symbol` in the checked files, in order. Symbols that one definition
/// gives, such as a case class and its companion, count as one.
pub fn mentions_of<'a>(checker: &'a Checker<'a>, symbol: SymbolId) -> Vec<Span> {
    let program = checker.program();
    let definition = program.symbol(symbol).span;
    let is_same =
        |other: SymbolId| other == symbol || (!definition.is_none() && program.symbol(other).span == definition);
    let is_in_program =
        |span: &Span| checker.editor.classes.borrow().iter().any(|&it| program.symbol(it).span.file == span.file);
    let uses = checker.editor.uses.borrow();
    let mut places: Vec<_> = uses
        .values()
        .filter(|it| is_same(it.symbol))
        .map(|it| it.span)
        .chain([definition])
        .filter(is_in_program)
        .collect();
    places.sort();
    places.dedup();
    places
}

/// What could stand in place of [`CURSOR`].
pub fn candidates(checker: &Checker) -> Vec<Candidate> {
    checker.editor.candidates.take()
}

/// The facts that verification has where the expression at `place` is evaluated, in the program's own terms.
pub fn facts_at<'a>(checker: &'a Checker<'a>, place: Span) -> Vec<String> {
    crate::verify::facts_at(checker, &checker.editor.classes.borrow(), place)
}
