/** Values: known text with holes, which remembers where it was written. */
import type { Expression, Root, Span } from "../syntax/nodes.js";
import { lastAtOrBefore } from "../syntax/positions.js";

/** Stands in a text for whatever only a run could tell. No Makefile can hold this character. */
export const HOLE = "\0";

export interface SourceFile {
  path: string;
  text: string;
  tree: Root;
}

export interface Place extends Span {
  file: SourceFile;
}

/** Immutable, and joined in constant time. `text` is all that the semantics need; the rest is for `placeOf`. */
export interface Value {
  readonly text: string;
  /** `copy`: a stretch of `base`. `result`: what a stretch of `base` expanded to. `join`: its `parts` in a row. */
  readonly kind: "plain" | "file" | "copy" | "result" | "join";
  readonly base: Value | undefined;
  readonly start: number;
  readonly end: number;
  /** For a `result`, the one value that it passes on, if it does. */
  readonly parts: readonly Value[] | undefined;
  readonly file: SourceFile | undefined;
  /** Where each part of a `join` starts, once somebody has asked. */
  offsets: number[] | undefined;
  /** Its text as an expression, once it has been expanded. */
  parsed: Expression | undefined;
}

function make(
  text: string,
  kind: Value["kind"],
  base?: Value,
  start = 0,
  end = 0,
  parts?: readonly Value[],
  file?: SourceFile,
): Value {
  return { text, kind, base, start, end, parts, file, offsets: undefined, parsed: undefined };
}

export function plain(text: string): Value {
  return make(text, "plain");
}

export const EMPTY = plain("");
export const SPACE = plain(" ");
export const UNKNOWN_VALUE = plain(HOLE);

export function fileValue(file: SourceFile): Value {
  return make(file.text, "file", undefined, 0, 0, undefined, file);
}

export function slice(base: Value, start: number, end = base.text.length): Value {
  if (start === 0 && end === base.text.length) return base;
  // A copy of a copy points past it, so that the one between can be freed.
  const shift = base.kind === "copy" ? base.start : 0;
  return make(base.text.slice(start, end), "copy", base.kind === "copy" ? base.base : base, start + shift, end + shift);
}

export function resultOf(base: Value, { start, end }: Span, result: Value | string): Value {
  if (typeof result === "string") return make(result, "result", base, start, end);
  return make(result.text, "result", base, start, end, [result]);
}

export function join(parts: readonly Value[]): Value {
  if (parts.length < 2) return parts[0] ?? EMPTY;
  return make(parts.reduce(appendText, ""), "join", undefined, 0, 0, parts.slice());
}

function appendText(text: string, part: Value): string {
  return text + part.text;
}

export function hasHole(text: string): boolean {
  return text.includes(HOLE);
}

/** Whether a text is non-empty; undefined if that depends on a hole. */
export function isFilled(text: string): boolean | undefined {
  return text === "" ? false : !hasHole(text) || /[^\0\s]/.test(text) || undefined;
}

/** Whether `text` could turn out to be `known`, once its holes are filled. */
export function couldBe(text: string, known: string): boolean {
  if (!hasHole(text)) return text === known;
  if (text === HOLE) return true;
  if (text[0] !== known[0] && text[0] !== HOLE && text[0] !== " ") return false;
  return fitsAround(piecesOf(text), known);
}

/** The known text around the holes. A blank next to a hole may belong to it: `+=` in a branch that is not taken adds none. */
export function piecesOf(text: string): string[] {
  return text.split(/[ \0]*\0[ \0]*/);
}

/** Whether `known` is these pieces, with any text between them. */
export function fitsAround(pieces: string[], known: string): boolean {
  let at = 0;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] ?? "";
    const found =
      index === 0 ? 0 : index === pieces.length - 1 ? known.length - piece.length : known.indexOf(piece, at);
    if (found < at || !known.startsWith(piece, found)) return false;
    at = found + piece.length;
  }
  return true;
}

/**
 * Where a stretch of a value was written. It follows references into the variables that they name,
 * unless `atSurface`, which gives the outermost references themselves.
 */
export function placeOf(value: Value, start = 0, end = value.text.length, atSurface = false): Place | undefined {
  let reference: Value | undefined;
  for (let current: Value | undefined = value; current;) {
    if (current.file) return { file: current.file, start, end };
    if (current.kind === "copy") {
      start += current.start;
      end += current.start;
      current = current.base;
    } else if (current.kind === "join") {
      const first = partAt(current, start);
      if (end - first.offset > first.part.text.length) return spanning(current, start, end) ?? siteOf(reference);
      start -= first.offset;
      end -= first.offset;
      current = first.part;
    } else {
      if (current.kind === "result") reference = current;
      current = atSurface ? undefined : current.parts?.[0];
    }
  }
  return siteOf(reference) ?? (reference && !atSurface ? placeOf(value, 0, 1, true) : undefined);
}

function siteOf(result: Value | undefined): Place | undefined {
  return result?.base && placeOf(result.base, result.start, result.end);
}

function partAt(joined: Value, index: number): { part: Value; offset: number } {
  const parts = joined.parts ?? [];
  let total = 0;
  const offsets = (joined.offsets ??= parts.map(({ text }) => (total += text.length) - text.length));
  const low = Math.max(
    0,
    lastAtOrBefore(parts.length, (at) => offsets[at] ?? 0, index),
  );
  return { part: parts[low] ?? EMPTY, offset: offsets[low] ?? 0 };
}

function spanning(joined: Value, start: number, end: number): Place | undefined {
  const first = placeOf(joined, start, start + 1, true);
  const last = placeOf(joined, end - 1, end, true);
  return first && last?.file === first.file && last.end > first.start ? { ...first, end: last.end } : first;
}
