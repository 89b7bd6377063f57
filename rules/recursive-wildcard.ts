import { defineRule, nameOf, type Part } from "../src/lint/api.js";

/** Whoever writes `**` twice in a row is counting the levels. */
function expectsDepth(patterns: string): boolean {
  return patterns.includes("**") && !patterns.includes("**/**/");
}

export default defineRule({
  name: "recursive-wildcard",
  summary: "Do not expect ** to search subfolders",
  why: "To make, `**` is the same as `*`. It matches exactly one level, so files above and below that level are left out.",
  severity: "warn",
  examples: [{ bad: "SOURCES := $(wildcard src/**/*.go)\n", good: "SOURCES := $(shell find src -name '*.go')\n" }],
  check({ file, model, nodes, report }) {
    if (!file.text.includes("**")) return;
    const hasStars = (part: Part): boolean => {
      if (part.type === "reference")
        return model
          .assignmentsOf(nameOf(part) ?? "")
          .some(({ text }) => /^[^$'"]*\*\*/.test(text) && expectsDepth(text));
      return part.type === "text" && expectsDepth(part.value);
    };
    const help = "Use `$(shell find DIR -name 'PATTERN')`.";
    for (const call of nodes("call")) {
      if (call.name === "wildcard" && call.arguments[0]?.children.some(hasStars))
        report(call, "In `$(wildcard)`, `**` matches one level of folders only", { help });
    }
    for (const { prerequisites } of nodes("rule")) {
      if (prerequisites.children.some((part) => part.type === "text" && hasStars(part)))
        report(prerequisites, "Among prerequisites, `**` matches one level of folders only", { help });
    }
  },
});
