// Runs an ordinary script, and saves the core's code cache as that left it. It then holds only the functions that most
// runs need, and loads in half the time of one that holds them all.
const { writeFileSync } = require("node:fs");

const warmUp = `
  # Comments, flags and defaults are part of most scripts.
  def scale [n: int, --by (-b): int = 2]: nothing -> int { if $n > 1 and $by != 0 { $n * $by } else { 0 } }
  const ROW = {name: a, sizes: [1 2.5]}
  mut total = 0
  for n in 1..3 { $total += (scale $n --by 3) + $ROW.sizes.0 }
  let label = match $total { 0 => 'none', _ => $"total ($total) in ($env.PWD)" }
  print $label
  try { [$ROW] | where name == a | each {|row| $row.name } | str join ", " } catch { "" }
`;

const [core] = process.argv.splice(2, Infinity, "-n", "-c", warmUp);
writeFileSync(`${core}.cache`, "");
const { scripts } = require("../nerite.js");
process.on("exit", () => writeFileSync(`${core}.cache`, scripts.get(`${core}.js`).createCachedData()));
