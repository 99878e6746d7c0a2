//! Finds the free variables of each closure, local method and local class. An enclosing `this` is one of them.
//!
//! What calls a local method or makes an instance of a local class must supply its free variables, so it needs them
//! too. The sets grow along these dependencies until they are stable.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::nest::{ClassId, Nest, Placement, Scope, VariableId};
use crate::tree::Kind;

#[derive(Default)]
pub struct Captures {
    free: FxHashMap<Scope, BTreeSet<VariableId>>,
    captured: FxHashSet<VariableId>,
    local_classes: FxHashMap<&'static str, ClassId>,
}

pub fn analyze(nest: &Nest) -> Captures {
    let locals = nest.classes.iter().filter(|(_, class)| matches!(class.placement, Placement::Local(_)));
    let mut captures =
        Captures { local_classes: locals.map(|(id, it)| (it.name, id)).collect(), ..Captures::default() };
    let mut users: FxHashMap<Scope, Vec<Scope>> = FxHashMap::default();
    let mut pending = Vec::new();
    for (id, class) in nest.classes.iter() {
        class.local_traits.iter().for_each(|&it| users.entry(Scope::Class(it)).or_default().push(Scope::Class(id)));
    }
    for (id, function) in nest.functions.iter() {
        let Some(body) = &function.body else { continue };
        let scope = Scope::Function(id);
        body.walk(&mut |node| match node.kind {
            Kind::Variable(it) | Kind::Set(it) if nest.variables[it].scope != scope => pending.push((scope, it)),
            Kind::CallLocal(callee) => users.entry(Scope::Function(callee)).or_default().push(scope),
            _ => {
                let constructed = captures.constructed_local_class(&node.kind);
                constructed.into_iter().for_each(|class| users.entry(Scope::Class(class)).or_default().push(scope));
            }
        });
    }
    while let Some((scope, variable)) = pending.pop() {
        if scope != nest.variables[variable].scope && captures.free.entry(scope).or_default().insert(variable) {
            captures.captured.insert(variable);
            let suppliers = nest.parent(scope).into_iter().chain(users.get(&scope).into_iter().flatten().copied());
            pending.extend(suppliers.map(|supplier| (supplier, variable)));
        }
    }
    captures
}

impl Captures {
    /// The free variables of `scope`, in a fixed order.
    pub fn of(&self, scope: Scope) -> impl Iterator<Item = VariableId> {
        self.free.get(&scope).into_iter().flatten().copied()
    }

    pub fn is_captured(&self, variable: VariableId) -> bool {
        self.captured.contains(&variable)
    }

    /// The local class whose constructor a node calls.
    pub fn constructed_local_class(&self, kind: &Kind) -> Option<ClassId> {
        match kind {
            Kind::New(method) | Kind::Invoke(_, method) if method.name == "<init>" => {
                self.local_classes.get(method.owner).copied()
            }
            _ => None,
        }
    }
}
