import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Node, parse, print, visit } from "../../src/index.js";
import { findProblems } from "../../src/syntax/problems.js";
import { linesOf } from "../../src/syntax/query.js";
import { hostileText, wholeMakefile } from "../support/generate.js";
import { MAKE_VERSION as makeVersion, readWithMake } from "../support/real-make.js";

function expectLossless(text: string) {
  const tree = parse(text);
  expect(print(tree)).toBe(text);
  const misplaced: Node[] = [];
  visit(tree, (node) => print(node) === text.slice(node.start, node.end) || misplaced.push(node));
  expect(misplaced).toEqual([]);
}

describe("every character belongs to one leaf, at its own offset", () => {
  test("in any text", () =>
    fc.assert(fc.property(fc.oneof(hostileText, fc.string({ unit: "binary" })), expectLossless), {
      seed: 1,
      numRuns: 3000,
    }));
  test("in generated Makefiles", () =>
    fc.assert(fc.property(wholeMakefile, expectLossless), { seed: 1, numRuns: 300 }));
  test("in the fixtures", () => {
    const paths = readdirSync("fixtures", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".mk"));
    expect(paths.length).toBeGreaterThan(100);
    for (const path of paths) expectLossless(readFileSync(`fixtures/${path}`, "utf8"));
  });
  test("past the nesting limit", () => {
    for (const text of ["ifdef A\n".repeat(5000), `X = ${"$(".repeat(5000)}${")".repeat(5000)}`])
      expect(print(parse(text))).toBe(text);
  });
});

const kinds = (text: string) =>
  linesOf(parse(text))
    .map(({ line }) => line.type + (line.ambiguous ? "?" : ""))
    .join(" ");

test.each([
  [
    "a = b\nb ::= c\nc :::= d\nd != e\noverride export private e += f",
    "assignment assignment assignment assignment assignment",
  ],
  ["include = x\nifdef := y\ndefine = z\n", "assignment assignment assignment"],
  ["a: B = c\n%.o: export B += c\n", "assignment assignment"],
  ["a: b c=d\na b &: c\na:: b | c ; d\n$(X): %.o: %.c\n.c.o:\n", "rule rule rule rule rule"],
  [
    "include a\n-include b\nexport\nunexport a\nundefine a\nvpath % x\nload y.so\n",
    "directive directive directive directive directive directive directive",
  ],
  ["define a\ndefine b\nendef\n\tendef\nendef\nx = 1\n", "define assignment"],
  ["a:\n\tb\n# c\n\nifdef D\n\te\nendif\n\tf\n", "rule recipe empty empty condition recipe condition recipe"],
  ["ifdef A\na:\nelse\nb:\nendif\n\tX = 1\n", "condition rule condition rule condition recipe"],
  ["ifdef A\na:\nendif\n\tX = 1\n", "condition rule condition assignment?"],
  ["\tX = 1\n\tifdef X\n\tendif\n\tcc\n", "assignment condition condition invalid"],
  [".RECIPEPREFIX = >\na:\n> b\n\tC = d\n", "assignment rule recipe assignment"],
  ["# a \\\nb = c\n$(info a: b)\nwords\n", "empty expansion invalid"],
])("the lines of %j", (text, expected) => expect(kinds(text)).toBe(expected));

test("a static pattern rule shows its parts", () => {
  const [rule] = parse("a b: %.o : %.c $(H:.x=.h) | d ; echo # e\n").body;
  if (rule.type !== "rule") throw new Error(rule.type);
  const parts = [rule.targets, rule.pattern, rule.prerequisites, rule.orderOnly, rule.recipe];
  expect(parts.map((part) => part && print(part))).toEqual(["a b", "%.o", "%.c $(H:.x=.h)", "d", " echo # e"]);
});

test.each([
  ["$(subst a,b,c,d)", ["a", "b", "c,d"]],
  ["$(if  (a,b), c)", ["(a,b)", " c"]],
  ["${if (a,b)}", ["(a", "b)"]],
  ["$(info a # b)", ["a # b"]],
])("the arguments of %s", (call, expected) => {
  const found: string[] = [];
  visit(parse(`X = ${call}\n`), (node) => node.type === "call" && found.push(...node.arguments.map(print)));
  expect(found).toEqual(expected);
});

test("nodes have unist positions, whose columns skip a byte-order mark", () => {
  const { body } = parse("\uFEFFa = 1\r\nb:\n");
  expect(body.map(({ position }) => position?.start)).toEqual([
    { line: 1, column: 1, offset: 1 },
    { line: 2, column: 1, offset: 8 },
  ]);
});

test.each([
  "words\n",
  ".PHONY a\n",
  "a:\necho b\n",
  "\techo a\n",
  "a:\nX = 1\n\techo\n",
  "X := $(a\n",
  "X = $(a\n",
  "X := $($(a)\n",
  "a:\n\t$(b\n",
  "ifeq(a,b)\nendif\n",
  "ifeq a b\nendif\n",
  "ifdef a b\nendif\n",
  "ifdef A\n",
  "else\n",
  "endif\n",
  "ifdef A\nelse\nelse\nendif\n",
  "ifdef A\nelse if (a,b)\nendif\n",
  "ifdef A\nwords\nendif\n",
  "ifdef A\nifeq x\nendif\nendif\n",
  "define A\n",
  "endef\n",
  "= 1\n",
  "a b = c\n",
  "a b := c\n",
  "a:\na::\n",
  "a: b: c\n",
  "\r;\n",
  "$(NONE): A = b\n\tC = d\n\te\n",
  "a: \\;:\n",
  "ifeq ,a,b)\nendif\n",
  "$(NONE): A = b\n\tc\n",
  "T = t\n$(T): A = b\n\tc\n",
  "a\rb = c\n",
  "a \rb = c\n",
  ": = a\n",
  'ifeq "a" )\nendif\n',
  "$(NONE): $(a\n",
  "$(NONE): X := $(subst a)\n",
  "A = a\nB := $(A)\n$(B): $(b\n",
  "A = a\nB = $(A)\nA =\n$(B): c: d\n",
  "A =\nA ?= a\n$(A): c: d\n",
  "A = a\nA =\n$(A): $(b\n",
  "$(A): $(b\nA = a\n",
  "A = a\n$(A): b: c\n",
  "$(info a) $(EMPTY)\n",
  "$(CC) -o a\n",
  "R = a:\n$(R) b\n",
  "X := $(subst a,b)\n",
  "ifeq (a,b) c\nendif d\n",
])("a problem is certain just where the real make rejects %j", (text) => {
  expect(findProblems(parse(text, { makeVersion })).some(({ certain }) => certain)).toBe(!readWithMake(text).accepted);
});
