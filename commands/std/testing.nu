# Attributes that mark commands for `nerite --test`. Import them with `use std/testing *`.

# Mark a command as a test. It passes unless it raises an error.
export alias "attr test" = echo

# Skip a test.
export alias "attr ignore" = echo

# Run a command once, before the file's tests. A record that it gives is piped to each of them.
export alias "attr before-all" = echo

# Run a command before each test. A record that it gives is added to the test's input.
export alias "attr before-each" = echo

# Run a command after each test, whether that passed or not, with the test's input.
export alias "attr after-each" = echo

# Run a command once, after the file's tests, with the record from `@before-all`.
export alias "attr after-all" = echo
