//! Queries with known verdicts, and the behaviour of the solver's interface.

mod notation;

use notation::{query, term};
use refc_solver::{Budget, Op, Reason, Solver, Verdict};

/// What is wrong with the solver's answer to one line of `queries.txt`.
fn complaint(solver: &mut Solver, line: &str) -> Option<String> {
    let (expected, rest) = line.split_once(' ')?;
    let (text, wanted) = rest.split_once("=>").unwrap_or((rest, "true"));
    let (facts, goal) = query(&mut solver.terms, text);
    let wanted = term(&mut solver.terms, wanted);
    let verdict = solver.entails(&facts, goal, Budget::DEFAULT);
    let is_right = match &verdict {
        Verdict::Proved => expected == "proved",
        Verdict::Refuted(model) => expected == "refuted" && model.eval(&solver.terms, wanted).is_true(),
        Verdict::Unknown(_) => expected == "unknown",
    };
    (!is_right).then(|| format!("{line}\n    gave {verdict:?}"))
}

fn lines() -> impl Iterator<Item = &'static str> {
    include_str!("queries.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

#[test]
fn queries_get_their_verdicts() {
    let complaints: Vec<String> = lines().filter_map(|line| complaint(&mut Solver::default(), line)).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn one_solver_forgets_the_facts_of_earlier_queries() {
    let mut solver = Solver::default();
    for line in lines().filter(|line| !line.starts_with("unknown")) {
        let (facts, goal) = query(&mut solver.terms, line[7..].split("=>").next().unwrap());
        let proved = solver.proves(&facts, goal, Budget::DEFAULT);
        assert_eq!(proved, line.starts_with("proved"), "{line}");
    }
}

#[test]
fn a_small_budget_gives_unknown_and_a_larger_one_decides() {
    let mut solver = Solver::default();
    let (facts, goal) = query(&mut solver.terms, "|- (a & (b | c)) == (a & b | a & c)");
    assert_eq!(solver.entails(&facts, goal, Budget(100)), Verdict::Unknown(Reason::Budget));
    assert_eq!(solver.entails(&facts, goal, Budget(u64::MAX)), Verdict::Proved);
}

#[test]
fn a_model_names_the_operation_that_overflows() {
    let mut solver = Solver::default();
    let (facts, goal) = query(&mut solver.terms, "0 <= a, a <= b |- a <= (a + b) / 2");
    let Verdict::Refuted(model) = solver.entails(&facts, goal, Budget::DEFAULT) else {
        panic!("the midpoint overflows")
    };
    let sum = term(&mut solver.terms, "a + b");
    assert_eq!(model.overflow(&solver.terms, goal), Some(sum));
    assert_eq!(model.overflow(&solver.terms, facts[1]), None);
    let exact = solver.terms.is_exact(sum);
    assert_eq!(solver.entails(&[facts[0], facts[1], exact], goal, Budget::DEFAULT), Verdict::Proved);
}

#[test]
fn a_slice_lists_the_nearest_facts_first() {
    let mut solver = Solver::default();
    let (facts, goal) = query(&mut solver.terms, "b < c, z > 0, a < b |- a < 0");
    assert_eq!(solver.slice(&facts, goal), [2, 0]);
}

#[test]
fn smtlib_uses_the_callers_names() {
    let mut solver = Solver::default();
    let (facts, goal) = query(&mut solver.terms, "x > 0 |- x >= 1");
    let script = solver.to_smtlib(&facts, goal, &|op| matches!(op, Op::Var(_)).then(|| "my count".to_owned()));
    let expected = "(set-logic ALL)\n(declare-fun $my_count () (_ BitVec 32))\n(assert (bvslt #x00000000 $my_count))\n\
        (assert (not (bvsle #x00000001 $my_count)))\n(check-sat)\n";
    assert_eq!(script, expected);
}

/// Asks `goal(n)` after each `fact(n)`, as a long method does, and expects a proof each time.
fn prove_along(first: &str, fact: impl Fn(usize) -> String, goal: impl Fn(usize) -> String) {
    let mut solver = Solver::default();
    let mut facts = vec![term(&mut solver.terms, first)];
    for n in 1..=1000 {
        facts.push(term(&mut solver.terms, &fact(n)));
        let goal = term(&mut solver.terms, &goal(n));
        assert_eq!(solver.entails(&facts, goal, Budget::DEFAULT), Verdict::Proved, "step {n}");
    }
    let wrong = term(&mut solver.terms, "x1000 < 0");
    assert!(matches!(solver.entails(&facts, wrong, Budget::DEFAULT), Verdict::Refuted(_)));
}

#[test]
fn a_thousand_definitions() {
    prove_along("0 <= x0 && x0 < 9", |n| format!("x{n} == x{} + 1 && x{n} > 0", n - 1), |n| format!("x{n} >= {n}"));
}

#[test]
fn a_thousand_conditional_updates() {
    prove_along("0 <= x0 && x0 < 9", |n| format!("x{n} == (c{n}B ? x{0} + 1 : x{0})", n - 1), |n| format!("x{n} >= 0"));
}

#[test]
fn a_thousand_facts_on_one_variable() {
    prove_along("n > 0", |n| format!("0 <= x{n} && x{n} < n"), |n| format!("x{n} + 1 <= n"));
}

#[test]
fn a_thousand_facts_in_a_chain() {
    prove_along("x0 > 0", |n| format!("x{n} > x{} && x{n} > 0", n - 1), |n| format!("x{n} - 1 >= x{}", n - 1));
}

#[test]
fn a_term_that_grows_through_many_updates() {
    let mut solver = Solver::default();
    let mut facts = vec![term(&mut solver.terms, "0 <= c && c < 9")];
    let (variable, mut count) = (term(&mut solver.terms, "c"), term(&mut solver.terms, "c"));
    for n in 1..=300 {
        let [update, goal] =
            [format!("k{n}B ? c + 1 : c"), "c >= 0".to_owned()].map(|text| term(&mut solver.terms, &text));
        count = solver.terms.substitute(update, &[(variable, count)]);
        let goal = solver.terms.substitute(goal, &[(variable, count)]);
        facts.push(term(&mut solver.terms, &format!("c != {}", n % 8)));
        assert!(solver.proves(&facts, goal, Budget(5000)), "step {n}");
        facts.pop();
    }
    let goal = term(&mut solver.terms, "c >= 0");
    let goal = solver.terms.substitute(goal, &[(variable, count)]);
    assert!(!solver.proves(&[], goal, Budget::DEFAULT), "what followed from a fact goes with it");
}

#[test]
fn repeated_squaring_ends_without_a_wrong_verdict() {
    for first in ["x0N == 3N", "x0N > 2N"] {
        let squares: String = (1..50).map(|n| format!(", x{n}N == x{0}N * x{0}N", n - 1)).collect();
        let mut solver = Solver::default();
        let (facts, goal) = query(&mut solver.terms, &format!("{first}{squares} |- x49N == 0N"));
        assert!(matches!(solver.entails(&facts, goal, Budget(100_000)), Verdict::Unknown(_)));
    }
}
