import { type InputSite, wrongInputType } from "../diagnostics/common-errors.ts";
import { ShellError } from "../diagnostics/shell-error.ts";
import type { Signature } from "../syntax/command.ts";
import { CustomValue } from "../values/custom-value.ts";
import { ByteStream } from "../values/streams/byte-stream.ts";
import { Flow } from "../values/streams/flow.ts";
import { describeData, type PipeData, withoutMetadata } from "../values/streams/pipe-data.ts";
import { testFor } from "../values/type-of.ts";
import { alternativesOf, itemType, typeName } from "../values/types.ts";

type InputCheck = (input: PipeData, site: InputSite) => void;

/** The run-time test of a command's input types; undefined when it takes anything or ignores its input. */
export function inputCheckFor({ io }: Signature): InputCheck | undefined {
  const options = io.flatMap(([input]) => alternativesOf(input));
  if (options.some((type) => type.kind === "any") || options.every((type) => type.kind === "nothing")) return undefined;
  const fits = testFor({ kind: "oneof", options });
  const takesRows = options.some((type) => itemType(type) !== undefined);
  const takesText = options.some((type) => type.kind === "string");
  const takesBytes = options.some((type) => type.kind === "binary");
  const fitsStream = (stream: Flow) => {
    if (!(stream instanceof ByteStream)) return takesRows;
    return stream.kind === "unknown" || (stream.kind === "string" ? takesText : takesBytes);
  };
  return (piped, site) => {
    if (takesText && typeof piped === "string") return;
    const input = withoutMetadata(piped);
    if (input instanceof Flow ? fitsStream(input) : fits(input) || input instanceof CustomValue) return;
    if (input instanceof ShellError) throw input;
    const names = [...new Set(options.map(typeName))];
    throw wrongInputType(new Intl.ListFormat("en").format(names), describeData(input), site);
  };
}
