//! A class may inherit a covariant base again with narrower arguments than a parent gave it, but not if a pattern
//! concludes from that parent what the arguments are. The conclusion could give a value a refinement that it lacks.

use refc_ir::{Code, SymbolId};

use super::Site;

pub(super) fn check(site: Site) {
    let (program, records) = (site.program, &site.checker.records);
    // Only a second parent can bring other arguments.
    let is_generic =
        |&parent: &SymbolId| program.linearization(parent).iter().any(|&it| !program.type_params(it).is_empty());
    if program.parent_classes(site.class).filter(is_generic).count() < 2 {
        return;
    }
    let bases = program.linearization(site.class);
    let own = program.own_type(site.class);
    let is_narrowed = |&(class, base): &(SymbolId, SymbolId)| {
        let through_class = program.base_type(own, class).and_then(|it| program.base_type(it, base));
        through_class.zip(program.base_type(own, base)).is_some_and(|(wide, narrow)| {
            let may_be_refined = program.has_refinement(narrow) || !records.predicates.borrow().is_empty();
            wide != narrow && may_be_refined && !site.is_subtype(wide, narrow)
        })
    };
    let is_matched = |pair: &(SymbolId, SymbolId)| records.matched_bases.borrow().contains(pair);
    let pairs = bases[1..]
        .iter()
        .flat_map(|&class| program.linearization(class)[1..].iter().map(|&base| (class, base)).collect::<Vec<_>>());
    if let Some((class, base)) = pairs.filter(is_matched).find(is_narrowed) {
        let (class, base) = (program.symbol(class).name, program.symbol(base).name);
        let message = format!(
            "{} narrows the arguments that `{class}` gives `{base}`, on which a pattern for `{class}` relies",
            site.describe(site.class)
        );
        site.error(Code::BadParent, site.span(site.class), message);
    }
}
