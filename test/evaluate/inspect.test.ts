import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { MAKE_VERSION as makeVersion } from "../support/real-make.js";
import { sandbox } from "../support/sandbox.js";

const inFolder = (files: Record<string, string>) =>
  evaluate(files.Makefile, { path: sandbox(files).path("Makefile"), makeVersion });

describe("a hole never turns into text", () => {
  test.each([
    ["X = $(shell a)", null],
    ["X != a", null],
    ["X = $(HOME)", null],
    ["X = $(MAKE_VERSION)", null],
    ["X = $(file <a)", null],
    ["PATH ?= a\nX = $(PATH)", null],
    ["X = $(filter a,$(shell b))", null],
    ["X = $(words $(shell a))", null],
    ["X = $(if $(shell a),b)", null],
    ["X = $($(shell a))", null],
    ["X = $(foreach a,$(shell b),)", null],
    ["X = 1\nifeq ($(shell a),b)\nX = 2\nendif", null],
    ["X = 1\n$(eval $(shell a))", null],
    ["X = 1\ninclude $(shell a)", null],
    ["X = 1\n$(shell a) = 2", null],
    ["X = 1\n$(if $(shell a),$(eval X = 2))", null],
    ["X = $(firstword a $(if $(shell b),$(error c)))", null],
    ["X = 1\n-include a\na: ; echo X=2 > a", null],
    ["X = 1\nifeq ($(shell a),)\nM = $(eval X = 2)\nendif\n$M", null],
    ["X = $(call X)", null],
    ["V = a\nifeq ($(shell b),)\nV += c\nendif\nX = $(firstword $V.c)", null],
    ["X = $(firstword $(strip a $(shell b)).c)", null],
    ["V := $(shell a)\nV += b\nX = $(lastword -I$V)", null],
    ["E = $(eval X = 2)\nifeq ($(shell a),)\nM = $E\nendif\nX = 1\nY := $M", null],
    ["X =\n$(foreach a,$(shell b),$(eval X := $$N)$(eval N := 1))", null],
    ["$(eval X := $$(if ,$(shell a),b))", null],
    ["MAKEFLAGS += X=1\nX = 2", null],
    ["F = -R\nMAKEFLAGS += $F\nX = $(CC)", null],
    ["X = 1\n-include absent\n%: ; @:", "1"],
    ["X = $(file >a,b)", ""],
    ["X = $(findstring s,$(MAKEFLAGS))", null],
    ["MAKEFLAGS += -s\nX = $(firstword -$(MAKEFLAGS))", null],
    ["X = $(firstword -$(MAKEFLAGS))", "-"],
    ["X = $(UNSET)", ""],
    ["X = $(firstword a $(shell b))", "a"],
    ["X = $(if a$(shell b),c)", "c"],
    ["X = $(if $(shell a),b,b)", "b"],
    ["X = 1\n-include absent", "1"],
    ["ifeq (a$(shell b),)\nX = 1\nelse\nX = 2\nendif", "2"],
    ["ifeq ($(shell a),)\nX = 1\nelse\nX = 1\nendif", "1"],
    ["X = 1\nY_$(shell a) = 2", "1"],
    ["include $(shell a)\nX = 1", "1"],
    ["X = 1\n-include a.d\na.d: ; $(CC) -MM a.c > $@", "1"],
  ])("in %j, X is %j", (text, value) => expect(evaluate(`${text}\n`).variables.X.value).toBe(value));
});

test.each([
  ["X = $(shell a)\nall: ; $X\n", true],
  ["include absent.mk\n", false],
  ["all: $(shell a)\n", false],
  ["ifeq ($(shell a),)\nall:\nendif\n", false],
  ["ifeq ($(shell a),)\n$(error b)\nendif\n", false],
])("%j is complete: %s", (text, complete) => expect(evaluate(text)).toMatchObject({ complete, error: null }));

test("arguments win over the file, but not over override", () => {
  const { variables } = evaluate("A = 1\noverride B += 2\nC := $A $(origin A)\n", { arguments: ["A=x", "B:=y"] });
  expect([variables.A.value, variables.B.value, variables.C.value]).toEqual(["x", "y 2", "x command line"]);
});

test("includes follow globs and guards, and an error names its file", () => {
  const files = {
    Makefile: "include mk/*.mk\nL := $(MAKEFILE_LIST)\n",
    "mk/b.mk": "X += b\n",
    "mk/a.mk": "ifndef SEEN\nSEEN = 1\nX = a\ninclude mk/a.mk\nendif\n",
  };
  expect(inFolder(files)).toMatchObject({
    complete: true,
    variables: { X: { value: "a b" }, L: { value: "Makefile mk/a.mk mk/a.mk mk/b.mk" } },
  });
  expect(inFolder({ ...files, "mk/b.mk": "\n$(error no $X)\n" }).error).toEqual({
    message: "no a",
    file: "mk/b.mk",
    line: 2,
  });
});

test("rules merge by target, and eval makes rules too", () => {
  const { targets, defaultGoal } = evaluate(
    "T = a b\n$(foreach t,$T,$(eval .PHONY: $t))\n./a: x | y z\na: z ; @one $^\nb:: ; two\nb:: ; three\n",
  );
  expect(defaultGoal).toBe("a");
  expect(targets.a).toEqual({ prerequisites: ["z", "x"], orderOnly: ["y"], phony: true, recipe: [" @one z x"] });
  expect(targets.b.recipe).toEqual([" two", " three"]);
});

test.each([
  ["automatic variables", "d/t.o: a b a | c\n\techo $@ $< $^ $+ $| $* $(@D) $(@F)\n", "d/t.o"],
  ["a static pattern", "t.o u.o: %.o: %.c\n\techo $* $<\n", "t.o"],
  ["the shortest stem", "d/t.x:\n%.x: a\n\techo long $*\nd/%.x: b\n\techo short $* $<\n", "d/t.x"],
  ["a suffix rule", ".SUFFIXES: .x\n.c.x:\n\techo $< $*\nt.x: a\n", "t.x"],
  ["a built-in rule", "CFLAGS = -g\nt.o: a\n", "t.o"],
  [
    "target and pattern variables",
    "V = g\n%.x: V += p\nt.x: V += t\nt.x: W := $V\nprivate P = no\nt.x:\n\techo $V $W $P\n",
    "t.x",
  ],
  ["a name in a hidden folder", ".d/t.x:\n%.x:\n\techo $@\n", ".d/t.x"],
  ["a flag that only looks like -r", "MAKEFLAGS += -Otarget\nt.o:\n", "t.o"],
  ["a private variable that is set again", "private V = a\nV = b\nt:\n\techo [$V]\n", "t"],
  ["VPATH", "VPATH = src\nt: v.c\n\techo $<\n", "t"],
  ["a second expansion", ".SECONDEXPANSION:\nt_IN = a b\nt: $$($$@_IN)\n\techo $^\n", "t"],
  ["a continued call", "t:\n\techo $(subst a,b,a \\\n\t  a) \\\n\t  c\n", "t"],
  ["an eval in a recipe", "t:\n\techo $(eval V = 1)\n\techo $V\n", "t"],
  ["a target's own @D", "a: @D = x\na:\n\techo $(@D) $(@F)\n", "a"],
])("a recipe with %s is what make -n prints", (_, Makefile, target) => {
  const box = sandbox({ Makefile, a: "", b: "", c: "", "t.c": "", "src/v.c": "" });
  const { recipe } = evaluate(Makefile, { path: box.path("Makefile"), makeVersion }).targets[target];
  expect(`${recipe.join("\n")}\n`).toBe(box.make("-nB", target).stdout);
});

test("no mode of either command runs or writes anything for a Makefile", () => {
  const Makefile = [
    "SHELL := ./evil",
    "A := $(shell touch ran-shell)",
    "B != touch ran-bang",
    "$(file >wrote,a)",
    '$(guile (system "touch ran-guile"))',
    "-load ./evil",
    "$(eval C := $$(call shell,touch ran-eval))",
    "include made.mk",
    "made.mk:",
    "\t+touch made.mk $(shell touch ran-recipe)",
    "",
  ].join("\n");
  const box = sandbox({ Makefile, evil: "#!/bin/sh\ntouch ran-evil\n" });
  const guard = ["--require", box.path("guard.cjs")];
  box.write(
    "guard.cjs",
    'const child = require("child_process");\nfor (const name of Object.keys(child)) child[name] = () => process.exit(99);\n',
  );
  const before = readdirSync(box.folder);
  const options = { env: { NODE_OPTIONS: guard.join(" ") } };
  const lintModes = [[], ["--fix", "--unsafe-fixes"], ["--diff"], ["--inspect", "Makefile"], ["--format", "sarif"]];
  for (const args of lintModes) expect(box.makelint(args, options).status).toBeLessThan(2);
  for (const args of [["Makefile"], ["--write"], ["--check"], ["--diff"]])
    expect(box.makefmt(args, options).status).toBe(0);
  expect(readdirSync(box.folder)).toEqual(before);
});
