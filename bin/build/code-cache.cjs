// Runs an ordinary script before saving V8's code cache, so that the cache holds the functions that most runs need.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");

const warmUp = `
  def scale [n: int, --by (-b): int = 2] { if $n > 1 { $n * $by } else { 0 } }
  mut total = 0
  for n in 1..3 { $total += scale $n --by 3 }
  print $"total ($total)"
  try { [{name: a, size: 1.5}] | where size > 1 | each {|row| $row.name } | str join ", " } catch { "" }
`;

process.argv.splice(2, Infinity, "-n", "-c", warmUp);
const { script } = require("../nerite.js");
process.on("exit", () => {
  writeFileSync(join(__dirname, "../../dist/cli.cache"), script.createCachedData());
  process.exitCode = 0;
});
