//! Runs many compiled programs in one JVM.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Ran, root, run};

/// A program of the JDK that refc itself finds.
pub fn tool(name: &str) -> Command {
    let home = std::env::var_os("JAVA_HOME").filter(|it| !it.is_empty());
    Command::new(home.map_or(PathBuf::from(name), |home| Path::new(&home).join("bin").join(name)))
}

pub fn java() -> Command {
    let mut java = tool("java");
    java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"]);
    java
}

fn runner(task: &str) -> Command {
    let mut java = java();
    java.arg(root().join("tests/e2e/support/Runner.java")).arg(task);
    java
}

/// Verifies the program's own classes in each folder, and runs its `Main`.
pub fn run_all(folders: &[PathBuf]) -> Vec<Ran> {
    let mut results = Vec::new();
    while results.len() < folders.len() {
        let pending = &folders[results.len()..];
        let jvm = run(runner("run").args(pending));
        for folder in pending {
            let read = |file| String::from_utf8_lossy(&fs::read(folder.join(file)).unwrap_or_default()).into_owned();
            let status = read("status").parse().ok();
            let lost =
                if status.is_none() { format!("the JVM ended in this program\n{}", jvm.stderr) } else { String::new() };
            results.push(Ran { status, stdout: read("stdout"), stderr: lost + &read("stderr") });
            if status.is_none() {
                break;
            }
        }
    }
    results
}

/// Passes all classes of the folders, which form one class path, through the JVM's verifier.
pub fn verify(folders: &[PathBuf]) -> Ran {
    run(runner("verify").args(folders))
}
