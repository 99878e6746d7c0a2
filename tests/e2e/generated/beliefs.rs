//! What the generator believes at a point of the program that it writes, and the claims that it draws from that.
//!
//! A firm belief is one that the checker should share. A shaky one looks the same, but mutation, overflow or an
//! exception may have falsified it: a checker that accepts a claim which rests on one is likely to be caught.

use crate::support::dice::Dice;

#[derive(Clone, Copy, PartialEq)]
pub enum Stability {
    /// It may stand in a type.
    Stable,
    /// A local variable, which only assignments in sight change.
    Local,
    /// Any call may change it.
    Shared,
}

#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub stability: Stability,
}

pub fn stable(text: impl Into<String>) -> Term {
    Term { text: text.into(), stability: Stability::Stable }
}

pub const RELATIONS: [&str; 8] = ["<", "<=", ">", ">=", ">", ">=", "==", "!="];

/// `subject relation bound`, where the bound is stable.
#[derive(Clone)]
pub struct Belief {
    pub subject: String,
    pub relation: &'static str,
    pub bound: String,
    pub is_firm: bool,
}

impl Belief {
    pub fn new(subject: &Term, relation: &'static str, bound: impl Into<String>) -> Belief {
        let is_firm = subject.stability != Stability::Shared;
        Belief { subject: subject.text.clone(), relation, bound: bound.into(), is_firm }
    }

    pub fn condition(&self) -> String {
        self.about(&self.subject)
    }

    pub fn about(&self, name: &str) -> String {
        format!("{name} {} {}", self.relation, self.bound)
    }

    /// The type that the subject has.
    pub fn refinement(&self) -> String {
        format!("{{v: Int with {}}}", self.about("v"))
    }

    pub fn shaky(&self) -> Belief {
        Belief { is_firm: false, ..self.clone() }
    }

    pub fn negated(&self) -> Belief {
        let opposites = [("<", ">="), (">=", "<"), (">", "<="), ("<=", ">"), ("==", "!="), ("!=", "==")];
        Belief { relation: opposites.iter().find(|it| it.0 == self.relation).unwrap().1, ..self.clone() }
    }

    fn with(&self, subject: &str, relation: &'static str, bound: &str) -> Belief {
        let fill = |text: &str| text.replace('S', &self.subject).replace('B', &self.bound);
        Belief { subject: fill(subject), relation, bound: fill(bound), is_firm: self.is_firm }
    }

    /// What follows from this on the JVM.
    pub fn consequence(&self, dice: &mut Dice) -> Belief {
        let consequences: &[_] = match self.relation {
            _ if dice.chance(40) => return self.clone(),
            "<" => &[("S", "<=", "B"), ("S", "!=", "B"), ("(S + 1)", "<=", "B"), ("S", "<=", "(B - 1)")],
            ">" => &[("S", ">=", "B"), ("S", "!=", "B"), ("(S - 1)", ">=", "B"), ("larger(S, b)", ">", "B")],
            "<=" => &[("(S / 2)", "<=", "(B / 2)"), ("(~S)", ">=", "(~B)"), ("(S >> 1)", "<=", "(B >> 1)")],
            ">=" => &[("larger(a, S)", ">=", "B"), ("(S & 7)", ">=", "0"), ("(S % 3)", "<", "3")],
            "==" => {
                &[("(S + 1)", "==", "(B + 1)"), ("(S - B)", "==", "0"), ("S", ">=", "B"), ("(S * 3)", "==", "(3 * B)")]
            }
            _ => &[("(S - B)", "!=", "0"), ("(S ^ B)", "!=", "0"), ("(S + 7)", "!=", "(B + 7)")],
        };
        let (subject, relation, bound) = dice.pick(consequences);
        self.with(subject, relation, bound)
    }

    /// What would follow if integers did not overflow, or nearly follows.
    pub fn conjecture(&self, dice: &mut Dice) -> Belief {
        let (same, is_above) = (self.relation, self.relation.starts_with('>'));
        let mirrored = [("<", ">"), (">", "<"), ("<=", ">="), (">=", "<=")].into_iter().find(|it| it.0 == same);
        let (subject, relation, bound) = dice.pick(&[
            (if is_above { "(S + 1)" } else { "(S - 1)" }, same, "B"),
            ("(S + 2)", same, "(B + 2)"),
            ("(S - B)", same, "0"),
            ("(S * 2)", same, "(B * 2)"),
            ("(-S)", mirrored.map_or(same, |it| it.1), "(-B)"),
            ("(S / 2)", same, "(B / 2)"),
            ("(S * S)", ">=", "0"),
            ("(S % 3)", ">=", "0"),
            ("math.abs(S)", ">=", "0"),
            ("(S << 24 >> 24)", same, "B"),
            ("(S >>> b)", ">=", "0"),
            ("S", if is_above { ">" } else { "<" }, "B"),
        ]);
        self.with(subject, relation, bound).shaky()
    }
}

/// What is in scope.
#[derive(Clone, Default)]
pub struct Scope {
    pub terms: Vec<Term>,
    /// What may be assigned.
    pub variables: Vec<String>,
    /// Statements that run a closure or a local method.
    pub calls: Vec<String>,
    pub beliefs: Vec<Belief>,
}

impl Scope {
    /// Shakes the beliefs that mention `variable`.
    pub fn change(&mut self, variable: &str) {
        self.beliefs.iter_mut().filter(|it| it.subject.contains(variable)).for_each(|it| it.is_firm = false);
    }

    /// For code that may run at any time, after any assignment.
    pub fn change_all(&mut self) {
        self.variables.clone().iter().for_each(|variable| self.change(variable));
    }

    /// A closure may now write `variable`.
    pub fn share(&mut self, variable: &str) {
        self.change(variable);
        self.terms.iter_mut().filter(|it| it.text == variable).for_each(|it| it.stability = Stability::Shared);
    }
}
