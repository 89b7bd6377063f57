/** One tab before a recipe line. Inside a command nothing changes, bar the tab that starts a continued line. */
import { parseShell } from "../../shell/parse.js";
import { blankRow, type Layout, type Row } from "../rows.js";
import { leadingBlanks, outerLineFeeds, trimBlanksEnd } from "../whitespace.js";

export function tidyRecipes({ rows, text }: Layout): void {
  if (!rows.some(({ type }) => type === "recipe") || text.includes(".ONESHELL")) return;
  let group: number[] = [];
  for (let index = 0; index <= rows.length; index++) {
    const type = rows[index]?.type;
    if (type === "recipe") group.push(index);
    else if (type !== "empty" && group.length > 0) {
      tidyGroup(rows, group);
      group = [];
    }
  }
}

/** Tidies recipe lines that have no conditional between them. */
function tidyGroup(rows: Row[], indexes: number[]): void {
  const group = indexes.map((index) => rows[index]).filter((row) => row !== undefined);
  const tidied = group.map((row) => (row.frozen || row.indent !== "\t" ? row.code : tidyCommand(row.code)));
  if (group.every((row, index) => row.code === tidied[index] && row.code !== "") || group.some(needsOneShell)) return;
  // A tab alone is a recipe too: without any, make would look for an implicit rule.
  const hasCommand = tidied.some((code) => code !== "");
  for (const [index, row] of group.entries()) {
    row.code = tidied[index] ?? row.code;
    if (row.code === "" && hasCommand && !row.frozen && row.indent === "\t")
      rows[indexes[index] ?? 0] = blankRow(row, row.lineEnd);
  }
}

/** Such a line only works under a `.ONESHELL` that another file sets, where its blanks may matter. */
function needsOneShell({ line }: Row): boolean {
  if (line.type !== "recipe") return false;
  const pieces = line.command.children.map((part) =>
    part.type === "text" ? part.value : part.type === "escape" ? "$" : "x",
  );
  const command = pieces
    .join("")
    .replaceAll("\r\n", "\n")
    .replace(/^[\s@+-]+/, "");
  return (
    !command.startsWith("#") &&
    (/<<(?!<)|^(?:for|if|def|while|with|try)\b.*:\s*$/.test(command) || parseShell(command).problem !== undefined)
  );
}

function tidyCommand(written: string): string {
  let code = written.slice(leadingBlanks(written).length);
  const trimmed = trimBlanksEnd(code);
  if (!/[\\$\n]$/.test(trimmed)) code = trimmed;
  if (!/\n[^\t]/.test(code)) return code;
  // Make takes one tab off each continued line, so adding one changes nothing. Eight spaces already look like it.
  const starts = [0, ...outerLineFeeds(code).map((feed) => feed + 1)];
  const pieces = starts.map((start, index) => code.slice(start, starts[index + 1]));
  return pieces
    .map((piece, index) => (index === 0 || /^(?: *\t| {8}|\s*$)/.test(piece) ? piece : `\t${piece}`))
    .join("");
}
