import type { SourceFile, Span } from "../source/source-file.ts";
import type { FunctionBody, Variable } from "./ast.ts";
import type { Command, CommandLibrary } from "./command.ts";

export interface Module {
  readonly name: string;
  readonly span: Span;
  /** Undefined for a module written inline. */
  readonly file: SourceFile | undefined;
  description: string;
  main: Command | undefined;
  /** Its exports. */
  readonly commands: Map<string, Command>;
  readonly constants: Map<string, Variable>;
  readonly submodules: Map<string, Module>;
  /** Its `export-env` blocks. */
  readonly setup: FunctionBody[];
}

/** One overlay's definitions within one scope. */
export class Layer {
  readonly name: string;
  /** The module that `overlay use` filled it from, and whether its names were prefixed. */
  origin: { readonly module: Module; readonly prefixed: boolean } | undefined;
  commands = new Map<string, Command>();
  variables = new Map<string, Variable>();
  modules = new Map<string, Module>();

  constructor(name: string) {
    this.name = name;
  }

  copy(): Layer {
    const layer = new Layer(this.name);
    layer.origin = this.origin;
    layer.commands = new Map(this.commands);
    layer.variables = new Map(this.variables);
    layer.modules = new Map(this.modules);
    return layer;
  }
}

/** The names visible in one block. Lookups go through its overlays from the top, then outwards, then to built-ins. */
export class Scope {
  readonly parent: Scope | undefined;
  readonly builtins: CommandLibrary;
  /** Bottom first. */
  private layers: Layer[];
  /** Overlays that were hidden here, kept so that using them again restores their definitions. */
  private hiddenLayers = new Map<string, Layer>();
  /** The commands whose `def` the parser has not reached. Until then they come before all else in this scope. */
  private hoisted = new Map<string, Command>();

  constructor(builtins: CommandLibrary, parent?: Scope) {
    this.builtins = builtins;
    this.parent = parent;
    this.layers = [new Layer(parent?.top.name ?? "zero")];
  }

  child(): Scope {
    return new Scope(this.builtins, this);
  }

  /** An independent copy, so that an entry with a parse error, or one that is only highlighted, defines nothing. */
  copy(): Scope {
    const scope = new Scope(this.builtins, this.parent);
    scope.layers = this.layers.map((layer) => layer.copy());
    scope.hiddenLayers = new Map([...this.hiddenLayers].map(([name, layer]) => [name, layer.copy()]));
    return scope;
  }

  /** Where new definitions go. */
  get top(): Layer {
    return this.layers[this.layers.length - 1];
  }

  command(name: string): Command | undefined {
    return this.ownCommand(name) ?? this.builtins.get(name);
  }

  /** Like `command`, without loading a built-in. */
  hasCommand(name: string): boolean {
    return this.ownCommand(name) !== undefined || this.builtins.has(name);
  }

  variable(name: string): Variable | undefined {
    return this.search((layer) => layer.variables.get(name));
  }

  module(name: string): Module | undefined {
    return this.search((layer) => layer.modules.get(name));
  }

  commandNames(): string[] {
    return [...new Set([...this.builtins.names(), ...this.gather((layer) => layer.commands).keys()])];
  }

  variables(): Map<string, Variable> {
    return this.gather((layer) => layer.variables);
  }

  modules(): Map<string, Module> {
    return this.gather((layer) => layer.modules);
  }

  define(name: string, command: Command): void {
    this.top.commands.set(name, command);
  }

  hoist(command: Command): void {
    this.hoisted.set(command.name, command);
  }

  /** Defines a hoisted command, now that the parser has reached it. */
  settle(command: Command): void {
    this.hoisted.delete(command.name);
    this.define(command.name, command);
  }

  /** An alias sees only what is defined above it, so that it can keep a command that a later `def` shadows. */
  withoutHoisted<T>(parse: () => T): T {
    const { hoisted, parent } = this;
    this.hoisted = new Map();
    const result = parent ? parent.withoutHoisted(parse) : parse();
    this.hoisted = hoisted;
    return result;
  }

  /** Removes the nearest definition, which uncovers any other of that name. A built-in stays. */
  hide(name: string): void {
    this.search((layer) => layer.commands.delete(name) || undefined);
  }

  /** The active overlays' names, bottom first. */
  overlayNames(): string[] {
    const own = this.layers.map((layer) => layer.name);
    const outer = this.parent?.overlayNames() ?? [];
    return [...outer.filter((name) => !own.includes(name) && !this.hiddenLayers.has(name)), ...own];
  }

  /** The overlay of that name, active or hidden. */
  overlay(name: string): Layer | undefined {
    const own = this.layers.find((layer) => layer.name === name) ?? this.hiddenLayers.get(name);
    return own?.origin || !this.parent ? own : (this.parent.overlay(name) ?? own);
  }

  /** Brings an overlay to the top, with what it held before unless `fresh`. */
  activate(name: string, fresh: boolean): Layer {
    const known = fresh ? undefined : this.overlay(name);
    const isOwn = known !== undefined && (this.layers.includes(known) || this.hiddenLayers.get(name) === known);
    const layer = isOwn ? known : (known?.copy() ?? new Layer(name));
    this.hiddenLayers.delete(name);
    this.layers = [...this.layers.filter((other) => other.name !== name), layer];
    return layer;
  }

  deactivate(name: string): Layer {
    const layer = this.overlay(name) ?? new Layer(name);
    this.hiddenLayers.set(name, layer);
    this.layers = this.layers.filter((other) => other.name !== name);
    if (this.layers.length === 0) this.layers.push(new Layer(this.overlayNames().at(-1) ?? "zero"));
    return layer;
  }

  private ownCommand(name: string): Command | undefined {
    return this.search((layer, scope) => scope.hoisted.get(name) ?? layer.commands.get(name));
  }

  private search<T>(find: (layer: Layer, scope: Scope) => T | undefined): T | undefined {
    let hidden: string[] | undefined;
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      for (let index = scope.layers.length - 1; index >= 0; index--) {
        const layer = scope.layers[index];
        const found = hidden?.includes(layer.name) ? undefined : find(layer, scope);
        if (found !== undefined) return found;
      }
      if (scope.hiddenLayers.size > 0) hidden = [...(hidden ?? []), ...scope.hiddenLayers.keys()];
    }
    return undefined;
  }

  private gather<T>(table: (layer: Layer) => Map<string, T>): Map<string, T> {
    const all = new Map<string, T>();
    this.search((layer) => {
      for (const [name, entry] of table(layer)) if (!all.has(name)) all.set(name, entry);
      return undefined;
    });
    return all;
  }
}
