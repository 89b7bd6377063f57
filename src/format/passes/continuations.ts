/** Continued values and lists get one even indent and ` \`, or keep their aligned backslashes. */
import { contentEnd, indentOf } from "../../syntax/query.js";
import { type Cell, createCell, keepColumns } from "../columns.js";
import type { Layout, Row } from "../rows.js";
import { columnAfter, commonest, outerLineFeeds, skipBlanks, skipBlanksBack } from "../whitespace.js";

const DEFAULT_INDENT = "    ";

interface Segment {
  indent: string;
  words: string;
  /** The blanks before the backslash, and the backslash with its line end; both empty on the last line. */
  gap: string;
  joint: string;
}

const SCRIPT = /;$|&&|\|\||^\||[{([]$|\n/;

export function evenContinuations({ rows, text }: Layout): void {
  const lists = rows.filter(isContinuedList);
  // Under .POSIX the blanks before a backslash are part of the value.
  const isPosix = lists.length > 0 && text.includes(".POSIX");
  for (const row of lists) {
    const { line, code } = row;
    const segments = split(code);
    const source = text.slice(line.start + indentOf(line).length, line.comment?.start ?? contentEnd(line));
    const written = source === code ? segments.map((segment) => ({ ...segment })) : split(source);
    if (segments.length < 2 || written.length !== segments.length) continue;
    reindent(row, segments);
    // Backslashes inside a call stay where they are, and the others may be lined up with them.
    if (!isPosix && !segments.some(({ words }) => words.includes("\n"))) placeBackslashes(row, segments, written);
    row.code = segments.reduce((all, { indent, words, gap, joint }) => all + indent + words + gap + joint, "");
  }
}

function isContinuedList(row: Row): boolean {
  // With more backslashes before it, make halves them; a blank in between would end that.
  if (!row.isContinued || row.frozen || /\\\\\r?\n/.test(row.code)) return false;
  if (row.type === "rule") return !row.line.recipe && !row.code.includes("$$");
  return row.type === "assignment" || row.type === "directive";
}

function split(code: string): Segment[] {
  let start = 0;
  const segments = outerLineFeeds(code).map((feed) => {
    const backslash = feed - (code[feed - 1] === "\r" ? 2 : 1);
    return segmentOf(code, start, backslash, (start = feed + 1));
  });
  segments.push(segmentOf(code, start, code.length, code.length));
  return segments;
}

function segmentOf(code: string, start: number, backslash: number, end: number): Segment {
  const wordsStart = skipBlanks(code, start, backslash);
  const wordsEnd = backslash < end ? skipBlanksBack(code, wordsStart, backslash) : end;
  return {
    indent: code.slice(start, wordsStart),
    words: code.slice(wordsStart, wordsEnd),
    gap: code.slice(wordsEnd, backslash),
    joint: code.slice(backslash, end),
  };
}

function reindent(row: Row, segments: Segment[]): void {
  const filled = segments.filter(({ words }, index) => index > 0 && words !== "");
  const last = segments.at(-1);
  if (last?.words === "" && row.comment === "") last.indent = "";
  // The depth of a script's lines shows its structure, and so does that of lines inside a call.
  const isScript = /[;&|{([]/.test(row.code) && segments.some(({ words }) => SCRIPT.test(words));
  const column = commonest(filled.map(({ indent }) => columnAfter(indent)).filter((width) => width > 0));
  if (isScript && column !== undefined) return;

  const kept = filled.find(({ indent }) => columnAfter(indent) === column)?.indent;
  const ownColumn = columnAfter(row.indent);
  let indent = kept ?? row.indent + DEFAULT_INDENT;
  if (column !== undefined && column === row.anchor?.before) {
    if (row.anchor.after !== column) indent = " ".repeat(row.anchor.after);
  } else if (column !== undefined && !indent.includes("\t")) {
    const moved = column + ownColumn - columnAfter(indentOf(row.line));
    indent = moved > ownColumn ? " ".repeat(moved) : row.indent + DEFAULT_INDENT;
  }
  const width = columnAfter(indent);
  for (const segment of filled) if (columnAfter(segment.indent) !== width) segment.indent = indent;
}

function endOf({ indent, words }: Segment, lead: string): number {
  return columnAfter(words, columnAfter(lead + indent));
}

function placeBackslashes(row: Row, segments: Segment[], written: Segment[]): void {
  const hasBackslash = ({ joint, words }: Segment): boolean => joint !== "" && words !== "";
  // A blank before each backslash is the commonest case, and needs no measuring.
  const isPlain = written.every(({ gap }) => gap === "" || gap === " ");
  const cells: Cell[] = [];
  segments.forEach((segment, index) => {
    const old = written[index];
    if (isPlain || !old || !hasBackslash(segment)) return;
    const writtenStart = endOf(old, index === 0 ? indentOf(row.line) : "");
    cells.push(createCell(old.gap, writtenStart, endOf(segment, index === 0 ? row.indent : "")));
  });
  const gaps = keepColumns(cells);
  segments.filter(hasBackslash).forEach((segment, index) => (segment.gap = gaps[index] ?? " "));
}
