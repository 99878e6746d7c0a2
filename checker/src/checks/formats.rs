//! The `%` specifiers of an `f"…"` string must be ones that `java.util.Formatter` knows, and suit their arguments.

use refc_ir::{Code, Constant, Expr, ExprKind, Known, Primitive, Receiver, SymbolId, TypeId};

use super::Site;

pub(super) fn check(site: Site, expr: &Expr) {
    let ExprKind::Call(call) = &expr.kind else { return };
    let (true, Receiver::Value(context)) = (site.program.is(call.method, Known::Format), &call.receiver) else {
        return;
    };
    let parts = match &context.unwrapped().kind {
        ExprKind::Call(factory) => items(&factory.args),
        ExprKind::New(instance) => items(&instance.args),
        _ => None,
    };
    let (Some(parts), Some(args)) = (parts, items(&call.args)) else { return };
    if parts.len() != args.len() + 1 {
        return site.error(
            Code::BadArguments,
            expr.span,
            "an interpolated string has one more part than it has arguments",
        );
    }
    for (part, argument) in parts.iter().zip([None].into_iter().chain(args.iter().map(Some))) {
        if let ExprKind::Literal(Constant::String(text)) = part.unwrapped().kind {
            check_part(site, &text.to_string(), part, argument);
        }
    }
}

fn items(args: &[Expr]) -> Option<&[Expr]> {
    if let ExprKind::Varargs { items, .. } = &args.first()?.unwrapped().kind { Some(items) } else { None }
}

/// Checks the text after `argument`. Only a specifier at its very start applies to the argument.
fn check_part(site: Site, text: &str, part: &Expr, argument: Option<&Expr>) {
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('%') {
        let is_first = before.is_empty() && rest.len() == text.len();
        let (options, conversion) =
            after.split_at(after.find(|c| !"-#+ 0,(<$.123456789".contains(c)).unwrap_or(after.len()));
        let letter = conversion.chars().next().unwrap_or(' ');
        rest = conversion.get(letter.len_utf8()..).unwrap_or_default();
        let fault = match argument.filter(|_| is_first) {
            _ if matches!(letter, '%' | 'n') => continue,
            _ if options.contains(['<', '$']) => continue,
            None => "a `%` must directly follow an argument; write `%%` for a percent sign".to_owned(),
            Some(_) if !"bBhHsScCdoxXeEfgGaAtT".contains(letter) => format!("`%{options}{letter}` is not a format"),
            Some(_) if options.contains('.') && "cCdoxXtT".contains(letter) => {
                format!("`%{letter}` takes no precision")
            }
            Some(argument) if !suits(site, letter, argument.ty) => {
                let message = format!(
                    "`%{letter}` cannot format a value of type `{}`",
                    site.program.show(site.program.widen(argument.ty))
                );
                return site.error(Code::TypeMismatch, argument.span, message);
            }
            Some(_) => continue,
        };
        return site.error(Code::BadArguments, part.span, fault);
    }
}

fn suits(site: Site, conversion: char, ty: TypeId) -> bool {
    let program = site.program;
    match (conversion, program.primitive(ty)) {
        ('c' | 'C', Some(primitive)) => (Primitive::Byte..=Primitive::Int).contains(&primitive),
        ('d' | 'o' | 'x' | 'X', Some(primitive)) => primitive.is_integral(),
        ('e' | 'E' | 'f' | 'g' | 'G' | 'a' | 'A', Some(primitive)) => primitive.is_numeric(),
        ('t' | 'T', Some(primitive)) => primitive.is_integral(),
        ('b' | 'B' | 'h' | 'H' | 's' | 'S' | 't' | 'T', _) => true,
        _ => {
            ty == TypeId::ERROR
                || program.is_bottom(ty)
                || program.base_classes(ty).iter().any(|&class| is_boxed(site, class))
        }
    }
}

fn is_boxed(site: Site, class: SymbolId) -> bool {
    site.program.is(class, Known::Number) || site.program.is(class, Known::Character)
}
