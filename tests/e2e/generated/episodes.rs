//! The ways in which a generated program learns something that it goes on to claim.

use super::beliefs::{Belief, Stability, Term, stable};
use super::program::Writer;

impl Writer {
    pub fn branch(&mut self) {
        let (test, other) = (self.comparison(), self.comparison());
        let (connective, holds, fails) = match self.dice.below(6) {
            0 => (format!(" && {}", other.condition()), test.clone(), test.negated().shaky()),
            1 => (format!(" || {}", other.condition()), test.shaky(), test.negated()),
            _ => (String::new(), test.clone(), test.negated()),
        };
        self.block(format!("if {}{connective} then", test.condition()), |it| it.sequel(holds));
        if self.dice.chance(35) {
            self.block("else", |it| it.sequel(fails));
        }
    }

    /// What held before the loop may not hold in its second round.
    pub fn counted_loop(&mut self) {
        let (counter, limit) = (self.name("i"), self.dice.pick(&["3", "(b & 3)"]));
        let earlier = self.scope.beliefs.last().cloned();
        let is_while = self.dice.chance(60);
        if is_while {
            self.line(format!("var {counter} = 0"));
        }
        let header = if is_while {
            format!("while {counter} < {limit} do")
        } else {
            format!("for {counter} <- 0 until {limit} do")
        };
        let assigned = self.block(header, |it| {
            let term = Term { text: counter.clone(), stability: Stability::Local };
            let belief =
                if it.dice.chance(50) { Belief::new(&term, "<", limit) } else { Belief::new(&term, ">=", "0") };
            it.scope.beliefs.push(belief);
            it.scope.beliefs.extend(earlier.clone());
            it.scope.change_all();
            it.claim();
            it.mutation(&earlier.map(|it| it.subject).unwrap_or_default());
            if is_while {
                it.line(format!("{counter} += 1"));
            }
        });
        assigned.iter().filter(|_| !is_while).for_each(|variable| self.scope.share(variable));
    }

    /// A loop over two counters, after which a claim holds only if the checker's invariants say so.
    pub fn free_loop(&mut self) {
        let (low, high, rounds, claim) = (self.name("i"), self.name("j"), self.name("n"), self.name("c"));
        let (start, end) = (self.dice.pick(&["0", "0", "1", "a"]), self.dice.pick(&["b", "7", "(b & 7)"]));
        let fill = |text: &str| text.replace('I', &low).replace('J', &high).replace('S', start).replace('E', end);
        let dares = self.dare(70);
        let tests: &[_] = if dares { &["I < J", "I <= J", "I != J", "I < E", "J > 0"] } else { &["I < J"] };
        let steps = ["I += 1", "J -= 1", "I += 2", "I = (I + J) / 2 + 1", "J = I + (J - I) / 2", "I += b", "J += 1"];
        let steps = if dares { &steps[..] } else { &steps[..2] };
        let claims = ["I >= S", "J <= E", "I <= J", "I >= 0", "J >= 0", "I <= E", "I == J", "J >= S"];
        let claims = if dares { &claims[..] } else { &claims[..2] };
        self.line(fill("var I = S"));
        self.line(fill("var J = E"));
        self.line(format!("var {rounds} = 0"));
        let header = format!("while {} && {rounds} < 4 do", fill(self.dice.pick(tests)));
        self.block(header, |it| {
            let (first, second) = (fill(it.dice.pick(steps)), fill(it.dice.pick(steps)));
            it.line(format!("if (a + {rounds}) % 2 == 0 then {first} else {second}"));
            it.line(format!("{rounds} += 1"));
        });
        let stated = fill(self.dice.pick(claims));
        self.line(format!("val {claim}: {{v: Boolean with v}} = {stated}"));
        self.observe(&fill("I - J"));
    }

    /// A claim on the length of a sequence that has been through the library.
    pub fn lengths(&mut self) {
        let (before, after, claim) = (self.name("s"), self.name("s"), self.name("c"));
        let source = self.dice.pick(&[
            "List(a, b, 1)",
            "Vector.fill(b & 3)(a)",
            "Array(a, 2, b)",
            "(a until (a + (b & 3))).toList",
        ]);
        let operations = [
            ("map(_ + 1)", "=="),
            ("reverse", "=="),
            ("sorted", "=="),
            ("filter(_ > 0)", "<="),
            ("take(a)", "<="),
            ("drop(b)", "<="),
            ("zip(List(1, 2))", "<="),
            ("zipWithIndex", "=="),
            ("slice(a, b)", "<="),
            ("takeRight(b)", "<="),
            ("dropRight(a)", "<="),
        ];
        let (operation, relation) = self.dice.pick(&operations);
        let guesses =
            ["== #.length", "< #.length", "== a", "<= a", "== #.length - b", ">= #.length - b", "> 0", "<= b - a"];
        let stated = if self.dare(70) { self.dice.pick(&guesses).to_owned() } else { format!("{relation} #.length") };
        self.line(format!("val {before} = {source}"));
        self.line(format!("val {after} = {before}.{operation}"));
        self.line(format!("val {claim}: {{v: Int with v {}}} = {after}.length", stated.replace('#', &before)));
        self.observe(&claim);
    }

    /// What the block has tested or assigned is not known once an exception has left it.
    pub fn attempt(&mut self) {
        let test = self.comparison();
        self.block("try", |it| {
            it.line(format!("require({})", test.condition()));
            it.sequel(test.clone());
        });
        self.line("catch case _: IllegalArgumentException => sum += 1");
        self.sequel(test.shaky());
    }

    pub fn refined_pattern(&mut self) {
        let (test, name) = (self.comparison(), self.name("p"));
        let pattern = match self.dice.below(2) {
            0 => format!("{name}: {}", test.refinement()),
            _ => format!("{name} if {}", test.about(&name)),
        };
        self.block(format!("{} match", test.subject), |it| {
            it.block(format!("case {pattern} =>"), |it| it.learn(&name, &test));
            it.block("case _ =>", |it| it.sequel(test.negated().shaky()));
        });
    }

    /// Brings a value into scope that is known to be as the subject of `test` was.
    fn learn(&mut self, name: &str, test: &Belief) {
        self.scope.terms.push(stable(name));
        self.sequel(Belief::new(&stable(name), test.relation, &test.bound));
    }

    /// A check that has run is a fact; one in a lazy value or a method that has not run is none.
    pub fn checked_value(&mut self) {
        let (test, name, subject) = (self.comparison(), self.name("k"), self.stable_term());
        let ty = format!("{{v: Int with v == {subject} && {}}}", test.about(&subject));
        let belief = Belief::new(&stable(&subject), test.relation, &test.bound);
        match self.dice.below(4) {
            0 => self.line(format!("lazy val {name}: {ty} = {subject}.runtimeChecked")),
            1 => {
                self.line(format!("def {name}(): {ty} = {subject}.runtimeChecked"));
                self.line(format!("if b > 1 || {name}() == {subject} then sum += 1"));
            }
            _ => {
                self.line(format!("val {name}: {} = {}.runtimeChecked", test.refinement(), test.subject));
                return self.learn(&name, &test);
            }
        }
        self.sequel(belief.shaky());
    }

    /// A method whose result type follows from its parameter's.
    pub fn local_method(&mut self) {
        let (test, method, param, result) = (self.comparison(), self.name("g"), self.name("n"), self.name("r"));
        let given = Belief::new(&stable(&param), test.relation, &test.bound);
        let promise = if self.dare(30) { given.conjecture(&mut self.dice) } else { given.consequence(&mut self.dice) };
        let header = format!("def {method}({param}: Int with {}): {} =", given.condition(), promise.refinement());
        self.block(header, |it| {
            if it.dice.chance(40) {
                it.line(format!("if {param} == 7 then return {}", promise.subject));
            }
            it.line(&promise.subject);
        });
        let argument = self.name("y");
        self.line(format!("val {argument} = {}", test.subject));
        self.block(format!("if {} then", test.about(&argument)), |it| {
            it.line(format!("val {result} = {method}({argument})"));
            it.learn(&result, &promise);
        });
    }

    /// A class with a refined field, which may be read before it is set.
    pub fn local_class(&mut self) {
        let (test, class, instance) = (self.comparison(), self.name("Box"), self.name("o"));
        let (ty, is_early) = (test.refinement(), self.dare(30));
        self.block(format!("class {class}(given0: {ty}):"), |it| {
            let fields = [format!("val first: {ty} = given0"), format!("val second: {ty} = first")];
            it.line(&fields[usize::from(is_early)]);
            it.line(&fields[usize::from(!is_early)]);
            it.line(format!("var third: {ty} = second"));
        });
        let argument = self.name("y");
        self.line(format!("val {argument} = {}", test.subject));
        self.block(format!("if {} then", test.about(&argument)), |it| {
            it.line(format!("val {instance} = {class}({argument})"));
            let step = if it.dare(30) { it.dice.pick(&[" + 1", " - 1"]) } else { "" };
            it.line(format!("{instance}.third = {instance}.first{step}"));
            let field = format!("{instance}.{}", it.dice.pick(&["second", "third"]));
            it.sequel(Belief::new(&stable(field), test.relation, &test.bound));
        });
    }

    pub fn by_name(&mut self) {
        let (test, method, param) = (self.comparison(), self.name("h"), self.name("t"));
        let (signature, read, argument) = match self.dice.below(2) {
            0 => ("=> Int", param.clone(), ""),
            _ => ("() => Int", format!("{param}()"), "() => "),
        };
        let assigned = self.block(format!("def {method}({param}: {signature}): Unit ="), |it| {
            it.scope.change_all();
            let term = Term { text: read, stability: Stability::Shared };
            let belief = Belief::new(&term, test.relation, &test.bound);
            it.block(format!("if {} then", belief.condition()), |it| it.sequel(belief));
        });
        assigned.iter().for_each(|variable| self.scope.share(variable));
        let value = self.dice.pick(&["cell.next()", "a", "cell.n"]);
        self.line(format!("{method}({argument}{value})"));
    }

    /// Claims on `Double`, with its NaN, and on `Long`, with its narrowing.
    pub fn other_types(&mut self) {
        let (name, claim, left, right) = (self.name("w"), self.name("c"), self.stable_term(), self.stable_term());
        let dares = self.dare(50);
        let (value, test, ty, shown) = match self.dice.below(2) {
            0 => {
                let test = if dares { "!(N < 0.0)" } else { "N > 0.5" };
                (format!("{left}.toDouble / {right}"), test, "{v: Double with v >= 0.0} = N", "toInt")
            }
            _ => {
                let test = if dares { "N > 0L" } else { "N > 0L && N < 100L" };
                (format!("{left}.toLong + {right}"), test, "{v: Int with v > 0} = N.toInt", "toInt")
            }
        };
        self.line(format!("val {name} = {value}"));
        self.block(format!("if {} then", test.replace('N', &name)), |it| {
            it.line(format!("val {claim}: {}", ty.replace('N', &name)));
            it.observe(&format!("{claim}.{shown}"));
        });
    }

    /// What a member that can be overridden is defined as is not known.
    pub fn overridden(&mut self) {
        let (policy, subject) = (self.name("policy"), self.stable_term());
        self.line(format!("val {policy}: Policy = if b % 2 == 0 then Lax() else Policy()"));
        let test = self.dice.pick(&["P.allows(S)", "S >= P.floor"]).replace('P', &policy).replace('S', &subject);
        self.block(format!("if {test} then"), |it| it.sequel(Belief::new(&stable(subject), ">", "0").shaky()));
    }

    /// An operation that `--safe` covers, behind a test that is right or, daring, nearly so.
    pub fn partial_operation(&mut self) {
        let (subject, items) = (self.term(), self.name("items"));
        let (source, right, wrong, operation) = self.dice.pick(&[
            ("new Array[Int](b & 3)", "S >= 0 && S < I.length", "S >= 0 && S <= I.length", "I(S)"),
            ("Array(a, b, 5)", "S > 0 && S <= I.length", "S - 1 < I.length", "I(S - 1)"),
            ("Array(a, b, 5)", "S >= 0 && S < I.length - 1", "S >= 0 && S + 1 < I.length", "I(S + 1)"),
            ("Vector(a, b, 5)", "S >= 0", "S != 0", "I(S % I.length)"),
            ("\"abc\".substring(a & 3)", "S >= 0 && S < I.length", "S >= 0 && I.nonEmpty", "I.charAt(S).toInt"),
            ("List(a, b).filter(_ > 0)", "I.nonEmpty", "S > 0", "I.head"),
            ("List(a, b, 5).drop(b)", "I.length >= 2", "I.nonEmpty", "I.tail.head"),
            ("List(a, b).find(_ > 2)", "I.isDefined", "S > 2", "I.get"),
            ("a", "S > 0", "S >= 0", "I / S"),
            ("a", "S > 0 && S < 100", "S > 0", "I % (S * 2 + 2)"),
            ("a", "S >= 0", "S != 0", "new Array[Int](S % 9).length"),
        ]);
        let (dares, mut name) = (self.dare(40), subject.text.clone());
        if subject.stability != Stability::Stable && (dares || !self.dare(60)) {
            name = self.name("y");
            self.line(format!("val {name} = {}", subject.text));
        }
        let fill = |text: &str| text.replace("Int", "\0").replace('I', &items).replace('\0', "Int").replace('S', &name);
        self.line(format!("val {items} = {source}"));
        self.block(format!("if {} then", fill(if dares { wrong } else { right })), |it| {
            it.mutation(&name);
            it.observe(&fill(operation));
        });
    }
}
