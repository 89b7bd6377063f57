import { defineRule, nearMisses, replace, UNKNOWN } from "../src/lint/api.js";

export default defineRule({
  name: "unknown-prerequisite",
  summary: "Spell a prerequisite as its target is spelled",
  why: 'If no rule makes a prerequisite and no file has its name, make stops with "No rule to make target".',
  severity: "error",
  needs: "rules",
  examples: [
    {
      bad: ".PHONY: all build\nall: biuld\nbuild:\n\tgo build\n",
      good: ".PHONY: all build\nall: build\nbuild:\n\tgo build\n",
    },
  ],
  check({ file, model, report }) {
    if (!model.complete) return;
    const near = nearMisses(model.targets.keys());
    const extensionOf = (name: string): string | undefined => /\.\w+$/.exec(name)?.[0];
    const extensions = new Set(Array.from(model.targets.keys(), extensionOf));
    for (const rule of model.rules) {
      if (
        rule.isPattern ||
        rule.targetPattern ||
        rule.condition?.dead ||
        rule.targets[0]?.startsWith(".") ||
        rule.place?.file !== file
      )
        continue;
      for (const name of [...rule.prerequisites, ...rule.orderOnly]) {
        if (
          model.targets.has(name) ||
          !extensions.has(extensionOf(name)) ||
          name.length < 3 ||
          name.includes(UNKNOWN) ||
          name.startsWith("-l") ||
          model.kindOf(name)
        )
          continue;
        // `main.c` is no slip for `main.o`.
        const meant = near(name).find(
          (each) => !rule.targets.includes(each) && extensionOf(each) === extensionOf(name),
        );
        if (meant === undefined || model.canMake(name)) continue;
        const place = model.placeOfName(rule, "prerequisites", name);
        report(place, `No rule makes \`${name}\` and there is no such file, so make stops`, {
          help: `Did you mean \`${meant}\`?`,
          unsafeFix: place && file.text.slice(place.start, place.end) === name ? replace(place, meant) : undefined,
        });
      }
    }
  },
});
