# A store of values by key.
#
# It lives in the shell's in-memory database (see `stor`), or with `--universal` in a SQLite file in `$nu.data-dir`
# that outlasts the session. Values are kept as NUON.

# Store a value, and pass the input on.
@example "Keep a step of a pipeline for later" {
    [3 1 2] | kv set unsorted | sort | append (kv get unsorted)
} --result [1 2 3 3 1 2]
@example "Store something made from the input" { [3 1 2] | kv set count { length } --return value } --result 3
export def "kv set" [
    key: string # Its name.
    value_or_closure?: any # The value, or a closure that makes it from the input. The input if left out.
    --return (-r): string # What to give: the `input`, the stored `value`, or `all` of the store.
    --universal (-u) # Use the lasting store.
    --table (-t): string = "std_kv_store" # A separate set of keys.
] {
    let input = $in
    if $return not-in [null input in i value v all a] {
        error make {
            msg: "Invalid --return option"
            label: {text: "Must be 'all'/'a', 'value'/'v', or 'input'/'in'/'i'", span: (metadata $return).span}
        }
    }
    let value = match ($value_or_closure | describe) {
        "nothing" => $input
        "closure" => ($input | do $value_or_closure $input)
        _ => $value_or_closure
    }
    let store = open-store $universal $table (metadata $table).span
    # The old row goes only once the new one is safe.
    ask $store "INSERT INTO {table} (session, key, value) VALUES ('', ?, ?)" $key ($value | to nuon)
    ask $store "DELETE FROM {table} WHERE key = ? AND rowid < (SELECT max(rowid) FROM {table} WHERE key = ?)" $key $key
    match $return {
        "value" | "v" => $value
        "all" | "a" => (entries $store)
        _ => $input
    }
}

# Give a stored value, or null.
@example "Types are kept" { kv set limit 2min; kv get limit } --result 2min
export def "kv get" [
    key: string # Its name.
    --universal (-u) # Use the lasting store.
    --table (-t): string = "std_kv_store" # A separate set of keys.
] {
    look-up (open-store $universal $table (metadata $table).span) $key
}

# List the keys and their values, with the latest last.
@example "See what is stored" { kv set tide low; kv list } --result [{key: tide, value: low}]
export def "kv list" [
    --universal (-u) # Use the lasting store.
    --table (-t): string = "std_kv_store" # A separate set of keys.
] {
    entries (open-store $universal $table (metadata $table).span)
}

# Remove a key, and give the value that it had.
@example "Take a value out" { kv set tide low; [(kv drop tide) (kv get tide)] } --result [low null]
export def --env "kv drop" [
    key: string # Its name.
    --universal (-u) # Use the lasting store.
    --table (-t): string = "std_kv_store" # A separate set of keys.
] {
    let store = open-store $universal $table (metadata $table).span
    let value = look-up $store $key
    ask $store "DELETE FROM {table} WHERE key = ?" $key
    if $universal and $table == "std_kv_store" and $env.NU_KV_UNIVERSALS? == true { hide-env --ignore-errors $key }
    $value
}

# Give a hook that copies the lasting store into the environment, unless `$env.NU_KV_UNIVERSALS` is false.
@example "Share variables between shells" {
    $env.config.hooks.pre_execution ++= [(kv universal-variable-hook)]
}
export def "kv universal-variable-hook" [] {
    {||
        $env.NU_KV_UNIVERSALS = $env.NU_KV_UNIVERSALS? | default true
        if $env.NU_KV_UNIVERSALS != false { load-env (kv list --universal | each { values } | into record) }
    }
}

def open-store [universal: bool, table: string, span: record] {
    if $table !~ '^\w+$' {
        error make {msg: "Invalid table name", label: {text: "use only letters, digits and underscores", span: $span}}
    }
    let file = if $universal { $nu.data-dir | path join "std_kv_variables.sqlite3" }
    let store = {file: $file, table: $table}
    if $universal and not ($file | path exists) {
        mkdir $nu.data-dir
        # A database file can only be made with something in it.
        {session: "", key: "", value: ""} | into sqlite $file --table-name $table
        ask $store "DELETE FROM {table} WHERE value = ''"
    }
    ask $store "CREATE TABLE IF NOT EXISTS {table} (session TEXT, key TEXT, value TEXT)"
    $store
}

def ask [store: record, sql: string, ...parameters] {
    let database = if $store.file == null { stor open } else { open $store.file }
    $database | query db ($sql | str replace --all "{table}" $'"($store.table)"') --params $parameters
}

def look-up [store: record, key: string] {
    match (ask $store "SELECT value FROM {table} WHERE key = ? ORDER BY rowid DESC LIMIT 1" $key) {
        [$row] => ($row.value | from nuon)
    }
}

def entries [store: record] {
    ask $store "SELECT key, value FROM {table} ORDER BY rowid" | update value { from nuon }
}
