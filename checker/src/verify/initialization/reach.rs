//! The code that may run while one object is being initialized, and the unset fields that it may read.
//!
//! While `this` is only selected from, just the code that runs on `this` can see the object. Once `this` is used as a
//! value, any reference of a fitting type may be the object, and every call is followed. A static object can be named
//! from anywhere, so for one of those every call is followed from the start. A closure counts as run where it is made,
//! unless a field is initialized with it: then it runs where the field is read. The standard library and Java are not
//! entered; they count as calling whatever overrides their methods in the values that they are given, and once older
//! objects can be reached, a generic one counts as running any closure.

use std::cell::OnceCell;

use refc_ir::{
    Call, Expr, ExprKind, Flags, Goal, Known, Operation, PatternKind, Receiver, Span, Stat, SymbolId, Type, TypeId,
};
use rustc_hash::FxHashSet;

use crate::logic::Logic;
use crate::logic::analysis::for_each_local_body;

/// How a reference stands to the object that is being initialized.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Same,
    Other,
    Unknown,
}

/// The class that holds some code, and what its `this` is.
#[derive(Clone, Copy)]
struct Frame {
    class: SymbolId,
    this: Identity,
    /// For a predicate, the place of the value that it is about.
    demanded_at: Option<Span>,
}

pub struct EarlyRead {
    pub field: SymbolId,
    pub span: Span,
    pub is_in_type: bool,
    /// The part of a constructor that leads to it.
    pub statement: Span,
    /// Where `this` was used as a value, if the read depends on that.
    pub leak: Option<Span>,
}

/// All lambdas and by-name arguments of the compiled code, each with the class that holds it; gathered if they are ever needed.
pub struct Closures<'a, 'c> {
    classes: &'c [SymbolId],
    all: OnceCell<Vec<(SymbolId, &'a Expr)>>,
}

impl<'a, 'c> Closures<'a, 'c> {
    pub fn of(classes: &'c [SymbolId]) -> Self {
        Closures { classes, all: OnceCell::new() }
    }

    fn all(&self, logic: Logic<'a>) -> &[(SymbolId, &'a Expr)] {
        self.all.get_or_init(|| {
            let (program, mut found) = (logic.program, Vec::new());
            for &class in self.classes {
                let mut pending = program.declarations(class);
                pending.retain(|&member| !program.symbol(member).is_class());
                while let Some(definition) = pending.pop() {
                    let Some(body) = program.body(definition) else { continue };
                    body.walk(&mut |expr| match &expr.kind {
                        ExprKind::Lambda(_) | ExprKind::ByName(_) => found.push((class, expr)),
                        ExprKind::Block(stats, _) => stats.iter().for_each(|stat| {
                            if let Stat::Def(local) = *stat {
                                for_each_local_body(program, local, &mut |it| pending.push(it));
                            }
                        }),
                        _ => {}
                    });
                }
            }
            found
        })
    }
}

/// Whether the code of a definition is not followed.
pub fn is_opaque(logic: Logic<'_>, symbol: SymbolId) -> bool {
    logic.program.symbol(symbol).has(Flags::JAVA) || logic.is_standard(symbol)
}

/// Whether a field's initializer is just a lambda.
pub fn stores_closure(logic: Logic<'_>, field: SymbolId) -> bool {
    logic.program.body(field).is_some_and(|body| matches!(body.unwrapped().kind, ExprKind::Lambda(_)))
}

/// What has been followed so far. Fields only get set, so nothing needs a second look until more becomes possible.
#[derive(Default)]
struct Followed {
    definitions: FxHashSet<(SymbolId, Identity)>,
    /// The classes whose instances were given to opaque code.
    exposed: FxHashSet<SymbolId>,
    instantiated: FxHashSet<SymbolId>,
    /// The numbers of parameters of the unknown functions that were applied.
    arities: FxHashSet<usize>,
}

pub struct Reach<'a, 'c> {
    logic: Logic<'a>,
    closures: &'c Closures<'a, 'c>,
    /// The class of the object.
    class: SymbolId,
    pub unset: FxHashSet<SymbolId>,
    pub early_reads: Vec<EarlyRead>,
    leak: Option<Span>,
    /// Whether objects and closures that were made before the initialization began can be reached and can see it.
    is_open: bool,
    followed: Followed,
    pending: Vec<(Frame, &'a Expr)>,
    statement: Span,
}

impl<'a, 'c> Reach<'a, 'c> {
    pub fn new(logic: Logic<'a>, class: SymbolId, unset: FxHashSet<SymbolId>, closures: &'c Closures<'a, 'c>) -> Self {
        let (early_reads, followed, pending) = Default::default();
        Reach {
            logic,
            closures,
            class,
            unset,
            early_reads,
            leak: None,
            is_open: false,
            followed,
            pending,
            statement: Span::NONE,
        }
    }

    /// Follows one part of a constructor of `class`, which is the object's class or one of its bases.
    pub fn run(&mut self, class: SymbolId, code: &'a Expr) {
        self.statement = code.span;
        while !self.unset.is_empty() {
            let before = (self.leak, self.is_open);
            self.pending.push((Frame { class, this: Identity::Same, demanded_at: None }, code));
            while let Some((frame, code)) = self.pending.pop() {
                self.expr(frame, code);
            }
            if before == (self.leak, self.is_open) {
                break;
            }
            self.followed = Followed::default();
        }
    }

    fn is_static_object(&self, class: SymbolId) -> bool {
        self.logic.program.symbol(class).has(Flags::MODULE) && self.logic.program.is_static(class)
    }

    /// Whether code that does not run on the object can see it.
    fn is_visible(&self) -> bool {
        self.leak.is_some() || self.is_static_object(self.class)
    }

    fn leak_at(&mut self, span: Span) {
        self.leak.get_or_insert(span);
        self.is_open = true;
    }

    fn expr(&mut self, frame: Frame, expr: &Expr) {
        let program = self.logic.program;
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
                if let ExprKind::Field(receiver, _) = &target.kind {
                    self.receiver(frame, receiver);
                }
                self.expr(frame, value);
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
            ExprKind::Initialize(parent) if !is_opaque(self.logic, parent.constructor) => {
                self.enter(parent.constructor, frame.this)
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
            ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => cases.iter().for_each(|case| {
                case.pattern.walk(&mut |pattern| {
                    if let PatternKind::Typed(ty, _) = pattern.kind {
                        self.predicates(frame, ty, pattern.span, &mut Vec::new());
                    }
                });
            }),
            _ => {}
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
                // The arguments of a constructor are older than the object that it makes.
                let is_older = match kind {
                    ExprKind::Local(local) => {
                        frame.this == Identity::Same
                            && self.is_fixed_parameter(*local)
                            && program.symbol(*local).link().is_some()
                    }
                    ExprKind::Field(holder, field) => {
                        matches!(holder.kind, ExprKind::This(class) if class == frame.class)
                            && frame.this == Identity::Same
                            && self.is_fixed_parameter(*field)
                    }
                    _ => false,
                };
                let is_other = matches!(kind, ExprKind::New(_)) || is_older && !self.is_static_object(self.class);
                if is_other { Identity::Other } else { Identity::Unknown }
            }
        }
    }

    fn is_fixed_parameter(&self, symbol: SymbolId) -> bool {
        let symbol = self.logic.program.symbol(symbol);
        symbol.has(Flags::PARAM | Flags::PARAM_FIELD) && symbol.is_stable()
    }

    fn this(&mut self, frame: Frame, class: SymbolId) -> Identity {
        match class {
            _ if self.is_static_object(class) => self.object(class),
            _ if class == frame.class => frame.this,
            _ => Identity::Unknown,
        }
    }

    /// Naming another static object may start its initialization.
    fn object(&mut self, class: SymbolId) -> Identity {
        if class == self.class {
            return Identity::Same;
        }
        if self.is_visible() && !is_opaque(self.logic, class) {
            self.note_instance(class);
            self.logic.program.primary_constructor(class).into_iter().for_each(|it| self.enter(it, Identity::Other));
        }
        Identity::Other
    }

    fn call(&mut self, frame: Frame, call: &Call, span: Span) {
        let program = self.logic.program;
        call.args.iter().for_each(|arg| self.expr(frame, arg));
        match &call.receiver {
            Receiver::None => return self.enter_local(frame, call.method),
            Receiver::Value(receiver) => {
                let identity = self.receiver(frame, receiver);
                self.select(frame, identity, receiver.ty, call.method, span);
                if identity != Identity::Same && is_opaque(self.logic, call.method) {
                    self.hand_over(receiver);
                    self.run_held_closures(receiver);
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
        if is_opaque(self.logic, call.method) {
            call.args.iter().for_each(|arg| self.hand_over(arg));
        }
    }

    /// A library object that is older than the initialization, such as an iterator, may hold any closure and run it.
    fn run_held_closures(&mut self, holder: &Expr) {
        const LARGEST_ARITY: usize = 3;
        let program = self.logic.program;
        let is_generic = program.class_of(holder.ty).is_none_or(|class| !program.type_params(class).is_empty());
        if self.is_open && self.is_visible() && is_generic {
            (0..=LARGEST_ARITY).for_each(|arity| self.apply_unknown(arity));
        }
    }

    /// A read or a call of `member`, with dynamic dispatch.
    fn select(&mut self, frame: Frame, identity: Identity, receiver: TypeId, member: SymbolId, span: Span) {
        let (logic, program) = (self.logic, self.logic.program);
        if identity == Identity::Same {
            return self.member(frame, identity, program.implementation(self.class, member).unwrap_or(member), span);
        } else if !self.is_visible() {
            return;
        }
        let site = logic.site(receiver, member);
        let may_be_same =
            identity == Identity::Unknown && self.leak.is_some() && program.derives_from(self.class, site);
        let identity = if may_be_same || identity == Identity::Unknown && self.leak.is_none() {
            identity
        } else {
            Identity::Other
        };
        let mut classes = [&[site], logic.compiled_descendants(site)].concat();
        if is_opaque(logic, site) {
            classes.retain(|class| self.is_open || self.followed.instantiated.contains(class));
            self.expose_class(site);
        }
        for target in classes.into_iter().filter_map(|class| program.implementation(class, member)) {
            if !is_opaque(logic, target) {
                self.member(frame, identity, target, span);
            }
        }
        if !logic.implementing_lambdas(member).is_empty() {
            self.apply_unknown(program.params(member).count());
        }
    }

    /// A read or a call of that very member.
    fn member(&mut self, frame: Frame, identity: Identity, member: SymbolId, span: Span) {
        let (program, symbol) = (self.logic.program, self.logic.program.symbol(member));
        let leak = self.leak.filter(|_| identity == Identity::Unknown);
        if self.unset.contains(&member) && (identity == Identity::Same || leak.is_some()) {
            let is_ours = !self.logic.is_external(frame.class);
            let span = if is_ours { frame.demanded_at.unwrap_or(span) } else { program.symbol(self.class).span };
            let (is_in_type, statement) = (frame.demanded_at.is_some(), self.statement);
            self.early_reads.push(EarlyRead { field: member, span, is_in_type, statement, leak });
        }
        if symbol.has(Flags::JAVA) && identity == Identity::Same {
            self.expose_class(self.class);
            self.call_back(self.class, identity);
        } else if symbol.is_method() || symbol.has(Flags::LAZY | Flags::MODULE) || stores_closure(self.logic, member) {
            self.enter(member, identity);
        }
        if identity != Identity::Same && !symbol.is_method() && self.is_static_object(symbol.owner) {
            self.is_open |= self.may_be_filled_later(member);
        }
    }

    /// Whether a field may hold objects or closures that its initializer did not make.
    fn may_be_filled_later(&self, field: SymbolId) -> bool {
        let (program, ty) = (self.logic.program, self.logic.program.type_of(field));
        let is_plain = |ty: &TypeId| program.primitive(*ty).is_some() || self.logic.is_instance(*ty, Known::String);
        !is_plain(&ty) && (program.symbol(field).has(Flags::MUTABLE) || !program.type_args(ty).iter().all(is_plain))
    }

    fn enter(&mut self, definition: SymbolId, this: Identity) {
        let program = self.logic.program;
        if self.followed.definitions.insert((definition, this))
            && let Some((class, body)) =
                program.enclosing_class(program.symbol(definition).owner).zip(program.body(definition))
        {
            self.pending.push((Frame { class, this, demanded_at: None }, body));
        }
    }

    fn enter_local(&mut self, frame: Frame, local: SymbolId) {
        let is_of_this = self.logic.program.enclosing_class(local) == Some(frame.class);
        self.enter(local, if is_of_this { frame.this } else { Identity::Unknown });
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

    fn note_instance(&mut self, class: SymbolId) {
        let bases = self.logic.program.linearization(class);
        if self.followed.instantiated.insert(class) && bases.iter().any(|base| self.followed.exposed.contains(base)) {
            self.call_back(class, Identity::Other);
        }
    }

    /// Opaque code is given a value. A closure that is written in place has been followed there.
    fn hand_over(&mut self, value: &Expr) {
        match &value.unwrapped().kind {
            ExprKind::Lambda(lambda) => self.expose(lambda.result, &mut Vec::new()),
            _ => self.expose(value.ty, &mut Vec::new()),
        }
    }

    /// Opaque code may call back into a value of this type, and into those of its type arguments.
    fn expose(&mut self, ty: TypeId, seen: &mut Vec<TypeId>) {
        const MANY: usize = 64;
        let program = self.logic.program;
        if !self.is_visible() || seen.len() > MANY || seen.contains(&ty) || program.primitive(ty).is_some() {
            return;
        }
        seen.push(ty);
        let upper = program.upper_bound(ty);
        if let Some((params, _)) = program.function_parts(upper) {
            self.apply_unknown(params.len());
        }
        program.class_of(upper).into_iter().for_each(|class| self.expose_class(class));
        program.ty(upper).for_each_part(|part| self.expose(part, seen));
    }

    fn expose_class(&mut self, exposed: SymbolId) {
        if !self.followed.exposed.insert(exposed) {
            return;
        }
        for &class in [exposed].iter().chain(self.logic.compiled_descendants(exposed)) {
            if !is_opaque(self.logic, class) && (self.is_open || self.followed.instantiated.contains(&class)) {
                self.call_back(class, if class == self.class { Identity::Unknown } else { Identity::Other });
            }
        }
    }

    /// Follows the members of a class that override those of opaque code.
    fn call_back(&mut self, class: SymbolId, this: Identity) {
        let (logic, program) = (self.logic, self.logic.program);
        let bases = program.linearization(class);
        for member in bases.iter().filter(|&&base| !is_opaque(logic, base)).flat_map(|&base| program.declarations(base))
        {
            if !program.symbol(member).is_class() && program.overridden(member).iter().any(|&it| is_opaque(logic, it)) {
                self.member(Frame { class, this, demanded_at: None }, this, member, self.statement);
            }
        }
    }

    /// A function value is applied. If it can be older than the initialization, it may be any lambda of its arity.
    fn apply_unknown(&mut self, arity: usize) {
        if !self.is_open || !self.followed.arities.insert(arity) {
            return;
        }
        for &(class, closure) in self.closures.all(self.logic) {
            let own = if let ExprKind::Lambda(lambda) = &closure.kind { lambda.params.len() } else { 0 };
            if own == arity {
                self.pending.push((Frame { class, this: Identity::Unknown, demanded_at: None }, closure));
            }
        }
    }
}
