import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "../../src/disk/encoding.js";

const MAKE = String(spawnSync("sh", ["-c", "command -v make"]).stdout).trim();
export const MAKE_VERSION = /\d+\.\d+/.exec(String(spawnSync(MAKE, ["--version"]).stdout))?.[0] ?? "";
const END = "end-of-reading";

/** Has the real make read a text in an empty folder. It has no shell and no PATH, and stops before any recipe. */
export function readWithMake(text: string, ...flags: string[]) {
  // The same name each time: it shows in $(CURDIR), and so in the order of make's tables.
  const folder = join(tmpdir(), `makelint-make-${process.pid}`);
  mkdirSync(folder);
  try {
    writeFileSync(join(folder, "Makefile"), encode(text));
    writeFileSync(join(folder, "stop"), `$(error ${END})\n`);
    const args = ["SHELL=/bin/true", ...flags, "-f", "Makefile", "-f", "stop"];
    const done = spawnSync(MAKE, args, {
      cwd: folder,
      env: { PATH: "/nonexistent" },
      timeout: 10_000,
      maxBuffer: 1 << 26,
    });
    const [stdout, stderr] = [done.stdout, done.stderr].map((bytes) => String(bytes).replaceAll(folder, ""));
    return { accepted: stderr.includes(END), stdout, stderr };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Whatever could run, write or stop becomes a message, and an include becomes an export of the same words. */
function disarm(text: string) {
  return text
    .replace(/(?<=[({]|call\s+)(?:shell|file|error|warning|guile)(?=[\s\\,]|$)/g, "info")
    .replace(/\bSHELL\b/g, "SHELL_")
    .replace(/^([ \t]*)(?:[-s]?include|-?load)(?=(?:[ \t]|\\\r?\n)+[^\s:+?!=])/gm, "$1export _");
}

function invertConditions(text: string) {
  return text.replace(
    /^([ \t]*(?:else[ \t]+)?if)(n?)(?=(?:eq|def)(?:[ \t]|\\\r?\n)+[^\s:+?!=\\])/gm,
    (_, start, not) => start + (not ? "" : "n"),
  );
}

/** Make's database without line numbers and statistics, and without the blanks around a command, which the shell skips. */
function tidy(database: string) {
  const isOneShell = database.includes("\n.ONESHELL:");
  const blocks = database
    .replace(/\n# files hash-table[^]*/, "")
    .replace(
      /^# (?:Make data base|Load=|\d+ (?:files|pattern|implicit)).*|^# .*\(device \d+.*| \(from '.*', line \d+\)/gm,
      "",
    )
    .replace(/(?<=recipe to execute:\n)(?:(?:\\[^]|[^\\\n])+\n)+/g, (recipe) => {
      if (isOneShell) return recipe;
      const commands = recipe
        .split(/(?<=(?<!\\)(?:\\\\)*)\n/)
        .map((line) => line.replaceAll("\n\t", "\n").replace(/^\s+|(?<![\\\s])\s+$/g, ""));
      return `${commands.filter(Boolean).join("\n")}\n`;
    });
  return blocks.split("\n\n").sort().join("\n\n");
}

/** What the real make takes a text to say, with each condition both ways round; undefined if it rejects the text. */
export function meaningToMake(text: string) {
  const plain = readWithMake(disarm(text), "-prR");
  if (!plain.accepted) return undefined;
  const inverted = /if/.test(text) ? readWithMake(invertConditions(disarm(text)), "-prR") : plain;
  return tidy(plain.stdout) + (inverted.accepted ? tidy(inverted.stdout) : "rejected when inverted");
}
