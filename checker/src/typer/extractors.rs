//! Constructor and extractor patterns, with every protocol of `unapply` and `unapplySeq`.

use refc_frontend::ast::{self, Ident};
use refc_ir::{
    Code, Comparison, Constant, Expr, ExprKind, Flags, Known, Name, Namespace, Operation, Pattern, PatternKind,
    Primitive, Span, SymbolId, Type, TypeId, View, ViewKind, element_name, name,
};

use super::Typer;
use super::lookup::Member;
use super::patterns::{Matched, pattern};
use super::spine::Suffix;
use crate::namer::Scope;

/// The patterns between the parentheses.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub trees: &'a [ast::Pattern],
    /// Whether the last is followed by `*`.
    pub rest: bool,
    pub locals: &'a Scope<'a>,
    pub span: Span,
}

/// How many parts a value is taken into.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Protocol {
    Fixed,
    /// Any number, after those that are fixed.
    Sequence,
}

impl Parts<'_> {
    /// Whether these patterns can match `fixed` parts and, by the protocol, more.
    fn suit(self, fixed: usize, protocol: Protocol) -> bool {
        match protocol {
            Protocol::Fixed => self.trees.len() == fixed && !self.rest,
            Protocol::Sequence => self.trees.len() - usize::from(self.rest) >= fixed,
        }
    }
}

fn view(kind: ViewKind, input: SymbolId, test: Option<Expr>, parts: Vec<(Expr, Pattern)>, span: Span) -> Pattern {
    pattern(PatternKind::View(Box::new(View { kind, input, test, parts })), span)
}

impl<'a> Typer<'a> {
    pub(super) fn extractor(&mut self, function: &'a ast::Expr, parts: Parts<'a>, input: TypeId) -> Matched {
        let (program, span) = (self.program, parts.span);
        let (function, mut spine) = match &function.kind {
            ast::ExprKind::TypeApply(inner, types) => (&**inner, vec![Suffix::Types(types, function.span)]),
            _ => (function, Vec::new()),
        };
        let object = self.extractor_object(function);
        let Some(name) = self.unapply_name(&object, function.span) else { return self.failed(parts) };
        let method = self.unapply_method(object.ty, name.name, input);
        if let Some(generated) = method.filter(|it| program.symbol(it.symbol).is_case_method() && spine.is_empty()) {
            let param = program.params(generated.symbol).next();
            let class = param
                .map_or(TypeId::ERROR, |it| program.as_seen_from(program.type_of(it), object.ty, generated.symbol));
            let Type::Named { prefix, symbol, .. } = *program.ty(class) else { return self.failed(parts) };
            return self.constructor_pattern(program.named(prefix, symbol, &[]), parts, input);
        }
        let tested = method.map_or(input, |it| self.extractor_input(it, input));
        let ty = self.narrowed_type(tested, input);
        let subject = self.temporary(ty, span);
        spine.push(Suffix::values([program.local(subject, span)], span));
        let call = self.solved_selection(object, name, &spine);
        let ExprKind::Call(callee) = &call.unwrapped().kind else { return self.failed(parts) };
        let kind = ViewKind::Unapply(callee.method);
        let protocol = if name.name == name!("unapplySeq") { Protocol::Sequence } else { Protocol::Fixed };
        let outcome = self.outcome(call.ty, protocol, parts);
        let inner = view(kind, subject, None, vec![(call, outcome)], span);
        match self.evidence_for_test(tested, input, span) {
            Some(tag) => (self.tag_pattern(tag, inner, ty, input, span), ty),
            None => (pattern(PatternKind::Typed(tested, Box::new(inner)), span), ty),
        }
    }

    /// `unapply` or `unapplySeq`, whichever the object has or can be given; an error if neither.
    fn unapply_name(&mut self, object: &Expr, span: Span) -> Option<Ident> {
        let names = [name!("unapply"), name!("unapplySeq")].map(|name| Ident { name, span });
        let declared =
            names.into_iter().find(|it| !self.accessible_members(object.ty, it.name, Namespace::Terms).is_empty());
        let found = declared.or_else(|| names.into_iter().find(|&it| self.may_be_extended(object, it, &[])));
        if found.is_none() && !self.is_erroneous(object.ty) {
            let text = self.program.text(span).unwrap_or("this");
            let message = format!("`{text}` cannot be a pattern: it is not a case class, and has no `unapply`");
            self.error(Code::BadPattern, span, message);
        }
        found
    }

    /// Of several overloads, the first that may take the input.
    fn unapply_method(&mut self, object: TypeId, name: Name, input: TypeId) -> Option<Member> {
        let members = self.accessible_members(object, name, Namespace::Terms);
        let fitting = members.iter().find(|&&it| members.len() == 1 || self.explore(|this| this.may_take(it, input)));
        fitting.or(members.first()).copied()
    }

    fn may_take(&mut self, method: Member, input: TypeId) -> bool {
        let Some(param) = self.matched_param(method.symbol) else { return false };
        let formal = self.program.substitute(self.program.type_of(param), &self.with_variables(method));
        self.is_base_subtype(input, formal) || self.is_base_subtype(formal, input)
    }

    /// The parameter of an `unapply` that takes the scrutinee.
    pub(super) fn matched_param(&self, method: SymbolId) -> Option<SymbolId> {
        self.program.params(method).find(|&it| !self.program.symbol(it).has(Flags::GIVEN | Flags::IMPLICIT))
    }

    /// Binds the variables of a pattern that is in error.
    fn failed(&mut self, parts: Parts<'a>) -> Matched {
        parts.trees.iter().for_each(|it| drop(self.matched(it, TypeId::ERROR, parts.locals)));
        (
            pattern(
                PatternKind::Bind(
                    self.temporary(TypeId::ERROR, parts.span),
                    Box::new(pattern(PatternKind::Wildcard, parts.span)),
                ),
                parts.span,
            ),
            TypeId::ERROR,
        )
    }

    fn wrong_count(&mut self, expected: usize, parts: Parts<'a>) -> Pattern {
        let message = match parts.rest {
            true => "`*` can only match the rest of a sequence".to_owned(),
            false => format!(
                "this pattern needs {expected} part{}, not {}",
                if expected == 1 { "" } else { "s" },
                parts.trees.len()
            ),
        };
        self.error(Code::BadPattern, parts.span, message);
        self.failed(parts).0
    }

    /// A pattern of the case class `class`, which has no type arguments yet.
    pub(super) fn constructor_pattern(&mut self, class: TypeId, parts: Parts<'a>, input: TypeId) -> Matched {
        let (program, Parts { trees, locals, span, .. }) = (self.program, parts);
        let symbol = program.ty(class).symbol().expect("a constructor pattern names a class");
        if self.is_erroneous(input) {
            return self.failed(parts);
        }
        let tested = self.instance_within(class, input);
        let ty = self.narrowed_type(tested, input);
        let fields = program.case_fields(symbol);
        let is_repeated = fields.last().is_some_and(|&it| program.symbol(it).has(Flags::REPEATED));
        let fixed = fields.len() - usize::from(is_repeated);
        if !parts.suit(fixed, if is_repeated { Protocol::Sequence } else { Protocol::Fixed }) {
            return (self.wrong_count(fixed, parts), TypeId::ERROR);
        }
        let name = fields
            .iter()
            .any(|&it| self.names_this(program.type_of(it)))
            .then(|| program.new_value(name!("$subject"), self.owner(), Flags::SKOLEM, ty, span));
        let prefix = name.map_or(tested, |it| program.singleton(it));
        let mut matched = Vec::new();
        for (index, &field) in fields.iter().enumerate() {
            let ty = program.substitute(program.type_of(field), &self.member_substitution(prefix, field));
            matched.push((
                field,
                if index < fixed {
                    self.typed_pattern(&trees[index], ty, locals)
                } else {
                    self.sequence(ty, Parts { trees: &trees[fixed..], ..parts })
                },
            ));
        }
        let whole =
            pattern(PatternKind::Typed(tested, Box::new(pattern(PatternKind::Fields(symbol, matched), span))), span);
        (if let Some(name) = name { pattern(PatternKind::Bind(name, Box::new(whole)), span) } else { whole }, ty)
    }

    fn has_member(&self, ty: TypeId, name: Name) -> bool {
        !self.program.members(ty, name, Namespace::Terms).is_empty()
    }

    fn product_arity(&self, ty: TypeId) -> usize {
        (0..).take_while(|&index| self.has_member(ty, element_name(index))).count()
    }

    /// The pattern for the result of an `unapply` or `unapplySeq`.
    fn outcome(&mut self, ty: TypeId, protocol: Protocol, parts: Parts<'a>) -> Pattern {
        let program = self.program;
        let derives_from = |class| program.base_classes(ty).contains(&program.known(class));
        let is_optional = self.has_member(ty, name!("isEmpty")) && self.has_member(ty, name!("get"));
        let is_fitting_product = protocol == Protocol::Fixed
            && derives_from(Known::Product)
            && !derives_from(Known::Option)
            && !parts.trees.is_empty()
            && self.product_arity(ty) == parts.trees.len();
        if self.is_erroneous(ty) {
            self.failed(parts).0
        } else if program.primitive(ty) == Some(Primitive::Boolean) && protocol == Protocol::Fixed {
            self.boolean_outcome(ty, parts)
        } else if is_optional && !is_fitting_product {
            self.optional_outcome(ty, protocol, parts)
        } else {
            self.contents(ty, protocol, parts)
        }
    }

    fn boolean_outcome(&mut self, ty: TypeId, parts: Parts<'a>) -> Pattern {
        if !parts.trees.is_empty() {
            return self.wrong_count(0, parts);
        }
        let (program, result) = (self.program, self.temporary(ty, parts.span));
        let irrefutable = program.dealias(ty) == program.constant(Constant::Boolean(true));
        view(ViewKind::Outcome { irrefutable }, result, Some(program.local(result, parts.span)), Vec::new(), parts.span)
    }

    /// The pattern for a result with `isEmpty` and `get`.
    fn optional_outcome(&mut self, ty: TypeId, protocol: Protocol, parts: Parts<'a>) -> Pattern {
        let (program, span) = (self.program, parts.span);
        let result = self.temporary(ty, span);
        let is_empty = self.call_member(program.local(result, span), name!("isEmpty"), Vec::new());
        let irrefutable = program.class_of(ty) == Some(program.known(Known::Some))
            || program.dealias(is_empty.ty) == program.constant(Constant::Boolean(false));
        let test = self.operation(Operation::Not, vec![is_empty], Primitive::Boolean, span);
        let value = self.call_member(program.local(result, span), name!("get"), Vec::new());
        let inner = match parts.trees {
            [only] if protocol == Protocol::Fixed && !parts.rest => self.typed_pattern(only, value.ty, parts.locals),
            _ => self.contents(program.widen(value.ty), protocol, parts),
        };
        view(ViewKind::Outcome { irrefutable }, result, Some(test), vec![(value, inner)], span)
    }

    /// The pattern for a product or a sequence, or a product that ends in a sequence.
    fn contents(&mut self, ty: TypeId, protocol: Protocol, parts: Parts<'a>) -> Pattern {
        let (program, span) = (self.program, parts.span);
        let (arity, is_sequence) = (self.product_arity(ty), protocol == Protocol::Sequence);
        if is_sequence && (arity == 0 || self.has_member(ty, name!("drop"))) {
            return self.sequence(ty, parts);
        }
        let fixed = arity - usize::from(is_sequence);
        if arity == 0 || !parts.suit(fixed, protocol) {
            return self.wrong_count(fixed.max(1), parts);
        }
        let product = self.temporary(ty, span);
        let element = |index: usize| {
            let value = self.call_member(program.local(product, span), element_name(index), Vec::new());
            let inner = match index < fixed {
                true => self.typed_pattern(&parts.trees[index], value.ty, parts.locals),
                false => self.sequence(program.widen(value.ty), Parts { trees: &parts.trees[fixed..], ..parts }),
            };
            (value, inner)
        };
        view(ViewKind::Product, product, None, (0..arity).map(element).collect(), span)
    }

    fn sequence(&mut self, ty: TypeId, parts: Parts<'a>) -> Pattern {
        let (program, span) = (self.program, parts.span);
        let sequence = self.temporary(ty, span);
        let count = parts.trees.len() - usize::from(parts.rest);
        let int = |value: usize| program.literal(Constant::Int(value as i32), span);
        let operands = match self.has_member(ty, name!("lengthCompare")) {
            true => {
                vec![self.call_member(program.local(sequence, span), name!("lengthCompare"), vec![int(count)]), int(0)]
            }
            false => vec![self.call_member(program.local(sequence, span), name!("length"), Vec::new()), int(count)],
        };
        let comparison = if parts.rest { Comparison::GreaterOrEqual } else { Comparison::Equal };
        let test = self.operation(Operation::Compare(comparison, Primitive::Int), operands, Primitive::Boolean, span);
        let element = |(index, tree)| {
            let mut value = self.call_member(
                program.local(sequence, span),
                if index < count { name!("apply") } else { name!("drop") },
                vec![int(index)],
            );
            if index == count {
                let element = self.explore(|this| {
                    program.resolve(this.call_member(program.local(sequence, span), name!("apply"), vec![int(0)]).ty)
                });
                if !program.base_classes(value.ty).contains(&program.known(Known::Seq)) {
                    value = self.call_member(value, name!("toSeq"), Vec::new());
                }
                value = Expr::new(
                    ExprKind::Ascribe(Box::new(value)),
                    program.applied(Known::Seq, &[program.widen(element)]),
                    span,
                );
            }
            let inner = self.typed_pattern(tree, value.ty, parts.locals);
            (value, inner)
        };
        view(
            ViewKind::Sequence { rest: parts.rest },
            sequence,
            Some(test),
            parts.trees.iter().enumerate().map(element).collect(),
            span,
        )
    }

    /// A test for an abstract type through the `unapply` of a `ClassTag` or `TypeTest`.
    pub(super) fn tag_pattern(&mut self, tag: Expr, inner: Pattern, ty: TypeId, input: TypeId, span: Span) -> Pattern {
        let program = self.program;
        let subject = self.temporary(input, span);
        let call = self.call_member(tag, name!("unapply"), vec![program.local(subject, span)]);
        let ExprKind::Call(callee) = &call.unwrapped().kind else { return inner };
        let (kind, result) = (ViewKind::Unapply(callee.method), self.temporary(call.ty, span));
        let test = self.call_member(program.local(result, span), name!("isDefined"), Vec::new());
        let value = Expr::new(
            ExprKind::Ascribe(Box::new(self.call_member(program.local(result, span), name!("get"), Vec::new()))),
            ty,
            span,
        );
        let outcome = view(ViewKind::Outcome { irrefutable: false }, result, Some(test), vec![(value, inner)], span);
        view(kind, subject, None, vec![(call, outcome)], span)
    }
}
