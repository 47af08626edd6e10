# Formats that hold one value on each line. With these in scope, `open` and `save` use them by file extension.

# Read newline-delimited JSON.
@example "Two events" { "{\"id\": 1}\n{\"id\": 2}" | from ndjson } --result [{id: 1} {id: 2}]
export def "from ndjson" []: string -> any {
    from json --objects
}

# Read JSON Lines.
@example "Any value can stand on a line" { "[1, 2]\n\"three\"" | from jsonl } --result [[1 2] three]
export def "from jsonl" []: string -> any {
    from json --objects
}

# Read newline-delimited NUON.
@example "Types survive" { "{wait: 2sec}\n{wait: 1min}" | from ndnuon } --result [{wait: 2sec} {wait: 1min}]
export def "from ndnuon" []: string -> any {
    lines | each { from nuon }
}

# Write newline-delimited JSON.
@example "One row to a line" { [{id: 1} {id: 2}] | to ndjson } --result "{\"id\":1}\n{\"id\":2}\n"
export def "to ndjson" []: any -> string {
    each { to json --raw } | to text | metadata set --content-type "application/x-ndjson"
}

# Write JSON Lines.
@example "One item to a line" { [[1 2] three] | to jsonl } --result "[1,2]\n\"three\"\n"
export def "to jsonl" []: any -> string {
    each { to json --raw } | to text | metadata set --content-type "application/jsonl"
}

# Write newline-delimited NUON.
@example "Line breaks in text are escaped" { [{note: "a\nb"}] | to ndnuon } --result "{note: \"a\\nb\"}\n"
export def "to ndnuon" []: any -> string {
    each { to nuon | str replace --all "\n" '\n' | str replace --all "\r" '\r' }
    | to text
    | metadata set --content-type "application/x-ndnuon"
}
