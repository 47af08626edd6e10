# Replace parts of a URL.

# Change several parts at once.
@example "Point at a local copy" {
    "https://example.com/docs?v=2" | url replace --host localhost --port 8443
} --result "https://localhost:8443/docs?v=2"
export def replace [
    --host: string # The new host.
    --port: oneof<int, string> # The new port. Empty text removes it.
    --path: string # The new path.
    --fragment: string # What is to follow `#`. Empty text removes it.
    --params: oneof<record, table<key: string, value: any>> # The parameters of a new query.
]: string -> string {
    url parse
    | reject (if $params == null { "params" } else { "query" })
    | merge ({host: $host, port: $port, path: $path, fragment: $fragment, params: $params} | compact)
    | url join
}

# Change the host.
@example "Use a mirror" { "https://example.com/a" | url with-host example.org } --result "https://example.org/a"
export def with-host [
    host: string # The new host.
]: string -> string {
    replace --host $host
}

# Change the port.
@example "Add a port" { "http://localhost/a" | url with-port 3000 } --result "http://localhost:3000/a"
export def with-port [
    port: oneof<int, string> # The new port. Empty text removes it.
]: string -> string {
    replace --port $port
}

# Change the path.
@example "Keep the query" { "https://example.com/a?v=2" | url with-path b/c } --result "https://example.com/b/c?v=2"
export def with-path [
    path: string # The new path.
]: string -> string {
    replace --path $path
}

# Change the fragment.
@example "Link to a section" { "https://example.com/a" | url with-fragment top } --result "https://example.com/a#top"
export def with-fragment [
    fragment: string # What is to follow `#`. Empty text removes it.
]: string -> string {
    replace --fragment $fragment
}

# Replace the whole query.
@example "Ask for a page" { "https://example.com/?q=x" | url with-params {page: 2} } --result "https://example.com/?page=2"
export def with-params [
    query: oneof<record, table<key: string, value: any>> # The new parameters.
]: string -> string {
    replace --params $query
}
