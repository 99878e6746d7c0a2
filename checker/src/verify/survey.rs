//! One pass over all compiled code, which finds the little that verification has to look at.

use refc_ir::{
    Expr, ExprKind, Flags, Known, ObligationId, Pattern, PatternKind, Span, Stat, SymbolId, SymbolKind, TypeId,
};
use rustc_hash::FxHashSet;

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
    pub local_definitions: Vec<SymbolId>,
    pub obligations: Vec<(ObligationId, Span)>,
    /// The calls, constructions, checks, casts and `null`s, each with the definition that holds it.
    pub sites: Vec<(SymbolId, &'a Expr)>,
    /// The types that are tested at run time, each with the type of the value.
    pub tests: Vec<(TypeId, TypeId, Span)>,
    /// The cases of each `match` that tests for an array, with the type of what is tested.
    pub array_cases: Vec<(TypeId, &'a refc_ir::Case)>,
    /// The patterns that find an instance of a local class in a value from elsewhere.
    pub local_tests: Vec<(SymbolId, Span)>,
    holders: FxHashSet<SymbolId>,
}

impl<'a> Survey<'a> {
    pub fn of(logic: Logic<'a>, classes: &[SymbolId]) -> Survey<'a> {
        let program = logic.program;
        let mut survey = Survey::default();
        for &class in classes {
            for &base in &program.linearization(class)[1..] {
                survey.world.descendants.entry(base).or_default().push(class);
            }
            for member in program.declarations(class) {
                if matches!(program.symbol(member).kind, SymbolKind::Method | SymbolKind::Value) {
                    survey.declarations.push(member);
                    survey.definition(logic, member);
                } else if program.symbol(member).kind == SymbolKind::Type
                    && !program.symbol(member).has(Flags::DEFERRED)
                {
                    survey.type_members.push(member);
                }
            }
        }
        logic.written_predicates().for_each(|it| survey.code(logic, it.owner, &it.tree));
        survey
    }

    fn definition(&mut self, logic: Logic<'a>, owner: SymbolId) {
        if let Some(body) = logic.program.body(owner) {
            let checker = logic.checker;
            let is_safe_region = |it: &(Span, Directive)| it.1 == Directive::Safe && it.0.file == body.span.file;
            if checker.options.safe || checker.records.regions.borrow().iter().any(is_safe_region) {
                self.hold(logic, owner);
            }
            self.code(logic, owner, body);
        }
    }

    fn code(&mut self, logic: Logic<'a>, owner: SymbolId, code: &'a Expr) {
        let program = logic.program;
        code.walk(&mut |expr| match &expr.kind {
            ExprKind::Prove(_, id) => {
                self.obligations.push((*id, expr.span));
                self.hold(logic, owner);
            }
            ExprKind::Call(call)
                if program.symbol(call.method).name == refc_ir::name!("withDefault")
                    && logic.is_standard(call.method) =>
            {
                self.world.map_defaults.extend(&call.args);
                self.sites.push((owner, expr));
            }
            ExprKind::Call(call) if logic.shares_array(call) => self.world.shares_arrays = true,
            ExprKind::Operation(refc_ir::Operation::ArraySet, _) => self.world.writes_arrays = true,
            ExprKind::Call(_) | ExprKind::New(_) | ExprKind::Initialize(_) | ExprKind::NewArray { .. } => {
                self.sites.push((owner, expr))
            }
            ExprKind::Check(_) | ExprKind::Cast(_) | ExprKind::Literal(refc_ir::Constant::Null) => {
                self.sites.push((owner, expr))
            }
            ExprKind::InstanceOf(operand, ty) => self.tests.push((*ty, operand.ty, expr.span)),
            ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => {
                let mut array_input = None;
                if let (ExprKind::Match { scrutinee, .. }, false) =
                    (&expr.kind, program.symbol(owner).has(Flags::SYNTHETIC))
                {
                    cases.iter().for_each(|case| self.note_local_classes(logic, &case.pattern, scrutinee.ty));
                }
                for_each_test(logic, expr, &mut |tested, input, span| {
                    self.tests.push((tested, input, span));
                    array_input = array_input.or(program.is_class(tested, Known::Array).then_some(input));
                });
                self.array_cases
                    .extend(array_input.into_iter().flat_map(|input| cases.iter().map(move |case| (input, case))));
            }
            ExprKind::Lambda(lambda) => {
                let class = program.symbol(lambda.method).owner;
                if program.function_arity(class).is_none() && !program.is(class, Known::PartialLiteral) {
                    self.world.lambdas.entry(logic.root(lambda.method)).or_default().push(lambda);
                }
            }
            ExprKind::Block(stats, _) => {
                for stat in stats {
                    match stat {
                        Stat::Val(local, value) => _ = self.world.initializers.insert(*local, value),
                        Stat::Def(local) => {
                            self.local_definitions.push(*local);
                            self.definition(logic, *local);
                        }
                        Stat::Class(_) | Stat::Expr(_) => {}
                    }
                }
            }
            _ => {}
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
                if index + 1 == around.len() { &mut self.members } else { &mut self.locals }.push(walked);
            }
        }
    }
}

/// Visits the type tests in the patterns of a `match` or `try`, each with the type of what it tests.
pub fn for_each_test(logic: Logic<'_>, expr: &Expr, visit: &mut dyn FnMut(TypeId, TypeId, Span)) {
    let (cases, input) = match &expr.kind {
        ExprKind::Match { scrutinee, cases, .. } => (cases, scrutinee.ty),
        ExprKind::Try { cases, .. } => (cases, logic.program.any()),
        _ => return,
    };
    cases.iter().for_each(|case| tests_within(logic, &case.pattern, input, visit));
}

fn tests_within(logic: Logic<'_>, pattern: &Pattern, input: TypeId, visit: &mut dyn FnMut(TypeId, TypeId, Span)) {
    let mut within = |part, input| tests_within(logic, part, input, visit);
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Equal { .. } => {}
        PatternKind::Bind(_, inner) => within(inner, input),
        PatternKind::Typed(ty, inner) => {
            within(inner, *ty);
            // The type that a constructor pattern tests has been inferred from the input's.
            if !matches!(inner.kind, PatternKind::Fields(..)) {
                visit(*ty, input, pattern.span);
            }
        }
        PatternKind::Alternatives(all) => all.iter().for_each(|it| within(it, input)),
        PatternKind::Fields(_, fields) => {
            fields.iter().for_each(|(field, it)| within(it, logic.program.member_type(input, *field)))
        }
        PatternKind::View(view) => view.parts.iter().for_each(|(part, it)| within(it, part.ty)),
    }
}
