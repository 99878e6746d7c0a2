//! The wall-clock time and the peak memory of a whole process.

use std::fmt;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:9.1} ms {:6.0} MB", self.seconds * 1e3, self.megabytes)
    }
}

/// Runs a command, which must succeed, and leaves its standard output in `printed`.
#[expect(clippy::zombie_processes, reason = "`wait4` reaps the child, and alone tells its memory")]
pub fn run(command: &mut Command, printed: &mut String) -> Cost {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    printed.clear();
    child.stdout.take().unwrap().read_to_string(printed).unwrap();
    // SAFETY: `rusage` is plain numbers, and both pointers are to locals that outlive the call.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (-1, std::mem::zeroed::<libc::rusage>());
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        (status, usage)
    };
    assert_eq!(status, 0, "{command:?} printed {printed}");
    let bytes_per_unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Cost { seconds: start.elapsed().as_secs_f64(), megabytes: usage.ru_maxrss as f64 * bytes_per_unit / 1e6 }
}

pub fn median(mut costs: Vec<Cost>) -> Cost {
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    costs[costs.len() / 2]
}

/// The medians of two things that are measured by turns, so that a change in the machine's speed affects both.
pub fn by_turns<T>(rounds: usize, mut pair: [T; 2], mut measure: impl FnMut(&mut T) -> Cost) -> [Cost; 2] {
    let (first, second) = (0..rounds).map(|_| (measure(&mut pair[0]), measure(&mut pair[1]))).unzip();
    [first, second].map(median)
}
