# The system clipboard, reached through the terminal with the OSC 52 escape code. It works over SSH too.

# Put the input on the clipboard. Anything but text goes as the table that would be shown.
@example "Copy the current directory" { pwd | clip copy52 }
export def copy52 [
    --ansi (-a) # Keep the colours of a table.
]: any -> nothing {
    let text = $in | as-text $ansi
    print --no-newline $"\e]52;c;($text | encode base64)\e\\"
}

# Give the text on the clipboard, if the terminal allows it to be read.
@example "Count the lines that were copied" { clip paste52 | lines | length }
export def paste52 []: nothing -> string {
    term query "\e]52;c;?\e\\" --prefix "\e]52;c;" --terminator "\e\\" | decode | decode base64 | decode
}

# Put some text before each line of the input.
@example "Quote a reply" { "high tide\nat noon" | clip prefix "> " } --result "> high tide\n> at noon"
export def prefix [
    prefix: string # What each line starts with.
]: any -> string {
    as-text false | split row "\n" | each {|line| $prefix + $line } | str join "\n"
}

def as-text [coloured: bool] {
    let value = $in
    if ($value | describe) in [string binary] { return $value }
    $env.config.use_ansi_coloring = $coloured
    $value | table --expand | into binary | decode
}
