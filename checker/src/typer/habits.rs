//! Advice for the mistakes that habits from other languages lead to. Nothing here runs unless there is an error.

use refc_frontend::ast::{self, ExprKind as Syntax};
use refc_ir::{Code, Diagnostic, Expr, Flags, Known, Name, Namespace, Span, SymbolId, TypeId, name};

use super::lookup::Wanted;
use super::{Checkpoint, Typer};

/// Where the names that are most often used without their import live, the likelier first.
const COMMON_PACKAGES: &[&str] = &[
    "scala.collection",
    "scala.collection.mutable",
    "scala.collection.immutable",
    "scala.util",
    "scala.util.control",
    "scala.math",
    "scala.annotation",
    "scala.io",
    "scala.reflect",
    "scala.concurrent",
    "java.util",
    "java.io",
    "java.nio.file",
    "java.time",
];

fn is_comparison(name: Name) -> bool {
    matches!(name.as_str(), "<" | "<=" | ">" | ">=")
}

/// Whether this is a function literal whose parameters have no types, such as `_ > 0`.
pub(super) fn is_bare_lambda(tree: &ast::Expr) -> bool {
    matches!(&tree.kind, Syntax::Lambda(lambda) if lambda.params.iter().any(|it| it.ty.is_none()))
}

impl Typer<'_> {
    /// Replaces the errors since `start` by one that names the habit, if `tree` shows one.
    pub(super) fn blame_habit(&mut self, tree: &ast::Expr, expected: TypeId, start: Checkpoint) -> Option<Expr> {
        let (span, message, help) = match &tree.kind {
            Syntax::Infix { left, op, .. }
                if is_comparison(op.name)
                    && matches!(left.kind, Syntax::Infix { op, .. } if is_comparison(op.name)) =>
            {
                (op.span, "comparisons cannot be chained", "write `a < b && b < c`")
            }
            Syntax::Assign(..) if expected == self.program.boolean() => {
                (tree.span, "expected a condition, but found an assignment", "to compare, write `==`")
            }
            _ => return None,
        };

        let is_own = |it: &Diagnostic| matches!(it.code, Code::TypeMismatch | Code::NotAssignable | Code::NotAMember);
        matches!(&self.diagnostics[start.diagnostics..], [only] if is_own(only)).then_some(())?;
        self.replace_errors(start, Diagnostic::error(Code::TypeMismatch, span, message).with_help(help));
        Some(Expr::error(tree.span))
    }

    /// The same for the predicate of a refinement.
    pub(super) fn blame_predicate(&mut self, tree: &ast::Expr, start: Checkpoint) -> bool {
        if is_bare_lambda(tree) {
            let error = Diagnostic::error(Code::TypeMismatch, tree.span, "expected a condition, but found a function");
            self.replace_errors(start, error.with_help("name the value, as in `{n: Int with n > 0}`"));
        }
        is_bare_lambda(tree)
    }

    fn replace_errors(&mut self, start: Checkpoint, error: Diagnostic) {
        self.roll_back(start);
        self.report(error);
    }

    /// What was meant by a name that Scala does not have.
    pub(super) fn foreign_name(&self, name: Name, namespace: Namespace) -> Option<&'static str> {
        Some(match (name.as_str(), namespace) {
            ("where", Namespace::Types) => "a refinement is written with `with`, as in `n: Int with n > 0`",
            ("void", Namespace::Types) => "the type of no value is `Unit`",
            ("bool", Namespace::Types) => "the type of `true` and `false` is `Boolean`",
            ("break" | "continue", Namespace::Terms) => {
                "a loop ends by its condition, or within a `scala.util.boundary` by `boundary.break()`"
            }
            _ => return None,
        })
    }

    /// What was meant by a member that `qualifier` lacks.
    pub(super) fn foreign_member(&mut self, qualifier: TypeId, name: Name) -> Option<String> {
        let program = self.program;
        let has = |ty, name| !program.members(ty, name, Namespace::Terms).is_empty();
        let option = program.base_type(qualifier, program.known(Known::Option));
        let content = option.and_then(|it| program.type_args(it).first().copied());
        let is_parameter = |it: SymbolId| program.symbol(it).has(Flags::PARAM);
        let is_operator = !name.as_str().starts_with(char::is_alphabetic);
        let shown = self.show(program.widen(qualifier));
        Some(match name.as_str() {
            "?" => "a conditional is written `if condition then a else b`".to_owned(),
            "update" if has(qualifier, name!("updated")) => {
                format!("a `{shown}` cannot be changed; `updated` gives a changed copy")
            }
            _ if content.is_some_and(|it| has(it, name) || program.primitive(it).is_some() && is_operator) => {
                "the `Option` may be empty: use `getOrElse` or `map`, or match on it".to_owned()
            }
            _ if is_comparison(name) && program.ty(program.widen(qualifier)).symbol().is_some_and(is_parameter) => {
                format!("declare it as `[{shown}: Ordering]`, and import `scala.math.Ordering.Implicits.*`")
            }
            _ => return None,
        })
    }

    /// How to bring `name` into the present scope.
    pub(super) fn way_to_name(&mut self, name: Name, namespace: Namespace, span: Span) -> Option<String> {
        let program = self.program;
        if let Some(owner) = self.enum_with_case(name) {
            let owner = program.symbol(owner).name;
            return Some(format!("write `{owner}.{name}`, or import `{owner}.*`"));
        }
        let is_unnamed = |this: &mut Self| this.lookup(name!("_"), Wanted::Term, span).is_some();
        if namespace == Namespace::Terms && self.explore(is_unnamed) {
            return Some(format!("to give the refined value this name, write `{{{name}: … with …}}`"));
        }
        let holds = |path: &&&str| {
            self.package_at(path).is_some_and(|it| !self.package_members(it, name, namespace).is_empty())
        };
        COMMON_PACKAGES.iter().find(holds).map(|path| format!("add `import {path}.{name}`"))
    }

    /// The companion of a top-level enum of the program that has a case of this name.
    fn enum_with_case(&self, name: Name) -> Option<SymbolId> {
        let program = self.program;
        let has_case = |&class: &SymbolId| program.declared(class, name).any(|it| program.symbol(it).is_enum_case());
        self.checker
            .namer
            .top_level_classes()
            .into_iter()
            .filter(|&it| !program.symbol(it).has(Flags::LIBRARY))
            .find(has_case)
    }

    fn package_at(&self, path: &str) -> Option<SymbolId> {
        path.split('.').try_fold(SymbolId::ROOT, |outer, part| {
            let members = self.package_members(outer, Name::new(part), Namespace::Terms);
            members.iter().map(|it| it.symbol).find(|&it| self.program.symbol(it).is_package())
        })
    }
}
