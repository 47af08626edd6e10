# More ways to go through a list. All but `zip-into-record` read their input lazily.

# Give the first item that a closure accepts, or null.
#
# An item on which the closure fails is passed over.
@example "The first long word" { [ebb flood neap] | iter find { ($in | str length) > 3 } } --result "flood"
export def find [
    fn: closure # Gives true for the item wanted.
]: [list<any> -> any, range -> oneof<number, nothing>] {
    where {|item| accepts $fn $item } | get --optional 0
}

# Give the position of the first item that a closure accepts, or null.
#
# An item on which the closure fails is passed over.
@example "Where the numbers turn negative" { [4 1 -2 -7] | iter find-index {|n| $n < 0 } } --result 2
export def find-index [
    fn: closure # Gives true for the item wanted.
]: [list<any> -> oneof<int, nothing>, range -> oneof<int, nothing>] {
    enumerate | where {|row| accepts $fn $row.item } | get --optional 0.index
}

def accepts [predicate: closure, item] {
    try { ($item | do $predicate $item) == true } catch { false }
}

# Put a value between each item and the next.
@example "Space out some words" { [salt and sand] | iter intersperse "-" } --result [salt - and - sand]
export def intersperse [
    separator: any # What goes between.
]: [list<any> -> list<any>, range -> list<any>] {
    enumerate | each --flatten --keep-empty {|row| if $row.index == 0 { [$row.item] } else { [$separator $row.item] } }
}

# Combine the items as `reduce` does, and give every result along the way.
@example "A running total" { [5 10 20] | iter scan {|n, total| $total + $n } } --result [5 15 35]
@example "Start from a balance" { [5 10] | iter scan --fold 100 {|n, left| $left - $n } } --result [100 95 85]
export def scan [
    closure: closure # Takes an item and the result so far, which is also its input.
    --fold (-f): any # The first result. Without it, the first item is.
]: [list<any> -> list<any>, range -> list<any>] {
    prepend (if $fold == null { [] } else { [$fold] })
    | generate {|item, so_far|
        let result = match $so_far {
            [$previous] => ($previous | do $closure $item $previous)
            _ => $item
        }
        {out: $result, next: [$result]}
    } []
}

# Run a closure on each item, and drop those for which it fails or gives null.
@example "Keep what reads as a number" { ["3" "x" "12"] | iter filter-map { into int } } --result [3 12]
export def filter-map [
    fn: closure # Turns an item into a result.
] {
    each {|item| try { $item | do $fn $item } catch { null } }
}

# Run a closure on each item, and join the lists that it gives.
@example "The words of some lines" { ["a b" "c"] | iter flat-map { split row " " } } --result [a b c]
export def flat-map [
    fn: closure # Turns an item into a list.
]: [list<any> -> list<any>, range -> list<any>] {
    each --flatten $fn
}

# Combine two lists item by item, until the shorter one ends.
@example "Price times quantity" { [3 5] | iter zip-with [10 2] {|price, count| $price * $count } } --result [30 10]
export def zip-with [
    other: any # The second list, or a range.
    fn: closure # Takes an item from each.
] {
    zip $other | each {|pair| null | do $fn $pair.0 $pair.1 }
}

# Give a table of one row, with the input as its column names.
@example "Name two numbers" { [width depth] | iter zip-into-record [8 2] } --result [{width: 8, depth: 2}]
export def zip-into-record [
    other: list # The values.
] {
    zip $other | into record | [$in]
}
