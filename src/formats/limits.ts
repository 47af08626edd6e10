/** How deep lists, records and elements may nest in any format. */
export const MAX_NESTING = 1000;

/** How many values YAML aliases may repeat, in all. */
export const MAX_ALIASED_VALUES = 5_000_000;

/** How many characters XML entities may expand to, in all. */
export const MAX_ENTITY_TEXT = 10_000_000;

/** How large one part of an xlsx or ods file, or the content of a msgpackz file, may be when unpacked. */
export const MAX_UNPACKED_BYTES = 500_000_000;

/** How many cells one sheet may span, empty ones included. */
export const MAX_SHEET_CELLS = 50_000_000;

/** How long a file may be for `save` to edit it; a longer one is written afresh. */
export const MAX_PATCHED_TEXT = 20_000_000;
