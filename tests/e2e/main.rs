//! End-to-end tests of the binary, on the installed JDK. Most cases are data; `tests/README.md` says how to add one.

mod algorithms;
mod class_file_reader;
mod cli;
mod diagnostics;
mod docs;
mod generated;
mod interpreter;
mod limits;
mod mutants;
mod programs;
mod support;
