//! The operations on tuples whose result types depend on the arity: `t(0)`, `*:`, `:*`, `++`, `take`, `drop` and `zip`.
//!
//! Scala's library types them with match types. Here they are expanded where the arities are known.

use refc_frontend::ast::Ident;
use refc_ir::{Code, Constant, Expr, Name, Stat, element_name};

use super::Typer;
use super::spine::{Arg, Role, Suffix};

#[derive(Clone, Copy)]
enum TupleOperation {
    Index,
    Take,
    Drop,
    Prepend,
    Append,
    Concatenate,
    Zip,
}

impl TupleOperation {
    fn named(name: Name) -> Option<TupleOperation> {
        Some(match name.as_str() {
            "apply" => TupleOperation::Index,
            "take" => TupleOperation::Take,
            "drop" => TupleOperation::Drop,
            "*:" => TupleOperation::Prepend,
            ":*" => TupleOperation::Append,
            "++" => TupleOperation::Concatenate,
            "zip" => TupleOperation::Zip,
            _ => return None,
        })
    }
}

impl<'a> Typer<'a> {
    /// `tuple.name(argument)`, if that is one of the operations and the receiver is a tuple of known arity.
    pub(super) fn tuple_operation(
        &mut self,
        tuple: &Expr,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: refc_ir::TypeId,
    ) -> Option<Expr> {
        let operation = TupleOperation::named(name.name)?;
        self.arity_of(tuple)?;
        let list = spine.first()?.list()?;
        let mut operand = match &list.args[..] {
            [] => return None,
            [only] => self.argument(only, self.anything()),
            several => self.tuple(several.to_vec(), list.span, self.anything()),
        };
        self.types().solve_all(operand.ty, crate::subtyping::Direction::Below);
        let (mut tuple, mut stats) = (tuple.clone(), Vec::<Stat>::new());
        let span = tuple.span.to(list.span);
        let order =
            if list.role == Role::LeftOperand { [&mut operand, &mut tuple] } else { [&mut tuple, &mut operand] };
        order.into_iter().for_each(|value| self.lift(value, &mut stats));
        let elements = self.elements_of(&tuple)?;
        let result = match self.expand(operation, elements, operand) {
            Ok(result) => Expr { span, ..result },
            Err(message) => return Some(self.error(Code::BadArguments, list.span, message)),
        };
        let result = self.after(stats, result);
        Some(self.apply_value(result, &spine[1..], expected))
    }

    fn expand(&mut self, operation: TupleOperation, mut elements: Vec<Expr>, operand: Expr) -> Result<Expr, String> {
        let (span, arity) = (operand.span, elements.len());
        let position = match self.constant_of(&operand) {
            Some(Constant::Int(it)) => usize::try_from(it).map_err(|_| "a position in a tuple cannot be negative"),
            _ => Err("a position in a tuple must be a constant `Int`; `productElement` takes any"),
        };
        let others = |this: &mut Self| this.elements_of(&operand).ok_or("this must be a tuple of known size");
        match operation {
            TupleOperation::Index => {
                return elements.into_iter().nth(position?).ok_or(format!("this tuple has only {arity} elements"));
            }
            TupleOperation::Take => elements.truncate(position?),
            TupleOperation::Drop => drop(elements.drain(..position?.min(arity))),
            TupleOperation::Prepend => elements.insert(0, operand),
            TupleOperation::Append => elements.push(operand),
            TupleOperation::Concatenate => elements.extend(others(self)?),
            TupleOperation::Zip => {
                let pairs = elements.into_iter().zip(others(self)?);
                elements = pairs.map(|(left, right)| self.tuple_of(vec![left, right], span)).collect();
            }
        }
        Ok(self.tuple_of(elements, span))
    }

    fn arity_of(&self, value: &Expr) -> Option<usize> {
        let class = self.program.class_of(value.ty)?;
        self.program.tuple_arity(class).or(self.program.is(class, refc_ir::Known::EmptyTuple).then_some(0))
    }

    /// The components of a tuple that can be evaluated more than once.
    fn elements_of(&mut self, tuple: &Expr) -> Option<Vec<Expr>> {
        let positions = 0..self.arity_of(tuple)?;
        Some(positions.map(|it| self.call_member(tuple.clone(), element_name(it), Vec::new())).collect())
    }

    fn tuple_of(&mut self, elements: Vec<Expr>, span: refc_ir::Span) -> Expr {
        let program = self.program;
        if elements.is_empty() {
            return program.reify_path(
                program.singleton(program.known(refc_ir::Known::EmptyTuple)),
                self.owner(),
                span,
            );
        }
        let since = self.constraints.snapshot();
        let tuple = self.tuple(elements.into_iter().map(Arg::typed).collect(), span, self.anything());
        self.types().interpolate(tuple.ty, since);
        tuple
    }
}
