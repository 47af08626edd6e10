/** A global pattern for text that a user searches for. Case matters only if the text has capitals. */
export function literalPattern(text: string): RegExp {
  return new RegExp(text.replace(/\W/g, "\\$&"), text === text.toLowerCase() ? "gi" : "g");
}
