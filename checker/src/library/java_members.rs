//! The fields, methods and constructors of Java classes. A signature is parsed when it is first needed.

use refc_classfile::decode_name;
use refc_classfile::reader::signature::{self, JavaType, MethodSignature};
use refc_classfile::reader::{self, Access, ClassFile, ConstantValue, Malformed, Member};
use refc_ir::{
    Clause, ClauseKind, Constant, Definition, Flags, Known, Name, Program, Span, SymbolId, SymbolKind, Text, TypeId,
    name,
};

use super::java_classes::{self, JAVA};
use super::java_types::{self, Translator};
use crate::Checker;

const BAD_DESCRIPTOR: Malformed = Malformed("a member has a type that the JVM does not allow");

/// Enters the static members into the class of the statics, and the others into the class itself.
pub fn enter<'a>(checker: &'a Checker<'a>, owner: SymbolId, file: &ClassFile) -> reader::Result<()> {
    let program = checker.program();
    let wants_statics = program.symbol(owner).has(Flags::MODULE);
    // The JVM lets no program add to the packages below `java`, so their own members are of no use.
    let is_closed_package = file.name()?.starts_with("java/");
    let fields = file.fields.iter().map(|&it| (it, SymbolKind::Value));
    for (member, kind) in fields.chain(file.methods.iter().map(|&it| (it, SymbolKind::Method))) {
        let access = member.access;
        let is_hidden = access.intersects(Access::PRIVATE | Access::SYNTHETIC)
            || (kind == SymbolKind::Method && access.contains(Access::BRIDGE))
            || (is_closed_package && !access.intersects(Access::PUBLIC | Access::PROTECTED));
        if is_hidden || access.contains(Access::STATIC) != wants_statics {
            continue;
        }
        let name = Name::new(&decode_name(&file.member_name(member)?));
        if name == name!("<clinit>") || (name == name!("getClass") && program.is(owner, Known::Object)) {
            continue;
        }
        let symbol = program.new_symbol(name, kind, owner, flags_of(access, kind, name), Span::NONE);
        java_classes::set_access(program, symbol, access);
        checker.library.members.borrow_mut().insert(symbol, member);
        program.enter(owner, symbol);
    }
    enter_language_members(program, owner);
    Ok(())
}

fn flags_of(access: Access, kind: SymbolKind, name: Name) -> Flags {
    let mut flags = JAVA;
    flags.set(Flags::STATIC, access.contains(Access::STATIC));
    flags.set(Flags::FINAL, access.contains(Access::FINAL));
    if kind == SymbolKind::Method {
        flags.set(Flags::DEFERRED, access.contains(Access::ABSTRACT));
        flags.set(Flags::CONSTRUCTOR, name == name!("<init>"));
    } else {
        flags.set(Flags::MUTABLE, !access.contains(Access::FINAL));
        flags.set(Flags::ENUM | Flags::CASE, access.contains(Access::ENUM));
    }
    flags
}

/// Enters the methods that Scala adds to `Object` and `String` (SLS 12.1, 12.3.1).
fn enter_language_members(program: Program, class: SymbolId) {
    let names: &[Name] = match program.symbol(class).known {
        Some(Known::Object) => &[name!("eq"), name!("ne"), name!("synchronized")],
        Some(Known::String) => &[name!("+")],
        _ => &[],
    };
    for &name in names {
        program.enter(class, program.new_symbol(name, SymbolKind::Method, class, JAVA | Flags::FINAL, Span::NONE));
    }
}

fn complete_language_member(program: Program, method: SymbolId) {
    let symbol = program.symbol(method);
    let mut clauses = Vec::new();
    let (name, param, result) = match symbol.known {
        Some(Known::Eq | Known::Ne) => (name!("that"), program.object(), program.boolean()),
        Some(Known::StringPlus) => (name!("x"), program.any(), program.string()),
        Some(Known::Synchronized) => {
            let param = java_types::new_type_param(program, method, name!("T"));
            program.symbol(param).set_definition(Definition::Bounds { lower: program.nothing(), upper: program.any() });
            clauses.push(Clause::Types([param].into()));
            (name!("body"), program.reference(param, &[]), program.reference(param, &[]))
        }
        _ => return,
    };
    let param = program.new_value(name, method, JAVA | Flags::PARAM, param, Span::NONE);
    clauses.push(Clause::Terms(ClauseKind::Plain, [param].into()));
    symbol.set_clauses(clauses);
    symbol.set_type(result);
}

/// Sets the type, the clauses and the descriptor of a member.
pub fn complete<'a>(checker: &'a Checker<'a>, member: SymbolId) {
    let program = checker.program();
    let symbol = program.symbol(member);
    let Some(entry) = checker.library.members.borrow().get(&member).copied() else {
        return complete_language_member(program, member);
    };
    let ty = java_classes::read(checker, symbol.owner, |file| {
        let descriptor = file.member_descriptor(entry)?;
        symbol.set_jvm_name(Name::new(&descriptor));
        let reader = MemberReader { program, symbol: member, file, entry };
        let translator = Translator::new(checker, symbol.owner, file);
        if symbol.is_method() { reader.method(translator, &descriptor) } else { reader.field(translator, &descriptor) }
    });
    symbol.set_clauses(Vec::new());
    symbol.set_type(ty.unwrap_or(TypeId::ERROR));
}

struct MemberReader<'a> {
    program: Program<'a>,
    symbol: SymbolId,
    file: &'a ClassFile<'a>,
    entry: Member,
}

impl MemberReader<'_> {
    fn field(&self, translator: Translator, descriptor: &str) -> reader::Result<TypeId> {
        let attributes = self.file.member_attributes(self.entry);
        let erased = signature::parse_field(descriptor)?;
        if !is_erased_value(&erased) {
            return Err(BAD_DESCRIPTOR);
        } else if let Some(value) = attributes.constant_value()?.filter(|_| self.entry.access.contains(Access::FINAL)) {
            return constant(value, descriptor).map(|it| self.program.constant(it)).ok_or(BAD_DESCRIPTOR);
        }
        let text = attributes.signature()?;
        let generic = text.as_deref().map(signature::parse_field).transpose()?;
        Ok(translator.translate(&generic.filter(|it| erases_to(it, &erased)).unwrap_or(erased)))
    }

    /// What a descriptor says of the parameters that are written in a call.
    fn erased_method<'t>(&self, descriptor: &'t str) -> reader::Result<MethodSignature<'t>> {
        let symbol = self.program.symbol(self.symbol);
        let mut erased = signature::parse_method(descriptor)?;
        let is_constructor = symbol.has(Flags::CONSTRUCTOR);
        let takes_outer = is_constructor && self.is_inner_class(symbol.owner);
        let is_sound = erased.type_params.is_empty()
            && erased.params.iter().all(is_erased_value)
            && (erased.result == JavaType::Primitive('V') || (!is_constructor && is_erased_value(&erased.result)))
            && (!takes_outer || matches!(erased.params.first(), Some(JavaType::Class(_))));
        if !is_sound {
            return Err(BAD_DESCRIPTOR);
        }
        erased.params.drain(..usize::from(takes_outer));
        Ok(erased)
    }

    /// Sets the clauses and gives the result type. The JVM goes by the descriptor, so a signature that differs is ignored.
    fn method(&self, mut translator: Translator, descriptor: &str) -> reader::Result<TypeId> {
        let (program, symbol) = (self.program, self.program.symbol(self.symbol));
        let (erased, text) = (self.erased_method(descriptor)?, self.file.member_attributes(self.entry).signature()?);
        let agrees = |generic: &MethodSignature| {
            generic.params.len() == erased.params.len()
                && generic.params.iter().zip(&erased.params).all(|(generic, erased)| erases_to(generic, erased))
                && erases_to(&generic.result, &erased.result)
        };
        let signature = text.as_deref().map(signature::parse_method).transpose()?.filter(agrees).unwrap_or(erased);
        let is_constructor = symbol.has(Flags::CONSTRUCTOR);
        let own = java_types::new_type_params(program, self.symbol, &signature.type_params);
        translator.method_params = own.clone();
        translator.set_bounds(&own, &signature.type_params);
        self.bound_array_elements(&own, &signature);
        let type_params = [if is_constructor { program.type_params(symbol.owner) } else { &[] }, &own].concat();
        let terms = Clause::Terms(ClauseKind::Plain, self.params(&translator, &signature.params)?.into());
        symbol.set_clauses(match type_params.is_empty() {
            true => vec![terms],
            false => vec![Clause::Types(type_params.into()), terms],
        });
        Ok(if is_constructor { program.own_type(symbol.owner) } else { translator.translate(&signature.result) })
    }

    fn is_inner_class(&self, class: SymbolId) -> bool {
        let owner = self.program.symbol(self.program.symbol(class).owner);
        owner.is_class() && !owner.has(Flags::MODULE)
    }

    fn is_varargs(&self) -> bool {
        self.entry.access.contains(Access::VARARGS)
    }

    /// Java's `T[]` is an array of references, so a `T` that is an element cannot stand for a primitive.
    fn bound_array_elements(&self, type_params: &[SymbolId], signature: &MethodSignature) {
        let program = self.program;
        let fixed = &signature.params[..signature.params.len().saturating_sub(self.is_varargs().into())];
        for &param in type_params {
            let name = program.symbol(param).name.as_str();
            let unbounded = Definition::Bounds { lower: program.nothing(), upper: program.any() };
            let is_element = fixed.iter().chain([&signature.result]).any(|it| is_array_of(it, name));
            if is_element && program.definition(param) == unbounded {
                program
                    .symbol(param)
                    .set_definition(Definition::Bounds { lower: program.nothing(), upper: program.object() });
            }
        }
    }

    fn params(&self, translator: &Translator, types: &[JavaType]) -> reader::Result<Vec<SymbolId>> {
        let names = self.file.member_attributes(self.entry).parameter_names()?;
        let names = &names[names.len().saturating_sub(types.len())..];
        let param = |(index, written): (usize, &JavaType)| {
            let name = match names.get(index) {
                Some(Some(name)) => Name::new(name),
                _ => Name::new(&format!("x${index}")),
            };
            let (flags, ty) = match written {
                JavaType::Array(element) if self.is_varargs() && index + 1 == types.len() => {
                    (Flags::REPEATED, self.program.applied(Known::Array, &[translator.translate_input(element)]))
                }
                _ => (Flags::empty(), translator.translate_input(written)),
            };
            self.program.new_value(name, self.symbol, JAVA | Flags::PARAM | flags, ty, Span::NONE)
        };
        Ok(types.iter().enumerate().map(param).collect())
    }
}

fn is_array_of(ty: &JavaType, variable: &str) -> bool {
    matches!(ty, JavaType::Array(element) if **element == JavaType::Variable(variable) || is_array_of(element, variable))
}

/// Whether a descriptor can give this type to a field or parameter.
fn is_erased_value(ty: &JavaType) -> bool {
    match ty {
        JavaType::Primitive(letter) => *letter != 'V',
        JavaType::Class(parts) => matches!(&parts[..], [only] if only.args.is_empty()),
        JavaType::Variable(_) => false,
        JavaType::Array(element) => is_erased_value(element),
    }
}

/// Whether the two are the same kind of value to the JVM.
fn erases_to(generic: &JavaType, erased: &JavaType) -> bool {
    match (generic, erased) {
        (JavaType::Class(_) | JavaType::Variable(_), JavaType::Class(_)) => true,
        (JavaType::Array(generic), JavaType::Array(erased)) => erases_to(generic, erased),
        _ => generic == erased,
    }
}

fn constant(value: ConstantValue, descriptor: &str) -> Option<Constant> {
    Some(match (value, descriptor) {
        (ConstantValue::Int(value), "Z") => Constant::Boolean(value != 0),
        (ConstantValue::Int(value), "B") => Constant::Byte(value as i8),
        (ConstantValue::Int(value), "S") => Constant::Short(value as i16),
        (ConstantValue::Int(value), "C") => Constant::Char(value as u16),
        (ConstantValue::Int(value), "I") => Constant::Int(value),
        (ConstantValue::Long(value), "J") => Constant::Long(value),
        (ConstantValue::Float(bits), "F") => Constant::Float(bits),
        (ConstantValue::Double(bits), "D") => Constant::Double(bits),
        (ConstantValue::String(units), "Ljava/lang/String;") => Constant::String(Text::from_utf16(&units)),
        _ => return None,
    })
}
