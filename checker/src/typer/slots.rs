//! Which argument goes with which parameter: by position, by name, repeated, as a tuple, or left out (SLS 6.6.1).

use refc_frontend::ast;
use refc_ir::{ClauseKind, Code, Diagnostic, Flags, Program, Span, SymbolId};

use super::Typer;
use super::apply::{Application, Callee};
use super::habits::is_bare_lambda;
use super::spine::{Arg, ArgList, Role};

/// Where the value of a parameter comes from.
#[derive(Clone, PartialEq, Eq)]
pub enum Slot {
    Arg(usize),
    Repeated(std::ops::Range<usize>),
    /// All the arguments, as one tuple.
    Tuple,
    Default,
    /// A `using` clause that is given only in part.
    Given,
}

/// Why arguments do not fit parameters.
pub enum Misfit {
    TooMany(Span),
    Missing(SymbolId),
    NoSuchName(ast::Ident),
    Twice(ast::Ident),
    AfterNamed(Span),
    Spread(Span),
}

impl<'a> Typer<'a> {
    /// Assigns arguments to the parameters of a clause, of which the first is the method's `offset`th.
    pub(super) fn slots(
        &self,
        callee: Callee,
        offset: usize,
        kind: ClauseKind,
        params: &[SymbolId],
        list: &ArgList<'a>,
    ) -> Result<Vec<Slot>, Misfit> {
        let program = self.program;
        let is_repeated = |index: usize| program.symbol(params[index]).has(Flags::REPEATED);
        let is_plain = |arg: &Arg| arg.name.is_none() && !arg.spread;
        if params.len() == 1
            && list.args.len() > 1
            && !is_repeated(0)
            && list.args.iter().all(is_plain)
            && self.may_be_tuple(params[0], callee)
            && !self.lacks_second_list(callee, params[0], list)
        {
            return Ok(vec![Slot::Tuple]);
        }
        let complete = |(index, slot): (usize, Option<Slot>)| match slot {
            Some(slot) => Ok(slot),
            None if self.has_default(callee, offset + index) => Ok(Slot::Default),
            None if is_repeated(index) => Ok(Slot::Repeated(0..0)),
            None if kind != ClauseKind::Plain && list.role == Role::Using => Ok(Slot::Given),
            None => Err(Misfit::Missing(params[index])),
        };
        written_slots(program, params, &list.args)?.into_iter().enumerate().map(complete).collect()
    }

    /// Whether this is like `foldLeft(zero, (a, b) => …)`, where a tuple would only hide that a `)(` is missing.
    fn lacks_second_list(&self, callee: Callee, param: SymbolId, list: &ArgList<'a>) -> bool {
        let program = self.program;
        let is_open = |symbol| program.all_type_params(callee.signature).any(|it| it == symbol);
        list.args.last().and_then(|it| it.tree).is_some_and(is_bare_lambda)
            && program.ty(program.type_of(param)).symbol().is_some_and(is_open)
            && program.params(callee.signature).last() != Some(param)
    }

    fn may_be_tuple(&self, param: SymbolId, callee: Callee) -> bool {
        let program = self.program;
        let ty = program.as_seen_from(program.type_of(param), callee.prefix, callee.signature);
        let pair = program.tuple_class(2).expect("the library defines pairs");
        program
            .class_of(ty)
            .is_none_or(|class| program.tuple_arity(class).is_some() || program.derives_from(pair, class))
    }

    pub(super) fn report_misfit(&mut self, misfit: Misfit, call: &Application, list: &ArgList<'a>) {
        let method = self.callee_name(call.callee);
        let (span, message) = match misfit {
            Misfit::TooMany(span) => (span, format!("too many arguments for `{method}`")),
            Misfit::Missing(param) => {
                (list.span, format!("`{method}` needs an argument for `{}`", self.program.symbol(param).name))
            }
            Misfit::NoSuchName(name) => (name.span, format!("`{method}` has no parameter `{}`", name.name)),
            Misfit::Twice(name) => (name.span, format!("the parameter `{}` is given twice", name.name)),
            Misfit::AfterNamed(span) => {
                (span, "an argument without a name cannot follow one that is out of order".to_owned())
            }
            Misfit::Spread(span) => (span, "`*` can only spread the one argument of a repeated parameter".to_owned()),
        };
        self.report_about(call.callee.symbol, Diagnostic::error(Code::BadArguments, span, message));
    }
}

/// The slots of the parameters that are given an argument.
fn written_slots(program: Program, params: &[SymbolId], args: &[Arg]) -> Result<Vec<Option<Slot>>, Misfit> {
    let mut slots = vec![None; params.len()];
    let mut is_in_order = true;
    for (index, arg) in args.iter().enumerate() {
        let is_free = index < params.len()
            && slots[index].is_none()
            && (is_in_order || slots[index..].iter().all(Option::is_none));
        let position = match arg.name {
            Some(name) => {
                params.iter().position(|&it| program.symbol(it).name == name.name).ok_or(Misfit::NoSuchName(name))?
            }
            None if is_free => index,
            None if is_in_order => return Err(Misfit::TooMany(arg.span)),
            None => return Err(Misfit::AfterNamed(arg.span)),
        };
        if let Some(name) = arg.name.filter(|_| slots[position].is_some()) {
            return Err(Misfit::Twice(name));
        }
        is_in_order &= position == index;
        match (program.symbol(params[position]).has(Flags::REPEATED), arg.spread) {
            (false, true) => return Err(Misfit::Spread(arg.span)),
            (true, false) if is_in_order => {
                if let Some(spread) = args[index..].iter().find(|it| it.spread) {
                    return Err(Misfit::Spread(spread.span));
                }
                slots[position] = Some(Slot::Repeated(index..args.len()));
                break;
            }
            (true, false) => slots[position] = Some(Slot::Repeated(index..index + 1)),
            _ => slots[position] = Some(Slot::Arg(index)),
        }
    }
    Ok(slots)
}
