// Writes docs/commands/ from the declarations, as the built shell reports them: an index, and a page per category.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const pagesFolder = join(root, "docs/commands");

const NOTICE = "<!-- Generated from the declarations in commands/ by `npm run docs`. -->";

const LISTING = `
  scope commands
  | where type in [built-in keyword]
  | update examples { each { update result { if $in != null { to nuon --serialize } } } }
  | to json --raw`;

/** The text of every page, by file name. */
export function commandPages() {
  const shell = [join(root, "bin/nerite.js"), "-n", "-c", LISTING];
  const commands = JSON.parse(execFileSync(process.execPath, shell, { encoding: "utf8", maxBuffer: 2 ** 26 }));
  const categories = [...new Set(commands.map((command) => command.category))]
    .sort()
    .map((name) => ({ name, commands: commands.filter((command) => command.category === name) }));
  const pages = categories.map((category) => [`${category.name}.md`, categoryPage(category)]);
  return Object.fromEntries([["README.md", indexPage(categories)], ...pages]);
}

function indexPage(categories) {
  const row = ({ name, commands }) => {
    const links = commands.map((command) => `[${command.name}](${name}.md#${anchor(command.name)})`);
    return [`[${name}](${name}.md)`, links.join(", ")];
  };
  const intro = "Every built-in command, by category. `help NAME` shows the same text in the shell.";
  return page(["# Commands", intro, table(["Category", "Commands"], categories.map(row))]);
}

function categoryPage({ name, commands }) {
  const row = (command) => [`[${command.name}](#${anchor(command.name)})`, prose(command.description)];
  return page([`# Commands: ${name}`, table(["Command", "Summary"], commands.map(row)), ...commands.flatMap(section)]);
}

function section(command) {
  const signatures = Object.values(command.signatures);
  const slots = signatures[0].slice(1, -1);
  const types = signatures.map((rows) => code(`${rows[0].syntax_shape} -> ${rows.at(-1).syntax_shape}`));
  const row = (slot) => [
    code(spelling(slot)),
    slot.syntax_shape ? code(slot.syntax_shape) : "",
    prose(slot.description),
  ];
  return [
    `## ${command.name}`,
    prose(command.description),
    prose(command.extra_description).replace(/^ {2}(?=\S)/gm, "- "),
    ...command.deprecation_info.map(({ label, help }) => prose(`${label} ${help ?? ""}`.trim())),
    `Usage: ${code(usage(command.name, slots))}${command.is_const ? " (also in a `const`)" : ""}`,
    `Input and output: ${types.join(", ")}`,
    table(["Argument", "Type", "Meaning"], slots.map(row)),
    command.examples.length > 0 ? `\`\`\`nushell\n${command.examples.map(example).join("\n\n")}\n\`\`\`` : "",
  ];
}

function isFlag(slot) {
  return slot.parameter_type === "switch" || slot.parameter_type === "named";
}

function usage(name, slots) {
  const flags = slots.some(isFlag) ? ["{flags}"] : [];
  return [name, ...flags, ...slots.filter((slot) => !isFlag(slot)).map(spelling)].join(" ");
}

function spelling(slot) {
  const { parameter_name: name, short_flag: short } = slot;
  if (isFlag(slot)) return [name && `--${name}`, short && `-${short}`].filter(Boolean).join(", ");
  if (slot.parameter_type === "rest") return `...${name || "rest"}`;
  return slot.is_optional ? `(${name})` : `<${name}>`;
}

function example({ description, example, result }) {
  const shown = result === null ? [] : result.split("\n").map((line) => `# => ${withoutControls(line)}`);
  return [`# ${description}`, example, ...shown].join("\n");
}

function withoutControls(text) {
  return text.replace(/[\0-\x1f\x7f]/g, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
}

function table(headings, rows) {
  if (rows.length === 0) return "";
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

/** Outside of backticks, `<` and `*` would be read as markup. */
function prose(text) {
  return text.replace(/`[^`]*`|[<*]/g, (found) => (found.length === 1 ? `\\${found}` : found));
}

function code(text) {
  return `\`${text}\``;
}

function anchor(name) {
  return name.replaceAll(" ", "-").replace(/[^\w-]/g, "");
}

function page(blocks) {
  return `${[NOTICE, ...blocks].filter(Boolean).join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const pages = commandPages();
  rmSync(pagesFolder, { recursive: true, force: true });
  mkdirSync(pagesFolder);
  for (const [name, text] of Object.entries(pages)) writeFileSync(join(pagesFolder, name), text);
}
