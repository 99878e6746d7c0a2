//! Following the code of one body. A closure counts as run where it is made, unless a field is initialized with it.

use refc_ir::{
    Call, Case, Expr, ExprKind, Flags, Goal, Operation, PatternKind, Receiver, Span, Symbol, SymbolId, Type, TypeId,
};

use super::{Frame, Identity, Reach, is_opaque, stores_closure};
use crate::logic::trees::for_each_tested_type;

impl Reach<'_, '_> {
    pub(super) fn expr(&mut self, frame: Frame, expr: &Expr) {
        let program = self.logic.program;
        self.steps += 1;
        match &expr.kind {
            ExprKind::This(_) | ExprKind::Module(_) => {
                if self.receiver(frame, expr) == Identity::Same {
                    self.leak_at(expr.span);
                }
            }
            ExprKind::Local(local) if program.symbol(*local).has(Flags::LAZY | Flags::MODULE) => {
                self.enter_local(frame, *local)
            }
            ExprKind::Field(receiver, field) => {
                let identity = self.receiver(frame, receiver);
                self.select(frame, identity, receiver.ty, *field, expr.span);
            }
            ExprKind::Call(call) => self.call(frame, call, expr.span),
            ExprKind::InitializeField(field) if !stores_closure(self.logic, *field) => self.enter(*field, frame.this),
            ExprKind::Assign(target, value) => {
                let is_own = match &target.kind {
                    ExprKind::Field(holder, _) => self.receiver(frame, holder) == Identity::Same,
                    _ => false,
                };
                self.expr(frame, value);
                if !is_own {
                    self.store(value);
                }
            }
            _ => {
                expr.for_each_child(&mut |child| self.expr(frame, child));
                self.after_operands(frame, expr);
            }
        }
    }

    fn after_operands(&mut self, frame: Frame, expr: &Expr) {
        match &expr.kind {
            ExprKind::New(new) => self.instantiate(frame, new.constructor, &new.args, expr.span),
            ExprKind::Initialize(parent) if is_opaque(self.logic, parent.constructor) => {
                self.initialize_opaquely(frame, parent.constructor, expr.span)
            }
            ExprKind::Initialize(parent) => self.enter(parent.constructor, frame.this),
            ExprKind::Operation(Operation::ArraySet, operands) => self.store(&operands[2]),
            ExprKind::Throw(exception) => {
                self.store(exception);
                self.publication.may_throw = true;
            }
            ExprKind::Operation(Operation::Concat | Operation::Equals | Operation::Hash, operands) => {
                operands.iter().for_each(|operand| self.expose(operand.ty, &mut Vec::new()));
            }
            ExprKind::Prove(_, obligation) => {
                for goal in &self.logic.program.obligation(*obligation).goals {
                    let (Goal::Value(ty) | Goal::Subtype { sup: ty, .. }) = *goal;
                    self.predicates(frame, ty, expr.span, &mut Vec::new());
                }
            }
            ExprKind::Check(_) => self.predicates(frame, expr.ty, expr.span, &mut Vec::new()),
            ExprKind::InstanceOf(_, ty) => self.predicates(frame, *ty, expr.span, &mut Vec::new()),
            ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => self.patterns(frame, cases),
            _ => {}
        }
    }

    /// Patterns run predicates, and read the fields of case classes.
    fn patterns(&mut self, frame: Frame, cases: &[Case]) {
        for_each_tested_type(cases, &mut |ty, span| self.predicates(frame, ty, span, &mut Vec::new()));
        for case in cases {
            case.pattern.walk(&mut |pattern| {
                if let PatternKind::Fields(class, fields) = &pattern.kind
                    && !is_opaque(self.logic, *class)
                {
                    fields.iter().for_each(|&(field, _)| self.widen_horizon(field));
                }
            });
        }
    }

    /// Follows the outer predicates of a type as if they ran at `span`.
    fn predicates(&mut self, frame: Frame, ty: TypeId, span: Span, seen: &mut Vec<TypeId>) {
        let program = self.logic.program;
        let ty = program.dealias(ty);
        if seen.contains(&ty) {
            return;
        }
        seen.push(ty);
        match *program.ty(ty) {
            Type::Refined { base, predicate, .. } => {
                let code = program.reify(predicate, SymbolId::ROOT, span);
                self.expr(Frame { demanded_at: frame.demanded_at.or(Some(span)), ..frame }, &code);
                self.predicates(frame, base, span, seen);
            }
            Type::And(left, right) | Type::Or(left, right) => {
                [left, right].into_iter().for_each(|side| self.predicates(frame, side, span, seen));
            }
            _ => {}
        }
    }

    /// Follows an expression that is selected from, and says what it is.
    fn receiver(&mut self, frame: Frame, expr: &Expr) -> Identity {
        let program = self.logic.program;
        match &expr.kind {
            ExprKind::Name { value, .. } | ExprKind::Ascribe(value) | ExprKind::Cast(value) => {
                self.receiver(frame, value)
            }
            ExprKind::This(class) => self.this(frame, *class),
            ExprKind::Module(module) => {
                program.symbol(*module).link().map_or(Identity::Other, |class| self.object(class))
            }
            kind => {
                self.expr(frame, expr);
                let is_other = matches!(kind, ExprKind::New(_)) || self.is_older(frame, expr);
                if is_other { Identity::Other } else { Identity::Unknown }
            }
        }
    }

    /// Whether `expr` is an argument of the object's constructor, which was there before an object that has no name.
    fn is_older(&self, frame: Frame, expr: &Expr) -> bool {
        let logic = self.logic;
        let field = match &expr.kind {
            ExprKind::Local(param) => logic.field_of(*param).map(|_| *param),
            ExprKind::Field(holder, field) if matches!(holder.kind, ExprKind::This(it) if it == frame.class) => {
                Some(*field)
            }
            _ => None,
        };
        let is_fixed = |it: &Symbol| it.has(Flags::PARAM | Flags::PARAM_FIELD) && it.is_stable();
        frame.this == Identity::Same
            && !self.is_static_object(self.class)
            && field.is_some_and(|it| is_fixed(logic.program.symbol(it)))
    }

    fn this(&mut self, frame: Frame, class: SymbolId) -> Identity {
        match class {
            _ if self.is_static_object(class) => self.object(class),
            _ if class == frame.class => frame.this,
            _ => Identity::Unknown,
        }
    }

    fn call(&mut self, frame: Frame, call: &Call, span: Span) {
        let program = self.logic.program;
        let may_call_back = is_opaque(self.logic, call.method) && !self.logic.only_stores(call);
        call.args.iter().for_each(|arg| self.expr(frame, arg));
        match &call.receiver {
            Receiver::None => return self.enter_local(frame, call.method),
            Receiver::Value(receiver) => {
                let identity = self.receiver(frame, receiver);
                self.select(frame, identity, receiver.ty, call.method, span);
                if identity != Identity::Same && may_call_back {
                    self.hand_over(receiver);
                }
            }
            Receiver::Super { class, parent } => {
                let identity = self.this(frame, *class);
                let mut instances = [&[*class], self.logic.compiled_descendants(*class)].concat();
                instances.retain(|&it| identity != Identity::Same || it == self.class);
                for instance in instances {
                    let target =
                        program.super_implementation(instance, *class, call.method).filter(|_| parent.is_none());
                    self.member(frame, identity, target.unwrap_or(call.method), span);
                }
            }
        }
        if may_call_back {
            call.args.iter().for_each(|arg| self.hand_over(arg));
        }
        if is_opaque(self.logic, call.method) {
            self.note_opaque_call(call);
        }
    }

    fn instantiate(&mut self, frame: Frame, constructor: SymbolId, args: &[Expr], span: Span) {
        let (program, class) = (self.logic.program, self.logic.program.symbol(constructor).owner);
        // A local class captures the `this` of the code around it, which matters unless that is a static object.
        let captures_this =
            program.is_local(class) && frame.this == Identity::Same && !self.is_static_object(frame.class);
        if captures_this {
            self.leak_at(span);
        }
        if is_opaque(self.logic, constructor) {
            args.iter().for_each(|arg| self.hand_over(arg));
        } else if self.is_visible() {
            self.note_instance(class);
            self.enter(constructor, Identity::Other);
        }
    }
}
