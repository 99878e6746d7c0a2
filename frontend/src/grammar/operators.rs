//! Operator precedence and associativity (SLS 6.12.3), for expressions, patterns and types alike.

use chumsky::prelude::*;

use super::rule::*;
use crate::Code;
use crate::ast::Ident;
use crate::desugar::Context;
use crate::lexer::is_letter;

fn precedence(operator: &str) -> u8 {
    let first = operator.chars().next().unwrap_or('a');
    let is_comparison = matches!(operator, "<=" | ">=" | "!=") || first == '=';
    match first {
        _ if operator.ends_with('=') && !is_comparison => 0,
        _ if is_letter(first) => 1,
        '|' => 2,
        '^' => 3,
        '&' => 4,
        '=' | '!' => 5,
        '<' | '>' => 6,
        ':' => 7,
        '+' | '-' => 8,
        '*' | '/' | '%' => 9,
        _ => 10,
    }
}

fn is_right_associative(operator: Ident) -> bool {
    operator.name.as_str().ends_with(':')
}

/// Whether `later` takes the operand between itself and `earlier`.
fn binds_tighter(later: Ident, earlier: Ident) -> bool {
    let (later_level, earlier_level) = (precedence(later.name.as_str()), precedence(earlier.name.as_str()));
    later_level > earlier_level || later_level == earlier_level && is_right_associative(later)
}

/// What can stand on either side of an infix operator.
pub trait Infix: Sized {
    fn combine(context: &mut Context, left: Self, operator: Ident, right: Self) -> Self;
}

/// `operand`s with an `operator` between each two.
pub fn infix<T: Infix>(operand: Rule<T>, operator: impl Part<Ident> + Copy) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| {
        let first = reader.run(operand)?;
        group(reader, first, operator.then(operand))
    })
}

/// Reads the operators and operands after `first`, and groups them by the shunting-yard algorithm.
pub fn group<T: Infix>(reader: &mut Reader<'_>, first: T, next: impl Part<(Ident, T)> + Copy) -> Parsed<T> {
    let mut waiting: Vec<(T, Ident)> = Vec::new();
    let mut current = first;
    while let Some((operator, operand)) = reader.parse(next.or_not())? {
        let context = &mut reader.state().context;
        while let Some(&(_, earlier)) = waiting.last() {
            check_associativity(context, earlier, operator);
            let Some((left, _)) = waiting.pop_if(|_| !binds_tighter(operator, earlier)) else { break };
            current = T::combine(context, left, earlier, current);
        }
        waiting.push((current, operator));
        current = operand;
    }
    while let Some((left, operator)) = waiting.pop() {
        current = T::combine(&mut reader.state().context, left, operator, current);
    }
    Ok(current)
}

fn check_associativity(context: &mut Context, earlier: Ident, later: Ident) {
    let (first, second) = (earlier.name.as_str(), later.name.as_str());
    if is_right_associative(earlier) != is_right_associative(later) && precedence(first) == precedence(second) {
        let message =
            format!("`{first}` and `{second}` bind equally but group in opposite directions; add parentheses");
        context.error(Code::UnexpectedToken, later.span, message);
    }
}
