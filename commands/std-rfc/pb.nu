# The progress bar that some terminals show in their tab or task bar, set with the OSC 9;4 escape code.

# Show a percentage.
@example "Half done" { pb set 50 }
export def set [
    percentage: int # From 0 to 100.
] {
    send 1 $percentage
}

# Show how far a count has come.
@example "The third file of twelve" { pb set-idx 3 12 }
export def set-idx [
    index: int # How many are done.
    total: int # How many there are.
] {
    set ($index * 100 // $total)
}

# Show that work is going on, with no known end.
@example "While waiting for a reply" { pb indeterminate }
export def indeterminate [] { send 3 }

# Show that the work is paused.
@example "While asking a question" { pb pause }
export def pause [] { send 4 }

# Show that the work has failed.
@example "After a failure" { pb error }
export def error [
    error_code: int = 0 # The number to send with it.
] {
    send 2 $error_code
}

# Remove the bar.
@example "When the work is over" { pb clear }
export def clear [] { send 0 }

def send [...fields: int] {
    print --no-newline $"\e]9;4;($fields | str join ';')\e\\"
}
