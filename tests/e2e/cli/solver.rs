//! The options of the solver.

use crate::support::Project;

const SPREAD: &str = "def f(a: Int, b: Int, c: Int): {r: Int with r == (a & b | a & c)} = a & (b | c)\n";
const STEPS: &str = "def up(i: Int, n: Int with i < n): {r: Int with r <= n} =\n  i + 1\n\
    def far(i: Int, n: Int with i < n): {r: Int with r <= n} =\n  i + 2\n";

#[test]
fn the_number_of_steps_decides_how_much_is_proved() {
    let project = Project::with("A.scala", SPREAD);
    project.refc("check --solver-steps 50").exits(1).says("ran out of steps");
    project.refc("check --solver-steps 1000000").exits(0);
    project.refc("check --solver-steps 0").exits(2).says("--solver-steps");
}

#[test]
fn each_obligation_is_dumped_even_if_one_fails() {
    let project = Project::with("A.scala", STEPS);
    project.refc("check A.scala --dump-smt smt/here").exits(1);
    let read = |name: &str| std::fs::read_to_string(project.path("smt/here").join(name)).unwrap();
    assert_eq!(project.snapshot("smt/here").len(), 2);
    assert!(read("A-2-3.smt2").starts_with("; A.scala:2:3: proved\n"));
    assert!(read("A-4-3.smt2").starts_with("; A.scala:4:3: not proved\n"));
    assert!(read("A-4-3.smt2").ends_with("(assert (not (bvsle (bvadd $i #x00000002) $n)))\n(check-sat)\n"));
}

#[test]
fn a_dump_into_a_file_is_refused() {
    Project::with("A.scala", STEPS).refc("check --dump-smt A.scala").exits(2).says("cannot create A.scala");
}
