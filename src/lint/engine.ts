/** Runs the rules over one file. */
import type { Analysis } from "./analysis.js";
import { checkedFileOf, nodeIndex } from "./checked-file.js";
import type { Finding } from "./finding.js";
import type { Project, RecoveredFile } from "./project.js";
import type { Command, Recipe } from "./recipe-types.js";
import { Reports } from "./reports.js";
import type { CheckedFile, Rule, RuleContext, RuleOptions, Severity, UnusedSuppression } from "./rule.js";

export interface ActiveRule {
  rule: Rule;
  /** The user's choice, which overrides the rule's and that of each finding. */
  severity: Severity | undefined;
  options: RuleOptions;
}

export interface RuleSet {
  active: ActiveRule[];
  /** Every rule that exists, active or not. */
  all: Rule[];
  /** Only some of the configured rules were asked for. */
  isPartial: boolean;
}

/** A rule threw. */
class RuleError extends Error {
  override readonly name = "RuleError";

  constructor(rule: Rule, cause: unknown) {
    super(`the rule ${rule.name} failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

export function checkFile(source: RecoveredFile, project: Project, rules: RuleSet): Finding[] {
  return new Check(source, project, rules).run();
}

class Check {
  private readonly file: CheckedFile;
  private readonly analysis: Analysis;
  private readonly shared: Pick<RuleContext, "nodes" | "recipes" | "commands" | "unusedSuppressions">;
  /** The index of the next rule to run. */
  private next = 0;
  private knownRecipes: Recipe[] | undefined = undefined;
  private knownCommands: Command[] | undefined = undefined;
  /** Most files get none. */
  private reports: Reports | undefined = undefined;

  constructor(
    source: RecoveredFile,
    private readonly project: Project,
    private readonly rules: RuleSet,
  ) {
    this.file = checkedFileOf(source);
    this.analysis = project.analyse(source);
    // Not fields of their own: V8 takes a function that is assigned to a field for long-lived, and with it the tree.
    this.shared = {
      nodes: nodeIndex(this.file),
      recipes: () => this.recipes(),
      commands: () => this.commands(),
      unusedSuppressions: () => this.unusedSuppressions(),
    };
  }

  run(): Finding[] {
    this.runPending();
    return this.reports?.findings() ?? [];
  }

  private runPending(): void {
    const { active } = this.rules;
    while (this.next < active.length) {
      const each = active[this.next++];
      if (each && this.meets(each.rule.needs)) this.runRule(each);
    }
  }

  private meets(needs: Rule["needs"]): boolean {
    if (needs === "recipes") return this.recipes().length > 0;
    return needs !== "rules" || this.analysis.model.rules.length > 0;
  }

  private runRule({ rule, severity, options }: ActiveRule): void {
    const { file } = this;
    const { nodes, recipes, commands, unusedSuppressions } = this.shared;
    const { model } = this.analysis;
    const makeVersion = this.project.version;
    const report: RuleContext["report"] = (at, message, details) =>
      (this.reports ??= new Reports(file)).add(rule, severity, at, message, details);
    try {
      rule.check({ file, model, makeVersion, nodes, recipes, commands, unusedSuppressions, options, report });
    } catch (error) {
      throw error instanceof RuleError ? error : new RuleError(rule, error);
    }
  }

  private recipes(): Recipe[] {
    return (this.knownRecipes ??= this.analysis.recipesOf(this.file));
  }

  private commands(): Command[] {
    if (this.knownCommands) return this.knownCommands;
    const commands: Command[] = [];
    const recipes = this.recipes();
    if (recipes.length > 0 && this.analysis.model.shell.kind !== "other")
      for (const { lines } of recipes) lines.forEach((line) => line.commands.forEach((each) => commands.push(each)));
    return (this.knownCommands = commands);
  }

  private unusedSuppressions(): UnusedSuppression[] {
    const { file, rules } = this;
    this.runPending();
    if (!file.text.includes("makelint-")) return [];
    return (this.reports ??= new Reports(file)).suppressions.unused(
      new Set(rules.active.map(({ rule }) => rule.name)),
      rules.all.map(({ name }) => name),
      !rules.isPartial,
    );
  }
}
