//! The solver on seeded random obligations, against z3 and against evaluation. The report on z3 is also the benchmark.
//!
//! `REFC_Z3_COUNT` sets the number of obligations, and `REFC_Z3_SEED` the seed of the first.

// This test runs z3, reads its settings from the environment and prints a report.
#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]

mod arithmetic;
mod floats;
mod lambdas;
mod mixed;
mod random;
mod stack;
mod z3;

use std::fmt;
use std::time::{Duration, Instant};

use arithmetic::Obligation;
use refc_solver::{Budget, Solver, Terms, Verdict};
use z3::{Answer, Forgetting, Z3};

/// How many of some kind of obligation the solver decided.
#[derive(Default)]
struct Share {
    decided: u64,
    all: u64,
}

impl Share {
    fn count(&mut self, decided: bool) {
        self.decided += u64::from(decided);
        self.all += 1;
    }

    fn percent(&self) -> f64 {
        if self.all == 0 { 100.0 } else { 100.0 * self.decided as f64 / self.all as f64 }
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} of {} ({:.2}%)", self.decided, self.all, self.percent())
    }
}

#[derive(Default)]
struct Report {
    valid_linear: Share,
    valid_other: Share,
    invalid: Share,
    /// Where z3 gave up.
    open: Share,
    unchecked_proofs: u64,
    /// The solver's time and z3's, for each obligation that z3 decided and for each that it did not.
    times: [Vec<[Duration; 2]>; 2],
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "proved, of the valid with constant factors and divisors: {}", self.valid_linear)?;
        writeln!(f, "proved, of the other valid: {}", self.valid_other)?;
        writeln!(f, "counterexamples, of the invalid: {}", self.invalid)?;
        writeln!(f, "decided, of those where z3 gave up: {}, {} by proof", self.open, self.unchecked_proofs)?;
        for (label, times) in [("all", self.times.concat()), ("where z3 answered", self.times[0].clone())] {
            let [(own, own_median), (z3, z3_median)] = [0, 1].map(|side| {
                let mut times: Vec<Duration> = times.iter().map(|pair| pair[side]).collect();
                times.sort_unstable();
                (times.iter().sum::<Duration>(), times.get(times.len() / 2).copied().unwrap_or_default())
            });
            let ratio = z3.div_duration_f64(own);
            writeln!(
                f,
                "time, {label}: {own:.2?} (median {own_median:.0?}); z3 {z3:.2?} (median {z3_median:.0?}); {ratio:.1} times"
            )?;
        }
        Ok(())
    }
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("the setting is a number"))
}

/// Fails at the first verdict that z3 contradicts.
fn compare(mut z3: Z3, generate: fn(&mut Terms, u64) -> Obligation) -> Report {
    let mut report = Report::default();
    let first = setting("REFC_Z3_SEED", 0);
    for seed in first..first + setting("REFC_Z3_COUNT", 300) {
        let mut solver = Solver::default();
        let Obligation { facts, goal, is_linear } = generate(&mut solver.terms, seed);
        let script = solver.to_smtlib(&facts, goal, &|_| None);
        let start = Instant::now();
        let verdict = solver.entails(&facts, goal, Budget::DEFAULT);
        let own_time = start.elapsed();
        let answer = z3.ask(&script);
        report.times[usize::from(answer == Answer::Unknown)].push([own_time, start.elapsed() - own_time]);
        let is_decided = !matches!(verdict, Verdict::Unknown(_));
        match (answer, &verdict) {
            (Answer::Valid, Verdict::Refuted(_)) | (Answer::Invalid, Verdict::Proved) => {
                panic!("seed {seed}: z3 says {answer:?}, and the solver {verdict:?}\n{script}")
            }
            (Answer::Valid, _) if is_linear => report.valid_linear.count(is_decided),
            (Answer::Valid, _) => report.valid_other.count(is_decided),
            (Answer::Invalid, _) => report.invalid.count(is_decided),
            (Answer::Unknown, _) => {
                report.open.count(is_decided);
                report.unchecked_proofs += u64::from(verdict == Verdict::Proved);
            }
        }
    }
    println!("{report}");
    report
}

#[test]
fn arithmetic_agrees_with_z3() {
    let Some(z3) = Z3::start(Forgetting::Pop) else { return };
    let report = compare(z3, arithmetic::obligation);
    assert!(report.valid_linear.percent() >= 99.0 && report.invalid.percent() >= 95.0, "{report}");
}

#[test]
fn mixed_theories_agree_with_z3() {
    let Some(z3) = Z3::start(Forgetting::Reset) else { return };
    let report = compare(z3, mixed::obligation);
    assert!(report.valid_other.percent() >= 90.0 && report.invalid.percent() >= 90.0, "{report}");
}
