//! The reference semantics of typed trees.
