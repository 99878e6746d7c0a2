package bookings

type Seats = {n: Int with 1 <= n && n <= 500}

case class Room(name: String, seats: Seats)

case class Request(title: String, people: Seats, slot: Slot)

/** A request in a room. One that would overfill the room cannot be made. */
case class Booking(room: Room, request: Request with request.people <= room.seats):
  def spareSeats: {n: Int with n >= 0} = room.seats - request.people

  def occupancy: {p: Int with 0 <= p && p <= 100} = request.people * 100 / room.seats

final class Schedule(rooms: List[Room], val bookings: List[Booking]):
  def in(room: Room): List[Booking] = bookings.filter(_.room == room).sortBy(_.request.slot.from: Int)

  /** The schedule with the request in the smallest room that is free and large enough. */
  def book(request: Request): Option[Schedule] =
    val possible = rooms.flatMap: room =>
      val isFree = !in(room).exists(_.request.slot.overlaps(request.slot))
      if isFree && request.people <= room.seats then Some(Booking(room, request)) else None
    possible.minByOption(_.spareSeats).map(best => Schedule(rooms, best :: bookings))

  /** The parts of `day` in which the room is not booked. */
  def gaps(room: Room, day: Slot): List[Slot] =
    def from(start: Time, taken: List[Slot]): List[Slot] = taken match
      case Nil          => Slot.between(start, day.until).toList
      case next :: rest => Slot.between(start, next.from).toList ++ from(next.until, rest)
    from(day.from, in(room).map(_.request.slot))
