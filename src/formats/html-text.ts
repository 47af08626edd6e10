const ENTITIES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  '"': "&quot;",
  "'": "&#x27;",
  "/": "&#x2f;",
};

export function escapeHtml(text: string): string {
  return text.replace(/[<>&"'/]/g, (character) => ENTITIES[character]);
}
