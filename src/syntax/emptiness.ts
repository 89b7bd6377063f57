/** Whether a rule's targets may expand to nothing. Make then reads no further than the colon. */
import type { Expression } from "./nodes.js";
import { literalOf, type NestedLine } from "./query.js";

/** Gives a test that follows the variables which the file itself surely sets to some text. */
export function mayExpandToNothing(lines: () => NestedLine[]): (targets: Expression) => boolean {
  let byStart: Map<number, boolean> | undefined;
  return (targets) => (byStart ??= judgeHeaders(lines())).get(targets.start) ?? true;
}

function judgeHeaders(lines: NestedLine[]): Map<number, boolean> {
  const byStart = new Map<number, boolean>();
  const filled = new Set<string | undefined>();
  const hasWords = ({ children }: Expression): boolean =>
    children.some((part) =>
      part.type === "reference"
        ? filled.has(literalOf(part.name) ?? "")
        : part.type === "escape" || (part.type === "text" && /[^\s\\]/.test(part.value)),
    );
  for (const { line, depth } of lines) {
    if ((line.type === "rule" || line.type === "assignment") && line.targets) {
      byStart.set(line.targets.start, !hasWords(line.targets));
    } else if (line.type === "assignment" || line.type === "define") {
      const [name, operator] = [literalOf(line.name), line.operator?.value];
      const isFilled = operator !== "!=" && hasWords(line.value);
      if (isFilled && depth === 0) filled.add(name);
      else if (!isFilled && operator !== "+=") filled.delete(name);
    } else if (line.type === "directive" && line.keyword.value === "undefine") {
      filled.delete(literalOf(line.argument));
    }
  }
  return byStart;
}
