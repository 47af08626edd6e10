// Calls of the pure commands, with arbitrary input and arguments.
import fc from "fast-check";
import { engine } from "./checks.js";
import { KINDS, LITERALS } from "./literals.js";

export const pureCommands = engine.scope
  .commandNames()
  .map((name) => engine.scope.command(name))
  .filter((command) => !command.isKeyword);

const listOf = (item) => fc.array(item, { maxLength: 4 }).map((items) => `[${items.join(", ")}]`);
const anyScalar = fc.oneof(...KINDS.map((literals) => fc.constantFrom(...literals)));
export const anyValue = fc.oneof(anyScalar, anyScalar, listOf(anyScalar));

function valueOfType(type) {
  if (type.kind === "oneof") return fc.oneof(...type.options.map(valueOfType));
  if (type.kind === "list") return listOf(valueOfType(type.item));
  return type.kind in LITERALS ? fc.constantFrom(...LITERALS[type.kind]) : anyValue;
}

/** Mostly of the right type; otherwise anything, hidden from the type checker. */
function argumentFor(shape) {
  const hidden = anyValue.map((value) => `(echo (${value}))`);
  return fc.oneof({ arbitrary: valueOfType(shape), weight: 9 }, { arbitrary: hidden, weight: 1 });
}

const sometimes = (arbitrary, odds) =>
  fc.oneof({ arbitrary: fc.constant(""), weight: odds - 1 }, { arbitrary, weight: 1 });

function flagFor({ name, short, shape, required }, odds) {
  const written = name ? `--${name}` : `-${short}`;
  const flag = shape ? argumentFor(shape).map((value) => `${written} ${value}`) : fc.constant(written);
  return required ? flag : sometimes(flag, odds);
}

export function callOf({ name, signature: { required, optional, rest, flags, io } }) {
  const input = fc.oneof(...io.map(([type]) => valueOfType(type)), anyValue);
  const source = fc.constantFrom("", "", "", "", "| each { $in }");
  const args = [
    ...required.map(({ shape }) => argumentFor(shape)),
    ...[...optional, ...(rest ? [rest, rest] : [])].map(({ shape }) => sometimes(argumentFor(shape), 2)),
    ...flags.filter((flag) => flag.name !== "help").map((flag) => flagFor(flag, Math.max(2, flags.length))),
  ];
  return fc
    .tuple(input, source, ...args)
    .map(([value, stream, ...written]) => [`echo (${value})`, stream, "|", name, ...written].filter(Boolean).join(" "));
}
