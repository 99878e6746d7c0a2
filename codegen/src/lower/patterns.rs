//! Pattern matching (SLS 8). Cases are tried in turn, each a block of tests that leaves for the next case on failure.
//! A run of cases on integer literals is one switch.

use refc_ir::{Case, Constant, Expr, ExprKind, Pattern, PatternKind, SymbolId, TypeId, View};

use super::{Binding, Lowerer};
use crate::erasure::stored;
use crate::nest::VariableId;
use crate::runtime::{self, THROWABLE};
use crate::tree::{Kind, LabelId, Node, Ty};

/// The fewest keys for which a switch beats comparisons.
const SWITCH_KEYS: usize = 3;

/// The statements of one case, and the label that they leave when it does not apply.
struct Attempt {
    statements: Vec<Node>,
    failure: LabelId,
}

impl Attempt {
    fn require(&mut self, condition: Node) {
        if condition.as_boolean() != Some(true) {
            self.statements.push(Node::new(Kind::BreakUnless(self.failure), Ty::Void, [condition]));
        }
    }
}

impl Lowerer<'_, '_, '_> {
    pub(super) fn match_(&mut self, scrutinee: &Expr, cases: &[Case], want: Ty) -> Node {
        let mut statements = Vec::new();
        let value = self.value(scrutinee);
        let subject = self.hold(value, &mut statements);
        let error = Node::instantiate(runtime::NEW_MATCH_ERROR, [self.adapt(self.nest.read(subject), runtime::OBJECT)]);
        let error = Node::throw(error, want).at_line(self.line(scrutinee.span));
        Node::block(statements, self.cases(subject, cases, error))
    }

    pub(super) fn try_(&mut self, body: &Expr, cases: &[Case], finalizer: Option<&Expr>, want: Ty) -> Node {
        let mut node = self.statement_or(body, want);
        if !cases.is_empty() {
            let caught = self.variable(None, THROWABLE);
            let handler = self.cases(caught, cases, Node::throw(self.nest.read(caught), want));
            node = Node::new(Kind::Catch(caught), want, [node, handler]);
        }
        match finalizer {
            Some(finalizer) => Node::new(Kind::Finally, want, [node, self.lower(finalizer, Ty::Void)]),
            None => node,
        }
    }

    /// The body of the first case that applies to `subject`, or else `otherwise`.
    fn cases(&mut self, subject: VariableId, mut cases: &[Case], otherwise: Node) -> Node {
        let (done, ty) = (self.nest.add_label(), otherwise.ty);
        let is_integer = matches!(self.nest.variables[subject].ty, Ty::Byte | Ty::Short | Ty::Char | Ty::Int);
        let mut attempts = Vec::new();
        while let [first, ..] = cases {
            let keys: Vec<_> = cases.iter().map_while(|case| switch_keys(case).filter(|_| is_integer)).collect();
            let count = if keys.iter().map(Vec::len).sum::<usize>() >= SWITCH_KEYS { keys.len() } else { 0 };
            attempts.push(match count {
                0 => self.case(subject, first, done, ty),
                _ => {
                    let arms: Vec<_> = cases[..count].iter().map(|case| self.conclude(case, done, ty)).collect();
                    let operands = [self.nest.read(subject)].into_iter().chain(arms).chain([Node::unit()]);
                    Node::new(Kind::Switch(keys), Ty::Void, Vec::from_iter(operands))
                }
            });
            cases = &cases[count.max(1)..];
        }
        Node::new(Kind::Labeled(done), ty, [Node::block(attempts, otherwise)])
    }

    fn case(&mut self, subject: VariableId, case: &Case, done: LabelId, ty: Ty) -> Node {
        let mut attempt = Attempt { statements: Vec::new(), failure: self.nest.add_label() };
        self.pattern(subject, &case.pattern, &mut attempt);
        if let Some(guard) = &case.guard {
            attempt.require(self.lower(guard, Ty::Boolean));
        }
        let block = Node::block(attempt.statements, self.conclude(case, done, ty));
        Node::new(Kind::Labeled(attempt.failure), Ty::Void, [block]).at_line(self.line(case.pattern.span))
    }

    fn conclude(&mut self, case: &Case, done: LabelId, ty: Ty) -> Node {
        Node::new(Kind::Break(done), Ty::Void, [self.statement_or(&case.body, ty)])
    }

    fn pattern(&mut self, subject: VariableId, pattern: &Pattern, attempt: &mut Attempt) {
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Bind(symbol, inner) => {
                self.bindings.insert(*symbol, Binding::Variable(subject));
                self.pattern(subject, inner, attempt);
                let value = self.adapt(self.nest.read(subject), self.eraser.holder(*symbol));
                let variable = self.variable(None, value.ty);
                self.bind(*symbol, variable);
                attempt.statements.push(Node::let_(variable, value));
            }
            PatternKind::Typed(ty, inner) => {
                attempt.require(self.type_test(subject, *ty, pattern.span));
                attempt.require(self.outer_test(subject, *ty, pattern.span));
                self.pattern(subject, inner, attempt);
            }
            PatternKind::Equal { input, test, .. } => {
                self.bindings.insert(*input, Binding::Variable(subject));
                attempt.require(self.lower(test, Ty::Boolean));
            }
            PatternKind::Alternatives(all) => self.alternatives(subject, all, attempt),
            PatternKind::Fields(class, fields) => self.fields(subject, self.program.own_type(*class), fields, attempt),
            PatternKind::View(view) => self.view(subject, view, attempt),
        }
    }

    fn alternatives(&mut self, subject: VariableId, all: &[Pattern], attempt: &mut Attempt) {
        let matched = self.nest.add_label();
        let leave = |label| Node::new(Kind::Break(label), Ty::Void, [Node::unit()]);
        let mut tries = Vec::new();
        for alternative in all {
            let mut inner = Attempt { statements: Vec::new(), failure: self.nest.add_label() };
            self.pattern(subject, alternative, &mut inner);
            tries.push(Node::new(
                Kind::Labeled(inner.failure),
                Ty::Void,
                [Node::block(inner.statements, leave(matched))],
            ));
        }
        attempt.statements.push(Node::new(
            Kind::Labeled(matched),
            Ty::Void,
            [Node::block(tries, leave(attempt.failure))],
        ));
    }

    /// Reads all fields that the pattern looks at before it matches any, since matching one may change the next.
    fn fields(&mut self, subject: VariableId, class: TypeId, fields: &[(SymbolId, Pattern)], attempt: &mut Attempt) {
        let wanted = || fields.iter().filter(|(_, pattern)| !matches!(pattern.kind, PatternKind::Wildcard));
        let Some((_, first)) = wanted().next() else { return };
        let instance = self.adapt(self.nest.read(subject), self.eraser.erase(class));
        let instance = self.hold(instance, &mut attempt.statements);
        let receiver = self.program.local(self.alias(instance, class, first.span), first.span);
        let mut values = Vec::new();
        for (field, _) in wanted() {
            let value = self.field(&receiver, *field);
            let value = self.adapt(value.clone(), stored(value.ty));
            values.push(self.hold(value, &mut attempt.statements));
        }
        wanted().zip(values).for_each(|((_, pattern), value)| self.pattern(value, pattern, attempt));
    }

    fn view(&mut self, subject: VariableId, view: &View, attempt: &mut Attempt) {
        self.bindings.insert(view.input, Binding::Variable(subject));
        if let Some(test) = &view.test {
            attempt.require(self.lower(test, Ty::Boolean));
        }
        for (part, pattern) in &view.parts {
            let value = self.value(part);
            let value = self.hold(value, &mut attempt.statements);
            self.pattern(value, pattern, attempt);
        }
    }
}

/// The integers that a case matches, if it does nothing else.
fn switch_keys(case: &Case) -> Option<Vec<i32>> {
    fn keys(pattern: &Pattern) -> Option<Vec<i32>> {
        match &pattern.kind {
            PatternKind::Equal { value, .. } => match value.unwrapped().kind {
                ExprKind::Literal(Constant::Int(key)) => Some(vec![key]),
                ExprKind::Literal(Constant::Char(key)) => Some(vec![key.into()]),
                ExprKind::Literal(Constant::Short(key)) => Some(vec![key.into()]),
                ExprKind::Literal(Constant::Byte(key)) => Some(vec![key.into()]),
                _ => None,
            },
            PatternKind::Alternatives(all) => Some(all.iter().map(keys).collect::<Option<Vec<_>>>()?.concat()),
            _ => None,
        }
    }
    keys(&case.pattern).filter(|_| case.guard.is_none())
}
