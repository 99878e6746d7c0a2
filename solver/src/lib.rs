//! Entailment between predicates.
