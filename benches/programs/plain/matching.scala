enum Term:
  case Number(value: Int)
  case Variable(name: Char)
  case Sum(left: Term, right: Term)
  case Times(left: Term, right: Term)
  case Negated(operand: Term)

import Term.*

def derive(term: Term, by: Char): Term = term match
  case Variable(`by`) => Number(1)
  case Number(_) | Variable(_) => Number(0)
  case Sum(left, right) => Sum(derive(left, by), derive(right, by))
  case Times(left, right) => Sum(Times(derive(left, by), right), Times(left, derive(right, by)))
  case Negated(operand) => Negated(derive(operand, by))

def simplify(term: Term): Term = term match
  case Sum(left, right) =>
    (simplify(left), simplify(right)) match
      case (Number(0), other) => other
      case (other, Number(0)) => other
      case (Number(a), Number(b)) => Number(a + b)
      case (a, b) => Sum(a, b)
  case Times(left, right) =>
    (simplify(left), simplify(right)) match
      case (Number(0), _) | (_, Number(0)) => Number(0)
      case (Number(1), other) => other
      case (a, b) => Times(a, b)
  case Negated(Negated(operand)) => simplify(operand)
  case other => other

def evaluate(term: Term, x: Int): Int = term match
  case Number(value) => value
  case Variable(name) => if name == 'x' then x else 2
  case Sum(left, right) => evaluate(left, x) + evaluate(right, x)
  case Times(left, right) => evaluate(left, x) * evaluate(right, x)
  case Negated(operand) => -evaluate(operand, x)

def grow(depth: Int, seed: Int): Term = (if depth == 0 then seed % 2 else 2 + seed % 3) match
  case 0 => Number(seed % 5)
  case 1 => Variable(if seed % 3 == 0 then 'y' else 'x')
  case 2 | 3 => Sum(grow(depth - 1, seed * 3 % 101), grow(depth - 1, seed + 1))
  case _ => Times(grow(depth - 1, seed + 2), grow(depth - 1, seed * 5 % 103))

@main def run(): Unit =
  println((1 to 1500).map(seed => evaluate(simplify(derive(grow(12, seed), 'x')), seed)).sum)
