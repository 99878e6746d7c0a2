//! What a trait's code asks of each class that mixes it in. For a library's trait, its class file tells.

use std::cell::RefCell;
use std::rc::Rc;

use refc_classfile::decode_name;
use refc_classfile::reader::{self, ClassFile};
use refc_ir::{Expr, ExprKind, Flags, Name, Namespace, Program, Receiver, SymbolId};
use rustc_hash::FxHashMap;

use crate::erasure::Eraser;
use crate::survey::{self, Item};
use crate::{ClassFiles, names};

#[derive(Default)]
pub struct Needs {
    /// Whether it has fields to set or statements to run.
    pub has_initializer: bool,
    /// The members that it selects from `super`.
    pub super_calls: Vec<SymbolId>,
}

pub struct Traits<'e, 'a, 'c> {
    program: Program<'a>,
    eraser: &'e Eraser<'a>,
    class_files: Option<ClassFiles<'c>>,
    done: RefCell<FxHashMap<SymbolId, Rc<Needs>>>,
}

impl<'e, 'a, 'c> Traits<'e, 'a, 'c> {
    pub fn new(program: Program<'a>, eraser: &'e Eraser<'a>, class_files: Option<ClassFiles<'c>>) -> Self {
        Traits { program, eraser, class_files, done: RefCell::default() }
    }

    pub fn needs(&self, mixin: SymbolId) -> Rc<Needs> {
        let symbol = self.program.symbol(mixin);
        let mut done = self.done.borrow_mut();
        let needs = done.entry(mixin).or_insert_with(|| {
            Rc::new(match symbol.has(Flags::LIBRARY) {
                _ if symbol.has(Flags::JAVA) || !self.eraser.is_interface(mixin) => Needs::default(),
                true => self.read_class_file(mixin).unwrap_or_default(),
                false => self.read_source(mixin),
            })
        });
        Rc::clone(needs)
    }

    fn read_source(&self, mixin: SymbolId) -> Needs {
        let program = self.program;
        let mut super_calls = Vec::new();
        survey::walk(program, mixin, &mut |item| {
            if let Item::Code(Expr { kind: ExprKind::Call(call), .. }) = item
                && matches!(call.receiver, Receiver::Super { class, parent: None } if class == mixin)
                && !super_calls.contains(&call.method)
            {
                super_calls.push(call.method);
            }
        });
        let body = program.primary_constructor(mixin).and_then(|constructor| program.body(constructor));
        let is_empty = |body: &Expr| matches!(&body.kind, ExprKind::Block(stats, _) if stats.is_empty());
        Needs { has_initializer: !body.is_none_or(is_empty), super_calls }
    }

    /// The checker has read the same file, and has reported it if it is damaged.
    fn read_class_file(&self, mixin: SymbolId) -> reader::Result<Needs> {
        let name = self.eraser.class_name(mixin);
        let mut needs = Needs::default();
        let Some(bytes) = self.class_files.and_then(|find| find(name)) else { return Ok(needs) };
        let (file, prefix) = (ClassFile::parse(bytes)?, names::super_accessor(name, ""));
        for &method in &file.methods {
            let name = file.member_name(method)?;
            needs.has_initializer |= name == names::TRAIT_INITIALIZER;
            if let Some(selected) = name.strip_prefix(prefix) {
                let (selected, descriptor) = (Name::new(&decode_name(selected)), file.member_descriptor(method)?);
                needs.super_calls.extend(self.inherited(mixin, selected, &descriptor));
            }
        }
        Ok(needs)
    }

    fn inherited(&self, mixin: SymbolId, name: Name, descriptor: &str) -> Option<SymbolId> {
        let bases = self.program.linearization(mixin);
        let mut namesakes = bases[1..].iter().flat_map(|&base| self.program.declared_in(base, name, Namespace::Terms));
        namesakes.find(|&it| self.eraser.signature(it).descriptor == descriptor)
    }
}
