# Single items, combinations, and walks through nested data.

# Give the one item of a list, and fail if there are more or none.
@category filters
@example "Look up something that must be unique" {
    [[port name]; [22 ssh] [80 http]] | where port == 22 | iter only name
} --result "ssh"
export def only [
    cell_path?: cell-path # Give this part of the item.
    --optional # Give null for an empty list.
]: [list<any> -> any, table -> any] {
    metadata access {|source|
        let items = take 2
        match $items {
            [$item] if $cell_path == null => $item
            [$item] => ($item | get $cell_path)
            [] if $optional => null
            [] => { error make {msg: "expected non-empty table/list", label: {text: "empty", span: $source.span}} }
            _ => {
                error make {
                    msg: "expected only one element in table/list"
                    label: {text: "has more than one element", span: $source.span}
                }
            }
        }
    }
}

# Give every combination of one item from each of some lists. Input counts as a first list, called `in`.
@category generators
@example "A build matrix" { iter prod {os: [linux mac], bits: [32 64]} } --result [
    [os bits];
    [linux 32]
    [linux 64]
    [mac 32]
    [mac 64]
]
export def prod [
    src: record # The lists, by column name.
]: [list<any> -> table, nothing -> table, range -> table] {
    let starts = if $in == null { [{}] } else { $in | each --keep-empty {|item| {in: $item} } }
    mut combinations: list = [{}]
    for column in ($src | transpose name choices) {
        if (kind-of $column.choices) != "list" {
            error make {
                msg: "Type mismatch. All values must be lists."
                code: "nu::shell::type_mismatch"
                label: {text: $"expected list, got ($column.choices | describe)", span: (metadata $src).span}
            }
        }
        $combinations = $combinations | combine-with ($column.choices | wrap $column.name)
    }
    $starts | combine-with $combinations
}

def combine-with [endings: list] {
    each --flatten {|start| $endings | each {|ending| $start | merge $ending } }
}

# List a value and everything within it, level by level, each with its cell path.
#
# A closure gives the children of an item, as a value or a list; null or a failure means that it has none.
# It can name the step to a child by giving `{path, item}`.
@example "Every part of a record" { {size: [4 2]} | iter recurse | get path } --result [$. $.size $.size.0 $.size.1]
@example "Follow one field" {
    {name: root, sub: [{name: bin} {name: lib}]} | iter recurse sub | get item.name
} --result [root bin lib]
@example "Halve until odd" { 12 | iter recurse { if $in mod 2 == 0 { $in // 2 } } | get item } --result [12 6 3]
export def recurse [
    accessor?: oneof<cell-path, closure> # Where an item's children are. Without it, all its parts are.
    ...more: cell-path # More places for children.
    --depth-first # Finish each branch before starting the next.
]: any -> list<any> {
    let root = {path: $., item: $in}
    let is_closure = ($accessor | describe) == "closure"
    if $is_closure and ($more | is-not-empty) {
        error make {
            msg: "Closure accessor can't be combined with other accessors."
            labels: [
                {text: "closure", span: (metadata $accessor).span}
                {text: "additional accessors not allowed", span: (metadata $more).span}
            ]
        }
    }
    let steps_from = if $is_closure {
        {|item| steps-by-closure $item $accessor }
    } else if $accessor != null {
        {|item| steps-by-paths $item [$accessor ...$more] }
    } else {
        {|item| steps-to-parts $item }
    }
    let children = {|parent|
        let start = $parent.path | split cell-path
        do $steps_from $parent.item | each {|step| $step | update path ($start ++ (members $step.path) | into cell-path) }
    }
    if $depth_first {
        generate {|pending|
            if ($pending | is-empty) { return {} }
            {out: $pending.0, next: (do $children $pending.0 | append ($pending | skip 1))}
        } [$root]
    } else {
        generate {|level|
            if ($level | is-empty) { return {} }
            {out: $level, next: ($level | each --flatten $children)}
        } [$root]
        | each --flatten {}
    }
}

def members [path] {
    if ($path | describe) == "cell-path" { $path } else { [$path] | into cell-path } | split cell-path
}

def kind-of [value] {
    match $value {
        [..] => "list"
        _ if ($value | describe) starts-with "record" => "record"
        _ => "other"
    }
}

def steps-to-parts [item] {
    match (kind-of $item) {
        "list" => ($item | enumerate | rename path item)
        "record" => ($item | transpose path item)
        _ => []
    }
}

def steps-by-paths [item, paths: list] {
    if (kind-of $item) == "list" { return (steps-to-parts $item) }
    $paths | each --flatten {|path|
        match (try { $item | get $path }) {
            null => []
            [..$items] => {
                $items | enumerate | each {|child|
                    {path: ((members $path) ++ (members $child.index) | into cell-path), item: $child.item}
                }
            }
            $child => [{path: $path, item: $child}]
        }
    }
}

def steps-by-closure [item, accessor: closure] {
    [] | append (try { $item | do $accessor $item } catch { [] }) | each {|child|
        match $child {
            {path: _, item: _} => $child
            _ => {item: $child, path: "<closure>"}
        }
    }
}
