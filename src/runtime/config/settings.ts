import type { DisplaySettings } from "../../values/display.ts";
import { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import type { Environment } from "../environment.ts";
import { defaultConfig } from "./defaults.ts";

const known = new WeakMap<Rec, Settings>();

/** A reader for `$env.config`, whose values were checked when they were assigned. */
export class Settings {
  readonly record: Rec;
  readonly display: DisplaySettings;
  readonly recursionLimit: number;

  private constructor(record: Rec) {
    this.record = record;
    this.recursionLimit = Number(this.get("recursion_limit"));
    this.display = {
      filesize: {
        unit: this.get("filesize.unit") as string,
        precision: this.get("filesize.precision") as number | null,
        showUnit: this.get("filesize.show_unit") === true,
      },
      dateFormat: this.get("datetime_format.normal") as string | null,
      tableDateFormat: this.get("datetime_format.table") as string | null,
    };
  }

  static of(env: Environment): Settings {
    const config = env.get("config");
    const record = config instanceof Rec ? config : defaultConfig();
    const settings = known.get(record) ?? new Settings(record);
    known.set(record, settings);
    return settings;
  }

  /** The setting at a dotted path, such as "table.mode", or null. */
  get(path: string): Value {
    let value: Value = this.record;
    for (const key of path.split(".")) value = value instanceof Rec ? (value.get(key) ?? null) : null;
    return value;
  }
}
