/**
 * Short cuts for the lines that make up most of any Makefile: blank lines, comments, `endif`, plain assignments and commands.
 * Each gives the node that the general parser would, or undefined where any of make's quirks could come into play.
 */
import { expressionOf, type Input } from "./expression.js";
import type { Assignment, ConditionLine, Empty, Line, RecipeLine, Token, TokenType } from "./nodes.js";

const COMMENT = /(?:#[^\n\r\\]*)?\n/y;
const ASSIGNMENT =
  /((?:[\w./-]{1,80}(?![\w./-])|\$\([\w-]+\)){1,20})([ \t]*)([:+?]?=)([ \t]*(?:\\\n[ \t]*)?)((?:[^\s\\#][^\n\r\\#]*(?:\\\n[^\n\r\\#]*){0,500})?)\n/y;
const COMMAND = /[^\n\r]*(?<!\\)\n/y;

function leaf(type: TokenType, value: string, start: number): Token {
  return { type, value, start, end: start + value.length };
}

/** Where a pattern's match from `start` ends, or 0. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

export function commonLine(input: Input, start: number): Line | undefined {
  const first = input.text[start];
  if (first === "#" || first === "\n") return emptyLine(input.text, start);
  return first === "e" && input.text.startsWith("endif\n", start) ? endifLine(start) : assignmentLine(input, start);
}

function endifLine(start: number): ConditionLine {
  const keyword = leaf("keyword", "endif", start);
  const newline = leaf("newline", "\n", keyword.end);
  return {
    type: "condition",
    keyword,
    test: undefined,
    operands: [],
    fault: undefined,
    comment: undefined,
    children: [keyword, newline],
    ambiguous: false,
    start,
    end: newline.end,
  };
}

function emptyLine(text: string, start: number): Empty | undefined {
  const end = matchEnd(COMMENT, text, start);
  if (end === 0) return undefined;
  const newline = leaf("newline", "\n", end - 1);
  const comment = end > start + 1 ? leaf("comment", text.slice(start, end - 1), start) : undefined;
  return { type: "empty", comment, children: comment ? [comment, newline] : [newline], ambiguous: false, start, end };
}

function assignmentLine(input: Input, start: number): Assignment | undefined {
  ASSIGNMENT.lastIndex = start;
  const found = ASSIGNMENT.exec(input.text);
  if (!found) return undefined;
  const name = expressionOf(input, found[1] ?? "", start);
  const before = leaf("space", found[2] ?? "", name.end);
  const operator = leaf("operator", found[3] ?? "", before.end);
  const after = leaf("space", found[4] ?? "", operator.end);
  const value = expressionOf(input, found[5] ?? "", after.end);
  const newline = leaf("newline", "\n", value.end);
  const all = [name, before, operator, after, value, newline];
  return {
    type: "assignment",
    targets: undefined,
    modifiers: [],
    name,
    operator,
    value,
    comment: undefined,
    children: before.value && after.value ? all : all.filter((child) => child.type !== "space" || child.value),
    ambiguous: false,
    start,
    end: newline.end,
  };
}

export function commonRecipeLine(input: Input, start: number): RecipeLine | undefined {
  const end = input.text[start] === "\t" ? matchEnd(COMMAND, input.text, start) : 0;
  if (end === 0) return undefined;
  const prefix = leaf("space", "\t", start);
  const command = expressionOf(input, input.text.slice(start + 1, end - 1), start + 1);
  const children = [prefix, command, leaf("newline", "\n", end - 1)];
  return { type: "recipe", prefix, command, comment: undefined, children, ambiguous: false, start, end };
}
