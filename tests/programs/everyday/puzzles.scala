package puzzles

import scala.collection.mutable
import scala.util.boundary, boundary.break
import scala.util.chaining.*

case class Point(x: Int, y: Int):
  def +(that: Point): Point = Point(x + that.x, y + that.y)
  infix def distanceTo(that: Point): Int = (x - that.x).abs + (y - that.y).abs

enum Direction(val delta: Point):
  case North extends Direction(Point(0, -1))
  case East extends Direction(Point(1, 0))
  case South extends Direction(Point(0, 1))
  case West extends Direction(Point(-1, 0))

  def turnRight: Direction = Direction.fromOrdinal((ordinal + 1) % 4)

type Grid = Map[Point, Char]

def parseGrid(input: String): Grid =
  val cells = for
    (line, y) <- input.linesIterator.zipWithIndex
    (c, x) <- line.zipWithIndex
  yield Point(x, y) -> c
  cells.toMap

object Patrol:
  val input: String = "..#...\n.....#\n#.....\n..^...\n.#..#.\n......"

  def walk(grid: Grid, start: Point): LazyList[(Point, Direction)] =
    LazyList.iterate((start, Direction.North)) { (p, d) =>
      if grid.get(p + d.delta).contains('#') then (p, d.turnRight) else (p + d.delta, d)
    }.takeWhile((p, _) => grid.contains(p))

  def loops(grid: Grid, start: Point): Boolean =
    val seen = mutable.Set.empty[(Point, Direction)]
    walk(grid, start).exists(!seen.add(_))

  def solve(): (Int, Int) =
    val grid = parseGrid(input)
    val start = grid.find(_._2 == '^').get._1
    val visited = walk(grid, start).take(200).map(_._1).toSet
    (visited.size, (visited - start).count(p => loops(grid + (p -> '#'), start)))

object Cubes:
  case class Game(id: Int, draws: List[Map[String, Int]])

  def parse(line: String): Game = line match
    case s"Game $id: $rest" =>
      val draws = rest.split("; ").toList.map: draw =>
        draw.split(", ").collect { case s"$n $colour" => colour -> n.toInt }.toMap
      Game(id.toInt, draws)

  def solve(): (Int, Long) =
    val games = List("Game 1: 2 red, 9 blue; 4 green", "Game 2: 15 red, 1 green; 2 blue, 3 green", "Game 7: 1 red, 1 blue, 1 green").map(parse)
    val possible = games.filter(_.draws.forall(_.values.forall(_ <= 12))).map(_.id).sum
    val power = games.map(_.draws.flatten.groupMapReduce(_._1)(_._2.toLong)(math.max).values.product).sum
    (possible, power)

object Stones:
  private val memo = mutable.Map.empty[(Long, Int), Long]

  object EvenDigits:
    def unapply(n: Long): Option[(Long, Long)] =
      val digits = n.toString
      Option.when(digits.length % 2 == 0)(digits.splitAt(digits.length / 2)).map((a, b) => (a.toLong, b.toLong))

  def count(stone: Long, blinks: Int): Long =
    if blinks == 0 then 1
    else memo.getOrElseUpdate((stone, blinks), stone match
      case 0 => count(1, blinks - 1)
      case EvenDigits(a, b) => count(a, blinks - 1) + count(b, blinks - 1)
      case n => count(n * 2024, blinks - 1)
    )

object Crates:
  private val Move = """move (\d+) from (\d) to (\d)""".r

  def solve(keepOrder: Boolean): String =
    val moves = Seq("move 2 from 1 to 3", "move 1 from 2 to 1", "move 3 from 3 to 2")
    moves.foldLeft(Vector("ABC", "DE", "FG").map(_.toList)) {
      case (stacks, Move(n, from, to)) =>
        val Array(count, source, target) = Array(n.toInt, from.toInt - 1, to.toInt - 1)
        val (taken, left) = stacks(source).splitAt(count)
        stacks.updated(source, left).updated(target, (if keepOrder then taken else taken.reverse) ::: stacks(target))
      case (_, other) => sys.error(s"bad move: $other")
    }.flatMap(_.headOption).mkString

def firstRepeat(changes: Seq[Int]): Int =
  val seen = mutable.HashSet(0)
  var total = 0
  boundary:
    for change <- Iterator.continually(changes).flatten do
      total += change
      if !seen.add(total) then break(total)
    -1

def mergeRanges(ranges: List[Range]): List[Range] =
  ranges.sortBy(_.start).foldLeft(List.empty[Range]) {
    case (last :: rest, r) if r.start <= last.end + 1 => (last.start to last.end.max(r.end)) :: rest
    case (acc, r) => r :: acc
  }.reverse

@main def answers(): Unit =
  println(Patrol.solve())
  println(Cubes.solve())
  List(125L, 17L).map(Stones.count(_, 20)).sum.pipe(println)
  println(Crates.solve(keepOrder = false) + " " + Crates.solve(keepOrder = true))
  println(firstRepeat(Vector(7, 7, -2, -7, -4)))
  println(mergeRanges(List(8 to 10, 1 to 3, 2 to 5, 11 to 12)))
  println("zcfzfwzzqfrljwzl".sliding(4).indexWhere(_.distinct.length == 4) + 4)
  println(List(Point(1, 1), Point(4, 5), Point(-2, 0)).combinations(2).map { case List(a, b) => a distanceTo b; case _ => 0 }.toList)
  println((1 to 4).permutations.count(p => p.indices.forall(i => p(i) != i + 1)))
  println("""-?\d+""".r.findAllIn("p=3,-14 v=-1,22").map(_.toInt).grouped(2).map(_.sum).toList)
