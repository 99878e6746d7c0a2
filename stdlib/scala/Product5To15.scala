package scala

/** A product of 5 components. */
trait Product5[+T1, +T2, +T3, +T4, +T5] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  override def productArity: Int = 5
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 4)")

/** A product of 6 components. */
trait Product6[+T1, +T2, +T3, +T4, +T5, +T6] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  override def productArity: Int = 6
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 5)")

/** A product of 7 components. */
trait Product7[+T1, +T2, +T3, +T4, +T5, +T6, +T7] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  override def productArity: Int = 7
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 6)")

/** A product of 8 components. */
trait Product8[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  override def productArity: Int = 8
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 7)")

/** A product of 9 components. */
trait Product9[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  override def productArity: Int = 9
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 8)")

/** A product of 10 components. */
trait Product10[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  def _10: T10
  override def productArity: Int = 10
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case 9 => _10
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 9)")

/** A product of 11 components. */
trait Product11[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  def _10: T10
  def _11: T11
  override def productArity: Int = 11
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case 9 => _10
    case 10 => _11
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 10)")

/** A product of 12 components. */
trait Product12[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  def _10: T10
  def _11: T11
  def _12: T12
  override def productArity: Int = 12
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case 9 => _10
    case 10 => _11
    case 11 => _12
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 11)")

/** A product of 13 components. */
trait Product13[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  def _10: T10
  def _11: T11
  def _12: T12
  def _13: T13
  override def productArity: Int = 13
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case 9 => _10
    case 10 => _11
    case 11 => _12
    case 12 => _13
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 12)")

/** A product of 14 components. */
trait Product14[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  def _10: T10
  def _11: T11
  def _12: T12
  def _13: T13
  def _14: T14
  override def productArity: Int = 14
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case 9 => _10
    case 10 => _11
    case 11 => _12
    case 12 => _13
    case 13 => _14
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 13)")

/** A product of 15 components. */
trait Product15[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15]
    extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  def _5: T5
  def _6: T6
  def _7: T7
  def _8: T8
  def _9: T9
  def _10: T10
  def _11: T11
  def _12: T12
  def _13: T13
  def _14: T14
  def _15: T15
  override def productArity: Int = 15
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case 4 => _5
    case 5 => _6
    case 6 => _7
    case 7 => _8
    case 8 => _9
    case 9 => _10
    case 10 => _11
    case 11 => _12
    case 12 => _13
    case 13 => _14
    case 14 => _15
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 14)")
