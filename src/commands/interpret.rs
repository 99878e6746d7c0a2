//! `refc interpret`: runs the typed program in this process.

use std::io::{self, BufWriter, IsTerminal, Read, Stdout, Write};
use std::time::{Duration, SystemTime};

use refc_interpreter::{FileMode, Host, Options, Outcome, Stream};

use super::chosen_entry_point;
use crate::cli::Launch;
use crate::failure::Result;
use crate::report;
use crate::session::Checked;
use crate::status::Status;

pub fn interpret(checked: &Checked, launch: &Launch, options: &Options) -> Result<Status> {
    let entry_point = chosen_entry_point(&checked.units, launch)?;
    let mut host = Process { out: BufWriter::new(io::stdout()), is_interactive: io::stdout().is_terminal() };
    let outcome = refc_interpreter::run(checked.program(), entry_point, options, &mut host);
    host.flush();
    if !checked.report(Vec::new())? {
        return Ok(Status::Rejected);
    }
    let status = match outcome {
        Outcome::Exited(code) => return Ok(Status::Program(code)),
        Outcome::Violation(_) => Status::Rejected,
        Outcome::OutOfFuel | Outcome::Unmodelled { .. } => Status::Environment,
        Outcome::Stuck { .. } => Status::Fault,
    };
    let place = outcome.span().and_then(|span| report::place(checked.program(), span));
    let place = place.map_or(String::new(), |it| it + ": ");
    report::to_stderr(&format!("{place}error: {}\n", report::printable(&outcome.to_string())))?;
    Ok(status)
}

/// The real streams, clock and files. Like the JVM's `System.out`, it drops what it cannot write.
struct Process {
    out: BufWriter<Stdout>,
    is_interactive: bool,
}

impl Process {
    fn flush(&mut self) {
        let _ = self.out.flush();
    }
}

impl Host for Process {
    fn write(&mut self, stream: Stream, bytes: &[u8]) {
        if stream == Stream::Out {
            let _ = self.out.write_all(bytes);
        }
        if stream == Stream::Err || self.is_interactive {
            self.flush();
        }
        if stream == Stream::Err {
            let _ = io::stderr().write_all(bytes);
        }
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.flush();
        io::stdin().read(buffer)
    }

    fn now(&mut self) -> i64 {
        SystemTime::UNIX_EPOCH.elapsed().map_or(0, |it| it.as_nanos() as i64)
    }

    fn sleep(&mut self, milliseconds: u64) {
        self.flush();
        std::thread::sleep(Duration::from_millis(milliseconds));
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        std::env::vars_os()
            .map(|(name, value)| (name.to_string_lossy().into(), value.to_string_lossy().into()))
            .collect()
    }

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        std::fs::read(path)
    }

    fn write_file(&mut self, path: &str, bytes: &[u8], mode: FileMode) -> io::Result<()> {
        let mut options = std::fs::OpenOptions::new();
        options.create(true).write(true).append(mode == FileMode::Append).truncate(mode == FileMode::Replace);
        options.open(path)?.write_all(bytes)
    }
}
