// Runs a command on a typical file, and saves the code that V8 compiled for it. What is seldom needed is best left
// out: every run pays for loading it.
const { writeFileSync } = require("node:fs");
const { load } = require("../bin/launch.js");

// A cache is good only for the flags that it was made under, so the command must not change them here.
process.binding = () => ({ setFlagsFromString: () => undefined });

const name = process.argv[2];
const { main, script } = load(name);
const mode = name === "makefmt" ? ["--check"] : [];

async function warm() {
  await main(["--no-config", ...mode, "fixtures/typical"]);
  await main(["fixtures/typical/Makefile"]);
  writeFileSync(`dist/${name}.cache`, script.createCachedData());
}

warm();
