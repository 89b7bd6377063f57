import { type Call, defineRule, type Expression, type Model, print, UNKNOWN, visit } from "../src/lint/api.js";

export default defineRule({
  name: "early-shell",
  summary: "Do not use $(shell) or $(wildcard) on what the same recipe writes",
  why: "Make expands all lines of a recipe before it runs the first. A `$(shell)` or `$(wildcard)` sees the files as they were before the recipe.",
  severity: "error",
  needs: "recipes",
  examples: [
    {
      bad: ".PHONY: show\nshow:\n\tdate > now.txt\n\techo $(shell cat now.txt)\n",
      good: ".PHONY: show\nshow:\n\tdate > now.txt\n\techo $$(cat now.txt)\n",
    },
  ],
  check({ file, model, linesMatching, recipes, report }) {
    const byLine = new Map<number, Call[]>();
    for (const line of linesMatching(/\$[({](?:shell|wildcard)\b/g))
      if (line.type === "recipe") byLine.set(line.command.start, looksAtDisk(line.command));
    for (const { lines, target } of byLine.size > 0 ? recipes("own") : []) {
      if (!lines.slice(1).some((line) => byLine.has(line.written?.start ?? -1))) continue;
      const written = new Map<string, (typeof lines)[number]>();
      for (const line of lines) {
        for (const call of (line.written?.file === file && byLine.get(line.written.start)) || []) {
          const found = [...written].find(([path]) => reads(call, path, target, model));
          if (!found) continue;
          report(
            call,
            `Make expands this \`$(${call.name})\` before the recipe starts, when \`${found[0]}\` is not written yet`,
            {
              help: call.name === "shell" ? "Let the shell do it: `$$(...)`." : "Let the shell expand the pattern.",
              related: [{ at: found[1], message: "it is written here" }],
            },
          );
        }
        for (const command of line.commands.filter(({ name }) => name !== "mkdir")) {
          for (const path of command.outputs())
            if (/\w/.test(path) && !path.includes(UNKNOWN) && written.size < 50) written.set(path, line);
        }
      }
    }
  },
});

function looksAtDisk(command: Expression): Call[] {
  const calls: Call[] = [];
  visit(command, (node) => node.type === "call" && /^(?:shell|wildcard)$/.test(node.name) && calls.push(node));
  return calls;
}

function reads(call: Call, path: string, target: string, model: Model): boolean {
  const text = call.arguments
    .map(print)
    .join(",")
    .replaceAll("$@", () => target)
    .replace(/\$[({]([\w.-]+)[)}]/g, (_, name: string) => model.valueOf(name));
  if (/^\s*(?:basename|dirname|echo|printf|readlink|realpath)\b[^|]*$/.test(text) && call.name === "shell")
    return false;
  return text.split(/[\s<"'|;]+/).some((word) => {
    const [start = "", end, more] = word.replace(/^\.\//, "").split("*");
    if (end === undefined) return start === path;
    return (
      more === undefined && path.startsWith(start) && path.endsWith(end) && !path.slice(start.length).includes("/")
    );
  });
}
