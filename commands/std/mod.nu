# The standard library. Importing one module, as in `use std/assert`, is quicker than importing all of it.

export use std/util *

export use std/assert
export use std/bench
export use std/config
export use std/dirs
export use std/dt
export use std/formats
export use std/help
export use std/input
export use std/iter
export use std/log
export use std/math
export use std/random
export use std/testing
export use std/xml

export-env {
    use std/dirs []
    use std/log []
}
