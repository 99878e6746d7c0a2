//! Traversal of typed trees. The bodies of local methods and classes are not children: they hang off their symbols.

use crate::{Expr, ExprKind, Pattern, PatternKind, Receiver, Stat};

/// Defines a traversal once for shared and once for unique references.
macro_rules! traversal {
    ($children:ident, $exprs:ident, $iter:ident $(, $mutable:tt)?) => {
        impl Expr {
            /// Visits the direct subexpressions in the order of evaluation, those in patterns and guards too.
            pub fn $children<'e>(&'e $($mutable)? self, visit: &mut dyn FnMut(&'e $($mutable)? Expr)) {
                use ExprKind::*;
                match &$($mutable)? self.kind {
                    Error | Literal(_) | Local(_) | This(_) | Module(_) | InitializeField(_) | ClassOf(_) => {}
                    Field(it, _) | Throw(it) | Return { value: it, .. } | ByName(it) | NewArray { length: it, .. }
                    | InstanceOf(it, _) | Cast(it) | Ascribe(it) | Name { value: it, .. } | Prove(it, _) | Check(it) => {
                        visit(it)
                    }
                    Call(call) => {
                        if let Receiver::Value(receiver) = &$($mutable)? call.receiver {
                            visit(receiver);
                        }
                        call.args.$iter().for_each(visit);
                    }
                    New(it) | Initialize(it) => it.outer.$iter().chain(it.args.$iter()).for_each(visit),
                    Operation(_, items) | Varargs { items, .. } | ArrayOf { items, .. } => items.$iter().for_each(visit),
                    Assign(first, second) | While(first, second) => {
                        visit(first);
                        visit(second);
                    }
                    If(condition, then, otherwise) => {
                        visit(condition);
                        visit(then);
                        visit(otherwise);
                    }
                    Block(stats, result) => {
                        for stat in stats {
                            if let Stat::Val(_, it) | Stat::Expr(it) = stat {
                                visit(it);
                            }
                        }
                        visit(result);
                    }
                    Match { scrutinee, cases, .. } => {
                        visit(scrutinee);
                        for case in cases {
                            case.pattern.$exprs(visit);
                            case.guard.$iter().chain([&$($mutable)? case.body]).for_each(&mut *visit);
                        }
                    }
                    Try { body, cases, finalizer } => {
                        visit(body);
                        for case in cases {
                            case.pattern.$exprs(visit);
                            case.guard.$iter().chain([&$($mutable)? case.body]).for_each(&mut *visit);
                        }
                        finalizer.$iter().for_each(|it| visit(it));
                    }
                    Lambda(lambda) => visit(&$($mutable)? lambda.body),
                }
            }
        }

        impl Pattern {
            /// Visits the expressions that matching evaluates, at any depth of the pattern.
            pub fn $exprs<'e>(&'e $($mutable)? self, visit: &mut dyn FnMut(&'e $($mutable)? Expr)) {
                match &$($mutable)? self.kind {
                    PatternKind::Wildcard => {}
                    PatternKind::Bind(_, inner) | PatternKind::Typed(_, inner) => inner.$exprs(visit),
                    PatternKind::Equal { test, .. } => visit(test),
                    PatternKind::Alternatives(all) => all.$iter().for_each(|it| it.$exprs(visit)),
                    PatternKind::Fields(_, fields) => fields.$iter().for_each(|(_, it)| it.$exprs(visit)),
                    PatternKind::View(view) => {
                        view.test.$iter().for_each(&mut *visit);
                        for (part, pattern) in &$($mutable)? view.parts {
                            visit(part);
                            pattern.$exprs(visit);
                        }
                    }
                }
            }
        }
    };
}

traversal!(for_each_child, for_each_expr, iter);
traversal!(for_each_child_mut, for_each_expr_mut, iter_mut, mut);

impl Expr {
    /// Visits this expression and all within it, parents first.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }
}

impl Pattern {
    /// Visits this pattern and all within it, parents first.
    pub fn walk<'p>(&'p self, visit: &mut dyn FnMut(&'p Pattern)) {
        visit(self);
        match &self.kind {
            PatternKind::Wildcard | PatternKind::Equal { .. } => {}
            PatternKind::Bind(_, inner) | PatternKind::Typed(_, inner) => inner.walk(visit),
            PatternKind::Alternatives(all) => all.iter().for_each(|it| it.walk(visit)),
            PatternKind::Fields(_, fields) => fields.iter().for_each(|(_, it)| it.walk(visit)),
            PatternKind::View(view) => view.parts.iter().for_each(|(_, it)| it.walk(visit)),
        }
    }

    /// As [`Pattern::walk`], with unique references.
    pub fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Pattern)) {
        visit(self);
        match &mut self.kind {
            PatternKind::Wildcard | PatternKind::Equal { .. } => {}
            PatternKind::Bind(_, inner) | PatternKind::Typed(_, inner) => inner.walk_mut(visit),
            PatternKind::Alternatives(all) => all.iter_mut().for_each(|it| it.walk_mut(visit)),
            PatternKind::Fields(_, fields) => fields.iter_mut().for_each(|(_, it)| it.walk_mut(visit)),
            PatternKind::View(view) => view.parts.iter_mut().for_each(|(_, it)| it.walk_mut(visit)),
        }
    }
}
