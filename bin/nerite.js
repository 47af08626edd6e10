#!/usr/bin/env node
// Loads the bundle through V8's code cache, which saves parsing it on every start.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const dist = `${__dirname.slice(0, -"bin".length)}dist`;
const bundle = `${dist}/cli.cjs`;

function readCache() {
  try {
    return readFileSync(`${dist}/cli.cache`);
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData: readCache() });
const loaded = { exports: {} };
script.runInThisContext()(loaded, require, bundle);
loaded.exports.main(process.argv.slice(2), __filename);

module.exports = { script };
