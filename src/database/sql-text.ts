/** A string, a quoted name, a comment, a word, or any other character. */
const TOKEN = /'(?:[^']+|'')*'?|"(?:[^"]+|"")*"?|`[^`]*`?|\[[^\]]*\]?|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|\w+|\S/g;

/** A table's or column's name as SQL, whatever characters it has. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** How many statements some SQL holds. The body of a trigger belongs to the statement that creates it. */
export function countStatements(sql: string): number {
  let count = 0;
  let words: string[] = [];
  for (const token of sql.match(TOKEN) ?? []) {
    if (token.startsWith("--") || token.startsWith("/*")) continue;
    if (token === ";" && !isInsideTrigger(words)) words = [];
    else if (words.push(token.toLowerCase()) === 1) count++;
  }
  return count;
}

function isInsideTrigger(words: readonly string[]): boolean {
  const isTrigger = words[0] === "create" && words.slice(1, 3).includes("trigger");
  return isTrigger && !(words.at(-2) === ";" && words.at(-1) === "end");
}

/** The SQL with `"text"` rewritten as the string `'text'`. */
export function withStringLiteral(sql: string, text: string): string {
  const quoted = quoteName(text);
  return sql.replace(TOKEN, (token) => (token === quoted ? `'${text.replaceAll("'", "''")}'` : token));
}
