package scala.concurrent

import java.util.concurrent.TimeUnit

/** Import its members to write `5.seconds`. */
package object duration:
  type TimeUnit = java.util.concurrent.TimeUnit

  val DAYS: TimeUnit = TimeUnit.DAYS
  val HOURS: TimeUnit = TimeUnit.HOURS
  val MINUTES: TimeUnit = TimeUnit.MINUTES
  val SECONDS: TimeUnit = TimeUnit.SECONDS
  val MILLISECONDS: TimeUnit = TimeUnit.MILLISECONDS
  val MICROSECONDS: TimeUnit = TimeUnit.MICROSECONDS
  val NANOSECONDS: TimeUnit = TimeUnit.NANOSECONDS

  implicit def DurationInt(n: Int): DurationConversions = new DurationConversions(unit => Duration(n.toLong, unit))
  implicit def DurationLong(n: Long): DurationConversions = new DurationConversions(unit => Duration(n, unit))
  implicit def DurationDouble(n: Double): DurationConversions = new DurationConversions(unit => Duration(n, unit))
