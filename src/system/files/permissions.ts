const LETTERS = "rwxrwxrwx";

/** A mode as in "rwxr-xr-x". */
export function formatPermissions(mode: number): string {
  return Array.from(LETTERS, (letter, index) => (mode & (0o400 >> index) ? letter : "-")).join("");
}

export function parsePermissions(text: string): number | undefined {
  if (!/^([r-][w-][x-]){3}$/.test(text)) return undefined;
  return [...text].reduce((mode, letter) => mode * 2 + (letter === "-" ? 0 : 1), 0);
}
