//! The rewrites of the erased tree between lowering and emission.

mod captures;
mod closures;
mod non_local_returns;
mod tail_calls;

use crate::erasure::Eraser;
use crate::nest::Nest;

pub fn run(nest: &mut Nest, eraser: &Eraser) {
    tail_calls::make_loops(nest);
    non_local_returns::catch(nest, eraser);
    let captures = captures::analyze(nest);
    closures::convert(nest, &captures);
}
