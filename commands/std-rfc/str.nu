# Indentation, alignment and shared beginnings of text.

# Remove as much indentation as the last line has, from text that starts and ends with a blank line.
#
# Those two lines are dropped, and other blank lines are left as they are.
@example "The closing quote sets the margin" { "\n    tide:\n      low\n    " | str dedent } --result "tide:\n  low"
export def dedent [
    --tabs (-t) # Has no effect, since the last line shows whether the margin is tabs or spaces.
]: string -> string {
    let lines = split row --regex '\r?\n'
    if ($lines | length) < 2 or not ($lines | first | is-blank) {
        error make {msg: "First line must be empty"}
    }
    let margin = $lines | last
    if not ($margin | is-blank) {
        error make {msg: "Last line must contain only whitespace indicating the dedent"}
    }
    mut kept = []
    for line in ($lines | skip 1 | drop 1) {
        if ($line | is-blank) {
            $kept ++= [$line]
        } else if $line starts-with $margin {
            $kept ++= [($line | str replace $margin "")]
        } else {
            error make {msg: $"Line (($kept | length) + 1) must have an indent of ($margin | str length) or more."}
        }
    }
    $kept | str join "\n"
}

# Remove the indentation that all lines share, and a blank first or last line.
@example "The least indented line sets the margin" { "    b\n  a" | str unindent } --result "  b\na"
export def unindent [
    --tabs (-t) # The indentation is made of tabs, not spaces.
]: string -> string {
    let text = str replace --regex '^[ \t]*\r?\n' "" | str replace --regex '\r?\n[ \t]*$' ""
    let unit = if $tabs { "\t" } else { " " }
    let depths = $text | lines | where not ($it | is-blank) | each {|line|
        ($line | str length) - ($line | str trim --left --char $unit | str length)
    }
    if ($depths | is-empty) { return $text }
    $text | str replace --all --regex $"\(?m)^($unit){($depths | math min)}" ""
}

# Pad lines so that some text in them stands in one column.
@example "Line up settings" { ["a: 1" "depth: 2"] | str align ":" } --result "a    : 1\ndepth: 2"
export def align [
    target: string # What to line up, where it first occurs in each line.
    --char (-c): string = " " # What to pad with.
    --center (-C) # Pad at the start of the line, not just before the target.
    --range (-r): range # Change only the lines at these positions.
]: [list<string> -> string, string -> string] {
    let rows = str join "\n" | lines | enumerate | insert column {|row|
        if $range == null or $row.index in $range { $row.item | str index-of --grapheme-clusters $target } else { -1 }
    }
    let widest = $rows.column | append 0 | math max
    $rows
    | each {|row|
        if $row.column < 0 { return $row.item }
        let padding = 0..<($widest - $row.column) | each { $char } | str join
        if $center { $padding + $row.item } else { $row.item | str replace $target ($padding + $target) }
    }
    | str join "\n"
}

# Find the longest beginning that some texts share, and what follows it in each.
@example "Split off a shared folder" { [src/main src/map] | str lcp } --result {
    prefix: "src/ma"
    rest: [in p]
    success: true
}
export def lcp []: list<string> -> record<prefix: string, rest: list<string>, success: bool> {
    let texts = $in
    # What the first and the last in sorted order share, all those between them share too.
    let sorted = $texts | default --empty [""] | sort
    let prefix = $sorted | first | split chars | zip ($sorted | last | split chars)
        | take while {|pair| $pair.0 == $pair.1 }
        | each { first }
        | str join
    {prefix: $prefix, rest: ($texts | str replace $prefix ""), success: ($prefix != "")}
}

def is-blank [] {
    $in =~ '^\s*$'
}
