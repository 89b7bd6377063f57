/** The file being checked, with the indexes that rules share: one walk serves them all. */
import { addTo } from "../evaluate/words.js";
import { tabEdits } from "../syntax/misindented.js";
import type { Line, Node, Part } from "../syntax/nodes.js";
import { lastAtOrBefore } from "../syntax/positions.js";
import { findProblems } from "../syntax/problems.js";
import { visit, visitDollars, visitLines } from "../syntax/query.js";
import type { RecoveredFile } from "./project.js";
import type { CheckedFile, RuleContext } from "./rule.js";

/** Adds to the file itself, so that `place.file === context.file` tells a rule that a place is in it. */
export function checkedFileOf(source: RecoveredFile): CheckedFile {
  const file = source as RecoveredFile & CheckedFile;
  if ((file as Partial<CheckedFile>).lines) return file;
  const lines: Line[] = (file.lines = []);
  visitLines(source.tree.body, (line) => lines.push(line));
  file.problems = findProblems(source.tree);
  file.misindented = describeMisindented(source);
  return file;
}

function describeMisindented({ misindentedRecipes, strictTree, text }: RecoveredFile): CheckedFile["misindented"] {
  if (misindentedRecipes.length === 0) return [];
  const fatal = new Set(
    findProblems(strictTree).flatMap(({ certain, start }) => (certain ? text.lastIndexOf("\n", start) + 1 : [])),
  );
  return misindentedRecipes.map((recipe) => {
    const lines = recipe.lines.map(({ line }) => line);
    return { lines, edits: tabEdits(recipe, text), stopsMake: lines.some(({ start }) => fatal.has(start)) };
  });
}

const LINE_TYPES = new Set<string>(
  "empty assignment define rule recipe directive expansion condition invalid".split(" "),
);

/** Lines, and references and calls, are what rules ask for most, and each has a quicker way than a walk over every leaf. */
export function nodeIndex({ lines, tree }: CheckedFile): RuleContext["nodes"] {
  let linesByType: Map<Node["type"], Node[]> | undefined;
  let others: Map<Node["type"], Node[]> | undefined;
  return <Type extends Node["type"]>(type: Type): (Node & { type: Type })[] => {
    const isLine = LINE_TYPES.has(type);
    const byType = isLine ? (linesByType ??= groupLines(lines)) : (others ??= new Map<Node["type"], Node[]>());
    if (!byType.has(type)) {
      byType.set(type, []);
      if (type === "reference" || type === "call") collectDollars(lines, byType);
      else if (!isLine) visit(tree, (node) => node.type === type && addTo(byType, type, node));
    }
    return byType.get(type) as (Node & { type: Type })[];
  };
}

function groupLines(lines: Line[]): Map<Node["type"], Node[]> {
  const byType = new Map<Node["type"], Node[]>();
  lines.forEach((line) => addTo(byType, line.type, line));
  return byType;
}

function collectDollars(lines: Line[], byType: Map<Node["type"], Node[]>): void {
  const references: Node[] = [];
  const calls: Node[] = [];
  const add = (part: Part): unknown =>
    part.type === "call" ? calls.push(part) : part.type === "reference" && references.push(part);
  const search = (child: Line["children"][number]): unknown => child.type === "expression" && visitDollars(child, add);
  lines.forEach(({ children }) => children.forEach(search));
  byType.set("reference", references).set("call", calls);
}

/** The logical line that holds an offset. */
export function lineAt({ lines }: CheckedFile, offset: number): Line | undefined {
  return lines[
    Math.max(
      0,
      lastAtOrBefore(lines.length, (index) => lines[index]?.start ?? 0, offset),
    )
  ];
}
