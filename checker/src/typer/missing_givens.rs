//! The error for a given that was not found, or found twice.

use refc_ir::{Code, Constant, Diagnostic, Expr, Known, SymbolId, TypeId};

use super::Typer;
use super::apply::Application;
use super::givens::Failure;

impl Typer<'_> {
    pub(super) fn missing_given(
        &mut self,
        failure: Failure,
        wanted: TypeId,
        param: SymbolId,
        call: &Application,
    ) -> Expr {
        // Within a search, only the failure counts.
        if !self.searches.is_empty() {
            return self.error(Code::MissingGiven, call.span, "");
        } else if call.args.iter().map(|it| it.ty).chain([call.callee.prefix]).any(|it| self.is_erroneous(it)) {
            return Expr::error(call.span);
        }
        let (shown, method) = (self.show(wanted), self.callee_name(call.callee));
        let (code, message, hint) = match failure {
            Failure::Limit => (Code::LimitExceeded, format!("the search for a given `{shown}` does not end"), None),
            Failure::Ambiguous(first, second) => {
                let (first, second) = (self.program.show_name(first), self.program.show_name(second));
                (
                    Code::AmbiguousGiven,
                    format!("both `{first}` and `{second}` are givens of type `{shown}`, which `{method}` needs"),
                    None,
                )
            }
            Failure::NotFound => (
                Code::MissingGiven,
                format!("there is no given `{shown}`, which `{method}` needs"),
                self.authors_hint(param, wanted),
            ),
        };
        self.report(
            hint.into_iter().fold(Diagnostic::error(code, call.span, message), |error, it| error.with_note("note", it)),
        );
        Expr::error(call.span)
    }

    /// The text of the `@implicitNotFound` of the parameter or its class, with the type arguments for its `${T}`.
    fn authors_hint(&mut self, param: SymbolId, wanted: TypeId) -> Option<String> {
        let (program, class) = (self.program, self.program.class_of(wanted));
        let annotation =
            [param].into_iter().chain(class).find_map(|it| program.annotation(it, Known::ImplicitNotFound))?;
        let Constant::String(text) = annotation.args.first()? else { return None };
        let params = class.map_or(&[][..], |it| program.type_params(it));
        Some(params.iter().zip(program.type_args(wanted)).fold(text.to_string(), |text, (&param, &arg)| {
            text.replace(&format!("${{{}}}", program.symbol(param).name), &self.show(arg))
        }))
    }
}
