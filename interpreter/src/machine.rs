//! The state of a run, and its limits.

use refc_ir::{Constant, EntryPoint, Expr, Flags, Program, Span, SymbolId, Text, TypeId, name};
use rustc_hash::FxHashMap;

use crate::call::Code;
use crate::classes::Classes;
use crate::control::{Abrupt, Eval, abrupt, doubt};
use crate::modules::ModuleState;
use crate::monitor::Monitor;
use crate::type_tests::Tests;
use crate::value::Value;
use crate::{Host, Outcome, jdk};

/// What an evaluation is for, which decides what it may do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Run,
    /// The monitor tests a predicate, and the program must not notice.
    Observe,
    /// The checker wants the value that every run on every JVM would give.
    Decide,
}

pub struct Limits {
    pub depth: usize,
    pub steps: u64,
    /// The lowest address that the stack may grow to.
    pub stack_floor: usize,
}

impl Limits {
    /// Limits that let the stack grow by `stack` bytes from here.
    pub fn new(depth: usize, steps: u64, stack: usize) -> Limits {
        Limits { depth, steps, stack_floor: stack_address().saturating_sub(stack) }
    }
}

fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// A call under way.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The method or field whose code runs.
    pub owner: SymbolId,
    /// Where it was called.
    pub call: Span,
}

pub struct Machine<'a, 'h> {
    pub program: Program<'a>,
    host: Option<&'h mut dyn Host>,
    pub purpose: Purpose,
    pub limits: Limits,
    pub frames: Vec<Frame>,
    /// The expression whose operands have been evaluated last.
    pub place: Span,
    pub classes: Classes,
    pub code: Code<'a>,
    pub tests: Tests<'a>,
    pub modules: FxHashMap<SymbolId, ModuleState>,
    pub monitor: Option<Monitor>,
    pub jdk: jdk::Globals,
    /// Whether the program has cast to a type that erasure cannot test, so that a value may be of the wrong class.
    pub has_unchecked_cast: bool,
    literals: FxHashMap<Text, Value>,
}

impl<'a, 'h> Machine<'a, 'h> {
    pub fn new(program: Program<'a>, host: Option<&'h mut dyn Host>, limits: Limits) -> Self {
        let program = program.seen_at_runtime();
        Machine {
            program,
            purpose: if host.is_some() { Purpose::Run } else { Purpose::Decide },
            host,
            limits,
            frames: Vec::new(),
            place: Span::NONE,
            classes: Classes::default(),
            code: Code::default(),
            tests: Tests::default(),
            modules: FxHashMap::default(),
            monitor: None,
            jdk: jdk::Globals::default(),
            has_unchecked_cast: false,
            literals: FxHashMap::default(),
        }
    }

    /// Runs the entry point and then what the JVM runs as it shuts down.
    pub fn run(&mut self, entry: &EntryPoint, arguments: &[String]) -> Outcome {
        let status = self.call_main(entry, arguments).map(|_| 0);
        let status = status.or_else(|how| self.report_uncaught(how, "main").map(|()| 1));
        let outcome = status.map_or_else(|how| self.outcome_of(*how), Outcome::Exited);
        match outcome {
            Outcome::Exited(_) => jdk::shut_down(self).map_or_else(|how| self.outcome_of(*how), |()| outcome),
            _ => outcome,
        }
    }

    fn call_main(&mut self, entry: &EntryPoint, arguments: &[String]) -> Eval {
        let arguments = self.strings(arguments.iter().map(String::as_str))?;
        let module = self.module(entry.module)?;
        self.call_member(module, entry.method, &[arguments])
    }

    fn outcome_of(&self, how: Abrupt) -> Outcome {
        match how {
            Abrupt::Halt(outcome) => outcome,
            Abrupt::Throw(_) | Abrupt::Raise(..) => Outcome::Exited(1),
            Abrupt::Misfit(expected) => self.misfit_outcome(expected),
            _ => Outcome::Stuck { reason: "control left the program".to_owned(), span: self.place },
        }
    }

    pub fn misfit_outcome(&self, expected: &str) -> Outcome {
        Outcome::Stuck { reason: format!("an operand is not {expected}"), span: self.place }
    }

    #[cold]
    pub fn stuck<T>(&self, reason: impl Into<String>) -> Eval<T> {
        abrupt(Abrupt::Halt(Outcome::Stuck { reason: reason.into(), span: self.place }))
    }

    /// Refuses to go on. The place given is the innermost one outside the library.
    pub fn unmodelled<T>(&self, member: String) -> Eval<T> {
        let mut span = self.place;
        for frame in self.frames.iter().rev().take_while(|frame| self.is_library(frame.owner)) {
            span = frame.call;
        }
        abrupt(Abrupt::Halt(Outcome::Unmodelled { member, span }))
    }

    /// The outside world, which only the program proper may touch.
    pub fn host(&mut self) -> Eval<&mut (dyn Host + 'h)> {
        match &mut self.host {
            Some(host) if self.purpose == Purpose::Run => Ok(&mut **host),
            _ => doubt(),
        }
    }

    /// Stops an evaluation for the checker unless the model is `certain` to agree with every JVM.
    pub fn doubt_unless(&self, certain: bool) -> Eval<()> {
        if certain || self.purpose != Purpose::Decide { Ok(()) } else { doubt() }
    }

    /// Stops an evaluation for the checker, since JVMs differ in what comes next.
    pub fn depends_on_jvm(&self) -> Eval<()> {
        self.doubt_unless(false)
    }

    pub fn spend(&mut self, steps: u64) -> Eval<()> {
        match self.limits.steps.checked_sub(steps) {
            Some(left) => self.limits.steps = left,
            None => return doubt(),
        }
        Ok(())
    }

    /// Runs `body` as a call of the code of `owner`, for one unit of fuel.
    #[inline(always)]
    pub fn in_frame<T>(&mut self, owner: SymbolId, body: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        if self.frames.len() >= self.limits.depth || stack_address() < self.limits.stack_floor {
            return abrupt(Abrupt::Halt(Outcome::OutOfFuel));
        }
        let call = self.place;
        self.frames.push(Frame { owner, call });
        let result = body(self).map_err(|how| self.instantiated(how));
        self.frames.pop();
        self.place = call;
        result
    }

    /// The symbol whose code is running.
    pub fn owner(&self) -> SymbolId {
        self.frames.last().map_or(SymbolId::ROOT, |frame| frame.owner)
    }

    pub fn is_library(&self, symbol: SymbolId) -> bool {
        self.program.owners(symbol).any(|it| {
            let symbol = self.program.symbol(it);
            !symbol.is_package() && symbol.has(Flags::LIBRARY | Flags::JAVA)
        })
    }

    /// Gives `expr` the lifetime of the program, as the body of a symbol that nothing names.
    pub fn retain(&self, expr: Expr) -> &'a Expr {
        let program = self.program;
        let holder = program.new_value(name!("<code>"), SymbolId::ROOT, Flags::SYNTHETIC, TypeId::ERROR, Span::NONE);
        program.symbol(holder).set_body(expr);
        program.body(holder).expect("the body has been set")
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        match constant {
            Constant::Unit => Value::Unit,
            Constant::Null => Value::Null,
            Constant::Boolean(it) => Value::Boolean(it),
            Constant::Byte(it) => Value::Byte(it),
            Constant::Short(it) => Value::Short(it),
            Constant::Char(it) => Value::Char(it),
            Constant::Int(it) => Value::Int(it),
            Constant::Long(it) => Value::Long(it),
            Constant::Float(bits) => Value::Float(f32::from_bits(bits)),
            Constant::Double(bits) => Value::Double(f64::from_bits(bits)),
            Constant::String(text) => self.intern(text, || text.to_utf16().into()),
        }
    }

    /// The one string with this text that literals evaluate to.
    pub fn intern(&mut self, text: Text, first: impl FnOnce() -> Value) -> Value {
        self.literals.entry(text).or_insert_with(first).clone()
    }
}
