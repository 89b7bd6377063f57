/** Tells tasks from targets that make a file or a folder. */
import { type MakeRule, type Model, type Recipe, type Target, UNKNOWN } from "../../src/lint/api.js";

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
};
/** Hidden files, paths, names with an extension or a hole, stamps, Makefiles, and the force idiom. */
export const NOT_A_TASK = /^[./]|\.(?!\d)\w{1,4}$|[\0%$()]|stamp|\/$|^(?:force|(?:GNU)?makefile)$/i;
/** These name their output after their input, or after the folder. */
const COMPILERS = /^(?:go|rustc|ghc|swiftc|nim|zig|crystal|dmd|fpc|\0)$/;
const BUILDS_PROJECT = /\b(?:go|cargo|swift|zig) build\b(?!.* -o)/;
const OUTPUT_FOLDER = /^(?:build|dist|out|bin|lib|target|public|_?site|_build|docs?|html|coverage)$/;
const ONLY_NAMES_IT = /^(?:echo|printf|g?make|rm|cd|true|:|test|\[|npm|yarn|pnpm|docker|docker-compose)$/;

export function prerequisitesOf({ rules }: Target): string[] {
  return (rules.length === 1 && rules[0]?.prerequisites) || rules.flatMap(({ prerequisites }) => prerequisites);
}

function stemOf(path: string): string {
  return path.replace(/^.*\/|\.\w+$/g, "");
}

/** In doubt, a target is no task. */
export class TaskJudge {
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
