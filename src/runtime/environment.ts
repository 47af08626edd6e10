import { Rec } from "../values/record.ts";
import type { Value } from "../values/value.ts";

/** One overlay's variables. Undefined hides a variable of an overlay below. */
interface EnvLayer {
  readonly name: string;
  readonly variables: ReadonlyMap<string, Value | undefined>;
}

/** `$env`. It never changes, so a callee or a lazy stream keeps what it was given. Names ignore case. */
export class Environment {
  /** Bottom first. */
  private readonly layers: readonly EnvLayer[];
  private readonly hiddenLayers: readonly EnvLayer[];
  private mergedCache: Map<string, Value> | undefined;

  private constructor(layers: readonly EnvLayer[], hiddenLayers: readonly EnvLayer[]) {
    this.layers = layers;
    this.hiddenLayers = hiddenLayers;
  }

  static of(variables: Iterable<readonly [string, Value]>): Environment {
    return new Environment([{ name: "zero", variables: new Map(variables) }], []);
  }

  /** Every visible variable, under the spelling that it was first given. */
  get variables(): ReadonlyMap<string, Value> {
    if (!this.mergedCache) {
      this.mergedCache = new Map();
      for (const layer of this.layers) {
        for (const [name, value] of layer.variables) {
          if (value === undefined) this.mergedCache.delete(name);
          else this.mergedCache.set(name, value);
        }
      }
    }
    return this.mergedCache;
  }

  get(name: string): Value | undefined {
    const exact = this.variables.get(name);
    return exact === undefined ? this.variables.get(this.spellingOf(name)) : exact;
  }

  /** A variable that is only of use as a string, such as `HOME` or `NO_COLOR`. */
  text(name: string): string | undefined {
    const value = this.get(name);
    return typeof value === "string" ? value : undefined;
  }

  /** Sets a variable with no checks; undefined hides it. A script's own assignments go through `assignEnv`. */
  with(name: string, value: Value | undefined): Environment {
    const top = this.layers[this.layers.length - 1];
    const variables = new Map(top.variables).set(this.spellingOf(name), value);
    return new Environment(this.layers.with(-1, { name: top.name, variables }), this.hiddenLayers);
  }

  toRecord(): Rec {
    return Rec.fromEntries(this.variables);
  }

  /** Every overlay, the hidden ones first and the topmost last. */
  get overlays(): { name: string; active: boolean }[] {
    const describe = (active: boolean) => (layer: EnvLayer) => ({ name: layer.name, active });
    return [...this.hiddenLayers.map(describe(false)), ...this.layers.map(describe(true))];
  }

  /** Brings an overlay to the top, with the variables that it had before unless `fresh`. */
  withOverlay(name: string, fresh: boolean): Environment {
    const isOther = (layer: EnvLayer) => layer.name !== name;
    const layer = [...this.layers, ...this.hiddenLayers].find((known) => known.name === name && !fresh);
    const layers = [...this.layers.filter(isOther), layer ?? { name, variables: new Map() }];
    return new Environment(layers, this.hiddenLayers.filter(isOther));
  }

  withoutOverlay(name: string): Environment {
    const layer = this.layers.find((known) => known.name === name);
    if (!layer || this.layers.length === 1) return this;
    return new Environment(
      this.layers.filter((known) => known !== layer),
      [...this.hiddenLayers, layer],
    );
  }

  private spellingOf(name: string): string {
    if (this.variables.has(name)) return name;
    const wanted = name.toLowerCase();
    for (const known of this.variables.keys()) {
      if (known.length === name.length && known.toLowerCase() === wanted) return known;
    }
    return name;
  }
}
