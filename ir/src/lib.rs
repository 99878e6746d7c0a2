//! Symbols, types, predicates and typed trees.
