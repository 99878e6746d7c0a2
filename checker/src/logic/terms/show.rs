//! Terms and their values in the user's own words. What the user has no words for is not shown.

use refc_ir::{Constant, Flags, Operation, SymbolId, name, show_constant};
use refc_solver::{Binary, Model, Op, Sort, Term, Value as Datum};

use super::{Context, Head};

/// Text with the precedence of its outermost operator.
type Phrase = (String, u8);

const ATOM: u8 = 20;
const PREFIX: u8 = 15;

fn within((text, level): Phrase, least: u8) -> String {
    if level < least { format!("({text})") } else { text }
}

fn operator(binary: Binary) -> (&'static str, u8) {
    match binary {
        Binary::Or => ("|", 2),
        Binary::Xor => ("^", 3),
        Binary::And => ("&", 4),
        Binary::Shl => ("<<", 6),
        Binary::Shr => (">>", 6),
        Binary::Ushr => (">>>", 6),
        Binary::Add => ("+", 8),
        Binary::Sub => ("-", 8),
        Binary::Mul => ("*", 9),
        Binary::Div => ("/", 9),
        Binary::Rem => ("%", 9),
    }
}

impl Context<'_> {
    /// The term as Scala source, if it is of a readable size.
    pub fn show(&self, term: Term) -> Option<String> {
        const WIDTH: usize = 100;
        self.phrase(term, 0).map(|phrase| phrase.0).filter(|text| text.len() <= WIDTH)
    }

    /// `name = definition`, if a `val` holds the term.
    pub fn show_definition(&self, term: Term) -> Option<String> {
        let name = self.program.show_name(*self.names.values.get(&term)?);
        let definition = self.unnamed_phrase(term, 0).filter(|_| !self.solver.terms.args(term).is_empty())?;
        Some(format!("{name} = {}", definition.0))
    }

    /// The term as source, even if a `val` holds it.
    pub fn show_operation(&self, term: Term) -> Option<String> {
        self.unnamed_phrase(term, 0).map(|phrase| phrase.0)
    }

    /// Whether a counterexample should give the term's value: it is an unknown, or a member of one.
    pub fn is_input(&self, term: Term) -> bool {
        let terms = &self.solver.terms;
        let is_unknown = matches!(terms.op(term), Op::Var(_) | Op::Call(_) | Op::Field(..) | Op::Unbox);
        is_unknown && terms.is_closed(term) && !matches!(self.meaning(terms.op(term)), Some(Head::Instance(_)))
    }

    pub fn is_named(&self, term: Term) -> bool {
        self.names.values.contains_key(&term)
    }

    /// The value of a term in a model, as a Scala literal.
    pub fn show_value(&self, model: &Model, term: Term) -> Option<String> {
        match model.eval(&self.solver.terms, term) {
            Datum::Int(unit) if self.names.characters.contains(&term) => {
                Some(show_constant(Constant::Char(unit as u16)))
            }
            datum => self.show_datum(&datum),
        }
    }

    fn show_datum(&self, datum: &Datum) -> Option<String> {
        Some(match datum {
            Datum::Bool(value) => value.to_string(),
            Datum::Int(value) => value.to_string(),
            Datum::Long(value) => show_constant(Constant::Long(*value)),
            Datum::BigInt(value) => value.to_string(),
            Datum::Float(value) => show_constant(Constant::Float(value.to_bits())),
            Datum::Double(value) => show_constant(Constant::Double(value.to_bits())),
            Datum::Literal(name) => self.literal_text(self.meaning(Op::Literal(*name))?)?,
            Datum::Boxed(inner) => self.show_datum(inner)?,
            Datum::Constructed(constructor, fields) => {
                let fields = fields.iter().map(|it| Some((self.show_datum(it)?, ATOM))).collect::<Option<_>>()?;
                self.construction(self.meaning(Op::Construct(*constructor))?, fields)?.0
            }
            Datum::Function(..) | Datum::Opaque(_) => return None,
        })
    }

    fn literal_text(&self, head: Head) -> Option<String> {
        match head {
            Head::Text(text) => Some(show_constant(Constant::String(text))),
            Head::Null => Some("null".to_owned()),
            Head::Unit => Some("()".to_owned()),
            Head::Symbol(symbol) if !self.program.symbol(symbol).is_class() => Some(self.program.show_name(symbol)),
            _ => None,
        }
    }

    fn phrase(&self, term: Term, depth: usize) -> Option<Phrase> {
        match self.names.values.get(&term) {
            Some(&name) => Some((self.program.show_name(name), ATOM)),
            None => self.unnamed_phrase(term, depth),
        }
    }

    fn unnamed_phrase(&self, term: Term, depth: usize) -> Option<Phrase> {
        const DEPTH: usize = 7;
        let terms = &self.solver.terms;
        if let Some(datum) = terms.as_value(term) {
            return self.show_datum(&datum).map(|text| (text, ATOM));
        } else if depth > DEPTH {
            return None;
        } else if terms.op(term) == Op::Not {
            return self.negation(terms.args(term)[0], depth);
        }
        let mut args = self.operands(term, depth)?;
        Some(match terms.op(term) {
            Op::Var(_) => (self.variable_text(self.meaning(terms.op(term))?)?, ATOM),
            Op::Call(_) => self.application_text(self.meaning(terms.op(term))?, term, args)?,
            Op::Construct(_) => self.construction(self.meaning(terms.op(term))?, args)?,
            Op::Field(_, index) => match self.meaning(terms.op(term))? {
                Head::Symbol(class) => self.member_text(self.logic.param_fields(class)[index as usize], term, args),
                _ => args.pop()?,
            },
            Op::And => infix("&&", 4, args),
            Op::Or => infix("||", 2, args),
            Op::Eq | Op::IeeeEq => infix("==", 5, args.into_iter().map(|it| (within(it, 6), ATOM)).collect()),
            Op::Lt | Op::Le => self.ordering(term, terms.op(term) == Op::Lt, false, args),
            Op::Binary(binary) => infix(operator(binary).0, operator(binary).1, args),
            Op::Neg => (format!("-{}", within(args.pop()?, ATOM)), PREFIX),
            Op::Ite => (format!("if {} then {} else {}", args[0].0, args[1].0, args[2].0), 0),
            Op::Convert if terms.sort(term) == Sort::BigInt => args.pop()?,
            Op::Convert => (format!("{}.to{:?}", within(args.pop()?, ATOM), terms.sort(term)), ATOM),
            Op::Narrow(to) => (format!("{}.to{to:?}", within(args.pop()?, ATOM)), ATOM),
            Op::Box | Op::Unbox => args.pop()?,
            Op::Apply => (format!("{}({})", within(args.remove(0), ATOM), listed(args)), ATOM),
            _ => return None,
        })
    }

    /// A number that is compared with a character is shown as one.
    fn operands(&self, term: Term, depth: usize) -> Option<Vec<Phrase>> {
        let (terms, args) = (&self.solver.terms, self.solver.terms.args(term));
        let is_comparison = matches!(terms.op(term), Op::Eq | Op::Lt | Op::Le);
        let has_character = is_comparison && args.iter().any(|arg| self.names.characters.contains(arg));
        let operand = |&arg: &Term| match terms.op(arg) {
            Op::Int(unit @ 32..127) if has_character => Some((show_constant(Constant::Char(unit as u16)), ATOM)),
            _ => self.phrase(arg, depth + 1),
        };
        args.iter().map(operand).collect()
    }

    fn negation(&self, negated: Term, depth: usize) -> Option<Phrase> {
        let terms = &self.solver.terms;
        let args = || self.operands(negated, depth);
        match terms.op(negated) {
            _ if self.is_named(negated) => Some((format!("!{}", self.phrase(negated, depth)?.0), PREFIX)),
            Op::Eq | Op::IeeeEq => Some(infix("!=", 5, args()?)),
            op @ (Op::Lt | Op::Le) if terms.sort(terms.args(negated)[0]).is_integer() => {
                Some(self.ordering(negated, op == Op::Le, true, args()?))
            }
            _ => Some((format!("!{}", within(self.phrase(negated, depth + 1)?, ATOM)), PREFIX)),
        }
    }

    /// A comparison of the operands of `term`, with a constant on the right.
    fn ordering(&self, term: Term, is_strict: bool, mut is_greater: bool, mut args: Vec<Phrase>) -> Phrase {
        let (terms, left) = (&self.solver.terms, self.solver.terms.args(term)[0]);
        if terms.as_value(if terms.op(left) == Op::Convert { terms.args(left)[0] } else { left }).is_some() {
            args.reverse();
            is_greater = !is_greater;
        }
        infix([["<=", "<"], [">=", ">"]][usize::from(is_greater)][usize::from(is_strict)], 6, args)
    }

    fn variable_text(&self, head: Head) -> Option<String> {
        let text = match head {
            Head::Symbol(symbol) if self.program.symbol(symbol).span.is_none() => return None,
            Head::Symbol(symbol) => self.program.show_name(symbol),
            Head::This(_) => "this".to_owned(),
            Head::Source(span) => self.program.text(span)?.to_owned(),
            _ => return None,
        };
        (text.len() <= 40 && !text.contains(['\n', '$'])).then_some(text)
    }

    fn construction(&self, head: Head, mut args: Vec<Phrase>) -> Option<Phrase> {
        match head {
            Head::Symbol(class) if self.program.is(class, refc_ir::Known::Cons) => {
                Some((format!("{} :: {}", within(args[0].clone(), 8), args[1].0), 7))
            }
            Head::Symbol(class) if self.program.tuple_arity(class).is_some() => {
                Some((format!("({})", listed(args)), ATOM))
            }
            Head::Symbol(class) => Some((format!("{}({})", self.program.symbol(class).name, listed(args)), ATOM)),
            _ => args.pop(),
        }
    }

    fn application_text(&self, head: Head, term: Term, mut args: Vec<Phrase>) -> Option<Phrase> {
        match head {
            Head::Symbol(method) if self.logic.is_wrapper(method) => args.pop(),
            Head::Symbol(member) if !self.program.symbol(member).has(Flags::CONSTRUCTOR) => {
                Some(self.member_text(member, term, args))
            }
            Head::Operation(Operation::ArrayLength) => Some((format!("{}.length", within(args.pop()?, ATOM)), ATOM)),
            Head::Operation(Operation::Concat) => Some(infix("+", 8, args)),
            Head::Operation(Operation::Equals) => Some(infix("==", 5, args)),
            Head::Instance(ty) => {
                Some((format!("{}.isInstanceOf[{}]", within(args.pop()?, ATOM), self.program.show(ty)), ATOM))
            }
            Head::Canonical => args.pop(),
            Head::Varargs => Some((listed(args), ATOM)),
            _ => None,
        }
    }

    /// A selection or call, whose first operand is the receiver.
    fn member_text(&self, member: SymbolId, term: Term, mut args: Vec<Phrase>) -> Phrase {
        let (program, terms) = (self.program, &self.solver.terms);
        let symbol = program.symbol(member);
        let is_implied = program.is_local(member)
            || match self.meaning(terms.op(terms.args(term)[0])) {
                Some(Head::This(_)) => symbol.name != name!("apply"),
                Some(Head::Symbol(holder)) => {
                    program.symbol(holder).has(Flags::PACKAGE_OBJECT) && !program.is_local(holder)
                }
                _ => false,
            };
        let mut receiver = Some(args.remove(0)).filter(|_| !is_implied);
        if symbol.has(Flags::EXTENSION) && !args.is_empty() {
            receiver = Some(args.remove(0));
        }
        let list = if args.is_empty() { String::new() } else { format!("({})", listed(args)) };
        let text = match receiver.map(|it| within(it, ATOM)) {
            Some(receiver) if symbol.name == name!("apply") => format!("{receiver}{list}"),
            Some(receiver) => format!("{receiver}.{}{list}", symbol.name),
            None => format!("{}{list}", symbol.name),
        };
        (text, ATOM)
    }
}

fn infix(operator: &str, level: u8, args: Vec<Phrase>) -> Phrase {
    let sides: Vec<_> =
        args.into_iter().enumerate().map(|(index, it)| within(it, level + u8::from(index > 0))).collect();
    (sides.join(&format!(" {operator} ")), level)
}

fn listed(args: Vec<Phrase>) -> String {
    args.into_iter().map(|it| it.0).collect::<Vec<_>>().join(", ")
}
