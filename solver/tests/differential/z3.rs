//! One long-lived z3 process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

/// The work that z3 may do on one query, in its own deterministic units.
const RESOURCE_LIMIT: u64 = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Valid,
    Invalid,
    Unknown,
}

/// How z3 forgets one query before the next.
#[derive(Clone, Copy)]
pub enum Forgetting {
    /// The faster way.
    Pop,
    /// Needed with datatypes: after many a `pop`, z3 4.8 can take an object that contains itself for a model.
    Reset,
}

pub struct Z3 {
    forgetting: Forgetting,
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Z3 {
    /// `None`, after a notice, where z3 is not installed.
    pub fn start(forgetting: Forgetting) -> Option<Z3> {
        let Ok(mut process) = Command::new("z3").arg("-in").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() else {
            // Written to the stream itself, which the test harness does not capture.
            std::io::stderr().write_all(b"skipped: the differential test needs z3 on the PATH\n").unwrap();
            return None;
        };
        let (input, output) = (process.stdin.take().unwrap(), BufReader::new(process.stdout.take().unwrap()));
        Some(Z3 { forgetting, process, input, output })
    }

    pub fn ask(&mut self, script: &str) -> Answer {
        let body = script.replace("(set-logic ALL)", "");
        let limited = format!("(set-option :rlimit {RESOURCE_LIMIT}){body}(set-option :rlimit 0)");
        let request = match self.forgetting {
            Forgetting::Pop => format!("(push){limited}(pop)\n"),
            Forgetting::Reset => format!("{limited}(reset)\n"),
        };
        self.input.write_all(request.as_bytes()).unwrap();
        let mut line = String::new();
        self.output.read_line(&mut line).unwrap();
        match line.trim() {
            "unsat" => Answer::Valid,
            "sat" => Answer::Invalid,
            "unknown" => Answer::Unknown,
            other => panic!("z3 said `{other}` to\n{script}"),
        }
    }
}

impl Drop for Z3 {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}
