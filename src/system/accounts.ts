import { readFileSync } from "node:fs";

interface User {
  readonly id: number;
  readonly name: string;
  readonly groupId: number;
  readonly home: string;
}

export interface Group {
  readonly id: number;
  readonly name: string;
  readonly members: readonly string[];
}

/** The machine's local accounts. */
export function listUsers(): User[] {
  return readFields("/etc/passwd").map(([name, , id, groupId, , home]) => {
    return { id: Number(id), name, groupId: Number(groupId), home };
  });
}

export function listGroups(): Group[] {
  return readFields("/etc/group").map(([name, , id, members]) => {
    return { id: Number(id), name, members: members.split(",") };
  });
}

function readFields(path: string): string[][] {
  try {
    const lines = readFileSync(path, "utf8").split("\n");
    return lines.map((line) => line.split(":")).filter((fields) => fields.length >= 4 && !fields[0].startsWith("#"));
  } catch {
    return [];
  }
}
