package scala.concurrent

import java.util.concurrent.TimeUnit

/** Import its members to write `5.seconds`. */
package object duration:
  type TimeUnit = java.util.concurrent.TimeUnit

  def DAYS: TimeUnit = TimeUnit.DAYS
  def HOURS: TimeUnit = TimeUnit.HOURS
  def MINUTES: TimeUnit = TimeUnit.MINUTES
  def SECONDS: TimeUnit = TimeUnit.SECONDS
  def MILLISECONDS: TimeUnit = TimeUnit.MILLISECONDS
  def MICROSECONDS: TimeUnit = TimeUnit.MICROSECONDS
  def NANOSECONDS: TimeUnit = TimeUnit.NANOSECONDS

  implicit def DurationInt(n: Int): DurationConversions = new DurationConversions(unit => Duration(n.toLong, unit))
  implicit def DurationLong(n: Long): DurationConversions = new DurationConversions(unit => Duration(n, unit))
  implicit def DurationDouble(n: Double): DurationConversions = new DurationConversions(unit => Duration(n, unit))
