//! How each kind of tree is packed. The lists name every field and variant, so they cannot fall behind `ast`.

use super::{Pack, Packed, Reader, Writer};
use crate::ast::*;
use crate::{Name, Span, name};

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        impl Pack for $ty {
            fn write(&self, writer: &mut Writer) {
                writer.number(*self as u64);
            }

            fn read(reader: &mut Reader) -> Self {
                reader.number() as $ty
            }
        }
    )*};
}

macro_rules! structs {
    ($($ty:ident { $($field:ident)* })*) => {$(
        impl Pack for $ty {
            fn write(&self, writer: &mut Writer) {
                $(self.$field.write(writer);)*
            }

            fn read(reader: &mut Reader) -> Self {
                $ty { $($field: Pack::read(reader)),* }
            }
        }
    )*};
}

macro_rules! enums {
    ($($ty:ident { $($variant:ident $(($($part:ident)*))? $({ $($field:ident)* })?,)* })*) => {$(
        const _: () = {
            #[derive(Clone, Copy)]
            enum Tag {
                $($variant),*
            }

            impl Pack for $ty {
                fn write(&self, writer: &mut Writer) {
                    match self {
                        $($ty::$variant $(($($part),*))? $({ $($field),* })? => {
                            writer.number(Tag::$variant as u64);
                            $($($part.write(writer);)*)?
                            $($($field.write(writer);)*)?
                        })*
                    }
                }

                fn read(reader: &mut Reader) -> Self {
                    match [$(Tag::$variant),*][reader.number() as usize] {
                        $(Tag::$variant => {
                            $($(let $part = Pack::read(reader);)*)?
                            $ty::$variant $(($($part),*))? $({ $($field: Pack::read(reader)),* })?
                        })*
                    }
                }
            }
        };
    )*};
}

numbers!(i8 i16 u16 i32 u32 i64 u64);

structs! {
    Ident { name span }
    SourceFile { stats options }
    PackageDef { path stats }
    Import { qualifier selectors span }
    Modifiers { flags qualifier annotations }
    ValDef { modifiers name ty rhs span }
    ParamClause { kind params }
    Param { modifiers name ty default }
    TypeParam { modifiers name params bounds }
    Bounds { lower upper }
    TypeDef { modifiers name params bounds rhs span }
    ClassDef { modifiers kind name type_params constructor_modifiers clauses parents self_def body span }
    SelfDef { name ty }
    Constructor { ty args span }
    Arguments { using args span }
    Argument { name value spread }
    Lambda { contextual params body }
    Case { pattern guard body }
    Pattern { kind span }
    TypeTree { kind span }
    FunctionType { contextual params result }
    RefinedType { binder base predicate as_type }
}

enums! {
    Constant { Unit, Null, Boolean(a), Byte(a), Short(a), Char(a), Int(a), Long(a), Float(a), Double(a), String(a), }
    Stat { Package(a), Import(a), Export(a), Val(a), Def(a), Type(a), Class(a), Expr(a), }
    Selector { Named { name alias }, Hidden(a), Wildcard, Given(a), }
    Clause { Types(a), Terms(a), }
    ClauseKind { Plain, Using, Implicit, }
    ClassKind { Class, Trait, Object, }
    MatchOrigin { Written, Definition, Generator, Unchecked, }
    ExprKind {
        Error, Literal(a), Ident(a), Select(a b), This(a), Super { class parent }, Apply(a b), TypeApply(a b),
        Infix { left op right }, Parens(a), Tuple(a), Interpolation { parts args }, New(a), NewAnonymous(a), Typed(a b),
        Annotated(a b), Assign(a b), Block(a), If(a b c), While(a b), Match { scrutinee cases origin }, Cases(a b),
        Try { body cases finalizer }, Throw(a), Return(a), Lambda(a), PolyLambda(a b), MethodValue(a), Uninitialized,
        Packed(a),
    }
    PatternKind {
        Error, Wildcard, Bind { name flags pattern }, Typed(a b), Value(a), Extractor { function args rest }, Tuple(a),
        Alternatives(a),
    }
    TypeKind {
        Error, Ident(a), Select(a b), Project(a b), Singleton(a), Literal(a), Apply(a b), Tuple(a), Function(a),
        PolyFunction(a b), Lambda(a b), Union(a b), Intersection(a b), Wildcard(a), ByName(a), Annotated(a b),
        Members(a b), Refined(a),
    }
}

impl Pack for Expr {
    fn write(&self, writer: &mut Writer) {
        let was_in_code = std::mem::replace(&mut writer.is_in_code, true);
        self.kind.write(writer);
        self.span.write(writer);
        writer.is_in_code = was_in_code;
    }

    fn read(reader: &mut Reader) -> Self {
        Expr { kind: Pack::read(reader), span: Pack::read(reader) }
    }
}

/// The one place where a [`Packed`] comes in: as the body of a method that is a member.
impl Pack for DefDef {
    fn write(&self, writer: &mut Writer) {
        let DefDef { modifiers, name, clauses, result, rhs, receiver, span } = self;
        let stays_packed = !writer.is_in_code && name.name != name!("<init>");
        let rhs = rhs.clone().map(|body| if stays_packed { postponed(body) } else { body });
        modifiers.write(writer);
        name.write(writer);
        clauses.write(writer);
        result.write(writer);
        rhs.write(writer);
        receiver.write(writer);
        span.write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        let (modifiers, name, clauses) = (Pack::read(reader), Pack::read(reader), Pack::read(reader));
        let (result, rhs, receiver) = (Pack::read(reader), Pack::read(reader), Pack::read(reader));
        DefDef { modifiers, name, clauses, result, rhs, receiver, span: Pack::read(reader) }
    }
}

fn postponed(body: Expr) -> Expr {
    let span = body.span;
    let reader = Reader { file: span.file, bytes: &[], names: Default::default() };
    Expr { kind: ExprKind::Packed(Box::new(Packed { reader, expr: body.into() })), span }
}

impl Pack for Packed {
    fn write(&self, writer: &mut Writer) {
        let before = std::mem::take(&mut writer.bytes);
        self.expr().write(writer);
        let body = std::mem::replace(&mut writer.bytes, before);
        writer.block(&body);
    }

    fn read(reader: &mut Reader) -> Self {
        Packed { reader: Reader { bytes: reader.block(), ..reader.clone() }, expr: Default::default() }
    }
}

impl Pack for bool {
    fn write(&self, writer: &mut Writer) {
        writer.number(u64::from(*self));
    }

    fn read(reader: &mut Reader) -> Self {
        reader.number() != 0
    }
}

impl Pack for Name {
    fn write(&self, writer: &mut Writer) {
        writer.name(*self);
    }

    fn read(reader: &mut Reader) -> Self {
        reader.name()
    }
}

impl Pack for Text {
    fn write(&self, writer: &mut Writer) {
        self.0.write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        Text(reader.name())
    }
}

impl Pack for Flags {
    fn write(&self, writer: &mut Writer) {
        writer.number(self.bits());
    }

    fn read(reader: &mut Reader) -> Self {
        Flags::from_bits_retain(reader.number())
    }
}

/// The start, counted from one so that zero can stand for no place, and the length.
impl Pack for Span {
    fn write(&self, writer: &mut Writer) {
        (if self.is_none() { 0 } else { self.start + 1 }).write(writer);
        self.end.wrapping_sub(self.start).write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        let (start, length) = (u32::read(reader).checked_sub(1), u32::read(reader));
        start.map_or(Span::NONE, |start| Span::new(reader.file, start, start.wrapping_add(length)))
    }
}

impl<T: Pack> Pack for Box<T> {
    fn write(&self, writer: &mut Writer) {
        T::write(self, writer);
    }

    fn read(reader: &mut Reader) -> Self {
        Box::new(T::read(reader))
    }
}

impl<T: Pack> Pack for Option<T> {
    fn write(&self, writer: &mut Writer) {
        self.is_some().write(writer);
        self.iter().for_each(|value| value.write(writer));
    }

    fn read(reader: &mut Reader) -> Self {
        bool::read(reader).then(|| T::read(reader))
    }
}

impl<T: Pack> Pack for Vec<T> {
    fn write(&self, writer: &mut Writer) {
        writer.number(self.len() as u64);
        self.iter().for_each(|item| item.write(writer));
    }

    fn read(reader: &mut Reader) -> Self {
        (0..reader.number()).map(|_| T::read(reader)).collect()
    }
}

impl<A: Pack, B: Pack> Pack for (A, B) {
    fn write(&self, writer: &mut Writer) {
        self.0.write(writer);
        self.1.write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        (A::read(reader), B::read(reader))
    }
}
