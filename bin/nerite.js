#!/usr/bin/env node
// Loads the shell's chunks as they are needed, through V8's code cache, which saves compiling them on every start.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const dist = `${__dirname.slice(0, -"bin".length)}dist`;
const scripts = new Map();
const loaded = new Map();

function load(name) {
  if (!loaded.has(name)) {
    const filename = `${dist}/cli/${name}.js`;
    const cachedData = readFileSync(`${dist}/cli/${name}.cache`);
    const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
    scripts.set(filename, script);
    loaded.set(name, script.runInThisContext()(load, require, `${dist}/cli`));
  }
  return loaded.get(name);
}

load("main").main(process.argv.slice(2), __filename);

// For the build, which saves a cache from a real run.
module.exports = { scripts };
