// Runs a bundled command. V8's code cache from the build saves compiling it, which takes longer than checking a file.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

function load(name) {
  const filename = `${__dirname}/../dist/${name}.cjs`;
  let cachedData;
  try {
    cachedData = readFileSync(`${__dirname}/../dist/${name}.cache`);
  } catch {
    // It only saves time. So does a cache from another Node, which V8 turns down by itself.
  }
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const bundle = { exports: {} };
  // Code from a cache cannot use import() itself.
  script.runInThisContext()(bundle, require, (specifier) => import(specifier));
  return { main: bundle.exports.main, help: bundle.exports.help, script };
}

function launch(name) {
  load(name)
    .main(process.argv.slice(2), `${__dirname}/helper.js`)
    // All output is written by then, and waiting for V8's background work would only cost time.
    .then((status) => process.exit(status));
}

module.exports = { load, launch };
