//! How each kind of tree is packed. The lists name every field and variant, so they cannot fall behind `ast`.

use super::Unpacking;
use super::bytes::{Pack, Reader, Writer};
use crate::ast::*;

macro_rules! read_fields {
    ($reader:ident, $ty:ident { $($field:ident)* }) => {
        $ty { $($field: Pack::read($reader)),* }
    };
}

macro_rules! structs {
    ($($ty:ident { $($field:ident)* })*) => {$(
        impl Pack for $ty {
            fn write(&self, writer: &mut Writer) {
                $(self.$field.write(writer);)*
            }

            fn read(reader: &mut Reader) -> Self {
                read_fields!(reader, $ty { $($field)* })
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

/// The one place where an [`ExprKind::Packed`] comes in: as the body of a method that is a member.
impl Pack for DefDef {
    fn write(&self, writer: &mut Writer) {
        let DefDef { modifiers, name, clauses, result, rhs, receiver, span } = self;
        let packed = |body: Expr| Expr { span: body.span, kind: ExprKind::Packed(Box::new(body).into()) };
        let rhs = if writer.is_in_code || self.is_constructor() { rhs.clone() } else { rhs.clone().map(packed) };
        modifiers.write(writer);
        name.write(writer);
        clauses.write_for(if self.has_defaults() { Unpacking::AtOnce } else { Unpacking::Later }, writer);
        result.write(writer);
        rhs.write(writer);
        receiver.write(writer);
        span.write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        read_fields!(reader, DefDef { modifiers name clauses result rhs receiver span })
    }
}

impl Pack for ClassDef {
    fn write(&self, writer: &mut Writer) {
        self.modifiers.write(writer);
        self.kind.write(writer);
        self.name.write(writer);
        self.type_params.write(writer);
        self.constructor_modifiers.write(writer);
        self.clauses.write(writer);
        self.parents.write(writer);
        self.self_def.write(writer);
        self.span.write(writer);
        let has_constructors = self.secondary_constructors().next().is_some();
        self.body.write_for(if has_constructors { Unpacking::AtOnce } else { Unpacking::Later }, writer);
    }

    fn read(reader: &mut Reader) -> Self {
        read_fields!(reader, ClassDef { modifiers kind name type_params constructor_modifiers clauses parents self_def span body })
    }
}

impl Pack for Text {
    fn write(&self, writer: &mut Writer) {
        self.0.write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        Text(Pack::read(reader))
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
