import { defineRule, insertAfter, lineEndOf, print, type Recipe, replace, type ShellLine } from "../src/lint/api.js";

/** Commands whose output differs from one call to the next. A date without a time of day counts as stable. */
const CHANGING =
  /\$[({]shell\s(?:[^)]*[\s|(])?(?:mktemp|uuidgen|openssl rand|shuf\b|date(?![^)]*(?:\s-[dr]|--date|EPOCH))(?:\s*[)}]|[^)]*%[sSNTM]))|\$[({]shell\s[^)]*(?:RANDOM|\/dev\/urandom)/;

export default defineRule({
  name: "repeated-shell",
  summary: "Use := for a $(shell) whose output changes",
  why: "A `=` variable runs its `$(shell)` each time that it is used. With `date` or `mktemp`, each use gets another value.",
  severity: "warn",
  examples: [
    {
      bad: "DIR = $(shell mktemp -d)\n\n.PHONY: try\ntry:\n\tcp app $(DIR)\n\t$(DIR)/app\n",
      good: "DIR := $(shell mktemp -d)\n\n.PHONY: try\ntry:\n\tcp app $(DIR)\n\t$(DIR)/app\n",
    },
  ],
  check({ file, model, linesMatching, recipes, report }) {
    let repeated: Set<string> | undefined;
    if (!file.text.includes("shell")) return;
    for (const assignment of linesMatching(/date|mktemp|uuid|rand|shuf|RANDOM/g)) {
      if (assignment.type !== "assignment") continue;
      const { operator, value } = assignment;
      if (!/^\??=$/.test(operator.value) || !CHANGING.test(print(value)) || /\$[({]?[\d@<*]/.test(print(value)))
        continue;
      const name = print(assignment.name);
      if (model.assignmentsOf(name).some((each) => each.operator.startsWith(":"))) continue;
      const isRepeated = (repeated ??= repeatedNames(recipes())).has(name);
      const isExported = model.isExported(name) && !assignment.targets;
      if (!isRepeated && !isExported) continue;
      const frozen = `${name} := $(${name})`;
      report(
        value,
        `This command runs again ${isRepeated ? "for each use" : "for each recipe"}, so \`${name}\` has another value each time`,
        {
          help:
            operator.value === "="
              ? "Use `:=`, which runs it once."
              : `Add \`${frozen}\` after it, which runs it once.`,
          unsafeFix:
            operator.value === "="
              ? replace(operator, ":=")
              : assignment.targets
                ? undefined
                : insertAfter(assignment, frozen + lineEndOf(file.text)),
        },
      );
    }
  },
});

/** The variables that are expanded twice in one recipe, or in a recipe and that of its prerequisite. */
function repeatedNames(recipes: Recipe[]): Set<string> {
  // A time in a message is meant to be fresh.
  const isMessage = ({ commands }: ShellLine): boolean =>
    commands.every((each) => /^(?:echo|printf)$/.test(each.name) && each.outputs().length === 0);
  const namesIn = ({ lines }: Recipe): string[] =>
    lines.flatMap((line) => (isMessage(line) ? [] : line.reads.map(({ name }) => name)));
  const byTarget = new Map(recipes.map((recipe) => [recipe.target, namesIn(recipe)]));
  const repeated = new Set<string>();
  for (const recipe of recipes) {
    const seen = new Set(recipe.rule.prerequisites.flatMap((each) => byTarget.get(each) ?? []));
    for (const name of namesIn(recipe)) (seen.has(name) ? repeated : seen).add(name);
  }
  return repeated;
}
