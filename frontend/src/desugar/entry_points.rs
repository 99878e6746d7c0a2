//! `@main def f(…)` to `f` and a method `f$main` that parses the command line and calls it.

use super::Context;
use super::build::At;
use crate::Code;
use crate::ast::*;

const PARSER: &str = "scala.util.CommandLineParser";

pub fn entry_point(context: &mut Context, def: &DefDef) -> Stat {
    let at = At(def.name.span);
    let (args, error) = (at.name("args$"), at.name("error$"));
    let mut call = at.ident(def.name.name);
    for (index, clause) in def.clauses.iter().enumerate() {
        match clause {
            Clause::Terms(terms) if index == 0 && terms.kind == ClauseKind::Plain => {
                let args =
                    terms.params.iter().enumerate().map(|(position, param)| argument(args, position, param)).collect();
                call = at.expr(ExprKind::Apply(Box::new(call), Arguments { using: false, args, span: at.0 }));
            }
            _ => context.error(
                Code::BadDefinition,
                at.0,
                "an `@main` method has at most one clause, of plain parameters",
            ),
        }
    }
    let report = at.call(at.root(PARSER), "showError", vec![at.ident(error.name)]);
    let handler = At::case(at.typed_variable(error, at.root_type(&format!("{PARSER}.ParseError"))), report);
    let body = at.block(vec![Stat::Expr(call)], at.literal(Constant::Unit));
    let body = at.expr(ExprKind::Try { body: Box::new(body), cases: vec![handler], finalizer: None });
    let strings = at.applied(at.root_type("scala.Array"), vec![at.root_type("java.lang.String")]);
    let name = format!("{}$main", def.name.name);
    at.method(Flags::ENTRY_POINT, &name, vec![At::param(args, Some(strings))], at.root_type("scala.Unit"), body)
}

fn argument(args: Ident, position: usize, param: &Param) -> Argument {
    let at = At(param.name.span);
    let spread = param.modifiers.flags.contains(Flags::REPEATED);
    let parse = at.select(at.root(PARSER), if spread { "parseRemainingArguments" } else { "parseArgument" });
    let parse = at.expr(ExprKind::TypeApply(Box::new(parse), param.ty.iter().cloned().collect()));
    Argument { name: None, value: at.apply(parse, vec![at.ident(args.name), at.int(position)]), spread }
}
