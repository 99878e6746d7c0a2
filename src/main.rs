//! The `refc` command. This crate alone touches files, the terminal and processes.

mod allocator;
mod class_path;
mod cli;
mod commands;
mod failure;
mod jdk;
mod library;
mod lsp;
mod output;
mod report;
mod session;
mod sources;
mod status;
mod threads;

use std::io::Write;

use status::Status;

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

/// The standard library, which the build compiles.
static LIBRARY: library::Library = library::Library::new(include_bytes!(concat!(env!("OUT_DIR"), "/library.bin")));

fn main() {
    std::panic::set_hook(Box::new(status::end_with_fault));
    let command = cli::parse();
    let outcome = threads::with_deep_stack(command.stack_size(), || end(commands::execute(&command)));
    end(outcome)
}

fn end(outcome: failure::Result<Status>) -> ! {
    let status = outcome.unwrap_or_else(|failure| {
        // With standard error closed too, the status is all that is left to say.
        let _ = writeln!(std::io::stderr(), "error: {}", report::printable(&failure.to_string()));
        Status::Environment
    });
    status.exit()
}
