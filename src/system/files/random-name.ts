const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/** Letters and digits that another user cannot guess. */
export function randomName(length: number): string {
  const numbers = crypto.getRandomValues(new Uint16Array(length));
  return Array.from(numbers, (number) => LETTERS[number % LETTERS.length]).join("");
}
