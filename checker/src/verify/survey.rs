//! One pass over all compiled code, which finds the little that verification has to look at.

use refc_ir::{
    Call, Case, Constant, Expr, ExprKind, Flags, Known, ObligationId, Operation, Pattern, PatternKind, Span, Stat,
    SymbolId, SymbolKind, TypeId,
};
use rustc_hash::FxHashSet;

use super::type_tests::Outcome;
use super::type_tests::{TypeTest, for_each_test};
use crate::logic::Logic;
use crate::logic::analysis::World;
use crate::records::Directive;

#[derive(Default)]
pub struct Survey<'a> {
    pub world: World<'a>,
    /// The methods, constructors and lazy values outside all code that hold an obligation.
    pub members: Vec<SymbolId>,
    /// The same within code. They are verified in their places.
    pub locals: Vec<SymbolId>,
    /// Every term that a compiled class declares.
    pub declarations: Vec<SymbolId>,
    pub type_members: Vec<SymbolId>,
    /// The members and local definitions with `@pure`.
    pub marked_pure: Vec<SymbolId>,
    pub obligations: Vec<(ObligationId, Span)>,
    /// The calls, constructions, lambdas, checks, casts and `null`s, each with the definition that holds it.
    pub sites: Vec<(SymbolId, &'a Expr)>,
    /// Those of them that an audit may list.
    pub hatches: Vec<(SymbolId, &'a Expr)>,
    /// The program's own methods and constructors where they are given arguments.
    pub applications: Vec<(SymbolId, &'a [Expr])>,
    pub tests: Vec<TypeTest>,
    /// Those that give a value a type with arguments, each with its case.
    pub generic_tests: Vec<(TypeTest, &'a Case)>,
    /// The patterns that find an instance of a local class in a value from elsewhere.
    pub local_tests: Vec<(SymbolId, Span)>,
    holders: FxHashSet<SymbolId>,
}

impl<'a> Survey<'a> {
    pub fn class(&mut self, logic: Logic<'a>, class: SymbolId) {
        let program = logic.program;
        for &base in &program.linearization(class)[1..] {
            self.world.descendants.entry(base).or_default().push(class);
        }
        for member in program.declarations(class) {
            match program.symbol(member).kind {
                SymbolKind::Method | SymbolKind::Value => {
                    self.declarations.push(member);
                    self.definition(logic, member);
                }
                SymbolKind::Type if !program.symbol(member).has(Flags::DEFERRED) => self.type_members.push(member),
                _ => {}
            }
        }
    }

    /// After the last class.
    pub fn finish(&mut self, logic: Logic<'a>) {
        logic.written_predicates().for_each(|it| self.code(logic, it.owner, &it.tree));
        let writes = |site: &(_, &Expr)| matches!(&site.1.kind, ExprKind::Call(call) if logic.may_write_array(call));
        self.world.writes_arrays |= self.world.shares_arrays && self.sites.iter().any(writes);
    }

    fn definition(&mut self, logic: Logic<'a>, owner: SymbolId) {
        let program = logic.program;
        if !program.symbol(owner).has(Flags::SYNTHETIC) && program.annotation(owner, Known::Pure).is_some() {
            self.marked_pure.push(owner);
        }
        if let Some(body) = program.body(owner) {
            if may_be_safe(logic, owner) {
                self.hold(logic, owner);
            }
            self.code(logic, owner, body);
        }
    }

    fn code(&mut self, logic: Logic<'a>, owner: SymbolId, code: &'a Expr) {
        let program = logic.program;
        match &code.kind {
            ExprKind::Prove(_, id) => {
                self.obligations.push((*id, code.span));
                self.hold(logic, owner);
            }
            ExprKind::Call(call) => {
                self.note_call(logic, call, code.ty);
                self.sites.push((owner, code));
                self.hatches.extend(program.is(call.method, Known::NotImplemented).then_some((owner, code)));
            }
            ExprKind::New(it) | ExprKind::Initialize(it) => {
                self.note_application(logic, it.constructor, &it.args, it.class);
                self.sites.push((owner, code));
            }
            ExprKind::NewArray { .. } => self.sites.push((owner, code)),
            ExprKind::Check(_) | ExprKind::Cast(_) | ExprKind::Literal(Constant::Null) => {
                self.sites.push((owner, code));
                self.hatches.push((owner, code));
            }
            ExprKind::Operation(Operation::ArraySet, _) => self.world.writes_arrays = true,
            ExprKind::InstanceOf(operand, tested) => self.tests.push(TypeTest {
                tested: *tested,
                input: operand.ty,
                span: code.span,
                outcome: Outcome::Dropped,
            }),
            ExprKind::Match { scrutinee, cases, .. } if !program.symbol(owner).is_case_method() => {
                cases.iter().for_each(|case| self.note_local_classes(logic, &case.pattern, scrutinee.ty));
                self.note_tests(logic, code);
            }
            ExprKind::Try { .. } => {
                self.world.catches = true;
                self.note_tests(logic, code);
            }
            ExprKind::Lambda(lambda) => {
                self.sites.push((owner, code));
                let class = program.symbol(lambda.method).owner;
                if program.function_arity(class).is_none() && !program.is(class, Known::PartialLiteral) {
                    self.world.lambdas.entry(logic.root(lambda.method)).or_default().push(lambda);
                }
            }
            ExprKind::Block(stats, _) => stats.iter().for_each(|stat| self.note_statement(logic, stat)),
            _ => {}
        }
        code.for_each_child(&mut |child| self.code(logic, owner, child));
    }

    fn note_call(&mut self, logic: Logic<'a>, call: &'a Call, result: TypeId) {
        self.note_application(logic, call.method, &call.args, result);
        if logic.sets_default(call.method) {
            self.world.map_defaults.extend(&call.args);
        }
        self.world.shares_arrays |= logic.shares_array(call);
        self.world.catches |= logic.may_catch(call, result);
    }

    fn note_application(&mut self, logic: Logic<'a>, method: SymbolId, args: &'a [Expr], result: TypeId) {
        if args.is_empty() {
            return;
        }
        self.world.orderings.note(logic, method, args, result);
        self.applications.extend((!logic.is_standard(method)).then_some((method, args)));
    }

    fn note_statement(&mut self, logic: Logic<'a>, stat: &'a Stat) {
        match stat {
            Stat::Val(local, value) => _ = self.world.initializers.insert(*local, value),
            Stat::Def(local) => self.definition(logic, *local),
            Stat::Class(_) | Stat::Expr(_) => {}
        }
    }

    fn note_tests(&mut self, logic: Logic<'a>, expr: &'a Expr) {
        for_each_test(logic.program, expr, &mut |test, case| {
            self.tests.push(test);
            if test.outcome != Outcome::Dropped
                && !logic.program.type_args(logic.program.unrefined(test.tested)).is_empty()
            {
                self.generic_tests.push((test, case));
            }
        });
    }

    /// Notes the local classes that a pattern tests, unless the type of its input is of the same block.
    fn note_local_classes(&mut self, logic: Logic<'a>, pattern: &Pattern, input: TypeId) {
        let program = logic.program;
        pattern.walk(&mut |part| {
            let PatternKind::Typed(ty, _) = part.kind else { return };
            let Some(class) = program.class_of(ty).filter(|&it| program.is_local(it)) else { return };
            let is_relative = |&base: &SymbolId| program.is_local(base) && program.mentions(program.widen(input), base);
            if !program.linearization(class).iter().any(is_relative) {
                self.world.travelling.insert(class);
                self.local_tests.push((class, part.span));
            }
        });
    }

    /// Notes that the code of `owner` must be walked, and so must all the code around it.
    fn hold(&mut self, logic: Logic<'a>, owner: SymbolId) {
        let program = logic.program;
        let is_term = |it: &SymbolId| matches!(program.symbol(*it).kind, SymbolKind::Method | SymbolKind::Value);
        let around: Vec<_> = program.owners(owner).filter(is_term).collect();
        for (index, &holder) in around.iter().enumerate().rev() {
            let symbol = program.symbol(holder);
            let is_strict = !symbol.is_method() && !symbol.has(Flags::LAZY | Flags::MODULE);
            let walked = match is_strict {
                true if program.is_local(holder) => continue,
                true => program.primary_constructor(symbol.owner).unwrap_or(holder),
                false => holder,
            };
            if self.holders.insert(walked) {
                let list = if index + 1 == around.len() { &mut self.members } else { &mut self.locals };
                list.push(walked);
            }
        }
    }
}

/// Whether safe mode is on for some of the file that holds the code of `member`.
pub fn may_be_safe(logic: Logic<'_>, member: SymbolId) -> bool {
    let (checker, program) = (logic.checker, logic.program);
    let is_beside = |region: Span| {
        program.symbol(member).span.file == region.file
            || program.body(member).is_some_and(|it| it.span.file == region.file)
    };
    checker.options.safe || checker.records.regions.borrow().iter().any(|it| it.1 == Directive::Safe && is_beside(it.0))
}
