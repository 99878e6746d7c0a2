// options: --safe
def find(text: String, pattern: String): {r: Int with -1 <= r && r <= text.length} =
  var start = 0
  while start <= text.length - pattern.length && start < Int.MaxValue do
    var matched = 0
    while matched < pattern.length && text(start + matched) == pattern(matched) do // off by one: `matched < ` as `matched <= `
      matched += 1
    if matched == pattern.length then return start
    start += 1
  -1

@main def run(): Unit = println(List("ana", "nab", "").map(find("banana", _)))
