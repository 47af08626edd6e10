# A view of what the terminal sends.

# Print each key press, click or other event as it happens, until Escape or Ctrl-C.
@example "Find the names of keys for a keybinding" { input display --types [key] }
export def display [
    --types (-t): list<string> # Which to show, among focus, key, mouse, paste and resize.
    --raw (-r) # Also show the character's number and the modifiers' bits.
] {
    # Keys are always listened for, since one of them is the way out.
    let shown = $types | default [focus key mouse paste resize]
    let heard = $shown | append key | uniq
    loop {
        let event = input listen --types $heard --raw=$raw
        match $event {
            {type: "key", key_type: "other", code: "esc"} => { break }
            {type: "key", code: "c", modifiers: ["keymodifiers(control)"]} => { break }
            _ if $event.type in $shown => { print ($event | to nuon) }
        }
    }
}
