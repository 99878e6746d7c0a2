//! An engine's solution, extended to objects: the lemmas that it violates, and the model that it stands for.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::congruence::Congruence;
use crate::floats;
use crate::model::Model;
use crate::normalize::{Normalizer, is_rigid};
use crate::search::Engine;
use crate::term::{Args, Op, Sort, Term, Terms};
use crate::value::{Value, compute};

/// Beta reduction could go on for ever, so it stops once a query has this many applications of objects.
const APPLICATION_LIMIT: usize = 32;

/// The values that an engine gave to primitive terms, and the classes of objects that its true equations make.
pub(crate) struct Solution<'a> {
    query: &'a Congruence,
    values: FxHashMap<Term, Value>,
    /// For each object but a root, the next object on the way to its root, and the equation between them.
    links: FxHashMap<Term, (Term, Term)>,
    /// A class that has a rigid term has one for its root.
    roots: FxHashMap<Term, Term>,
}

impl<'a> Solution<'a> {
    /// Reads the engine's last solution.
    pub fn read(terms: &Terms, query: &'a Congruence, engine: &impl Engine) -> Solution<'a> {
        let read = |term: Term, view: Term| match (terms.sort(term), engine.value(terms, view)) {
            (sort @ (Sort::Float | Sort::Double), Value::Long(rank)) => Value::from_rank(rank, sort),
            (_, value) => value,
        };
        let values = query.observed.iter().map(|(&term, &view)| (term, read(term, view))).collect();
        let mut solution = Solution { query, values, links: FxHashMap::default(), roots: FxHashMap::default() };
        solution.connect(terms);
        solution
    }

    fn connect(&mut self, terms: &Terms) {
        let mut neighbours: FxHashMap<Term, Vec<(Term, Term)>> = FxHashMap::default();
        for &equation in self.query.equations.iter().filter(|equation| self.values[equation].is_true()) {
            let sides = terms.args(equation);
            neighbours.entry(sides[0]).or_default().push((sides[1], equation));
            neighbours.entry(sides[1]).or_default().push((sides[0], equation));
        }
        let objects = self.query.objects.iter().copied();
        for root in objects.clone().filter(|&object| is_rigid(terms, object)).chain(objects) {
            if self.roots.contains_key(&root) {
                continue;
            }
            self.roots.insert(root, root);
            let mut frontier = VecDeque::from([root]);
            while let Some(object) = frontier.pop_front() {
                for (next, equation) in neighbours.remove(&object).unwrap_or_default() {
                    if let Entry::Vacant(entry) = self.roots.entry(next) {
                        entry.insert(root);
                        self.links.insert(next, (object, equation));
                        frontier.push_back(next);
                    }
                }
            }
        }
    }

    /// The true equations that join two objects of one class.
    fn path(&self, a: Term, b: Term) -> Vec<Term> {
        let [mut first, mut second] = [a, b].map(|start| {
            let links = std::iter::successors(self.links.get(&start), |(next, _)| self.links.get(next));
            links.map(|link| link.1).collect::<Vec<Term>>()
        });
        while first.last().is_some_and(|shared| second.last() == Some(shared)) {
            first.pop();
            second.pop();
        }
        [first, second].concat()
    }

    /// A primitive term's value, or a stand-in for an object's class.
    fn key(&self, term: Term) -> Value {
        self.roots.get(&term).map_or_else(|| self.values[&term].clone(), |root| Value::Opaque(root.as_u32()))
    }

    /// Valid formulas, among them one that this solution violates if it is not closed under congruence.
    pub fn objections(&self, terms: &mut Terms) -> Vec<Term> {
        let mut lemmas = Vec::new();
        self.check_classes(terms, &mut lemmas);
        if lemmas.is_empty() {
            self.check_cycles(terms, &mut lemmas);
            self.check_reductions(terms, &mut lemmas);
            self.check_functions(terms, &mut lemmas);
        }
        lemmas
    }

    /// Equality is transitive, and rigid terms are equal only if their heads and fields are.
    fn check_classes(&self, terms: &mut Terms, lemmas: &mut Vec<Term>) {
        for &equation in self.query.equations.iter().filter(|equation| !self.values[equation].is_true()) {
            let (a, b) = (terms.args(equation)[0], terms.args(equation)[1]);
            if self.roots[&a] == self.roots[&b] {
                lemmas.push(Normalizer::new(terms).implies(&self.path(a, b), equation));
            }
        }
        for (object, root) in self.query.objects.iter().map(|object| (*object, self.roots[object])) {
            if object == root || !is_rigid(terms, object) {
                continue;
            }
            let agree = match (terms.op(object), terms.op(root)) {
                (Op::Lambda(_), Op::Lambda(_)) => true,
                (a, b) => {
                    a == b && terms.args(object).iter().zip(terms.args(root)).all(|(&a, &b)| self.key(a) == self.key(b))
                }
            };
            if !agree {
                let mut normalizer = Normalizer::new(terms);
                let equal = normalizer.eq(object, root);
                lemmas.push(normalizer.implies(&self.path(object, root), equal));
            }
        }
    }

    /// No constructed object contains itself.
    fn check_cycles(&self, terms: &mut Terms, lemmas: &mut Vec<Term>) {
        let mut finished = FxHashSet::default();
        for &object in &self.query.objects {
            if let Some(fields) = self.find_cycle(terms, object, &mut Vec::new(), &mut finished) {
                let equations: Vec<Term> =
                    fields.iter().flat_map(|field| self.path(*field, self.roots[field])).collect();
                let absurd = terms.bool(false);
                return lemmas.push(Normalizer::new(terms).implies(&equations, absurd));
            }
        }
    }

    /// Objects of which each is a field of the root of the one before, and the first of the root of the last.
    fn find_cycle(
        &self,
        terms: &Terms,
        object: Term,
        open: &mut Vec<Term>,
        finished: &mut FxHashSet<Term>,
    ) -> Option<Vec<Term>> {
        let root = *self.roots.get(&object)?;
        if !matches!(terms.op(root), Op::Construct(_)) || finished.contains(&root) {
            return None;
        }
        if let Some(start) = open.iter().position(|outer| self.roots[outer] == root) {
            return Some([&open[start + 1..], &[object]].concat());
        }
        open.push(object);
        let cycle = terms.args(root).iter().find_map(|&field| self.find_cycle(terms, field, open, finished));
        open.pop();
        finished.insert(root);
        cycle
    }

    /// Selecting from, unboxing or applying an object is the same as doing so to the rigid term that it equals.
    fn check_reductions(&self, terms: &mut Terms, lemmas: &mut Vec<Term>) {
        let mut applied = 0;
        for &term in &self.query.applications {
            let (op, sort, mut args) = (terms.op(term), terms.sort(term), terms.owned_args(term));
            applied += usize::from(op == Op::Apply);
            if !(matches!(op, Op::Field(..) | Op::Unbox) || op == Op::Apply && applied <= APPLICATION_LIMIT) {
                continue;
            }
            let (object, root) = (args[0], self.roots[&args[0]]);
            if object != root && is_rigid(terms, root) {
                args[0] = root;
                let mut normalizer = Normalizer::new(terms);
                let reduced = normalizer.make(op, sort, &args);
                let (premise, conclusion) = (normalizer.eq(object, root), normalizer.eq(term, reduced));
                lemmas.push(normalizer.implies(&[premise], conclusion));
            }
        }
    }

    /// Equal arguments give equal results.
    fn check_functions(&self, terms: &mut Terms, lemmas: &mut Vec<Term>) {
        let mut first_at: FxHashMap<(Op, Sort, Vec<Value>), Term> = FxHashMap::default();
        for &term in &self.query.applications {
            let point = (terms.op(term), terms.sort(term), terms.args(term).iter().map(|&arg| self.key(arg)).collect());
            let first = *first_at.entry(point).or_insert(term);
            if self.key(first) != self.key(term) {
                let pairs = terms.owned_args(first).into_iter().zip(terms.owned_args(term));
                let mut normalizer = Normalizer::new(terms);
                let premises: Args = pairs.map(|(a, b)| normalizer.eq(a, b)).collect();
                let conclusion = if is_rigid(normalizer.terms, term) {
                    normalizer.equation(first, term)
                } else {
                    normalizer.eq(first, term)
                };
                lemmas.push(normalizer.implies(&premises, conclusion));
            }
        }
    }

    /// Valid formulas about the floating-point operations that this solution gets wrong.
    pub fn corrections(&self, terms: &mut Terms) -> Vec<Term> {
        let operations: Vec<Term> =
            self.query.applications.iter().copied().filter(|&term| floats::is_operation(terms, term)).collect();
        let mut lemmas = Vec::new();
        for &term in &operations {
            let operands: Vec<Value> = terms.args(term).iter().map(|&arg| self.key(arg)).collect();
            let result = compute(terms.op(term), terms.sort(term), &operands);
            if let Some(result) = result.filter(|result| *result != self.key(term)) {
                lemmas.extend(floats::lemmas_at(terms, term, &operands, &result));
                if let Some((operands, result)) = floats::turning_point(terms, term, operands, &self.key(term)) {
                    lemmas.extend(floats::lemmas_at(terms, term, &operands, &result));
                }
                lemmas.extend(operations.iter().flat_map(|&other| floats::order_of_conversions(terms, term, other)));
            }
        }
        lemmas
    }

    pub fn model(&self, terms: &Terms) -> Model {
        let mut model = Model::default();
        let mut built = FxHashMap::default();
        for &variable in &self.query.variables {
            model.variables.insert(variable, self.value(terms, variable, &mut built));
        }
        for &term in &self.query.applications {
            if !is_rigid(terms, term) && !floats::is_operation(terms, term) {
                let args = terms.args(term).iter().map(|&arg| self.value(terms, arg, &mut built)).collect();
                model.points.insert((terms.op(term), terms.sort(term), args), self.value(terms, term, &mut built));
            }
        }
        model
    }

    /// The value of any registered term. `built` holds those of the roots that were reached before.
    fn value(&self, terms: &Terms, term: Term, built: &mut FxHashMap<Term, Value>) -> Value {
        let Some(&root) = self.roots.get(&term) else { return self.key(term) };
        if let Some(value) = built.get(&root) {
            return value.clone();
        }
        built.insert(root, self.key(root));
        let mut fields = terms.args(root).iter().map(|&arg| self.value(terms, arg, built));
        let value = match terms.op(root) {
            Op::Literal(name) => Value::Literal(name),
            Op::Construct(constructor) => Value::Constructed(constructor, fields.collect()),
            Op::Box => Value::Boxed(Arc::new(fields.next().expect("a box has an operand"))),
            Op::Lambda(_) => Value::Function(root, Arc::new([])),
            _ => self.key(root),
        };
        built.insert(root, value.clone());
        value
    }
}
