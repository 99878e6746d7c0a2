//! The JVM class-file format.
