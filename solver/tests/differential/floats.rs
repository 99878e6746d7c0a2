//! Floating-point arithmetic and conversions, where z3 is too slow to be the oracle: what is proved must hold at every
//! pair of awkward values.

use refc_solver::{Binary, Budget, Model, Solver, Sort, Term, Terms};

use crate::random::Random;

const MAGNITUDES: [f64; 12] =
    [0.0, 5e-324, 1.4e-45, 0.5, 1.0, 3.0, 16777217.0, 2147483648.0, 1e19, 3.4e38, f64::MAX, f64::INFINITY];

const SORTS: [Sort; 5] = [Sort::Double, Sort::Double, Sort::Float, Sort::Int, Sort::Long];

fn values() -> Vec<f64> {
    MAGNITUDES.into_iter().flat_map(|magnitude| [magnitude, -magnitude]).chain([f64::NAN]).collect()
}

fn constant(terms: &mut Terms, value: f64, sort: Sort) -> Term {
    let double = terms.double(value);
    terms.convert(double, sort)
}

fn expression(terms: &mut Terms, random: &mut Random, variables: [Term; 2], depth: u32) -> Term {
    if depth == 0 {
        let variable = random.pick(&variables);
        return if random.below(4) > 0 {
            variable
        } else {
            constant(terms, random.pick(&values()), terms.sort(variable))
        };
    }
    let left = expression(terms, random, variables, depth - 1);
    match random.below(6) {
        0 => terms.neg(left),
        1 => terms.convert(left, random.pick(&SORTS)),
        _ => {
            let right = expression(terms, random, variables, 0);
            let right = terms.convert(right, terms.sort(left));
            let operations = [Binary::Add, Binary::Sub, Binary::Mul, Binary::Div, Binary::Rem];
            terms.binary(random.pick(&operations), left, right)
        }
    }
}

fn comparison(terms: &mut Terms, random: &mut Random, variables: [Term; 2], depth: u32) -> Term {
    let a = expression(terms, random, variables, depth);
    let b = if random.below(3) == 0 { random.pick(&variables) } else { terms.double(random.pick(&values())) };
    let b = terms.convert(b, terms.sort(a));
    let (a, b) = random.pick(&[(a, b), (b, a)]);
    let holds = random.pick(&[Terms::le, Terms::le, Terms::le, Terms::lt, Terms::lt, Terms::ieee_eq])(terms, a, b);
    if random.below(8) == 0 { terms.not(holds) } else { holds }
}

#[test]
fn what_is_proved_of_floats_holds_at_awkward_values() {
    let mut proofs = 0;
    for seed in 0..crate::setting("REFC_Z3_COUNT", 300) {
        let (mut solver, mut random) = (Solver::default(), Random(seed));
        let terms = &mut solver.terms;
        let sort = random.pick(&SORTS);
        let variables = [terms.var(0, sort), terms.var(1, random.pick(&[sort, sort, Sort::Double]))];
        let facts: Vec<Term> = (0..3).map(|_| comparison(terms, &mut random, variables, 0)).collect();
        let depth = 1 + random.below(2) as u32;
        let goal = comparison(terms, &mut random, variables, depth);
        if !solver.proves(&facts, goal, Budget(20_000)) {
            continue;
        }
        proofs += 1;
        let terms = &mut solver.terms;
        let premise = terms.and(&facts);
        let claim = terms.implies(premise, goal);
        for point in values().into_iter().flat_map(|x| values().into_iter().map(move |y| [x, y])) {
            let values = [0, 1].map(|i| (variables[i], constant(terms, point[i], terms.sort(variables[i]))));
            let instance = terms.substitute(claim, &values);
            assert!(Model::default().eval(terms, instance).is_true(), "seed {seed} fails at {point:?}");
        }
    }
    assert!(proofs > 0);
}
