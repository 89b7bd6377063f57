// Runs a command on sample files, and saves the code that V8 compiled for it.
const { readdirSync, writeFileSync } = require("node:fs");
const { load } = require("../bin/launch.js");

// A cache is good only for the flags that it was made under, so the command must not change them here.
process.binding = () => ({ setFlagsFromString: () => undefined });

const name = process.argv[2];
const { main, script } = load(name);

async function warm() {
  const samples = readdirSync("fixtures", { recursive: true }).filter((path) => /(?<!good)\.mk$/.test(path));
  for (const sample of ["../Makefile", ...samples]) await main([`fixtures/${sample}`]);
  writeFileSync(`dist/${name}.cache`, script.createCachedData());
}

warm();
