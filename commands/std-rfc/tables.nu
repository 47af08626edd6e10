# Summaries of tables, and rows or columns chosen by position.

# Where a range that has no end is taken to stop.
const ENDLESS = 9007199254740991

# Summarise columns: of the whole table, or of each group from `group-by --to-table`.
#
# Each column and operation gives a column named after both. The usual operations are min, avg, max and sum.
@example "Summarise a column" { [{kg: 2} {kg: 6}] | aggregate kg } --result [
    [count kg_min kg_avg kg_max kg_sum];
    [2 2 4.0 6 8]
]
@example "Total each group" {
    [[boat kg]; [Ada 2] [Bea 5] [Ada 6]] | group-by boat --to-table | aggregate kg --ops {total: { math sum }}
} --result [[boat count kg_total]; [Ada 2 8] [Bea 1 5]]
export def aggregate [
    ...columns: cell-path # What to summarise.
    --ops: record # Closures by name, each of which reduces a list of cells to one value.
]: table -> table<count: int> {
    let rows = $in
    let span = (metadata $columns).span
    let operations = $ops | default {min: { math min }, avg: { math avg }, max: { math max }, sum: { math sum }}
    let groups = match $rows {
        [{items: [..]} ..] => $rows
        _ => [{items: $rows}]
    }
    $groups | each {|group|
        let summaries = $columns | each --flatten {|column|
            let name = $column | split cell-path | get value | str join "."
            let cells = try { $group.items | get $column } catch {
                null | error make {msg: $"Cannot find column '($column)'", label: {text: "not in every row", span: $span}}
            }
            $operations | items {|operation, summarise| [$"($name)_($operation)" ($cells | do $summarise $cells)] }
        }
        $group | reject items | merge {count: ($group.items | length)} | merge ($summaries | into record)
    }
}

# Keep the rows at some positions, and number them in an `index` column.
@example "The first row and a run" { [a b c d e] | select slices 0 3..4 | get item } --result [a d e]
export def "select slices" [
    ...slices: oneof<int, range> # Positions, counted from 0.
]: [list<any> -> list<any>, range -> list<any>, table -> table] {
    enumerate
    | take (reach $slices (metadata $slices).span)
    | where {|row| ($slices | is-empty) or (covers $slices $row.index) }
    | each { with-index }
}

# Drop the rows at some positions, and number the others in an `index` column.
@example "Cut out the middle" { [{n: 5} {n: 6} {n: 7}] | reject slices 1 } --result [[index n]; [0 5] [2 7]]
export def "reject slices" [
    ...slices: oneof<int, range> # Positions, counted from 0.
]: [list<any> -> list<any>, range -> list<any>, table -> table] {
    let rows = $in | each --keep-empty {}
    # Looking the rows up refuses a position past the end.
    for slice in (check $slices (metadata $slices).span) {
        for position in (ends $slice | where $it != $ENDLESS) { $rows | get $position }
    }
    $rows | enumerate | where {|row| not (covers $slices $row.index) } | each { with-index }
}

# Keep the columns at some positions.
@example "All but the first" { {a: 1, b: 2, c: 3} | select column-slices 1.. } --result {b: 2, c: 3}
export def "select column-slices" [
    ...slices: oneof<int, range> # Positions, counted from 0.
]: [record -> record, table -> table] {
    $in | select ...($in | names-at (check $slices (metadata $slices).span))
}

# Drop the columns at some positions.
@example "Drop the first two" { [[a b c]; [1 2 3]] | reject column-slices 0..1 } --result [{c: 3}]
export def "reject column-slices" [
    ...slices: oneof<int, range> # Positions, counted from 0.
]: [record -> record, table -> table] {
    $in | reject ...($in | names-at (check $slices (metadata $slices).span))
}

def covers [slices: list, position: int] {
    $slices | any {|slice| if ($slice | describe) == "int" { $position == $slice } else { $position in $slice } }
}

# The positions at which a slice starts and ends.
def ends [slice] {
    if ($slice | describe) == "int" { return [$slice] }
    if ($slice | to nuon) ends-with ".." { [($slice | first) $ENDLESS] } else { [...($slice | first 1) ...($slice | last 1)] }
}

def check [slices: list, span: record] {
    if ($slices | any {|slice| ends $slice | any { $in < 0 } }) {
        error make {
            msg: "Can't convert to cell path."
            code: "nu::shell::cant_convert"
            label: {text: "a position cannot be negative", span: $span}
        }
    }
    $slices
}

# How many rows must be read to cover the slices.
def reach [slices: list, span: record] {
    (check $slices $span | each --flatten {|slice| ends $slice } | default --empty [$ENDLESS] | math max) + 1
}

def names-at [slices: list] {
    columns | enumerate | where {|column| covers $slices $column.index } | get item
}

def with-index [] {
    let row = $in
    if ($row.item | describe) starts-with "record" { {index: $row.index} | merge $row.item } else { $row }
}
