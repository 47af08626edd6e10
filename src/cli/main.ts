export function main(_args: readonly string[], _executable: string): void {}
