/** Parses references and function calls, nested as make nests them. */
import { FUNCTIONS, MAX_NESTING } from "./language.js";
import type { Call, ErrorToken, Expression, Part, Reference, Token, TokenType } from "./nodes.js";
import { closingBracket, indexWithin, skipReference, skipSpace } from "./scan.js";

export interface Input {
  text: string;
  version: number;
  /** Set by the parser, once it has met an unclosed reference or a call with too few arguments. */
  hasBrokenReference?: boolean;
}

export function token<Type extends TokenType>(type: Type, text: string, start: number, end: number): Token<Type> {
  return { type, value: text.slice(start, end), start, end };
}

const FUNCTION_NAME = /[a-z-]+(?=[ \t-\r]|\\\r?\n)/y;
const PLAIN_REFERENCE = /\$\([\w.@<^*-]+\)/y;

/** `source` is the expression's text, which stands at `start`. */
export function expressionOf(input: Input, source: string, start: number, depth = 0): Expression {
  let dollar = source.indexOf("$");
  if (dollar < 0) return literal(source, start);
  const end = start + source.length;
  const children: Part[] = [];
  let at = 0;
  for (; dollar >= 0 && dollar < source.length - 1; dollar = source.indexOf("$", at)) {
    if (dollar > at)
      children.push({ type: "text", value: source.slice(at, dollar), start: start + at, end: start + dollar });
    PLAIN_REFERENCE.lastIndex = dollar;
    const part =
      depth < MAX_NESTING && PLAIN_REFERENCE.test(source)
        ? plainReference(source.slice(dollar + 2, PLAIN_REFERENCE.lastIndex - 1), start + dollar)
        : parseDollar(input, start + dollar, end, depth);
    children.push(part);
    at = part.end - start;
  }
  if (at < source.length) children.push({ type: "text", value: source.slice(at), start: start + at, end });
  // An array that was pushed to holds room for 16 more; its copy does not.
  return { type: "expression", children: children.slice(), start, end };
}

export function parseExpression(input: Input, start: number, end: number, depth = 0): Expression {
  return expressionOf(input, input.text.slice(start, end), start, depth);
}

function literal(value: string, start: number): Expression {
  const end = start + value.length;
  const text: Token<"text"> = { type: "text", value, start, end };
  return { type: "expression", children: value === "" ? [] : [text], start, end };
}

/** `$(NAME)`, which most references are, and which needs no counting of brackets. */
function plainReference(written: string, start: number): Reference {
  const name = literal(written, start + 2);
  const end = name.end + 1;
  const opener: Token = { type: "punctuation", value: "$(", start, end: start + 2 };
  const closer: Token = { type: "punctuation", value: ")", start: end - 1, end };
  return { type: "reference", name, children: [opener, name, closer], start, end };
}

function parseDollar(input: Input, start: number, limit: number, depth: number): Part {
  const { text } = input;
  const opener = text[start + 1];
  if (opener === "$") return token("escape", text, start, start + 2);
  if (opener !== "(" && opener !== "{") return parseShortReference(text, start, limit);
  if (depth >= MAX_NESTING) return errorToken("too-deep", input, start, limit);

  const name = functionName(input, start + 2, limit);
  const close = name ? closingBracket(text, start + 1, limit) : referenceClose(text, start + 1, limit);
  if (close < 0) return errorToken("unterminated-reference", input, start, limit);
  if (name) return parseCall(input, name, start, close, depth + 1);

  const inner = parseExpression(input, start + 2, close, depth + 1);
  const children = [token("punctuation", text, start, start + 2), inner, token("punctuation", text, close, close + 1)];
  return { type: "reference", name: inner, children, start, end: close + 1 };
}

function parseShortReference(text: string, start: number, limit: number): Reference {
  const end = skipReference(text, start, limit);
  const name = literal(text.slice(start + 1, end), start + 1);
  return { type: "reference", name, children: [token("punctuation", text, start, start + 1), name], start, end };
}

function errorToken(reason: ErrorToken["reason"], input: Input, start: number, end: number): ErrorToken {
  input.hasBrokenReference = true;
  return { type: "error", reason, value: input.text.slice(start, end), start, end };
}

/** A function's name counts only before a blank: `$(dir)` is a variable. */
function functionName({ text, version }: Input, start: number, limit: number): string | undefined {
  FUNCTION_NAME.lastIndex = start;
  if (!FUNCTION_NAME.test(text) || FUNCTION_NAME.lastIndex >= limit) return undefined;
  const name = text.slice(start, FUNCTION_NAME.lastIndex);
  return (FUNCTIONS.get(name)?.since ?? Infinity) <= version ? name : undefined;
}

/** A name ends at the first closing bracket, unless a `$` comes before that: only then does make count brackets. */
function referenceClose(text: string, open: number, limit: number): number {
  const closer = text[open] === "(" ? ")" : "}";
  const close = indexWithin(text, closer, open + 1, limit);
  if (close === limit) return -1;
  return indexWithin(text, "$", open + 1, close) < close ? closingBracket(text, open, limit) : close;
}

function parseCall(input: Input, name: string, start: number, close: number, depth: number): Call {
  const { text } = input;
  const nameEnd = start + 2 + name.length;
  let from = skipSpace(text, nameEnd, close);
  const children: Call["children"] = [
    token("punctuation", text, start, start + 2),
    token("keyword", text, start + 2, nameEnd),
    token("space", text, nameEnd, from),
  ];
  const found: Expression[] = [];
  const { least = 0, most = 1 } = FUNCTIONS.get(name) ?? {};
  while (from <= close) {
    const to = found.length + 1 < most ? nextComma(text, text.charAt(start + 1), from, close) : close;
    const argument = parseExpression(input, from, to, depth);
    found.push(argument);
    children.push(argument, token("punctuation", text, to, to + 1));
    from = to + 1;
  }
  if (found.length < least) input.hasBrokenReference = true;
  return { type: "call", name, arguments: found, children, start, end: close + 1 };
}

function nextComma(text: string, opener: string, at: number, end: number): number {
  let comma = indexWithin(text, ",", at, end);
  for (let open = indexWithin(text, opener, at, comma); open < comma; open = indexWithin(text, opener, at, comma)) {
    at = Math.max(open, closingBracket(text, open, end)) + 1;
    if (at > comma) comma = indexWithin(text, ",", at, end);
  }
  return comma;
}
