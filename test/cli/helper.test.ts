import { symlinkSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Helper } from "../../src/cli/helper.js";
import { ROOT, sandbox } from "../support/sandbox.js";

const PLUGIN = `import { appendFileSync } from "node:fs";
appendFileSync(new URL("loads", import.meta.url), "x");
export default { name: "own", summary: "", why: "", severity: "warn", check: ({ file, report }) => report(file.tree, "mine") };`;

const ODD_FILES = {
  "z/binary.mk": "\0",
  "z/bsd.mk": ".include <bsd.prog.mk>\n",
  "z/Makefile.sh5": "#!/bin/sh\n",
  "z/ignoring/.makelintrc": "ignore: [Makefile]",
  "z/ignoring/Makefile": "a.x: ; make\n",
  "z/plugged/.makelintrc": "plugins: [./own.mjs]",
  "z/plugged/own.mjs": PLUGIN,
  "z/plugged/Makefile": "A = 1\n",
};

test.runIf(availableParallelism() > 1)("the second thread does what is plain, and leaves the rest", async () => {
  const box = sandbox({ ...ODD_FILES, "a.mk": "a.x: ; make\n" });
  const names = ["a.mk", "z/bsd.mk", "z/binary.mk", "z/Makefile.sh5", "z/ignoring/Makefile", "z/plugged/Makefile"];
  const paths = names.map(box.path);
  const briefing = { command: "makelint", values: {}, finder: {} };
  const helper = await Helper.start(join(ROOT, "bin/helper.js"), briefing);
  helper?.assign(paths.map((path) => ({ path, isListed: true })));
  await expect.poll(() => helper?.resultFor(0), { timeout: 20_000 }).toBeDefined();
  expect(paths.map((_, index) => helper?.resultFor(index))).toMatchObject([
    { text: "a.x: ; make\n", outcome: { findings: [{ ruleId: "recursive-make" }] } },
    { outcome: { skipped: "a BSD makefile" } },
    ...Array(4).fill(undefined),
  ]);
  expect(() => box.read("z/plugged/loads")).toThrow("ENOENT");
});

/** Folders that are each too small for a second thread, and take long enough together for one to do its share. */
function largeTree() {
  const folders = [..."abcdefgh"];
  const makefile = (n: number) => `include ../../shared.mk\nA=${n}\n${`t${n}.x::\n\tmake $(A)\n`.repeat(10)}`;
  const files = folders.flatMap((folder) =>
    Array.from({ length: 100 }, (_, n) => [`${folder}/${n}/Makefile`, makefile(n)]),
  );
  return { box: sandbox({ ...Object.fromEntries(files), ...ODD_FILES, "shared.mk": "" }), parts: [...folders, "z"] };
}

test.each([
  ["makelint", ["--format", "compact"]],
  ["makefmt", ["--diff"]],
] as const)("%s says of a large tree what it says of its parts", (command, flags) => {
  const { box, parts } = largeTree();
  const whole = box[command]([...flags]);
  expect(box.read("z/plugged/loads")).toBe("x");
  const each = parts.map((part) => box[command]([...flags, part]));
  expect(whole.stdout).toContain("h/99/Makefile");
  expect([whole.status, whole.stdout, whole.stderr]).toEqual([
    2,
    each.map(({ stdout }) => stdout).join(""),
    each.map(({ stderr }) => stderr).join(""),
  ]);
});

test("--write takes a link whose target it has just written", () => {
  const { box, parts } = largeTree();
  symlinkSync(box.path("h/99/Makefile"), box.path("link.mk"));
  expect(box.makefmt(["--write", ...parts.slice(0, -1), "link.mk"])).toMatchObject({ status: 0, stderr: "" });
});

test.runIf(process.platform === "linux")("a run that fits into limited memory with one thread still does", () => {
  const limited = ["-c", 'ulimit -v 1200000; exec "$@"', "sh", process.execPath];
  const { box } = largeTree();
  const run = (...paths: string[]) => box.run("sh", [...limited, join(ROOT, "bin/makelint.js"), ...paths]).status;
  expect(run("a", "b", "c")).toBe(run("a"));
});
