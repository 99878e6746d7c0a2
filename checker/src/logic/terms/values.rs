//! Values: their sorts, constants, unknowns and boxes.

use refc_ir::{Constant, Contents, Flags, Form, Known, Predicate, PredicateId, Primitive, Span, SymbolId, TypeId};
use refc_solver::Constructor;
use refc_solver::{Narrow, Op, Sort, Term};

use super::{Context, Head, Reason, Value};

pub(super) fn primitive_sort(primitive: Primitive) -> Sort {
    match primitive {
        Primitive::Boolean => Sort::Bool,
        Primitive::Byte | Primitive::Short | Primitive::Char | Primitive::Int => Sort::Int,
        Primitive::Long => Sort::Long,
        Primitive::Float => Sort::Float,
        Primitive::Double => Sort::Double,
    }
}

pub(super) fn narrow_range(primitive: Primitive) -> Option<Narrow> {
    match primitive {
        Primitive::Byte => Some(Narrow::Byte),
        Primitive::Short => Some(Narrow::Short),
        Primitive::Char => Some(Narrow::Char),
        _ => None,
    }
}

impl Context<'_> {
    pub fn sort_of(&self, ty: TypeId) -> Sort {
        match self.program.primitive(ty) {
            Some(primitive) => primitive_sort(primitive),
            None if self.logic.is_big_int(ty) => Sort::BigInt,
            None => Sort::Object,
        }
    }

    /// `term`, which has the sort of `ty`, as a value.
    pub fn value(&mut self, term: Term, ty: TypeId) -> Value {
        let primitive = self.program.primitive(ty);
        let is_open = matches!(self.solver.terms.op(term), Op::Var(_) | Op::Call(_) | Op::Field(..) | Op::Unbox);
        if let Some(range) = primitive.and_then(narrow_range).filter(|_| is_open) {
            let fits = self.solver.terms.fits(term, range);
            self.axiom(fits);
            if range == Narrow::Char {
                self.names.characters.insert(term);
            }
        }
        Value { term, ty: self.program.widen(ty), closed: None }
    }

    pub fn truth_value(&mut self, term: Term) -> Value {
        Value { term, ty: self.program.boolean(), closed: None }
    }

    pub fn variable(&mut self, head: Head, ty: TypeId) -> Value {
        self.names.variables.push(head);
        let term = self.solver.terms.var(self.variable_count() - 1, self.sort_of(ty));
        if self.program.contains(ty, Contents::ERROR) {
            self.notes.erroneous.push(term);
        }
        self.value(term, ty)
    }

    /// The value of one evaluation of the code at `span`, of which only the sort is known.
    pub fn fresh(&mut self, ty: TypeId, span: Span) -> Value {
        if self.program.is_class(ty, Known::Unit) {
            return self.constant(Constant::Unit);
        }
        self.spoil_quote();
        self.variable(if span.is_none() || self.scope.frame != 0 { Head::Hidden } else { Head::Source(span) }, ty)
    }

    pub fn unknown(&mut self, ty: TypeId) -> Value {
        self.fresh(ty, Span::NONE)
    }

    pub(super) fn function(&mut self, head: Head, args: &[Term], ty: TypeId) -> Value {
        let (name, sort) = (self.head(head), self.sort_of(ty));
        let term = self.solver.terms.call(name, args, sort);
        self.value(term, ty)
    }

    pub(super) fn literal(&mut self, head: Head) -> Term {
        let name = self.head(head);
        self.solver.terms.literal(name)
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        let terms = &mut self.solver.terms;
        let term = match constant {
            Constant::Boolean(value) => terms.bool(value),
            Constant::Byte(value) => terms.int(value.into()),
            Constant::Short(value) => terms.int(value.into()),
            Constant::Char(value) => terms.int(value.into()),
            Constant::Int(value) => terms.int(value),
            Constant::Long(value) => terms.long(value),
            Constant::Float(bits) => terms.float(f32::from_bits(bits)),
            Constant::Double(bits) => terms.double(f64::from_bits(bits)),
            Constant::String(text) => self.literal(Head::Text(text)),
            Constant::Unit => self.literal(Head::Unit),
            Constant::Null => {
                self.notes.is_null_mentioned = true;
                self.literal(Head::Null)
            }
        };
        let program = self.program;
        Value { term, ty: program.constant_class(constant), closed: Some(program.value(program.constant(constant))) }
    }

    /// Whether `symbol` is a static object or an enum value, which differs from every other.
    pub(super) fn is_unique(&self, symbol: SymbolId) -> bool {
        let data = self.program.symbol(symbol);
        data.is_package()
            || (data.has(Flags::MODULE | Flags::ENUM) && !data.is_method() && self.program.is_static(symbol))
    }

    pub fn unique(&mut self, symbol: SymbolId) -> Value {
        let program = self.program;
        let ty = if program.symbol(symbol).is_package() { program.any() } else { program.type_of(symbol) };
        Value { term: self.literal(Head::Symbol(symbol)), ty, closed: Some(program.value(program.singleton(symbol))) }
    }

    pub(super) fn nullable(&mut self) -> Term {
        self.function(Head::Nullable, &[], self.program.boolean()).term
    }

    /// The statement that a value is `null` despite its type.
    pub(super) fn is_stray_null(&mut self, value: Value) -> Term {
        if self.solver.terms.sort(value.term) != Sort::Object {
            return self.truth(false);
        }
        let (nullable, null) = (self.nullable(), self.literal(Head::Null));
        let is_null = self.identity(value.term, null);
        self.all(&[nullable, is_null])
    }

    /// The value as an `Object`.
    pub fn boxed(&mut self, value: Value) -> Term {
        match self.program.primitive(value.ty).filter(|&it| narrow_range(it).is_some()) {
            Some(primitive) if self.solver.terms.sort(value.term) == Sort::Int => {
                let constructor = self.box_constructor(primitive);
                self.solver.terms.construct(constructor, &[value.term])
            }
            _ => self.solver.terms.coerce(value.term, Sort::Object),
        }
    }

    fn box_constructor(&mut self, primitive: Primitive) -> Constructor {
        let name = self.head(Head::Box(primitive));
        self.solver.terms.constructor(name, &[Sort::Int])
    }

    /// The value at the type `ty`, boxed or unboxed as that needs.
    pub fn adapt(&mut self, value: Value, ty: TypeId) -> Value {
        let sort = self.sort_of(ty);
        let term = if self.solver.terms.sort(value.term) == sort {
            value.term
        } else {
            let object = self.boxed(value);
            let constructor =
                self.program.primitive(ty).filter(|&it| narrow_range(it).is_some()).map(|it| self.box_constructor(it));
            let terms = &mut self.solver.terms;
            match (terms.op(object), terms.args(object), constructor) {
                (Op::Box, &[inner], None) if terms.sort(inner) == sort => inner,
                (Op::Construct(built), &[inner], Some(wanted)) if built == wanted => inner,
                (_, _, Some(constructor)) => terms.field(constructor, 0, object),
                _ => terms.coerce(object, sort),
            }
        };
        Value { closed: value.closed, ..self.value(term, ty) }
    }

    /// As `adapt`, for a value that is known to be of that type, so that unboxing it loses nothing.
    pub(super) fn unbox(&mut self, value: Value, ty: TypeId) -> Value {
        let adapted = self.adapt(value, ty);
        if self.solver.terms.sort(value.term) == Sort::Object
            && adapted.term != value.term
            && !self.program.is_bottom(value.ty)
        {
            let again = self.boxed(adapted);
            let same = self.identity(value.term, again);
            self.give(same, Reason::Background);
        }
        adapted
    }

    /// The value, which is also of the type `ty`, at whichever of its two types says more.
    pub fn narrow(&mut self, value: Value, ty: TypeId) -> Value {
        let program = self.program;
        let own = program.class_of(value.ty).filter(|_| !program.is_bottom(value.ty));
        let is_more_precise = match (own, program.class_of(ty)) {
            (Some(own), Some(other)) => {
                let has_refined_args =
                    || program.type_args(program.upper_bound(ty)).iter().any(|&it| program.has_refinement(it));
                let is_generic = program.contains(ty, Contents::LOCAL_TYPE | Contents::WILDCARD);
                program.derives_from(own, other)
                    && (own != other || is_generic || program.has_refinement(program.unrefined(value.ty)))
                    && !has_refined_args()
            }
            (Some(_), None) => self.sort_of(ty) == Sort::Object && !program.has_refinement(ty),
            _ => false,
        };
        if is_more_precise { value } else { self.adapt(value, ty) }
    }

    pub fn boolean(&mut self, value: Value) -> Term {
        self.adapt(value, self.program.boolean()).term
    }

    pub fn identity(&mut self, left: Term, right: Term) -> Term {
        let terms = &mut self.solver.terms;
        match (terms.as_value(left), terms.as_value(right)) {
            _ if left == right => terms.bool(true),
            (Some(_), Some(_)) => terms.bool(false),
            _ => terms.eq(left, right),
        }
    }

    /// The statement that two values are one.
    pub fn same(&mut self, left: Value, right: Value) -> Term {
        let terms = &self.solver.terms;
        if terms.sort(left.term) == terms.sort(right.term) {
            return self.identity(left.term, right.term);
        }
        let (left, right) = (self.boxed(left), self.boxed(right));
        self.identity(left, right)
    }

    pub fn give_equal(&mut self, left: Value, right: Value) {
        if !self.program.is_class(right.ty, Known::Nothing) {
            let right = self.adapt(right, left.ty);
            let same = self.identity(left.term, right.term);
            self.give(same, Reason::Background);
        }
    }

    /// `if condition then then else otherwise`, as a value of the type `ty`.
    pub fn join(&mut self, condition: Term, then: Value, otherwise: Value, ty: TypeId) -> Value {
        let is_absent = |it: Value| self.program.is_class(it.ty, Known::Nothing);
        match self.as_truth(condition) {
            _ if is_absent(then) => otherwise,
            _ if is_absent(otherwise) => then,
            Some(true) => then,
            Some(false) => otherwise,
            None if then.term == otherwise.term && then.ty == otherwise.ty => then,
            None => {
                let (then, otherwise) = (self.adapt(then, ty), self.adapt(otherwise, ty));
                let term = self.choose(condition, then.term, otherwise.term);
                if [then, otherwise].iter().any(|it| self.notes.unreal.contains(&it.term)) {
                    self.notes.unreal.insert(term);
                } else {
                    self.notes.unreal.remove(&term);
                }
                Value { term, closed: None, ..then }
            }
        }
    }

    /// The closed expression of this form, if all the operands have one.
    pub(super) fn closed(
        &self,
        form: Form,
        operands: &[Value],
        type_args: &[TypeId],
        ty: TypeId,
    ) -> Option<PredicateId> {
        let operands = operands.iter().map(|it| it.closed).collect::<Option<_>>()?;
        let ty = self.program.unrefined(self.program.widen(ty));
        Some(self.program.intern_predicate(Predicate { form, type_args: type_args.into(), operands, ty }))
    }
}
