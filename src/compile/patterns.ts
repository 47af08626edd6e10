import type { Pattern } from "../syntax/ast.ts";
import { valuesEqual } from "../values/compare.ts";
import { isNumeric } from "../values/numbers.ts";
import { Range } from "../values/range.ts";
import { Rec } from "../values/record.ts";
import { kindOf } from "../values/type-of.ts";
import { isList, type Value } from "../values/value.ts";
import type { Frame } from "./frame.ts";

/** Code that is true when `subject` matches, and that sets the pattern's variables on the way. */
export function patternTest(frame: Frame, pattern: Pattern, subject: string): string {
  switch (pattern.kind) {
    case "anything":
      return "true";
    case "binding":
      return `(${frame.place(pattern.variable)} = ${subject}, true)`;
    case "value":
      if (typeof pattern.value !== "object" || pattern.value === null)
        return `${subject} === ${frame.constant(pattern.value)}`;
      return frame.call(matchesValue, subject, frame.constant(pattern.value));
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
  if (wanted instanceof Range && isNumeric(subject)) return wanted.contains(subject);
  return kindOf(subject) === kindOf(wanted) && valuesEqual(subject, wanted);
}

/** Every variable that a pattern may set. */
export function bindingsOf(pattern: Pattern): Extract<Pattern, { kind: "binding" }>[] {
  if (pattern.kind === "binding") return [pattern];
  if (pattern.kind === "either") return pattern.options.flatMap(bindingsOf);
  if (pattern.kind === "record") return pattern.fields.flatMap(([, field]) => bindingsOf(field));
  return pattern.kind === "list" ? [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].flatMap(bindingsOf) : [];
}
