//! Lowering: typed trees to erased ones, with one module for each family of constructs.
//!
//! An expression is lowered for the erased type that its place needs, so a value is boxed, unboxed or cast only where
//! it is used as something else than it is.

mod calls;
mod classes;
mod constructors;
mod expressions;
mod fields;
mod forwarders;
mod functions;
mod inner_classes;
mod lambda_classes;
mod lambdas;
mod lazy_values;
mod literals;
mod loops;
mod mixins;
mod operations;
mod patterns;
mod serialization;
mod type_tests;

use refc_ir::{Code, Diagnostic, EntryPoint, Program, Span, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::erasure::Eraser;
use crate::nest::{ClassId, FunctionId, Nest, Scope, VariableId};
use crate::survey::Survey;
use crate::traits::Traits;
use crate::tree::{Kind, Node, Ref, Ty};

/// What all nests of a program share.
#[derive(Clone, Copy)]
pub struct Context<'e, 'a, 'c> {
    pub program: Program<'a>,
    pub eraser: &'e Eraser<'a>,
    pub traits: &'e Traits<'e, 'a, 'c>,
    pub guard_public: bool,
}

/// The nest of a top-level class and its companion.
pub fn lower(
    context: Context,
    classes: &[SymbolId],
    entries: &[EntryPoint],
    diagnostics: &mut Vec<Diagnostic>,
) -> Nest {
    let Context { program, eraser, traits, guard_public } = context;
    let mut lowerer = Lowerer {
        program,
        eraser,
        traits,
        guard_public,
        survey: Survey::of(program, classes),
        top_level: classes,
        diagnostics,
        nest: Nest::default(),
        classes: FxHashMap::default(),
        bindings: FxHashMap::default(),
        used_fields: FxHashSet::default(),
        helper_counts: FxHashMap::default(),
        frames: Vec::new(),
    };
    classes.iter().for_each(|&class| lowerer.class(class));
    classes.iter().for_each(|&class| lowerer.static_forwarders(class));
    entries.iter().for_each(|entry| lowerer.launcher(entry));
    lowerer.list_inner_classes();
    lowerer.nest
}

struct Lowerer<'e, 'a, 'c> {
    program: Program<'a>,
    eraser: &'e Eraser<'a>,
    traits: &'e Traits<'e, 'a, 'c>,
    guard_public: bool,
    survey: Survey,
    top_level: &'e [SymbolId],
    diagnostics: &'e mut Vec<Diagnostic>,
    nest: Nest,
    classes: FxHashMap<SymbolId, ClassId>,
    bindings: FxHashMap<SymbolId, Binding>,
    /// The fields that the code lowered so far reads.
    used_fields: FxHashSet<SymbolId>,
    /// How many generated methods of a class have had each name.
    helper_counts: FxHashMap<(ClassId, String), usize>,
    /// The functions that are being lowered, the innermost last.
    frames: Vec<Frame>,
}

/// What a local symbol has become. The field of a class parameter has one where the parameter stands in for it.
#[derive(Clone, Copy)]
enum Binding {
    Variable(VariableId),
    Function(FunctionId),
    Lazy { getter: FunctionId, holder: VariableId },
}

struct Frame {
    function: FunctionId,
    /// The method or field whose code this is.
    owner: SymbolId,
    receiver: ReceiverState,
    /// Whether it can take in the lambdas of loops, once that has been asked.
    has_room: Option<bool>,
    /// The variables of hoisted skolems, which last as long as the function does.
    hoisted: Vec<VariableId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ReceiverState {
    Ready,
    /// In a constructor, before the superclass's has run.
    Unconstructed,
    /// In the static initializer of an object, which finds itself in its `MODULE$` field.
    InStaticField,
}

impl Lowerer<'_, '_, '_> {
    fn frame(&self) -> &Frame {
        self.frames.last().expect("code stands in a function")
    }

    fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("code stands in a function")
    }

    fn current_class(&self) -> ClassId {
        self.nest.functions[self.frame().function].class
    }

    /// The current class and those around it, from the inside out.
    fn enclosing_classes(&self) -> impl Iterator<Item = ClassId> {
        let scopes = std::iter::successors(Some(Scope::Function(self.frame().function)), |&it| self.nest.parent(it));
        scopes.filter_map(|scope| if let Scope::Class(class) = scope { Some(class) } else { None })
    }

    fn adapt(&self, node: Node, to: Ty) -> Node {
        self.eraser.adapt(node, to)
    }

    fn variable(&mut self, name: Option<&'static str>, ty: Ty) -> VariableId {
        self.nest.add_variable(Scope::Function(self.frame().function), name, ty)
    }

    /// Evaluates `value` among `statements`, and gives a variable that keeps it.
    fn hold(&mut self, value: Node, statements: &mut Vec<Node>) -> VariableId {
        if let Kind::Variable(same) = value.kind
            && !self.nest.variables[same].is_shared
        {
            return same;
        }
        let variable = self.variable(None, value.ty);
        statements.push(Node::let_(variable, value));
        variable
    }

    /// Calls a constructor. Arguments that loop or catch are evaluated before the object is allocated.
    fn instantiate(&mut self, constructor: Ref, arguments: Vec<Node>) -> Node {
        if !arguments.iter().any(Node::has_loop_or_handler) {
            return Node::instantiate(constructor, arguments);
        }
        let mut statements = Vec::new();
        let held: Vec<_> = arguments.into_iter().map(|argument| self.hold(argument, &mut statements)).collect();
        Node::block(
            statements,
            Node::instantiate(constructor, Vec::from_iter(held.iter().map(|&it| self.nest.read(it)))),
        )
    }

    fn line(&self, span: Span) -> u32 {
        let is_own_file = !span.is_none() && span.file == self.nest.classes[self.current_class()].span.file;
        if is_own_file { self.program.source(span.file).line(span.start) } else { 0 }
    }

    /// Reports an error, and gives a node to stand in its place.
    fn refuse(&mut self, code: Code, span: Span, message: String, ty: Ty) -> Node {
        self.diagnostics.push(Diagnostic::error(code, span, message));
        Node::zero(ty)
    }
}
