/** Whether a rule's targets may expand to nothing. Make then reads no further than the colon. */
import type { Expression } from "./nodes.js";
import { literalOf, type NestedLine } from "./query.js";

/** Gives a test that follows the variables which the file itself surely sets to some text. */
export function mayExpandToNothing(lines: () => NestedLine[]): (targets: Expression) => boolean {
  let byStart: Map<number, boolean> | undefined;
  return (targets) => (byStart ??= judgeHeaders(lines())).get(targets.start) ?? true;
}

/** Whether a word is written in an expression, outside its references. */
export function hasOwnWords({ children }: Expression): boolean {
  return children.some((part) => part.type === "escape" || (part.type === "text" && /[^\s\\]/.test(part.value)));
}

function judgeHeaders(lines: NestedLine[]): Map<number, boolean> {
  const byStart = new Map<number, boolean>();
  /** For each variable so far, whether it surely holds a word. */
  const filled = new Map<string | undefined, boolean>();
  const hasWords = (expression: Expression): boolean =>
    hasOwnWords(expression) ||
    expression.children.some((part) => part.type === "reference" && filled.get(literalOf(part.name) ?? ""));
  for (const { line, depth } of lines) {
    if ((line.type === "rule" || line.type === "assignment") && line.targets) {
      byStart.set(line.targets.start, !hasWords(line.targets));
    } else if (line.type === "assignment" || line.type === "define") {
      const [name, operator = "="] = [literalOf(line.name), line.operator?.value];
      const wasFilled = filled.get(name) === true;
      // What is expanded later may have been emptied by then.
      const fills = operator.startsWith(":") ? hasWords(line.value) : operator !== "!=" && hasOwnWords(line.value);
      const keepsOld = (operator === "?=" && filled.has(name)) || (operator === "+=" && wasFilled);
      if (!keepsOld) filled.set(name, fills && (depth === 0 || wasFilled));
    } else if (line.type === "directive" && line.keyword.value === "undefine") {
      filled.set(literalOf(line.argument), false);
    }
  }
  return byStart;
}
