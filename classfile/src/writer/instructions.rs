//! The instructions (JVMS 6.5). Each method picks the shortest encoding for its operands' types.

use super::assembler::{Assembler, Jumps, Label, Local};
use super::frames::Value;
use super::pool::{Entry, Put, tag};
use super::{Member, Type};

/// The operations on two numbers, by the opcode for `int`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add = 0x60,
    Subtract = 0x64,
    Multiply = 0x68,
    Divide = 0x6C,
    Remainder = 0x70,
    ShiftLeft = 0x78,
    ShiftRight = 0x7A,
    ShiftRightUnsigned = 0x7C,
    And = 0x7E,
    Or = 0x80,
    Xor = 0x82,
}

/// In the order of `ifeq` to `ifle`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    GreaterOrEqual,
    Greater,
    LessOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dispatch {
    Virtual,
    Special,
    Static,
}

const STRING: Type = Type::Reference("java/lang/String");

impl<'a> Assembler<'_, 'a> {
    /// Writes an instruction that takes `operands` values and leaves a `result`.
    fn instruction(&mut self, bytes: &[u8], operands: usize, result: Type<'a>) {
        if self.reachable {
            self.code.extend_from_slice(bytes);
            self.pop_values(operands);
            self.push(Value::Of(result));
        }
    }

    fn indexed(&mut self, opcode: u8, index: u16, operands: usize, result: Type<'a>) {
        self.instruction(&[opcode, (index >> 8) as u8, index as u8], operands, result);
    }

    fn top(&self) -> Type<'a> {
        self.stack.last().map_or(Type::Void, |top| top.ty())
    }

    fn constant(&mut self, entry: Entry, ty: Type<'a>) {
        let index = self.pool.entry(entry);
        match u8::try_from(index) {
            _ if ty.size() == 2 => self.indexed(0x14, index, 0, ty),
            Ok(index) => self.instruction(&[0x12, index], 0, ty),
            Err(_) => self.indexed(0x13, index, 0, ty),
        }
    }

    pub fn null(&mut self) {
        if self.reachable {
            self.code.push(0x01);
            self.push(Value::Null);
        }
    }

    pub fn int(&mut self, value: i32) {
        match value {
            -1..=5 => self.instruction(&[(0x03 + value) as u8], 0, Type::Int),
            -128..=127 => self.instruction(&[0x10, value as u8], 0, Type::Int),
            -32768..=32767 => self.indexed(0x11, value as u16, 0, Type::Int),
            _ => self.constant(Entry::Word(tag::INTEGER, value as u32), Type::Int),
        }
    }

    pub fn long(&mut self, value: i64) {
        match value {
            0 | 1 => self.instruction(&[0x09 + value as u8], 0, Type::Long),
            _ => self.constant(Entry::DoubleWord(tag::LONG, value as u64), Type::Long),
        }
    }

    pub fn float(&mut self, bits: u32) {
        match [0.0f32, 1.0, 2.0].iter().position(|it| it.to_bits() == bits) {
            Some(small) => self.instruction(&[0x0B + small as u8], 0, Type::Float),
            None => self.constant(Entry::Word(tag::FLOAT, bits), Type::Float),
        }
    }

    pub fn double(&mut self, bits: u64) {
        match [0.0f64, 1.0].iter().position(|it| it.to_bits() == bits) {
            Some(small) => self.instruction(&[0x0E + small as u8], 0, Type::Double),
            None => self.constant(Entry::DoubleWord(tag::DOUBLE, bits), Type::Double),
        }
    }

    /// A string of any length: one that no pool entry can hold is joined from several.
    pub fn string(&mut self, units: &[u16]) {
        const SAFE_LENGTH: usize = u16::MAX as usize / 3;
        let method = |name, descriptor| Member { owner: "java/lang/String", name, descriptor, in_interface: false };
        let mut pieces = units.chunks(SAFE_LENGTH);
        self.short_string(pieces.next().unwrap_or_default());
        for piece in pieces {
            self.short_string(piece);
            self.invoke(Dispatch::Virtual, method("concat", "(Ljava/lang/String;)Ljava/lang/String;"));
        }
        if units.len() > SAFE_LENGTH {
            self.invoke(Dispatch::Virtual, method("intern", "()Ljava/lang/String;"));
        }
    }

    fn short_string(&mut self, units: &[u16]) {
        let text = self.pool.utf16(units.iter().copied());
        self.constant(Entry::Index(tag::STRING, text), STRING);
    }

    pub fn class_literal(&mut self, class: &'a str) {
        let name = self.pool.text(class);
        self.constant(Entry::Index(tag::CLASS, name), Type::Reference("java/lang/Class"));
    }

    pub fn load(&mut self, local: Local) {
        if self.reachable {
            self.access_local(0x15, 0x1A, local);
            self.push(self.locals[local.0].value);
        }
    }

    pub fn store(&mut self, local: Local) {
        if self.reachable {
            self.access_local(0x36, 0x3B, local);
            self.pop_values(1);
        }
    }

    fn access_local(&mut self, general: u8, first_short: u8, local: Local) {
        let variable = self.locals[local.0];
        let family = variable.value.ty().family_offset();
        match variable.slot {
            slot @ 0..=3 => self.code.push(first_short + 4 * family + slot as u8),
            slot @ 4..=255 => self.code.extend([general + family, slot as u8]),
            slot => self.code.extend([0xC4, general + family, (slot >> 8) as u8, slot as u8]),
        }
    }

    pub fn increment(&mut self, local: Local, amount: i16) {
        let ([slot_high, slot], [high, low]) = ((self.locals[local.0].slot as u16).to_be_bytes(), amount.to_be_bytes());
        match i8::try_from(amount) {
            Ok(_) if slot_high == 0 => self.instruction(&[0x84, slot, low], 0, Type::Void),
            _ => self.instruction(&[0xC4, 0x84, slot_high, slot, high, low], 0, Type::Void),
        }
    }

    pub fn pop(&mut self) {
        self.instruction(&[0x56 + self.top().size() as u8], 1, Type::Void);
    }

    pub fn duplicate(&mut self) {
        if let Some(&top) = self.stack.last().filter(|_| self.reachable) {
            self.code.push(if top.ty().size() == 2 { 0x5C } else { 0x59 });
            self.push(top);
        }
    }

    pub fn operate(&mut self, operator: Operator, ty: Type<'a>) {
        self.instruction(&[operator as u8 + ty.family_offset()], 2, ty);
    }

    pub fn negate(&mut self, ty: Type<'a>) {
        self.instruction(&[0x74 + ty.family_offset()], 1, ty);
    }

    /// Converts between numeric types.
    pub fn convert(&mut self, from: Type<'a>, to: Type<'a>) {
        let (source, target) = (from.family_offset(), to.family_offset());
        if source != target {
            self.instruction(&[0x85 + 3 * source + target - u8::from(target > source)], 1, to);
        }
        match to {
            _ if from == to => {}
            Type::Byte => self.instruction(&[0x91], 1, to),
            Type::Char => self.instruction(&[0x92], 1, to),
            Type::Short if from != Type::Byte => self.instruction(&[0x93], 1, to),
            _ => {}
        }
    }

    pub fn goto(&mut self, label: Label) {
        if self.reachable {
            self.code.push(if self.jumps == Jumps::Short { 0xA7 } else { 0xC8 });
            self.refer(self.code.len() - 1, label, self.jumps);
            self.reachable = false;
        }
    }

    /// Jumps if the answer of the conditional instruction `opcode` is `when`.
    fn branch(&mut self, opcode: u8, operands: usize, when: bool, label: Label) {
        if !self.reachable {
            return;
        }
        let opposite = if opcode >= 0xC6 { opcode ^ 1 } else { ((opcode + 1) ^ 1) - 1 };
        let is_short = self.jumps == Jumps::Short;
        let target = if is_short { label } else { self.label() };
        self.instruction(&[if when == is_short { opcode } else { opposite }], operands, Type::Void);
        self.refer(self.code.len() - 1, target, Jumps::Short);
        if !is_short {
            self.goto(label);
            self.bind(target);
        }
    }

    /// Jumps if whether two values of `ty` are in the relation is `when`. NaN is in no relation but `NotEqual`.
    pub fn compare(&mut self, relation: Relation, ty: Type<'a>, when: bool, label: Label) {
        let nan_is_greater = u8::from(matches!(relation, Relation::Less | Relation::LessOrEqual));
        let three_way = match ty {
            Type::Long => 0x94,
            Type::Float => 0x95 + nan_is_greater,
            Type::Double => 0x97 + nan_is_greater,
            Type::Reference(_) => return self.branch(0xA5 + relation as u8, 2, when, label),
            _ => return self.branch(0x9F + relation as u8, 2, when, label),
        };
        self.instruction(&[three_way], 2, Type::Int);
        self.compare_with_zero(relation, when, label);
    }

    /// As [`Assembler::compare`], for an `int` and zero or a reference and `null`.
    pub fn compare_with_zero(&mut self, relation: Relation, when: bool, label: Label) {
        let first = if self.top().is_reference() { 0xC6 } else { 0x99 };
        self.branch(first + relation as u8, 1, when, label);
    }

    /// Jumps by an `int`. The keys are distinct, ascending, and at least one.
    pub fn switch(&mut self, cases: &[(i32, Label)], default: Label) {
        if !self.reachable {
            return;
        }
        let (base, low, high) = (self.code.len(), cases[0].0, cases[cases.len() - 1].0);
        let is_dense = i64::from(high) - i64::from(low) < 4 * cases.len() as i64 + 4;
        self.instruction(&[if is_dense { 0xAA } else { 0xAB }], 1, Type::Void);
        self.code.resize(self.code.len().next_multiple_of(4), 0);
        self.refer(base, default, Jumps::Long);
        if is_dense {
            self.code.put_u32(low as u32);
            self.code.put_u32(high as u32);
            for key in low..=high {
                let found = cases.binary_search_by_key(&key, |case| case.0);
                self.refer(base, found.map_or(default, |index| cases[index].1), Jumps::Long);
            }
        } else {
            self.code.put_u32(cases.len() as u32);
            for &(key, label) in cases {
                self.code.put_u32(key as u32);
                self.refer(base, label, Jumps::Long);
            }
        }
        self.reachable = false;
    }

    pub fn return_value(&mut self, ty: Type<'a>) {
        self.instruction(&[0xAC + ty.family_offset()], usize::from(ty != Type::Void), Type::Void);
        self.reachable = false;
    }

    pub fn throw(&mut self) {
        self.instruction(&[0xBF], 1, Type::Void);
        self.reachable = false;
    }

    pub fn enter_monitor(&mut self) {
        self.instruction(&[0xC2], 1, Type::Void);
    }

    pub fn exit_monitor(&mut self) {
        self.instruction(&[0xC3], 1, Type::Void);
    }

    pub fn get(&mut self, dispatch: Dispatch, field: Member<'a>) {
        let (index, receivers) = (self.pool.member(field), u8::from(dispatch != Dispatch::Static));
        self.indexed(0xB2 + 2 * receivers, index, receivers.into(), Type::parse(field.descriptor).0);
    }

    pub fn put(&mut self, dispatch: Dispatch, field: Member<'a>) {
        let (index, receivers) = (self.pool.member(field), u8::from(dispatch != Dispatch::Static));
        self.indexed(0xB3 + 2 * receivers, index, usize::from(receivers) + 1, Type::Void);
    }

    pub fn invoke(&mut self, dispatch: Dispatch, method: Member<'a>) {
        if !self.reachable {
            return;
        }
        let receivers = usize::from(dispatch != Dispatch::Static);
        let (mut operands, mut words) = (receivers, receivers);
        let result = Type::parse_method(method.descriptor, |param| {
            operands += 1;
            words += param.size();
        });
        if method.name == "<init>" {
            self.mark_initialized(self.stack[self.stack.len() - operands], method.owner);
        }
        let index = self.pool.member(method);
        match dispatch {
            Dispatch::Virtual if method.in_interface => {
                self.instruction(&[0xB9, (index >> 8) as u8, index as u8, words as u8, 0], operands, result);
            }
            Dispatch::Virtual => self.indexed(0xB6, index, operands, result),
            Dispatch::Special => self.indexed(0xB7, index, operands, result),
            Dispatch::Static => self.indexed(0xB8, index, operands, result),
        }
    }

    fn mark_initialized(&mut self, object: Value<'a>, class: &'a str) {
        if object == Value::UninitializedThis {
            self.locals[0].initialize();
        }
        self.stack.iter_mut().filter(|it| **it == object).for_each(|it| *it = Value::Of(Type::Reference(class)));
    }

    /// Makes an instance of a functional interface whose `method` calls the static `body` with the captured operands
    /// and then its own arguments. `factory` is the descriptor from those operands to the interface.
    pub fn lambda(&mut self, factory: &'a str, method: Member<'a>, body: Member<'a>) {
        const METAFACTORY: Member = Member {
            owner: "java/lang/invoke/LambdaMetafactory",
            name: "metafactory",
            descriptor: "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;\
                Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)\
                Ljava/lang/invoke/CallSite;",
            in_interface: false,
        };
        let signature = self.pool.method_type(method.descriptor);
        let bootstrap = vec![self.pool.static_handle(METAFACTORY), signature, self.pool.static_handle(body), signature];
        let number = self.pool.bootstrap_methods.len() as u16;
        self.pool.bootstrap_methods.push(bootstrap);
        let site = Entry::Pair(tag::INVOKE_DYNAMIC, number, self.pool.name_and_type(method.name, factory));
        let [high, low] = self.pool.entry(site).to_be_bytes();
        let mut operands = 0;
        let result = Type::parse_method(factory, |_| operands += 1);
        self.instruction(&[0xBA, high, low, 0, 0], operands, result);
    }

    pub fn new_object(&mut self, class: &'a str) {
        if self.reachable {
            self.push(Value::Uninitialized(self.code.len() as u16));
            self.code.push(0xBB);
            self.code.put_u16(self.pool.class(class));
        }
    }

    pub fn check_cast(&mut self, class: &'a str) {
        let index = self.pool.class(class);
        self.indexed(0xC0, index, 1, Type::Reference(class));
    }

    pub fn instance_of(&mut self, class: &'a str) {
        let index = self.pool.class(class);
        self.indexed(0xC1, index, 1, Type::Boolean);
    }

    pub fn new_array(&mut self, array: Type<'a>) {
        let code = match array.element().expect("the type is that of an array") {
            Type::Boolean => 4,
            Type::Char => 5,
            Type::Float => 6,
            Type::Double => 7,
            Type::Byte => 8,
            Type::Short => 9,
            Type::Int | Type::Void => 10,
            Type::Long => 11,
            Type::Reference(class) => {
                let index = self.pool.class(class);
                return self.indexed(0xBD, index, 1, array);
            }
        };
        self.instruction(&[0xBC, code], 1, array);
    }

    pub fn array_length(&mut self) {
        self.instruction(&[0xBE], 1, Type::Int);
    }

    pub fn array_load(&mut self, element: Type<'a>) {
        self.instruction(&[0x2E + array_family_offset(element)], 2, element);
    }

    pub fn array_store(&mut self, element: Type<'a>) {
        self.instruction(&[0x4F + array_family_offset(element)], 3, Type::Void);
    }
}

fn array_family_offset(element: Type) -> u8 {
    match element {
        Type::Boolean | Type::Byte => 5,
        Type::Char => 6,
        Type::Short => 7,
        _ => element.family_offset(),
    }
}
