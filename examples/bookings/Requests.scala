package bookings

/** Reads requests from text. This is the only place where values are tested; the rest of the program has their types. */
object Requests:
  /** Parses `title, people, hh:mm-hh:mm`, or says what is wrong with it. */
  def parse(line: String): Either[String, Request] = line.split(",").map(_.trim) match
    case Array(title, people, s"$from-$until") =>
      for
        count <- seats(people)
        start <- clock(from)
        end <- clock(until)
        slot <- Slot.between(start, end).toRight(s"$until is not after $from")
      yield Request(title, count, slot)
    case _ => Left("expected `title, people, hh:mm-hh:mm`")

  private def seats(text: String): Either[String, Seats] = text.toIntOption match
    case Some(count: Seats) => Right(count)
    case _                  => Left(s"$text is not a number of people from 1 to 500")

  private def clock(text: String): Either[String, Time] = text.split(":").map(_.toIntOption) match
    case Array(Some(hour: Hour), Some(minute: Minute)) => Right(time(hour, minute))
    case _                                             => Left(s"$text is not a time of day")
