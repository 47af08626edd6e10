mut counts = {}
mut seen = []
mut text = ''
for n in 1..3_000 {
  let key = $"k($n mod 1000)"
  $counts = $counts | upsert $key (($counts | get --optional $key | default 0) + 1)
  $seen = $seen | append $n
  $text += $key
}
[($counts | columns | length) ($seen | length) ($text | str length)] | to nuon
