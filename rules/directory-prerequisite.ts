import {
  defineRule,
  type Fix,
  insertAfter,
  type MakeRule,
  type Place,
  type Recipe,
  replace,
  type RuleHeader,
  type ShellLine,
  type Target,
  UNKNOWN,
} from "../src/lint/api.js";

export default defineRule({
  name: "directory-prerequisite",
  summary: "Make the output folder an order-only prerequisite",
  why: "A folder's time changes whenever a file in it is made. As a normal prerequisite, it has its own files rebuilt again and again.",
  severity: "warn",
  needs: "rules",
  examples: [
    {
      bad: "out/app: main.c out\n\t$(CC) -o $@ main.c\n\nout:\n\tmkdir -p $@\n",
      good: "out/app: main.c | out\n\t$(CC) -o $@ main.c\n\nout:\n\tmkdir -p $@\n",
    },
  ],
  check({ file, model, recipes, report }) {
    const onlyMade = new Map<Target, boolean>();
    let usingLists: Set<MakeRule> | undefined;
    for (const rule of model.rules) {
      const target = rule.targets[0] ?? "";
      if (!target.includes("/")) continue;
      const parent = target.slice(0, Math.max(0, target.lastIndexOf("/")));
      const name = parent && rule.prerequisites.find((each) => each === parent || each === `${parent}/`);
      const folder = name ? model.targets.get(name) : undefined;
      if (!folder || folder.phony || model.targets.get(target)?.phony || !rule.node || rule.place?.file !== file)
        continue;
      // Two holes need not be the same folder, and a target with a phony prerequisite is always rebuilt anyway.
      if (parent.includes(UNKNOWN) || rule.prerequisites.some((each) => model.targets.get(each)?.phony)) continue;
      if (!onlyMade.has(folder)) onlyMade.set(folder, isOnlyMade(folder));
      if (!onlyMade.get(folder)) continue;
      const place = model.placeOfName(rule, "prerequisites", folder.name);
      const isOwnWord =
        place &&
        (rule.prerequisites.length === 1 ||
          /^[^$]*$/.test(file.text.slice(place.start, place.end)) ||
          rule.prerequisites.every(
            (each) => each === folder.name || model.placeOfName(rule, "prerequisites", each)?.start !== place.start,
          ));
      const fix = isOwnWord ? moveBehindBar(place, rule.node, file.text) : undefined;
      // `$<` would become another file.
      const isClear =
        rule.prerequisites[0] !== folder.name || !(usingLists ??= rulesUsingLists(recipes("own"))).has(rule);
      report(place, `Each new file in \`${parent}\` makes \`${target}\` out of date`, {
        help: "Put the folder after a `|`, so that it only has to exist.",
        [isClear ? "fix" : "unsafeFix"]: fix,
      });
    }
  },
});

/** A folder that a command fills, by unpacking or cloning, is a real input. */
function isOnlyMade({ rules }: Target): boolean {
  const commands = rules.flatMap(({ rule }) => rule.recipe.map(({ source }) => source.text));
  return commands.length > 0 && commands.every((text) => /mkdir|install -d|^\W*(?:echo|$)/i.test(text));
}

function rulesUsingLists(recipes: Recipe[]): Set<MakeRule> {
  const readsList = ({ reads }: ShellLine): boolean => reads.some(({ name }) => /^[<^+]$/.test(name));
  return new Set(recipes.filter(({ lines }) => lines.some(readsList)).map(({ rule }) => rule));
}

function moveBehindBar(word: Place, { prerequisites, orderOnly }: RuleHeader, text: string): Fix {
  const source = text.slice(word.start, word.end);
  if (/\S/.test(text.charAt(word.end)) && word.end < prerequisites.end) return undefined;
  if (word.start > prerequisites.start && /\S/.test(text.charAt(word.start - 1))) return undefined;
  if (word.end === prerequisites.end)
    return orderOnly
      ? replace({ start: word.start, end: orderOnly.start }, `| ${source} `)
      : replace(word, `| ${source}`);
  const blanks = /^[ \t]*/.exec(text.slice(word.end, prerequisites.end))?.[0].length ?? 0;
  return [
    replace({ start: word.start, end: word.end + blanks }, ""),
    insertAfter(orderOnly ?? prerequisites, orderOnly ? ` ${source}` : ` | ${source}`),
  ];
}
