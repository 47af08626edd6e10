import type { ShellError } from "../shell-error.ts";
import { headingOf, withCauses } from "./causes.ts";

/** One line for the error, and one for each cause. */
export function renderShort(error: ShellError): string[] {
  return withCauses(error).map((each, index) => {
    const texts = each.labels.map((label) => label.text).filter((text) => text !== "");
    const labels = texts.length > 0 ? `${texts.join(", ")} ` : "";
    const heading = index === 0 ? headingOf(each) : "Caused by";
    return `${heading}: ${each.message}: ${labels}${each.help ? `(${each.help})` : ""}`;
  });
}
