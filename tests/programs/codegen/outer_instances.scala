class Graph:
  case class Vertex(label: Int)
  trait Marker { def graph: Graph = Graph.this }
  def owns(x: Any): Boolean = x match
    case Vertex(_) | _: Marker => true
    case _ => false
class Tree extends Graph

@main def outerInstances() =
  val (first, second) = (Graph(), Tree())
  val vertex = first.Vertex(1)
  println(List(first.owns(vertex), second.owns(vertex), second.owns(new second.Marker {}), first.owns(new second.Marker {})))
  println(List(vertex == first.Vertex(1), vertex == second.Vertex(1)))
  println((vertex: Any) match
    case _: Tree#Vertex => "of a tree"
    case _: Graph#Vertex => "of a graph")
