# Search documents in the form that `from xml` gives, with cell paths.

# List the entries that a query leads to, in one document or a list of them.
#
# A query starts above the root. A name goes down to the children with that tag, `*` to all children, and `**` to
# the entries themselves and everything below them. A number keeps one of the entries reached so far, and a closure
# keeps those that it accepts.
@example "Find a tag at any depth" {
    '<a><b><c n="1"/></b><c n="2"/></a>' | from xml | xml xaccess **.c | get attributes.n
} --result ["2" "1"]
export def xaccess [
    ...query: oneof<cell-path, closure, list<oneof<int, string, closure>>> # The steps.
] {
    let documents = $in
    let steps = $query | each --flatten {|part|
        if ($part | describe) == "cell-path" { $part | split cell-path | get value } else { $part }
    }
    if ($steps | is-empty) {
        error make {msg: "Missing query", label: {text: "Requires a query", span: (metadata $query).span}}
    }
    let holder = {tag: null, attributes: null, content: ([] | append $documents)}
    $steps | reduce --fold [$holder] {|step, reached|
        match ($step | describe) {
            "int" => ($reached | skip $step | take 1)
            "closure" => ($reached | where {|entry| $entry | do $step $entry })
            _ if $step == "**" => ($reached | with-descendants)
            _ if $step == "*" => ($reached | children)
            _ => ($reached | children | where {|entry| ($entry | describe) != "string" and $entry.tag? == $step })
        }
    }
}

def children [] {
    each --flatten {|entry|
        match $entry {
            {content: [..$entries]} => $entries
            _ => []
        }
    }
}

def with-descendants [] {
    mut level: list = $in
    mut found = []
    while ($level | is-not-empty) {
        $found ++= $level
        $level = $level | children
    }
    $found
}
