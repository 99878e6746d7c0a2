//! Throwing and catching (SLS 6.21, 6.22).

use refc_ir::{Case, Expr, PatternKind};

use crate::Outcome;
use crate::control::{Abrupt, Eval};
use crate::eval::Tail;
use crate::jdk;
use crate::machine::{Machine, Purpose};
use crate::scope::{Env, Scope};
use crate::value::Value;

const STACK_OVERFLOW: &str = "java.lang.StackOverflowError";

impl<'a> Machine<'a, '_> {
    /// Turns what stands for an exception into one, with the stack trace of this moment.
    #[cold]
    pub fn instantiated(&mut self, how: Box<Abrupt>) -> Box<Abrupt> {
        let (class, message) = match *how {
            Abrupt::Raise(class, message) => (class, message),
            // Erased code would have failed at a cast that the typed tree does not show.
            Abrupt::Misfit(expected) if self.has_unchecked_cast => {
                ("java.lang.ClassCastException", Some(format!("a value cannot be cast to {expected}")))
            }
            Abrupt::Misfit(expected) => return Box::new(Abrupt::Halt(self.misfit_outcome(expected))),
            _ => return how,
        };
        self.exception(class, message, Value::Null).map_or_else(|how| how, |it| Box::new(Abrupt::Throw(it)))
    }

    pub fn eval_try(
        &mut self,
        body: &'a Expr,
        cases: &'a [Case],
        finalizer: Option<&'a Expr>,
        env: &Env,
        tail: Tail,
    ) -> Eval {
        let result = self.eval(body, env).or_else(|how| {
            let how = self.instantiated(how);
            let Some(thrown) = self.catchable(&how, cases)? else { return Err(how) };
            let scope = Scope::within(env);
            match self.select_case(&thrown, cases, &scope)? {
                Some(handler) => self.eval_in(handler, &scope, tail.filter(|_| finalizer.is_none())),
                None => Err(how),
            }
        });
        let is_halted = matches!(&result, Err(how) if matches!(**how, Abrupt::Halt(_) | Abrupt::Doubt));
        if let Some(finalizer) = finalizer.filter(|_| !is_halted) {
            self.eval(finalizer, env)?;
        }
        result
    }

    /// The exception that the cases are tried on. Lack of fuel is one only for a case that names a stack overflow.
    fn catchable(&mut self, how: &Abrupt, cases: &[Case]) -> Eval<Option<Value>> {
        match how {
            Abrupt::Throw(thrown) => {
                // The message of an exception from the JDK, and whether it is one of memory, depend on the JVM.
                self.doubt_unless(cases.is_empty())?;
                Ok(Some(thrown.clone()))
            }
            Abrupt::Halt(Outcome::OutOfFuel) if self.purpose == Purpose::Run => {
                let overflow = self.class_named(STACK_OVERFLOW)?;
                let mut is_named = false;
                for case in cases {
                    case.pattern.walk(&mut |pattern| {
                        is_named |= matches!(pattern.kind, PatternKind::Typed(ty, _) if self.erased(ty) == overflow);
                    });
                }
                is_named.then(|| self.exception(STACK_OVERFLOW, None, Value::Null)).transpose()
            }
            _ => Ok(None),
        }
    }

    /// Prints the exception that ends a thread as the JVM does; whatever else ends it goes on.
    pub fn report_uncaught(&mut self, how: Box<Abrupt>, thread: &str) -> Eval<()> {
        let how = self.instantiated(how);
        let trace = match &*how {
            Abrupt::Throw(thrown) => jdk::stack_trace(self, thrown)?,
            Abrupt::Return(..) => "refc.scala.runtime.NonLocalReturnControl\n".to_owned(),
            _ => return Err(how),
        };
        jdk::print_error(self, &format!("Exception in thread \"{thread}\" {trace}"))
    }
}
