import { type Columns, Rec } from "../values/record.ts";
import type { List } from "../values/value.ts";

/** A header with each repeat numbered, so that no cell is lost: `n`, `n_2`, `n_3`. */
export function distinctNames(header: readonly string[]): string[] {
  const taken = new Set(header);
  if (taken.size === header.length) return [...header];
  const lastNumber = new Map<string, number>();
  return header.map((name) => {
    let number = lastNumber.get(name) ?? 0;
    do number++;
    while (number > 1 && taken.has(`${name}_${number}`));
    lastNumber.set(name, number);
    const distinct = number === 1 ? name : `${name}_${number}`;
    taken.add(distinct);
    return distinct;
  });
}

/** The names, cut or filled with `columnN` to a width. */
export function namesForWidth(names: readonly string[], width: number): string[] {
  return distinctNames(Array.from({ length: width }, (_, index) => names[index] ?? `column${index}`));
}

/** The columns of all the records among some rows, in the order in which they first appear. */
export function columnsOf(rows: List): string[] {
  const names = new Set<string>();
  let last: Columns | undefined;
  for (const row of rows) {
    if (!(row instanceof Rec) || row.columns === last) continue;
    last = row.columns;
    for (const name of row.names) names.add(name);
  }
  return [...names];
}
