import { linkStatusOf, statusOf } from "../system/file-status.ts";

/** What `LS_COLORS` means when it does not say otherwise, as for GNU ls. */
const STANDARD_KINDS = "di=1;34:ln=36:pi=33:so=1;35:bd=1;33:cd=1;33:ex=1;32";

/** Used when `LS_COLORS` is not set. */
const OWN_KINDS = "di=38;5;81:ln=38;5;203:or=48;5;203;38;5;16:ex=1;38;5;203";
const OWN_ENDINGS: readonly (readonly [colour: string, extensions: string])[] = [
  ["38;5;48", "c cpp cs css go h hs java js jsx kt lua nu php pl py rb rs sh sql swift ts tsx zig"],
  ["38;5;149", "cfg conf ini json kdl nuon toml yaml yml"],
  ["38;5;185", "csv htm html md rst tsv txt xml"],
  ["38;5;208", "avi flac gif ico jpeg jpg mkv mov mp3 mp4 ogg png svg wav webm webp"],
  ["38;5;186", "doc docx ods odt pdf ppt pptx xls xlsx"],
  ["4;38;5;203", "7z bz2 deb gz iso jar rar rpm tar tgz xz zip zst"],
  ["38;5;243", "bak lock log o orig pyc swp tmp"],
];

/** The colours of file names, by `LS_COLORS`. */
export class LsColours {
  private readonly kinds = new Map<string, string>();
  /** The last one written comes first, since it wins. */
  private readonly endings: [ending: string, colour: string][] = [];

  constructor(variable: string | undefined) {
    for (const entry of `${STANDARD_KINDS}:${variable ?? ownColours()}`.split(":")) {
      const [key, colour = ""] = entry.split("=");
      if (!/^[\d;]*$/.test(colour)) continue;
      if (key.startsWith("*")) this.endings.unshift([key.slice(1).toLowerCase(), colour]);
      else this.kinds.set(key, colour);
    }
  }

  /** The escape sequence for an absolute path, or "". */
  sgr(path: string): string {
    const kind = kindsOf(path).find((candidate) => this.kinds.has(candidate));
    const name = path.toLowerCase();
    const colour = kind
      ? this.kinds.get(kind)
      : (this.endings.find(([ending]) => name.endsWith(ending))?.[1] ?? this.kinds.get("fi"));
    return colour && Number(colour) !== 0 ? `\x1b[${colour.replace(/\b0(?=\d)/g, "")}m` : "";
  }
}

function ownColours(): string {
  const endings = OWN_ENDINGS.flatMap(([colour, names]) => names.split(" ").map((name) => `*.${name}=${colour}`));
  return [OWN_KINDS, ...endings].join(":");
}

/** The keys of `LS_COLORS` that describe a file, the most particular first. A plain file has none. */
function kindsOf(path: string): string[] {
  const stats = linkStatusOf(path);
  if (!stats) return [];
  const when = (mask: number, kind: string) => ((stats.mode & mask) === mask ? [kind] : []);
  if (stats.isSymbolicLink()) return statusOf(path) ? ["ln"] : ["or", "ln"];
  if (stats.isDirectory()) return [...when(0o1002, "tw"), ...when(0o002, "ow"), ...when(0o1000, "st"), "di"];
  if (stats.isFile()) return [...when(0o4000, "su"), ...when(0o2000, "sg"), ...(stats.mode & 0o111 ? ["ex"] : [])];
  if (stats.isFIFO()) return ["pi"];
  if (stats.isSocket()) return ["so"];
  return [stats.isBlockDevice() ? "bd" : "cd"];
}
