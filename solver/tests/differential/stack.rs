//! What a solver keeps between queries must not show: as facts come and go, it answers as a new solver would.

use refc_solver::{Binary, Budget, Solver, Sort, Term, Terms, Verdict};

use crate::random::Random;

/// A comparison or a definition near the variable `focus`.
fn formula(terms: &mut Terms, seed: u64, focus: usize) -> Term {
    let mut random = Random(seed);
    let a = terms.var(focus as u32, Sort::Int);
    let b = terms.var(focus.saturating_sub(1 + random.below(3)) as u32, Sort::Int);
    let offset = terms.int(random.below(3) as i32);
    let sum = terms.binary(Binary::Add, b, offset);
    match random.below(4) {
        0 => terms.eq(a, sum),
        1 => terms.le(offset, a),
        2 => terms.le(b, a),
        _ => terms.lt(sum, a),
    }
}

fn ask(solver: &mut Solver, stack: &[u64], goal: u64) -> (bool, bool) {
    let facts: Vec<Term> =
        stack.iter().zip(1..).map(|(&seed, focus)| formula(&mut solver.terms, seed, focus)).collect();
    let goal = formula(&mut solver.terms, goal, stack.len());
    let verdict = solver.entails(&facts, goal, Budget::DEFAULT);
    assert!(!matches!(verdict, Verdict::Unknown(_)));
    (verdict == Verdict::Proved, solver.proves(&facts, goal, Budget::DEFAULT))
}

#[test]
fn a_used_solver_answers_as_a_new_one() {
    let (mut used, mut random) = (Solver::default(), Random(1));
    let mut stack: Vec<u64> = (0..30).map(|_| random.next()).collect();
    for step in 0..crate::setting("REFC_Z3_COUNT", 300) {
        stack.truncate(stack.len().min(50) - random.below(3).min(stack.len().saturating_sub(25)));
        stack.extend((0..random.below(3)).map(|_| random.next()));
        let goal = random.next();
        let (proved, _) = ask(&mut Solver::default(), &stack, goal);
        assert_eq!(ask(&mut used, &stack, goal), (proved, proved), "step {step}");
    }
}
