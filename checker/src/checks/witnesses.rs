//! Subtyping leads from an abstract type's lower bound through it to its upper bound, so the two must agree.
//!
//! An instance is a witness to that for the type members of its class. A local type has none; neither has a member of a
//! `lazy val`, which may never be evaluated, nor one that `#` selects.

use refc_ir::{Code, Diagnostic, Flags, Program, SymbolId, Type, TypeId};

use crate::Checker;
use crate::records::WrittenType;
use crate::subtyping::is_subtype;

/// How many types that one written type leads to are looked at. Only bounds that grow without end come near it.
const MOST_TYPES: usize = 1000;

/// Whether the type members of `prefix` belong to a value that exists.
pub fn is_witnessed(program: Program, prefix: TypeId) -> bool {
    match *program.ty(prefix) {
        Type::Path { prefix, symbol } => {
            let data = program.symbol(symbol);
            (!data.has(Flags::LAZY) || data.has(Flags::MODULE)) && is_witnessed(program, prefix)
        }
        ref other => other.is_singleton() || prefix == TypeId::NO_PREFIX || prefix == TypeId::ERROR,
    }
}

pub(super) fn check<'a>(checker: &'a Checker<'a>) {
    for WrittenType { owner, ty, span } in checker.records.unwitnessed.take() {
        let program = checker.program().seen_inside(owner);
        let conflict = unwitnessed_within(program, ty).into_iter().find_map(|(symbol, (lower, upper))| {
            (!is_subtype(checker, owner, lower, upper)).then(|| {
                let (name, lower, upper) = (program.symbol(symbol).name, program.show(lower), program.show(upper));
                format!("no type `{name}` lies between `{lower}` and `{upper}`")
            })
        });
        if let Some(message) = conflict {
            checker.report(Diagnostic::error(Code::OutOfBounds, span, message));
        }
    }
}

/// The abstract types without a witness that `ty` names, also behind aliases and bounds, each with its bounds.
fn unwitnessed_within(program: Program, ty: TypeId) -> Vec<(SymbolId, (TypeId, TypeId))> {
    let (mut types, mut found) = (vec![ty], Vec::new());
    for index in 0..MOST_TYPES {
        let Some(&next) = types.get(index) else { break };
        let mut add = |part| {
            if !types.contains(&part) {
                types.push(part);
            }
        };
        program.ty(next).for_each_part(&mut add);
        let Type::Named { prefix, symbol, .. } = *program.ty(next) else { continue };
        if !program.symbol(symbol).is_class() && (next == ty || !is_witnessed(program, prefix)) {
            let (lower, upper) = program.bounds(next);
            add(lower);
            add(upper);
            found.push((symbol, (lower, upper)));
        }
    }
    found
}
