# Small commands that `use std *` gives without a prefix.

# The file that discards what is written to it.
export const null_device = if $nu.os-info.name == "windows" { '\\.\NUL' } else { "/dev/null" }

# Give the path of the file that discards what is written to it.
@example "Silence a command" { "noise" o> (null-device) }
export def null-device []: nothing -> string {
    $null_device
}

# Put folders at the front of `$env.PATH`, and remove its duplicates.
@example "Search a folder first" {
    $env.PATH = [/usr/bin]
    path add /opt/tools
    $env.PATH
} --result [/opt/tools /usr/bin]
@example "Add a folder on one system only" {
    $env.PATH = [/usr/bin]
    path add --append --ret {windows: 'C:\tools'}
} --result [/usr/bin]
export def --env "path add" [
    ...paths: any # Folders, lists of them, or records that give one for each operating system's name.
    --ret (-r) # Give the new list as well.
    --append (-a) # Put them at the end.
]: nothing -> any {
    let span = (metadata $paths).span
    let given = $paths | reduce --fold [] {|path, all| $all | append ($path | default [null]) }
    if ($given | is-empty) {
        error make {msg: "Empty input", label: {text: "Provide at least one string or a record", span: $span}}
    }
    mut added = []
    for path in $given {
        let folder = match ($path | describe --detailed).type {
            "string" => $path
            "record" => ($path | get --optional $nu.os-info.name)
            _ => { error make {msg: "Invalid input", label: {text: "Path must be a string or record", span: $span}} }
        }
        if $folder != null { $added ++= [($folder | path expand --no-symlink)] }
    }
    let present = $env.PATH? | default [] | split row (char esep)
    $env.PATH = if $append { $present ++ $added } else { $added ++ $present } | uniq
    if $ret { $env.PATH }
}

# Give a list that holds the input a number of times.
@example "Draw a rule" { "-" | repeat 4 | str join } --result "----"
export def repeat [
    n: int # How many copies.
]: any -> list<any> {
    let item = $in
    if $n < 0 {
        error make {
            msg: "invalid_argument"
            label: {text: $"n should be a positive integer, found ($n)", span: (metadata $n).span}
        }
    }
    0..<$n | each --keep-empty { $item }
}

# Draw a small elephant.
@example "It is four lines tall" { ellie | lines | length } --result 4
export def ellie [] {
    let drawing = [
        '   .-.____.'
        '  /o )     \,'
        ' / /\  __  |'
        ' \_) |_| |_|'
    ]
    $"(ansi green)($drawing | str join "\n")(ansi reset)"
}
