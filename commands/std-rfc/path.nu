# Replace one part of a path, or of each path in a list.

# Change the extension.
@example "Name a converted file" { "photos/reef.png" | with-extension webp } --result "photos/reef.webp"
export def with-extension [
    ext: string # The new extension, with or without its dot. Empty text removes it.
] {
    with-part extension ($ext | str replace --regex '^\.' "")
}

# Change the name, and keep the folder and the extension.
@example "Name a sibling" { "photos/reef.png" | with-stem shore } --result "photos/shore.png"
export def with-stem [
    stem: string # The new name.
] {
    with-part stem $stem
}

# Change the folder.
@example "Move two files" { [in/a.txt in/b.txt] | with-parent out } --result [out/a.txt out/b.txt]
export def with-parent [
    parent: string # The new folder.
] {
    with-part parent $parent
}

def with-part [part: string, text: string] {
    path parse | update $part $text | path join
}
