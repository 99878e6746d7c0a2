//! Run-time classes: one for each class symbol, array type and kind of lambda, with the JVM's subtyping and names.

use refc_ir::{Flags, Known, Name, Namespace, Primitive, SymbolId, TypeId};
use rustc_hash::FxHashMap;

use crate::call::Target;
use crate::control::{Eval, raise};
use crate::machine::Machine;
use crate::value::{Object, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ClassId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Declared(SymbolId),
    Primitive(Primitive),
    Void,
    BoxedUnit,
    Array(ClassId),
    /// The lambdas that implement this class.
    Lambda(SymbolId),
}

pub struct Class {
    pub shape: Shape,
    /// The class whose members instances have.
    pub symbol: SymbolId,
    pub targets: FxHashMap<SymbolId, Target>,
    /// The fields that have been used so far; the position of each is its slot.
    pub slots: Vec<SymbolId>,
}

#[derive(Default)]
pub struct Classes {
    all: Vec<Class>,
    by_shape: FxHashMap<Shape, ClassId>,
    by_name: FxHashMap<&'static str, ClassId>,
    by_type: FxHashMap<TypeId, ClassId>,
}

impl std::ops::Index<ClassId> for Classes {
    type Output = Class;

    fn index(&self, id: ClassId) -> &Class {
        &self.all[id.0 as usize]
    }
}

impl std::ops::IndexMut<ClassId> for Classes {
    fn index_mut(&mut self, id: ClassId) -> &mut Class {
        &mut self.all[id.0 as usize]
    }
}

/// The name of a primitive in Java, its letter in descriptors, and its box.
pub fn java_names(primitive: Primitive) -> (&'static str, char, &'static str) {
    match primitive {
        Primitive::Boolean => ("boolean", 'Z', "java.lang.Boolean"),
        Primitive::Byte => ("byte", 'B', "java.lang.Byte"),
        Primitive::Short => ("short", 'S', "java.lang.Short"),
        Primitive::Char => ("char", 'C', "java.lang.Character"),
        Primitive::Int => ("int", 'I', "java.lang.Integer"),
        Primitive::Long => ("long", 'J', "java.lang.Long"),
        Primitive::Float => ("float", 'F', "java.lang.Float"),
        Primitive::Double => ("double", 'D', "java.lang.Double"),
    }
}

impl Machine<'_, '_> {
    pub fn class(&mut self, shape: Shape) -> ClassId {
        if let Some(&id) = self.classes.by_shape.get(&shape) {
            return id;
        }
        let symbol = match shape {
            Shape::Declared(symbol) | Shape::Lambda(symbol) => symbol,
            Shape::Array(_) => self.program.known(Known::Array),
            Shape::Primitive(_) | Shape::Void | Shape::BoxedUnit => self.program.known(Known::Object),
        };
        let id = ClassId(self.classes.all.len() as u32);
        self.classes.all.push(Class { shape, symbol, targets: FxHashMap::default(), slots: Vec::new() });
        self.classes.by_shape.insert(shape, id);
        id
    }

    /// The class with this full name in source code.
    pub fn class_named(&mut self, name: &'static str) -> Eval<ClassId> {
        if let Some(&id) = self.classes.by_name.get(name) {
            return Ok(id);
        }
        let program = self.program;
        let (path, simple) = name.rsplit_once('.').unwrap_or(("", name));
        let member = |owner, name, namespace| program.declared_in(owner, Name::new(name), namespace).next();
        let enter = |owner, name| member(owner, name, Namespace::Terms).map(|it| program.container_of(it));
        let owner = path.split('.').try_fold(SymbolId::ROOT, enter);
        let Some(symbol) = owner.and_then(|owner| member(owner, simple, Namespace::Types)) else {
            return self.unmodelled(name.to_owned());
        };
        let id = self.class(Shape::Declared(symbol));
        self.classes.by_name.insert(name, id);
        Ok(id)
    }

    /// The class that `ty` is erased to.
    pub fn erased(&mut self, ty: TypeId) -> ClassId {
        if let Some(&id) = self.classes.by_type.get(&ty) {
            return id;
        }
        let erasure = self.program.erasure(ty);
        let known = self.program.symbol(erasure.class).known.filter(|_| !self.is_module_class(erasure.class));
        let mut id = self.class(match known.and_then(Primitive::of_class) {
            Some(primitive) => Shape::Primitive(primitive),
            None if known == Some(Known::Unit) => Shape::Void,
            None => Shape::Declared(erasure.class),
        });
        for _ in 0..erasure.dimensions {
            id = self.array_class(id);
        }
        self.classes.by_type.insert(ty, id);
        id
    }

    fn is_module_class(&self, class: SymbolId) -> bool {
        self.program.symbol(class).has(Flags::MODULE)
    }

    pub fn array_class(&mut self, element: ClassId) -> ClassId {
        let element = match self.classes[element].shape {
            Shape::Void => self.class(Shape::BoxedUnit),
            Shape::Declared(it) if matches!(self.program.symbol(it).known, Some(Known::Nothing | Known::Null)) => {
                self.object_class()
            }
            _ => element,
        };
        self.class(Shape::Array(element))
    }

    pub fn object_class(&mut self) -> ClassId {
        self.class(Shape::Declared(self.program.known(Known::Object)))
    }

    pub fn element_class(&self, array: ClassId) -> Option<ClassId> {
        if let Shape::Array(element) = self.classes[array].shape { Some(element) } else { None }
    }

    /// What `getClass` gives.
    pub fn class_of(&mut self, value: &Value) -> Eval<ClassId> {
        match value {
            Value::Object(object) => Ok(object.class),
            Value::Array(array) => Ok(array.class),
            Value::String(_) => Ok(self.class(Shape::Declared(self.program.known(Known::String)))),
            Value::Class(_) => self.class_named("java.lang.Class"),
            Value::Unit => Ok(self.class(Shape::BoxedUnit)),
            _ => self.class_named(java_names(value.non_null()?.primitive().expect("the rest are primitives")).2),
        }
    }

    pub fn is_subclass(&self, sub: ClassId, sup: ClassId) -> bool {
        let program = self.program;
        match (self.classes[sub].shape, self.classes[sup].shape) {
            _ if sub == sup => true,
            (Shape::Primitive(_) | Shape::Void, _) => false,
            (Shape::Array(sub), Shape::Array(sup)) => self.is_subclass(sub, sup),
            (_, Shape::Declared(sup)) if program.is(sup, Known::Object) => true,
            (Shape::BoxedUnit, Shape::Declared(sup)) => program.is(sup, Known::Serializable),
            (Shape::Declared(sub), Shape::Declared(sup))
                if program.is(sup, Known::Serializable) && self.is_module_class(sub) && program.is_static(sub) =>
            {
                true
            }
            (_, Shape::Declared(sup)) => program.derives_from(self.classes[sub].symbol, sup),
            _ => false,
        }
    }

    /// Whether `value` is not `null` and belongs to the class. A primitive class stands for its box.
    pub fn is_instance(&mut self, value: &Value, class: ClassId) -> Eval<bool> {
        Ok(match self.classes[class].shape {
            _ if value.is_null() => false,
            Shape::Primitive(primitive) => value.primitive() == Some(primitive),
            Shape::Void => matches!(value, Value::Unit),
            _ => {
                let actual = self.class_of(value)?;
                self.is_subclass(actual, class)
            }
        })
    }

    pub fn is_a(&mut self, value: &Value, class: &'static str) -> Eval<bool> {
        let class = self.class_named(class)?;
        self.is_instance(value, class)
    }

    /// What a field or array element of this class holds at first, and what `null` unboxes to.
    pub fn zero(&mut self, class: ClassId) -> Value {
        match self.classes[class].shape {
            Shape::Primitive(primitive) => Value::zero(primitive),
            Shape::Void => Value::Unit,
            Shape::Declared(symbol) if self.program.symbol(symbol).has(Flags::VALUE_CLASS) => {
                Value::Object(Object::new(class, None))
            }
            _ => Value::Null,
        }
    }

    /// The JVM's `checkcast`, or its unboxing.
    pub fn cast(&mut self, value: Value, class: ClassId) -> Eval {
        if value.is_null() || self.classes[class].shape == Shape::Void {
            return Ok(self.zero(class));
        } else if self.is_instance(&value, class)? {
            return Ok(value);
        }
        let actual = self.class_of(&value)?;
        let wanted = match self.classes[class].shape {
            Shape::Primitive(primitive) => self.class_named(java_names(primitive).2)?,
            _ => class,
        };
        let (from, to) = (self.class_name(actual), self.class_name(wanted));
        let places = match (home(&from), home(&to)) {
            (here, there) if here == there => format!("{from} and {to} are in {here}"),
            (here, there) => format!("{from} is in {here}; {to} is in {there}"),
        };
        raise("java.lang.ClassCastException", format!("class {from} cannot be cast to class {to} ({places})"))
    }
}

/// The module and loader that the JVM names in the message of a failed cast.
fn home(class_name: &str) -> &'static str {
    let element = class_name.trim_start_matches('[');
    let is_primitive_array = element.len() == 1 && class_name.len() > 1;
    if is_primitive_array || element.starts_with("java.") || element.starts_with("Ljava.") {
        "module java.base of loader 'bootstrap'"
    } else {
        "unnamed module of loader 'app'"
    }
}
