//! The ways in which `refc interpret` ends, and what its monitor sees.

use crate::support::{Project, Ran};

const POSITIVE: &str = "type Pos = {v: Int with v > 0}\n";

fn interpret(source: &str, options: &str) -> Ran {
    Project::with("A.scala", format!("{POSITIVE}{source}")).refc(&format!("interpret A.scala {options}"))
}

/// The monitor cannot know what a cast to a type parameter claims, so `forge` makes violations that it reports.
fn monitored(source: &str) -> Ran {
    interpret(&format!("def forge[T](x: Any): T = x.asInstanceOf[T]\n{source}"), "--monitor")
}

#[test]
fn arguments_and_the_exit_status_pass_through() {
    interpret("@main def m(n: Int): Unit = { println(n + 1); sys.exit(n) }", "-- 7").exits(7).prints("8\n");
}

#[test]
fn an_uncaught_exception_is_printed_with_its_trace() {
    let source =
        "def fail(): Int = throw new IllegalStateException(\"no\", new Error(\"why\"))\n@main def m(): Unit = fail()";
    let ran = interpret(source, "").exits(1).says("Exception in thread \"main\" java.lang.IllegalStateException: no\n");
    ran.says(".fail(A.scala:2)\n").says("Caused by: java.lang.Error: why");
}

#[test]
fn fuel_bounds_depth_and_not_steps() {
    let source = "def loop(n: Int): Int = if n == 0 then 0 else loop(n - 1)
def nest(n: Int): Int = if n == 0 then 0 else 1 + nest(n - 1)
@main def m(): Unit = { println(loop(5000)); println(nest(100)) }";
    interpret(source, "--fuel 200").exits(0).prints("0\n100\n");
    interpret(source, "--fuel 50").exits(2).prints("0\n").says("out of fuel");
}

#[test]
fn parents_without_code_cost_no_fuel_and_the_others_still_run() {
    let empty: String = (1..=40).map(|it| format!("class C{it} extends C{}\n", it - 1)).collect();
    let source = format!(
        "class C0\n{empty}trait Quiet
trait Loud extends Quiet {{ println(\"loud\") }}
class Middle extends C40 with Loud
class Last extends Middle
class Bag extends java.util.ArrayList[Int] with Quiet
class Sack extends Bag
@main def m(): Unit = {{ Last(); val sack = Sack(); sack.add(1); println(sack) }}"
    );
    interpret(&source, "--fuel 20").exits(0).prints("loud\n[1]\n");
}

#[test]
fn endless_recursion_runs_out_of_fuel_unless_the_program_expects_it() {
    let source = "def nest(n: Int): Int = 1 + nest(n)
@main def m(): Unit =
  try nest(0) catch case _: StackOverflowError => println(\"caught\")
  try nest(0) catch case _: Throwable => println(\"hidden\")";
    interpret(source, "--fuel 1000").exits(2).prints("caught\n").says("out of fuel");
}

#[test]
fn a_method_without_a_model_is_refused_by_name() {
    let ran = interpret("@main def m(): Unit = println(java.time.LocalDate.of(2000, 1, 2))", "").exits(2);
    ran.says("A.scala:2:").says("no model of `java.time.LocalDate.of(int, int, int)`");
}

#[test]
fn files_are_written_and_read() {
    let source = "@main def m(): Unit =
  val out = new java.io.PrintWriter(\"notes.txt\")
  out.println(\"a\"); out.print(\"b\"); out.close()
  println(scala.io.Source.fromFile(\"notes.txt\").getLines().toList)";
    interpret(source, "").exits(0).prints("List(a, b)\n");
}

#[test]
fn the_monitor_tests_values_that_are_bound_passed_and_returned() {
    let bound = "@main def m(): Unit = { val n: Pos = forge[Pos](-1); println(n) }";
    monitored(bound).exits(1).prints("").says("A.scala:3:").says("the value -1, bound to `n`").says("v > 0");
    monitored("def f(n: Pos): Int = n\n@main def m(): Unit = f(forge[Pos](0))").exits(1).says("passed for `n`");
    monitored("def f(): Pos = forge[Pos](0)\n@main def m(): Unit = f()").exits(1).says("returned from `f`");
    monitored("@main def m(): Unit = { val n: Pos = forge[Pos](1); println(n) }").exits(0).prints("1\n");
}

#[test]
fn the_monitor_looks_into_data() {
    let source = "@main def m(): Unit = { val xs = forge[List[(Int, Pos)]](List((0, 1), (2, -3))) }";
    monitored(source).exits(1).says("the value -3, bound to `xs`");
}

#[test]
fn a_predicate_that_does_not_return_is_no_violation_but_on_null() {
    let spinning = "def spin(n: Int): Boolean = spin(n)\ntype T = {v: Int with spin(v)}";
    for definitions in ["type T = {v: Int with 1 / v > 0}", spinning] {
        monitored(&format!("{definitions}\n@main def m(): Unit = {{ val n = forge[T](0); println(n) }}"))
            .exits(0)
            .prints("0\n");
    }
    let null = "type T = {s: String with s.length > 0}\n@main def m(): Unit = { val s: T = forge[T](null) }";
    monitored(null).exits(1).says("the value null");
}

#[test]
fn a_result_type_may_name_its_own_method() {
    let source = "def same(n: Int): {r: Int with r == same(n)} = n.asInstanceOf[{r: Int with r == same(n)}]\n@main def m(): Unit = println(same(1))";
    monitored(source).exits(0).prints("1\n");
}

#[test]
fn the_monitor_initialises_nothing_that_the_program_would_notice() {
    let source = "object Limits { println(\"initialised\"); def small(n: Int): Boolean = n < 9 }
type T = {v: Int with Limits.small(v)}
@main def m(): Unit = { val n: T = forge[T](1); println(n) }";
    monitored(source).exits(0).prints("1\n");
}

#[test]
fn the_monitor_stands_down_once_a_declared_hatch_breaks_a_type() {
    monitored("@main def m(): Unit = { val n: Pos = (-1).asInstanceOf[Pos]; println(n) }").exits(0).prints("-1\n");
    let unproved = "def f(n: Int): Pos = n\n@main def m(): Unit = println(f(0))";
    interpret(unproved, "--monitor --unproved silent").exits(0).prints("0\n");
    let honest = "@main def m(): Unit = { val a: Pos = 1.asInstanceOf[Pos]; val b: Pos = forge[Pos](0) }";
    monitored(honest).exits(1).says("bound to `b`");
}
