import { defineGroup } from "../../src/kit.ts";

export const from = defineGroup("from", "formats", "Read text or bytes in some format as data.");
export const to = defineGroup("to", "formats", "Write data in some format.");
