mut inside = 0
for row in 0..<100 {
  for column in 0..<150 {
    let cx = $column / 50 - 2.0
    let cy = $row / 50 - 1.0
    mut x = 0.0
    mut y = 0.0
    mut round = 0
    while $round < 100 and $x * $x + $y * $y < 4.0 {
      let next = $x * $x - $y * $y + $cx
      $y = 2.0 * $x * $y + $cy
      $x = $next
      $round += 1
    }
    if $round == 100 { $inside += 1 }
  }
}
$inside
