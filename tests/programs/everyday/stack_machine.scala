package stackmachine

import scala.annotation.switch
import scala.collection.mutable

/** A typed expression language, compiled to bytes and run on a small machine. */
enum Term[A]:
  case Number(value: Int) extends Term[Int]
  case Truth(value: Boolean) extends Term[Boolean]
  case Register(index: Int) extends Term[Int]
  case Add(left: Term[Int], right: Term[Int]) extends Term[Int]
  case Times(left: Term[Int], right: Term[Int]) extends Term[Int]
  case Less(left: Term[Int], right: Term[Int]) extends Term[Boolean]
  case Choose(test: Term[Boolean], yes: Term[A], no: Term[A])

import Term.*

extension (left: Term[Int])
  def +(right: Term[Int]): Term[Int] = Add(left, right)
  def *(right: Term[Int]): Term[Int] = Times(left, right)
  def <(right: Term[Int]): Term[Boolean] = Less(left, right)

def interpret[A](term: Term[A], registers: IArray[Int]): A = term match
  case Number(n) => n
  case Truth(b) => b
  case Register(i) => registers(i)
  case Add(a, b) => interpret(a, registers) + interpret(b, registers)
  case Times(a, b) => interpret(a, registers) * interpret(b, registers)
  case Less(a, b) => interpret(a, registers) < interpret(b, registers)
  case Choose(c, a, b) => interpret(if interpret(c, registers) then a else b, registers)

object Op:
  final val Push = 0
  final val Load = 1
  final val Add = 2
  final val Mul = 3
  final val Less = 4
  final val Jump = 5
  final val JumpIfZero = 6
  final val Halt = 0xff
  val names: Map[Int, String] = Map(Push -> "push", Load -> "load", Add -> "add", Mul -> "mul", Less -> "less") ++
    List(Jump -> "jump", JumpIfZero -> "jz", Halt -> "halt")

class Assembler:
  private val code = mutable.ArrayBuffer.empty[Byte]

  private def emit(bytes: Int*): Int =
    code ++= bytes.map(_.toByte)
    code.length - 1

  private def binary(op: Int, operands: Term[?]*): Unit =
    operands.foreach(compile)
    emit(op)

  private def compile(term: Term[?]): Unit = term match
    case Number(n) => emit(Op.Push, n >> 8, n & 0xff)
    case Truth(b) => compile(Number(if b then 1 else 0))
    case Register(i) => emit(Op.Load, i)
    case Add(a, b) => binary(Op.Add, a, b)
    case Times(a, b) => binary(Op.Mul, a, b)
    case Less(a, b) => binary(Op.Less, a, b)
    case Choose(test, yes, no) =>
      compile(test)
      val toElse = emit(Op.JumpIfZero, 0)
      compile(yes)
      val toEnd = emit(Op.Jump, 0)
      code(toElse) = code.size.toByte
      compile(no)
      code(toEnd) = code.size.toByte

  def assemble(term: Term[?]): Array[Byte] =
    code.clear()
    compile(term)
    emit(Op.Halt)
    code.toArray

def execute(code: Array[Byte], registers: IArray[Int], trace: String => Unit = _ => ()): Int =
  val stack = mutable.Stack[Int]()
  var pc = 0
  inline def fetch(): Int = { pc += 1; code(pc - 1) & 0xff }
  var running = true
  while running do
    val op = fetch()
    (op: @switch) match
      case Op.Push => stack.push((fetch() << 8 | fetch()).toShort)
      case Op.Load => stack.push(registers(fetch()))
      case Op.Add => stack.push(stack.pop() + stack.pop())
      case Op.Mul => stack.push(stack.pop() * stack.pop())
      case Op.Less => stack.push(if stack.pop() > stack.pop() then 1 else 0)
      case Op.Jump => pc = fetch()
      case Op.JumpIfZero =>
        val target = fetch()
        if stack.pop() == 0 then pc = target
      case _ => running = false
    trace(s"${Op.names(op)}${stack.mkString("(", " ", ")")}")
  stack.top

extension (context: StringContext)
  def hex(args: Array[Byte]*): String = context.s(args.map(_.map(b => f"$b%02x").mkString(" "))*)

@main def machine(): Unit =
  val x = Register(0)
  val absolute = Choose(x < Number(0), x * Number(-1), x)
  val polynomial = absolute * absolute + Number(300) * Register(1)
  val assembler = new Assembler
  println(hex"code: ${assembler.assemble(absolute)}.")
  val steps = List.newBuilder[String]
  execute(assembler.assemble(absolute), IArray(-7), steps += _)
  println(steps.result().mkString(" "))
  for a <- -2 to 2 by 2; b <- Seq(1, 100) do
    val registers = IArray(a, b)
    val expected = interpret(polynomial, registers)
    assert(execute(assembler.assemble(polynomial), registers) == expected, s"differs at $a, $b")
    printf("f(%2d, %3d) = %d%n", a, b, expected)
  println(interpret(Choose(Truth(false), Truth(true), x < x), IArray(1)))
