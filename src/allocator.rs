//! mimalloc, entered by its shortest path. A compilation makes millions of small allocations.

use std::alloc::{GlobalAlloc, Layout};

use libmimalloc_sys::{mi_free, mi_malloc, mi_malloc_aligned, mi_realloc, mi_realloc_aligned};

pub struct Allocator;

/// Whether every block has the alignment, so that it need not be asked for.
fn is_ordinary(layout: Layout) -> bool {
    layout.align() <= size_of::<usize>()
}

// SAFETY: each method passes its caller's promises on to the mimalloc function of the same contract, and mimalloc
// aligns every block to at least a word.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match is_ordinary(layout) {
            true => unsafe { mi_malloc(layout.size()) }.cast(),
            false => unsafe { mi_malloc_aligned(layout.size(), layout.align()) }.cast(),
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match is_ordinary(layout) {
            true => unsafe { mi_realloc(block.cast(), size) }.cast(),
            false => unsafe { mi_realloc_aligned(block.cast(), size, layout.align()) }.cast(),
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { mi_free(block.cast()) }
    }
}
