# The built-in help, extended to external programs.
#
# A name that the shell does not know goes to the program in `$env.NU_HELPER`, or to `man` if that is not set.
# With `$env.NU_HELPER = "--help"`, the named program is itself run with that flag.

# Explain a command, an alias, a module or an external program.
@example "Read about a command" { help str join | ansi strip | str contains "> str join" } --result true
export def main [
    ...item: string@all-names # Its name.
    --find (-f): string # List the commands that mention this text.
] {
    if $find != null { return (commands --find $find) }
    if ($item | is-empty) { return (%help) }
    let name = $item | str join " "
    if $name in (all-names) { %help $name } else { ask-helper $item }
}

# List the commands, or explain one.
@example "Search the commands" { "str join" in (help commands --find join).name } --result true
export def commands [
    ...command: string@command-names # Its name.
    --find (-f): string # List those that mention this text.
] {
    if $find != null or ($command | is-empty) {
        return (scope commands | select name category description signatures search_terms | mentioning $find)
    }
    let name = $command | str join " "
    if $name in (command-names) { %help $name } else { ask-helper $command }
}

# List the aliases, or explain one.
@example "Search the aliases" { help aliases --find "no such thing" } --result []
export def aliases [
    ...alias: string@alias-names # Its name.
    --find (-f): string # List those that mention this text.
] {
    if $find != null or ($alias | is-empty) { return (scope aliases | mentioning $find) }
    %help aliases (known "alias" $alias (alias-names) (metadata $alias).span)
}

# List the declared externals, or explain one.
@example "Search the externals" { help externs --find "no such thing" } --result []
export def externs [
    ...extern: string@extern-names # Its name.
    --find (-f): string # List those that mention this text.
] {
    if $find != null or ($extern | is-empty) { return (scope externs | select name description | mentioning $find) }
    %help externs (known "extern" $extern (extern-names) (metadata $extern).span)
}

# List the modules, or explain one.
@example "Find this module" { "help" in (help modules).name } --result true
export def modules [
    ...module: string@module-names # Its name.
    --find (-f): string # List those that mention this text.
] {
    if $find != null or ($module | is-empty) { return (scope modules | mentioning $find) }
    %help modules (known "module" $module (module-names) (metadata $module).span)
}

# List the operators, or explain one.
@example "Look an operator up by name" { help operators --find FloorDiv | get operator } --result ["//"]
export def operators [
    ...operator: string@operator-names # Its name, such as Add.
    --find (-f): string # List those that mention this text.
] {
    if $find != null or ($operator | is-empty) { return (%help operators | mentioning $find) }
    let name = known "operator" $operator (operator-names) (metadata $operator).span
    %help operators | where name == $name | first | items {|heading, text| $"($heading): ($text)" } | to text
}

def mentioning [text] {
    where {|row|
        $text == null or ([$row.name $row.description? $row.search_terms?] | str join " " | str contains --ignore-case $text)
    }
}

def known [kind: string, words: list<string>, names: list, span: record] {
    let name = $words | str join " "
    if $name in $names { return $name }
    error make {msg: $"std::help::($kind)_not_found", label: {text: $"($kind) not found", span: $span}}
}

def ask-helper [words: list<string>] {
    print $"Help pages from external command ($words | str join ' '):"
    match ($env.NU_HELPER? | default "man") {
        "--help" => { run-external ...$words "--help" }
        $helper => { run-external $helper ...$words }
    }
}

def command-names [] { scope commands | get name }
def alias-names [] { scope aliases | get name }
def extern-names [] { scope externs | get name }
def module-names [] { scope modules | get name }
def operator-names [] { %help operators | get name }
def all-names [] { [...(command-names) ...(alias-names) ...(module-names)] }
