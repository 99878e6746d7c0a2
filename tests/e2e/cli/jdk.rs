//! Finding the JDK.

use std::path::{Path, PathBuf};

use super::HELLO;
use crate::support::{Project, Ran, refc, run};

fn with_home(project: &Project, home: &Path, arguments: &str) -> Ran {
    run(project.command(refc(), arguments).env("JAVA_HOME", home))
}

#[test]
fn a_missing_jdk_is_named() {
    let project = Project::with("H.scala", HELLO);
    let mut command = project.command(refc(), "check");
    run(command.env_remove("JAVA_HOME").env("PATH", project.path("."))).exits(2).says("no JDK was found");
    with_home(&project, &project.path("none"), "check").exits(2).says("(from JAVA_HOME) is not a JDK");
}

#[test]
fn an_old_or_damaged_jdk_is_named() {
    let project = Project::with("H.scala", HELLO);
    project.write("old/jre/lib/rt.jar", "");
    with_home(&project, &project.path("old"), "check").exits(2).says("is Java 8 or older").says("17 or newer");
    project.write("broken/lib/modules", "not an image");
    with_home(&project, &project.path("broken"), "check").exits(2).says("damaged lib/modules");
}

/// The JDKs from version 17 on that lie beside the one in use.
fn installed_jdks() -> Vec<PathBuf> {
    let on_path = || which::which("java").unwrap().canonicalize().unwrap().ancestors().nth(2).unwrap().to_owned();
    let home = std::env::var_os("JAVA_HOME").filter(|it| !it.is_empty()).map_or_else(on_path, PathBuf::from);
    let is_recent = |home: &PathBuf| {
        let release = std::fs::read_to_string(home.join("release")).unwrap_or_default();
        let version = release.lines().find_map(|it| it.strip_prefix("JAVA_VERSION=\"")?.split(['.', '"', '-']).next());
        version.and_then(|it| it.parse::<u32>().ok()).is_some_and(|it| it >= 17)
    };
    let beside = home.parent().unwrap().read_dir().unwrap().filter_map(|it| it.ok()?.path().canonicalize().ok());
    let mut homes: Vec<_> = beside.filter(is_recent).chain(home.canonicalize()).collect();
    homes.sort();
    homes.dedup();
    homes
}

#[test]
fn every_installed_jdk_compiles_and_runs() {
    let source = "@main def m(): Unit =\n  val names = new java.util.ArrayList[String]()\n  names.add(\"a\")\n  \
                  println(List(names.get(0), java.time.DayOfWeek.MONDAY.toString).map(_.toUpperCase))\n";
    let project = Project::with("A.scala", source);
    for home in installed_jdks() {
        with_home(&project, &home, "run").exits(0).prints("List(A, MONDAY)\n");
    }
}
