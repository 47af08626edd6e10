import { type ShellError, shellError } from "../../diagnostics/shell-error.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Span } from "../../source/source-file.ts";
import { isInt } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import { describeType, kindOf, type ValueKind } from "../../values/type-of.ts";
import { isList, type Value } from "../../values/value.ts";

/** Gives the value to store for one setting. A bad one is reported to `place`, so that all are found at once. */
export type Rule = (assigned: Value, current: Value, place: Place) => Value;

/** The setting that is being checked. */
export class Place {
  private readonly path: string;
  private readonly span: Span;
  private readonly faults: ShellError[];

  constructor(path: string, span: Span, faults: ShellError[]) {
    this.path = path;
    this.span = span;
    this.faults = faults;
  }

  child(key: string | number): Place {
    return new Place(`${this.path}.${key}`, this.span, this.faults);
  }

  wrongType(expected: string, found: Value): null {
    const text = `expected ${expected}, but got ${describeType(found)}`;
    return this.report("type_mismatch", `Type mismatch at ${this.path}`, text);
  }

  wrongValue(expected: string, found: string): null {
    return this.report("invalid_value", `Invalid value for ${this.path}`, `expected ${expected}, but got ${found}`);
  }

  unknown(help: string | undefined): null {
    return this.report("unknown_config_option", `Unknown config option: ${this.path}`, "remove this", help);
  }

  lacks(column: string): null {
    return this.report("column_not_found", `Cannot find column '${column}'`, `${this.path} needs '${column}'`);
  }

  private report(kind: string, message: string, text: string, help?: string): null {
    this.faults.push(shellError(kind, message, this.span, text, help));
    return null;
  }
}

export const anything: Rule = (assigned) => assigned;

export function ofKind(...kinds: ValueKind[]): Rule {
  return (assigned, _current, place) =>
    kinds.includes(kindOf(assigned)) ? assigned : place.wrongType(kinds.join(" or "), assigned);
}

export function atLeast(minimum: number): Rule {
  return (assigned, _current, place) => {
    if (!isInt(assigned)) return place.wrongType("int", assigned);
    return assigned >= minimum ? assigned : place.wrongValue(`an int of ${minimum} or more`, String(assigned));
  };
}

export function orNull(rule: Rule): Rule {
  return (assigned, current, place) => (assigned === null ? null : rule(assigned, current, place));
}

/** One of some words, in any letter case unless `exact`. `synonyms` are other spellings, with what they stand for. */
export function choice(spaced: string, options: { synonyms?: Record<string, Value>; exact?: boolean } = {}): Rule {
  const words = spaced.split(" ");
  const meanings = new Map([...words.map((word) => [word, word] as const), ...Object.entries(options.synonyms ?? {})]);
  return (assigned, _current, place) => {
    if (typeof assigned !== "string") return place.wrongType("string", assigned);
    const meaning = meanings.get(options.exact ? assigned : assigned.toLowerCase());
    return meaning ?? place.wrongValue(`one of ${words.map((word) => `'${word}'`).join(", ")}`, `'${assigned}'`);
  };
}

/** Uses `special` for values of one kind, and `usual` for the rest. */
export function when(kind: ValueKind, special: Rule, usual: Rule): Rule {
  return (assigned, current, place) => (kindOf(assigned) === kind ? special : usual)(assigned, current, place);
}

/** A record with fixed keys. Those that are left out keep their values. */
export function section(rules: ReadonlyMap<string, Rule>): Rule {
  return (assigned, current, place) => {
    if (!(assigned instanceof Rec)) return place.wrongType("record", assigned);
    const merged = current instanceof Rec ? current.copy() : Rec.blank();
    for (const [key, value] of assigned.entries()) {
      const rule = rules.get(key);
      const before = merged.get(key);
      if (!rule) place.child(key).unknown(didYouMean(key, rules.keys()));
      else if (value !== before) merged.set(key, rule(value, before ?? null, place.child(key)));
    }
    return merged;
  };
}

/** A record whose keys the user chooses. It replaces the old one whole. */
export function dictionary(rule: Rule): Rule {
  return (assigned, _current, place) =>
    assigned instanceof Rec
      ? assigned.mapCells((cell, key) => rule(cell, null, place.child(key)))
      : place.wrongType("record", assigned);
}

export function listOf(rule: Rule): Rule {
  return (assigned, _current, place) =>
    isList(assigned)
      ? assigned.map((item, index) => rule(item, null, place.child(index)))
      : place.wrongType("list", assigned);
}

/** A record with exactly these columns. One whose name ends in `?` may be left out, and is then null. */
export function row(spaced: string): Rule {
  return (assigned, _current, place) => {
    if (!(assigned instanceof Rec)) return place.wrongType("record", assigned);
    const field = (column: string): [string, Value] => {
      const name = column.replace("?", "");
      const isMissing = name === column && !assigned.has(name);
      return [name, isMissing ? place.lacks(name) : (assigned.get(name) ?? null)];
    };
    return Rec.fromEntries(spaced.split(" ").map(field));
  };
}
