import type { Pattern } from "../syntax/ast.ts";
import { valuesEqual } from "../values/compare.ts";
import { isInt, isNumeric, type Numeric } from "../values/numbers.ts";
import { Range } from "../values/range.ts";
import { Rec } from "../values/record.ts";
import { isList, type Value } from "../values/value.ts";
import type { Frame } from "./frame.ts";

/** Code that is true when `subject` matches, and that sets the pattern's variables on the way. */
export function patternTest(frame: Frame, pattern: Pattern, subject: string): string {
  switch (pattern.kind) {
    case "anything":
      return "true";
    case "binding":
      return `(${frame.place(pattern.variable)} = ${subject}, true)`;
    case "value": {
      const value = frame.constant(pattern.value);
      const general = frame.call(matchesValue, subject, value);
      return typeof pattern.value === "object"
        ? general
        : `(typeof ${subject} === "object" ? ${general} : ${subject} === ${value})`;
    }
    case "either":
      return `(${pattern.options.map((option) => patternTest(frame, option, subject)).join(" || ")})`;
    case "record": {
      const fields = pattern.fields.map(([name, field]) => {
        const cell = frame.hold("undefined");
        return `(${cell} = ${subject}.get(${frame.constant(name)})) !== undefined && ${patternTest(frame, field, cell)}`;
      });
      return `(${[frame.isInstance(subject, Rec), ...fields].join(" && ")})`;
    }
    case "list": {
      const { items, rest } = pattern;
      const tests = [frame.call(isList, subject), `${subject}.length ${rest ? ">=" : "==="} ${items.length}`];
      tests.push(...items.map((item, index) => patternTest(frame, item, `${subject}[${index}]`)));
      if (rest) tests.push(patternTest(frame, rest, `${subject}.slice(${items.length})`));
      return `(${tests.join(" && ")})`;
    }
  }
}

function matchesValue(subject: Value, wanted: Value): boolean {
  const isInRange = wanted instanceof Range && (wanted.isFloat ? isNumeric(subject) : isInt(subject));
  return isInRange ? wanted.contains(subject as Numeric) : valuesEqual(subject, wanted);
}

/** Every variable that a pattern may set. */
export function bindingsOf(pattern: Pattern): Extract<Pattern, { kind: "binding" }>[] {
  if (pattern.kind === "binding") return [pattern];
  if (pattern.kind === "either") return pattern.options.flatMap(bindingsOf);
  if (pattern.kind === "record") return pattern.fields.flatMap(([, field]) => bindingsOf(field));
  return pattern.kind === "list" ? [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].flatMap(bindingsOf) : [];
}
