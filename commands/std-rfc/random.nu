# Random samples.

# Pick an item of a list at random, or a number of items without picking any twice.
@example "Pick one" { ([rock paper scissors] | random choice) in [rock paper scissors] } --result true
@example "Draw two" { [ann bo cy] | random choice 2 | uniq | length } --result 2
export def choice [
    n?: int # How many to pick. With this, the result is a list.
]: list<any> -> any {
    let shuffled = shuffle
    let wanted = $n | default 1
    let available = $shuffled | length
    if $wanted > $available {
        error make {
            msg: "Can't sample more elements than there are in input"
            label: {text: $"Tried to sample ($wanted) out of ($available)", span: (metadata $n).span}
        }
    }
    if $n == null { $shuffled.0 } else { $shuffled | first $n }
}
