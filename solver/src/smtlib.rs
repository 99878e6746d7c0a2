//! A query as an SMT-LIB script, in the terms that the caller wrote.
//!
//! `Int` and `Long` are bit-vectors, `BigInt` is the integers and objects are one datatype. Lambdas are uninterpreted
//! constants, so a proof that needs beta reduction does not carry over.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::{Binary, Constructor, Narrow, Op, Sort, Term, Terms};

/// A term that is larger than this as a tree is given a name, so that sharing keeps the script small.
const INLINE_LIMIT: u32 = 40;

const PRIMITIVES: [Sort; 6] = [Sort::Bool, Sort::Int, Sort::Long, Sort::BigInt, Sort::Float, Sort::Double];

struct Printer<'a> {
    terms: &'a Terms,
    name: &'a dyn Fn(Op) -> Option<String>,
    texts: FxHashMap<Term, String>,
    /// The name of each uninterpreted function, by its head and signature.
    functions: FxHashMap<(Op, Vec<Sort>), String>,
    taken: FxHashSet<String>,
    constructors: Vec<Constructor>,
    declarations: String,
}

pub(crate) fn script(terms: &Terms, facts: &[Term], goal: Term, name: &dyn Fn(Op) -> Option<String>) -> String {
    let (texts, functions, taken) = Default::default();
    let mut printer =
        Printer { terms, name, texts, functions, taken, constructors: Vec::new(), declarations: String::new() };
    let subterms = terms.subterms(&[facts, &[goal]].concat());
    for &term in subterms.iter().filter(|&&term| terms.is_closed(term)) {
        let mut text = printer.text(term);
        if terms.size(term) > INLINE_LIMIT {
            printer.declare(format_args!("(define-fun {term} () {} {text})", sort_name(terms.sort(term))));
            text = term.to_string();
        }
        printer.texts.insert(term, text);
    }
    let mut script = String::from("(set-logic ALL)\n");
    if subterms.iter().any(|&term| terms.sort(term) == Sort::Object) {
        script += &printer.object_datatype();
    }
    script += &printer.declarations;
    script.extend(facts.iter().map(|fact| format!("(assert {})\n", printer.texts[fact])));
    script + &format!("(assert (not {}))\n(check-sat)\n", printer.texts[&goal])
}

fn sort_name(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool => "Bool",
        Sort::Int => "(_ BitVec 32)",
        Sort::Long => "(_ BitVec 64)",
        Sort::BigInt => "Int",
        Sort::Float => "Float32",
        Sort::Double => "Float64",
        Sort::Object => "Object",
    }
}

fn word(value: i64, sort: Sort) -> String {
    match sort {
        Sort::Int => format!("#x{:08x}", value as i32),
        Sort::Long => format!("#x{value:016x}"),
        _ => value.to_string(),
    }
}

fn to_floating(sort: Sort) -> &'static str {
    if sort == Sort::Float { "(_ to_fp 8 24)" } else { "(_ to_fp 11 53)" }
}

fn floating(value: f64, sort: Sort) -> String {
    let bits = if sort == Sort::Float {
        word((value as f32).to_bits().into(), Sort::Int)
    } else {
        word(value.to_bits() as i64, Sort::Long)
    };
    format!("({} {bits})", to_floating(sort))
}

impl Printer<'_> {
    fn declare(&mut self, declaration: std::fmt::Arguments) {
        writeln!(self.declarations, "{declaration}").expect("writing to a string succeeds");
    }

    /// The caller's name with a `$`, which keeps it apart from SMT-LIB's own names.
    fn symbol(&self, op: Op, fallback: &str) -> String {
        let legal = |c: char| if c.is_ascii_alphanumeric() || c == '.' { c } else { '_' };
        format!("${}", (self.name)(op).map_or(fallback.to_owned(), |name| name.chars().map(legal).collect()))
    }

    fn constructor(&mut self, constructor: Constructor) -> String {
        if !self.constructors.contains(&constructor) {
            self.constructors.push(constructor);
        }
        format!("{}${constructor}", self.symbol(Op::Construct(constructor), "new"))
    }

    fn object_datatype(&mut self) -> String {
        let mut cases =
            String::from("(opaque (opaque.id Int)) (literal (literal.id Int)) (function (function.id Int))");
        cases.extend(PRIMITIVES.map(|sort| format!("\n  (box.{sort:?} (unbox.{sort:?} {}))", sort_name(sort))));
        for constructor in self.constructors.clone() {
            let name = self.constructor(constructor);
            let fields = self.terms.field_sorts(constructor).iter().enumerate();
            let fields: String =
                fields.map(|(index, &sort)| format!(" ({name}.{index} {})", sort_name(sort))).collect();
            cases += &format!("\n  ({name}{fields})");
        }
        format!("(declare-datatypes ((Object 0)) (({cases})))\n")
    }

    /// An application of an uninterpreted function, which is declared on first use.
    fn uninterpreted(&mut self, op: Op, fallback: &str, args: &[Term], result: Sort) -> String {
        let key = (op, args.iter().map(|&arg| self.terms.sort(arg)).chain([result]).collect::<Vec<_>>());
        if !self.functions.contains_key(&key) {
            let mut name =
                if matches!(op, Op::Var(_) | Op::Call(_)) { self.symbol(op, fallback) } else { fallback.to_owned() };
            if !self.taken.insert(name.clone()) {
                name = format!("{name}${}", self.functions.len());
            }
            let parameters: Vec<&str> = key.1[..args.len()].iter().map(|&sort| sort_name(sort)).collect();
            self.declare(format_args!("(declare-fun {name} ({}) {})", parameters.join(" "), sort_name(result)));
            self.functions.insert(key.clone(), name);
        }
        self.call(&self.functions[&key], args)
    }

    fn call(&self, head: &str, args: &[Term]) -> String {
        let operands: String = args.iter().flat_map(|arg| [" ", &self.texts[arg]]).collect();
        if args.is_empty() { head.to_owned() } else { format!("({head}{operands})") }
    }

    /// The head for bit-vectors, for integers or for floats, as suits the first operand.
    fn overloaded(&self, [words, integers, floats]: [&str; 3], args: &[Term]) -> String {
        match self.terms.sort(args[0]) {
            Sort::BigInt => self.call(integers, args),
            Sort::Float | Sort::Double => self.call(floats, args),
            _ => self.call(words, args),
        }
    }

    fn text(&mut self, term: Term) -> String {
        let (op, sort, args) = (self.terms.op(term), self.terms.sort(term), self.terms.args(term));
        match op {
            Op::Bool(value) => value.to_string(),
            Op::Int(value) => word(value, sort),
            Op::Big(_) => match self.terms.as_integer(term).expect("a constant has a value") {
                value if value.is_negative() => format!("(- {})", value.abs().to_big()),
                value => value.to_big().to_string(),
            },
            Op::Float(bits) => floating(f64::from_bits(bits), sort),
            Op::Literal(name) => format!("(literal {name})"),
            Op::Var(name) => self.uninterpreted(op, &format!("v{name}"), args, sort),
            Op::Call(name) => self.uninterpreted(op, &format!("f{name}"), args, sort),
            Op::Apply => self.uninterpreted(op, "apply.object", args, sort),
            Op::Lambda(_) => {
                self.declare(format_args!("(declare-fun lambda.{term} () Int)"));
                format!("(function lambda.{term})")
            }
            Op::Not => self.call("not", args),
            Op::And | Op::Or if args.is_empty() => (op == Op::And).to_string(),
            Op::And => self.call("and", args),
            Op::Or => self.call("or", args),
            Op::Ite => self.call("ite", args),
            Op::Eq => self.call("=", args),
            Op::IeeeEq => self.call("fp.eq", args),
            Op::Lt => self.overloaded(["bvslt", "<", "fp.lt"], args),
            Op::Le => self.overloaded(["bvsle", "<=", "fp.leq"], args),
            Op::Neg => self.overloaded(["bvneg", "-", "fp.neg"], args),
            Op::Binary(op) => self.binary(op, sort, args),
            Op::Convert => conversion(&self.texts[&args[0]], self.terms.sort(args[0]), sort),
            Op::Narrow(Narrow::Byte) => format!("((_ sign_extend 24) {})", self.call("(_ extract 7 0)", args)),
            Op::Narrow(Narrow::Short) => format!("((_ sign_extend 16) {})", self.call("(_ extract 15 0)", args)),
            Op::Narrow(Narrow::Char) => format!("((_ zero_extend 16) {})", self.call("(_ extract 15 0)", args)),
            Op::Construct(constructor) | Op::Field(constructor, _) | Op::Is(constructor) => {
                let name = self.constructor(constructor);
                match op {
                    Op::Field(_, index) => self.call(&format!("{name}.{index}"), args),
                    Op::Is(_) => self.call(&format!("(_ is {name})"), args),
                    _ => self.call(&name, args),
                }
            }
            Op::Box => self.call(&format!("box.{:?}", self.terms.sort(args[0])), args),
            Op::Unbox => self.call(&format!("unbox.{sort:?}"), args),
            Op::Bound(_) | Op::Rank | Op::HugeProduct => {
                unreachable!("no closed term that a caller builds has this head")
            }
        }
    }

    fn binary(&mut self, op: Binary, sort: Sort, args: &[Term]) -> String {
        match op {
            Binary::Add => self.overloaded(["bvadd", "+", "fp.add RNE"], args),
            Binary::Sub => self.overloaded(["bvsub", "-", "fp.sub RNE"], args),
            Binary::Mul => self.overloaded(["bvmul", "*", "fp.mul RNE"], args),
            Binary::Div if sort.is_floating() => self.call("fp.div RNE", args),
            // SMT-LIB's remainder rounds the quotient to the nearest, which is not the JVM's `%`.
            Binary::Rem if sort.is_floating() => self.uninterpreted(Op::Binary(op), "truncated.rem", args, sort),
            Binary::Div | Binary::Rem => self.division(op, sort, args),
            Binary::And => self.call("bvand", args),
            Binary::Or => self.call("bvor", args),
            Binary::Xor => self.call("bvxor", args),
            Binary::Shl => self.shift("bvshl", sort, args),
            Binary::Shr => self.shift("bvashr", sort, args),
            Binary::Ushr => self.shift("bvlshr", sort, args),
        }
    }

    fn division(&mut self, op: Binary, sort: Sort, args: &[Term]) -> String {
        let (words, integers) = if op == Binary::Div { ("bvsdiv", "div") } else { ("bvsrem", "mod") };
        let (a, b) = (&self.texts[&args[0]], self.texts[&args[1]].clone());
        let defined = match sort {
            Sort::BigInt => format!("(ite (>= {a} 0) ({integers} {a} {b}) (- ({integers} (- {a}) {b})))"),
            _ => self.call(words, args),
        };
        if self.terms.as_integer(args[1]).is_some_and(|divisor| !divisor.is_zero()) {
            return defined;
        }
        let by_zero = self.uninterpreted(Op::Binary(op), &format!("{integers}.by.zero"), &args[..1], sort);
        format!("(ite (= {b} {}) {by_zero} {defined})", word(0, sort))
    }

    fn shift(&self, head: &str, sort: Sort, args: &[Term]) -> String {
        let count = conversion(&self.texts[&args[1]], self.terms.sort(args[1]), sort);
        let mask = word(if sort == Sort::Int { 31 } else { 63 }, sort);
        format!("({head} {} (bvand {count} {mask}))", self.texts[&args[0]])
    }
}

fn conversion(operand: &str, from: Sort, to: Sort) -> String {
    match (from.width(), to.width()) {
        _ if from == to => operand.to_owned(),
        _ if to.is_floating() => format!("({} RNE {operand})", to_floating(to)),
        (Some(32), Some(_)) => format!("((_ sign_extend 32) {operand})"),
        (Some(_), Some(_)) => format!("((_ extract 31 0) {operand})"),
        (Some(width), None) => {
            format!("(let ((x {operand})) (- (bv2nat x) (ite (bvslt x {}) {} 0)))", word(0, from), 1i128 << width)
        }
        (None, Some(width)) if from.is_floating() => {
            let limit = (1u64 << (width - 1)) as f64;
            let (least, greatest) = (word(-1 << (width - 1), to), word(!(-1 << (width - 1)), to));
            format!(
                "(let ((x {operand})) (ite (fp.isNaN x) {} (ite (fp.leq x {}) {least} (ite (fp.geq x {}) {greatest} ((_ fp.to_sbv {width}) RTZ x)))))",
                word(0, to),
                floating(-limit, from),
                floating(limit, from),
            )
        }
        (None, width) => format!("((_ int2bv {}) {operand})", width.expect("BigInt converts only to Int and Long")),
    }
}
