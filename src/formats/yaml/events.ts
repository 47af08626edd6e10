import type { Event } from "js-yaml";
import { lazyModule } from "../../lazy-module.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { MAX_NESTING } from "../limits.ts";

export const jsYaml = lazyModule<typeof import("js-yaml")>("js-yaml");

/** The library's numbers for events and styles, which are needed before it is loaded. */
export const EVENT = { document: 1, sequence: 2, mapping: 3, scalar: 4, alias: 5, end: 6 } as const;
export const SCALAR_STYLE = { plain: 1, single: 2, double: 3, literal: 4, folded: 5 } as const;
export const FLOW_STYLE = 2;

const OFFSETS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"];
const CLOSER_STARTING_LINE = /(?<=^ *)(?=[\]}])/gm;

/** The text as a flat list of events with offsets. Throws a `DataFault` at bad text. */
export function yamlEvents(text: string): Event[] {
  try {
    return parse(text, (offset) => offset);
  } catch (error) {
    if (error instanceof DataFault && "]}".includes(text[error.start])) return parseWithClosersIndented(text);
    throw error;
  }
}

/** People put a closing bracket under the key that opened it. The standard forbids that, but most readers allow it. */
function parseWithClosersIndented(text: string): Event[] {
  const added = [...text.matchAll(CLOSER_STARTING_LINE)].map((match, count) => match.index + count);
  const original = (offset: number) => {
    let low = 0;
    let high = added.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (added[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return offset - low;
  };
  const events = parse(text.replace(CLOSER_STARTING_LINE, " "), original);
  for (const event of events as unknown as Record<string, number>[]) {
    for (const field of OFFSETS) if (event[field] > 0) event[field] = original(event[field]);
  }
  return events;
}

function parse(text: string, original: (offset: number) => number): Event[] {
  const { parseEvents, YAMLException } = jsYaml();
  try {
    return parseEvents(text, { maxDepth: MAX_NESTING + 2 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const at = original(error.mark?.position ?? 0);
    if (error.reason.includes("maxDepth")) throw nestedTooDeeply(at);
    const reason = error.reason === "deficient indentation" ? UNDER_INDENTED : error.reason;
    throw new DataFault(reason, at);
  }
}

const UNDER_INDENTED = "a bracket or quote above is still open, or this line needs more indentation";
