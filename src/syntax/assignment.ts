/** Recognises and parses assignments, `define` and `undefine`. Make tries these before anything else. */
import type { Input } from "./expression.js";
import { SINCE } from "./language.js";
import type { LineBuilder } from "./line-builder.js";
import type { Assignment, AssignmentOperator, Define, Directive, Expression, Span, Token } from "./nodes.js";
import { afterLineEnd, logicalLineEnd, skipReference, skipSpace, skipWord } from "./scan.js";

export interface AssignmentShape {
  modifiers: string[];
  keyword: "define" | "undefine" | undefined;
  nameStart: number;
  operator: Span | undefined;
}

const NAME_CHARACTERS = /[\w./-]+/y;

export function findAssignment(input: Input, at: number, end: number): AssignmentShape | undefined {
  const { text, version } = input;
  const modifiers: string[] = [];
  while (at < end) {
    // Before the keywords, so that `export = 1` sets a variable named export.
    const operator = findOperator(input, at, end);
    if (operator) return { modifiers, keyword: undefined, nameStart: at, operator };
    const word = text.slice(at, skipWord(text, at, end));
    at = skipSpace(text, at + word.length, end);
    if (word === "define" || (word === "undefine" && version >= SINCE.undefine)) {
      const takesOperator = word === "define" && version >= SINCE.defineWithOperator;
      return {
        modifiers,
        keyword: word,
        nameStart: at,
        operator: takesOperator ? findOperator(input, at, end) : undefined,
      };
    }
    if (!isModifier(word, version)) return undefined;
    modifiers.push(word);
  }
  return undefined;
}

function isModifier(word: string, version: number): boolean {
  if (word === "private") return version >= SINCE.private;
  if (word === "unexport") return version >= SINCE.unexportAssignment;
  return word === "export" || word === "override";
}

/** A name is one word, references aside, and holds no colon. */
function findOperator(input: Input, at: number, end: number): Span | undefined {
  const { text } = input;
  while (at < end) {
    NAME_CHARACTERS.lastIndex = at;
    if (NAME_CHARACTERS.test(text)) at = Math.min(end, NAME_CHARACTERS.lastIndex);
    if (text[at] === "$") {
      at = skipReference(text, at, end);
      continue;
    }
    // Only a blank ends a name: a carriage return or a form feed is a part of it.
    const start = "\r\f\v".includes(text.charAt(at)) ? at : skipSpace(text, at, end);
    const operator = start < end ? operatorAt(input, start) : undefined;
    if (operator) return { start, end: start + operator.length };
    if (start > at || text[at] === ":") return undefined;
    at++;
  }
  return undefined;
}

function operatorAt({ text, version }: Input, at: number): AssignmentOperator | undefined {
  switch (text[at]) {
    case "=":
      return "=";
    case "+":
      return text[at + 1] === "=" ? "+=" : undefined;
    case "?":
      return text[at + 1] === "=" ? "?=" : undefined;
    case "!":
      return text[at + 1] === "=" && version >= SINCE["!="] ? "!=" : undefined;
    case ":":
      if (text[at + 1] === "=") return ":=";
      return (["::=", ":::="] as const).find((operator) => text.startsWith(operator, at) && version >= SINCE[operator]);
    default:
      return undefined;
  }
}

export function parseAssignment(line: LineBuilder, modifiers: string[], found: Span, targets?: Expression): Assignment {
  for (const modifier of modifiers) line.mark("keyword", modifier.length);
  const name = line.trimmed(found.start);
  const operator = line.mark("operator", found.end - found.start);
  const value = line.expression(line.codeEnd);
  return line.finish({ type: "assignment", targets, modifiers, name, operator, value });
}

export function parseUndefine(line: LineBuilder, { modifiers }: AssignmentShape): Directive {
  for (const modifier of modifiers) line.mark("keyword", modifier.length);
  const keyword = line.mark("keyword", "undefine".length);
  return line.finish({ type: "directive", modifiers, keyword, argument: line.trimmed(line.codeEnd) });
}

export function parseDefine(line: LineBuilder, shape: AssignmentShape, recipePrefix: string): Define {
  const { text } = line;
  const { modifiers } = shape;
  for (const word of [...modifiers, "define"]) line.mark("keyword", word.length);
  const name = line.trimmed(shape.operator?.start ?? line.codeEnd);
  const operator = shape.operator && line.mark("operator", shape.operator.end - shape.operator.start);
  line.take("text", line.codeEnd);
  const comment = line.takeRest();

  const { bodyEnd, endefLine } = findEndef(text, line.at, recipePrefix);
  const value = line.expression(bodyEnd);
  const define = (endef: Token | undefined): Define => {
    line.end = Math.max(line.end, line.at);
    const node = line.finish({ type: "define", modifiers, name, operator, value, endef });
    node.comment = comment;
    return node;
  };
  if (endefLine === undefined) return define(undefined);
  line.take("newline", endefLine);
  line.end = logicalLineEnd(text, endefLine);
  line.codeEnd = line.findComment();
  line.space();
  const endef = line.mark("keyword", "endef".length);
  line.take("text", line.codeEnd);
  return define(endef);
}

/** Defines nest, but a line that starts with the recipe prefix is always part of the body. */
function findEndef(text: string, at: number, recipePrefix: string): { bodyEnd: number; endefLine?: number } {
  for (let depth = 1, bodyEnd = at; at < text.length; at = afterLineEnd(text, bodyEnd)) {
    const end = logicalLineEnd(text, at);
    if (text[at] !== recipePrefix) {
      const first = skipSpace(text, at, end);
      const word = text.slice(first, skipWord(text, first, end));
      if (word === "define") depth++;
      else if (word === "endef" && --depth === 0) return { bodyEnd, endefLine: at };
    }
    bodyEnd = end;
  }
  return { bodyEnd: text.length };
}
