import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=512" } };
const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("");

function allModes(Makefile: string, prepare?: (box: ReturnType<typeof sandbox>) => void) {
  const box = sandbox({ Makefile });
  prepare?.(box);
  const [lint, format, inspect] = [
    box.makelint([], SMALL_HEAP),
    box.makefmt(["Makefile"], SMALL_HEAP),
    box.makelint(["--inspect", "Makefile"], SMALL_HEAP),
  ];
  for (const { status, stderr } of [lint, format, inspect]) {
    expect([0, 1, 2]).toContain(status);
    expect(stderr).not.toMatch(/call stack|heap|^\s+at /m);
  }
  return { lint, format, model: inspect.status === 0 ? JSON.parse(inspect.stdout) : undefined };
}

test.each([
  ["calls", `X := ${"$(strip ".repeat(50_000)}a${")".repeat(50_000)}\n`],
  ["conditionals", `${"ifndef A\n".repeat(50_000)}X = 1\n${"endif\n".repeat(50_000)}`],
])("50,000 nested %s are refused", (_, text) => {
  const { lint, format, model } = allModes(text);
  expect(lint.stdout).toMatch(/past makelint's limit[^]*\n1 error in/);
  expect(format).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("limit") });
  expect(model).toMatchObject({ complete: false, error: null });
});

test.each([
  ["a simple value that doubles 60 times", `X := ab\n${"X := $X $X\n".repeat(60)}`],
  [
    "a recursive value that doubles 60 times",
    `V0 = ab\n${times(60, (n) => `V${n + 1} = $(V${n})$(V${n})\n`)}X = $(V60)\nt.x: ; $X\n`,
  ],
  ["a value that is squared", `X := a a a a\n${"X := $(subst a,$X,$X)\n".repeat(9)}`],
  ["endless recursion", "f = $(call f,$1a)$(call f,$1b)\nX := $(call f)$Y\n"],
  ["a loop over its own result", "A = $(foreach A,$(foreach v,a b,$A) c,a $A)\nX := $(call A)$Y\n"],
  ["endless eval", "f = $(eval $$(call f))\nX := $(call f)$Y\n"],
])("%s gives a hole", (_, text) => {
  const { model, format } = allModes(text);
  expect([model.complete, model.variables.X?.value ?? null, format.status]).toEqual([false, null, 0]);
});

test.each(["Makefile Makefile", "/dev/zero", "pipe"])("an include of %s gives an incomplete model", (name) => {
  expect(allModes(`include ${name}\n`, (box) => box.run("mkfifo", ["pipe"])).model).toMatchObject({
    complete: false,
    error: null,
  });
});

test("a pipe given by name is refused", () => {
  const box = sandbox();
  box.run("mkfifo", ["pipe"]);
  expect(box.makelint(["pipe"])).toMatchObject({ status: 2, stderr: "pipe: is not a regular file\n" });
});

test.each([
  ["bytes", "#".repeat(8_000_001)],
  ["lines", "\n".repeat(210_001)],
  ["references", `X = ${"$a".repeat(400_001)}`],
])("too many %s are refused", (what, text) => {
  expect(allModes(text).lint).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`^Makefile: has more than [\\d,]+ ${what}`)),
  });
});

test("a chain of 50,000 prerequisites just works", () => {
  const { lint, model } = allModes(`${times(50_000, (n) => `t${n}.x: t${n + 1}.x\n\ttouch $@\n\n`)}t50000.x: t0.x\n`);
  expect(lint.stdout).toMatch(/circular-dependency[^]*\n1 error in/);
  expect([model.complete, model.targets["t49999.x"].recipe]).toEqual([true, ["touch t49999.x"]]);
});

test("conditionals do not multiply", () => {
  const { model } = allModes(
    `${times(2000, (n) => `ifeq ($(shell c${n}),)\nX += ${n}\nelse\nY := $Y ${n}\nendif\n`)}Z = known\n`,
  );
  expect([model.variables.X.value, model.variables.Z.value]).toEqual([null, "known"]);
});
