//! Writes the program of a seed: a method of two integers that tests, mutates and then claims what it has tested.
//!
//! Most claims rest on firm beliefs. Half of the programs dare one more that does not.

use super::beliefs::{Belief, RELATIONS, Scope, Stability, Term, stable};
use crate::support::dice::Dice;

const CONSTANTS: [&str; 9] = ["0", "0", "0", "1", "2", "7", "(-1)", "2147483646", "(-2)"];
/// Code that runs the assignment `#` before it returns, or may.
const IMMEDIATE: [&str; 9] = [
    "List(a, b).foreach(_ => #)",
    "for _ <- 0 until (b & 1) do #",
    "Option(a).filter(_ > 1).getOrElse { #; 0 }",
    "scala.util.Try { #; require(a > 1) }",
    "sum += larger(b, { #; a })",
    "if a > 1 && { #; b > 1 } then sum += 1",
    "a match { case 1 if { #; b > 1 } => sum += 1; case _ => () }",
    "try sum += 1 finally #",
    "new Policy { # }",
];
/// The start of a definition `#` whose code runs later, and the statement that runs it.
const DEFERRED: [(&str, &str); 10] = [
    ("val # = () =>", "#()"),
    ("def #(): Unit =", "#()"),
    ("val #: Runnable = () =>", "#.run()"),
    ("lazy val #: Unit =", "#"),
    ("val # = Iterator(1, 2, 3).map: _ =>", "#.nextOption()"),
    ("val # = List(1, 2).view.map: _ =>", "#.toList"),
    ("val # = LazyList.fill(1):", "#.headOption"),
    ("val # = Map.empty[Int, Unit].withDefault: _ =>", "#.applyOrElse(0, #.default)"),
    ("val # = for _ <- Option(1).iterator yield", "#.toList"),
    ("object #:", "#.toString"),
];
const DEEPEST: usize = 4;

pub struct Writer {
    pub dice: Dice,
    pub scope: Scope,
    /// Whether partial operations must be proved.
    pub is_safe: bool,
    dares: usize,
    text: String,
    depth: usize,
    names: usize,
    /// The variables assigned so far, in order.
    assigned: Vec<String>,
}

pub fn program(seed: u64, is_safe: bool) -> String {
    let mut dice = Dice(seed);
    let (dares, scope) = (dice.below(2), Scope::default());
    let mut writer =
        Writer { dice, scope, is_safe, dares, text: String::new(), depth: 1, names: 0, assigned: Vec::new() };
    writer.prologue();
    for _ in 0..2 {
        writer.definition();
    }
    for _ in 0..2 {
        writer.episode();
    }
    format!("package p{seed}\nimport support.*\n\ndef run(a: Int, b: Int): Int =\n{}  sum\n", writer.text)
}

impl Writer {
    fn prologue(&mut self) {
        self.line("var sum = 0");
        self.line("val cell = Cell(a, b)");
        self.line("val alias = if b > 2 then Cell(b, a) else cell");
        self.line("val cells = Array(b, a, 1)");
        let shared = ["cell.n", "cells(0)", "cell.next()", "cell.current"];
        self.scope.terms = ["a", "b", "a", "b", "cell.fixed"].map(stable).into();
        self.scope.terms.extend(shared.map(|it| Term { text: it.into(), stability: Stability::Shared }));
        self.scope.variables = ["cell.n", "alias.n", "cells(0)"].map(String::from).into();
    }

    pub fn line(&mut self, text: impl AsRef<str>) {
        self.text += &format!("{}{}\n", "  ".repeat(self.depth), text.as_ref());
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{:02}", self.names)
    }

    /// Whether to spend the program's one unjustified claim here.
    pub fn dare(&mut self, percent: usize) -> bool {
        let dares = self.dares > 0 && self.dice.chance(percent);
        self.dares -= usize::from(dares);
        dares
    }

    /// Adds a value to the program's result.
    pub fn observe(&mut self, value: &str) {
        self.line(format!("sum = sum * 31 + {value}"));
    }

    /// Writes an indented block, and gives the variables that it assigns.
    pub fn block(&mut self, header: impl AsRef<str>, body: impl FnOnce(&mut Writer)) -> Vec<String> {
        self.line(header);
        let (outside, before) = (self.scope.clone(), self.assigned.len());
        self.depth += 1;
        body(self);
        self.depth -= 1;
        let inside = std::mem::replace(&mut self.scope, outside);
        inside.terms.iter().filter(|it| it.stability == Stability::Shared).for_each(|it| self.scope.share(&it.text));
        let assigned = self.assigned[before..].to_vec();
        assigned.iter().for_each(|variable| self.scope.change(variable));
        assigned
    }

    pub fn term(&mut self) -> Term {
        let terms = &self.scope.terms;
        let recent = if self.dice.chance(40) { &terms[terms.len() - 3..] } else { terms };
        self.dice.pick(recent)
    }

    pub fn stable_term(&mut self) -> String {
        let terms: Vec<_> = self.scope.terms.iter().filter(|it| it.stability == Stability::Stable).collect();
        self.dice.pick(&terms).text.clone()
    }

    fn bound(&mut self) -> String {
        if self.dice.chance(65) { self.dice.pick(&CONSTANTS).into() } else { self.stable_term() }
    }

    pub fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return if self.dice.chance(25) { self.dice.pick(&CONSTANTS).into() } else { self.term().text };
        }
        let (left, right) = (self.expression(depth - 1), self.expression(depth / 2));
        match self.dice.below(12) {
            0 => format!("half({left})"),
            1 => format!("({left}.toLong * {right} >> 3).toInt"),
            2 => format!("(if {left} < {right} then {right} else -{left})"),
            3 if !self.is_safe => format!("({left} {} {})", self.dice.pick(&["/", "%"]), self.term().text),
            _ => format!("({left} {} {right})", self.dice.pick(&["+", "-", "*", "+", "-", "&", "^", "<<", ">>>"])),
        }
    }

    /// A comparison to test; only a program that still dares tests what any call may change.
    pub fn comparison(&mut self) -> Belief {
        loop {
            let (subject, bound) = (self.term(), self.bound());
            if subject.text != bound && (subject.stability != Stability::Shared || self.dares > 0) {
                return Belief::new(&subject, self.dice.pick(&RELATIONS), bound);
            }
        }
    }

    pub fn assign(&mut self, variable: &str, value: &str) {
        self.line(format!("{variable} = {value}"));
        self.scope.change(variable);
        self.assigned.push(variable.to_owned());
    }

    /// An assignment or a call; `target` is a likely victim.
    pub fn mutation(&mut self, target: &str) {
        if !self.scope.calls.is_empty() && self.dice.chance(50) {
            let call = self.dice.pick(&self.scope.calls);
            return self.line(call);
        }
        let is_aimed = self.scope.variables.iter().any(|it| it == target) && self.dice.chance(60);
        let variable = if is_aimed { target.to_owned() } else { self.dice.pick(&self.scope.variables) };
        let value = self.expression(1);
        if self.dice.chance(70) {
            return self.assign(&variable, &value);
        }
        let context = self.dice.pick(&IMMEDIATE);
        self.line(context.replace('#', &format!("{variable} = {value}")));
        self.scope.share(&variable);
        self.assigned.push(variable);
    }

    pub fn definition(&mut self) {
        match self.dice.below(10) {
            0..=1 => {
                let (name, value) = (self.name("x"), self.expression(2));
                self.line(format!("val {name} = {value}"));
                self.scope.terms.push(stable(name));
            }
            2..=5 => {
                self.variable();
                if self.dice.chance(40) {
                    self.closure();
                }
            }
            6 => {
                let (name, value) = (self.name("d"), self.expression(1));
                self.line(format!("def {name}: Int = {value}"));
                self.scope.terms.push(Term { text: name, stability: Stability::Shared });
            }
            _ => self.closure(),
        }
    }

    /// A variable that a closure assigns between its test and its use.
    fn captured_variable(&mut self) {
        let variable = self.variable();
        self.closure();
        let (test, call) = (
            Belief::new(&stable(variable), self.dice.pick(&RELATIONS), self.bound()),
            self.scope.calls.last().cloned(),
        );
        self.block(format!("if {} then", test.condition()), |it| {
            it.line(call.unwrap_or_default());
            it.scope.beliefs.push(test.shaky());
            it.claim();
        });
    }

    fn variable(&mut self) -> String {
        let (name, value) = (self.name("m"), self.stable_term());
        self.line(format!("var {name} = {value}"));
        let term = Term { text: name.clone(), stability: Stability::Local };
        self.scope.beliefs.push(Belief::new(&term, "==", value));
        self.scope.terms.push(term);
        self.scope.variables.push(name.clone());
        name
    }

    /// Code that runs later, and is likely to assign the latest variable.
    fn closure(&mut self) {
        let name = self.name("f");
        let (header, call) = self.dice.pick(&DEFERRED);
        let assigned = self.block(header.replace('#', &name), |writer| {
            writer.scope.change_all();
            let latest = writer.scope.variables.last().cloned().unwrap_or_default();
            writer.mutation(&latest);
            if writer.dice.chance(25) {
                writer.episode();
            }
            writer.line("()");
        });
        assigned.iter().for_each(|variable| self.scope.share(variable));
        self.scope.calls.push(call.replace('#', &name));
    }

    /// Learns something, lets things happen, and makes a claim.
    pub fn episode(&mut self) {
        if self.depth > DEEPEST {
            return self.claim();
        }
        match self.dice.below(if self.is_safe { 28 } else { 21 }) {
            0..=4 => self.branch(),
            5 => self.counted_loop(),
            6 => self.attempt(),
            7 => self.refined_pattern(),
            8 => self.checked_value(),
            9 => self.local_method(),
            10 => self.local_class(),
            11 => self.by_name(),
            12 => self.other_types(),
            13 => self.overridden(),
            14 | 15 => self.free_loop(),
            16 | 17 => self.lengths(),
            18 | 19 => self.captured_variable(),
            _ => self.partial_operation(),
        }
    }

    /// What follows once `belief` has been learnt.
    pub fn sequel(&mut self, belief: Belief) {
        let subject = belief.subject.clone();
        self.scope.beliefs.push(belief);
        for _ in 0..self.dice.below(3) {
            if self.dice.chance(75) { self.mutation(&subject) } else { self.definition() }
        }
        if self.dice.chance(20) { self.episode() } else { self.claim() }
    }

    /// A belief that follows from a firm one; or, daring, the latest shaky one or a conjecture.
    pub fn conclusion(&mut self) -> Belief {
        let mut beliefs = self.scope.beliefs.clone();
        if let Some(latest) = beliefs.last() {
            if !latest.is_firm && self.dare(90) {
                return latest.clone();
            } else if self.dare(25) {
                return latest.conjecture(&mut self.dice);
            }
        }
        beliefs.retain(|it| it.is_firm);
        let fallback = Belief::new(&stable("(a & 7)"), "<=", "7");
        let premise = if self.dice.chance(70) { beliefs.pop() } else { beliefs.into_iter().next() };
        premise.unwrap_or(fallback).consequence(&mut self.dice)
    }

    /// States a conclusion in one of the ways that give rise to an obligation.
    pub fn claim(&mut self) {
        let claim = self.conclusion();
        let (name, ty, value) = (self.name("c"), claim.refinement(), &claim.subject);
        let (definition, result) = match self.dice.below(10) {
            0 => (format!("def {name}(n: Int with {}): Int = n", claim.about("n")), format!("{name}({value})")),
            1 => (format!("val {name} = List[{ty}]({value})"), format!("{name}.sum")),
            2 => (format!("val {name}: Option[{ty}] = Some({value})"), format!("{name}.getOrElse(0)")),
            3 => (format!("val {name}: ({ty}, Int) = ({value}, a)"), format!("{name}._1")),
            4 => (format!("var {name}: {ty} = {value}"), name),
            5 => (format!("val {name} = (n: {ty}) => n + 1"), format!("{name}({value})")),
            6 if claim.relation.starts_with('>') => {
                (format!("val {name} = Span({}, {value})", claim.bound), format!("{name}.hi"))
            }
            _ => (format!("val {name}: {ty} = {value}"), name),
        };
        self.line(definition);
        self.observe(&result);
    }
}
