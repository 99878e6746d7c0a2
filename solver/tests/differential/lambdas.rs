//! Beta reduction against evaluation, on random well-typed terms with nested lambdas.

use refc_solver::{Binary, Budget, Model, Solver, Sort, Term, Terms, Value, Verdict};

use crate::random::Random;

/// A term of the type `Int => ... => Int` with `order` arrows. `scope` has the orders of the bound variables.
fn expression(terms: &mut Terms, random: &mut Random, order: u32, scope: &[u32], depth: u32) -> Term {
    let sort = if order == 0 { Sort::Int } else { Sort::Object };
    let visible: Vec<u32> = (0..).zip(scope.iter().rev()).filter(|it| *it.1 == order).map(|it| it.0).collect();
    match random.below(if depth == 0 { 3 } else { 8 }) {
        0 | 1 if !visible.is_empty() => terms.bound(random.pick(&visible), sort),
        3..=5 => {
            let orders: Vec<u32> = (0..=random.below(2)).map(|_| random.below(3) as u32).collect();
            let body = expression(terms, random, order, &[scope, &orders].concat(), depth - 1);
            let function = terms.lambda(orders.len() as u32, body);
            let args: Vec<Term> =
                orders.iter().map(|&order| expression(terms, random, order, scope, depth - 1)).collect();
            terms.apply(function, &args, sort)
        }
        6 => {
            let [function, arg] = [order + 1, 0].map(|order| expression(terms, random, order, scope, depth - 1));
            terms.apply(function, &[arg], sort)
        }
        _ if order > 0 => {
            let body = expression(terms, random, order - 1, &[scope, &[0]].concat(), depth);
            terms.lambda(1, body)
        }
        _ if depth == 0 => terms.int(random.below(100) as i32),
        _ => {
            let [a, b] = [(); 2].map(|()| expression(terms, random, 0, scope, depth - 1));
            terms.binary(Binary::Sub, a, b)
        }
    }
}

#[test]
fn a_closed_term_is_proved_equal_to_its_value() {
    for seed in 0..crate::setting("REFC_Z3_COUNT", 300) {
        let mut solver = Solver::default();
        let term = expression(&mut solver.terms, &mut Random(seed), 0, &[], 4);
        let Value::Int(value) = Model::default().eval(&solver.terms, term) else { panic!("the term is an Int") };
        let value = solver.terms.int(value);
        let goal = solver.terms.eq(term, value);
        assert_eq!(solver.entails(&[], goal, Budget::DEFAULT), Verdict::Proved, "seed {seed}");
    }
}
