//! Environments: a chain of scopes, one for each call, each match and each block that defines something.

use std::cell::RefCell;
use std::rc::Rc;

use refc_ir::SymbolId;
use smallvec::SmallVec;

use crate::value::Value;

pub type Env = Rc<Scope>;
type Binding = (SymbolId, Option<Value>);

/// Binds values to their symbols, and `this` to the symbol of its class. A local method or class, and a lazy value that
/// has not been forced, is bound to `None`: that marks the scope as the one which its code sees.
#[derive(Default)]
pub struct Scope {
    bindings: RefCell<SmallVec<[Binding; 4]>>,
    parent: Option<Env>,
    /// The method whose call this scope is.
    method: Option<SymbolId>,
}

impl Scope {
    pub fn within(parent: &Env) -> Env {
        Scope::of_call(Some(parent.clone()), None)
    }

    #[inline(always)]
    pub fn of_call(parent: Option<Env>, method: Option<SymbolId>) -> Env {
        Rc::new(Scope { bindings: RefCell::default(), parent, method })
    }

    pub fn is_empty(&self) -> bool {
        self.bindings.borrow().is_empty()
    }

    #[inline(always)]
    pub fn bind(&self, symbol: SymbolId, value: Value) {
        self.bindings.borrow_mut().push((symbol, Some(value)));
    }

    pub fn declare(&self, symbol: SymbolId) {
        self.bindings.borrow_mut().push((symbol, None));
    }

    /// Changes the binding of `symbol` in this very scope, or adds one.
    pub fn rebind(&self, symbol: SymbolId, value: Value) {
        let mut bindings = self.bindings.borrow_mut();
        match bindings.iter_mut().find(|it| it.0 == symbol) {
            Some(binding) => binding.1 = Some(value),
            None => bindings.push((symbol, Some(value))),
        }
    }

    /// The innermost scope that binds `symbol`, with the value there.
    #[inline(always)]
    pub fn lookup(self: &Rc<Self>, symbol: SymbolId) -> Option<(&Env, Option<Value>)> {
        let mut scope = self;
        loop {
            for (bound, value) in scope.bindings.borrow().as_slice() {
                if *bound == symbol {
                    return Some((scope, value.clone()));
                }
            }
            scope = scope.parent.as_ref()?;
        }
    }

    fn chain(self: &Rc<Self>) -> impl Iterator<Item = &Env> {
        std::iter::successors(Some(self), |scope| scope.parent.as_ref())
    }

    /// The scope that defines a local class.
    pub fn marking(self: &Rc<Self>, class: SymbolId) -> Option<&Env> {
        self.chain().find(|scope| scope.bindings.borrow().iter().any(|it| it.0 == class && it.1.is_none()))
    }

    /// The scope of the call of `method` that this code stands in.
    pub fn call_of(self: &Rc<Self>, method: SymbolId) -> Option<&Env> {
        self.chain().find(|scope| scope.method == Some(method))
    }

    /// All bindings that have a value, from the inside out.
    pub fn visible(self: &Env) -> Vec<(SymbolId, Value)> {
        let bindings = self.chain().flat_map(|scope| scope.bindings.borrow().clone());
        bindings.filter_map(|(symbol, value)| Some((symbol, value?))).collect()
    }
}
