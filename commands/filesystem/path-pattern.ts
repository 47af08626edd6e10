import { type Glob, t } from "../../src/kit.ts";
import type { ShapeOf } from "../../src/runtime/parameters.ts";

/** A path or a pattern. Strings and quoted text arrive as literal globs, since the first shape takes them. */
export const pathPattern = t.oneOf(t.glob, t.string) as ShapeOf<Glob>;
