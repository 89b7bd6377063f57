/** One Makefile with all that it includes, evaluated once and shared by every file of it that is checked. */
import { evaluateFile } from "../evaluate/evaluate.js";
import type { Evaluation } from "../evaluate/evaluation.js";
import type { SourceFile } from "../evaluate/value.js";
import { addTo } from "../evaluate/words.js";
import type { Statement } from "../syntax/nodes.js";
import { EvaluatedModel, type Subject } from "./evaluated-model.js";
import type { Model } from "./model.js";
import type { Recipe } from "./recipe-types.js";
import { expandRecipe } from "./recipes.js";

/** Without these, an assignment or a condition can neither make a rule nor stop make. */
const HAS_EFFECTS = /\$[({](?:eval|call|error|word|wordlist|intcmp)[\s\\]|\$[({]?[@<^*]|ifn?def[ \t]+\$|\.RECIPEPREFIX/;

function onlyAssigns(body: Statement[]): boolean {
  return body.every((line) => {
    const { type } = line;
    if (type === "conditional") return line.branches.every((branch) => onlyAssigns(branch.body));
    return type === "empty" || (type === "assignment" && !line.targets);
  });
}

export class Analysis {
  readonly model: Model;
  /** A file of settings alone has no rules, includes or errors. Most rules ask for no more, so it is seldom evaluated. */
  private readonly isInert: boolean;
  private evaluated: Evaluation | undefined = undefined;
  private recipesByFile: Map<SourceFile | undefined, Recipe[]> | undefined = undefined;

  constructor(private readonly subject: Subject) {
    this.isInert = onlyAssigns(subject.source.tree.body) && !HAS_EFFECTS.test(subject.source.text);
    this.model = new EvaluatedModel(subject, this.isInert, () => this.evaluation);
  }

  get evaluation(): Evaluation {
    return (this.evaluated ??= evaluateFile(this.subject.source, this.subject.options));
  }

  /** The recipes that a file holds lines of, or supplies a variable to. */
  recipesOf(file: SourceFile): Recipe[] {
    if (this.isInert) return [];
    this.recipesByFile ??= this.expandRecipes();
    return this.recipesByFile.get(file) ?? [];
  }

  private expandRecipes(): Map<SourceFile | undefined, Recipe[]> {
    const { evaluation, model } = this;
    const { sources } = evaluation.session;
    const byFile = new Map<SourceFile | undefined, Recipe[]>();
    const homes = new Map<string, (SourceFile | undefined)[]>();
    const homesOf = (name: string): (SourceFile | undefined)[] => {
      let files = homes.get(name);
      if (!files) homes.set(name, (files = [...new Set(model.assignmentsOf(name).map(({ place }) => place?.file))]));
      return files;
    };
    model.rules.forEach((rule) => {
      if (rule.recipe.length === 0) return;
      const recipe = expandRecipe(evaluation, model, rule);
      const giveTo = (file: SourceFile | undefined): void => {
        if (byFile.get(file)?.at(-1) !== recipe) addTo(byFile, file, recipe);
      };
      if (sources.size === 1) return giveTo(this.subject.source);
      giveTo(rule.place?.file);
      for (const { written, reads } of recipe.lines) {
        giveTo(written?.file);
        reads.forEach(({ name, wasSet }) => wasSet && homesOf(name).forEach(giveTo));
      }
    });
    return byFile;
  }
}
