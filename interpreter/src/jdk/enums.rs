//! `Enum`, and the constants of any Java enum.

use refc_ir::{Flags, Known, SymbolId};

use super::{Table, initialize, state};
use crate::classes::Shape;
use crate::control::{Eval, illegal_argument, ok};
use crate::machine::Machine;
use crate::value::{Object, Value};

struct Constant {
    name: Value,
    ordinal: i32,
}

pub const ENUM: Table = &[
    ("<init>(String,int)", |_, a| initialize(&a[0], Constant { name: a[1].clone(), ordinal: a[2].int()? })),
    ("name() toString()", |_, a| ok(&state::<Constant>(&a[0])?.name)),
    ("ordinal()", |_, a| ok(ordinal(&a[0])?)),
    ("equals(_)", |_, a| ok(a[0].is_identical(&a[1]))),
    ("hashCode()", |m, a| ok(m.identity_hash(&a[0])?)),
    ("compareTo(_)", |_, a| ok(ordinal(&a[0])? - ordinal(&a[1])?)),
];

pub fn ordinal(constant: &Value) -> Eval<i32> {
    Ok(state::<Constant>(constant)?.ordinal)
}

/// The value of a constant, of `values()` or of `valueOf(name)`, if `member` is one of these.
pub fn static_member(m: &mut Machine, member: SymbolId, signature: &str, args: &[Value]) -> Eval<Option<Value>> {
    let program = m.program;
    let statics = program.symbol(member).owner;
    let Some(class) = program.companion(statics).filter(|&it| program.derives_from(it, program.known(Known::JavaEnum)))
    else {
        return Ok(None);
    };
    let is_constant = |&it: &SymbolId| {
        !program.symbol(it).is_method() && program.symbol(it).has(Flags::ENUM) && program.symbol(it).has(Flags::STATIC)
    };
    let fields: Vec<_> = program.declarations(statics).into_iter().filter(is_constant).collect();
    let class = m.class(Shape::Declared(class));
    let mut constants = Vec::new();
    for (ordinal, &field) in (0..).zip(&fields) {
        let constant = m.jdk.static_fields.entry(field).or_insert_with(|| Value::Object(Object::new(class, None)));
        initialize(constant, Constant { name: program.symbol(field).name.as_str().into(), ordinal })?;
        constants.push(constant.clone());
    }
    let named = |name: &str| fields.iter().position(|&it| program.symbol(it).name.as_str() == name);
    Ok(match signature {
        "values()" => Some(m.array_of(class, constants)),
        "valueOf(String)" => match named(&args[0].text()?) {
            Some(index) => Some(constants.swap_remove(index)),
            None => return illegal_argument(format!("No enum constant {}.{}", m.class_name(class), args[0].text()?)),
        },
        name => named(name).map(|index| constants.swap_remove(index)),
    })
}
