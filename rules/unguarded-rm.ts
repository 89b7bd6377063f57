import { defineRule, type Model, UNKNOWN } from "../src/lint/api.js";

/** Meant to be empty, or set wherever the Makefile is meant to run. */
const SUPPLIED = /DESTDIR|^(?:INSTALL_ROOT|GITHUB_WORKSPACE|WORKSPACE|CI_PROJECT_DIR|TEMP|TMP|APPDATA|USERPROFILE)$/;

export default defineRule({
  name: "unguarded-rm",
  summary: "Do not start an rm -r path with a variable that nothing sets",
  why: "A variable that nobody set is empty, so `rm -rf $(OUT)/lib` removes `/lib`.",
  severity: "warn",
  needs: "recipes",
  yieldsTo: ["misspelled-variable", "unescaped-dollar"],
  examples: [
    {
      bad: ".PHONY: clean\nclean:\n\trm -rf $(OUT)/lib\n",
      good: "OUT ?= build\n\n.PHONY: clean\nclean:\n\trm -rf $(OUT)/lib\n",
    },
  ],
  check({ file, model, commands, report }) {
    if (!model.knowsAllVariables) return;
    let guarded: Set<string> | undefined;
    const isUnset = (name: string): boolean => !SUPPLIED.test(name) && !model.isSet(name) && !model.isBound(name);
    // Even a list of files that a shared recipe removes can start with such a variable.
    const readsUnset = model.files.length > 1 && file.text.match(/(?<=\$[({])\w+(?=[)}])/g)?.some(isUnset);
    for (const { name, args, line } of commands(readsUnset ? "all" : "own")) {
      const isRemoval = name === "rm" || (name === "sudo" && args[0]?.text === "rm");
      if (!isRemoval || !args.some(({ text }) => /^-[a-z]*r|^--recursive/i.test(text))) continue;
      for (const { text, raw, start } of args.filter((word) => word.text.startsWith(`${UNKNOWN}/`))) {
        const hole = line.piece({ start: start + raw.indexOf(UNKNOWN), end: start + raw.indexOf(UNKNOWN) + 1 });
        const variable = /^\$[({](\w+)[)}]$/.exec(hole.source)?.[1];
        if (variable === undefined || !isUnset(variable)) continue;
        if ((guarded ??= guardedNames(model)).has(variable)) continue;
        report(hole, `Nothing sets \`${variable}\`, so unless a caller does, this removes \`${text.slice(1)}\``, {
          help: `Give \`${variable}\` a value, or stop without one: \`$(if $(${variable}),,$(error ${variable} is not set))\`.`,
        });
      }
    }
  },
});

/** The words of every line that tests or demands something. */
function guardedNames({ files }: Model): Set<string> {
  const tests = files.flatMap(
    ({ text }) => text.match(/(?:\bif|\btest |\[ |guard|check|require|need|assert|error|origin).*/gi) ?? [],
  );
  return new Set(tests.join(" ").match(/\w+/g));
}
