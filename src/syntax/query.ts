/** Ways to walk the tree, and small questions about its nodes. */
import { FUNCTIONS } from "./language.js";
import type { Conditional, ErrorToken, Expression, Line, Node, Part, Reference, Root, Statement } from "./nodes.js";

/** Calls `visitor` on a node and all below it, parents first. Returning "skip" skips a node's children. */
export function visit(node: Node, visitor: (node: Node) => unknown): void {
  if (visitor(node) === "skip" || !("children" in node)) return;
  for (const child of node.children) visit(child, visitor);
}

/** Calls `visitor` on each part of an expression that starts with a `$`, at any depth, outer ones first. */
export function visitDollars({ children }: Expression, visitor: (part: Part) => unknown): void {
  children.forEach((part) => {
    if (part.type === "text") return;
    visitor(part);
    if (part.type === "reference") visitDollars(part.name, visitor);
    else if (part.type === "call") for (const argument of part.arguments) visitDollars(argument, visitor);
  });
}

export interface NestedLine {
  line: Line;
  /** The number of conditionals around it. A conditional's own lines stand outside it. */
  depth: number;
}

/** Calls `visitor` on the logical lines in order, over every branch. */
export function visitLines(body: Statement[], visitor: (line: Line, depth: number) => unknown, depth = 0): void {
  for (let index = 0; index < body.length; index++) {
    const line = body[index];
    if (line?.type === "conditional") visitConditional(line, visitor, depth);
    else if (line) visitor(line, depth);
  }
}

function visitConditional(node: Conditional, visitor: (line: Line, depth: number) => unknown, depth: number): void {
  for (const { condition, body } of node.branches) {
    visitor(condition, depth);
    visitLines(body, visitor, depth + 1);
  }
  if (node.endif) visitor(node.endif, depth);
}

export function linesOf(root: Root): NestedLine[] {
  const lines: NestedLine[] = [];
  visitLines(root.body, (line, depth) => lines.push({ line, depth }));
  return lines;
}

/** The text of an expression that has no `$` in it. */
export function literalOf({ children }: Expression): string | undefined {
  if (children.length !== 1) return children.length === 0 ? "" : undefined;
  const first = children[0];
  return first?.type === "text" ? first.value : undefined;
}

/** Whether `text` is written in an expression, outside its references and calls. */
export function hasText({ children }: Expression, text: string): boolean {
  return children.some((part) => part.type === "text" && part.value.includes(text));
}

/** The name that a reference reads, without a `:a=b` part; undefined if the name is computed. */
export function nameOf({ name }: Reference): string | undefined {
  const first = name.children[0];
  if (first?.type !== "text") return first ? undefined : "";
  const colon = first.value.indexOf(":");
  const substitutes = colon >= 0 && hasText(name, "=");
  return substitutes ? first.value.slice(0, colon) : literalOf(name);
}

/** An unclosed reference stops make, unless some closing bracket follows: the text up to that is then taken for a name. */
export function misreadName({ value }: ErrorToken): string | undefined {
  const close = value.indexOf(value[1] === "(" ? ")" : "}");
  return close < 0 || FUNCTIONS.has(/^..([a-z-]+)(?:\s|\\\r?\n)/.exec(value)?.[1] ?? "")
    ? undefined
    : value.slice(2, close);
}

/** The blanks that a line starts with. */
export function indentOf(line: Line): string {
  const first = line.children[0];
  return first?.type === "space" ? first.value : "";
}

/** Where a line ends, before its line end. */
export function contentEnd({ children, end }: Line): number {
  const last = children[children.length - 1];
  return last?.type === "newline" ? last.start : end;
}

export function isInclude(line: Line): boolean {
  return line.type === "directive" && line.keyword.value.endsWith("include");
}

const EXPAND_TO_NOTHING = new Set(["info", "warning", "error", "eval"]);

/** Whether an expression surely expands to blanks, as `$(info x)` and `$(foreach a,b,$(eval c))` do. */
export function printsOrEvaluatesOnly(expression: Expression): boolean {
  return expression.children.every((part) => {
    if (part.type === "text") return /^[\s\\]*$/.test(part.value);
    if (part.type !== "call") return false;
    if (part.name === "if") return part.arguments.slice(1).every(printsOrEvaluatesOnly);
    if (part.name === "foreach") return part.arguments.slice(2).every(printsOrEvaluatesOnly);
    return EXPAND_TO_NOTHING.has(part.name);
  });
}
