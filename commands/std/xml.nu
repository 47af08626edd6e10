# Search and change documents in the form that `from xml` gives.
#
# A path is a list of steps that starts above the root. A name goes down to the children with that tag, and `*`
# to all children. A number keeps one of the entries reached so far, and a closure keeps those that it accepts.

# List the entries that a path leads to.
@example "Read an attribute of each child" {
    '<pool><crab legs="10"/><star legs="5"/></pool>' | from xml | xml xaccess [pool *] | get attributes.legs
} --result ["10" "5"]
export def xaccess [
    path: list # The steps.
] {
    let document = $in
    let span = (metadata $path).span
    if ($path | is-empty) {
        error make {msg: "Empty path provided", label: {text: "needs at least one step", span: $span}}
    }
    follow ([] | append $document) $path $span --strict | get entry
}

# Replace the entries that a path leads to.
@example "Rename some tags" {
    "<pool><crab/><star/></pool>" | from xml | xml xupdate [pool crab] { update tag shrimp } | to xml --self-closed
} --result "<pool><shrimp/><star/></pool>"
export def xupdate [
    path: list # The steps.
    updater: closure # Takes an entry and gives its replacement, or null to leave it.
] {
    replace-entries $path (metadata $path).span $updater
}

# Add an entry to the content of each tag that a path leads to.
@example "Add a first child" {
    "<pool><star/></pool>" | from xml | xml xinsert [pool] {tag: crab} 0 | to xml --self-closed
} --result "<pool><crab/><star/></pool>"
export def xinsert [
    path: list # The steps.
    new_entry: record # What to add.
    position?: int # Its place among the children; the end if left out.
] {
    let document = $in
    let span = (metadata $path).span
    $document | replace-entries $path $span {|parent|
        if ($parent | xtype) != "tag" {
            error make {
                msg: "Can insert entry only into content of a tag node"
                label: {text: $"this leads to a ($parent | xtype) entry", span: $span}
            }
        }
        let children = $parent.content? | default []
        let at = $position | default ($children | length)
        $parent | upsert content [...($children | take $at) $new_entry ...($children | skip $at)]
    }
}

# Tell whether an entry is a `tag`, `text`, a `comment` or a processing instruction (`pi`).
@example "Sort out mixed content" { "<p>low<br/></p>" | from xml | get content | each { xml xtype } } --result [text tag]
export def xtype [] {
    let entry = $in
    if ($entry | describe) == "string" { return "text" }
    match $entry.tag? {
        null if $entry.content? != null => "text"
        null => { error make {msg: "Not an XML entry.", help: "`help to xml` describes the forms that entries take."} }
        "!" => "comment"
        $tag if $tag starts-with "?" => "pi"
        _ => "tag"
    }
}

def replace-entries [path: list, span: record, updater: closure] {
    let document = $in
    if ($path | is-empty) { return $document }
    mut holder = {content: [$document]}
    for found in (follow [$document] $path $span) {
        let replacement = $found.entry | do $updater $found.entry
        if $replacement != null { $holder = $holder | update ($found.place | into cell-path) { $replacement } }
    }
    $holder.content.0
}

# Each entry comes with its place in `{content: $documents}`. With --strict, a number past the end is an error.
def follow [documents: list, path: list, span: record, --strict] {
    mut reached: list = [{place: [], entry: {content: $documents}}]
    for step in $path {
        $reached = match ($step | describe) {
            "string" if $step == "*" => ($reached | children)
            "string" => ($reached | children | where {|child| has-tag $child.entry $step })
            "int" if $strict => [($reached | get $step)]
            "int" => ($reached | skip $step | take 1)
            "closure" => ($reached | where {|found| $found.entry | do $step $found.entry })
            $type => {
                error make {
                    msg: $"Incorrect path step type ($type)"
                    label: {text: "a step is a string, an int or a closure", span: $span}
                }
            }
        }
        if ($reached | is-empty) { break }
    }
    $reached
}

def children [] {
    each --flatten {|parent|
        match $parent.entry {
            {content: [..$entries]} => {
                $entries | enumerate | each {|child| {place: [...$parent.place content $child.index], entry: $child.item} }
            }
            {content: $text} if $text != null => [{place: [...$parent.place content], entry: $text}]
            _ => []
        }
    }
}

def has-tag [entry, name: string] {
    match $entry {
        {tag: $tag} => ($tag == $name)
        _ => false
    }
}
