//! What each method does, worked out once. A recursive call is assumed pure until its method turns out not to be.

use std::rc::Rc;

use refc_ir::{Expr, Flags, Known, Span, SymbolId, SymbolKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::exceptions::Exceptions;
use super::{Analysis, Effect};
use crate::logic::Logic;

/// A concrete method, and the class of the instance that it runs on.
pub type Key = (SymbolId, SymbolId);

#[derive(Clone, Default)]
pub struct Summary {
    pub effect: Option<Effect>,
    /// The first place where an object with an identity is made.
    pub allocation: Option<Effect>,
    /// The function and by-name parameters that are invoked: the method's own, or those of a method around it.
    pub invoked: Vec<(SymbolId, Span)>,
    /// Whether values of a type parameter are compared.
    pub compares: bool,
    pub exceptions: Exceptions,
}

/// The summaries under way.
#[derive(Default)]
pub struct Session {
    active: Vec<Key>,
    assumed: FxHashSet<Key>,
    tentative: FxHashMap<Key, Rc<Summary>>,
}

impl Session {
    pub fn is_active(&self) -> bool {
        !self.active.is_empty()
    }
}

impl Summary {
    fn impure(why: &str) -> Summary {
        Summary { effect: Some(Effect::unplaced(why)), ..Summary::default() }
    }
}

impl Logic<'_> {
    pub(super) fn summary(self, method: SymbolId, site: SymbolId) -> Rc<Summary> {
        const DEPTH: usize = 200;
        let (key, session) = ((method, site), &self.knowledge.purity);
        let tentative = session.borrow().tentative.get(&key).cloned();
        if let Some(known) = self.knowledge.answers.summaries.get(key).or(tentative) {
            return known;
        } else if session.borrow().active.contains(&key) {
            session.borrow_mut().assumed.insert(key);
            return Rc::new(self.assumed_summary(method));
        } else if session.borrow().active.len() > DEPTH {
            return Rc::new(Summary::impure("makes calls too deep to follow"));
        }
        session.borrow_mut().active.push(key);
        let summary = Rc::new(self.summarize(method, site));
        let mut session = session.borrow_mut();
        session.active.pop();
        let was_wrong = summary.effect.is_some()
            || summary.allocation.is_some()
            || summary.compares
            || !summary.exceptions.is_empty();
        if session.assumed.remove(&key) && was_wrong {
            session.tentative.clear();
        }
        session.tentative.insert(key, summary.clone());
        if session.assumed.is_empty() {
            self.knowledge.answers.summaries.0.borrow_mut().extend(session.tentative.drain());
        }
        summary
    }

    /// What a method that is not looked into is taken to do: it may invoke all of its function parameters.
    fn assumed_summary(self, method: SymbolId) -> Summary {
        let invoked = self.program.params(method).filter(|&param| self.is_invocable(param));
        Summary { invoked: invoked.map(|param| (param, Span::NONE)).collect(), ..Summary::default() }
    }

    fn summarize(self, method: SymbolId, site: SymbolId) -> Summary {
        let program = self.program;
        let (symbol, owner) = (program.symbol(method), program.symbol(program.symbol(method).owner));
        let (is_constructor, is_intrinsic) =
            (symbol.has(Flags::CONSTRUCTOR), owner.known.is_some_and(Known::is_intrinsic_class));
        let pure_if = |is_pure, why_not| if is_pure { Summary::default() } else { Summary::impure(why_not) };
        if symbol.kind == SymbolKind::Value {
            pure_if(symbol.is_stable(), "is a `var`")
        } else if symbol.has(Flags::JAVA) || is_intrinsic {
            let is_pure = self.is_pure_java(site, method)
                || is_constructor && (is_intrinsic || self.is_self_contained(symbol.owner));
            pure_if(is_pure, "is Java code, which is not known to be pure")
        } else if program.annotation(method, Known::Pure).is_some() {
            self.assumed_summary(method)
        } else if let Some(body) = self.body(method) {
            self.summarize_code(method, body, site)
        } else {
            pure_if(is_constructor && owner.has(Flags::TRAIT), "is not known to be pure")
        }
    }

    fn summarize_code(self, method: SymbolId, body: &Expr, site: SymbolId) -> Summary {
        let (program, symbol) = (self.program, self.program.symbol(method));
        let site = Some(site).filter(|_| !program.is_local(method));
        let mut analysis = Analysis { is_library: self.is_standard(method), ..Analysis::new(self, site) };
        let mut outcome = analysis.expr(body);
        if symbol.has(Flags::CONSTRUCTOR) && program.primary_constructor(symbol.owner) == Some(method) {
            // Each instance has its own lazy values and inner objects, so their initializers are part of making it.
            let is_lazy = |it: &SymbolId| {
                program.symbol(*it).kind == SymbolKind::Value && program.symbol(*it).has(Flags::LAZY | Flags::MODULE)
            };
            let mut initializers =
                program.declarations(symbol.owner).into_iter().filter(is_lazy).filter_map(|it| self.body(it));
            outcome = outcome.and_then(|()| initializers.try_for_each(|it| analysis.expr(it)));
        }
        Summary { effect: outcome.and(analysis.exceptions()).err(), ..analysis.summary }
    }
}
