# Games of chance.

# Roll dice, and list what they show.
@example "Three twenty-sided dice" { random dice --dice 3 --sides 20 | length } --result 3
export def dice [
    --dice: int = 1 # How many dice.
    --sides: int = 6 # How many sides each has.
]: nothing -> list<int> {
    require-above 0 $dice "dice" (metadata $dice).span
    require-above 1 $sides "sides" (metadata $sides).span
    1..$dice | each { random int 1..$sides } | collect
}

def require-above [limit: int, amount: int, what: string, span: record] {
    if $amount > $limit { return }
    error make {msg: $"The amount of ($what) must be greater than ($limit)", label: {text: "too few", span: $span}}
}
