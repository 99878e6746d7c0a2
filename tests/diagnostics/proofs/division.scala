// Quotients, remainders and products.
def weekday(day: Int): {r: Int with 0 <= r && r < 7} = (day % 7 + 7) % 7
def weekdaySigned(day: Int): {r: Int with 0 <= r && r < 7} = day % 7 // error

def pages(items: Int with 0 < items && items < 1000000): {r: Int with r * 20 >= items} = (items + 19) / 20
def pagesRoundedDown(items: Int with 0 < items && items < 1000000): {r: Int with r * 20 >= items} = items / 20 // error

type Side = {n: Int with 0 < n && n <= 30000}
def row(w: Side, h: Side, cell: Int with 0 <= cell && cell < w * h): {r: Int with r < h} = cell / w
def rowByHeight(w: Side, h: Side, cell: Int with 0 <= cell && cell < w * h): {r: Int with r < h} = cell / h // error

def lastRow(w: Side, h: Side, x: Int with 0 <= x && x < w): {r: Int with 0 <= r && r < w * h} = (h - 1) * w + x
def rowAfterLast(w: Side, h: Side, x: Int with 0 <= x && x < w): {r: Int with 0 <= r && r < w * h} = h * w + x // error

def quotientNotSeven(n: Int, by: Int): {r: Int with r != 7} = n / by // error
def slotOfAny(hash: Int with hash >= 0, size: Int): {r: Int with r >= 0} = hash % size
def afterDividing(n: Long, by: Long): {r: Long with r != 0L} = { println(n / by); by }
def afterFloats(n: Double, by: Double): {r: Double with r != 0.0} = { println(n / by); by } // error
def namedOnly(n: Int, by: Int with n / by == n / by): {r: Int with r != 0} = by // error
