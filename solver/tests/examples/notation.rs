//! A small notation for queries: `fact, fact |- goal`.
//!
//! Operators are Scala's, with `===` for identity and `c ? a : b`. A name's last letter gives its sort: `xL` is a
//! `Long`, `xN` a `BigInt`, `xF` a `Float`, `xD` a `Double`, `xB` a `Boolean`, `xO` an object, and any other an `Int`;
//! numbers are suffixed likewise. `f(x)` is uninterpreted, `'a` is a literal, `{body}` is a lambda of `$0`, and
//! `fO@(x)` applies an object. `Pair(Int, Int)`, `Cons(Object, Object)` and `Nil()` are constructors.

use refc_solver::{Binary, Narrow, Sort, Term, Terms};

const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["===", "==", "!="],
    &["<=", ">=", "<", ">"],
    &["<<", ">>>", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

struct Parser<'a> {
    terms: &'a mut Terms,
    rest: &'a str,
}

pub fn query(terms: &mut Terms, text: &str) -> (Vec<Term>, Term) {
    let (facts, goal) = text.split_once("|-").expect("a query has a turnstile");
    (Parser { terms, rest: facts }.list(""), term(terms, goal))
}

pub fn term(terms: &mut Terms, text: &str) -> Term {
    Parser { terms, rest: text }.list("")[0]
}

fn sort_of(word: &str) -> Sort {
    match word.chars().last() {
        Some('L') => Sort::Long,
        Some('N') => Sort::BigInt,
        Some('F') => Sort::Float,
        Some('D') => Sort::Double,
        Some('B') => Sort::Bool,
        Some('O') => Sort::Object,
        _ => Sort::Int,
    }
}

fn name_of(word: &str) -> u32 {
    word.bytes().fold(0, |name: u32, byte| name.wrapping_mul(131).wrapping_add(byte.into())) & u32::MAX >> 1
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn list(&mut self, close: &str) -> Vec<Term> {
        let mut items = Vec::new();
        while !self.rest.trim().is_empty() && (close.is_empty() || !self.eat(close)) {
            items.push(self.conditional());
            self.eat(",");
        }
        items
    }

    fn conditional(&mut self) -> Term {
        let first = self.infix(0);
        if !self.eat("?") {
            return first;
        }
        let then = self.conditional();
        assert!(self.eat(":"));
        let otherwise = self.conditional();
        self.terms.ite(first, then, otherwise)
    }

    fn infix(&mut self, level: usize) -> Term {
        let Some(operators) = LEVELS.get(level) else { return self.prefix() };
        let mut left = self.infix(level + 1);
        loop {
            let matching = LEVELS.concat().into_iter().filter(|token| self.rest.trim_start().starts_with(token));
            let Some(operator) = matching.max_by_key(|token| token.len()).filter(|token| operators.contains(token))
            else {
                return left;
            };
            self.eat(operator);
            let right = self.infix(level + 1);
            left = operate(self.terms, operator, left, right);
        }
    }

    fn prefix(&mut self) -> Term {
        let Some(token) = ["!", "-", "~", "(", "{"].into_iter().find(|token| self.eat(token)) else {
            return self.word();
        };
        let operand = match token {
            "(" => return self.list(")")[0],
            "{" => self.list("}")[0],
            _ => self.prefix(),
        };
        match token {
            "!" => self.terms.not(operand),
            "-" => self.terms.neg(operand),
            "~" => self.terms.complement(operand),
            _ => self.terms.lambda(1, operand),
        }
    }

    fn word(&mut self) -> Term {
        let text = self.rest.trim_start();
        let length = text.find(|c: char| !c.is_alphanumeric() && !".'$".contains(c)).unwrap_or(text.len());
        let word = &text[..length];
        self.rest = &text[length..];
        let (sort, digits) = (sort_of(word), word.trim_end_matches(['L', 'N', 'F', 'D', 'O', 'B']));
        match word.chars().next().expect("a term is here") {
            '0'..='9' => match sort {
                Sort::Long => self.terms.long(digits.parse().unwrap()),
                Sort::BigInt => self.terms.big_int(digits.parse::<i128>().unwrap()),
                Sort::Float => self.terms.float(digits.parse().unwrap()),
                Sort::Double => self.terms.double(digits.parse().unwrap()),
                _ => self.terms.int(digits.parse::<i64>().unwrap() as i32),
            },
            '\'' => self.terms.literal(name_of(word)),
            '$' => self.terms.bound(digits[1..].parse().unwrap(), sort),
            _ if self.eat("(") => {
                let args = self.list(")");
                call(self.terms, word, &args)
            }
            _ if self.eat("@(") => {
                let (function, args) = (self.terms.var(name_of(word), sort), self.list(")"));
                self.terms.apply(function, &args, Sort::Int)
            }
            _ if word == "true" || word == "false" => self.terms.bool(word == "true"),
            _ => self.terms.var(name_of(word), sort),
        }
    }
}

fn call(terms: &mut Terms, name: &str, args: &[Term]) -> Term {
    let pair = terms.constructor(0, &[Sort::Int; 2]);
    let cons = terms.constructor(1, &[Sort::Object; 2]);
    let nil = terms.constructor(2, &[]);
    match name {
        "Pair" => terms.construct(pair, args),
        "Cons" => terms.construct(cons, args),
        "Nil" => terms.construct(nil, args),
        "first" | "second" => terms.field(pair, usize::from(name == "second"), args[0]),
        "head" | "tail" => terms.field(cons, usize::from(name == "tail"), args[0]),
        "isPair" => terms.is(pair, args[0]),
        "isCons" => terms.is(cons, args[0]),
        "box" => terms.coerce(args[0], Sort::Object),
        "unbox" => terms.coerce(args[0], Sort::Int),
        "byte" => terms.narrow(args[0], Narrow::Byte),
        "short" => terms.narrow(args[0], Narrow::Short),
        "char" => terms.narrow(args[0], Narrow::Char),
        "to" | "toL" | "toN" | "toF" | "toD" => terms.convert(args[0], sort_of(name)),
        _ => terms.call(name_of(name), args, sort_of(name)),
    }
}

fn operate(terms: &mut Terms, operator: &str, a: Term, b: Term) -> Term {
    let op = match operator {
        "||" => return terms.or(&[a, b]),
        "&&" => return terms.and(&[a, b]),
        "===" => return terms.eq(a, b),
        "==" => return terms.ieee_eq(a, b),
        "!=" => {
            let equal = terms.ieee_eq(a, b);
            return terms.not(equal);
        }
        "<" => return terms.lt(a, b),
        ">" => return terms.lt(b, a),
        "<=" => return terms.le(a, b),
        ">=" => return terms.le(b, a),
        "|" => Binary::Or,
        "^" => Binary::Xor,
        "&" => Binary::And,
        "<<" => Binary::Shl,
        ">>" => Binary::Shr,
        ">>>" => Binary::Ushr,
        "+" => Binary::Add,
        "-" => Binary::Sub,
        "*" => Binary::Mul,
        "/" => Binary::Div,
        _ => Binary::Rem,
    };
    terms.binary(op, a, b)
}
