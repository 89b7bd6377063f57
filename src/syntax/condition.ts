/** Parses the lines of a conditional: `ifeq`, `ifdef`, `else` and `endif`. */
import type { LineBuilder } from "./line-builder.js";
import type { ConditionLine, Expression } from "./nodes.js";
import { findBare, skipSpace } from "./scan.js";

type Test = Pick<ConditionLine, "test" | "operands" | "fault">;

const TEST = /^(?:ifn?def$|ifn?eq(?=$|\())/;

export function parseCondition(line: LineBuilder, word: string): ConditionLine | undefined {
  const test = word.startsWith("if") ? TEST.exec(word)?.[0] : undefined;
  if (!test && word !== "else" && word !== "endif") return undefined;
  // `ifeq(a,b): c` is a rule, however odd.
  if (word.includes("(") && findBare(line.text, ":", line.at, line.codeEnd) < line.codeEnd) return undefined;

  const keyword = line.mark("keyword", (test ?? word).length);
  let found: Test = { test: undefined, operands: [], fault: undefined };
  const next = test ? "" : line.peekWord();
  if (test) {
    found = parseTest(line, keyword.value);
    if (word !== keyword.value) found.fault = "missing-blank";
  } else if (word === "else" && /^ifn?(?:eq|def)$/.test(next)) {
    found = parseTest(line, line.mark("keyword", next.length).value);
  }
  if (line.at < line.codeEnd) {
    line.trimmed(line.codeEnd);
    found.fault ??= "extra-text";
  }
  return line.finish({ type: "condition", keyword, test: found.test, operands: found.operands, fault: found.fault });
}

function parseTest(line: LineBuilder, word: string): Test {
  const test = word as ConditionLine["test"];
  if (word.endsWith("def")) return { test, operands: [line.trimmed(line.codeEnd)], fault: undefined };
  // Make takes a comma for an opening bracket too.
  const opener = line.text[line.at];
  const operands = opener === "(" || opener === "," ? parseBracketed(line) : parseQuoted(line);
  return { test, operands: operands ?? [], fault: operands ? undefined : "malformed" };
}

/** In `( a , b )` the blanks around the comma are dropped, and those inside the brackets are compared. */
function parseBracketed(line: LineBuilder): Expression[] | undefined {
  const comma = findUnnested(line, ",", line.at + 1);
  const close = findUnnested(line, ")", comma + 1);
  if (close >= line.codeEnd) return undefined;
  line.take("punctuation", line.at + 1);
  const left = line.trimmed(comma);
  line.mark("punctuation", 1);
  const right = line.expression(close);
  line.mark("punctuation", 1);
  return [left, right];
}

function findUnnested({ text, codeEnd }: LineBuilder, wanted: string, at: number): number {
  for (let depth = 0; at < codeEnd; at++) {
    const character = text[at];
    if (character === wanted && depth <= 0) break;
    if (character === "(") depth++;
    else if (character === ")") depth--;
  }
  return at;
}

function parseQuoted(line: LineBuilder): Expression[] | undefined {
  const first = closingQuote(line, line.at);
  const next = skipSpace(line.text, first + 1, line.codeEnd);
  // Make takes a `)` here for the end of an empty operand.
  const isBracket = next < line.codeEnd && line.text[next] === ")";
  const second = isBracket ? next : closingQuote(line, next);
  if (second >= line.codeEnd) return undefined;
  return [first, second].map((close) => {
    if (close > line.at) line.take("punctuation", line.at + 1);
    const operand = line.expression(close);
    line.mark("punctuation", 1);
    return operand;
  });
}

function closingQuote({ text, codeEnd }: LineBuilder, open: number): number {
  if (text[open] !== '"' && text[open] !== "'") return codeEnd;
  let at = open + 1;
  while (at < codeEnd && text[at] !== text[open]) at++;
  return at;
}
