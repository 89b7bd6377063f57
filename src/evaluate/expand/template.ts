/** Turns text as it was written into the text that make expands. */
import { expressionOf } from "../../syntax/expression.js";
import { SINCE } from "../../syntax/language.js";
import type { Expression } from "../../syntax/nodes.js";
import { closingBracket, skipReference } from "../../syntax/scan.js";
import { rememberingRecent } from "../recent.js";
import type { Session } from "../session.js";
import { join, resultOf, slice, type Value } from "../value.js";
import type { Template } from "../variables.js";

interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** The same words of headers and the same macros are expanded in file after file. */
const parseRecent = rememberingRecent((text, version) => expressionOf({ text, version }, text, 0));

export function templateOf(base: Value, version: number): Template {
  return { expression: (base.parsed ??= parseRecent(base.text, version)), base };
}

function replace(value: Value, replacements: Replacement[]): Value {
  if (replacements.length === 0) return value;
  const parts: Value[] = [];
  let at = 0;
  for (const replacement of replacements) {
    parts.push(slice(value, at, replacement.start), resultOf(value, replacement, replacement.text));
    at = replacement.end;
  }
  parts.push(slice(value, at));
  return join(parts);
}

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

function backslashesBefore(text: string, end: number, limit: number): number {
  let start = end;
  while (start > limit && text[start - 1] === "\\") start--;
  return end - start;
}

/** A backslash-newline and the blanks around it become one space; under `.POSIX`, the blanks before it stay. */
export function joinContinuedLines(value: Value, posix: boolean): Value {
  const { text } = value;
  const replacements: Replacement[] = [];
  for (let feed = text.indexOf("\n"); feed >= 0; feed = text.indexOf("\n", feed + 1)) {
    const previous = replacements.at(-1);
    const limit = previous?.end ?? 0;
    const lineEnd = text[feed - 1] === "\r" ? feed - 1 : feed;
    const backslashes = backslashesBefore(text, lineEnd, limit);
    if (backslashes % 2 === 0) {
      if (lineEnd < feed) replacements.push({ start: lineEnd, end: feed, text: "" });
      continue;
    }
    let start = lineEnd - ((backslashes + 1) >> 1);
    let end = feed + 1;
    while (isBlank(text[end])) end++;
    while (!posix && start > limit && isBlank(text[start - 1])) start--;
    if (!posix && previous?.end === start && previous.text === " ") previous.end = end;
    else replacements.push({ start, end, text: " " });
  }
  return replace(value, replacements);
}

/** Outside references, the backslashes before a `#` are halved; so are those before the comment that was cut off. */
function unescapeHashes(value: Value, version: number, beforeComment: boolean): Value {
  const { text } = value;
  const replacements: Replacement[] = [];
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === "$" && version >= SINCE.hashInsideCalls) at = skipReference(text, at, text.length) - 1;
    else if (text[at] === "#" || (at === text.length && beforeComment)) {
      const dropped = (backslashesBefore(text, at, 0) + 1) >> 1;
      if (dropped > 0) replacements.push({ start: at - dropped, end: at, text: "" });
    }
  }
  return replace(value, replacements);
}

/** The text of a stretch of an ordinary line. */
export function lineText(session: Session, written: Value, beforeComment = false): Value {
  if (!written.text.includes("\\")) return written;
  const joined = joinContinuedLines(written, session.posix);
  return joined.text.includes("\\") ? unescapeHashes(joined, session.version, beforeComment) : joined;
}

/** The template for an expression of the line being read. The tree's own nodes serve where no backslash is in the way. */
export function lineTemplate(session: Session, expression: Expression): Template {
  const base = session.lineBase;
  const { start, end } = expression;
  if (!base.text.slice(start, end).includes("\\")) return { expression, base };
  return templateOf(lineText(session, slice(base, start, end), session.line?.comment?.start === end), session.version);
}

/** In a recipe, a backslash-newline goes to the shell, less the next line's tab. Within `$(...)` it is one space. */
export function recipeText(written: Value, recipePrefix: string): Value {
  const { text } = written;
  const replacements: Replacement[] = [];
  const marks = /\$[({]|\\\r?\n/g;
  let referenceEnd = -1;
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const { index } = found;
    let start = index;
    let end = marks.lastIndex;
    if (text[index] === "$") {
      if (index > referenceEnd) referenceEnd = closingBracket(text, index + 1, text.length) + 1 || text.length;
    } else if (index < referenceEnd) {
      const previous = replacements.at(-1);
      while (start > (previous?.end ?? 0) && isBlank(text[start - 1])) start--;
      while (isBlank(text[end])) end++;
      if (previous?.end === start) previous.end = end;
      else replacements.push({ start, end, text: " " });
    } else {
      replacements.push({ start: start + 1, end: text[end] === recipePrefix ? end + 1 : end, text: "\n" });
    }
  }
  return replace(written, replacements);
}
