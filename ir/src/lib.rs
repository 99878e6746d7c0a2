//! The data that all phases after parsing share: symbols, types, predicates and typed trees.
//!
//! Everything is reached through a [`Program`], which completes each symbol, class and body on first use.

mod erasure;
mod hierarchy;
mod interner;
mod known;
mod members;
mod normalize;
mod operation;
mod predicate;
mod program;
mod reify;
mod show;
mod source;
mod substitute;
mod symbol;
mod tree;
mod types;
mod walk;

pub use erasure::Erasure;
pub use known::{Known, element_name};
pub use members::Symbols;
pub use operation::{Arithmetic, Comparison, Operation, Primitive};
pub use predicate::{Form, Predicate, PredicateId};
pub use program::{Completer, Demand, EntryPoint, Program, Store, Unit};
pub use refc_frontend::ast::{ClauseKind, Constant, Flags, Text};
pub use refc_frontend::{Code, Diagnostic, FileId, Name, Span, name};
pub use show::show_constant;
pub use source::Source;
pub use substitute::Substitution;
pub use symbol::{Annotation, Clause, Definition, Namespace, Symbol, SymbolId, SymbolKind};
pub use tree::{
    Call, Case, Expr, ExprKind, Goal, Instantiation, Lambda, MatchOrigin, Mode, Obligation, ObligationId, Pattern,
    PatternKind, Receiver, Stat, View, ViewKind,
};
pub use types::{Contents, Type, TypeId, Types, VariableId, Variance};
