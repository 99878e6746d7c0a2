//! The hash-consed arena of terms. Equal structure gives equal ids.
//!
//! The builders keep a term as it was written, so that a model can tell where it overflows and so that its SMT-LIB
//! form owes nothing to the solver's rewriting. They panic on operands of the wrong sort.

use cranelift_entity::{PrimaryMap, entity_impl};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::integer::Integer;
pub use crate::op::{BigConstant, Binary, Constructor, Narrow, Op, Sort};
use crate::value::Value;

/// A term of a [`Terms`] arena.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);
entity_impl!(Term, "t");

/// Variables from this name on are the solver's own.
pub(crate) const FIRST_RESERVED_NAME: u32 = 1 << 31;

pub(crate) type Args = SmallVec<[Term; 4]>;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    op: Op,
    sort: Sort,
    args: Args,
}

struct Entry {
    node: Node,
    /// One more than the greatest de Bruijn index that is free here.
    open: u32,
    /// The number of nodes, as a tree.
    size: u32,
}

/// The arena. Variables, functions, literals and constructors each have their own space of caller-chosen names.
#[derive(Default)]
pub struct Terms {
    entries: PrimaryMap<Term, Entry>,
    ids: FxHashMap<Node, Term>,
    bigs: PrimaryMap<BigConstant, Integer>,
    big_ids: FxHashMap<Integer, BigConstant>,
    constructors: PrimaryMap<Constructor, (u32, Vec<Sort>)>,
    constructor_ids: FxHashMap<u32, Constructor>,
}

/// Reading terms.
impl Terms {
    pub fn op(&self, term: Term) -> Op {
        self.entries[term].node.op
    }

    pub fn sort(&self, term: Term) -> Sort {
        self.entries[term].node.sort
    }

    pub fn args(&self, term: Term) -> &[Term] {
        &self.entries[term].node.args
    }

    /// Whether every bound variable of `term` has its lambda within `term`.
    pub fn is_closed(&self, term: Term) -> bool {
        self.entries[term].open == 0
    }

    /// The name that a constructor was declared with.
    pub fn constructor_name(&self, constructor: Constructor) -> u32 {
        self.constructors[constructor].0
    }

    pub fn field_sorts(&self, constructor: Constructor) -> &[Sort] {
        &self.constructors[constructor].1
    }

    /// The value of a constant or a literal.
    pub fn as_value(&self, term: Term) -> Option<Value> {
        Some(match self.op(term) {
            Op::Bool(value) => Value::Bool(value),
            Op::Int(_) | Op::Big(_) => Value::integer(&self.as_integer(term)?, self.sort(term)),
            Op::Float(bits) => Value::floating(f64::from_bits(bits), self.sort(term)),
            Op::Literal(name) => Value::Literal(name),
            _ => return None,
        })
    }

    /// The distinct subterms of `roots`, each after its operands.
    pub fn subterms(&self, roots: &[Term]) -> Vec<Term> {
        let mut found = Vec::with_capacity(32);
        let mut seen = rustc_hash::FxHashSet::with_capacity_and_hasher(32, Default::default());
        let mut stack: SmallVec<[(Term, bool); 32]> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, expanded)) = stack.pop() {
            if expanded {
                found.push(term);
            } else if seen.insert(term) {
                stack.push((term, true));
                stack.extend(self.args(term).iter().rev().map(|&arg| (arg, false)));
            }
        }
        found
    }

    pub(crate) fn as_integer(&self, term: Term) -> Option<Integer> {
        match self.op(term) {
            Op::Int(value) => Some(value.into()),
            Op::Big(id) => Some(self.bigs[id].clone()),
            _ => None,
        }
    }

    pub(crate) fn is_constant(&self, term: Term) -> bool {
        matches!(self.op(term), Op::Bool(_) | Op::Int(_) | Op::Big(_) | Op::Float(_) | Op::Literal(_))
    }

    pub(crate) fn size(&self, term: Term) -> u32 {
        self.entries[term].size
    }

    /// How many enclosing bound variables `term` can see.
    pub(crate) fn openness(&self, term: Term) -> u32 {
        self.entries[term].open
    }

    pub(crate) fn owned_args(&self, term: Term) -> Args {
        Args::from_slice(self.args(term))
    }

    pub(crate) fn intern(&mut self, op: Op, sort: Sort, args: &[Term]) -> Term {
        let node = Node { op, sort, args: Args::from_slice(args) };
        if let Some(&term) = self.ids.get(&node) {
            return term;
        }
        let inner = args.iter().map(|&arg| self.entries[arg].open).max().unwrap_or(0);
        let open = match op {
            Op::Bound(index) => index + 1,
            Op::Lambda(arity) => inner.saturating_sub(arity),
            _ => inner,
        };
        let size = args.iter().fold(1u32, |size, &arg| size.saturating_add(self.size(arg)));
        let term = self.entries.push(Entry { node: node.clone(), open, size });
        self.ids.insert(node, term);
        term
    }

    /// The constant of an integer sort that `value` wraps to.
    pub(crate) fn integer(&mut self, value: &Integer, sort: Sort) -> Term {
        let op = match sort.width() {
            Some(width) => Op::Int(value.wrap(width)),
            None => Op::Big(*self.big_ids.entry(value.clone()).or_insert_with(|| self.bigs.push(value.clone()))),
        };
        self.intern(op, sort, &[])
    }

    pub(crate) fn floating(&mut self, value: f64, sort: Sort) -> Term {
        let rounded = if sort == Sort::Float { f64::from(value as f32) } else { value };
        self.intern(Op::Float(if value.is_nan() { f64::NAN } else { rounded }.to_bits()), sort, &[])
    }

    fn common_sort(&self, left: Term, right: Term) -> Sort {
        assert_eq!(self.sort(left), self.sort(right), "operands have one sort");
        self.sort(left)
    }

    fn connective(&mut self, op: Op, args: &[Term]) -> Term {
        assert!(args.iter().all(|&arg| self.sort(arg) == Sort::Bool), "a connective takes Booleans");
        self.intern(op, Sort::Bool, args)
    }

    fn ordering(&mut self, op: Op, left: Term, right: Term) -> Term {
        let sort = self.common_sort(left, right);
        assert!(sort.is_integer() || sort.is_floating(), "only numbers are ordered");
        self.intern(op, Sort::Bool, &[left, right])
    }
}

/// Building terms.
impl Terms {
    pub fn bool(&mut self, value: bool) -> Term {
        self.intern(Op::Bool(value), Sort::Bool, &[])
    }

    pub fn int(&mut self, value: i32) -> Term {
        self.intern(Op::Int(value.into()), Sort::Int, &[])
    }

    pub fn long(&mut self, value: i64) -> Term {
        self.intern(Op::Int(value), Sort::Long, &[])
    }

    pub fn big_int(&mut self, value: impl Into<BigInt>) -> Term {
        self.integer(&Integer::from(value.into()), Sort::BigInt)
    }

    pub fn float(&mut self, value: f32) -> Term {
        self.floating(value.into(), Sort::Float)
    }

    pub fn double(&mut self, value: f64) -> Term {
        self.floating(value, Sort::Double)
    }

    /// An object that differs from every other literal, box and constructed object: a string, `null`, a singleton.
    pub fn literal(&mut self, name: u32) -> Term {
        self.intern(Op::Literal(name), Sort::Object, &[])
    }

    /// An unknown value, with a name below 2³¹. One name at two sorts is two variables.
    pub fn var(&mut self, name: u32, sort: Sort) -> Term {
        assert!(name < FIRST_RESERVED_NAME, "the greater names are the solver's own");
        self.intern(Op::Var(name), sort, &[])
    }

    /// An uninterpreted function: identical arguments give identical results, and nothing more is known.
    /// One name at two signatures is two functions.
    pub fn call(&mut self, name: u32, args: &[Term], result: Sort) -> Term {
        self.intern(Op::Call(name), result, args)
    }

    pub fn not(&mut self, operand: Term) -> Term {
        self.connective(Op::Not, &[operand])
    }

    pub fn and(&mut self, operands: &[Term]) -> Term {
        self.connective(Op::And, operands)
    }

    pub fn or(&mut self, operands: &[Term]) -> Term {
        self.connective(Op::Or, operands)
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let unless = self.not(premise);
        self.or(&[unless, conclusion])
    }

    /// If-then-else at any sort.
    pub fn ite(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        assert_eq!(self.sort(condition), Sort::Bool, "a condition is a Boolean");
        let sort = self.common_sort(then, otherwise);
        self.intern(Op::Ite, sort, &[condition, then, otherwise])
    }

    /// Identity, at any sort: either side can stand for the other. NaN is itself, and the two zeroes differ.
    pub fn eq(&mut self, left: Term, right: Term) -> Term {
        self.common_sort(left, right);
        self.intern(Op::Eq, Sort::Bool, &[left, right])
    }

    /// The JVM's `==` on primitives: IEEE 754 equality on `Float` and `Double`, and identity on any other sort.
    pub fn ieee_eq(&mut self, left: Term, right: Term) -> Term {
        let op = if self.common_sort(left, right).is_floating() { Op::IeeeEq } else { Op::Eq };
        self.intern(op, Sort::Bool, &[left, right])
    }

    /// `<` on numbers; false when a side is NaN.
    pub fn lt(&mut self, left: Term, right: Term) -> Term {
        self.ordering(Op::Lt, left, right)
    }

    /// `<=` on numbers; false when a side is NaN.
    pub fn le(&mut self, left: Term, right: Term) -> Term {
        self.ordering(Op::Le, left, right)
    }

    pub fn neg(&mut self, operand: Term) -> Term {
        let sort = self.sort(operand);
        assert!(sort.is_integer() || sort.is_floating(), "only numbers are negated");
        self.intern(Op::Neg, sort, &[operand])
    }

    /// `~` on an `Int` or a `Long`.
    pub fn complement(&mut self, operand: Term) -> Term {
        let ones = self.integer(&Integer::from(-1), self.sort(operand));
        self.binary(Binary::Xor, operand, ones)
    }

    pub fn binary(&mut self, op: Binary, left: Term, right: Term) -> Term {
        let sort = self.sort(left);
        let well_sorted = match op {
            Binary::Shl | Binary::Shr | Binary::Ushr => sort.width().is_some() && self.sort(right).width().is_some(),
            Binary::And | Binary::Or | Binary::Xor => self.common_sort(left, right).width().is_some(),
            _ => self.common_sort(left, right).is_integer() || sort.is_floating(),
        };
        assert!(well_sorted, "{op:?} is defined on {sort:?}");
        self.intern(Op::Binary(op), sort, &[left, right])
    }

    /// The JVM's conversion between two of `Int`, `Long`, `Float` and `Double`, or between two integer sorts.
    pub fn convert(&mut self, operand: Term, to: Sort) -> Term {
        let from = self.sort(operand);
        let primitive = |sort: Sort| sort.width().is_some() || sort.is_floating();
        if from == to {
            return operand;
        }
        assert!(
            primitive(from) && primitive(to) || from.is_integer() && to.is_integer(),
            "{from:?} converts to {to:?}"
        );
        self.intern(Op::Convert, to, &[operand])
    }

    /// `toByte`, `toShort` or `toChar` of any number, as an `Int`.
    pub fn narrow(&mut self, operand: Term, to: Narrow) -> Term {
        let operand = self.convert(operand, Sort::Int);
        self.intern(Op::Narrow(to), Sort::Int, &[operand])
    }

    /// The fact that an `Int` is a `Byte`, a `Short` or a `Char`.
    pub fn fits(&mut self, operand: Term, range: Narrow) -> Term {
        let (least, greatest) = range.bounds();
        let (least, greatest) = (self.int(least), self.int(greatest));
        let bounds = [self.le(least, operand), self.le(operand, greatest)];
        self.and(&bounds)
    }

    /// The statement that an operation which [`Model::overflow`](crate::Model::overflow) found does not wrap.
    pub fn is_exact(&mut self, operation: Term) -> Term {
        let (op, args) = (self.op(operation), self.owned_args(operation));
        if op == Op::Binary(Binary::Shl) {
            let restored = self.binary(Binary::Shr, operation, args[1]);
            return self.eq(restored, args[0]);
        }
        let wider = if self.sort(args[0]) == Sort::Int { Sort::Long } else { Sort::BigInt };
        let operands: Args = args.iter().map(|&arg| self.convert(arg, wider)).collect();
        let ideal =
            if matches!(op, Op::Convert | Op::Narrow(_)) { operands[0] } else { self.intern(op, wider, &operands) };
        let actual = self.convert(operation, wider);
        self.eq(actual, ideal)
    }

    /// The constructor called `name`. The first call for a name fixes the sorts of its fields.
    pub fn constructor(&mut self, name: u32, fields: &[Sort]) -> Constructor {
        *self.constructor_ids.entry(name).or_insert_with(|| self.constructors.push((name, fields.to_vec())))
    }

    /// Arguments are [coerced](Self::coerce) to the sorts of the fields.
    pub fn construct(&mut self, constructor: Constructor, args: &[Term]) -> Term {
        let sorts = self.field_sorts(constructor).to_vec();
        assert_eq!(sorts.len(), args.len(), "a constructor takes one argument for each field");
        let args: Args = args.iter().zip(sorts).map(|(&arg, sort)| self.coerce(arg, sort)).collect();
        self.intern(Op::Construct(constructor), Sort::Object, &args)
    }

    /// A field of an object; unspecified when another constructor built it.
    pub fn field(&mut self, constructor: Constructor, index: usize, object: Term) -> Term {
        let object = self.coerce(object, Sort::Object);
        self.intern(Op::Field(constructor, index as u32), self.field_sorts(constructor)[index], &[object])
    }

    /// Whether `object` is `constructor` applied to its own fields.
    pub fn is(&mut self, constructor: Constructor, object: Term) -> Term {
        let object = self.coerce(object, Sort::Object);
        self.intern(Op::Is(constructor), Sort::Bool, &[object])
    }

    /// `operand` at the sort `to`, boxed or unboxed as needed. Boxing is injective and unboxing undoes it. Unboxing
    /// anything else is unspecified, so "`o` is a boxed `Int`" is the fact `o == coerce(coerce(o, Int), Object)`.
    pub fn coerce(&mut self, operand: Term, to: Sort) -> Term {
        match (self.sort(operand), to) {
            (from, to) if from == to => operand,
            (_, Sort::Object) => self.intern(Op::Box, to, &[operand]),
            _ => {
                let object = self.coerce(operand, Sort::Object);
                self.intern(Op::Unbox, to, &[object])
            }
        }
    }

    /// A function of `arity` parameters. In `body`, its last parameter is `bound(0, _)`.
    pub fn lambda(&mut self, arity: u32, body: Term) -> Term {
        self.intern(Op::Lambda(arity), Sort::Object, &[body])
    }

    /// A parameter of an enclosing lambda, by de Bruijn index. Facts and goals must be closed.
    pub fn bound(&mut self, index: u32, sort: Sort) -> Term {
        self.intern(Op::Bound(index), sort, &[])
    }

    /// Applies any object. For a lambda of that arity this is its body, with arguments and result coerced.
    pub fn apply(&mut self, function: Term, args: &[Term], result: Sort) -> Term {
        let mut operands = Args::from_slice(&[self.coerce(function, Sort::Object)]);
        operands.extend_from_slice(args);
        self.intern(Op::Apply, result, &operands)
    }

    /// `term` with each key of `replacements` replaced by its value, a closed term of the same sort.
    pub fn substitute(&mut self, term: Term, replacements: &[(Term, Term)]) -> Term {
        let mut done: FxHashMap<Term, Term> = replacements.iter().copied().collect();
        for subterm in self.subterms(&[term]) {
            if !done.contains_key(&subterm) {
                let args: Args = self.args(subterm).iter().map(|arg| done[arg]).collect();
                done.insert(subterm, self.intern(self.op(subterm), self.sort(subterm), &args));
            }
        }
        done[&term]
    }
}
