// Code that is nearly right: the examples and transcripts of this project, slightly damaged.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { anyValue, pureCommands } from "./calls.js";
import { engine } from "./checks.js";
import { mutated } from "./mutations.js";

const SYNTAX =
  `( ) [ ] { } | ; , : . .. ... ..< ? ! = => -> == += ++= + - * ** // < > @ # ^ % $ $in $it $env $nu $x _ -- -x
  --x ' " \` $" $' r#' '# \\ \\u{ 0x[ o> e>| o+e> and or not in mod =~ starts-with bit-shl let mut const def extern alias use
  module export export-env hide overlay source if else match for while loop break continue return try catch finally do
  where --env --wrapped int list< record< table< oneof< é 😀`.split(/\s+/);

const piece = fc.oneof(
  fc.constantFrom(...SYNTAX, "\n", "\r\n", "\t"),
  fc.constantFrom(...SYNTAX).map((word) => ` ${word} `),
  anyValue,
);

const GRAMMAR_SAMPLES = [
  "def --env f [a: int, b?: list<string> = [x], --c (-c): record<k: int>, ...d]: nothing -> any { return $a }; f 1",
  "def --wrapped w [...rest] { $rest }; alias v = w -x; v --y=1 ...[a b]",
  "module m { export const k = 1; export def main [] { $k }; export-env { $env.A = 1 } }; use m [k]; use m; m",
  "module m { export module n { export def f [] { 1 } }; export use n * }; overlay use m as o; f; overlay hide o",
  "match [1 {a: 2}] { [$x, {a: $y}] if $x < $y => $y, [1 ..$r] | [..$r] => $r, 1..5 | 'a' => { 0 }, {$a} => $a, _ => null }",
  "mut r = {a: [1]}; $r.a.0 += 1; $r.a ++= [2]; $env.x.y = $r; $r = $r | upsert b 1; {...$r, c: [...$r.a]}",
  "for x in 1..3 { try { if $x == 2 { continue } else if $x > 2 { break } } catch {|e| $e.msg } finally { 1 } }",
  "mut i = 0; while $i < 3 and not false { $i += 1; loop { break } }; let f = {|a, b = 2| $a ** $b }; do $f $i",
  `const c = 1 + 2 * 3; let s = $"a ($c) \\(b) ($'(1 | $in)')"; r#'x'# ++ $s`,
  "@example 'x' { f } --result 1\n@search-terms a\ndef f [x: string@[a b]] { [[a]; [1]] | where a > 0 and $it.a? != null }; f a",
  "extern e [--f: path, x?: glob]; A=1 B=b do { $env.A } o+e>| ignore; 1 | let y; unlet $y; hide e",
];

const transcripts = new URL("../transcripts/", import.meta.url);
const cases = readdirSync(transcripts).flatMap((name) =>
  [...readFileSync(new URL(name, transcripts), "utf8").matchAll(/^## .*\n([\s\S]*?)^--- /gm)].map(([, code]) => code),
);
const keywords = engine.scope.commandNames().filter((name) => engine.scope.command(name).isKeyword);
const examplesOf = (commands) => commands.flatMap(({ examples }) => examples.map(({ code }) => code));

/** A sample with one number or quoted text swapped for any value, which mostly leaves it fit to run. */
function withOtherValues(samples) {
  const literal = /\b\d[\w.]*|'[^']*'|"[^"]*"/g;
  return fc.noBias(fc.tuple(fc.constantFrom(...samples), fc.nat(), anyValue)).map(([code, choice, value]) => {
    const found = [...code.matchAll(literal)];
    const chosen = found[choice % found.length];
    return code.replace(literal, (text, at) => (at === chosen.index ? `(${value})` : text));
  });
}

export const program = fc.oneof(
  fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join("")),
  mutated(GRAMMAR_SAMPLES, piece),
  mutated(examplesOf(keywords.map((name) => engine.scope.command(name))), piece),
  mutated(examplesOf(pureCommands), piece),
  mutated(cases, piece),
  { arbitrary: withOtherValues([...GRAMMAR_SAMPLES, ...examplesOf(pureCommands), ...cases]), weight: 3 },
);
