import {
  type CheckedFile,
  defineRule,
  type Edit,
  type Line,
  lineEndOf,
  type MakeRule,
  type Model,
  type Place,
  print,
  type Recipe,
  type RuleHeader,
  type Target,
  UNKNOWN,
} from "../src/lint/api.js";

const TASK_WORD =
  /(?:^|[-_/:.])(?:all|help|(?:dist|real|maintainer-?)?clean(?:up)?|(?:un|re)?install|tests?|check|lint|fmt|format|vet|run|serve|start|stop|restart|up|down|deploy|publish|release|push|setup|init|dev|watch|build|generate|update|upgrade|migrate|verify|validate|bench|ci|default)(?:$|[-_/:])/;
/** Folders and files that a tool makes without being told their names. */
const MADE_BY_TOOL: Record<string, RegExp> = {
  node_modules: /./,
  bower_components: /./,
  vendor: /composer|mod vendor|bundle|dep ensure|glide|cargo vendor/,
  venv: /./,
  env: /venv|virtualenv|conda/,
  deps: /\bmix\b|rebar/,
  Pods: /./,
  htmlcov: /./,
  tags: /tags\b/,
  TAGS: /tags\b/,
  configure: /autoreconf|autoconf|autogen|bootstrap/,
  Makefile: /./,
};
/** Hidden files, paths, names with an extension or a hole, stamps, and the force idiom. */
const NOT_A_TASK = /^[./]|\.(?!\d)\w{1,4}$|[\0%$()]|stamp|\/$|^force$/i;
/** These name their output after their input, or after the folder. */
const COMPILERS = /^(?:go|rustc|ghc|swiftc|nim|zig|crystal|dmd|fpc|\0)$/;
const BUILDS_PROJECT = /\b(?:go|cargo|swift|zig) build\b(?!.* -o)/;
const INCLUDE = /include\s(?<=^[ \t]*[-s]?include\s)/m;
const WIDEST = 100;
const OUTPUT_FOLDER = /^(?:build|dist|out|bin|lib|target|public|_?site|_build|docs?|html|coverage)$/;
const ONLY_NAMES_IT = /^(?:echo|printf|g?make|rm|cd|true|:|test|\[|npm|yarn|pnpm|docker|docker-compose)$/;

export default defineRule({
  name: "missing-phony",
  summary: "Declare a task as .PHONY",
  why: 'Make takes every target for a file. Once a file or folder has the name of a task, make says "up to date" and runs nothing.',
  severity: "warn",
  needs: "rules",
  yieldsTo: ["special-target"],
  examples: [{ bad: "test:\n\tpytest\n", good: ".PHONY: test\ntest:\n\tpytest\n" }],
  check({ file, model, recipes, report }) {
    const mainRules = new Map<Target, MakeRule>();
    model.targets.forEach((target) => {
      const rule = target.phony || NOT_A_TASK.test(target.name) ? undefined : mainRuleOf(target);
      if (rule?.node && rule.place?.file === file) mainRules.set(target, rule);
    });
    if (mainRules.size === 0) return;
    const isDeclared = declaredElsewhere(model);
    const judge = new TaskJudge(model, recipes("own"));
    const own = new Set(
      model.targets
        .get(".PHONY")
        ?.rules.flatMap(({ rule, prerequisites }) => (rule.place?.file === file ? prerequisites : [])),
    );
    // A task that hangs on another file's phony target always runs.
    const isHooked = (name: string): boolean =>
      !own.has(name) && (model.targets.get(name)?.phony === true || isDeclared(name));
    let lacksBuiltIns: boolean | undefined;
    const isSafe = (target: Target, rule: MakeRule): boolean =>
      prerequisitesOf(target).some(isHooked) ||
      (rule.recipe.length === 0 && (lacksBuiltIns ??= dropsBuiltInRules(model))) ||
      (isPlaceholder(rule) && !model.kindOf(target.name));
    let declare: ReturnType<typeof declarer> | undefined;
    const candidates = new Set(mainRules.values());
    for (const rule of model.rules) {
      if (!rule.node || !candidates.has(rule)) continue;
      const targets = rule.targets.flatMap((name) => model.targets.get(name) ?? []);
      const tasks = targets.filter(
        (each) => mainRules.get(each) === rule && judge.isTask(each) && !isDeclared(each.name) && !isSafe(each, rule),
      );
      const found = tasks.length > 0 ? writtenNames(tasks, rule, model) : [];
      const shadowed = found.find(({ target }) => isShadowed(target, rule, model));
      const shown = shadowed ?? found[0];
      if (!shown) continue;
      const names = found.map(({ written }) => written).join(" ");
      declare ??= declarer(file);
      report(shown.place, describe(shown.target, rule, shadowed && model.kindOf(shown.target.name), judge), {
        severity: shadowed ? "error" : "warn",
        help: `Add \`.PHONY: ${names}\`.`,
        fix: declare(names, rule.node),
      });
    }
  },
});

function mainRuleOf({ rules }: Target): MakeRule | undefined {
  return (rules.find(({ rule }) => rule.recipe.length > 0) ?? rules[0])?.rule;
}

function describe(target: Target, rule: MakeRule, shadow: string | undefined, judge: TaskJudge): string {
  const { name } = target;
  const thing = shadow === "directory" ? "folder" : "file";
  if (shadow) return `The ${thing} \`${name}\` hides this task: make calls it up to date and runs nothing`;
  const forcer = prerequisitesOf(target).find((each) => judge.isNeverUpToDate(each));
  const risk = forcer
    ? `if one of that name appears, it takes a prerequisite such as \`${forcer}\` to keep it running`
    : "if one of that name appears, make may skip it";
  return `\`${name}\` is a task, but make takes it for a file: ${rule.recipe.length > 0 ? risk : "a built-in rule may try to build it"}`;
}

/** Then nothing would try to build a target that has no recipe. */
function dropsBuiltInRules(model: Model): boolean {
  const texts = [...model.files.map(({ text }) => text), ...(model.isFragment ? model.outerTexts() : [])];
  return texts.some((text) => /^\.SUFFIXES:[ \t]*\r?$|^MAKEFLAGS\b.*\s(?:-R?rR?\b|--no-builtin-rules)/m.test(text));
}

/** A recipe that does nothing, or says that it does nothing, loses nothing by being skipped. */
function isPlaceholder({ recipe }: MakeRule): boolean {
  const text = recipe.length === 1 ? (recipe[0]?.source.text ?? "") : "";
  return /^[\s@]*(?:(?::|true)(?:\s[^;&|>]*)?|echo\s(?=.*(?:skip|nothing to|not supported))[^;&|>]*)$/i.test(text);
}

/** The names that one `$(LIST)` gives are declared as that list, and so only if all of them are tasks. */
function writtenNames(
  tasks: Target[],
  rule: MakeRule,
  model: Model,
): { target: Target; place: Place; written: string }[] {
  const placeOf = (name: string): Place | undefined => model.placeOfName(rule, "targets", name);
  const names = new Set(tasks.map(({ name }) => name));
  const taken = new Set(rule.targets.filter((name) => !names.has(name)).map((name) => placeOf(name)?.start));
  return tasks.flatMap((target) => {
    const place = placeOf(target.name);
    if (!place || taken.has(place.start)) return [];
    taken.add(place.start);
    return { target, place, written: place.file.text.slice(place.start, place.end) };
  });
}

function isShadowed(target: Target, rule: MakeRule, model: Model): boolean {
  const isForced = prerequisitesOf(target).some((each) => model.targets.get(each)?.phony);
  return rule.recipe.length > 0 && !isForced && model.kindOf(target.name) !== undefined;
}

function prerequisitesOf({ rules }: Target): string[] {
  return (rules.length === 1 && rules[0]?.prerequisites) || rules.flatMap(({ prerequisites }) => prerequisites);
}

/** What some lists of phony names hold. */
interface Lists {
  words: Set<string>;
  variables: string[];
  /** `.PHONY: $(MAKECMDGOALS)`, or a list that a command makes, can name anything. */
  isOpen: boolean;
}

function variablesIn(text: string): string[] {
  return text.match(/(?<=\$[({])[\w.-]+(?=[)}])/g) ?? [];
}

function readLists(lists: string[]): Lists {
  const text = lists.join(" ");
  const isOpen = /\$[({](?:shell\s|MAKECMDGOALS)/.test(text);
  return { words: new Set(text.split(/[\s:=\\]+/)), variables: variablesIn(text), isOpen };
}

/** By the text of a file. In a tree, the same few Makefiles stand above all the others. */
const recentLists = new Map<string, Lists>();

function listsIn(text: string): Lists {
  const lists =
    recentLists.get(text) ??
    readLists(text.match(/(?:PHONE?Y|[Pp]hone?y)(?<=^[ \t\uFEFF]*\.?\w+)\w*\b(?:\\\r?\n|[^\n#])*/gm) ?? []);
  if (recentLists.size > 50) recentLists.clear();
  recentLists.set(text, lists);
  return lists;
}

/** Declarations that the model misses: in a branch not taken, in a list that an includer declares, or mistyped. */
function declaredElsewhere(model: Model): (name: string) => boolean {
  let all: Lists[] | undefined;
  let isOpen = false;
  const collect = (): Lists[] => {
    const includers = model.isFragment ? model.outerTexts().filter((text) => INCLUDE.test(text)) : [];
    const found = [...model.files.map(({ text }) => text), ...includers].map(listsIn);
    const followed = new Set(found.flatMap(({ variables }) => variables));
    const values: string[] = [];
    for (const name of followed) {
      for (const { text } of model.assignmentsOf(name)) {
        values.push(text);
        variablesIn(text).forEach((each) => followed.add(each));
      }
    }
    found.push(readLists(values));
    isOpen = model.targets.has(UNKNOWN) && found.some((lists) => lists.isOpen);
    isOpen ||=
      model.targets.get(UNKNOWN)?.phony === true &&
      !model.isFragment &&
      [...followed].some((name) => !model.isSet(name) && !/^PHONY$/i.test(name));
    return found;
  };
  return (name) => (all ??= collect()).some(({ words }) => words.has(name)) || isOpen;
}

function stemOf(path: string): string {
  return path.replace(/^.*\/|\.\w+$/g, "");
}

/** Tells tasks from targets that make a file or a folder. In doubt, a target is no task. */
class TaskJudge {
  private readonly recipes: Map<MakeRule, Recipe>;
  private readonly orderOnly = new Set<string>();
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly model: Model,
    recipes: Recipe[],
  ) {
    this.recipes = new Map(recipes.map((recipe) => [recipe.rule, recipe]));
    for (const { orderOnly } of model.rules) orderOnly.forEach((name) => this.orderOnly.add(name));
  }

  isTask(target: Target, depth = 0): boolean {
    return this.once(`${depth} ${target.name}`, () => this.judge(target, depth));
  }

  isNeverUpToDate(name: string): boolean {
    return this.once(`stale ${name}`, () => this.staysStale(name));
  }

  /** Many targets may share one prerequisite that has many rules. */
  private once(question: string, answer: () => boolean): boolean {
    const found = this.answers.get(question) ?? answer();
    this.answers.set(question, found);
    return found;
  }

  private judge(target: Target, depth: number): boolean {
    const { name, rules } = target;
    const prerequisites = prerequisitesOf(target);
    const hasInputs = prerequisites.some((each) => this.isFile(each));
    if (this.isNamedLikeFile(name, hasInputs) || this.alwaysRuns(target)) return false;
    // Make builds `app` from `app.o` by itself.
    if (prerequisites.some((each) => this.isFile(each) && stemOf(each) === name)) return false;
    if (rules.every(({ rule }) => rule.recipe.length === 0)) return this.isAlias(name, prerequisites, depth);
    const recipes = rules.flatMap(({ rule }) => this.recipes.get(rule) ?? []);
    return recipes.length > 0 && !recipes.some((recipe) => this.mayMake(name, recipe, hasInputs));
  }

  private staysStale(name: string): boolean {
    const target = this.model.targets.get(name);
    if (name.includes(UNKNOWN)) return false;
    if (target?.phony) return true;
    if (this.model.kindOf(name) || this.isFile(name)) return false;
    if (!target?.rules.length) return TASK_WORD.test(name);
    return (
      this.isTask(target) ||
      (target.rules.every(({ rule }) => rule.recipe.length === 0) &&
        !prerequisitesOf(target).some((each) => /\.[co]$/.test(each) && stemOf(each) === name))
    );
  }

  private isFile(name: string): boolean {
    return /\.\w+$|\0/.test(name) && !this.model.targets.get(name)?.phony;
  }

  private isNamedLikeFile(name: string, hasInputs: boolean): boolean {
    // `docker/push` is a task in a group; `bin/app` is a file.
    const [folder = name] = name.split("/");
    if (NOT_A_TASK.test(name) || (OUTPUT_FOLDER.test(folder) && (hasInputs || folder !== name))) return true;
    if (TASK_WORD.test(name)) return false;
    return (
      name.includes(".") || this.orderOnly.has(name) || (folder !== name && (hasInputs || !!this.model.kindOf(folder)))
    );
  }

  /** A `::` rule without prerequisites does, and so does one that depends on a `FORCE`. */
  private alwaysRuns(target: Target): boolean {
    const prerequisites = prerequisitesOf(target);
    const isEmpty = (each?: Target): boolean =>
      !!each && !each.phony && each.rules.every(({ rule }) => rule.recipe.length + rule.prerequisites.length === 0);
    if (prerequisites.length === 0) return target.rules[0]?.rule.doubleColon === true;
    return prerequisites.some(
      (each) =>
        /^\.?(?:force|always|phony)/i.test(each) ||
        this.once(`empty ${each}`, () => isEmpty(this.model.targets.get(each))),
    );
  }

  /** A target without a recipe is a task if it is `all`, or only gathers other tasks. */
  private isAlias(name: string, prerequisites: string[], depth: number): boolean {
    const mayLookFurther = depth < 3 && prerequisites.length < 50;
    const isTask = (each?: Target): boolean =>
      !!each && (each.phony || (mayLookFurther && this.isTask(each, depth + 1)));
    if (prerequisites.length === 0) return false;
    return (
      name === "all" ||
      (!this.model.kindOf(name) && prerequisites.every((each) => isTask(this.model.targets.get(each))))
    );
  }

  private mayMake(name: string, { lines, target }: Recipe, hasInputs: boolean): boolean {
    const text = lines.map((line) => line.text).join("\n");
    const commands = lines.flatMap((line) => line.commands);
    // `$@` was expanded for the rule's first target.
    const usesOwnName = lines.some(({ reads }) => reads.some((read) => read.name === "@"));
    const names = usesOwnName ? [name, target] : [name];
    const isIt = (path: string): boolean => names.includes(path.replace(/^.*\/|\0/g, "")) || names.includes(path);
    const outputs = commands.flatMap((command) => command.outputs());
    const fillsIt = outputs.some((path) => names.some((each) => path.startsWith(`${each}/`)));
    if (Object.hasOwn(MADE_BY_TOOL, name) && MADE_BY_TOOL[name]?.test(text)) return true;
    // A `build` that fills build/ and has no inputs would run only once.
    if (TASK_WORD.test(name)) return fillsIt ? hasInputs || this.orderOnly.has(name) : outputs.some(isIt);
    if (fillsIt || outputs.some(isIt)) return true;

    // A command that is not known may write anything.
    if (/^[\0 \t]*\0[\0 \t]*$/m.test(text) || (hasInputs && (text.includes(UNKNOWN) || BUILDS_PROJECT.test(text))))
      return true;
    return commands.some(({ name: program, args }) => {
      const words = args.map((word) => word.text);
      if (ONLY_NAMES_IT.test(program)) return false;
      if (usesOwnName)
        return words.some((word) => word === target || word.endsWith(`=${target}`) || word === `-o${target}`);
      if (program === UNKNOWN && isIt(words.at(-1) ?? "")) return true;
      const compiles =
        COMPILERS.test(program) && !words.some((word) => /^(?:run|test|vet|install|generate)$/.test(word));
      return compiles && words.some((word) => word !== name && stemOf(word) === name);
    });
  }
}

/** Follows the file's habit: one shared list, or a line above or below each rule. */
function declarer({ lines, text, tree }: CheckedFile): (name: string, header: RuleHeader) => Edit {
  const lineEnd = lineEndOf(text);
  const indexes = new Map(lines.map((line, index) => [line, index]));
  const isDeclaration = (line: Line | undefined): line is RuleHeader =>
    line?.type === "rule" && print(line.targets) === ".PHONY";
  const namesOf = (line: RuleHeader): string[] => print(line.prerequisites).split(/[\s\\]+/);
  const isNextTo = (declaration: RuleHeader, step: number): boolean => {
    let index = (indexes.get(declaration) ?? 0) + step;
    while (lines[index] && lines[index]?.type !== "rule") index += step;
    const line = lines[index];
    return (
      line?.type === "rule" && namesOf(declaration).every((name) => print(line.targets).split(/\s+/).includes(name))
    );
  };
  const declarations = lines.filter(isDeclaration);
  const [above, below] = [1, -1].map((step) => declarations.filter((line) => isNextTo(line, step)));
  const paired = new Set([...(above ?? []), ...(below ?? [])]);
  const unconditional = new Set<unknown>(tree.body);
  const firstRule = lines.find(({ type }) => type === "rule");
  // A single name is a list only at the top; further down it belongs to a rule nearby.
  const isList = (line: RuleHeader): boolean => namesOf(line).length > 1 || line === firstRule;
  const shared = declarations
    .filter((line) => !paired.has(line) && unconditional.has(line) && !line.recipe && isList(line))
    .sort((a, b) => namesOf(b).length - namesOf(a).length)[0];
  const insert = (offset: number, added: string): Edit => ({ start: offset, end: offset, text: added });

  const listed = shared ? namesOf(shared) : [];
  const listLines = shared ? text.slice(shared.start, shared.prerequisites.end).split("\n") : [];
  const lastLine = listLines.at(-1) ?? "";
  const indent = listLines.length > 1 ? /^[ \t]*/.exec(lastLine)?.[0] : undefined;
  let width = lastLine.length;

  return (name, header) => {
    // A variable may be set only after the shared list.
    if (shared && listed.length >= paired.size && !name.includes("$")) {
      const wraps = width + name.length >= WIDEST || (indent !== undefined && !lastLine.trim().includes(" "));
      width = (wraps ? 0 : width) + name.length + 1;
      return insert(shared.prerequisites.end, wraps ? ` \\${lineEnd}${indent ?? "\t"}${name}` : ` ${name}`);
    }
    let index = indexes.get(header) ?? 0;
    if ((below?.length ?? 0) > (above?.length ?? 0)) {
      let last = index;
      while (lines[last + 1]?.type === "recipe") last++;
      let next = last + 1;
      while (lines[next]?.type === "empty") next++;
      const end = lines[last]?.end ?? 0;
      if (text[end - 1] === "\n" && lines[next]?.type !== "recipe" && lines[next]?.type !== "condition")
        return insert(end, `.PHONY: ${name}${lineEnd}`);
    }
    // Help targets read the `##` comment on the line directly above a rule.
    while (
      lines[index - 1]?.type === "empty" &&
      /^##(?!#)|^#\s*makelint-disable-next/.test(lines[index - 1]?.comment?.value ?? "")
    )
      index--;
    return insert(lines[index]?.start ?? header.start, `.PHONY: ${name}${lineEnd}`);
  };
}
