import { parseShell, type Script, type Span } from "../../src/lint/api.js";
import type { Setting } from "./settings.js";

/** An expression as the shell would see it, at the same offsets, with a filler for what make expands. */
export class ShellView {
  private parsed: Script | undefined;
  private assigned: Map<string, number> | undefined;
  /** For the comments and for the quotes, the characters that they cover. */
  private readonly marks = new Map<Span[], Uint8Array>();

  constructor(
    private readonly setting: Setting,
    private readonly text: string,
  ) {}

  private get script(): Script {
    const pieces = (): string[] =>
      this.setting.expression.children.map((part) =>
        part.type === "text" ? part.value : part.type === "escape" ? "_$" : "_".repeat(part.end - part.start),
      );
    return (this.parsed ??= parseShell(
      pieces()
        .join("")
        .replace(/^[@+-]+/, (prefix) => " ".repeat(prefix.length))
        .replaceAll("\\\r\n", " \\\n"),
    ));
  }

  private holds(ranges: Span[], { start }: Span): boolean {
    const { expression } = this.setting;
    let marks = this.marks.get(ranges);
    if (!marks) {
      this.marks.set(ranges, (marks = new Uint8Array(expression.end - expression.start)));
      for (const range of ranges) marks.fill(1, range.start, range.end);
    }
    return marks[start - expression.start] === 1;
  }

  isInComment(span: Span): boolean {
    return (this.setting.use === "shell" || this.setting.macro !== undefined) && this.holds(this.script.comments, span);
  }

  isQuoted(span: Span): boolean {
    return this.holds(this.script.quotes, span);
  }

  /** Whether the shell has set a variable by then: in a loop, by `read`, or by an assignment that passes on no make variable. */
  sets(name: string, { start }: Span): boolean {
    const { expression, scope } = this.setting;
    if (!this.assigned) {
      this.assigned = new Map();
      const text = `${scope}\n${this.text.slice(expression.start, expression.end)}`;
      // A continued line starts no command: `name=value` there is an argument, as in `$(MAKE) install \`.
      const settings =
        /(?:\bfor|--arg(?:json)?)\s+(\w+)\s|\bread\s+(?:-r\s+|-p\s+(?:"[^"]*"|'[^']*')\s+)*(\w[\w ]*)|(?:[;&(]|\|\||\{\s|\n(?<!\\\r?\n)|\b(?:do|then|else|export|local))[\s\\@]{0,80}(\w+)=(?![^\s;]{0,80}\$[({]\3[)}])/g;
      for (const { index, 1: loop, 2: read, 3: plain } of text.matchAll(settings)) {
        for (const each of (loop ?? read ?? plain ?? "").split(" "))
          if (!this.assigned.has(each)) this.assigned.set(each, index - scope.length - 1);
      }
    }
    return (this.assigned.get(name) ?? Infinity) < start - expression.start;
  }
}
