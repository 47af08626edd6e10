# The commands that need no import. They are built in, so that starting the shell parses nothing.

# Give a greeting that names this shell.
@example "Keep it to one line" { prelude banner --short | lines | length } --result 1
export def banner [
    --short # Leave out the hints.
]: nothing -> string {
    %banner --short=$short
}

# Give the directory that the shell is in.
@example "It is the same as `$env.PWD`" { (prelude pwd) == $env.PWD } --result true
export def pwd [
    --physical (-P) # Follow symbolic links.
]: nothing -> string {
    %pwd --physical=$physical
}
