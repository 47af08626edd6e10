# Differences between dates in calendar units.

const UNITS = [
    [name one many];
    [year yr yrs]
    [month month months]
    [day day days]
    [hour hr hrs]
    [minute min mins]
    [second sec secs]
    [millisecond ms ms]
    [microsecond µs µs]
    [nanosecond ns ns]
]

# Give the time between two dates as years, months, days and so on, down to nanoseconds.
#
# The dates are subtracted field by field, in UTC. Days are borrowed from the month of the later date.
@example "The age of something" {
    dt datetime-diff 2024-09-20 2021-03-05 | select year month day
} --result {year: 3, month: 6, day: 15}
export def datetime-diff [
    later: datetime # The end.
    earlier: datetime # The start.
]: nothing -> record {
    if $later < $earlier {
        error make {
            msg: "Incompatible arguments"
            label: {
                text: $"First datetime must be >= second, but was actually ($later - $earlier) less than it."
                span: {start: (metadata $later).span.start, end: (metadata $earlier).span.end}
            }
        }
    }
    let to = $later | date to-timezone UTC | into record
    let from = $earlier | date to-timezone UTC | into record
    let sizes = {
        nanosecond: 1000, microsecond: 1000, millisecond: 1000, second: 60, minute: 60, hour: 24
        day: (days-to-borrow $to $from), month: 12
    }
    mut difference = {}
    mut borrowed = 0
    for unit in ($sizes | transpose name size) {
        let amount = ($to | get $unit.name) - ($from | get $unit.name) - $borrowed
        $borrowed = $amount < 0 | into int
        $difference = $difference | insert $unit.name ($amount + $borrowed * $unit.size)
    }
    $difference | insert year ($to.year - $from.year - $borrowed) | select ...$UNITS.name
}

def days-to-borrow [to: record, from: record] {
    # As in Nushell, February's length goes by the number of whole years between the dates.
    let years = $to.year - $from.year - ($to.month < $from.month | into int)
    match $to.month {
        2 if $years mod 4 == 0 => 29
        2 => 28
        4 | 6 | 9 | 11 => 30
        _ => 31
    }
}

# Put a record from `datetime-diff` into words, leaving out the units that are zero.
@example "How long a trip took" {
    dt pretty-print-duration (dt datetime-diff 2024-05-03T09:00:00 2024-05-01T08:00:00)
} --result "2days 1hr "
export def pretty-print-duration [
    dur: record # The difference.
]: nothing -> string {
    $UNITS
    | each {|unit|
        let amount = $dur | get $unit.name
        if $amount != 0 { $"($amount)(if $amount > 1 { $unit.many } else { $unit.one }) " }
    }
    | str join
    | collect
}
