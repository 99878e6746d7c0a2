//! Libraries that refc has built, with clients in Scala and in Java.

use crate::support::{Project, root};

const CLIENT_OUTPUT: &str = "70 4 11 Large\n2%\n";

fn project() -> Project {
    let project = Project::new();
    for file in ["Units.scala", "Client.scala", "Misuse.scala", "Caller.java"] {
        project.write(file, std::fs::read(root().join("tests/fixtures/refc-library").join(file)).unwrap());
    }
    project
}

#[test]
fn a_jar_is_runnable_and_reproducible() {
    let project = project();
    project.refc("build Units.scala Client.scala --jar dist/app.jar").exits(0).prints("java -jar dist/app.jar\n");
    project.java("-jar dist/app.jar").exits(0).prints(CLIENT_OUTPUT);
    assert!(!project.has("out"));
    project.refc("build Units.scala Client.scala --jar again.jar").exits(0);
    assert!(project.read("dist/app.jar") == project.read("again.jar"));
    project.refc("build Units.scala --jar dist").exits(2).says("not a regular file");
}

#[test]
fn two_jars_share_a_class_path() {
    let project = project();
    project.refc("build Units.scala --jar units.jar").exits(0).prints("");
    let command = "java -cp client.jar:units.jar client\n";
    project.refc("build Client.scala --classpath units.jar --jar client.jar").exits(0).prints(command);
    project.java("-cp units.jar:client.jar client").exits(0).prints(CLIENT_OUTPUT);
    project.refc("interpret Client.scala --classpath units.jar --monitor").exits(0).prints(CLIENT_OUTPUT);
}

#[test]
fn separate_compilation_gives_the_verdicts_of_joint_compilation() {
    let project = project();
    project.refc("build Units.scala -o lib --jar units.jar").exits(0);
    let verdicts = |sources: &str| {
        let diagnostics = project.refc(&format!("check {sources} --message-format json")).exits(1).json();
        diagnostics.iter().map(|it| format!("{} {}", it["line"], it["code"].as_str().unwrap())).collect::<Vec<_>>()
    };
    let joint = verdicts("Misuse.scala Units.scala");
    assert_eq!(joint, ["3 E0401", "4 E0401", "5 E0401", "7 E0403", "8 E0321"]);
    assert_eq!(verdicts("Misuse.scala --classpath units.jar"), joint);
    assert_eq!(verdicts("Misuse.scala --classpath lib"), joint);
}

#[test]
fn the_program_hides_its_own_earlier_classes() {
    let project =
        Project::with("A.scala", "class Kept { def n = 1 }\nclass Changed\ndef f = 1\n@main def m(): Unit = ()\n");
    project.refc("build").exits(0);
    project.write(
        "A.scala",
        "class Changed { def n = Kept().n }\ndef f = 2\n@main def m(): Unit = println(Changed().n + f)\n",
    );
    project.refc("run --classpath out").exits(0).prints("3\n");
}

/// The jar is kept as version 1 wrote it, but for the standard library's classes.
#[test]
fn a_library_of_the_first_version_still_loads() {
    let jar = root().join("tests/fixtures/refc-library/units-v1.jar");
    let project = project();
    project.write("units.jar", std::fs::read(jar).unwrap());
    project.refc("interpret Client.scala --classpath units.jar").exits(0).prints(CLIENT_OUTPUT);
    project.refc("check Misuse.scala --classpath units.jar").exits(1).says("E0401");
}

#[test]
fn a_library_of_a_newer_version_is_refused() {
    let project = Project::with("Lib.scala", "class Lib");
    project.refc("build -o lib").exits(0);
    let mut class = project.read("lib/Lib.class");
    let header = b"\x00\x01\x00Lib.scala\x00";
    let at = class.windows(header.len()).position(|it| it == header).unwrap();
    class[at + 1] = 2;
    project.write("lib/Lib.class", class);
    project.write("User.scala", "val lib = new Lib");
    project.refc("check User.scala --classpath lib").exits(1).says("`Lib` in lib was compiled by a newer refc");
}

#[test]
fn guard_public_stops_a_bad_argument_from_java() {
    let project = project();
    project.refc("build Units.scala --guard-public --jar units.jar").exits(0);
    project.tool("javac", "-Xlint:all -Werror -cp units.jar -d java Caller.java");
    project.java("-cp java:units.jar Caller 25").exits(0).prints("75 true\n");
    project.java("-cp java:units.jar Caller 250").exits(1).says("IllegalArgumentException").says("250");
}
