//! Java libraries on `--classpath`.

use crate::support::{Fuzzer, Project, root};

fn with_java_library() -> Project {
    let project = Project::new();
    for file in ["Shelf.java", "Client.scala"] {
        project.write(file, std::fs::read(root().join("tests/fixtures/java-library").join(file)).unwrap());
    }
    project.tool("javac", "-parameters -d lib Shelf.java");
    project
}

#[test]
fn a_java_library_works_from_a_folder_and_a_jar() {
    let project = with_java_library();
    let expected = "2 b\nshelf 3\nb\nx:2\nHIGH\nround 2.0\nloud!\n";
    project.refc("run --classpath lib").exits(0).prints(expected);
    project.tool("jar", "cf shelf.jar -C lib .");
    project.refc("build --classpath shelf.jar").exits(0).prints("java -cp out:shelf.jar Main\n");
    project.java("-cp out:shelf.jar Main").exits(0).prints(expected);
    project.refc("check --classpath *").exits(0);
    project.refc("check").exits(1).says("E0201");

    let jar = project.read("shelf.jar");
    project.write("cut.jar", &jar[..jar.len() / 2]);
    project.refc("check --classpath cut.jar").exits(2).says("cut.jar is damaged");
    project.refc("check --classpath absent.jar").exits(2).says("cannot read the class path entry absent.jar");

    project.write(
        "Client.scala",
        "def a(s: store.Shelf[String]) = s.hidden()\ndef b(s: store.Shelf[String]) = s.guarded()\n",
    );
    project.refc("check --classpath lib --message-format short").exits(1).says("scala:1:").says("scala:2:");
}

#[test]
fn a_damaged_class_file_is_named() {
    let project = with_java_library();
    let class = project.read("lib/store/Shelf.class");
    project.write("lib/store/Shelf.class", &class[..class.len() / 2]);
    project.refc("check --classpath lib").exits(1).says("`store.Shelf` in lib is damaged: it ends too early");
    let descriptor = b"(Ljava/lang/Comparable;)I";
    let at = class.windows(descriptor.len()).position(|it| it == descriptor).unwrap();
    project.write(
        "lib/store/Shelf.class",
        [&class[..at], b"(VLava/lang/Comparable;)I", &class[at + descriptor.len()..]].concat(),
    );
    project.refc("build --classpath lib").exits(1).says("a type that the JVM does not allow");
    project.write("lib/store/Shelf.class", &class);
    std::fs::remove_file(project.path("lib/store/Shelf$Label.class")).unwrap();
    project.refc("check --classpath lib").exits(1).says("`store.Shelf$Label` is not on the class path");
}

#[test]
fn no_damage_to_a_class_file_is_a_fault_in_refc() {
    let project = with_java_library();
    let classes: Vec<_> = project.snapshot("lib").into_iter().collect();
    let mut fuzzer = Fuzzer::new(25);
    while fuzzer.goes_on() {
        let (file, class) = &classes[fuzzer.dice.below(classes.len())];
        let file = format!("lib/{}", file.display());
        project.write(&file, fuzzer.damaged(class));
        let ran = project.refc("build --classpath lib");
        assert!(matches!(ran.status, Some(0 | 1)), "round {}, {file}: {ran:?}", fuzzer.rounds);
        project.write(&file, class);
    }
    println!("{} mutants were compiled against", fuzzer.rounds);
}
