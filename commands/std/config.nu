# Ready-made values for `$env.config` and `$env.ENV_CONVERSIONS`.

const DARK = {
    separator: default
    leading_trailing_space_bg: {attr: n}
    header: green_bold
    empty: blue
    bool: light_cyan
    int: default
    filesize: cyan
    duration: default
    datetime: purple
    range: default
    float: default
    string: default
    nothing: default
    binary: default
    binary_null_char: grey42
    binary_printable: cyan_bold
    binary_whitespace: green_bold
    binary_ascii_other: purple_bold
    binary_non_ascii: yellow_bold
    cell-path: default
    row_index: green_bold
    record: default
    list: default
    block: default
    hints: dark_gray
    search_result: {bg: red, fg: white}
    shape_binary: purple_bold
    shape_block: blue_bold
    shape_bool: light_cyan
    shape_closure: green_bold
    shape_custom: green
    shape_datetime: cyan_bold
    shape_directory: cyan
    shape_external: cyan
    shape_externalarg: green_bold
    shape_external_resolved: light_yellow_bold
    shape_filepath: cyan
    shape_flag: blue_bold
    shape_float: purple_bold
    shape_garbage: {fg: white, bg: red, attr: b}
    shape_glob_interpolation: cyan_bold
    shape_globpattern: cyan_bold
    shape_int: purple_bold
    shape_internalcall: cyan_bold
    shape_keyword: cyan_bold
    shape_list: cyan_bold
    shape_literal: blue
    shape_match_pattern: green
    shape_matching_brackets: {attr: u}
    shape_nothing: light_cyan
    shape_operator: yellow
    shape_pipe: purple_bold
    shape_range: yellow_bold
    shape_record: cyan_bold
    shape_redirection: purple_bold
    shape_signature: green_bold
    shape_string: green
    shape_string_interpolation: cyan_bold
    shape_table: blue_bold
    shape_variable: purple
    shape_vardecl: purple
    shape_raw_string: light_purple
}

const CHANGES_FOR_LIGHT = {
    separator: dark_gray
    int: dark_gray
    duration: dark_gray
    range: dark_gray
    float: dark_gray
    string: dark_gray
    nothing: dark_gray
    binary: dark_gray
    cell-path: dark_gray
    record: dark_gray
    list: dark_gray
    block: dark_gray
    bool: darkcyan
    filesize: cyan_bold
    shape_external_resolved: light_purple_bold
}

# Give colours for a terminal with a dark background.
@example "Put them to use" {
    $env.config.color_config = config dark-theme
    $env.config.color_config.filesize
} --result "cyan"
export def dark-theme [] { $DARK }

# Give colours for a terminal with a light background.
@example "Plain values are darker" { (config light-theme).string } --result "dark_gray"
export def light-theme [] { $DARK | merge $CHANGES_FOR_LIGHT }

# Give the conversions of a search path between text and a list.
@example "Split a search path" { do (config env-conversions).path.from_string "/bin:/opt/../sbin" } --result [/bin /sbin]
export def env-conversions [] {
    {
        path: {
            from_string: {|text| $text | split row (char esep) | path expand --no-symlink }
            to_string: {|folders| $folders | path expand --no-symlink | str join (char esep) }
        }
    }
}
