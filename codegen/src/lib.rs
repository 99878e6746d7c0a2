//! Typed trees to class files.
