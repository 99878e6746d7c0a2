package scala.collection

/** The top of the type constructors: `SeqOps[A, AnyConstr, Any]` is any sequence of `A`. */
type AnyConstr[X] = Any
