//! Stack map frames (JVMS 4.7.4).

use super::Type;
use super::pool::{Pool, Put};

/// What the verifier knows of a local variable or operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value<'a> {
    Of(Type<'a>),
    Null,
    UninitializedThis,
    /// The result of the `new` at this offset.
    Uninitialized(u16),
}

impl<'a> Value<'a> {
    /// A type whose instructions move the value.
    pub fn ty(self) -> Type<'a> {
        match self {
            Value::Of(ty) => ty,
            _ => Type::Reference("java/lang/Object"),
        }
    }

    fn write(self, pool: &mut Pool, out: &mut Vec<u8>) {
        match self {
            Value::Of(Type::Float) => out.push(2),
            Value::Of(Type::Double) => out.push(3),
            Value::Of(Type::Long) => out.push(4),
            Value::Null => out.push(5),
            Value::UninitializedThis => out.push(6),
            Value::Of(Type::Reference(name)) => {
                out.push(7);
                out.put_u16(pool.class(name));
            }
            Value::Uninitialized(offset) => {
                out.push(8);
                out.put_u16(offset);
            }
            Value::Of(_) => out.push(1),
        }
    }
}

pub(super) struct Frame<'a> {
    pub offset: usize,
    pub locals: Vec<Value<'a>>,
    pub stack: Vec<Value<'a>>,
}

/// The contents of a `StackMapTable`, with each frame in its shortest form.
pub(super) fn stack_map_table<'a>(on_entry: &[Value<'a>], frames: &[Frame<'a>], pool: &mut Pool) -> Vec<u8> {
    let mut out = Vec::new();
    out.put_u16(frames.len() as u16);
    let (mut previous, mut next_offset) = (on_entry, 0);
    for frame in frames {
        write_frame(frame, previous, (frame.offset - next_offset) as u16, pool, &mut out);
        (previous, next_offset) = (&frame.locals, frame.offset + 1);
    }
    out
}

fn write_frame<'a>(frame: &Frame<'a>, previous: &[Value<'a>], delta: u16, pool: &mut Pool, out: &mut Vec<u8>) {
    const SAME_LOCALS_ONE_OPERAND: u8 = 247;
    const SAME: u8 = 251;
    const FULL: u8 = 255;
    let Frame { locals, stack, .. } = frame;
    let shared = locals.len().min(previous.len());
    let growth = locals.len() as isize - previous.len() as isize;
    let is_related = locals[..shared] == previous[..shared];
    let mut write_all = |values: &[Value<'a>], out: &mut Vec<u8>| values.iter().for_each(|it| it.write(pool, out));
    if is_related && growth == 0 && stack.len() <= 1 && delta < 64 {
        out.push(delta as u8 + 64 * stack.len() as u8);
        write_all(stack, out);
    } else if is_related && growth == 0 && stack.len() == 1 {
        out.push(SAME_LOCALS_ONE_OPERAND);
        out.put_u16(delta);
        write_all(stack, out);
    } else if is_related && growth.abs() <= 3 && stack.is_empty() {
        out.push(SAME.wrapping_add_signed(growth as i8));
        out.put_u16(delta);
        write_all(&locals[shared..], out);
    } else {
        out.push(FULL);
        out.put_u16(delta);
        for values in [locals, stack] {
            out.put_u16(values.len() as u16);
            write_all(values, out);
        }
    }
}
