//! Calls of functions on primitives without boxes.
//!
//! For each common shape, such as `Int => Int`, `Function1` has a method `apply$II` that boxes and calls `apply`. A
//! lambda of that shape implements a subinterface in which the roles are swapped.

use super::Signature;
use crate::names::intern;
use crate::tree::{Ref, Ty};

const PARAMS: [Ty; 3] = [Ty::Int, Ty::Long, Ty::Double];
const RESULTS: [Ty; 5] = [Ty::Void, Ty::Boolean, Ty::Int, Ty::Long, Ty::Double];

pub struct UnboxedFunction {
    pub signature: Signature,
    /// The interface in which the unboxed method is the abstract one.
    pub interface: &'static str,
}

impl UnboxedFunction {
    pub fn of(params: &[Ty], result: Ty) -> Option<UnboxedFunction> {
        let is_common = match *params {
            [] => RESULTS.contains(&result),
            [param] => PARAMS.contains(&param) && RESULTS.contains(&result),
            [first, second] => PARAMS.contains(&first) && first == second && [first, Ty::Boolean].contains(&result),
            _ => false,
        };
        is_common.then(|| {
            let letters: String = params.iter().chain([&result]).map(|ty| ty.descriptor()).collect();
            UnboxedFunction {
                signature: Signature::new(intern(&format!("apply${letters}")), params.to_vec(), result),
                interface: intern(&format!("refc/scala/runtime/Function{}${letters}", params.len())),
            }
        })
    }

    pub fn all(arity: usize) -> Vec<UnboxedFunction> {
        let params = if arity == 0 { &PARAMS[..1] } else { &PARAMS };
        let shapes = params.iter().flat_map(|&param| RESULTS.map(|result| (vec![param; arity], result)));
        shapes.filter_map(|(params, result)| UnboxedFunction::of(&params, result)).collect()
    }

    /// The unboxed method, as a member of `interface`.
    pub fn method_of(&self, interface: &'static str) -> Ref {
        Ref { owner: interface, name: self.signature.name, descriptor: self.signature.descriptor, in_interface: true }
    }
}
