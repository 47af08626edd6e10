# Checks for tests and scripts. One that fails raises an error that points at its arguments.

# Fail unless a condition is true.
@example "A true condition passes in silence" { assert ("kelp" in [kelp wrack]) } --result null
@example "Word the failure yourself" { try { assert false "tide is out" } catch { $in.msg } } --result "tide is out"
export def main [
    condition: bool # What must be true.
    message?: string # The error's message.
    --error-label: record<text: string, span: record<start: int, end: int>> # A label in place of the usual one.
    --error-labels: table<text: string, span: record<start: int, end: int>> # Several such labels.
] {
    if $condition { return }
    fail $message (label "It is not true." (metadata $condition)) ($error_labels | append $error_label)
}

# Fail unless a condition is false.
@example "Rule something out" { assert not ([3 5] | is-empty) } --result null
export def "not" [
    condition: bool # What must be false.
    message?: string # The error's message.
    --error-label: record<text: string, span: record<start: int, end: int>> # A label in place of the usual one.
    --error-labels: table<text: string, span: record<start: int, end: int>> # Several such labels.
] {
    if $condition {
        fail $message (label "It is not false." (metadata $condition)) ($error_labels | append $error_label)
    }
}

# Fail unless a closure raises an error.
@example "Bad JSON must be refused" { assert error { "[1," | from json --strict } } --result null
export def error [
    code: closure # What must fail.
    message?: string # The error's message.
] {
    let succeeded = try { do $code | collect; true } catch { false }
    if $succeeded { fail $message (label "This ran without an error." (metadata $code)) [] }
}

# Fail unless a closure of your own accepts two values.
@example "Allow for rounding" {
    assert compare {|a, b| $a - $b < 0.01 and $b - $a < 0.01 } 3.14 3.141 "Too far apart"
} --result null
export def compare [
    comparison: closure # Takes the two values and gives a bool.
    left: any # The first value.
    right: any # The second value.
    base_msg: string # What it means when the closure gives false.
    message?: string # A line to put above that.
] {
    if (do $comparison $left $right) { return }
    mismatch $base_msg $message (operands $left (metadata $left) $right (metadata $right))
}

# Fail unless two values are equal.
@example "Check a result" { assert equal ([4 6] | math sum) 10 } --result null
@example "A failure shows both values" {
    try { assert equal (2 + 2) 5 } catch { $in.details.labels.text }
} --result ["left: 4" "right: 5"]
export def equal [
    left: any # The first value.
    right: any # The second value.
    message?: string # A line to put above the error's message.
] {
    if $left == $right { return }
    mismatch "These are not equal." $message (operands $left (metadata $left) $right (metadata $right))
}

# Fail if two values are equal.
@example "Text is not a number" { assert not equal "7" 7 } --result null
export def "not equal" [
    left: any # The first value.
    right: any # The second value.
    message?: string # A line to put above the error's message.
] {
    if $left != $right { return }
    mismatch "These are equal" $message [
        (label "left" (metadata $left))
        (label $"right: (show $right)" (metadata $right))
    ]
}

# Fail unless the first value is below the second.
@example "Compare durations" { assert less 59sec 1min } --result null
export def less [
    left: any # The smaller value.
    right: any # The larger value.
    message?: string # A line to put above the error's message.
] {
    if $left < $right { return }
    mismatch (unsatisfied "<") $message (operands $left (metadata $left) $right (metadata $right))
}

# Fail if the first value is above the second.
@example "The limit itself passes" { assert less or equal 60sec 1min } --result null
export def "less or equal" [
    left: any # The value.
    right: any # Its upper limit.
    message?: string # A line to put above the error's message.
] {
    if $left <= $right { return }
    mismatch (unsatisfied "<=") $message (operands $left (metadata $left) $right (metadata $right))
}

# Fail unless the first value is above the second.
@example "Compare sizes" { assert greater 1KiB 1kB } --result null
export def greater [
    left: any # The larger value.
    right: any # The smaller value.
    message?: string # A line to put above the error's message.
] {
    if $left > $right { return }
    mismatch (unsatisfied ">") $message (operands $left (metadata $left) $right (metadata $right))
}

# Fail if the first value is below the second.
@example "The limit itself passes" { assert greater or equal 1000B 1kB } --result null
export def "greater or equal" [
    left: any # The value.
    right: any # Its lower limit.
    message?: string # A line to put above the error's message.
] {
    if $left >= $right { return }
    mismatch (unsatisfied ">=") $message (operands $left (metadata $left) $right (metadata $right))
}

# Fail unless a list has a given number of items.
@example "Count the parts" { assert length ("a/b/c" | split row "/") 3 } --result null
export def length [
    left: list # The list.
    right: int # How many items it must have.
    message?: string # A line to put above the error's message.
] {
    let actual = $left | %length
    if $actual == $right { return }
    mismatch "`$left` does not have the correct length" $message [
        (label $"expected: ($right)" (metadata $right))
        (label $"length: ($actual)" (metadata $left))
    ]
}

# Fail unless a text holds another.
@example "Look for a word" { assert str contains "rock pool" "pool" } --result null
export def "str contains" [
    left: string # The text to search.
    right: string # What it must hold.
    message?: string # A line to put above the error's message.
] {
    if $right in $left { return }
    # The wording is Nushell's, which scripts may compare against.
    mismatch "`$left` does not have the correct length" $message --help-text "The text does not hold what was expected." [
        (label $"expected: ($right)" (metadata $right))
        (label $"value: (show $left)" (metadata $left))
    ]
}

def fail [message, usual_label: record, own_labels: list] {
    error make {
        msg: ($message | default "Assertion failed.")
        labels: ($own_labels | default --empty [$usual_label])
    }
}

def mismatch [finding: string, message, labels: list, --help-text: string] {
    error make {msg: ([$message $finding] | compact | str join "\n"), labels: $labels, help: $help_text}
}

def unsatisfied [operator: string] {
    $"The condition *left ($operator) right* is not satisfied"
}

def operands [left, left_metadata: record, right, right_metadata: record] {
    [(label $"left: (show $left)" $left_metadata) (label $"right: (show $right)" $right_metadata)]
}

def label [text: string, argument_metadata: record] {
    {text: $text, span: $argument_metadata.span}
}

def show [value] {
    try { $value | to nuon --serialize } catch { $value | describe }
}
