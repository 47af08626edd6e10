# Changes of shape between lists, records, tables and their columns.

# Make a list of anything: the items of a range, the keys and values of a record, or a lone value.
@example "Spell out a range" { 3..5 | into list } --result [3 4 5]
@example "Wrap a lone value" { "one" | into list } --result [one]
export def "into list" []: any -> list<any> {
    let value = $in
    match ($value | describe --detailed).type {
        "list" | "table" => $value
        "range" => ($value | each {})
        "record" => ($value | transpose key value)
        _ => [$value]
    }
}

# Make a record of a list, by naming its items. Items left without a name go by their position.
@example "Name the parts of a version" {
    "2.11" | split row "." | name-values major minor
} --result {major: "2", minor: "11"}
export def name-values [
    ...names: string # The names, in order.
]: [list<any> -> record, range -> record] {
    enumerate
    | each {|entry| [($names | get --optional $entry.index | default $"($entry.index)") $entry.item] }
    | into record
}

# Split a record into one entry for each field. A field that holds a list becomes a table of one column.
@example "Split two fields" { {bay: north, depths: [3 8]} | record-into-columns } --result [
    {bay: north}
    [{depths: 3} {depths: 8}]
]
export def record-into-columns []: record -> list<any> {
    items {|name, value| $value | wrap $name }
}

# Split a table into tables of one column each.
@example "Split two columns" { [[x y]; [1 2] [3 4]] | table-into-columns } --result [
    [{x: 1} {x: 3}]
    [{y: 2} {y: 4}]
]
export def table-into-columns []: table -> list<table> {
    let rows = $in
    $rows | columns | each {|name| $rows | select $name }
}

# Set tables side by side. The first one decides the number of rows.
@example "Join two columns" { [[{x: 1} {x: 3}] [{y: 2} {y: 4}]] | columns-into-table } --result [
    [x y];
    [1 2]
    [3 4]
]
export def columns-into-table []: list<table> -> table {
    reduce {|column, rows| $rows | merge $column }
}
