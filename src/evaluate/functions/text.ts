/** Functions of text alone. A word with a hole may turn out to be any number of words, or none. */
import { LIMITS } from "../limits.js";
import type { Session } from "../session.js";
import { hasHole, HOLE, type Value } from "../value.js";
import { fillPattern, parsePattern, type Pattern, stemOf, wordsOf } from "../words.js";

export type TextFunction = (first: string, second: string, third: string) => string;

/** Thrown before a result is built that would be past the limits. */
class TooLarge extends Error {}

/** Runs a function of text. */
export function withinLimits(session: Session, compute: () => Value | string): Value | string {
  try {
    const result = compute();
    // If a hole at the edge of a list is no word at all, there is no blank beside it either.
    return session.isPlain && typeof result === "string" && hasHole(result)
      ? result.replace(/^(?:\0 )+|(?<!\0)(?: \0)+$/g, HOLE)
      : result;
  } catch (error) {
    if (error instanceof TooLarge) return session.exceed();
    throw error;
  }
}

/** Maps each known word; undefined drops it. */
export function mapWords(text: string, change: (word: string) => string | undefined): string {
  if (text === "" || text === HOLE) return text;
  const results: string[] = [];
  let length = 0;
  for (const word of wordsOf(text)) {
    const result = hasHole(word) ? HOLE : change(word);
    if (result === undefined) continue;
    if ((length += result.length) > LIMITS.valueLength) throw new TooLarge();
    results.push(result);
  }
  return results.join(" ");
}

/** The words before the first hole, and whether they are all. */
export function leadingWords(text: string): { words: string[]; all: boolean } {
  const words = wordsOf(text);
  const first = words.findIndex(hasHole);
  return first < 0 ? { words, all: true } : { words: words.slice(0, first), all: false };
}

function holeUnlessBlank(text: string): string {
  return wordsOf(text).length === 0 ? "" : HOLE;
}

function subst(from: string, to: string, text: string): string {
  if (from === "") return text + to;
  if (hasHole(from) || (hasHole(text) && /\s/.test(from))) return HOLE;
  const pieces = text.split(from);
  if (pieces.length * to.length > LIMITS.valueLength) throw new TooLarge();
  // A match may reach from known text into a hole.
  if (from.length > 1 && hasHole(text)) return mapWords(text, (word) => word.split(from).join(to));
  return pieces.join(to);
}

function substitute(pattern: Pattern, replacement: Pattern, text: string): string {
  return mapWords(text, (word) => {
    const stem = stemOf(pattern, word);
    if (stem === undefined) return word;
    // A word that is replaced by nothing leaves no blank, unless the replacement had a `%`.
    return replacement.prefix === "" && replacement.suffix === undefined ? undefined : fillPattern(replacement, stem);
  });
}

function patsubst(from: string, to: string, text: string): string {
  if (hasHole(from)) return HOLE;
  const pattern = parsePattern(from);
  const replacement = parsePattern(to);
  if (pattern.suffix !== undefined) return substitute(pattern, replacement, text);
  return replaceWholeWords(pattern.prefix, fillPattern(replacement, "%"), text);
}

/** Without a `%`, make replaces whole words in place, and so keeps the blanks between them. */
function replaceWholeWords(from: string, to: string, text: string): string {
  if (hasHole(text)) return mapWords(text, (word) => (word === from ? to : word));
  if (from === "") return /(?:^|[ \t-\r])$/.test(text) ? text + to : text;
  const pieces = text.split(from);
  if (pieces.length * to.length > LIMITS.valueLength) throw new TooLarge();
  let at = 0;
  const isBoundary = (index: number): boolean => /^[ \t-\r]?$/.test(text.charAt(index));
  return pieces.reduce((result, piece, index) => {
    const found = index === 0 ? "" : isBoundary(at - 1) && isBoundary(at + from.length) ? to : from;
    at += (index === 0 ? 0 : from.length) + piece.length;
    return result + found + piece;
  }, "");
}

/** `$(name:from=to)`, which without a `%` replaces at the end of each word. */
export function substituteSuffixes(from: string, to: string, text: string): string {
  if (hasHole(from)) return holeUnlessBlank(text);
  const pattern = parsePattern(from);
  if (pattern.suffix !== undefined) return substitute(pattern, parsePattern(to), text);
  return substitute({ prefix: "", suffix: pattern.prefix }, { prefix: "", suffix: to }, text);
}

function filter(patternText: string, text: string, keepMatches: boolean): string {
  if (keepMatches && patternText.trim() === "") return "";
  const literals = new Set<string>();
  const wildcards: Pattern[] = [];
  for (const word of wordsOf(patternText)) {
    const pattern = hasHole(word) ? undefined : parsePattern(word);
    if (pattern?.suffix !== undefined) wildcards.push(pattern);
    else if (pattern) literals.add(pattern.prefix);
  }
  const isOpen = hasHole(patternText);
  if (wildcards.length * text.length > LIMITS.steps * 20) throw new TooLarge();
  return mapWords(text, (word) => {
    const matches = literals.has(word) || wildcards.some((pattern) => stemOf(pattern, word) !== undefined);
    if (!matches && isOpen) return HOLE;
    return matches === keepMatches ? word : undefined;
  });
}

function sort(text: string): string {
  const words = [...new Set(wordsOf(text))];
  // Make compares the first bytes as C's `char`, whose sign differs between processors.
  const isOrderKnown = !hasHole(text) && new Set(words.map((word) => word.charCodeAt(0) > 127)).size < 2;
  if (isOrderKnown) return words.sort().join(" ");
  return HOLE;
}

function joinLists(left: string, right: string): string {
  if (hasHole(left) || hasHole(right)) return HOLE;
  const [first, second] = [wordsOf(left), wordsOf(right)];
  return Array.from(
    { length: Math.max(first.length, second.length) },
    (_, at) => (first[at] ?? "") + (second[at] ?? ""),
  ).join(" ");
}

/** The index of the dot that starts a name's suffix, or -1. */
function suffixStart(word: string): number {
  const dot = word.lastIndexOf(".");
  return dot > word.lastIndexOf("/") ? dot : -1;
}

export const TEXT_FUNCTIONS: Record<string, TextFunction> = {
  subst,
  patsubst,
  sort,
  join: joinLists,
  strip: (text) => wordsOf(text).join(" "),
  filter: (patterns, text) => filter(patterns, text, true),
  "filter-out": (patterns, text) => filter(patterns, text, false),
  findstring(needle, text) {
    if (hasHole(needle)) return text === "" ? "" : HOLE;
    if (text.includes(needle) && !(hasHole(text) && /\s/.test(needle))) return needle;
    return hasHole(text) ? HOLE : "";
  },
  words: (text) => (hasHole(text) ? HOLE : String(wordsOf(text).length)),
  firstword: (text) => mapWords(wordsOf(text)[0] ?? "", (word) => word),
  lastword: (text) => mapWords(wordsOf(text).at(-1) ?? "", (word) => word),
  dir: (text) => mapWords(text, (word) => word.slice(0, word.lastIndexOf("/") + 1) || "./"),
  notdir: (text) => mapWords(text, (word) => word.slice(word.lastIndexOf("/") + 1)),
  suffix: (text) => mapWords(text, (word) => (suffixStart(word) < 0 ? undefined : word.slice(suffixStart(word)))),
  basename: (text) => mapWords(text, (word) => (suffixStart(word) < 0 ? word : word.slice(0, suffixStart(word)))),
  addprefix: (prefix, text) => mapWords(text, (word) => prefix + word),
  addsuffix: (suffix, text) => mapWords(text, (word) => word + suffix),
};
