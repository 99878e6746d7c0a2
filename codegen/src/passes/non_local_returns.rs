//! Makes each function that a closure returns from catch the exception that carries the result (SLS 6.20).

use refc_classfile::writer::Relation;

use crate::erasure::Eraser;
use crate::nest::{Nest, Scope};
use crate::runtime;
use crate::tree::{Kind, Node, Ty};

pub fn catch(nest: &mut Nest, eraser: &Eraser) {
    for function in nest.functions.keys() {
        let Some(key) = nest.functions[function].return_key else { continue };
        let Some(body) = nest.functions[function].body.take() else { continue };
        let ty = nest.functions[function].result;
        let caught = nest.add_variable(Scope::Function(function), None, Ty::Reference(runtime::NON_LOCAL_RETURN));
        let part = |getter| Node::invoke_virtual(getter, [nest.read(caught)]);
        let handler = Node::if_(
            Node::compare(Relation::Equal, part(runtime::RETURN_KEY), nest.read(key)),
            eraser.adapt(part(runtime::RETURN_VALUE), ty),
            Node::throw(nest.read(caught), ty),
        );
        let new_key = Node::let_(key, Node::instantiate(runtime::NEW_OBJECT, []));
        nest.functions[function].body =
            Some(Node::block([new_key], Node::new(Kind::Catch(caught), ty, [body, handler])));
    }
}
