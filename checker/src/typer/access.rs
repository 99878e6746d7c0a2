//! Who may use a private or protected member (SLS 5.2).

use refc_ir::{Flags, Name, Namespace, SymbolId, Type, TypeId};

use super::Typer;
use super::lookup::{Member, Members};

impl Typer<'_> {
    /// Whether the code being typed is within `holder` or its companion.
    fn is_within(&self, holder: SymbolId) -> bool {
        let program = self.program;
        let companion = || program.symbol(holder).is_class().then(|| program.companion(holder))?;
        program.is_inside(self.owner(), holder) || companion().is_some_and(|it| program.is_inside(self.owner(), it))
    }

    /// Whether a qualified `private` lets this code see the symbol.
    pub(super) fn is_within_boundary(&self, symbol: SymbolId) -> bool {
        let data = self.program.symbol(symbol);
        data.has(Flags::PROTECTED) || data.access_boundary().is_none_or(|it| self.is_within(it))
    }

    pub(super) fn is_accessible(&self, member: Member) -> bool {
        let program = self.program;
        let data = program.symbol(member.symbol);
        if data.has(Flags::PRIVATE) {
            let is_own = || member.prefix == program.this_type(data.owner) || member.prefix == TypeId::NO_PREFIX;
            return self.is_within(data.owner)
                && (!data.has(Flags::OBJECT_PRIVATE | Flags::PARAM_FIELD)
                    || data.has(Flags::MEMBER_PARAM)
                    || is_own());
        }
        match data.access_boundary() {
            Some(boundary) if self.is_within(boundary) => true,
            _ if data.has(Flags::PROTECTED) => self.is_within(data.owner) || self.inherits_access(member),
            boundary => boundary.is_none(),
        }
    }

    /// Whether some enclosing class inherits the protected member, and the prefix is an instance of that class.
    fn inherits_access(&self, member: Member) -> bool {
        let program = self.program;
        let data = program.symbol(member.symbol);
        let holder =
            if data.has(Flags::STATIC) { program.companion(data.owner).unwrap_or(data.owner) } else { data.owner };
        let is_free = data.has(Flags::STATIC) || data.namespace() == Namespace::Types;
        let enclosing = program.owners(self.owner()).filter(|&it| program.symbol(it).is_class());
        enclosing.flat_map(|it| [Some(it), program.companion(it)]).flatten().any(|class| {
            let inherits = program.base_classes(program.this_type(class)).contains(&holder)
                || program
                    .overridden(member.symbol)
                    .iter()
                    .any(|&it| program.derives_from(class, program.symbol(it).owner));
            let is_instance = || program.base_classes(member.prefix).contains(&class);
            inherits
                && (is_free
                    || (data.has(Flags::CONSTRUCTOR) && program.symbol(self.owner()).has(Flags::CONSTRUCTOR))
                    || is_instance())
        })
    }

    /// The members of `prefix` that this code may use. A private one that it may not hides nothing.
    pub(super) fn accessible_members(&self, prefix: TypeId, name: Name, namespace: Namespace) -> Members {
        let program = self.program;
        let accessible = |found: refc_ir::Symbols| {
            found.into_iter().map(|symbol| Member { prefix, symbol }).filter(|&it| self.is_accessible(it))
        };
        let all = program.members(prefix, name, namespace);
        let has_private = all.iter().any(|&it| program.symbol(it).has(Flags::PRIVATE));
        let members: Members = accessible(all).collect();
        if !members.is_empty() || !has_private {
            return members;
        }
        let inherited = program
            .base_classes(prefix)
            .iter()
            .map(|&base| program.class_members(base, name, namespace))
            .collect::<Vec<_>>();
        inherited
            .into_iter()
            .map(|it| accessible(it).collect::<Members>())
            .find(|it| !it.is_empty())
            .unwrap_or_default()
    }

    pub(super) fn why_inaccessible(&self, symbol: SymbolId) -> String {
        let program = self.program;
        let data = program.symbol(symbol);
        let holder = program.symbol(data.access_boundary().unwrap_or(data.owner)).name;
        let what = if data.has(Flags::CONSTRUCTOR) { "the constructor".to_owned() } else { format!("`{}`", data.name) };
        match () {
            _ if data.has(Flags::PROTECTED) => format!("{what} is protected in `{}`", program.symbol(data.owner).name),
            _ if data.has(Flags::PARAM_FIELD) && !data.has(Flags::MEMBER_PARAM) => {
                format!("{what} is a parameter of `{holder}`, not a member; declare it with `val` to make it one")
            }
            _ => format!("{what} is private to `{holder}`"),
        }
    }

    /// Whether values of `ty` are known to be one value.
    pub(super) fn is_singleton(&self, ty: TypeId) -> bool {
        matches!(self.program.ty(self.program.dealias(ty)), Type::Path { .. } | Type::This(_) | Type::Constant(_))
    }
}
