import { defineGroup } from "../../src/kit.ts";

export const groups = [
  defineGroup("str", "strings", "Search, measure and change text."),
  defineGroup("split", "strings", "Cut text or a list into pieces."),
  defineGroup("detect", "strings", "Find the structure in plain text."),
  defineGroup("format", "strings", "Write values as text in a chosen form."),
];
