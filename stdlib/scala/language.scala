package scala

/** The features that an import can name. refc needs no import for any but the modes of `qualifiedTypes`. */
object language:
  object implicitConversions
  object higherKinds
  object existentials
  object postfixOps
  object reflectiveCalls
  object dynamics
  object adhocExtensions
  object strictEquality
  object unsafeNulls
  object noAutoTupling
  object future
  object `future-migration`
  object `3.0-migration`
  object `3.0`
  object `3.1`
  object `3.2`
  object `3.3`
  object `3.4`
  object `3.5`
  object `3.6`
  object `3.7`
  object `3.8`
  object `3.9`

  object deprecated:
    object symbolLiterals

  object experimental:
    /** Each member says, for the file that imports it, what becomes of an obligation. */
    object qualifiedTypes:
      /** One that is not proved is a warning. */
      object warn

      /** One that is not proved is ignored. */
      object silent

      /** One that is not proved is checked at run time. */
      object runtimeChecks

      /** Indexing, division and the partial methods of collections have obligations too. */
      object safe
