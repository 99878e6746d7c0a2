//! A symbol as the head of its definition.

use refc_ir::{Clause, ClauseKind, Contents, Definition, Flags, Program, SymbolId, SymbolKind, TypeId};

/// Such as `def map[B](f: Int => B): List[B]`, with the types that the symbol has as a member of `prefix`.
pub fn signature(program: Program, symbol: SymbolId, prefix: TypeId) -> String {
    let data = program.symbol(symbol);
    let is_usable =
        prefix != TypeId::NO_PREFIX && !program.contains(program.resolve(prefix), Contents::VARIABLE | Contents::ERROR);
    let printer = Printer { program, symbol, prefix: is_usable.then(|| program.resolve(prefix)) };
    let name = data.name;
    match data.kind {
        SymbolKind::Package => format!("package {}", program.full_name(symbol)),
        _ if data.has(Flags::MODULE) => format!("object {name}"),
        SymbolKind::Class => format!("{} {name}{}", class_keyword(data.flags()), printer.clauses()),
        SymbolKind::Type => format!("type {name}{}{}", printer.clauses(), printer.definition(symbol)),
        SymbolKind::Method => format!("def {name}{}: {}", printer.clauses(), printer.show(program.type_of(symbol))),
        SymbolKind::Value if data.has(Flags::PARAM) => printer.param(symbol),
        SymbolKind::Value => {
            format!("{} {}", if data.has(Flags::MUTABLE) { "var" } else { "val" }, printer.param(symbol))
        }
    }
}

fn class_keyword(flags: Flags) -> &'static str {
    let keywords = [(Flags::TRAIT, "trait"), (Flags::CASE, "case class"), (Flags::ENUM, "enum")];
    keywords.into_iter().find(|&(flag, _)| flags.contains(flag)).map_or("class", |(_, keyword)| keyword)
}

struct Printer<'a> {
    program: Program<'a>,
    symbol: SymbolId,
    prefix: Option<TypeId>,
}

impl Printer<'_> {
    fn seen(&self, ty: TypeId) -> TypeId {
        self.prefix.map_or(ty, |prefix| self.program.substitute(ty, &self.program.seen_from(prefix, self.symbol)))
    }

    fn show(&self, ty: TypeId) -> String {
        self.program.show(self.seen(ty))
    }

    fn clauses(&self) -> String {
        let list = |params: &[SymbolId], show: &dyn Fn(SymbolId) -> String| {
            params.iter().map(|&it| show(it)).collect::<Vec<_>>().join(", ")
        };
        let clause = |clause: &Clause| match clause {
            Clause::Types(params) => {
                format!("[{}]", list(params, &|it| self.program.show_name(it) + &self.definition(it)))
            }
            Clause::Terms(ClauseKind::Plain, params) => format!("({})", list(params, &|it| self.param(it))),
            Clause::Terms(_, params) => format!("(using {})", list(params, &|it| self.param(it))),
        };
        self.program.clauses(self.symbol).iter().map(clause).collect()
    }

    fn definition(&self, symbol: SymbolId) -> String {
        match self.program.definition(symbol) {
            Definition::Alias(ty) => format!(" = {}", self.show(ty)),
            Definition::Bounds { lower, upper } | Definition::Opaque { lower, upper, .. } => {
                self.program.show_bounds(self.seen(lower), self.seen(upper))
            }
        }
    }

    fn param(&self, param: SymbolId) -> String {
        let (data, ty) = (self.program.symbol(param), self.program.type_of(param));
        let shown = match self.program.type_args(ty) {
            &[element] if data.has(Flags::REPEATED) => self.show(element) + "*",
            _ if data.has(Flags::BY_NAME) => format!("=> {}", self.show(ty)),
            _ => self.show(ty),
        };
        if data.has(Flags::SYNTHETIC) && data.has(Flags::GIVEN) { shown } else { format!("{}: {shown}", data.name) }
    }
}
