//! `while`, and `for` over a range, an array or a string, which becomes a loop with the lambdas of its guards and body in place.

use refc_classfile::writer::{Operator, Relation};
use refc_ir::{Call, Expr, ExprKind, Flags, Known, Lambda, Receiver};

use super::Lowerer;
use crate::nest::VariableId;
use crate::runtime;
use crate::tree::{Kind, Node, Ty};

/// In expressions. HotSpot does not compile a method of over 8,000 bytes, so in a larger one each loop gets its own.
const LARGEST_METHOD: usize = 1000;

/// The methods that the guards of a `for` become.
const GUARDS: [Known; 6] = [
    Known::Guard,
    Known::FurtherGuard,
    Known::ArrayGuard,
    Known::FurtherArrayGuard,
    Known::StringGuard,
    Known::FurtherStringGuard,
];

/// What a `for` runs over.
enum Source<'t> {
    Until(&'t Expr, &'t Expr),
    To(&'t Expr, &'t Expr),
    Range(&'t Expr),
    /// Of an array or a string.
    Indices(&'t Expr),
    /// Of an array or a string.
    Elements(&'t Expr),
}

/// The lambdas that each element goes through.
struct Steps<'t> {
    guards: Vec<&'t Lambda>,
    body: &'t Lambda,
}

impl Lowerer<'_, '_, '_> {
    pub(super) fn while_(&mut self, condition: &Expr, body: &Expr) -> Node {
        let (condition, body) = (self.statement_or(condition, Ty::Boolean), self.lower(body, Ty::Void));
        self.repeat(Node::unit(), condition, body)
    }

    /// Runs `first`, and while `condition` holds, `then` and `first` again.
    fn repeat(&mut self, first: Node, condition: Node, then: Node) -> Node {
        let label = self.nest.add_label();
        let again = Node::block([then], Node::new(Kind::Continue(label), Ty::Void, []));
        Node::new(Kind::Loop(label), Ty::Void, [Node::block([first], Node::when(condition, again))])
    }

    /// The loop that a call of `foreach` amounts to, if it is one that is known.
    pub(super) fn counted_loop(&mut self, call: &Call) -> Option<Node> {
        let known = self.program.symbol(call.method).known?;
        let (Receiver::Value(receiver), [action]) = (&call.receiver, &call.args[..]) else { return None };
        let (mut receiver, mut guards) = (receiver, Vec::new());
        while let Some((inner, [guard])) = GUARDS.iter().find_map(|&guard| self.call_of(receiver, guard)) {
            guards.insert(0, self.literal_lambda(guard)?);
            receiver = inner;
        }
        let source = match known {
            Known::RangeForeach | Known::GuardedForeach => self.range_source(receiver)?,
            Known::ArrayForeach | Known::GuardedArrayForeach | Known::StringForeach | Known::GuardedStringForeach => {
                Source::Elements(self.wrapped(receiver)?)
            }
            _ => return None,
        };
        let steps = Steps { guards, body: self.literal_lambda(action)? };
        if self.has_room() {
            return Some(self.traverse(source, &steps));
        }
        Some(self.outlined("$loop", Ty::Void, |this| {
            this.frame_mut().has_room = Some(true);
            this.traverse(source, &steps)
        }))
    }

    /// Whether loops may stand in the current function. A constructor also holds the initializers of all fields.
    fn has_room(&mut self) -> bool {
        let (program, owner) = (self.program, self.frame().owner);
        *self.frame_mut().has_room.get_or_insert_with(|| {
            let mut size = 0;
            program.body(owner).into_iter().for_each(|body| body.walk(&mut |_| size += 1));
            size <= LARGEST_METHOD && !program.symbol(owner).has(Flags::CONSTRUCTOR)
        })
    }

    /// The receiver and arguments of `expr`, if it is a call of `method` and no more.
    fn call_of<'t>(&self, expr: &'t Expr, method: Known) -> Option<(&'t Expr, &'t [Expr])> {
        let ExprKind::Call(call) = &expr.unwrapped().kind else { return None };
        let Receiver::Value(receiver) = &call.receiver else { return None };
        (self.program.is(call.method, method) && !self.has_checks(expr)).then_some((receiver, &call.args[..]))
    }

    fn literal_lambda<'t>(&self, expr: &'t Expr) -> Option<&'t Lambda> {
        let ExprKind::Lambda(lambda) = &expr.unwrapped().kind else { return None };
        (!self.has_checks(expr)).then_some(lambda)
    }

    /// The operand of a conversion that `Predef` makes.
    fn converted<'t>(&self, expr: &'t Expr, conversion: Known) -> Option<&'t Expr> {
        let (predef, operands) = self.call_of(expr, conversion)?;
        operands.first().filter(|_| matches!(predef.unwrapped().kind, ExprKind::Module(_)))
    }

    /// The array of known element type, or the string, that `expr` adds the collection methods to.
    fn wrapped<'t>(&self, expr: &'t Expr) -> Option<&'t Expr> {
        let array =
            self.converted(expr, Known::ToArrayOps).filter(|array| self.eraser.erase(array.ty).element().is_some());
        array.or_else(|| self.converted(expr, Known::ToStringOps))
    }

    /// The value of what `wrapped` found.
    fn sequence(&mut self, expr: &Expr) -> Node {
        match self.eraser.erase(expr.ty).element() {
            Some(_) => self.value(expr),
            None => self.lower(expr, runtime::STRING),
        }
    }

    fn range_source<'t>(&self, range: &'t Expr) -> Option<Source<'t>> {
        let bounds = |method| match self.call_of(range, method)? {
            (start, [end]) => Some((self.converted(start, Known::ToRichInt)?, end)),
            _ => None,
        };
        let indices = self.call_of(range, Known::ArrayIndices).or_else(|| self.call_of(range, Known::StringIndices));
        if let Some((start, end)) = bounds(Known::Until) {
            Some(Source::Until(start, end))
        } else if let Some((start, end)) = bounds(Known::To) {
            Some(Source::To(start, end))
        } else if let Some(sequence) = indices.and_then(|(receiver, _)| self.wrapped(receiver)) {
            Some(Source::Indices(sequence))
        } else {
            self.eraser.is_subclass(self.eraser.erase(range.ty).name()?, runtime::RANGE).then_some(Source::Range(range))
        }
    }

    fn traverse(&mut self, source: Source, steps: &Steps) -> Node {
        let mut statements = Vec::new();

        let (start, end, sequence) = match source {
            Source::Range(range) => return self.traverse_range(range, steps),
            Source::Until(start, end) | Source::To(start, end) => {
                (self.lower(start, Ty::Int), self.lower(end, Ty::Int), None)
            }
            Source::Indices(sequence) => (Node::int(0), length(self.sequence(sequence)), None),
            Source::Elements(sequence) => {
                let sequence = self.sequence(sequence);
                let sequence = self.hold(sequence, &mut statements);
                (Node::int(0), length(self.nest.read(sequence)), Some(self.nest.read(sequence)))
            }
        };
        let counter = self.variable(None, Ty::Int);
        statements.push(Node::let_(counter, start));
        let end = self.hold(end, &mut statements);
        let (index, end) = (self.nest.read(counter), self.nest.read(end));
        let visit = match sequence {
            Some(sequence) => {
                let mut read = Vec::new();
                let element = self.hold(element(sequence, index.clone()), &mut read);
                Node::block(read, self.visit(element, steps))
            }
            None => self.visit(counter, steps),
        };
        let advance = self.advance(counter, Node::int(1));
        let is_before_end = Node::compare(Relation::Less, index.clone(), end.clone());
        let traversal = match source {
            Source::To(..) => {
                Node::when(Node::compare(Relation::LessOrEqual, index, end), self.repeat(visit, is_before_end, advance))
            }
            _ => self.repeat(Node::unit(), is_before_end, Node::block([visit], advance)),
        };
        Node::block(statements, traversal)
    }

    fn traverse_range(&mut self, range: &Expr, steps: &Steps) -> Node {
        let mut outer = Vec::new();
        let range = self.lower(range, Ty::Reference(runtime::RANGE));
        let range = self.hold(range, &mut outer);
        let range = self.nest.read(range);
        let part = |getter| Node::invoke_virtual(getter, [range.clone()]);
        let mut inner = Vec::new();
        let [counter, last, step] =
            [runtime::RANGE_START, runtime::RANGE_LAST, runtime::RANGE_STEP].map(|it| self.hold(part(it), &mut inner));
        let has_more = Node::compare(Relation::NotEqual, self.nest.read(counter), self.nest.read(last));
        let (visit, advance) = (self.visit(counter, steps), self.advance(counter, self.nest.read(step)));
        let traversal = Node::block(inner, self.repeat(visit, has_more, advance));
        Node::block(outer, Node::when(part(runtime::RANGE_IS_EMPTY).negated(), traversal))
    }

    fn advance(&self, counter: VariableId, step: Node) -> Node {
        Node::set(counter, Node::new(Kind::Operate(Operator::Add), Ty::Int, [self.nest.read(counter), step]))
    }

    fn visit(&mut self, element: VariableId, steps: &Steps) -> Node {
        let mut condition = Node::boolean(true);
        for guard in &steps.guards {
            condition = condition.and(self.apply(guard, self.nest.read(element), Ty::Boolean));
        }
        Node::when(condition, self.apply(steps.body, self.nest.read(element), Ty::Void))
    }

    fn apply(&mut self, lambda: &Lambda, argument: Node, want: Ty) -> Node {
        let param = lambda.params[0];
        let argument = self.adapt(argument, self.eraser.holder(param));
        let variable = self.variable(None, argument.ty);
        self.bind(param, variable);
        Node::block([Node::let_(variable, argument)], self.statement_or(&lambda.body, want))
    }
}

fn length(sequence: Node) -> Node {
    match sequence.ty.element() {
        Some(_) => Node::new(Kind::ArrayLength, Ty::Int, [sequence]),
        None => Node::invoke_virtual(runtime::STRING_LENGTH, [sequence]),
    }
}

fn element(sequence: Node, index: Node) -> Node {
    match sequence.ty.element() {
        Some(ty) => Node::new(Kind::ArrayGet, ty, [sequence, index]),
        None => Node::invoke_virtual(runtime::CHAR_AT, [sequence, index]),
    }
}
