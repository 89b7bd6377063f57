/** Indents the bodies of conditionals evenly, with spaces: a tab becomes a recipe once a rule is put above it. */
import { indentOf } from "../../syntax/query.js";
import { isBlank, type Layout, type Row } from "../rows.js";
import { columnAfter, commonest } from "../whitespace.js";

const SPACES_FOR_A_TAB = 4;

interface Body {
  opener: Row;
  holdsRules: boolean;
  /** How much deeper than the opener each of its statements was indented. */
  steps: number[];
}

export function indentConditionals(layout: Layout): void {
  const { rows, text, style } = layout;
  if (!rows.some(({ type, indent, depth }) => depth > 0 || (indent !== "" && type !== "recipe"))) return;
  const hanging = findRightAligned(rows, text);
  const underHeaders = findUnderHeaders(rows);
  const bodies = measureBodies(rows, (row) => hanging.has(row) || underHeaders.has(row));
  // A conditional around whole rules, such as an include guard, is often left flat on purpose.
  const isFlat = ({ holdsRules, steps }: Body): boolean =>
    style.conditionalIndent === "auto" && holdsRules && !commonest(steps);
  const votes: number[] = [];
  for (const body of bodies.values()) if (!isFlat(body)) for (const step of body.steps) votes.push(step);
  const indented = votes.filter((step) => step > 0);
  const prevailing = 2 * indented.length >= votes.length ? (commonest(indented) ?? 0) : 0;
  const width = style.conditionalIndent === "auto" ? prevailing : style.conditionalIndent;

  const levels = [0];
  for (const row of rows) {
    const level = levels[row.depth] ?? 0;
    if (row.indent === "" && level === 0 && row.type !== "condition") continue;
    const body = bodies.get(row);
    if (body) levels[row.depth + 1] = level + (isFlat(body) ? 0 : 1);
    if (row.frozen) continue;
    // Help targets grep for rule headers at the start of the line.
    if (isHeader(row) || isBlank(row) || underHeaders.has(row)) row.indent = "";
    else if (isIndentable(row)) row.indent = " ".repeat(level * width);
  }
  for (const [row, { from, extra }] of hanging) row.indent = from.indent + " ".repeat(extra);
  if (rows.every((row) => row.indent === indentOf(row.line))) return;
  followStatements(rows);
  layout.surelyDiffers = true;
}

function isHeader(row: Row): boolean {
  return row.type === "rule" || (row.type === "assignment" && row.line.targets !== undefined);
}

function isIndentable(row: Row): boolean {
  const { type } = row;
  return type !== "empty" && type !== "recipe" && type !== "define" && !isHeader(row);
}

function widthOf(indent: string): number {
  return indent === "" ? 0 : indent.replaceAll("\t", " ".repeat(SPACES_FOR_A_TAB)).length;
}

function measureBodies(rows: Row[], isExempt: (row: Row) => boolean): Map<Row, Body> {
  const bodies = new Map<Row, Body>();
  const open: Body[] = [];
  for (const row of rows) {
    const { type, depth } = row;
    if (type === "empty" || (depth === 0 && type !== "condition")) continue;
    const body = depth > 0 ? open[depth - 1] : undefined;
    const opens = type === "condition" && row.line.keyword.value.startsWith("if");
    if (isHeader(row) || type === "recipe" || type === "define") {
      for (const each of open.slice(0, depth)) each.holdsRules = true;
    } else if (
      body &&
      !row.frozen &&
      !body.opener.frozen &&
      isIndentable(row) &&
      !isExempt(row) &&
      (opens || type !== "condition")
    ) {
      body.steps.push(Math.max(0, widthOf(row.indent) - widthOf(body.opener.indent)));
    }
    if (opens) bodies.set(row, (open[depth] = { opener: row, holdsRules: false, steps: [] }));
  }
  return bodies;
}

/** Indented, a `$(call ...)` directly under a header would look like a recipe that lacks its tab. */
function findUnderHeaders(rows: Row[]): Set<Row> {
  const found = new Set<Row>();
  let header: Row | undefined;
  for (const row of rows) {
    const { type } = row;
    if (header && (type === "expansion" || type === "directive")) found.add(row);
    else if (type !== "empty" || isBlank(row)) header = type === "rule" ? row : undefined;
  }
  return found;
}

/** Names that are indented so that their operators line up, as `cmd_x =` is under `quiet_cmd_x =`. */
function findRightAligned(rows: Row[], text: string): Map<Row, { from: Row; extra: number }> {
  const operatorColumn = (row: Row): number => {
    const { line } = row;
    if (line.type !== "assignment" || line.targets || row.frozen || line.modifiers.length > 0) return NaN;
    return text.slice(line.name.end, line.operator.start) === " "
      ? columnAfter(text.slice(line.start, line.operator.end))
      : NaN;
  };
  const hanging = new Map<Row, { from: Row; extra: number }>();
  rows.forEach((row, index) => {
    if (row.indent === "" || row.type !== "assignment") return;
    const above = rows[index - 1];
    const from = above && (hanging.get(above)?.from ?? above);
    const extra = from ? columnAfter(row.indent) - columnAfter(from.indent) : 0;
    if (from && extra > 0 && operatorColumn(row) === operatorColumn(from)) hanging.set(row, { from, extra });
  });
  return hanging;
}

/** A comment that was indented like the statement under it moves with that statement. */
function followStatements(rows: Row[]): void {
  let below: Row | undefined;
  for (const row of rows.toReversed()) {
    if (row.type !== "empty") below = row;
    else if (isBlank(row) || row.frozen) below = undefined;
    else if (below && !below.frozen && below.type !== "recipe" && row.indent === indentOf(below.line))
      row.indent = below.indent;
  }
}
