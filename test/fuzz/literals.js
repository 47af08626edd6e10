// Awkward values of each type, as code.
const words = (text) => text.split(" ");

const int = words("0 1 2 3 -1 -2 7 8 36 64 255 1000 9007199254740993 9223372036854775807 -9223372036854775808");
const float = words("0.0 -0.0 0.5 -1.5 2.0 1e308 5e-324 1e19 inf -inf NaN");
const string = [
  ...words(`'' a b 'a.b' '0' '-1' '1.5' '1e999' ',' '.' '/' '../a//b.c' '(' '\\' '{' '{a}' '%' '%Y' '$1' '__proto__'`),
  ...words(
    `'constructor' 'é' '名前' '👩‍👩‍👧' "\\n" "\\u{0}" "\\e[31ma" 'utf-16' 'UTC' 'kB' 'sec' '1.2.3' 'red' '0xff'`,
  ),
  ...["' '", "'a b  c'", '"a,b\\r\\n1,2\\n"', "'2024-02-29 12:00'", "'https://u:p@example.com:1/a?b=c#d'"],
];
const datetime = words("1970-01-01 2024-02-29T23:59:59.999999999+14:00 0001-01-01T00:00:00Z 9999-12-31T23:59:59-12:00");
const duration = words("0sec 1ns -1day 1.5hr 9223372036854775807ns");
const filesize = words("0b 1kb -1mb 9223372036854775807b");
const binary = ["0x[]", "0x[00]", "0x[ff fe]", "0x[61 62 63]", "0x[01 02 03 04 05 06 07 08 09]"];
const range = words("0..2 2..0 1..<1 ..-1 -2..-1 0..2..9 0.5..2.5 -9223372036854775808..-9223372036854775807");
const record = [
  "{}",
  "{a: 1}",
  "{a: null, b: [1 2]}",
  "{a: {b: {c: x}}}",
  "{'': '', '0': 1.5, __proto__: 2}",
  "{a: 'x y', b: 2020-01-01, c: 1kb, d: {|| 1 }, e: 0x[ff], f: 1..2}",
];
const table = [
  "[]",
  "[{}]",
  "[[a b]; [1 x] [2 y] [1 z]]",
  "[{a: 1} {b: 2} {}]",
  "[{a: [{b: 1}]} {a: []} {a: null}]",
  "[{a: NaN} {a: x} {a: {}}]",
];
const closure = ["{|| }", "{|x| $x }", "{|x y| $y }", "{ true }", "{ $in }", "{ [] }", "{ error make {msg: no} }"];
const path = words("a b 0 1 a.b a? a! 0.a a.0 9 $. z?.y 9223372036854775807");
const bool = ["true", "false"];

const SCALARS = { int, float, string, datetime, duration, filesize, binary, range, bool, nothing: ["null"] };

export const LITERALS = {
  ...SCALARS,
  record,
  table,
  closure,
  number: [...int, ...float],
  path: string,
  glob: string,
  "cell-path": path,
};

/** One list of each type's values, so that a rare type is picked as often as a common one. */
export const KINDS = [...Object.values(SCALARS), record, table, closure, ["$.a.0", "('*' | into glob)", "[[] [[]]]"]];
