# Levelled messages on standard error.
#
# `$env.NU_LOG_LEVEL` is the lowest level shown, as a name or a number; INFO if it is not set.
# `$env.NU_LOG_FORMAT` lays out a line from %MSG%, %DATE%, %LEVEL%, %ANSI_START% and %ANSI_STOP%.
# `$env.NU_LOG_DATE_FORMAT` is the `format date` pattern for %DATE%.

const LINE_FORMAT = "%ANSI_START%%DATE%|%LEVEL%|%MSG%%ANSI_STOP%"
const DATE_FORMAT = "%Y-%m-%dT%H:%M:%S%.3f"

const NUMBERS = {CRITICAL: 50, ERROR: 40, WARNING: 30, INFO: 20, DEBUG: 10}
const PREFIXES = {CRITICAL: "CRT", ERROR: "ERR", WARNING: "WRN", INFO: "INF", DEBUG: "DBG"}
const SHORT_PREFIXES = {CRITICAL: "C", ERROR: "E", WARNING: "W", INFO: "I", DEBUG: "D"}
const COLOURS = {CRITICAL: "\e[1;31m", ERROR: "\e[31m", WARNING: "\e[33m", INFO: "\e[39m", DEBUG: "\e[2;39m"}

export-env {
    $env.NU_LOG_DATE_FORMAT = $env.NU_LOG_DATE_FORMAT? | default $DATE_FORMAT
    $env.NU_LOG_FORMAT = $env.NU_LOG_FORMAT? | default $LINE_FORMAT
}

# Write levelled messages to standard error, with one of the subcommands.
export def main [] {}

# Give the number of each level.
@example "Look one up" { (log log-level).WARNING } --result 30
export def log-level [] { $NUMBERS }

# Give the three letters that mark each level.
@example "Look one up" { (log log-prefix).DEBUG } --result "DBG"
export def log-prefix [] { $PREFIXES }

# Give the letter that marks each level under `--short`.
@example "Look one up" { (log log-short-prefix).ERROR } --result "E"
export def log-short-prefix [] { $SHORT_PREFIXES }

# Give the escape code that colours each level.
@example "Look one up" { (log log-ansi).WARNING == (ansi yellow) } --result true
export def log-ansi [] { $COLOURS }

# Show only the messages of a level and above.
@example "Keep to errors" { log set-level (log log-level).ERROR; $env.NU_LOG_LEVEL } --result "40"
export def --env set-level [
    level: int@level-choices # The lowest level to show.
] {
    $env.NU_LOG_LEVEL = $level | into string
}

# Log a failure that the program cannot get past, at level 50.
@example "Write a line" { log critical "no disk left" }
export def critical [
    message: string # What to say.
    --short (-s) # Mark the level with one letter.
    --format (-f): string # A layout in place of `$env.NU_LOG_FORMAT`.
] {
    write-at-level CRITICAL $message $short $format
}

# Log a failure, at level 40.
@example "Write a line" { log error "upload refused" }
export def error [
    message: string # What to say.
    --short (-s) # Mark the level with one letter.
    --format (-f): string # A layout in place of `$env.NU_LOG_FORMAT`.
] {
    write-at-level ERROR $message $short $format
}

# Log something that may need attention, at level 30.
@example "Write a line" { log warning "retrying" }
export def warning [
    message: string # What to say.
    --short (-s) # Mark the level with one letter.
    --format (-f): string # A layout in place of `$env.NU_LOG_FORMAT`.
] {
    write-at-level WARNING $message $short $format
}

# Log ordinary progress, at level 20.
@example "Write a line" { log info "backup done" }
export def info [
    message: string # What to say.
    --short (-s) # Mark the level with one letter.
    --format (-f): string # A layout in place of `$env.NU_LOG_FORMAT`.
] {
    write-at-level INFO $message $short $format
}

# Log a detail at level 10, which is hidden unless asked for.
@example "Write a line" { log debug "cache hit" }
export def debug [
    message: string # What to say.
    --short (-s) # Mark the level with one letter.
    --format (-f): string # A layout in place of `$env.NU_LOG_FORMAT`.
] {
    write-at-level DEBUG $message $short $format
}

# Log with a layout and a level of your own.
@example "A level between INFO and WARNING" {
    log custom "deployed" "%LEVEL% %MSG%" 25 --level-prefix NOTE --ansi (ansi green)
}
export def custom [
    message: string # What to say.
    format: string # The layout of the line.
    log_level: int # The level, as a number.
    --level-prefix (-p): string # The text for %LEVEL%. A level that has no name needs it.
    --ansi (-a): string # The escape code for %ANSI_START%. A level that has no name needs it.
] {
    if $log_level < (threshold) { return }
    let span = (metadata $log_level).span
    let prefix = $level_prefix | default --empty { look-up $PREFIXES $log_level "log level prefix" $span }
    let colour = $ansi | default --empty { look-up $COLOURS $log_level "ansi" $span }
    write $message $format $prefix $colour
}

def look-up [by_name: record, level: int, what: string, span: record] {
    for name in ($NUMBERS | columns) {
        if ($NUMBERS | get $name) == $level { return ($by_name | get $name) }
    }
    error make {
        msg: $"Cannot deduce ($what) for given log level: ($level)."
        label: {text: "this level has no name", span: $span}
        help: $"Give --level-prefix and --ansi, or use one of ($NUMBERS | values | str join ', ')."
    }
}

def write-at-level [name: string, message: string, short: bool, format] {
    if ($NUMBERS | get $name) < (threshold) { return }
    let layout = $format | default --empty ($env.NU_LOG_FORMAT? | default $LINE_FORMAT)
    let prefixes = if $short { $SHORT_PREFIXES } else { $PREFIXES }
    write $message $layout ($prefixes | get $name) ($COLOURS | get $name)
}

def write [message: string, layout: string, prefix: string, colour: string] {
    # The message goes in last, so that nothing in it is taken for a placeholder.
    $layout
    | str replace --all "%DATE%" (date now | format date ($env.NU_LOG_DATE_FORMAT? | default $DATE_FORMAT))
    | str replace --all "%LEVEL%" $prefix
    | str replace --all "%ANSI_START%" $colour
    | str replace --all "%ANSI_STOP%" (ansi reset)
    | str replace --all "%MSG%" $message
    | print --stderr
}

def threshold [] {
    let setting = $env.NU_LOG_LEVEL? | default "INFO" | into string | str uppercase
    match $setting {
        "CRITICAL" | "CRIT" | "CRT" | "C" => $NUMBERS.CRITICAL
        "ERROR" | "ERR" | "E" => $NUMBERS.ERROR
        "WARNING" | "WARN" | "WRN" | "W" => $NUMBERS.WARNING
        "INFO" | "INF" | "I" => $NUMBERS.INFO
        "DEBUG" | "DBG" | "D" => $NUMBERS.DEBUG
        _ => { try { $setting | into int } catch { $NUMBERS.INFO } }
    }
}

def level-choices [] {
    $NUMBERS | transpose description value
}
