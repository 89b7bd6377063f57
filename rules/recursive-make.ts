import { type Command, defineRule, replace } from "../src/lint/api.js";

const HARMLESS =
  /^(?:|g?make|time|env|exec|nice|cd|pushd|popd|pwd|echo|printf|test|\[|set|export|exit|true|false|:|mkdir)$/;

export default defineRule({
  name: "recursive-make",
  summary: "Call $(MAKE), not make, from a recipe",
  why: "A plain `make` loses the job server, is skipped by `make -n`, and may be another make than the one that runs.",
  severity: "warn",
  needs: "recipes",
  examples: [{ bad: ".PHONY: all\nall:\n\tmake -C lib\n", good: ".PHONY: all\nall:\n\t$(MAKE) -C lib\n" }],
  check({ commands, model, report }) {
    for (const command of commands("own")) {
      const { name, program, args, line } = command;
      const word = /^(?:time|env|exec|nice)$/.test(name) ? args.find(({ raw }) => !raw.includes("=")) : program;
      if (word?.raw !== "make" || word.source !== "make" || args.some(({ raw }) => raw === "--version")) continue;
      // `MAKE = make`, or another variable that names the program, is a choice.
      const { place } = word;
      const isValue = /=[ \t]*$/.test(place?.file.text.slice(Math.max(0, place.start - 40), place.start) ?? "");
      // A `+` gives the line what `$(MAKE)` would.
      if (isValue || line.prefix.includes("+")) continue;
      // A make whose output is captured answers a question, and `$(MAKE)` would have `make -n` run the command that asks.
      if (command.parent?.kind === "substitution") continue;
      const isSafe = isSafeToMend(command, model.shell.oneShell);
      report(word, "A plain `make` here does not share `-j`, and `make -n` skips it", {
        help: isSafe ? "Write `$(MAKE)`." : "Write `$(MAKE)`, but mind what `make -n` and `-j` then run with it.",
        [isSafe ? "fix" : "unsafeFix"]: replace(word, "$(MAKE)"),
      });
    }
  },
});

/** With `$(MAKE)`, `make -n` runs the whole line, or under `.ONESHELL` the whole recipe, and `-j` runs a `clean` beside the other goals. */
function isSafeToMend({ args, line }: Command, isOneShell: boolean): boolean {
  const lines = isOneShell ? line.recipe.lines : [line];
  const goals = args
    .map(({ text }) => text)
    .filter((text, index, all) => !/^-|=/.test(text) && !/^-[Cf]$/.test(all[index - 1] ?? ""));
  return (
    !(goals.length > 1 && goals.some((goal) => goal.includes("clean"))) &&
    lines.length < 50 &&
    lines.every(({ commands }) => commands.length < 50 && commands.every(({ name }) => HARMLESS.test(name)))
  );
}
