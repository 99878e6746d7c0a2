//! The rules of the language that can be checked only once everything has its type.

mod bounds;
mod clashes;
mod completeness;
mod contracts;
mod coverage;
mod formats;
mod forward_references;
mod inheritance;
mod kinds;
mod matches;
mod members;
mod narrowed_bases;
mod overrides;
mod shapes;
mod super_calls;
mod tail_calls;
mod type_tests;
mod uses;
mod value_classes;
mod variance;
mod witnesses;

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Program, Span, Stat, SymbolId, SymbolKind, TypeId};

pub use self::type_tests::untestable;
pub use self::witnesses::is_witnessed;
use crate::{Checker, subtyping};

/// Gets all the classes of the files being compiled, nested and local ones too, a file at a time.
pub struct Checks<'a> {
    checker: &'a Checker<'a>,
    shared: variance::SharedMembers,
}

impl<'a> Checks<'a> {
    pub fn new(checker: &'a Checker<'a>) -> Checks<'a> {
        Checks { checker, shared: variance::SharedMembers::default() }
    }

    pub fn add(&mut self, classes: &[SymbolId]) {
        classes.iter().for_each(|&class| check_class(Site::new(self.checker, class), &mut self.shared));
    }

    /// The checks that need to have seen every file.
    pub fn finish(self, classes: &[SymbolId]) {
        for site in classes.iter().map(|&class| Site::new(self.checker, class)) {
            variance::check(site, &self.shared);
            narrowed_bases::check(site);
        }
        bounds::check(self.checker);
        witnesses::check(self.checker);
    }
}

fn check_class(site: Site, shared: &mut variance::SharedMembers) {
    // What follows from an illegal parent would only repeat that error.
    if inheritance::check(site) {
        overrides::check(site);
        completeness::check(site);
        super_calls::check_mixins(site);
    }
    clashes::check(site);
    members::check(site);
    value_classes::check(site);
    forward_references::check(site);
    for member in site.program.declarations(site.class) {
        if !site.program.symbol(member).is_case_method() {
            check_code(site, member, shared);
        }
    }
}

/// Checks the body of `definition` and those of the definitions in it.
fn check_code(site: Site, definition: SymbolId, shared: &mut variance::SharedMembers) {
    let Some(body) = site.body(definition) else { return };
    tail_calls::check(site, definition, body);
    uses::check_value(site, body);
    body.walk(&mut |expr| {
        shared.note(site.program, expr);
        super_calls::check(site, expr);
        let reported = site.checker.diagnostics.borrow().len();
        type_tests::check(site, expr);
        if site.checker.diagnostics.borrow().len() == reported {
            matches::check(site, expr);
        }
        formats::check(site, expr);
        uses::check(site, expr);
        kinds::check_call(site, expr);
        witnesses::check_lambda(site, expr);
        completeness::check_lambda(site, expr);
        if let ExprKind::Block(stats, _) = &expr.kind {
            for stat in stats {
                if let Stat::Def(local) = *stat {
                    check_code(site, local, shared);
                }
            }
        }
    });
}

/// The class under check.
#[derive(Clone, Copy)]
struct Site<'a> {
    checker: &'a Checker<'a>,
    /// The program as the class sees it.
    program: Program<'a>,
    class: SymbolId,
}

impl<'a> Site<'a> {
    fn new(checker: &'a Checker<'a>, class: SymbolId) -> Site<'a> {
        Site { checker, program: checker.program().seen_inside(class), class }
    }

    fn this(self) -> TypeId {
        self.program.this_type(self.class)
    }

    fn has(self, symbol: SymbolId, flags: Flags) -> bool {
        self.program.symbol(symbol).has(flags)
    }

    fn owner(self, symbol: SymbolId) -> SymbolId {
        self.program.symbol(symbol).owner
    }

    fn span(self, symbol: SymbolId) -> Span {
        self.program.symbol(symbol).span
    }

    /// Where a fault of `member` in this class is reported: at the member if it stands here, else at the class.
    fn place(self, member: SymbolId) -> Span {
        self.span(if self.owner(member) == self.class { member } else { self.class })
    }

    fn body(self, symbol: SymbolId) -> Option<&'a Expr> {
        let is_term = matches!(self.program.symbol(symbol).kind, SymbolKind::Method | SymbolKind::Value);
        is_term.then(|| self.program.body(symbol)).flatten()
    }

    fn error(self, code: Code, span: Span, message: impl Into<String>) {
        self.checker.report(Diagnostic::error(code, span, message));
    }

    fn is_subtype(self, sub: TypeId, sup: TypeId) -> bool {
        subtyping::is_subtype(self.checker, self.class, sub, sup)
    }

    fn is_subtype_unrefined(self, sub: TypeId, sup: TypeId) -> bool {
        subtyping::is_subtype_unrefined(self.checker, self.class, sub, sup)
    }

    /// Such as "the trait `T`".
    fn describe(self, symbol: SymbolId) -> String {
        let data = self.program.symbol(symbol);
        let kind = match data.kind {
            _ if data.has(Flags::ANONYMOUS) => return "this anonymous class".into(),
            _ if data.has(Flags::PACKAGE_OBJECT) => return "the top level".into(),
            _ if data.has(Flags::CONSTRUCTOR) => return "the constructor".into(),
            _ if data.has(Flags::MODULE) => "object",
            SymbolKind::Class if data.has(Flags::TRAIT) => "trait",
            SymbolKind::Class => "class",
            SymbolKind::Type => "type",
            SymbolKind::Method => "method",
            SymbolKind::Value if data.has(Flags::MUTABLE) => "variable",
            SymbolKind::Value => "value",
            SymbolKind::Package => "package",
        };
        format!("the {kind} `{}`", data.name)
    }

    /// Such as "the method `f` of `T`"; a member of this class goes without its owner.
    fn describe_member(self, member: SymbolId) -> String {
        match self.owner(member) {
            owner if owner == self.class => self.describe(member),
            owner => format!("{} of `{}`", self.describe(member), self.program.symbol(owner).name),
        }
    }
}
