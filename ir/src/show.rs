//! Types and predicates as a user would write them, for messages.

use crate::{
    Clause, ClauseKind, Constant, Flags, Form, Known, Operation, Predicate, PredicateId, Program, SymbolId, Type,
    TypeId, name,
};

/// The precedence of what never needs parentheses.
const ATOM: u8 = 20;
const PREFIX: u8 = 15;

/// The constant as a Scala literal.
pub fn show_constant(constant: Constant) -> String {
    let escape = |unit: u16, quote: char| match char::from_u32(unit.into()) {
        Some(it) if it == quote || it == '\\' => format!("\\{it}"),
        Some('\n') => "\\n".to_owned(),
        Some('\t') => "\\t".to_owned(),
        Some(it) if !it.is_control() => it.to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    let floating = |value: f64, class: &str, digits: String| match value {
        _ if value.is_nan() => format!("{class}.NaN"),
        f64::INFINITY => format!("{class}.PositiveInfinity"),
        f64::NEG_INFINITY => format!("{class}.NegativeInfinity"),
        _ => digits,
    };
    match constant {
        Constant::Unit => "()".to_owned(),
        Constant::Null => "null".to_owned(),
        Constant::Boolean(value) => value.to_string(),
        Constant::Byte(value) => value.to_string(),
        Constant::Short(value) => value.to_string(),
        Constant::Int(value) => value.to_string(),
        Constant::Long(value) => format!("{value}L"),
        Constant::Char(unit) => format!("'{}'", escape(unit, '\'')),
        Constant::Float(bits) => floating(f32::from_bits(bits).into(), "Float", format!("{:?}f", f32::from_bits(bits))),
        Constant::Double(bits) => floating(f64::from_bits(bits), "Double", format!("{:?}", f64::from_bits(bits))),
        Constant::String(text) => {
            format!("\"{}\"", text.to_utf16().into_iter().map(|unit| escape(unit, '"')).collect::<String>())
        }
    }
}

/// The precedence of an infix operator (SLS 6.12.3), if the name is symbolic.
fn precedence(operator: &str) -> Option<u8> {
    let first = operator.chars().next()?;
    let level =
        ["|", "^", "&", "=!", "<>", ":", "+-", "*/%", "~?@#\\"].iter().position(|group| group.contains(first))?;
    Some(level as u8 + 2)
}

fn parenthesized((text, level): (String, u8), least: u8) -> String {
    if level < least { format!("({text})") } else { text }
}

impl Program<'_> {
    pub fn show(self, ty: TypeId) -> String {
        self.type_text(ty).0
    }

    /// The name and parameters of a term.
    pub fn show_signature(self, term: SymbolId) -> String {
        self.show_signature_as(term, |ty| ty)
    }

    /// The same, with each parameter's type as `seen` gives it.
    pub fn show_signature_as(self, term: SymbolId, seen: impl Fn(TypeId) -> TypeId) -> String {
        let data = self.symbol(term);
        let param = |&it: &SymbolId| {
            let (symbol, ty) = (self.symbol(it), seen(self.type_of(it)));
            match self.type_args(ty).first().filter(|_| symbol.has(Flags::REPEATED)) {
                Some(&element) => format!("{}: {}*", symbol.name, self.show(element)),
                None => {
                    format!("{}: {}{}", symbol.name, if symbol.has(Flags::BY_NAME) { "=> " } else { "" }, self.show(ty))
                }
            }
        };
        let clause = |clause: &Clause| match clause {
            Clause::Types(params) => format!("[{}]", self.show_names(params)),
            Clause::Terms(kind, params) => {
                let using = if *kind == ClauseKind::Plain { "" } else { "using " };
                format!("({using}{})", params.iter().map(param).collect::<Vec<_>>().join(", "))
            }
        };
        let name = if data.has(Flags::CONSTRUCTOR) { self.symbol(data.owner).name } else { data.name };
        format!("{name}{}", self.clauses(term).iter().map(clause).collect::<String>())
    }

    fn show_all(self, types: &[TypeId]) -> String {
        types.iter().map(|&ty| self.show(ty)).collect::<Vec<_>>().join(", ")
    }

    fn show_names(self, symbols: &[SymbolId]) -> String {
        symbols.iter().map(|&it| self.show_name(it)).collect::<Vec<_>>().join(", ")
    }

    /// The name of a symbol; for one that the compiler made, the source text that it stands for.
    pub fn show_name(self, symbol: SymbolId) -> String {
        let symbol = self.symbol(symbol);
        let is_made_up = symbol.has(Flags::SKOLEM)
            || symbol.name.as_str().starts_with(['$', '_']) && symbol.name.as_str().contains('$');
        match self.text(symbol.span) {
            Some(text) if is_made_up && !text.is_empty() && !symbol.is_class() => {
                let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
                let outside = text.split(['(', '"']).next().unwrap_or_default();
                if outside.contains(' ') { format!("({text})") } else { text }
            }
            _ => symbol.name.to_string(),
        }
    }

    fn type_text(self, ty: TypeId) -> (String, u8) {
        let side = |ty, least| parenthesized(self.type_text(ty), least);
        match *self.ty(ty) {
            Type::Error => ("<error>".to_owned(), ATOM),
            Type::NoPrefix => (String::new(), ATOM),
            Type::Named { symbol, .. } if self.function_arity(symbol).is_some() => self.function_text(ty, &[], "=>"),
            Type::Named { prefix, symbol, ref args } => (self.named_text(prefix, symbol, args), ATOM),
            Type::Path { .. } | Type::This(_) => (format!("{}.type", self.show_path(ty)), ATOM),
            Type::Constant(constant) => (show_constant(constant), ATOM),
            Type::And(left, right) => (format!("{} & {}", side(left, 4), side(right, 4)), 4),
            Type::Or(left, right) => (format!("{} | {}", side(left, 2), side(right, 2)), 2),
            Type::Refined { base, binder, predicate } => (
                format!("{{{}: {} with {}}}", self.show_name(binder), side(base, 1), self.show_predicate(predicate)),
                ATOM,
            ),
            Type::Member { parent, name, lower, upper } if lower == upper => {
                (format!("{} {{ type {name} = {} }}", side(parent, ATOM), self.show(upper)), ATOM)
            }
            Type::Member { parent, name, lower, upper } => {
                (format!("{} {{ type {name}{} }}", side(parent, ATOM), self.show_bounds(lower, upper)), ATOM)
            }
            Type::Wildcard { lower, upper } => (format!("?{}", self.show_bounds(lower, upper)), 1),
            Type::Lambda { ref params, body } => (format!("[{}] =>> {}", self.show_names(params), self.show(body)), 0),
            Type::ByName(result) => (format!("=> {}", self.show(result)), 0),
            Type::ContextFunction(function) => self.function_text(function, &[], "?=>"),
            Type::DependentFunction { ref params, function } => self.function_text(function, params, "=>"),
            Type::PolyFunction { ref params, ref bounds, function } => {
                let bounded =
                    params.iter().zip(bounds).map(|(&param, &bound)| self.show_name(param) + &self.show(bound)[1..]);
                (format!("[{}] => {}", bounded.collect::<Vec<_>>().join(", "), self.show(function)), 0)
            }
            Type::UncheckedVariance(inner) => self.type_text(inner),
            Type::Variable { .. } => self.dealias_once(ty).map_or(("?".to_owned(), ATOM), |it| self.type_text(it)),
        }
    }

    /// ` >: lower <: upper`, without a trivial bound.
    pub fn show_bounds(self, lower: TypeId, upper: TypeId) -> String {
        let bound =
            |sign, ty, trivial| if ty == trivial { String::new() } else { format!(" {sign} {}", self.show(ty)) };
        bound(">:", lower, self.nothing()) + &bound("<:", upper, self.any())
    }

    fn named_text(self, prefix: TypeId, symbol: SymbolId, args: &[TypeId]) -> String {
        let data = self.symbol(symbol);
        if self.tuple_arity(symbol).is_some() && args.len() > 1 {
            return format!("({})", self.show_all(args));
        } else if data.has(Flags::ANONYMOUS) {
            return self.parents(symbol).last().map_or_else(String::new, |&parent| self.show(parent));
        } else if self.is(symbol, Known::Object) {
            return "AnyRef".to_owned();
        } else if let ([left, right], Some(_)) = (args, precedence(data.name.as_str())) {
            return format!("{} {} {}", self.show(*left), data.name, self.show(*right));
        }
        let qualifier = match self.ty(prefix) {
            Type::NoPrefix | Type::This(_) => String::new(),
            Type::Path { .. } => self.show_path(prefix) + ".",
            _ => self.show(prefix) + "#",
        };
        let suffix = if data.has(Flags::MODULE) { ".type" } else { "" };
        let args = if args.is_empty() { String::new() } else { format!("[{}]", self.show_all(args)) };
        format!("{qualifier}{}{suffix}{args}", data.name)
    }

    fn function_text(self, function: TypeId, names: &[SymbolId], arrow: &str) -> (String, u8) {
        let Some((params, result)) = self.function_parts(function) else { return ("Function".to_owned(), ATOM) };
        let named = |(&name, &ty): (&SymbolId, &TypeId)| format!("{}: {}", self.show_name(name), self.show(ty));
        let params = match params {
            _ if !names.is_empty() => {
                format!("({})", names.iter().zip(params).map(named).collect::<Vec<_>>().join(", "))
            }
            [only] if !self.show(*only).starts_with('(') => parenthesized(self.type_text(*only), 1),
            _ => format!("({})", self.show_all(params)),
        };
        (format!("{params} {arrow} {}", self.show(result)), 0)
    }

    /// The expression that a singleton type stands for.
    pub fn show_path(self, singleton: TypeId) -> String {
        match *self.ty(self.dealias(singleton)) {
            Type::This(_) => "this".to_owned(),
            Type::Constant(constant) => show_constant(constant),
            Type::Path { prefix, symbol } if self.is_implied(prefix) => self.show_name(symbol),
            Type::Path { prefix, symbol } => format!("{}.{}", self.show_path(prefix), self.show_name(symbol)),
            _ => format!("(some {})", self.show(singleton)),
        }
    }

    /// Whether a user would leave this prefix out.
    fn is_implied(self, prefix: TypeId) -> bool {
        match *self.ty(prefix) {
            Type::NoPrefix | Type::This(_) => true,
            Type::Path { symbol, .. } => {
                self.symbol(symbol).has(Flags::PACKAGE_OBJECT) || self.is(symbol, Known::Predef)
            }
            _ => false,
        }
    }

    pub fn show_predicate(self, predicate: PredicateId) -> String {
        self.predicate_text(predicate).0
    }

    fn show_operands(self, operands: &[PredicateId]) -> String {
        operands.iter().map(|&it| self.show_predicate(it)).collect::<Vec<_>>().join(", ")
    }

    fn operand_text(self, predicate: PredicateId, least: u8) -> String {
        parenthesized(self.predicate_text(predicate), least)
    }

    fn predicate_text(self, id: PredicateId) -> (String, u8) {
        let predicate = self.predicate(id);
        let operands = &predicate.operands[..];
        let selection = |name: &str| (format!("{}.{name}", self.operand_text(operands[0], ATOM)), ATOM);
        match predicate.form {
            Form::Value => (self.show_path(predicate.ty), ATOM),
            Form::Field(field) => selection(self.symbol(field).name.as_str()),
            Form::Method(method) => self.call_text(Some(operands[0]), method, &operands[1..]),
            Form::Function(method) => self.call_text(None, method, operands),
            Form::New(constructor) => {
                let class = self.symbol(constructor).owner;
                let name = if self.tuple_arity(class).is_some() { "" } else { self.symbol(class).name.as_str() };
                (format!("{name}({})", self.show_operands(operands)), ATOM)
            }
            Form::Operation(operation) => self.operation_text(operation, predicate),
            Form::If => {
                let [condition, then, otherwise] = [0, 1, 2].map(|index| self.show_predicate(operands[index]));
                (format!("if {condition} then {then} else {otherwise}"), 0)
            }
            Form::Lambda(ref params) => {
                let names = parenthesized((self.show_names(params), u8::from(params.len() == 1)), 1);
                (format!("{names} => {}", self.show_predicate(operands[0])), 0)
            }
            Form::ByName => self.predicate_text(operands[0]),
            Form::Varargs => (self.show_operands(operands), ATOM),
            Form::InstanceOf => selection(&format!("isInstanceOf[{}]", self.show(predicate.type_args[0]))),
            Form::Cast => selection(&format!("asInstanceOf[{}]", self.show(predicate.ty))),
            Form::ClassOf => (format!("classOf[{}]", self.show(predicate.type_args[0])), ATOM),
        }
    }

    fn infix_text(self, operator: &str, operands: &[PredicateId]) -> (String, u8) {
        let level = precedence(operator).unwrap_or(1);
        let sides = operands.iter().enumerate().map(|(index, &it)| self.operand_text(it, level + u8::from(index > 0)));
        (sides.collect::<Vec<_>>().join(&format!(" {operator} ")), level)
    }

    fn operation_text(self, operation: Operation, predicate: &Predicate) -> (String, u8) {
        let operands = &predicate.operands[..];
        let prefixed = |sign: &str| (format!("{sign}{}", self.operand_text(operands[0], ATOM)), PREFIX);
        let suffixed = |suffix: &str| (format!("{}{suffix}", self.operand_text(operands[0], ATOM)), ATOM);
        match operation {
            Operation::Arithmetic(it, _) => self.infix_text(it.operator(), operands),
            Operation::Compare(it, _) => self.infix_text(it.operator(), operands),
            Operation::Negate(_) => prefixed("-"),
            Operation::Complement(_) => prefixed("~"),
            Operation::Convert { from, to } if from.widens_to(to) => self.predicate_text(operands[0]),
            Operation::Convert { to, .. } => suffixed(&format!(".to{to:?}")),
            Operation::Not => match self.predicate(operands[0]) {
                Predicate { form: Form::Operation(Operation::Equals), operands, .. } => self.infix_text("!=", operands),
                _ => prefixed("!"),
            },
            Operation::AndAlso => self.infix_text("&&", operands),
            Operation::OrElse => self.infix_text("||", operands),
            Operation::Equals => self.infix_text("==", operands),
            Operation::Identical => self.infix_text("eq", operands),
            Operation::Concat => self.infix_text("+", operands),
            Operation::Hash => suffixed(".##"),
            Operation::ArrayLength => suffixed(".length"),
            Operation::ArrayGet => suffixed(&format!("({})", self.show_operands(&operands[1..]))),
            Operation::ArraySet => suffixed(&format!(".update({})", self.show_operands(&operands[1..]))),
            Operation::ArrayClone => suffixed(".clone()"),
            Operation::Synchronized => suffixed(&format!(".synchronized({})", self.show_operands(&operands[1..]))),
        }
    }

    fn call_text(self, receiver: Option<PredicateId>, method: SymbolId, args: &[PredicateId]) -> (String, u8) {
        let symbol = self.symbol(method);
        let is_written =
            |(param, _): &(SymbolId, &PredicateId)| !self.symbol(*param).has(Flags::GIVEN | Flags::IMPLICIT);
        let written: Vec<_> = self.params(method).zip(args).filter(is_written).map(|(_, &arg)| arg).collect();
        let (receiver, args) = match written[..] {
            [converted] if symbol.has(Flags::IMPLICIT) => return self.predicate_text(converted),
            [first, ref rest @ ..] if symbol.has(Flags::EXTENSION) => (Some(first), rest),
            _ => {
                let is_shown = |it: &PredicateId| {
                    let it = self.predicate(*it);
                    it.form != Form::Value || !self.is_implied(it.ty) || symbol.name == name!("apply")
                };
                (receiver.filter(is_shown), &written[..])
            }
        };
        let list = if args.is_empty() { String::new() } else { format!("({})", self.show_operands(args)) };
        match (receiver, args) {
            (Some(left), &[right]) if precedence(symbol.name.as_str()).is_some() => {
                let operator = symbol.name.as_str();
                self.infix_text(operator, &if operator.ends_with(':') { [right, left] } else { [left, right] })
            }
            (Some(receiver), _) if symbol.name == name!("apply") => {
                (format!("{}({})", self.operand_text(receiver, ATOM), self.show_operands(args)), ATOM)
            }
            (Some(receiver), _) => (format!("{}.{}{list}", self.operand_text(receiver, ATOM), symbol.name), ATOM),
            (None, _) => (format!("{}{list}", symbol.name), ATOM),
        }
    }
}
