import fc from "fast-check";
import { expect, test } from "vitest";
import { commonLine, commonRecipeLine } from "../../src/syntax/common-lines.js";
import { parseLine, parseRecipeLine } from "../../src/syntax/line.js";

const inputOf = (text: string, version = 4.4) => ({ text, version });

test.each([
  "\n",
  "# a\n",
  "endif\n",
  "A=\n",
  "obj-$(A)\t+= a.o $(b:c=d) \n",
  "A := \\\n\ta \\\n\tb\n",
  "define = 1\n",
  "\tA = b\n",
  "  else\n",
  "ifdef A\n",
  "ifneq ($(A), b)\n",
  "ifeq (,)\n",
  "a:\n",
  "$(A)/%.o B: c d ## help\n",
  "a: # b\n",
])("%j takes the short cut", (text) =>
  expect(commonLine(inputOf(text), 0)).toStrictEqual(parseLine(inputOf(text), 0, "\t")),
);

test.each([
  "# a \\\nb\n",
  "endif x\n",
  "A = b # c\n",
  "A = b\r\n",
  "A = b\\\\\n",
  "A ::= b\n",
  "a: B = c\n",
  "A = b",
  "include a: b\n",
  "a: b | c\n",
  "ifeq (a ,b)\n",
])("%j is left to the general parser", (text) => expect(commonLine(inputOf(text), 0)).toBeUndefined());

test("a short cut gives the general parser's node, for any text", () => {
  const head = fc.constantFrom(
    "A=",
    "a-$(B) := ",
    "A\t+=",
    "A ?=",
    "#",
    "\t",
    "endif",
    " else",
    "ifdef a",
    "ifeq (a,",
    "ifneq ($(A), $(A))",
    "a:",
    "% $(A): a",
    "export",
    "",
  );
  const piece = fc.constantFrom(..."a\n\n \t\\#$(){}:=;\r\f\u00A0", "\\\n", "$(A)", "$(if a,", "$$");
  let taken = 0;
  fc.assert(
    fc.property(head, fc.array(piece, { maxLength: 5 }), fc.constantFrom(3.81, 4.4), (start, rest, version) => {
      const input = inputOf(`${start}${rest.join("")}\n`, version);
      const isCommand = start === "\t";
      const quick = isCommand ? commonRecipeLine(input, 0) : commonLine(input, 0);
      if (!quick) return;
      taken++;
      expect(quick).toStrictEqual(isCommand ? parseRecipeLine(input, 0) : parseLine(input, 0, "\t"));
    }),
    { seed: 1, numRuns: 20_000 },
  );
  expect(taken).toBeGreaterThan(3000);
});
