//! Generic signatures (JVMS 4.7.9.1): as much of a Scala type as Java can say, always erasing to the descriptor.

use refc_ir::{Flags, Known, SymbolId, Type, TypeId};

use super::{Eraser, stored};
use crate::names::{encoded, intern};
use crate::runtime::OBJECT;
use crate::tree::Ty;

struct Writer<'e, 'a> {
    eraser: &'e Eraser<'a>,
    /// The type parameters that may be named.
    variables: Vec<SymbolId>,
    text: String,
    is_generic: bool,
}

impl Eraser<'_> {
    /// The signature of a class with these parents, unless it has nothing generic.
    pub fn class_signature(&self, class: SymbolId, parents: &[&'static str]) -> Option<&'static str> {
        let program = self.program;
        let mut writer = Writer::new(self, program.type_params(class).to_vec());
        writer.type_params(program.type_params(class));
        for &parent in parents {
            let name = Ty::Reference(parent);
            match self.class_named(parent).and_then(|parent| program.base_type(program.own_type(class), parent)) {
                Some(ty) if !program.type_args(ty).iter().any(|&it| program.is_wildcard(it)) => writer.at(ty, name),
                _ => name.write_descriptor(&mut writer.text),
            }
        }
        writer.finish()
    }

    /// The signature of a method, constructor or getter, as a method of `class`.
    pub fn method_signature(&self, member: SymbolId, class: SymbolId) -> Option<&'static str> {
        let program = self.program;
        let is_plain = |term: SymbolId| {
            let class = program.exact_class(program.type_of(term));
            class.is_some_and(|it| program.type_params(it).is_empty()) && !program.symbol(term).has(Flags::BY_NAME)
        };
        if program.all_type_params(member).next().is_none() && program.params(member).chain([member]).all(is_plain) {
            return None;
        }
        let signature = self.signature(member);
        let is_constructor = program.symbol(member).has(Flags::CONSTRUCTOR);
        let own: Vec<_> = program.all_type_params(member).filter(|_| !is_constructor).collect();
        let mut writer = Writer::new(self, [&own, program.type_params(class)].concat());
        writer.type_params(&own);
        writer.text.push('(');
        let hidden = signature.params.len() - program.params(member).count();
        for (param, &erased) in program.params(member).zip(&signature.params[hidden..]) {
            let ty = program.type_of(param);
            writer.at(if program.symbol(param).has(Flags::BY_NAME) { program.function(&[], ty) } else { ty }, erased);
        }
        writer.text.push(')');
        match signature.result {
            Ty::Void => writer.text.push('V'),
            result => writer.at(program.type_of(member), result),
        }
        writer.finish()
    }
}

impl<'e, 'a> Writer<'e, 'a> {
    fn new(eraser: &'e Eraser<'a>, variables: Vec<SymbolId>) -> Self {
        Writer { eraser, variables, text: String::with_capacity(128), is_generic: false }
    }

    fn finish(self) -> Option<&'static str> {
        self.is_generic.then(|| intern(&self.text))
    }

    fn type_params(&mut self, params: &[SymbolId]) {
        let program = self.eraser.program;
        self.enclose(params, |writer, param| {
            let reference = program.reference(param, &[]);
            let erased =
                Some(writer.eraser.erase(reference)).filter(|it| it.name().is_some() && it.element().is_none());
            let class = erased.and_then(|it| writer.eraser.class_named(it.name()?));
            let is_interface = class.is_some_and(|it| writer.eraser.is_interface(it));
            writer.text.extend([encoded(program.symbol(param).name), if is_interface { "::" } else { ":" }]);
            writer.at(program.upper_bound(reference), erased.unwrap_or(OBJECT));
        });
    }

    fn enclose<T: Copy>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, T)) {
        if !items.is_empty() {
            self.is_generic = true;
            self.text.push('<');
            items.iter().for_each(|&item| write(self, item));
            self.text.push('>');
        }
    }

    /// Writes `ty` where the descriptor has `erased`.
    fn at(&mut self, ty: TypeId, erased: Ty) {
        let program = self.eraser.program;
        let is_faithful = erased.is_reference() && self.eraser.erase(ty) == erased;
        if !is_faithful || program.expanding(|| self.generic_form(ty, erased)).flatten().is_none() {
            erased.write_descriptor(&mut self.text);
        }
    }

    /// Writes a type variable, an array or an applied class, and nothing for another type or a recursive alias.
    fn generic_form(&mut self, ty: TypeId, erased: Ty) -> Option<()> {
        let program = self.eraser.program;
        let mut aliases = std::iter::successors(Some(ty), |&it| match *program.ty(it) {
            Type::Refined { base, .. } => Some(base),
            _ => program.dealias_once(it),
        });
        if aliases.any(|it| program.ty(it).symbol().is_some_and(|it| program.symbol(it).has(Flags::RECURSIVE))) {
            return None;
        }
        let Type::Named { symbol, ref args, .. } = *program.ty(program.dealias(program.unrefined(ty))) else {
            return None;
        };
        if args.is_empty() {
            (self.variables.contains(&symbol) && erased.element().is_none()).then_some(())?;
            self.is_generic = true;
            self.text.extend(["T", encoded(program.symbol(symbol).name), ";"]);
        } else if program.is(symbol, Known::Array) {
            let element = erased.element()?;
            self.text.push('[');
            self.at(args[0], element);
        } else {
            program.symbol(symbol).is_class().then_some(())?;
            self.text.extend(["L", erased.name()?]);
            self.enclose(args, Self::argument);
            self.text.push(';');
        }
        Some(())
    }

    fn argument(&mut self, ty: TypeId) {
        let program = self.eraser.program;
        let (prefix, ty) = match *program.ty(ty) {
            Type::Wildcard { lower, .. } if lower != program.nothing() => ("-", lower),
            Type::Wildcard { upper, .. } if upper != program.any() => ("+", upper),
            Type::Wildcard { .. } | Type::Lambda { .. } => return self.text.push('*'),
            _ => ("", ty),
        };
        self.text.push_str(prefix);
        match program.constructor_params(ty).is_empty().then(|| stored(self.eraser.erase(ty))) {
            Some(erased) if erased.is_reference() => self.at(ty, erased),
            _ => OBJECT.write_descriptor(&mut self.text),
        }
    }
}
