//! Syntax trees to typed trees, with every obligation discharged.
