//! What a build does to its output folder.

use super::{HELLO, WRONG};
use crate::support::{Project, run};

#[test]
fn an_error_writes_nothing() {
    let project = Project::with("W.scala", WRONG);
    project.refc("build").exits(1).says("W.scala:2:16");
    assert!(!project.has("out"));
}

#[test]
fn a_failed_build_leaves_the_previous_output() {
    let project = Project::with("A.scala", HELLO);
    project.refc("build").exits(0);
    let before = project.snapshot("out");
    project.write("A.scala", WRONG);
    project.refc("build").exits(1);
    assert!(project.snapshot("out") == before);
}

#[test]
fn a_rebuild_removes_its_own_stale_classes_and_no_other_file() {
    let project = Project::with("A.scala", "package p.q:\n  class Gone\nclass Replaced\nclass Kept\n");
    project.refc("build").exits(0);
    project.write("out/Foreign.class", "another tool's");
    project.write("out/Replaced.class", "another tool's");
    project.write("A.scala", "class Kept\n");
    project.refc("build").exits(0);
    assert!(project.has("out/Kept.class") && project.has("out/Foreign.class") && project.has("out/Replaced.class"));
    assert!(!project.has("out/p"));
}

#[test]
fn unchanged_classes_are_left_alone_and_damaged_ones_mended() {
    let project = Project::with("A.scala", "class Same\nclass Damaged\n");
    project.refc("build").exits(0);
    let before = project.snapshot("out");
    let modified = || project.path("out/Same.class").metadata().unwrap().modified().unwrap();
    let time = modified();
    project.write("out/Damaged.class", "");
    project.write("out/.refc-staging/Interrupted.class", "half");
    project.refc("build").exits(0);
    assert_eq!(modified(), time);
    assert!(project.snapshot("out") == before);
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let project =
        Project::with("A.scala", "enum E { case A, B }\n@main def m(): Unit = println(E.values.map(_.ordinal).sum)");
    project.refc("build -o one").exits(0);
    project.refc("build -o two").exits(0);
    assert!(project.snapshot("one") == project.snapshot("two"));
}

#[cfg(target_os = "linux")]
#[test]
fn one_thread_gives_the_same_bytes_and_messages_as_many() {
    use std::os::unix::process::CommandExt;

    let project = Project::with("Main.scala", "@main def run() = println(p0.Shape0.Dot(1).scaled(List(2)))");
    for file in 0..20 {
        let shape = |n| {
            format!(
                "enum Shape{n}:\n  case Dot(size: Int with size > 0)\n  case Blank\n  \
             def scaled(by: List[Int]): List[Int] = this match {{ case Dot(size) => by.map(_ * size) }}\n"
            )
        };
        project.write(&format!("p{file}.scala"), format!("package p{file}\n{}", (0..8).map(shape).collect::<String>()));
    }
    let mut alone = project.command(crate::support::refc(), "build -o alone");
    // SAFETY: between fork and exec the closure only makes system calls, on a set that it owns.
    unsafe {
        alone.pre_exec(|| {
            let mut cores: libc::cpu_set_t = std::mem::zeroed();
            libc::CPU_SET(libc::sched_getcpu() as usize, &mut cores);
            match libc::sched_setaffinity(0, size_of_val(&cores), &cores) {
                0 => Ok(()),
                _ => Err(std::io::Error::last_os_error()),
            }
        })
    };
    let (alone, many) = (run(&mut alone).exits(0), project.refc("build -o many").exits(0).says("160 warnings"));
    assert_eq!(alone.stderr, many.stderr);
    assert!(project.snapshot("alone") == project.snapshot("many"));
}

#[test]
fn two_files_with_the_same_entry_point_are_told_of_each_other() {
    let project = Project::with("A.scala", HELLO);
    project.write("B.scala", HELLO);
    project.refc("build").exits(1).says("at the top level of two files").says("also defined here");
}

#[test]
fn no_name_leads_out_of_the_folder() {
    let project = Project::with("src/A.scala", "package `..`\nclass `../../Escaped`\n");
    project.write("Victim.class", "");
    project.write("deep/out/.refc-classes", "0 ../../Victim\n");
    project.refc("build -o deep/out").exits(0);
    let outside: Vec<_> = project.snapshot(".").into_keys().filter(|it| !it.starts_with("deep/out")).collect();
    assert_eq!(outside, ["Victim.class", "src/A.scala"].map(std::path::PathBuf::from));
}

#[test]
fn an_unwritable_folder_is_named() {
    let project = Project::with("A.scala", "package p\nclass A");
    project.write("file", "");
    project.refc("build -o file/out").exits(2).says("cannot create the folder file/out");
    project.write("out/p", "");
    project.refc("build").exits(2).says("out/p: a file is in the way");
    assert_eq!(project.snapshot("out").len(), 1);
}

/// A limit on the size of files makes writes fail part of the way, as a full disk does.
#[test]
#[cfg(unix)]
fn a_failed_write_leaves_the_previous_output() {
    let project = Project::with("A.scala", "class A");
    project.refc("build").exits(0);
    let before = project.snapshot("out");
    project.write("A.scala", format!("class A {{ def text = \"{}\" }}", "x".repeat(9000)));
    let mut shell = project.command(std::process::Command::new("sh"), "-c");
    shell.args(["trap '' XFSZ; ulimit -f 4; exec \"$0\" build", env!("CARGO_BIN_EXE_refc")]);
    run(&mut shell).exits(2).says("cannot write out/").says("too large");
    assert!(project.snapshot("out") == before);
}
