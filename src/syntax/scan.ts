/** Character-level scanning, by make's rules for blanks, backslashes and references. */

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const BACKSLASH = 92;

export function isSpace(code: number): boolean {
  return code === SPACE || (code >= TAB && code <= RETURN);
}

/** The first `character` from `at`, or `end`. A run is short, and the built-in search is quick from its first call. */
export function indexWithin(text: string, character: string, at: number, end: number): number {
  const found = text.slice(at, end).indexOf(character);
  return found < 0 ? end : at + found;
}

/** The length of the backslash-newline at `at`, or 0. */
export function continuationAt(text: string, at: number): number {
  if (text.charCodeAt(at) !== BACKSLASH) return 0;
  const next = text.charCodeAt(at + 1);
  if (next === LINE_FEED) return 2;
  return next === RETURN && text.charCodeAt(at + 2) === LINE_FEED ? 3 : 0;
}

/** Skips blanks and backslash-newlines. */
export function skipSpace(text: string, at: number, end: number): number {
  while (at < end) {
    const length = isSpace(text.charCodeAt(at)) ? 1 : continuationAt(text, at);
    if (length === 0) return at;
    at += length;
  }
  return end;
}

/** Steps back from `end` over blanks and backslash-newlines. */
export function skipSpaceBack(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) {
    if (text.charCodeAt(--end) !== LINE_FEED) continue;
    if (end > start && text.charCodeAt(end - 1) === RETURN) end--;
    if (end > start && text.charCodeAt(end - 1) === BACKSLASH) end--;
  }
  return end;
}

export function skipWord(text: string, at: number, end: number): number {
  const found = text.slice(at, end).search(/[ \t-\r]|\\\r?\n/);
  return found < 0 ? end : at + found;
}

/** Whether an odd number of backslashes stands before `at`. */
export function isEscaped(text: string, at: number): boolean {
  let first = at;
  while (first > 0 && text.charCodeAt(first - 1) === BACKSLASH) first--;
  return (at - first) % 2 === 1;
}

/** Where the logical line that holds `at` ends, before its line end. */
export function logicalLineEnd(text: string, at: number): number {
  for (let feed = text.indexOf("\n", at); feed >= 0; feed = text.indexOf("\n", feed + 1)) {
    const end = feed > at && text.charCodeAt(feed - 1) === RETURN ? feed - 1 : feed;
    if (!isEscaped(text, end)) return end;
  }
  return text.length;
}

/** Where the next line starts, given the result of `logicalLineEnd`. */
export function afterLineEnd(text: string, end: number): number {
  return end >= text.length ? text.length : end + (text.charCodeAt(end) === RETURN ? 2 : 1);
}

/** The bracket that closes the one at `open`, or -1. Make counts only brackets of the same kind. */
export function closingBracket(text: string, open: number, end: number): number {
  const opener = text.charAt(open);
  const closer = opener === "(" ? ")" : "}";
  // Each further opener before a closer calls for one more closer.
  let close = indexWithin(text, closer, open + 1, end);
  for (
    let at = indexWithin(text, opener, open + 1, close);
    at < close && close < end;
    at = indexWithin(text, opener, at + 1, close)
  ) {
    close = indexWithin(text, closer, close + 1, end);
  }
  return close < end ? close : -1;
}

/** Skips the reference whose `$` is at `at`. */
export function skipReference(text: string, at: number, end: number): number {
  const next = text[at + 1];
  if (next === "(" || next === "{") return closingBracket(text, at + 1, end) + 1 || end;
  return Math.min(end, afterJoint(text, at + 1, end) ?? at + 2);
}

/** A continuation and the blanks around it collapse to one space: this gives the end of one that starts at `at`. */
function afterJoint(text: string, at: number, end: number): number | undefined {
  while (text[at] === " " || text[at] === "\t") at++;
  return at < end && continuationAt(text, at) > 0 ? skipSpace(text, at, end) : undefined;
}

/** The first `character` that is neither escaped nor inside a reference, or `end`. */
export function findBare(text: string, character: string, at: number, end: number, skipReferences = true): number {
  let found = indexWithin(text, character, at, end);
  while (found < end) {
    const dollar = skipReferences ? indexWithin(text, "$", at, found) : found;
    if (dollar === found && !isEscaped(text, found)) return found;
    at = dollar < found ? skipReference(text, dollar, end) : found + 1;
    if (at > found) found = indexWithin(text, character, at, end);
  }
  return end;
}
