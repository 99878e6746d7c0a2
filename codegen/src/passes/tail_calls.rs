//! Turns a function's calls of itself in tail position into jumps to its start.

use crate::nest::{FunctionId, Nest, Scope};
use crate::tree::{Kind, LabelId, Node};

pub fn make_loops(nest: &mut Nest) {
    for function in nest.functions.keys() {
        let Some(call) = nest.functions[function].self_call.take() else { continue };
        let Some(mut body) = nest.functions[function].body.take() else { continue };
        let start = nest.add_label();
        let mut rewriter = Rewriter { nest, function, call, start, exits: Vec::new(), has_jumped: false };
        rewriter.visit(&mut body, Position::Tail);
        if rewriter.has_jumped {
            body = Node::new(Kind::Loop(start), body.ty, [body]);
        }
        nest.functions[function].body = Some(body);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// The value is the function's result.
    Tail,
    /// A statement, out of which a `Return` or `Break` may carry the result.
    Statement,
}

struct Rewriter<'n> {
    nest: &'n mut Nest,
    function: FunctionId,
    call: Kind,
    start: LabelId,
    /// The labels in tail position.
    exits: Vec<LabelId>,
    has_jumped: bool,
}

impl Rewriter<'_> {
    /// Visits only places where the operand stack is empty and no handler is active.
    fn visit(&mut self, node: &mut Node, position: Position) {
        if position == Position::Tail && node.kind == self.call {
            *node = self.jump(node.take());
            return;
        }
        let (statements, results) = match node.kind {
            Kind::Block => (0..node.operands.len() - 1, node.operands.len() - 1),
            Kind::If | Kind::Switch(_) | Kind::Catch(_) => (0..0, 1),
            Kind::Loop(_) => (0..0, 0),
            Kind::Labeled(label) => {
                self.exits.extend((position == Position::Tail).then_some(label));
                (0..0, 0)
            }
            Kind::Break(label) if self.exits.contains(&label) => {
                return self.visit(&mut node.operands[0], Position::Tail);
            }
            Kind::Return => return self.visit(&mut node.operands[0], Position::Tail),
            Kind::Break(_) | Kind::Let(_) | Kind::Set(_) => (0..1, 1),
            _ => return,
        };
        node.operands[statements].iter_mut().for_each(|it| self.visit(it, Position::Statement));
        node.operands[results..].iter_mut().for_each(|it| self.visit(it, position));
    }

    /// Evaluates all arguments, and only then assigns them to the parameters.
    fn jump(&mut self, call: Node) -> Node {
        self.has_jumped = true;
        let params = self.nest.functions[self.function].params.clone();
        let pairs = params.into_iter().zip(call.operands);
        let mut changed: Vec<_> = pairs.filter(|(param, argument)| argument.kind != Kind::Variable(*param)).collect();
        let last = changed.pop();
        let (mut statements, mut assignments) = (Vec::new(), Vec::new());
        for (param, argument) in changed {
            let held = self.nest.add_variable(Scope::Function(self.function), None, self.nest.variables[param].ty);
            statements.push(Node::let_(held, argument));
            assignments.push(Node::set(param, self.nest.read(held)));
        }
        statements.extend(last.map(|(param, argument)| Node::set(param, argument)));
        statements.append(&mut assignments);
        Node::block(statements, Node::new(Kind::Continue(self.start), call.ty, [])).at_line(call.line)
    }
}
