//! Assignments: to a variable, through a setter, through `update`, and `a op= b` (SLS 6.15, 6.12.4).

use refc_frontend::ast::{self, ExprKind as Syntax, Ident};
use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Name, Namespace, Receiver, Span, Stat, TypeId, name};

use super::Typer;
use super::lookup::{Member, Wanted};
use super::spine::{Arg, ArgList, Suffix};

/// What is assigned to, with its parts typed.
enum Place<'a> {
    Named(Ident),
    Member(Expr, Ident),
    Element(Expr, Vec<Suffix<'a>>),
}

impl<'a> Typer<'a> {
    pub(super) fn assignment(&mut self, target: &'a ast::Expr, value: Arg<'a>, span: Span) -> Expr {
        match self.place(target) {
            Some(place) => Expr { span, ..self.store(place, value, span) },
            None => self.abandon(&[Suffix::Args(ArgList::plain(vec![value], span))], span),
        }
    }

    /// `target op= …`, which evaluates the parts of `target` once.
    pub(super) fn compound_assignment(&mut self, target: &'a ast::Expr, op: Ident, spine: &[Suffix<'a>]) -> Expr {
        let span = super::spine::extent(target.span, spine);
        let Some(mut place) = self.place(target) else { return self.abandon(spine, span) };
        let mut stats = Vec::new();
        let current = self.load(&mut place, target.span, &mut stats);
        let plain =
            Ident { name: Name::new(op.name.as_str().strip_suffix('=').expect("the operator ends in `=`")), ..op };
        let since = self.constraints.snapshot();
        let declared = self.program.unrefined(self.program.widen(current.ty));
        let updated = Expr { span, ..self.select(current, plain, spine, declared) };
        let stored = self.store(place, Arg::typed(updated), span);
        self.types().interpolate(stored.ty, since);
        self.after(stats, Expr { span, ..stored })
    }

    fn place(&mut self, tree: &'a ast::Expr) -> Option<Place<'a>> {
        Some(match &tree.kind {
            Syntax::Parens(inner) => return self.place(inner),
            &Syntax::Ident(name) => Place::Named(Ident { name, span: tree.span }),
            Syntax::Select(qualifier, name) => match self.qualifier(qualifier) {
                super::select::Qualifier::Value(receiver) => Place::Member(receiver, *name),
                super::select::Qualifier::Package(package) => {
                    let member = self.package_members(package, name.name, Namespace::Terms).first().copied();
                    match member.map(|it| self.receiver_of(it, name.span)) {
                        Some(Receiver::Value(holder)) => Place::Member(holder, *name),
                        _ => return self.not_assignable(tree.span),
                    }
                }
            },
            Syntax::Apply(function, args) => {
                let (function, types) = match &function.kind {
                    Syntax::TypeApply(inner, types)
                        if self.would_succeed(|this| drop(this.inferred(inner)))
                            && !self.would_succeed(|this| drop(this.inferred(function))) =>
                    {
                        (inner, Some(Suffix::Types(types, function.span)))
                    }
                    _ => (function, None),
                };
                Place::Element(
                    self.inferred(function),
                    types.into_iter().chain([Suffix::Args(ArgList::written(args))]).collect(),
                )
            }
            _ => return self.not_assignable(tree.span),
        })
    }

    fn not_assignable<T>(&mut self, span: Span) -> Option<T> {
        self.error(Code::NotAssignable, span, "this cannot be assigned to");
        None
    }

    /// Reads the place, after moving its parts into `stats` so that it can be written too.
    fn load(&mut self, place: &mut Place<'a>, span: Span, stats: &mut Vec<Stat>) -> Expr {
        let value = match place {
            Place::Named(name) => self.identifier(*name, &[], self.anything()),
            Place::Member(receiver, name) => {
                self.lift(receiver, stats);
                self.select(receiver.clone(), *name, &[], self.anything())
            }
            Place::Element(receiver, spine) => {
                self.lift(receiver, stats);
                for suffix in spine.iter_mut() {
                    let Suffix::Args(list) = suffix else { continue };
                    for arg in &mut list.args {
                        let mut index = self.argument(arg, self.anything());
                        self.lift(&mut index, stats);
                        *arg = Arg { name: arg.name, ..Arg::typed(index) };
                    }
                }
                self.apply_value(receiver.clone(), spine, self.anything())
            }
        };
        Expr { span, ..value }
    }

    fn store(&mut self, place: Place<'a>, value: Arg<'a>, span: Span) -> Expr {
        match place {
            Place::Element(receiver, mut spine) => {
                if let Some(Suffix::Args(list)) = spine.last_mut() {
                    list.args.push(value);
                }
                let name = Ident { name: name!("update"), span: Span { end: span.end, ..receiver.span } };
                self.select(receiver, name, &spine, self.anything())
            }
            Place::Member(receiver, name) => {
                self.types().solve_head(receiver.ty);
                let member = self.accessible_members(receiver.ty, name.name, Namespace::Terms).first().copied();
                self.store_into(Some(receiver), member, name, value, span)
            }
            Place::Named(name) => {
                let binding = self.quietly(|this| this.lookup(name.name, Wanted::Term, name.span));
                self.store_into(None, binding.and_then(|it| it.members.first().copied()), name, value, span)
            }
        }
    }

    /// Assigns to what `name` has been found to mean: directly if it has no setter, else through that.
    fn store_into(
        &mut self,
        receiver: Option<Expr>,
        member: Option<Member>,
        name: Ident,
        value: Arg<'a>,
        span: Span,
    ) -> Expr {
        let program = self.program;
        let is_direct = |it: &Member| {
            let data = program.symbol(it.symbol);
            data.has(Flags::MUTABLE) && (program.is_local(it.symbol) || data.has(Flags::PRIVATE | Flags::JAVA))
        };
        if let Some(variable) = member.filter(is_direct) {
            let target = self.members(receiver.map(Receiver::Value), &[variable], name, &[], self.anything());
            let value = self.argument(&value, target.ty);
            return Expr::new(ExprKind::Assign(Box::new(target), Box::new(value)), program.unit(), span);
        }
        let spine = [Suffix::Args(ArgList::plain(vec![value], span))];
        let receiver =
            receiver.or_else(|| match self.receiver_of(member.filter(|it| it.prefix != TypeId::ERROR)?, name.span) {
                Receiver::Value(holder) => Some(holder),
                _ => None,
            });
        let setter = Ident { name: name.name.with_suffix("_="), ..name };
        let has_setter = match &receiver {
            Some(receiver) => {
                !program.members(receiver.ty, setter.name, Namespace::Terms).is_empty()
                    || self.may_be_extended(receiver, setter, &spine)
            }
            None => self.lookup(setter.name, Wanted::Term, name.span).is_some(),
        };
        if let Some(member) = member.filter(|_| !has_setter) {
            let message = format!("`{}` cannot be assigned to, since it is not a `var`", name.name);
            self.report_about(member.symbol, Diagnostic::error(Code::NotAssignable, span, message));
            return self.abandon(&spine, span);
        }
        // With neither a setter nor a member, it is the name itself that is reported as missing.
        let called = if has_setter { setter } else { name };
        match receiver {
            Some(receiver) => self.select(receiver, called, &spine, self.anything()),
            None => self.identifier(called, &spine, self.anything()),
        }
    }
}
