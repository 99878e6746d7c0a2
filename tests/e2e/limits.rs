//! Very large and cyclic programs get a result or a refusal, never a crash or a hang.

use crate::support::Project;

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

#[track_caller]
fn prints(source: String, output: &str) {
    Project::with("Big.scala", source).refc("run Big.scala").exits(0).prints(output);
}

#[track_caller]
fn is_refused(source: String, words: &str) {
    Project::with("Big.scala", source).refc("check Big.scala --message-format short").exits(1).says(words);
}

#[test]
fn a_sum_of_ten_thousand_terms() {
    prints(format!("def sum(n: Int) = n{}\n@main def run() = println(sum(2))", " + n".repeat(9_999)), "20000\n");
}

#[test]
fn a_match_of_five_thousand_cases() {
    let cases = numbered(5_000, |n| format!("  case {n} => {}\n", n % 7));
    prints(format!("def pick(n: Int) = n match\n{cases}@main def run() = println(pick(4999))"), "1\n");
}

#[test]
fn a_list_of_five_thousand_elements() {
    prints(format!("@main def run() = println(List({}0).sum)", numbered(4_999, |n| format!("{n}, "))), "12492501\n");
}

#[test]
fn a_union_of_a_thousand_literals() {
    let union = numbered(1_000, |n| format!(" | {n}"));
    prints(format!("type Code = -1{union}\nval code: Code = 999\n@main def run() = println(code: Int)"), "999\n");
}

#[test]
fn deep_parentheses() {
    is_refused(format!("val one = {}", nested("(", "1", ")", 100_000)), "E0601");
}

#[test]
fn a_type_that_doubles_at_each_call() {
    is_refused(format!("def twice[A](a: A) = (a, a)\nval big = {}", nested("twice(", "1", ")", 40)), "too large");
}

#[test]
fn readings_that_double_at_each_level() {
    is_refused(format!("def bump(a: Array[Int]) = {}", nested("a({ ", "()", "; 0 }) += 1", 30)), "too many readings");
}

#[test]
fn a_mistake_deep_in_overloaded_calls() {
    is_refused(format!("val at = {}", nested("\"a\".indexOf(", "missing", ")", 40)), "no value `missing`");
}

#[test]
fn a_long_chain_of_classes() {
    is_refused(numbered(300, |n| format!("class C{n} extends C{}\n", n + 1)) + "class C300", "base classes");
}

#[test]
fn a_long_cycle_of_aliases() {
    is_refused(numbered(300, |n| format!("type T{n} = T{}\n", (n + 1) % 300)) + "val one: T0 = 1", "E0601");
}

#[test]
fn a_cycle_of_classes() {
    is_refused(numbered(50, |n| format!("class C{n} extends C{}\n", (n + 1) % 50)), "inherit from itself");
}

#[test]
fn a_cycle_of_givens() {
    let givens = numbered(50, |n| format!("class C{n}\ngiven g{n}(using C{}): C{n} = C{n}()\n", (n + 1) % 50));
    is_refused(givens + "val one = summon[C0]", "no given");
}

#[test]
fn givens_that_grow_and_branch() {
    let grows = "given both[A](using Shown[List[A]], Shown[Set[A]]): Shown[A] = Shown()";
    is_refused(format!("class Shown[A]\n{grows}\nval one = summon[Shown[Int]]"), "no given");
}

#[test]
fn a_long_chain_of_inferred_types() {
    let chain = numbered(20_000, |n| format!("def v{n} = v{}\n", n + 1));
    is_refused(chain + "def v20000 = 1", "too long a chain of definitions");
}

#[test]
fn a_union_of_five_thousand_literals() {
    is_refused(format!("type Code = -1{}", numbered(5_000, |n| format!(" | {n}"))), "more than 4000 sides");
}

#[test]
fn a_comprehension_of_a_thousand_generators() {
    let generators = numbered(1_000, |n| format!("  a{n} <- List(1)\n"));
    is_refused(format!("val all = for\n{generators}yield 1"), "depend on each other");
}

#[test]
fn thirty_nested_loops() {
    let loops = nested("while (sum < n) { ", "sum += 1", " }", 30);
    is_refused(format!("def count(n: Int): {{r: Int with r > 0}} = {{ var sum = 0; {loops}; sum }}"), "cannot prove");
}

#[test]
fn finalizers_that_double_at_each_level() {
    let source = format!("def close() = {}", nested("try println() finally { ", "println()", " }", 40));
    Project::with("Big.scala", source).refc("build").exits(1).says("too large for the JVM");
}

#[test]
fn many_definitions_whose_type_arguments_are_each_too_many() {
    let calls = nested("identity(", "1", ")", 400);
    is_refused(numbered(100, |n| format!("def v{n} = {calls}\n")), "Big.scala:100:");
}

#[test]
fn a_predicate_that_leads_to_a_long_chain_of_calls() {
    let chain = numbered(20_000, |n| format!("def v{n}(n: Int): Int = v{}(n)\n", n + 1));
    let uses = "def v20000(n: Int): Int = n\ndef take(n: Int with v0(n) > 0) = n\nval one = take(1)";
    is_refused(chain + uses, "calls `v3`, which leads through 196 more calls to one, which calls");
}

#[test]
fn a_long_chain_of_objects_with_refined_fields() {
    let chain = numbered(4_000, |n| format!("object O{n} {{ val x: Pos = O{}.x }}\n", n + 1));
    is_refused(chain + "object O4000 { val x: Pos = 1 }\ntype Pos = {n: Int with n > 0}", "too much code to check");
}
