//! Starts refc and the JDK's tools, and runs cases in parallel.

pub mod dice;
mod fuzzer;
pub mod jvm;
mod project;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;

pub use fuzzer::Fuzzer;
pub use project::Project;

const TIME_LIMIT: Duration = Duration::from_secs(180);

/// Why a case fails.
pub type Verdict = Result<(), String>;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn refc() -> Command {
    Command::new(env!("CARGO_BIN_EXE_refc"))
}

/// A process that has ended.
#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, Some(status), "stdout: {}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, stdout: &str) -> Ran {
        assert_eq!(self.stdout, stdout, "stderr: {}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Ran {
        assert!(self.stderr.contains(words), "no `{words}` in: {}", self.stderr);
        self
    }

    /// The diagnostics of `--message-format json`.
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect("each line is JSON")).collect()
    }
}

/// Runs a command without input, and ends it at the time limit.
pub fn run(command: &mut Command) -> Ran {
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (stdout, stderr) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
    let (finished, wait) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let stderr = scope.spawn(|| read_all(stderr));
        let stdout = scope.spawn(|| (read_all(stdout), drop(finished)).0);
        if wait.recv_timeout(TIME_LIMIT) == Err(mpsc::RecvTimeoutError::Timeout) {
            child.kill().unwrap();
        }
        Ran { status: child.wait().unwrap().code(), stdout: stdout.join().unwrap(), stderr: stderr.join().unwrap() }
    })
}

fn read_all(mut stream: impl std::io::Read) -> String {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The files below `folder`, sorted.
pub fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect();
    files.sort();
    files
}

/// The files with this extension below a folder of the repository, narrowed by the variable `CASE`.
pub fn cases(folder: &str, extension: &str) -> Vec<PathBuf> {
    let mut files = files_below(&root().join(folder));
    files.retain(|it| it.extension().is_some_and(|it| it == extension));
    assert!(!files.is_empty(), "{folder} has cases");
    files.retain(|it| is_selected(&name_of(it)));
    files
}

/// The number in an environment variable, by which a test can be made to run longer or from another seed.
pub fn setting(variable: &str) -> Option<u64> {
    std::env::var(variable).ok().map(|it| it.parse().expect("the variable is a number"))
}

pub fn is_selected(name: &str) -> bool {
    std::env::var("CASE").map_or(true, |wanted| name.contains(&wanted))
}

pub fn name_of(path: &Path) -> String {
    path.strip_prefix(root()).unwrap_or(path).display().to_string()
}

/// What follows `// key:` on a line of its own.
pub fn directive<'a>(source: &'a str, key: &str) -> Option<&'a str> {
    source.lines().find_map(|line| line.strip_prefix("// ")?.strip_prefix(key)?.strip_prefix(':'))
}

pub fn options(source: &str) -> impl Iterator<Item = &str> {
    directive(source, "options").unwrap_or_default().split_whitespace()
}

/// Judges all cases on all cores. A panic fails its own case only.
pub fn in_parallel<T: Sync>(cases: &[T], judge: impl Fn(&T) -> Verdict + Sync) -> Vec<Verdict> {
    let next = AtomicUsize::new(0);
    let judge = |case| catch_unwind(AssertUnwindSafe(|| judge(case))).unwrap_or(Err("see the panic above".into()));
    let drain = || {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claimed.map_while(|index| Some((index, judge(cases.get(index)?)))).collect::<Vec<_>>()
    };
    let mut verdicts: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> =
            (0..std::thread::available_parallelism().unwrap().get()).map(|_| scope.spawn(drain)).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    verdicts.sort_by_key(|it| it.0);
    verdicts.into_iter().map(|it| it.1).collect()
}

#[track_caller]
pub fn assert_all_pass(verdicts: impl IntoIterator<Item = (String, Verdict)>) {
    let failures: Vec<_> =
        verdicts.into_iter().filter_map(|(name, it)| Some(format!("--- {name}: {}", it.err()?))).collect();
    assert!(failures.is_empty(), "{} failed\n{}", failures.len(), failures.join("\n"));
}
