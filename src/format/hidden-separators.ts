/** A variable or a function can bring a line's `:`, `=` or `;`. The rest of the line then counts, blanks and all. */
import type { Expression, Part } from "../syntax/nodes.js";
import { literalOf, nameOf, printsOrEvaluatesOnly } from "../syntax/query.js";
import type { Row } from "./rows.js";

/** What these give is not made of their arguments. */
const OPAQUE = new Set(["shell", "eval", "info", "warning", "error", "wildcard", "words", "origin", "flavor"]);
const DEEPEST = 300;

/** Tells whether the references of an expression may bring a character, by all that the file sets its variables to. */
function bringer(character: string, values: Map<string, Expression[]>): (written?: Expression) => boolean {
  const known = new Map<string, boolean>();
  const holds = (expression: Expression, depth: number): boolean =>
    expression.children.some((part) => (part.type === "text" ? part.value.includes(character) : brings(part, depth)));
  const variableHolds = (name: string | undefined, depth: number): boolean => {
    if (name === undefined) return false;
    if (!known.has(name)) {
      known.set(name, false);
      known.set(name, values.get(name)?.some((value) => holds(value, depth + 1)) === true);
    }
    return known.get(name) === true;
  };
  const brings = (part: Part, depth: number): boolean => {
    if (depth > DEEPEST) return true;
    if (part.type === "reference") return variableHolds(nameOf(part), depth);
    if (part.type !== "call" || OPAQUE.has(part.name)) return false;
    const macro = part.name === "call" || part.name === "value" ? part.arguments[0] : undefined;
    return (
      variableHolds(macro && literalOf(macro)?.trim(), depth) || part.arguments.some((each) => holds(each, depth + 1))
    );
  };
  return (written) => written?.children.some((part) => brings(part, 0)) === true;
}

function mayHideOne(row: Row): boolean {
  if (row.type === "expansion") return row.gap !== "" && !printsOrEvaluatesOnly(row.line.expression);
  return (row.type === "rule" || (row.type === "assignment" && !!row.line.targets)) && row.code.includes("$");
}

export function freezeHiddenSeparators(rows: Row[]): void {
  const suspects = rows.filter(mayHideOne);
  if (suspects.length === 0) return;
  const values = new Map<string, Expression[]>();
  rows.forEach((row) => {
    if (row.type !== "assignment" && row.type !== "define") return;
    const name = literalOf(row.line.name);
    if (name === undefined) return;
    if (!values.get(name)?.push(row.line.value)) values.set(name, [row.line.value]);
  });
  const [colon, equals, semicolon] = [bringer(":", values), bringer("=", values), bringer(";", values)];
  for (const row of suspects) {
    const { line } = row;
    if (line.type === "expansion") {
      const { expression } = line;
      row.frozen ||= /[=;]/.test(row.code) || semicolon(expression) || (colon(expression) && equals(expression));
    } else if (line.type === "rule" || line.type === "assignment") {
      const rest = line.type === "rule" ? [line.pattern, line.prerequisites, line.orderOnly] : [];
      row.frozen ||= colon(line.targets) || [line.targets, ...rest].some(semicolon);
    }
  }
}
