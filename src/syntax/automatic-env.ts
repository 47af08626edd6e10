const AUTOMATIC = ["PWD", "FILE_PWD", "CURRENT_FILE"];

/** Whether only the shell may set an environment variable. Both the parser and running code refuse these. */
export function isAutomaticEnv(name: string): boolean {
  return AUTOMATIC.includes(name.toUpperCase());
}
