package graphsearch

import scala.collection.immutable.Queue
import scala.collection.mutable

case class Edge[V](from: V, to: V, weight: Int = 1)

class Graph[V](val edges: Seq[Edge[V]]) {
  lazy val vertices: Seq[V] = edges.flatMap(e => Seq(e.from, e.to)).distinct
  private val outgoing: Map[V, Seq[Edge[V]]] = edges.groupBy(_.from).withDefaultValue(Seq.empty)

  def neighbours(v: V): Seq[V] = outgoing(v).map(_.to)
  def undirected: Graph[V] = new Graph(edges ++ edges.map(e => e.copy(from = e.to, to = e.from)))

  def breadthFirst(start: V): List[(V, Int)] = {
    @annotation.tailrec
    def loop(queue: Queue[(V, Int)], seen: Set[V], acc: List[(V, Int)]): List[(V, Int)] =
      queue.dequeueOption match {
        case None => acc.reverse
        case Some((entry @ (v, depth), rest)) =>
          val fresh = neighbours(v).filterNot(seen)
          loop(rest.enqueueAll(fresh.map((_, depth + 1))), seen ++ fresh, entry :: acc)
      }
    loop(Queue(start -> 0), Set(start), Nil)
  }

  def shortestPath(start: V, goal: V): Option[(Int, List[V])] = {
    val best = mutable.Map(start -> 0)
    val previous = mutable.HashMap[V, V]()
    val frontier = mutable.PriorityQueue((0, start))(using Ordering.by[(Int, V), Int](_._1).reverse)
    while (frontier.nonEmpty) {
      val (cost, v) = frontier.dequeue()
      if (v == goal) {
        val path = Iterator.iterate(Option(goal))(_.flatMap(previous.get)).takeWhile(_.isDefined).flatten.toList
        return Some((cost, path.reverse))
      }
      for (Edge(_, next, w) <- outgoing(v) if best.get(next).forall(cost + w < _)) {
        best(next) = cost + w
        previous(next) = v
        frontier.enqueue((cost + w, next))
      }
    }
    None
  }

  def topologicalOrder: Either[String, Vector[V]] = {
    val incoming = mutable.LinkedHashMap.from(vertices.map(_ -> 0))
    edges.foreach(e => incoming(e.to) += 1)
    val ready = mutable.Queue.from(incoming.collect { case (v, 0) => v })
    val order = Vector.newBuilder[V]
    while (ready.nonEmpty) {
      val v = ready.dequeue()
      order += v
      for (n <- neighbours(v)) {
        incoming(n) -= 1
        if (incoming(n) == 0) ready += n
      }
    }
    val stuck = incoming.filter(_._2 > 0).keys
    Either.cond(stuck.isEmpty, order.result(), s"cycle among ${stuck.mkString(", ")}")
  }

  def spanningTree: Seq[Edge[V]] = {
    val index = vertices.zipWithIndex.toMap
    val sets = new UnionFind(vertices.size)
    edges.sortBy(_.weight).filter(e => sets.union(index(e.from), index(e.to)))
  }
}

object Graph {
  def apply[V](links: (V, V, Int)*): Graph[V] = new Graph(links.map { case (a, b, w) => Edge(a, b, w) })
}

final class UnionFind(size: Int) {
  private val parent = Array.tabulate(size)(identity)
  private val rank = new Array[Int](size)

  def find(x: Int): Int = {
    if (parent(x) != x) parent(x) = find(parent(x))
    parent(x)
  }

  def union(a: Int, b: Int): Boolean = (find(a), find(b)) match {
    case (x, y) if x == y => false
    case (x, y) =>
      if (rank(x) < rank(y)) parent(x) = y
      else {
        parent(y) = x
        if (rank(x) == rank(y)) rank(x) += 1
      }
      true
  }
}

object Main {
  def main(args: Array[String]): Unit = {
    val roads = Graph(
      ("mill", "ford", 7), ("mill", "barn", 9), ("mill", "quay", 14), ("ford", "barn", 10), ("ford", "kiln", 15),
      ("barn", "kiln", 11), ("barn", "quay", 2), ("kiln", "weir", 6), ("quay", "weir", 9)
    )
    println(roads.breadthFirst("mill").map { case (v, d) => s"$v@$d" }.mkString(" "))
    for (goal <- roads.vertices.sorted; (cost, path) <- roads.undirected.shortestPath("weir", goal))
      println(f"$goal%-6s$cost%3d  ${path.mkString(" > ")}")
    println(roads.shortestPath("weir", "mill"))
    println(roads.topologicalOrder)
    println(new Graph(List(Edge(1, 2), Edge(2, 3), Edge(3, 2), Edge(0, 1))).topologicalOrder)
    val tree = roads.spanningTree
    tree.foreach(println)
    println("total " + tree.map(_.weight).sum)
  }
}
