//! A `@tailrec` method must be one that can become a loop: it cannot be overridden, and calls itself only last.

use refc_ir::{Code, Expr, ExprKind, Known, Operation, Receiver, SymbolId};

use super::Site;

pub(super) fn check(site: Site, method: SymbolId, body: &Expr) {
    let program = site.program;
    if program.annotation(method, Known::TailRec).is_none() {
        return;
    }
    let mut calls = Calls { site, method, found: false };
    let fault = if !program.symbol(method).is_method() {
        "is not a method"
    } else if !program.is_effectively_final(method) {
        "can be overridden; make it `final` or `private`"
    } else if !calls.search(body) {
        "never calls itself"
    } else {
        return;
    };
    site.error(
        Code::NotTailRecursive,
        site.span(method),
        format!("`{}` is marked `@tailrec`, but {fault}", program.symbol(method).name),
    );
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Tail,
    Inner,
    /// Within a `try` or a closure, from where even a `return` is no jump.
    Enclosed,
}

struct Calls<'a> {
    site: Site<'a>,
    method: SymbolId,
    found: bool,
}

impl Calls<'_> {
    /// Reports the recursive calls that are not last, and tells whether there is any recursive call or error.
    fn search(&mut self, body: &Expr) -> bool {
        self.visit(body, Position::Tail);
        self.found
    }

    fn visit(&mut self, expr: &Expr, position: Position) {
        let inner = if position == Position::Enclosed { position } else { Position::Inner };
        let last: Vec<&Expr> = match &expr.kind {
            ExprKind::Error => return self.found = true,
            ExprKind::Call(call) if call.method == self.method && !matches!(call.receiver, Receiver::Super { .. }) => {
                self.found = true;
                if position != Position::Tail {
                    self.site.error(
                        Code::NotTailRecursive,
                        expr.span,
                        "this recursive call is not the last thing that its `@tailrec` method does",
                    );
                }
                Vec::new()
            }
            ExprKind::Return { value, .. } if position != Position::Enclosed => {
                return self.visit(value, Position::Tail);
            }
            ExprKind::Block(_, last)
            | ExprKind::Ascribe(last)
            | ExprKind::Prove(last, _)
            | ExprKind::Name { value: last, .. } => vec![last],
            ExprKind::Cast(last) if self.site.program.erasure(last.ty) == self.site.program.erasure(expr.ty) => {
                vec![last]
            }
            ExprKind::If(_, then, otherwise) => vec![then, otherwise],
            ExprKind::Operation(Operation::AndAlso | Operation::OrElse, operands) => {
                operands.last().into_iter().collect()
            }
            ExprKind::Match { cases, .. } | ExprKind::Try { cases, finalizer: None, .. } => {
                cases.iter().map(|case| &case.body).collect()
            }
            _ => Vec::new(),
        };
        let encloses = matches!(expr.kind, ExprKind::Try { .. } | ExprKind::Lambda(_) | ExprKind::ByName(_));
        let mut last = last.into_iter().peekable();
        expr.for_each_child(&mut |child| match last.next_if(|&next| std::ptr::eq(next, child)) {
            Some(_) => self.visit(child, position),
            None => self.visit(child, if encloses { Position::Enclosed } else { inner }),
        });
    }
}
