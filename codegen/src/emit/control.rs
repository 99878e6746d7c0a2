//! The instructions for conditions, jumps and exception handlers.

use refc_classfile::writer::{Label, Relation};
use refc_ir::Constant;

use super::code::Emitter;
use crate::nest::VariableId;
use crate::runtime::THROWABLE;
use crate::tree::{Kind, LabelId, Node, Ty};

#[derive(Clone, Copy)]
pub struct Target {
    label: Label,
    ty: Ty,
    /// How many regions enclose it.
    depth: usize,
}

/// Code that a handler covers.
pub struct Region<'n> {
    /// Where the part that is being written began.
    start: usize,
    handler: Label,
    class: Option<&'static str>,
    finalizer: Option<&'n Node>,
}

impl<'n> Emitter<'n, '_, '_> {
    /// Writes `node` if it decides what runs next.
    pub fn emit_control(&mut self, node: &'n Node) -> bool {
        match (&node.kind, &node.operands[..]) {
            (Kind::Block, all) => self.scoped(|this| all.iter().for_each(|it| this.emit(it))),
            (Kind::If, [condition, then, otherwise]) => self.conditional(condition, then, otherwise, node.ty),
            (Kind::Compare(_) | Kind::Not, _) => self.condition_value(node),
            (&Kind::Labeled(label), [body]) => self.labeled(label, body, node.ty),
            (&Kind::Break(label), [value]) => {
                self.emit(value);
                self.jump(label);
            }
            (Kind::BreakUnless(label), [condition]) => self.branch(condition, false, self.targets[label].label),
            (&Kind::Loop(label), [body]) => {
                self.targets
                    .insert(label, Target { label: self.asm.loop_head(), ty: Ty::Void, depth: self.regions.len() });
                self.emit(body);
            }
            (&Kind::Continue(label), []) => self.jump(label),
            (Kind::Switch(keys), _) => self.switch(keys, node),
            (&Kind::Catch(caught), [body, handler]) => {
                self.on_empty_stack(node.ty, |this| this.catch(caught, body, handler, node.ty))
            }
            (Kind::Finally, [body, finalizer]) => {
                self.on_empty_stack(node.ty, |this| this.finally(body, finalizer, node.ty))
            }
            (Kind::Return, [value]) => {
                self.emit(value);
                self.leave_regions(0, |this| this.asm.return_value(value.ty));
            }
            _ => return false,
        }
        true
    }

    /// Writes `node`, whose value goes on to `end` as a `ty`.
    fn arm(&mut self, node: &'n Node, ty: Ty, end: Label) {
        self.emit(node);
        self.asm.retype(ty);
        self.asm.goto(end);
    }

    /// Writes the last way to `end`, and places it.
    fn last_arm(&mut self, node: &'n Node, ty: Ty, end: Label) {
        self.emit(node);
        self.asm.retype(ty);
        self.asm.bind(end);
    }

    fn conditional(&mut self, condition: &'n Node, then: &'n Node, otherwise: &'n Node, ty: Ty) {
        let (other, end) = (self.asm.label(), self.asm.label());
        self.branch(condition, false, other);
        if otherwise.is_unit() {
            return self.last_arm(then, ty, other);
        }
        self.arm(then, ty, end);
        self.asm.bind(other);
        self.last_arm(otherwise, ty, end);
    }

    fn condition_value(&mut self, condition: &'n Node) {
        let (fails, end) = (self.asm.label(), self.asm.label());
        self.branch(condition, false, fails);
        self.asm.int(1);
        self.asm.goto(end);
        self.asm.bind(fails);
        self.asm.int(0);
        self.asm.bind(end);
    }

    /// Jumps to `label` if the value of `condition` is `when`.
    fn branch(&mut self, condition: &'n Node, when: bool, label: Label) {
        self.asm.line(condition.line);
        match (&condition.kind, &condition.operands[..]) {
            (&Kind::Constant(Constant::Boolean(value)), _) if value == when => self.asm.goto(label),
            (Kind::Constant(Constant::Boolean(_)), _) => {}
            (Kind::Not, [operand]) => self.branch(operand, !when, label),
            (Kind::If, [first, then, otherwise]) => self.branch_on_choice([first, then, otherwise], when, label),
            (Kind::Block, [statements @ .., last]) => self.scoped(|this| {
                statements.iter().for_each(|it| this.emit(it));
                this.branch(last, when, label);
            }),
            (&Kind::Compare(relation), [left, right]) => {
                self.emit(left);
                if let Kind::Constant(Constant::Int(0) | Constant::Null) = right.kind {
                    return self.asm.compare_with_zero(relation, when, label);
                }
                self.emit(right);
                self.asm.compare(relation, left.ty, when, label);
            }
            _ => {
                self.emit(condition);
                self.asm.compare_with_zero(Relation::NotEqual, when, label);
            }
        }
    }

    /// As `branch`, for an `If`. One with a constant arm is `&&` or `||`.
    fn branch_on_choice(&mut self, [first, then, otherwise]: [&'n Node; 3], when: bool, label: Label) {
        let end = self.asm.label();
        let target = |constant: bool| if constant == when { label } else { end };
        if let Some(constant) = otherwise.as_boolean() {
            self.branch(first, false, target(constant));
            self.branch(then, when, label);
        } else if let Some(constant) = then.as_boolean() {
            self.branch(first, true, target(constant));
            self.branch(otherwise, when, label);
        } else {
            let other = self.asm.label();
            self.branch(first, false, other);
            self.branch(then, when, label);
            self.asm.goto(end);
            self.asm.bind(other);
            self.branch(otherwise, when, label);
        }
        self.asm.bind(end);
    }

    fn labeled(&mut self, id: LabelId, body: &'n Node, ty: Ty) {
        let label = self.asm.label();
        self.targets.insert(id, Target { label, ty, depth: self.regions.len() });
        self.last_arm(body, ty, label);
    }

    fn jump(&mut self, id: LabelId) {
        let Target { label, ty, depth } = self.targets[&id];
        self.asm.retype(ty);
        self.leave_regions(depth, |this| this.asm.goto(label));
    }

    fn switch(&mut self, keys: &[Vec<i32>], node: &'n Node) {
        let [value, arms @ .., default] = &node.operands[..] else { unreachable!("a switch has a default") };
        let labels: Vec<_> = arms.iter().map(|_| self.asm.label()).collect();
        let (other, end) = (self.asm.label(), self.asm.label());
        let pairs = keys.iter().zip(&labels).flat_map(|(keys, &label)| keys.iter().map(move |&key| (key, label)));
        let mut cases: Vec<_> = pairs.collect();
        cases.sort_by_key(|case| case.0);
        cases.dedup_by_key(|case| case.0);
        self.emit(value);
        self.asm.switch(&cases, other);
        for (arm, label) in arms.iter().zip(labels) {
            self.asm.bind(label);
            self.arm(arm, node.ty, end);
        }
        self.asm.bind(other);
        self.last_arm(default, node.ty, end);
    }

    /// An exception clears the operand stack, so what is on it waits in variables while `emit` computes a `ty`.
    fn on_empty_stack(&mut self, ty: Ty, emit: impl FnOnce(&mut Self)) {
        self.scoped(|this| {
            let mut saved = this.asm.spill();
            emit(this);
            if !saved.is_empty() && ty != Ty::Void {
                saved.push(this.asm.declare(None, ty));
            }
            saved.into_iter().for_each(|local| this.asm.load(local));
        });
    }

    /// Writes `body`, and gives the label of its handler.
    fn protected(&mut self, body: &'n Node, class: Option<&'static str>, finalizer: Option<&'n Node>) -> Label {
        let handler = self.asm.label();
        self.regions.push(Region { start: self.asm.offset(), handler, class, finalizer });
        self.emit(body);
        let region = self.regions.pop().expect("regions nest");
        self.asm.protect(region.start, handler, class);
        handler
    }

    fn catch(&mut self, caught: VariableId, body: &'n Node, handler: &'n Node, ty: Ty) {
        let end = self.asm.label();
        let entry = self.protected(body, self.nest.variables[caught].ty.name(), None);
        self.asm.retype(ty);
        self.asm.goto(end);
        self.asm.bind(entry);
        self.scoped(|this| {
            this.declare(caught);
            this.emit(handler);
        });
        self.asm.retype(ty);
        self.asm.bind(end);
    }

    fn finally(&mut self, body: &'n Node, finalizer: &'n Node, ty: Ty) {
        let end = self.asm.label();
        let entry = self.protected(body, None, Some(finalizer));
        self.asm.retype(ty);
        self.asm.goto(end);
        self.asm.bind(entry);
        self.scoped(|this| {
            let thrown = this.asm.declare(None, THROWABLE);
            this.finalizer(finalizer);
            this.asm.load(thrown);
            this.asm.throw();
        });
        self.asm.bind(end);
        self.finalizer(finalizer);
    }

    /// Writes one copy of a finalizer. The copies double with each level of nesting, so they stop once the method is
    /// sure to be refused.
    fn finalizer(&mut self, finalizer: &'n Node) {
        if !self.asm.is_too_large() {
            self.emit(finalizer);
        }
    }

    /// Runs the finalizers of the regions past `depth`, each outside its own region, and then writes `exit`.
    fn leave_regions(&mut self, depth: usize, exit: impl FnOnce(&mut Self)) {
        let mut left = Vec::new();
        while self.regions.len() > depth {
            let region = self.regions.pop().expect("there are more than `depth`");
            self.asm.protect(region.start, region.handler, region.class);
            region.finalizer.into_iter().for_each(|finalizer| self.finalizer(finalizer));
            left.push(region);
        }
        exit(self);
        let start = self.asm.offset();
        self.regions.extend(left.into_iter().rev().map(|region| Region { start, ..region }));
    }
}
