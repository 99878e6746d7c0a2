//! The implicit scope of a type: the companions of its parts, and the objects on the paths to them (SLS 7.2).

use refc_ir::{Flags, Known, SymbolId, Type, TypeId};

use super::Typer;

impl Typer<'_> {
    /// The paths of the objects in the implicit scope of `types`.
    pub(super) fn implicit_scope(&mut self, types: &[TypeId]) -> Vec<TypeId> {
        let mut collector = Anchors { typer: self, subject: None, seen: Vec::new(), objects: Vec::new() };
        types.iter().for_each(|&it| collector.visit(it));
        collector.objects
    }
}

struct Anchors<'t, 'a> {
    typer: &'t mut Typer<'a>,
    /// The class whose own anchors are being collected, if this is not a search for a whole type.
    subject: Option<SymbolId>,
    seen: Vec<TypeId>,
    objects: Vec<TypeId>,
}

impl Anchors<'_, '_> {
    fn visit(&mut self, ty: TypeId) {
        const PART_LIMIT: usize = 500;
        let program = self.typer.program;
        if ty == TypeId::NO_PREFIX || self.seen.contains(&ty) || self.seen.len() > PART_LIMIT {
            return;
        }
        self.seen.push(ty);
        match *program.ty(ty) {
            Type::Named { prefix, symbol, ref args } => {
                match self.subject {
                    None if program.symbol(symbol).is_class() && program.is_static(symbol) => self.visit_class(symbol),
                    Some(class) if program.type_params(class).contains(&symbol) => {}
                    _ => self.visit_named(ty, prefix, symbol),
                }
                args.iter().for_each(|&it| self.visit(it));
            }
            Type::Variable { .. } => match program.dealias_once(ty) {
                Some(instance) => self.visit(instance),
                None => self.typer.types().bounds_within(ty).into_iter().for_each(|it| self.visit(it)),
            },
            Type::Path { .. } | Type::This(_) | Type::Constant(_) => {
                program.supertype(ty).into_iter().for_each(|it| self.visit(it))
            }
            ref other => other.for_each_part(|it| self.visit(it)),
        }
    }

    /// The parents of a class add the same objects to every instance, besides those of its type arguments.
    fn visit_class(&mut self, class: SymbolId) {
        let (checker, program) = (self.typer.checker, self.typer.program);
        let objects = checker.memo.anchors.get_or(program, class, || {
            let outer = std::mem::replace(&mut self.typer.program, checker.program());
            let mut own = Anchors { typer: self.typer, subject: Some(class), seen: Vec::new(), objects: Vec::new() };
            own.visit(program.own_type(class));
            own.typer.program = outer;
            own.objects.into()
        });
        objects.iter().for_each(|&object| self.add(object));
    }

    fn visit_named(&mut self, ty: TypeId, prefix: TypeId, symbol: SymbolId) {
        let program = self.typer.program;
        let data = program.symbol(symbol);
        if data.has(Flags::JAVA)
            || matches!(data.known, Some(Known::Any | Known::AnyVal | Known::Matchable | Known::Nothing))
        {
            return;
        } else if data.is_class() {
            let substitution = program.class_substitution(ty);
            program.parents(symbol).iter().for_each(|&it| self.visit(program.substitute(it, &substitution)));
        } else {
            let (lower, upper) = program.bounds(ty);
            [upper, lower].into_iter().for_each(|it| self.visit(it));
            if !data.has(Flags::OPAQUE | Flags::DEFERRED) {
                return;
            }
        }
        self.add_companion(prefix, symbol);
        // The objects on the path to the type count too.
        let holder =
            if prefix == TypeId::NO_PREFIX && !program.is_local(symbol) { program.own_prefix(symbol) } else { prefix };
        let mut path = holder;
        while let Type::Path { prefix, symbol } = *program.ty(path) {
            if data.has(Flags::OPAQUE) || !program.symbol(symbol).has(Flags::PACKAGE_OBJECT) {
                self.add(path);
            }
            path = if prefix == TypeId::NO_PREFIX { program.own_prefix(symbol) } else { prefix };
        }
        if let Type::This(_) = program.ty(path) {
            self.add(path);
        }
    }

    fn add_companion(&mut self, prefix: TypeId, symbol: SymbolId) {
        let program = self.typer.program;
        let data = program.symbol(symbol);
        let is_module = |it: &SymbolId| program.symbol(*it).has(Flags::MODULE);
        let companion = match data.is_class() {
            true if data.has(Flags::MODULE) => data.link(),
            true => program.companion(symbol).and_then(|it| program.symbol(it).link()),
            false if program.is_local(symbol) => None,
            false if program.symbol(data.owner).has(Flags::PACKAGE_OBJECT) => program
                .declared(data.owner, data.name)
                .chain(program.declared(program.symbol(data.owner).owner, data.name))
                .find(is_module),
            false => program.declared(data.owner, data.name).find(is_module),
        };
        if let Some(module) = companion
            .filter(|&it| prefix == TypeId::NO_PREFIX || self.typer.is_singleton(prefix) || program.is_static(it))
        {
            self.add(program.path(prefix, module));
        }
    }

    fn add(&mut self, object: TypeId) {
        if !self.objects.contains(&object) {
            self.objects.push(object);
        }
    }
}
