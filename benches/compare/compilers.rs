//! Starts refc and scalac on a workload, each into an empty folder.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{self, Cost};
use crate::workloads::{Workload, benches};

/// On two cores, scalac keeps getting faster for over two minutes.
const WARM_SECONDS: &str = "150";

pub struct Compilers {
    work: PathBuf,
    scalac_path: OnceCell<Vec<PathBuf>>,
}

fn emptied(folder: PathBuf) -> PathBuf {
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn java(class_path: &[impl AsRef<Path>]) -> Command {
    let mut java = Command::new("java");
    java.arg("-cp").arg(std::env::join_paths(class_path.iter().map(AsRef::as_ref)).unwrap());
    java
}

impl Compilers {
    pub fn new(work: PathBuf) -> Compilers {
        Compilers { work: emptied(work), scalac_path: OnceCell::new() }
    }

    /// scalac's jars, which Maven fetches.
    fn scalac_path(&self) -> &[PathBuf] {
        self.scalac_path.get_or_init(|| {
            let listing = self.work.join("scalac.path");
            let mut maven = Command::new("mvn");
            maven.args(["-q", "-B", "dependency:build-classpath", "-f"]).arg(benches().join("pom.xml"));
            measure::run(maven.arg(format!("-Dmdep.outputFile={}", listing.display())), &mut String::new());
            std::env::split_paths(&fs::read_to_string(listing).unwrap()).collect()
        })
    }

    fn scala_library(&self) -> &Path {
        let is_library =
            |jar: &&PathBuf| jar.file_name().is_some_and(|it| it.to_string_lossy().starts_with("scala-library-"));
        self.scalac_path().iter().find(is_library).expect("scalac depends on its library")
    }

    pub fn write(&self, workload: &Workload) -> Vec<PathBuf> {
        let folder = emptied(self.work.join("sources"));
        let write = |(name, text): &(String, String)| {
            let file = folder.join(format!("{name}.scala"));
            fs::write(&file, text).map(|()| file).unwrap()
        };
        workload.files.iter().map(write).collect()
    }

    fn time(&self, command: &mut Command, out: &str) -> Cost {
        emptied(self.work.join(out));
        measure::run(command, &mut String::new())
    }

    pub fn refc(&self, workload: &Workload) -> Cost {
        let mut refc = Command::new(env!("CARGO_BIN_EXE_refc"));
        self.time(refc.arg("build").args(self.write(workload)).arg("-o").arg(self.work.join("refc")), "refc")
    }

    fn with_scalac_arguments<'c>(&self, command: &'c mut Command, workload: &Workload) -> &'c mut Command {
        command.arg("-nowarn").arg("-cp").arg(self.scala_library()).arg("-d").arg(emptied(self.work.join("scalac")));
        command.args(self.write(workload))
    }

    pub fn scalac(&self, workload: &Workload) -> Cost {
        let mut scalac = java(self.scalac_path());
        self.time(self.with_scalac_arguments(scalac.arg("dotty.tools.dotc.Main"), workload), "scalac")
    }

    /// The seconds that one compilation takes in a JVM that has been at it for a while.
    pub fn warm_scalac(&self, workload: &Workload) -> f64 {
        let mut warm = java(self.scalac_path());
        warm.arg(benches().join("Warm.java")).arg(std::env::var("WARM_SECONDS").unwrap_or(WARM_SECONDS.to_owned()));
        let mut printed = String::new();
        measure::run(self.with_scalac_arguments(&mut warm, workload), &mut printed);
        printed.trim().parse().unwrap()
    }

    /// The commands that start `main` as refc and as scalac last compiled it.
    pub fn java_commands(&self, main: &str) -> [Command; 2] {
        let commands = [java(&[self.work.join("refc")]), java(&[&self.work.join("scalac"), self.scala_library()])];
        commands.map(|mut java| {
            java.arg(main);
            java
        })
    }
}
