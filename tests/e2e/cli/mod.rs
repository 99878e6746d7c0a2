//! The command line: options, exit statuses, files and faults.

mod class_files;
mod class_path;
mod commands;
mod jdk;
mod libraries;
mod lsp;
mod output;
mod solver;
mod sources;

const HELLO: &str = "@main def hello(): Unit = println(\"hello\")\n";
const WRONG: &str = "object Wrong:\n  val n: Int = \"text\"\n";
