# Rounding of dates. Periods are counted from the start of 1970, on the clock of the date's own time zone.

# Give the start of the period that a date falls in.
@category date
@example "Round down to a quarter of an hour" {
    2024-06-09T14:38:00+02:00 | date floor 15min
} --result 2024-06-09T14:30:00+02:00
export def "date floor" [
    period: duration # The length of each period.
]: datetime -> datetime {
    start-of-period $period (metadata $period).span
}

# Give the end of the period that a date falls in. A date on a boundary moves to the next one.
@category date
@example "The coming midnight" { 2024-06-09T14:38:00+02:00 | date ceil 1day } --result 2024-06-10T00:00:00+02:00
export def "date ceil" [
    period: duration # The length of each period.
]: datetime -> datetime {
    ($in | start-of-period $period (metadata $period).span) + $period
}

def start-of-period [period: duration, span: record] {
    let moment = $in
    if $period <= 0sec {
        error make {
            msg: "Negative value passed when positive one is required"
            code: "nu::shell::needs_positive_value"
            label: {text: "use a positive value", span: $span}
        }
    }
    let local_epoch = $moment | format date "1970-01-01T00:00:00%:z" | into datetime
    $moment - ($moment - $local_epoch) mod $period
}
