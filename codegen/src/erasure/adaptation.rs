//! Boxing, unboxing and casts between erased types.

use refc_ir::Constant;

use super::Eraser;
use crate::runtime::{self, BOXED_UNIT, NOTHING, NULL};
use crate::tree::{Kind, Node, Ty};

impl Eraser<'_> {
    /// The value of `node` as one of the type `to`, which in Scala it is known to have.
    pub fn adapt(&self, node: Node, to: Ty) -> Node {
        match (node.ty, to) {
            (from, _) if from == to => node,
            (NOTHING, _) => Node::throw(node, to),
            (_, Ty::Void) => node.discarded(),
            (NULL, _) => Node::block([node.discarded()], Node::zero(to)),
            _ if matches!(node.kind, Kind::Constant(Constant::Null)) => Node::zero(to),
            (Ty::Void, _) | (_, BOXED_UNIT) => {
                Node::block([node.discarded()], self.adapt(Node::get(None, runtime::UNIT), to))
            }
            (Ty::Reference(from), Ty::Reference(class)) => match self.is_subclass(from, class) {
                true => node,
                false => Node::new(Kind::Cast, to, [node]),
            }
            .widened(to),
            (from, _) => match (runtime::boxing(from), runtime::boxing(to)) {
                (Some(_), Some(_)) if from != Ty::Boolean && to != Ty::Boolean => Node::new(Kind::Convert, to, [node]),
                (Some(boxing), _) => self.adapt(Node::invoke_static(boxing.wrap, [node]), to),
                (None, boxing) => Node::invoke_static(boxing.expect("other cases cover references").unwrap, [node]),
            },
        }
    }

    /// Adapts each node to the type in its place.
    pub fn adapt_all(&self, nodes: impl IntoIterator<Item = Node>, types: &[Ty]) -> Vec<Node> {
        nodes.into_iter().zip(types).map(|(node, &ty)| self.adapt(node, ty)).collect()
    }
}

impl Node {
    /// The same code at a supertype.
    fn widened(self, ty: Ty) -> Node {
        match self.kind {
            Kind::Cast | Kind::NewArray | Kind::ArrayOf if self.ty != ty => Node::new(Kind::Block, ty, [self]),
            _ => Node { ty, ..self },
        }
    }
}
