/** A comment after a rule header stays on its line, and in its column if it was aligned. */
import { createCell, keepColumns } from "../columns.js";
import type { Layout } from "../rows.js";
import { columnAfter } from "../whitespace.js";

export function placeHelpComments({ rows, text }: Layout): void {
  const headers = rows.filter(
    (row) => row.type === "rule" && !row.frozen && row.comment !== "" && !row.code.endsWith("\n"),
  );
  if (headers.length === 0) return;
  const cells = headers.map(({ line, indent, code, gap }) => {
    const writtenStart = columnAfter(text, 0, line.start, (line.comment?.start ?? line.end) - gap.length);
    return createCell(gap, writtenStart, columnAfter(code, columnAfter(indent)));
  });
  // Two blanks before every comment are a habit, known from Python.
  if (cells.filter(({ gap }) => gap === "  ").length * 2 > cells.length) {
    for (const row of headers) row.gap ||= "  ";
    return;
  }
  const gaps = keepColumns(cells);
  for (const [index, row] of headers.entries()) row.gap = gaps[index] ?? " ";
}
