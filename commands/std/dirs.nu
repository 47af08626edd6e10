# A ring of working directories to move between.
#
# `$env.DIRS_LIST` is the ring and `$env.DIRS_POSITION` the active place in it. `cd` changes the active entry.

export-env {
    $env.DIRS_LIST = [($env.PWD | path expand)]
    $env.DIRS_POSITION = 0
}

# List the ring of directories.
@example "At first it holds only the current one" { (dirs) == [{active: true, path: $env.PWD}] } --result true
export def --env main [] {
    ring | enumerate | each {|entry| {active: ($entry.index == $env.DIRS_POSITION), path: $entry.item} }
}

# Put directories in the ring after the active one, and go to the first of them.
@example "Visit the root" { dirs add /; [$env.PWD (dirs | length)] } --result [/ 2]
export def --env add [
    ...paths: string # The directories.
] {
    if ($paths | is-empty) { return }
    let added = $paths | path expand
    for path in $added {
        if ($path | path type) != "dir" {
            error make {
                msg: "not a directory"
                label: {text: "not a directory", span: (metadata $paths).span}
                help: $"There is no directory at ($path)."
            }
        }
    }
    let position = $env.DIRS_POSITION + 1
    let present = ring
    activate [...($present | take $position) ...$added ...($present | skip $position)] $position
}

# Move forward round the ring.
@example "After the last comes the first" { dirs add /; dirs next; dirs | get active } --result [true false]
export def --env next [
    N: int = 1 # How many places.
] {
    activate (ring) ($env.DIRS_POSITION + $N)
}

# Move back round the ring.
@example "Return to where you were" { dirs add /; dirs prev; dirs | get active } --result [true false]
export def --env prev [
    N: int = 1 # How many places.
] {
    activate (ring) ($env.DIRS_POSITION - $N)
}

# Take the active directory out of the ring, unless it is the only one, and go to the one before it.
@example "Undo an `add`" { dirs add /; dirs drop; dirs | length } --result 1
export def --env drop [] {
    let position = $env.DIRS_POSITION
    let remaining = $env.DIRS_LIST | drop nth $position | default --empty $env.DIRS_LIST
    activate $remaining ($position - 1)
}

# Go to a place in the ring, or list the ring.
@example "Jump to the first" { dirs add / /; dirs goto 0; dirs | get active } --result [true false false]
export def --env goto [
    dir_idx?: int # The place, counted from 0.
] {
    if $dir_idx == null { return (main) }
    let last = ($env.DIRS_LIST | length) - 1
    if $dir_idx < 0 or $dir_idx > $last {
        error make {
            msg: "invalid_dirs_index"
            label: {text: $"`idx` should be between 0 and ($last)", span: (metadata $dir_idx).span}
        }
    }
    activate (ring) $dir_idx
}

def ring [] {
    $env.DIRS_LIST | update $env.DIRS_POSITION $env.PWD
}

def --env activate [directories: list<string>, position: int] {
    let index = $position mod ($directories | length)
    # This comes first, so that the ring stays as it was if the directory has gone.
    cd ($directories | get $index)
    $env.DIRS_LIST = $directories
    $env.DIRS_POSITION = $index
}

# Short names for the commands. Import them with `use std/dirs shells-aliases *`.
export module shells-aliases {
    # List the ring.
    export alias shells = main
    # Add directories.
    export alias enter = add
    # Drop the active directory.
    export alias dexit = drop
    # Move forward.
    export alias n = next
    # Move back.
    export alias p = prev
    # Go to a place.
    export alias g = goto
}
