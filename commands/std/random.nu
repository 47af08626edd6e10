# Games of chance.

use std/assert

# Roll dice, and list what they show.
@example "Three twenty-sided dice" { random dice --dice 3 --sides 20 | length } --result 3
export def dice [
    --dice: int = 1 # How many dice.
    --sides: int = 6 # How many sides each has.
]: nothing -> list<int> {
    assert greater $dice 0 "The amount of dice must be greater than 0"
    assert greater $sides 1 "The amount of sides must be greater than 1"
    1..$dice | each { random int 1..$sides } | collect
}
