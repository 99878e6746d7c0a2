//! Static objects, which are made on first use (SLS 5.4; JVMS 5.5).

use refc_ir::{Flags, SymbolId};

use crate::classes::Shape;
use crate::control::{Abrupt, Eval, abrupt, raise};
use crate::machine::{Machine, Purpose};
use crate::value::{Object, Value};

pub enum ModuleState {
    /// Its constructor is running.
    Starting(Value),
    Ready(Value),
    /// For the checker: its constructor does not run, and each field is initialised when it is read.
    Outline(Value),
    Failed,
}

impl Machine<'_, '_> {
    /// A static object, which is made on first use. The statics of a Java class are no value.
    pub fn module(&mut self, module: SymbolId) -> Eval {
        match self.modules.get(&module) {
            Some(ModuleState::Ready(value) | ModuleState::Starting(value) | ModuleState::Outline(value)) => {
                Ok(value.clone())
            }
            None if self.program.symbol(module).has(Flags::JAVA) => Ok(Value::Unit),
            None => self.initialize_module(module),
            Some(ModuleState::Failed) => {
                let class = self.class(Shape::Declared(self.program.container_of(module)));
                let message = format!("Could not initialize class {}", self.class_name(class));
                raise("java.lang.NoClassDefFoundError", message)
            }
        }
    }

    fn initialize_module(&mut self, module: SymbolId) -> Eval {
        let program = self.program;
        let class = program.container_of(module);
        let Some(constructor) = program.primary_constructor(class) else { return self.unbound(module) };
        let this = Value::Object(Object::new(self.class(Shape::Declared(class)), None));
        match self.may_initialize(module) {
            Err(_) if self.purpose == Purpose::Decide => {
                self.modules.insert(module, ModuleState::Outline(this.clone()));
                return Ok(this);
            }
            permission => permission?,
        }
        self.modules.insert(module, ModuleState::Starting(this.clone()));
        let Err(how) = self.construct(this.clone(), constructor, &[]) else {
            self.modules.insert(module, ModuleState::Ready(this.clone()));
            return Ok(this);
        };
        self.modules.remove(&module);
        match *how {
            Abrupt::Throw(thrown) if self.purpose == Purpose::Run => {
                self.modules.insert(module, ModuleState::Failed);
                if self.is_a(&thrown, "java.lang.Error")? {
                    return abrupt(Abrupt::Throw(thrown));
                }
                abrupt(Abrupt::Throw(self.exception("java.lang.ExceptionInInitializerError", None, thrown)?))
            }
            _ => Err(how),
        }
    }
}
