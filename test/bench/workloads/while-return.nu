def steps [start: int] {
  mut n = $start
  mut count = 0
  while true {
    if $n == 1 { return $count }
    $n = if $n mod 2 == 0 { $n // 2 } else { 3 * $n + 1 }
    $count += 1
  }
}
1..12_000 | each {|n| steps $n } | math max
