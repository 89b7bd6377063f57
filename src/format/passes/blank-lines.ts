/** One blank line after a recipe, few in a row anywhere, none at the edges, and one final newline. */
import { print } from "../../syntax/print.js";
import { blankRow, isBlank, type Layout, type Row } from "../rows.js";

export function spaceLines(layout: Layout): void {
  const { style, lineEnd } = layout;
  const rows: Row[] = [];
  const gaps =
    style.maxBlankLines > 0 && layout.rows.some(({ type }) => type === "recipe")
      ? findRecipeEnds(layout.rows)
      : undefined;
  // At the start, no blank line is allowed.
  let blanks = style.maxBlankLines;
  for (const row of layout.rows) {
    if (gaps?.has(row)) rows.push(blankRow(row, rows.at(-1)?.lineEnd ?? lineEnd));
    blanks = isBlank(row) ? blanks + 1 : 0;
    if (blanks <= style.maxBlankLines || row.frozen) rows.push(row);
  }
  for (let last = rows.at(-1); last && isBlank(last) && !last.frozen; last = rows.at(-1)) rows.pop();
  const last = rows.at(-1);
  // A newline after a backslash would continue the line, and without an `endef` it would join the value.
  const isOpen = last?.type === "define" && !last.line.endef;
  if (last?.lineEnd === "" && !isOpen && !/(?:[\\\r]|\n[ \t]*)$/.test(last.comment || last.code || last.indent))
    last.lineEnd = lineEnd;
  layout.rows = rows;
}

/** The rows that directly follow a finished recipe. */
function findRecipeEnds(rows: Row[]): Set<Row> {
  const found = new Set<Row>();
  let targets: string[] = [];
  let afterRecipe = false;
  for (const [index, row] of rows.entries()) {
    const { line } = row;
    if (line.type === "recipe") afterRecipe = true;
    if (line.type === "recipe" || (afterRecipe && staysWithRecipe(rows, index, targets))) continue;
    const startsBranch = line.type === "condition" && line.keyword.value === "else";
    if (
      afterRecipe &&
      !startsBranch &&
      !isBlank(row) &&
      !row.frozen &&
      !rows[index - 1]?.frozen &&
      !recipeGoesOn(rows, index)
    )
      found.add(row);
    afterRecipe = false;
    if (line.type === "rule" && print(line.targets) !== ".PHONY") targets = print(line.targets).split(/\s+/);
  }
  return found;
}

/** An `endif`, a command that is commented out, or a `.PHONY` for the rule above. */
function staysWithRecipe(rows: Row[], index: number, targets: string[]): boolean {
  const { line, comment = "", indent } = rows[index] ?? {};
  if (line?.type === "condition") return line.keyword.value === "endif";
  if (line?.type === "rule")
    return (
      print(line.targets) === ".PHONY" &&
      print(line.prerequisites)
        .split(/\s+/)
        .every((name) => targets.includes(name))
    );
  if (line?.type !== "empty" || comment === "") return false;
  const next = rows[index + 1];
  return (
    indent !== "" ||
    /^#+ ?\t|^#+$/.test(comment) ||
    !next ||
    isBlank(next) ||
    (next.type === "condition" && !next.line.test)
  );
}

function recipeGoesOn(rows: Row[], index: number): boolean {
  // Such as an `$(error)` in a branch that make does not take.
  const isPassedBy = (row: Row | undefined): boolean =>
    row?.type === "empty" || row?.type === "condition" || (row?.type === "expansion" && row.depth > 0);
  while (isPassedBy(rows[index])) index++;
  // A line that is kept as it is may be a recipe line with spaces for a tab.
  return rows[index]?.type === "recipe" || rows[index]?.frozen === true;
}
