/**
 * Short cuts for the lines that make up most of any Makefile: comments, commands, and plain assignments, tests and headers.
 * Each gives the node that the general parser would, or undefined where any of make's quirks could come into play.
 */
import { expressionOf, type Input } from "./expression.js";
import type { Assignment, ConditionLine, Empty, Line, RecipeLine, RuleHeader, Token, TokenType } from "./nodes.js";

const WORD = String.raw`(?:[\w./%-]{1,80}(?![\w./%-])|\$\([\w-]+\)){1,20}`;
const WORDS = String.raw`${WORD}(?: ${WORD}){0,100}`;
const VALUE = String.raw`[^\s\\#][^\n\r\\#]*(?:\\\n[^\n\r\\#]*){0,500}`;

const COMMENT = /(?:#[^\n\r\\]*)?\n/y;
const COMMAND = /[^\n\r]*(?<!\\)\n/y;
const ASSIGNMENT = new RegExp(String.raw`([ \t]*)(${WORD})([ \t]*)([:+?]?=)([ \t]*(?:\\\n[ \t]*)?)(${VALUE})?\n`, "y");
const CONDITION = /([ \t]*)(?:(endif|else)|(ifn?def) (\w+)|(ifn?eq) \((\$\(\w+\)|\w*),( ?)(\$\(\w+\)|\w*)\))\n/y;
// A first word in lower case may be a keyword.
const HEADER = new RegExp(String.raw`(?![a-z-]+ )(${WORDS}):(?:( )(${WORDS}))?(?:( +)(#[^\n\r\\]*))?\n`, "y");

function leaf(type: TokenType, value: string, start: number): Token {
  return { type, value, start, end: start + value.length };
}

/** Blanks that are absent have no leaf. */
function isPresent(child: Line["children"][number]): boolean {
  return child.start < child.end || child.type === "expression";
}

/** Where a pattern's match from `start` ends, or 0. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

export function commonLine(input: Input, start: number): Line | undefined {
  const first = input.text[start];
  if (first === "#" || first === "\n") return emptyLine(input.text, start);
  return assignmentLine(input, start) ?? conditionLine(input, start) ?? headerLine(input, start);
}

function emptyLine(text: string, start: number): Empty | undefined {
  const end = text[start] === "\n" ? start + 1 : matchEnd(COMMENT, text, start);
  if (end === 0) return undefined;
  const newline = leaf("newline", "\n", end - 1);
  const comment = end > start + 1 ? leaf("comment", text.slice(start, end - 1), start) : undefined;
  return { type: "empty", comment, children: comment ? [comment, newline] : [newline], ambiguous: false, start, end };
}

function assignmentLine(input: Input, start: number): Assignment | undefined {
  ASSIGNMENT.lastIndex = start;
  const found = ASSIGNMENT.exec(input.text);
  if (!found) return undefined;
  const indent = found[1] ?? "";
  const name = expressionOf(input, found[2] ?? "", start + indent.length);
  const before = leaf("space", found[3] ?? "", name.end);
  const operator = leaf("operator", found[4] ?? "", before.end);
  const after = leaf("space", found[5] ?? "", operator.end);
  const value = expressionOf(input, found[6] ?? "", after.end);
  const newline = leaf("newline", "\n", value.end);
  const all = [name, before, operator, after, value, newline];
  if (indent !== "") all.unshift(leaf("space", indent, start));
  return {
    type: "assignment",
    targets: undefined,
    modifiers: [],
    name,
    operator,
    value,
    comment: undefined,
    children: before.value && after.value ? all : all.filter(isPresent),
    ambiguous: false,
    start,
    end: newline.end,
  };
}

function conditionLine(input: Input, start: number): ConditionLine | undefined {
  CONDITION.lastIndex = start;
  const found = CONDITION.exec(input.text);
  if (!found) return undefined;
  const { 1: indent = "", 2: alone, 4: name, 6: leftText, 7: gap = "", 8: rightText = "" } = found;
  const test = (found[3] ?? found[5]) as ConditionLine["test"];
  const end = CONDITION.lastIndex;
  const keyword = leaf("keyword", alone ?? test ?? "", start + indent.length);
  const children: Line["children"] = [leaf("space", indent, start), keyword];
  let operands: ConditionLine["operands"] = [];
  if (name !== undefined) {
    operands = [expressionOf(input, name, keyword.end + 1)];
    children.push(leaf("space", " ", keyword.end), ...operands);
  } else if (leftText !== undefined) {
    const left = expressionOf(input, leftText, keyword.end + 2);
    const right = expressionOf(input, rightText, left.end + 1 + gap.length);
    operands = [left, right];
    children.push(leaf("space", " ", keyword.end), leaf("punctuation", "(", keyword.end + 1), left);
    children.push(leaf("punctuation", ",", left.end), leaf("space", gap, left.end + 1));
    children.push(right, leaf("punctuation", ")", right.end));
  }
  children.push(leaf("newline", "\n", end - 1));
  return {
    type: "condition",
    keyword,
    test,
    operands,
    fault: undefined,
    comment: undefined,
    children: children.filter(isPresent),
    ambiguous: false,
    start,
    end,
  };
}

function headerLine(input: Input, start: number): RuleHeader | undefined {
  HEADER.lastIndex = start;
  const found = HEADER.exec(input.text);
  if (!found) return undefined;
  const { 1: targetText = "", 2: gap = "", 3: listed = "", 4: padding = "", 5: commentText = "" } = found;
  const end = HEADER.lastIndex;
  const targets = expressionOf(input, targetText, start);
  const operator = leaf("operator", ":", targets.end);
  // Without prerequisites, the blanks before a comment are those after the colon.
  const before = leaf("space", gap || padding, operator.end);
  const prerequisites = expressionOf(input, listed, before.end);
  const after = leaf("space", gap && padding, prerequisites.end);
  const comment = leaf("comment", commentText, after.end);
  return {
    type: "rule",
    targets,
    operator,
    pattern: undefined,
    prerequisites,
    orderOnly: undefined,
    recipe: undefined,
    comment: commentText === "" ? undefined : comment,
    children: [targets, operator, before, prerequisites, after, comment, leaf("newline", "\n", end - 1)].filter(
      isPresent,
    ),
    ambiguous: false,
    start,
    end,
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
