//! What the class files hold: no trace of refinements, the layout that Java expects, and code at the JVM's limits.

use crate::support::Project;

/// The text between `«` and `»` is what the refined version of the program adds.
const SORTING: &str = "\
type Index = «{i: »Int« with i >= 0}»

class Gauge(val max: Int« with max > 0»):
  def clamp(n: Int): «{r: »Int« with r <= max}» = if n > max then max else n
  def accept(n: Int« with n <= max»): Int = n

def half(n: Index): Index = n / 2
def twice(f: Index => Index, n: Index): Index = f(f(n))
def gauge(): Gauge = Gauge(5)

@annotation.tailrec
def countDown(n: Index, steps: Long): Long = if n == 0 then steps else countDown(n - 1, steps + 1)

def largest(xs: List[Index], floor: Index): Index = xs match
  case x :: rest => largest(rest, if x > floor then x else floor)
  case Nil => floor

@main def run() =
  val cells: Array[Index] = Array[Index](8, 4)
  val meter = gauge()
  println(meter.accept(meter.clamp(cells(0))) + gauge().clamp(9))
  for i <- 0 until 2 do println(twice(n => half(n), cells(i)))
  println(countDown(largest(List[Index](1, 3), 0), 0))
";

#[test]
fn refinements_leave_no_trace_in_the_instructions() {
    let refined = SORTING.replace(['«', '»'], "");
    let plain: String = SORTING.split(['«', '»']).step_by(2).collect();
    let [refined, plain] = [refined, plain].map(|source| {
        let project = Project::with("Sorting.scala", source);
        project.refc("build").exits(0);
        project.java("-cp out run").exits(0).prints("10\n2\n1\n3\n");
        project.tool("javap", "-c -p -cp out Gauge Sorting$package$ Sorting$package run").stdout
    });
    assert!(plain.contains("countDown(int, long)") && plain.contains("idiv"), "{plain}");
    assert_eq!(refined, plain);
}

const SHAPES: &str = "\
package shapes

trait Named:
  def name: String
  def greeting: String = \"I am \" + name

case class Box[T <: Comparable[T]](content: T, var weight: Int) extends Named:
  def name: String = \"box\"
  def all: java.util.List[T] = java.util.List.of(content)

object Box:
  def light[T <: Comparable[T]](content: T): Box[T] = Box(content, 1)

object Scales:
  val limit: Long = 10
  class Reading(val grams: Int with grams >= 0)
  def read(grams: Int with grams >= 0): Reading = Reading(grams)
  @annotation.targetName(\"plus\") def ++(a: Int, b: Int): Int = a + b

def describe(named: Named): String = named.greeting
";

const CLIENT: &str = r#"
import shapes.*;

public class Client {
    public static void main(String[] args) {
        Box<String> box = Box.light("pen");
        box.weight_$eq(box.weight() + 1);
        String first = box.all().get(0);
        Scales.Reading reading = Scales.read(3);
        System.out.println(box + " " + first + " " + reading.grams() + " " + Scales.plus(1, (int) Scales.limit()));
        System.out.println(Shapes$package.describe(() -> "a lambda") + " " + reading.getClass().getSimpleName());
        for (Runnable misuse : new Runnable[] {() -> Scales.read(-1), () -> new Scales.Reading(-2)}) {
            try {
                misuse.run();
                System.out.println("accepted");
            } catch (IllegalArgumentException refusal) {
                System.out.println(refusal.getMessage().split(" is ")[0]);
            }
        }
    }
}
"#;

#[test]
fn java_calls_scala_and_is_checked_only_under_guard_public() {
    let project = Project::with("Shapes.scala", SHAPES);
    project.write("Client.java", CLIENT);
    let common = "Box(pen,2) pen 3 11\nI am a lambda Reading\n";
    project.refc("build").exits(0);
    project.tool("javac", "-Xlint:unchecked -Werror -cp out -d client Client.java");
    project.java("-cp out:client Client").exits(0).prints(&format!("{common}accepted\naccepted\n"));
    project.refc("build --guard-public").exits(0);
    let refusals = "refinement failed: -1\nrefinement failed: -2\n";
    project.java("-cp out:client Client").exits(0).prints(&format!("{common}{refusals}"));
}

#[test]
fn a_stack_trace_gives_the_line_of_each_call() {
    let source = "def divide(n: Int): Int =\n  val one = 1\n  one / n\n\n@main def trace() =\n  List(0)\n    .reverse\n    .map(n =>\n      divide(n))\n";
    let project = Project::with("Trace.scala", source);
    project.refc("run").exits(1).says("divide(Trace.scala:3)").says("(Trace.scala:9)").says("trace(Trace.scala:8)");
}

#[test]
fn long_jumps_wide_variables_and_long_strings_work() {
    let values: String = (0..200).map(|i| format!("  val v{i} = args.length + {i}L\n")).collect();
    let steps = "    if round > 0 then sum += v199 * v0 + 3\n".repeat(1500);
    let text = "é\u{10348}".repeat(12_000);
    let source = format!(
        "@main def large(args: String*) =\n{values}  var (sum, round) = (0L, 0)\n  while round < 3 do\n{steps}    round += 1\n  \
         println(sum)\n  println(\"{text}\".length)\n"
    );
    Project::with("Large.scala", source).refc("run").exits(0).prints("9000\n36000\n");
}

#[test]
fn the_loops_of_a_large_method_do_not_count_towards_its_size() {
    let body = "    sum += i * 1000L + 1\n".repeat(40);
    let loops = format!("  for i <- 0 until 2 do\n{body}").repeat(200);
    let source = format!("@main def loops() =\n  var sum = 0L\n{loops}  println(sum)\n");
    Project::with("Loops.scala", source).refc("run").exits(0).prints("8016000\n");
}

#[test]
fn what_is_over_a_limit_of_the_jvm_is_named() {
    let project = Project::with("Huge.scala", format!("def huge(n: Int) =\n{}", "  println(n + 1000)\n".repeat(6000)));
    project.refc("build --message-format short").exits(1).says("Huge.scala:1:5").says("`huge` is too large");
    let params: Vec<_> = (0..128).map(|i| format!("p{i}: Long")).collect();
    project.write("Huge.scala", format!("def wide({}) = 0\n", params.join(", ")));
    project.refc("build").exits(1).says("`wide` is too large").says("255 words");
    assert!(!project.has("out"));
}

const STACKABLE: &str = "\
package stack

trait Counter:
  private var count = 10
  lazy val first: Int = next()
  def next(): Int = { count += 1; count }

trait Doubling extends Counter:
  println(\"doubling\")
  override def next(): Int = 2 * super.next()

class Window(width: Int):
  def at(n: Int with n < width): Int = n

case class Secret(private val code: Int)
";

#[test]
fn a_library_keeps_what_its_traits_and_predicates_need_from_a_client() {
    let project = Project::with("lib/Stack.scala", STACKABLE);
    let client = "import stack.*\nclass Fast extends Doubling\n@main def client() =\n  val fast = Fast()\n  \
        println(List(fast.first, fast.next(), Secret(3) match { case Secret(code) => code }))\n  \
        try Window(2).at(fast.first.runtimeChecked) catch case _: IllegalArgumentException => println(\"refused\")\n";
    project.write("app/Client.scala", client);
    project.refc("build lib --jar stack.jar").exits(0);
    project.refc("run app --classpath stack.jar").exits(0).prints("doubling\nList(22, 24, 3)\nrefused\n");
}

#[test]
fn only_a_program_that_stands_alone_gets_a_trimmed_library() {
    let project = Project::with("App.scala", "@main def app() = println(List(3, 1).map(_ + 1))\n");
    let has_unused_method = |arguments: &str| {
        project.refc(arguments).exits(0);
        project.java("-cp out app").exits(0).prints("List(4, 2)\n");
        let operations = project.read("out/refc/scala/collection/IterableOps.class");
        let file = refc_classfile::reader::ClassFile::parse(operations).unwrap();
        file.methods.iter().any(|&method| file.member_name(method).unwrap() == "groupBy")
    };
    assert!(!has_unused_method("build"));
    assert!(has_unused_method("build --whole-library"));
    project.write("Mirror.scala", "def methods(x: AnyRef) = x.getClass.getMethods\n");
    assert!(has_unused_method("build"));
}
