//! A temporary folder in which to run refc as a user would.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::{Ran, files_below, jvm, run};

pub struct Project(tempfile::TempDir);

impl Project {
    pub fn new() -> Project {
        Project(tempfile::tempdir().unwrap())
    }

    pub fn with(file: &str, contents: impl AsRef<[u8]>) -> Project {
        let project = Project::new();
        project.write(file, contents);
        project
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), contents).unwrap();
    }

    pub fn read(&self, file: &str) -> Vec<u8> {
        fs::read(self.path(file)).unwrap()
    }

    pub fn has(&self, file: &str) -> bool {
        self.path(file).exists()
    }

    /// All files below `folder`, with their contents.
    pub fn snapshot(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let entry = |file: PathBuf| (file.strip_prefix(self.path(folder)).unwrap().to_owned(), fs::read(file).unwrap());
        files_below(&self.path(folder)).into_iter().map(entry).collect()
    }

    /// `program`, to be run in this folder with the words of `arguments`.
    pub fn command(&self, mut program: Command, arguments: &str) -> Command {
        program.current_dir(self.0.path()).args(arguments.split_whitespace());
        program
    }

    pub fn refc(&self, arguments: &str) -> Ran {
        run(&mut self.command(super::refc(), arguments))
    }

    pub fn java(&self, arguments: &str) -> Ran {
        run(&mut self.command(jvm::java(), arguments))
    }

    /// Runs one of the JDK's tools, such as `javac`, which must succeed.
    #[track_caller]
    pub fn tool(&self, name: &str, arguments: &str) -> Ran {
        run(&mut self.command(jvm::tool(name), &format!("-J-XX:TieredStopAtLevel=1 {arguments}"))).exits(0)
    }
}
