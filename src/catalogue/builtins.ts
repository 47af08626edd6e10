import { loaders, positions } from "nerite:commands";
import type { BuiltinCommand, CommandLibrary } from "../syntax/command.ts";

const loaded = new Map<string, BuiltinCommand>();

/** Every built-in command. A command's file runs when the command is first named. */
export const allBuiltins: CommandLibrary = {
  names: () => Object.keys(positions),
  has: (name) => Object.hasOwn(positions, name),
  get(name) {
    if (!Object.hasOwn(positions, name)) return undefined;
    if (!loaded.has(name)) {
      const exported = Object.values(loaders[positions[name]]()).flat() as (BuiltinCommand | undefined)[];
      for (const command of exported) if (command?.kind === "builtin") loaded.set(command.name, command);
    }
    return loaded.get(name);
  },
};
