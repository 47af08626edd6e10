import fc from "fast-check";

const piecesOf = (text) => text.match(/[\p{L}_]+|\d+|[\s\S]/gu) ?? [];

/** A sample with a few of its words and signs dropped, repeated, or swapped for others or for `extras`. */
export function mutated(samples, extras) {
  const position = fc.noBias(fc.nat());
  const sample = fc.noBias(fc.constantFrom(...samples));
  const borrowed = fc
    .tuple(sample, position, fc.integer({ min: 1, max: 8 }))
    .map(([text, at, length]) => [piecesOf(text), at, length])
    .map(([pieces, at, length]) => pieces.slice(at % pieces.length, (at % pieces.length) + length).join(""));
  const edit = fc.record({
    at: position,
    dropped: fc.constantFrom(0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 5, Infinity),
    added: fc.oneof(fc.constant(""), borrowed, fc.noBias(extras), fc.noBias(extras)),
  });
  const someEdits = fc.oneof(fc.tuple(edit), fc.array(edit, { minLength: 1, maxLength: 4 }));
  return fc.tuple(sample, someEdits).map(([text, edits]) => {
    const pieces = piecesOf(text);
    for (const { at, dropped, added } of edits) pieces.splice(at % (pieces.length + 1), dropped, added);
    return pieces.join("");
  });
}

/** A sample with a few of its bytes overwritten, and perhaps cut short. */
export function mutatedBytes(samples) {
  const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 3 });
  return fc.noBias(fc.tuple(fc.constantFrom(...samples), edits, fc.nat())).map(([sample, changes, cut]) => {
    const bytes = Buffer.from(sample);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    return bytes.subarray(0, cut % (4 * bytes.length));
  });
}
