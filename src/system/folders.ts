import { isAbsolute, join } from "node:path";
import { lazyModule } from "../lazy-module.ts";

const os = lazyModule<typeof import("node:os")>("node:os");

export type Variables = Readonly<Record<string, string | undefined>>;

export function homeFolder(variables: Variables): string {
  return variables.HOME || os().homedir();
}

/** Where the shell keeps a user's files, by the XDG rules. */
export function userFolders(variables: Variables): { config: string; data: string; cache: string } {
  const folder = (name: string, usual: string) => {
    const chosen = variables[name];
    return join(chosen && isAbsolute(chosen) ? chosen : join(homeFolder(variables), usual), "nerite");
  };
  return {
    config: folder("XDG_CONFIG_HOME", ".config"),
    data: folder("XDG_DATA_HOME", ".local/share"),
    cache: folder("XDG_CACHE_HOME", ".cache"),
  };
}
