// jvm only: starts threads
import java.util.concurrent.{Executors, TimeUnit}
import scala.collection.concurrent.TrieMap
import scala.concurrent.{ExecutionContext, Future}
import scala.ref.{SoftReference, WeakReference}

@main def run(): Unit =
  val pool = ExecutionContext.fromExecutorService(Executors.newFixedThreadPool(4))
  val counts = TrieMap.empty[Int, Int]
  for n <- 0 until 3000 do Future(counts.updateWith(n % 3)(count => Some(count.getOrElse(0) + 1)))(using pool)
  pool.shutdown()
  println((pool.awaitTermination(1, TimeUnit.MINUTES), counts.toList.sorted))

  val weak = WeakReference("held")
  println((weak.get, weak(), SoftReference("kept").get))
  weak.clear()
  println(weak.get)

  val properties: scala.collection.mutable.Map[String, String] = sys.props
  println((properties.getOrElseUpdate("process.state", "on"), System.getProperty("process.state")))
  println((properties.remove("process.state"), properties("process.state")))
