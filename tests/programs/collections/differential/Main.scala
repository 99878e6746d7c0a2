// jvm only: over a minute in an unoptimised interpreter; with 2 as the argument it takes seconds
import scala.collection.{immutable, mutable}

/** Applies seeded operations to every collection. The expected output is what scalac's build of this program prints.
  * To find the operation behind a wrong digest, give both builds a number of rounds as their argument, and compare.
  */
object Main:
  def main(args: Array[String]): Unit =
    def trial(name: String, anyFailure: String*): Trial =
      Trial(name, if args.isEmpty then 15 else args(0).toInt, args.nonEmpty, anyFailure)

    Iterables.iterators(trial("Iterator", "buffered", "exhausted"))
    Sequences.evolve(trial("List"), Nil)
    Sequences.evolve(trial("Vector"), Vector.empty)
    Sequences.evolve(trial("LazyList", "updated"), LazyList.empty)
    Sequences.evolve(trial("ArraySeq"), immutable.ArraySeq.empty[Int])
    Sequences.evolve(trial("Queue", "reduceRight", "apply", "updated", "last"), immutable.Queue.empty)
    Sequences.evolve(trial("mutable.ArraySeq"), mutable.ArraySeq.empty[Int])
    Sequences.ranges(trial("Range", "updated"))
    Sequences.vectors(trial("long Vector"))
    Sequences.views(trial("View"))
    Sequences.buffers(trial("ArrayBuffer"), mutable.ArrayBuffer.empty)
    Sequences.buffers(trial("ListBuffer", "removeMany"), mutable.ListBuffer.empty)
    Sequences.buffers(trial("ArrayDeque", "removeMany"), mutable.ArrayDeque.empty)
    Sequences.queues(trial("queues"))
    Keyed.sets(trial("Set", "init"), Set.empty)
    Keyed.sets(trial("HashSet", "init"), immutable.HashSet.empty)
    Keyed.sets(trial("ListSet"), immutable.ListSet.empty)
    Keyed.sets(trial("TreeSet", "reduceRight"), immutable.TreeSet.empty[Int])
    Keyed.sets(trial("BitSet", "reduceRight", "min"), immutable.BitSet.empty)
    Keyed.mutableSets(trial("mutable.HashSet"), mutable.Set.empty)
    Keyed.mutableSets(trial("LinkedHashSet"), mutable.LinkedHashSet.empty)
    Keyed.mutableSets(trial("mutable.TreeSet", "head", "last"), mutable.TreeSet.empty[Int])
    Keyed.mutableSets(trial("mutable.BitSet", "reduceRight", "min"), mutable.BitSet.empty)
    Keyed.maps(trial("Map", "apply"), Map.empty)
    Keyed.maps(trial("Map.WithDefault"), Map.empty[String, Int].withDefaultValue(0))
    Keyed.maps(trial("HashMap", "apply"), immutable.HashMap.empty)
    Keyed.maps(trial("ListMap"), immutable.ListMap.empty)
    Keyed.maps(trial("VectorMap", "tail"), immutable.VectorMap.empty)
    Keyed.maps(trial("TreeMap"), immutable.TreeMap.empty[String, Int])
    Keyed.mutableMaps(trial("mutable.HashMap"), mutable.Map.empty)
    Keyed.mutableMaps(trial("mutable.Map.WithDefault"), mutable.Map.empty[String, Int].withDefaultValue(0))
    Keyed.mutableMaps(trial("LinkedHashMap"), mutable.LinkedHashMap.empty)
    Keyed.mutableMaps(trial("mutable.TreeMap", "head"), mutable.TreeMap.empty[String, Int])
    Builtins.arrays(trial("Array"))
    Builtins.strings(trial("String"))
