def area [shape] {
  match $shape {
    {kind: square, $side} => ($side * $side)
    {kind: box, size: [$width $height]} if $width > 0 => ($width * $height)
    _ => 0
  }
}
1..200_000
| each {|n| if $n mod 3 == 0 { {kind: square, side: ($n mod 7)} } else { {kind: box, size: [($n mod 5) 2]} } }
| each {|shape| area $shape }
| math sum
