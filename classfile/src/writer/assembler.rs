//! The code of one method: labels, local variables, handlers and the tables that describe them (JVMS 4.7.3).
//!
//! The assembler is for structured code, which lets it write frames without a data-flow analysis or a class hierarchy.
//! Local variables form a stack: each gets its value when it is declared, and keeps its declared type. A jump may leave
//! scopes but not enter one, and all ways to a label bring the same operand types (see [`Assembler::retype`]).
//! Instructions that cannot be reached are left out.

use super::frames::{Frame, Value, stack_map_table};
use super::pool::{Pool, Put};
use super::{Limit, Type, write_attribute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(usize);

/// A local variable, by its place among those in scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Local(pub(super) usize);

/// The local variables that are in scope at some point.
#[derive(Clone, Copy, Debug)]
pub struct Scope(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Jumps {
    Short,
    Long,
}

#[derive(Default)]
struct Target<'a> {
    offset: Option<usize>,
    /// The operands on arrival, once something jumps here.
    stack: Option<Vec<Value<'a>>>,
}

#[derive(Clone, Copy)]
pub(super) struct Variable<'a> {
    pub value: Value<'a>,
    pub slot: usize,
    /// The name and type that a debugger shows.
    shown: Option<(&'a str, Type<'a>)>,
    start: usize,
}

impl Variable<'_> {
    /// Gives a constructor's receiver its class.
    pub fn initialize(&mut self) {
        self.value = self.shown.map_or(self.value, |(_, class)| Value::Of(class));
    }
}

/// A jump offset, relative to the instruction at `base`, that is still to be written at `at`.
struct Patch {
    base: usize,
    at: usize,
    label: Label,
    width: Jumps,
}

struct Handler<'a> {
    start: usize,
    end: usize,
    label: Label,
    class: Option<&'a str>,
}

pub struct Assembler<'w, 'a> {
    pub(super) pool: &'w mut Pool,
    pub(super) code: Vec<u8>,
    pub(super) stack: Vec<Value<'a>>,
    pub(super) locals: Vec<Variable<'a>>,
    pub(super) reachable: bool,
    pub(super) jumps: Jumps,
    depth: usize,
    max_stack: usize,
    max_locals: usize,
    on_entry: Vec<Value<'a>>,
    targets: Vec<Target<'a>>,
    patches: Vec<Patch>,
    frames: Vec<Frame<'a>>,
    handlers: Vec<Handler<'a>>,
    lines: Vec<(usize, u32)>,
    /// The named variables that have gone out of scope, and where.
    ended: Vec<(Variable<'a>, usize)>,
}

impl<'w, 'a> Assembler<'w, 'a> {
    pub(super) fn new(pool: &'w mut Pool, jumps: Jumps) -> Self {
        Assembler {
            pool,
            code: Vec::with_capacity(128),
            stack: Vec::new(),
            locals: Vec::new(),
            reachable: true,
            jumps,
            depth: 0,
            max_stack: 0,
            max_locals: 0,
            on_entry: Vec::new(),
            targets: Vec::new(),
            patches: Vec::new(),
            frames: Vec::new(),
            handlers: Vec::new(),
            lines: Vec::new(),
            ended: Vec::new(),
        }
    }

    pub fn is_reachable(&self) -> bool {
        self.reachable
    }

    /// Whether the method is past what a class file can hold.
    pub fn is_too_large(&self) -> bool {
        [self.code.len(), self.max_locals, self.max_stack].iter().any(|&size| size > usize::from(u16::MAX))
    }

    pub fn offset(&self) -> usize {
        self.code.len()
    }

    /// Declares the next parameter, starting with the receiver.
    pub fn parameter(&mut self, name: Option<&'a str>, ty: Type<'a>) -> Local {
        self.on_entry.push(Value::Of(ty));
        self.allocate(Value::Of(ty), name.map(|name| (name, ty)))
    }

    /// Declares the receiver of a constructor.
    pub fn uninitialized_this(&mut self, class: Type<'a>) -> Local {
        self.on_entry.push(Value::UninitializedThis);
        self.allocate(Value::UninitializedThis, Some(("this", class)))
    }

    /// Moves the top operand into a new variable.
    pub fn declare(&mut self, name: Option<&'a str>, ty: Type<'a>) -> Local {
        let local = self.allocate(Value::Of(ty), name.map(|name| (name, ty)));
        self.store(local);
        self.locals[local.0].start = self.offset();
        local
    }

    /// Moves all operands into new variables, and gives those from the bottom of the stack up.
    pub fn spill(&mut self) -> Vec<Local> {
        let mut saved = Vec::new();
        while let Some(&value) = self.stack.last().filter(|_| self.reachable) {
            let local = self.allocate(value, None);
            self.store(local);
            saved.push(local);
        }
        saved.reverse();
        saved
    }

    fn allocate(&mut self, value: Value<'a>, shown: Option<(&'a str, Type<'a>)>) -> Local {
        let slot = self.locals.last().map_or(0, |last| last.slot + last.value.ty().size());
        self.max_locals = self.max_locals.max(slot + value.ty().size());
        self.locals.push(Variable { value, slot, shown, start: self.offset() });
        Local(self.locals.len() - 1)
    }

    pub fn scope(&self) -> Scope {
        Scope(self.locals.len())
    }

    /// Ends the variables that have been declared since `scope` was taken.
    pub fn leave(&mut self, scope: Scope) {
        let end = self.offset();
        let named = self.locals.drain(scope.0..).filter(|it| it.shown.is_some() && it.start < end);
        self.ended.extend(named.map(|it| (it, end)));
    }

    /// Says that the next instructions belong to this source line.
    pub fn line(&mut self, line: u32) {
        let offset = self.offset();
        if !self.reachable || line == 0 {
            return;
        }
        self.lines.pop_if(|last| last.0 == offset);
        if self.lines.last().is_none_or(|last| last.1 != line) {
            self.lines.push((offset, line));
        }
    }

    /// Widens the type of the top operand, so that it agrees with other ways to a label.
    pub fn retype(&mut self, ty: Type<'a>) {
        if let Some(top) = self.stack.last_mut().filter(|_| self.reachable && ty != Type::Void) {
            *top = Value::Of(ty);
        }
    }

    pub fn label(&mut self) -> Label {
        self.targets.push(Target::default());
        Label(self.targets.len() - 1)
    }

    /// A label at this place, for jumps that follow.
    pub fn loop_head(&mut self) -> Label {
        let label = self.label();
        if self.reachable {
            self.targets[label.0].stack = Some(self.stack.clone());
        }
        self.bind(label);
        label
    }

    /// Places a label, after all jumps to it.
    pub fn bind(&mut self, label: Label) {
        let offset = self.offset();
        self.targets[label.0].offset = Some(offset);
        let Some(stack) = self.targets[label.0].stack.take() else { return };
        self.reachable = true;
        self.stack.clone_from(&stack);
        self.depth = stack.iter().map(|it| it.ty().size()).sum();
        self.max_stack = self.max_stack.max(self.depth);
        self.frames.pop_if(|last| last.offset == offset);
        self.frames.push(Frame { offset, locals: self.locals.iter().map(|it| it.value).collect(), stack });
    }

    /// Sends exceptions of `class`, or all, from the code since `start` to `label`. Earlier handlers are tried first.
    pub fn protect(&mut self, start: usize, label: Label, class: Option<&'a str>) {
        if start < self.offset() {
            let caught = Type::Reference(class.unwrap_or("java/lang/Throwable"));
            self.targets[label.0].stack = Some(vec![Value::Of(caught)]);
            self.handlers.push(Handler { start, end: self.offset(), label, class });
        }
    }

    /// Leaves room for the distance from the instruction at `base` to `label`.
    pub(super) fn refer(&mut self, base: usize, label: Label, width: Jumps) {
        let target = &mut self.targets[label.0];
        if target.offset.is_none() && target.stack.is_none() {
            target.stack = Some(self.stack.clone());
        }
        self.patches.push(Patch { base, at: self.code.len(), label, width });
        self.code.extend_from_slice(if width == Jumps::Short { &[0; 2] } else { &[0; 4] });
    }

    pub(super) fn push(&mut self, value: Value<'a>) {
        if value.ty().size() > 0 {
            self.depth += value.ty().size();
            self.max_stack = self.max_stack.max(self.depth);
            self.stack.push(value);
        }
    }

    pub(super) fn pop_values(&mut self, count: usize) {
        let kept = self.stack.len().checked_sub(count).expect("an instruction finds its operands on the stack");
        self.depth -= self.stack.drain(kept..).map(|it| it.ty().size()).sum::<usize>();
    }

    /// The contents of the `Code` attribute, or `None` if the method needs long jumps.
    pub(super) fn finish(mut self) -> Result<Option<Vec<u8>>, Limit> {
        if self.is_too_large() {
            return Err(Limit::Code);
        }
        if !self.resolve_jumps() {
            return Ok(None);
        }
        self.leave(Scope(0));
        let mut out = Vec::with_capacity(self.code.len() * 2 + 64);
        out.put_u16(self.max_stack as u16);
        out.put_u16(self.max_locals as u16);
        out.put_u32(self.code.len() as u32);
        out.extend_from_slice(&self.code);
        out.put_u16(self.handlers.len() as u16);
        for handler in &self.handlers {
            for offset in [handler.start, handler.end, self.offset_of(handler.label)] {
                out.put_u16(offset as u16);
            }
            out.put_u16(handler.class.map_or(0, |class| self.pool.class(class)));
        }
        self.write_tables(&mut out);
        Ok(Some(out))
    }

    fn offset_of(&self, label: Label) -> usize {
        self.targets[label.0].offset.expect("a label that is jumped to gets placed")
    }

    fn resolve_jumps(&mut self) -> bool {
        for patch in &self.patches {
            let distance = self.offset_of(patch.label) as i32 - patch.base as i32;
            match (patch.width, i16::try_from(distance)) {
                (Jumps::Long, _) => self.code[patch.at..][..4].copy_from_slice(&distance.to_be_bytes()),
                (Jumps::Short, Ok(short)) => self.code[patch.at..][..2].copy_from_slice(&short.to_be_bytes()),
                (Jumps::Short, Err(_)) => return false,
            }
        }
        true
    }

    fn write_tables(&mut self, out: &mut Vec<u8>) {
        self.lines.retain(|&(offset, line)| offset < self.code.len() && line <= u32::from(u16::MAX));
        let counts = [self.frames.len(), self.lines.len(), self.ended.len()];
        out.put_u16(counts.iter().filter(|&&count| count > 0).count() as u16);
        if !self.frames.is_empty() {
            let table = stack_map_table(&self.on_entry, &self.frames, self.pool);
            write_attribute(self.pool, "StackMapTable", &table, out);
        }
        let mut table = Vec::new();
        if !self.lines.is_empty() {
            table.put_u16(self.lines.len() as u16);
            self.lines.iter().flat_map(|&(offset, line)| [offset as u16, line as u16]).for_each(|it| table.put_u16(it));
            write_attribute(self.pool, "LineNumberTable", &table, out);
        }
        if !self.ended.is_empty() {
            table.clear();
            table.put_u16(self.ended.len() as u16);
            for &(Variable { slot, shown, start, .. }, end) in &self.ended {
                let (name, ty) = shown.expect("only named variables are kept");
                let (name, descriptor) = (self.pool.text(name), self.pool.descriptor(ty));
                for field in [start as u16, (end - start) as u16, name, descriptor, slot as u16] {
                    table.put_u16(field);
                }
            }
            write_attribute(self.pool, "LocalVariableTable", &table, out);
        }
    }
}
