import { lazyModule } from "../../lazy-module.ts";
import { decodeFileText } from "../../system/text-decoding.ts";
import { DataFault } from "../data-fault.ts";
import { MAX_UNPACKED_BYTES } from "../limits.ts";
import { parseXml, type XmlVisitor } from "../xml/parse.ts";

const fflate = lazyModule<typeof import("fflate")>("fflate");

/** Visits one XML file in a zip archive, and tells whether it was there. Throws a `DataFault` at bad data. */
export function visitPart(archive: Uint8Array, path: string, visitor: Partial<XmlVisitor>): boolean {
  const bytes = unpack(archive, path);
  if (!bytes) return false;
  const ignore = () => undefined;
  try {
    parseXml(decodeFileText(bytes) ?? "", { open: ignore, close: ignore, text: ignore, ...visitor });
    return true;
  } catch (error) {
    throw error instanceof DataFault ? new DataFault(`in ${path}, ${error.message}`, 0) : error;
  }
}

function unpack(archive: Uint8Array, path: string): Uint8Array | undefined {
  const wanted = path.toLowerCase();
  // A part is unpacked into a buffer of the size that it declares, so a false size cannot take more memory.
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    if (name.toLowerCase().replaceAll("\\", "/") !== wanted) return false;
    if (originalSize <= MAX_UNPACKED_BYTES) return true;
    throw new DataFault(`${path} unpacks to more than ${MAX_UNPACKED_BYTES} bytes`, 0);
  };
  try {
    return Object.values(fflate().unzipSync(archive, { filter }))[0];
  } catch (error) {
    if (error instanceof DataFault) throw error;
    if (archive.length === 0) throw new DataFault("it is empty", 0);
    if (archive[0] !== 0xd0 || archive[1] !== 0xcf) throw new DataFault("it is not a whole zip archive", 0);
    throw new DataFault("it has a password, or is in the old .xls format", 0, 0, "Save it again without either.");
  }
}
