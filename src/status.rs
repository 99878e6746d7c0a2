//! How the process ends.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::Write;
use std::panic::PanicHookInfo;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success,
    /// The program has errors.
    Rejected,
    /// Wrong usage, or trouble in the environment.
    Environment,
    /// A fault in refc.
    Fault,
    /// The status of the program that was run.
    Program(i32),
}

impl Status {
    pub fn code(self) -> i32 {
        match self {
            Status::Success => 0,
            Status::Rejected => 1,
            Status::Environment => 2,
            Status::Fault => 3,
            Status::Program(code) => code,
        }
    }

    /// Ends the process from any thread. The allocator's handler would first give its memory back piece by piece,
    /// which takes a twentieth of a small build.
    pub fn exit(self) -> ! {
        let _ = std::io::stdout().flush();
        // SAFETY: `_exit` asks nothing of its caller.
        unsafe { libc::_exit(self.code()) }
    }
}

/// The panic hook: ends the process, whichever thread panicked.
pub fn end_with_fault(panic: &PanicHookInfo) {
    describe_fault(panic);
    std::process::exit(Status::Fault.code());
}

/// Says what to report.
pub fn describe_fault(panic: &PanicHookInfo) {
    let cause = panic.payload_as_str().unwrap_or("no message");
    let place = panic.location().map_or(String::new(), |it| format!(" at {}:{}", it.file(), it.line()));
    let command: Vec<_> = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).collect();
    let mut text = format!(
        "internal error{place}: {cause}\n\
         This is a fault in refc, not in your program. Please report it with this message and the sources.\n  \
         version: {}\n  command: refc {}\n",
        env!("CARGO_PKG_VERSION"),
        command.join(" "),
    );
    let backtrace = Backtrace::capture();
    if backtrace.status() == BacktraceStatus::Captured {
        text += &backtrace.to_string();
    }
    let _ = std::io::stderr().write_all(crate::report::printable(&text).as_bytes());
}
