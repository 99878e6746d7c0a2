package bookings

val rooms: List[Room] = List(Room("Nook", 4), Room("Studio", 12), Room("Hall", 80))
val openingHours: Slot = Slot(time(8, 0), time(18, 0))

val sample: String =
  """Stand-up, 9, 09:00-09:15
    |Interview, 3, 09:00-10:00
    |Planning, 11, 09:10-11:00
    |All hands, 120, 14:00-15:00
    |Retrospective, 8, 16:00-15:00
    |Night shift, 2, 23:00-25:00
    |Demonstration, 60, 15:30-17:00""".stripMargin

/** Books meeting rooms for the requests in the given files, or for a sample, and prints the day's plan. */
@main def plan(files: String*): Unit =
  val lines = if files.isEmpty then sample.linesIterator.toList else files.flatMap(scala.io.Source.fromFile(_).getLines())
  val schedule = lines.zipWithIndex.foldLeft(Schedule(rooms, Nil)):
    case (schedule, (line, index)) =>
      Requests.parse(line).flatMap(schedule.book(_).toRight("no room is free and large enough")) match
        case Right(booked) => booked
        case Left(problem) =>
          println(s"line ${index + 1}: $problem")
          schedule
  for room <- rooms do
    println(s"\n${room.name} (${room.seats} seats)")
    for booking <- schedule.in(room) do
      println(f"  ${booking.request.slot}  ${booking.request.title}%-14s ${booking.occupancy}%3d%% full")
    val gaps = schedule.gaps(room, openingHours)
    println(s"  free for ${gaps.map(_.minutes).sum} minutes: ${gaps.mkString(", ")}")
