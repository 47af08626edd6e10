# Timing of code over many runs.

use std-rfc/pb

# Time closures, and give the mean, the extremes and the standard deviation of each.
#
# One closure gives a record. Several give a table, where `ratio` compares each mean with the fastest.
@example "Time one closure" { bench --rounds 3 { 1..100 | math sum } | columns } --result [mean min max std]
@example "Compare two" { bench --rounds 3 { 6 * 7 } { sleep 1ms } | get ratio | math min } --result 1.0
export def main [
    ...commands: closure # What to time.
    --rounds (-n): int = 50 # How many timed runs of each.
    --warmup (-w): int = 0 # How many untimed runs come first.
    --setup (-s): closure # Runs once, before everything.
    --cleanup (-c): closure # Runs once, after everything.
    --prepare (-S): closure # Runs before each run, and is given the position of the timed closure.
    --conclude (-C): closure # Runs after each run, and is given the same.
    --ignore-errors (-i) # Carry on when a timed closure fails.
    --verbose (-v) # Add the time of every run, as `times`.
    --progress (-P) # Count the runs as they happen.
    --pretty (-p) # Put the result in words.
]: nothing -> any {
    if ($commands | is-empty) {
        error make {msg: "Nothing to time", label: {text: "needs a closure", span: (metadata $commands).span}}
    }
    if $rounds < 1 {
        error make {msg: "Nothing to time", label: {text: "must be at least 1", span: (metadata $rounds).span}}
    }
    run-hook $setup
    mut results = []
    for entry in ($commands | enumerate) {
        let code = $entry.item
        let timed = if $ignore_errors { {|| try { do $code } } } else { $code }
        for _ in 0..<$warmup { time-once $timed $entry.index $prepare $conclude }
        mut times = []
        for round in 1..$rounds {
            if $progress { print --no-newline $"Benchmark: ($round) / ($rounds)\r" }
            $times ++= [(time-once $timed $entry.index $prepare $conclude)]
        }
        if $progress { print $"Benchmark: ($rounds) / ($rounds)" }
        $results ++= [{code: (view source $code | nu-highlight), ...(statistics $times $verbose)}]
    }
    run-hook $cleanup
    pb clear

    if ($results | length) == 1 {
        return (if $pretty { in-words $results.0 } else { $results.0 | reject code })
    }
    let fastest = [($results.mean | math min) 1ns] | math max
    let compared = $results | insert ratio {|result| $result.mean / $fastest }
    if $pretty { print-comparison $compared } else { $compared }
}

def run-hook [hook, position?: int] {
    if $hook != null { $position | do $hook $position | ignore --show-errors }
}

def time-once [code: closure, position: int, prepare, conclude] {
    run-hook $prepare $position
    let time = timeit $code
    run-hook $conclude $position
    $time
}

def statistics [times: list<duration>, verbose: bool] {
    let summary = {
        mean: ($times | math avg)
        min: ($times | math min)
        max: ($times | math max)
        std: ($times | into int | into float | math stddev | into int | into duration)
    }
    if $verbose { $summary | insert times $times } else { $summary }
}

def in-words [result: record] {
    $"($result.mean) +/- ($result.std)"
}

def print-comparison [results: table] {
    for entry in ($results | enumerate) {
        print $"Benchmark ($entry.index + 1): ($entry.item.code)\n\t(in-words $entry.item)"
    }
    let ranked = $results | sort-by mean
    print $"\n($ranked.0.code) ran"
    for slower in ($ranked | skip 1) {
        print $"\t(ansi green)($slower.ratio | math round --precision 2)(ansi reset) times faster than ($slower.code)"
    }
}
