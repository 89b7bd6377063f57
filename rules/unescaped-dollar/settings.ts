/** Finds the texts of a file that are worth judging, and what becomes of each. */
import { type Expression, print, type Recipe, type RuleContext } from "../../src/lint/api.js";
import { BARE_COMMANDS, FUNCTIONS } from "./known-names.js";
import { isPassedTo } from "./passed-names.js";

/** What follows a `$` that `judge` cannot fault by its look: an automatic variable, a name, a substitution or a function. */
const SOUND = [
  String.raw`[$@<^*]|\([@<^*][DF]?\)`,
  String.raw`\((?!(?:${BARE_COMMANDS})\))[\w.-]+(?:[)$]|:[.%])`,
  String.raw`\(\$\(\w+\)[\w)-]`,
  String.raw`\((?:${FUNCTIONS.filter((name) => name !== "basename" && name !== "realpath").join("|")}) |\((?:if|or|and) `,
];
/** A line that matches neither of the next two is passed over. */
const DOUBTFUL = new RegExp(String.raw`\$(?<!\$\$)(?:\$\$){0,100}(?!${SOUND.join("|")})|\${200}`, "g");
/**
 * Matches wherever `ShellView.sets` could find a variable, except straight after `||` or `{` on one line.
 * An upper-case `--arg` most often passes on one of make's.
 */
const SETS_VARIABLE =
  /=(?<=(?:^|[;&(\n]|\b(?:do|then|else|export|local|shell))[\s\\@]*\w+=)|\b(?:for|read)\s|--arg\w*\s+(?:[^A-Z]|.{0,200}\w=)/;
/** The same two for a whole file, where it does not show where a value or a command starts. */
const WORTH_A_LOOK = new RegExp(String.raw`${DOUBTFUL.source}|=(?<=[^\w-]\w+=)|(?:for|read)\s|--arg`, "g");

/** A text that make expands, and what becomes of it. */
export interface Setting {
  expression: Expression;
  /** `text`: no shell is known to get it. `template`: `$(eval)` expands it once more. */
  use: "shell" | "text" | "template";
  /** The variable that holds it, if its expansion is put off. */
  macro: string | undefined;
  /** It is the value of a one-line assignment. */
  isValue?: boolean;
  /** The shell text in which its variables may be set. */
  scope: string;
}

export function settingsOf({ file, model, nodes, linesMatching, recipes }: RuleContext): Setting[] {
  let inRecipes: Set<string> | undefined;
  const isInRecipes = (name: string): boolean => {
    inRecipes ??= namesReadBy(recipes());
    return inRecipes.has(name);
  };
  const settings: Setting[] = [];
  let scope = "";
  const isOneShell = nodes("recipe").length > 0 && model.shell.oneShell;
  // Without a recipe or a command, no shell gets a text, and only the look of a reference can be wrong.
  const hasShell = model.rules.length > 0 || nodes("recipe").length > 0 || /shell|!=/.test(file.text);
  for (const line of isOneShell ? file.lines : linesMatching(hasShell ? WORTH_A_LOOK : DOUBTFUL)) {
    if (line.type === "empty" || line.type === "invalid") continue;
    if (line.type === "rule") scope = "";
    const source = file.text.slice(line.start, line.end);
    if (line.type === "recipe" && isOneShell) scope = `${scope.slice(-5000)}\n${source}`;
    if (!source.includes("$")) continue;
    const body = line.type === "assignment" ? line.value : line.type === "recipe" ? line.command : line;
    const code = file.text.slice(body.start, line.end);
    if (scope === "" && source.search(DOUBTFUL) < 0 && !SETS_VARIABLE.test(code)) continue;
    for (const expression of line.children.filter((child) => child.type === "expression")) {
      const isRecipe = line.type === "recipe" || (line.type === "rule" && expression === line.recipe);
      if ((line.type !== "assignment" && line.type !== "define") || expression !== line.value) {
        settings.push({ expression, use: isRecipe ? "shell" : "text", macro: undefined, scope });
        continue;
      }
      const name = print(line.name);
      const operator = line.operator?.value ?? "=";
      if (line.type === "define" && isPassedTo("value", name, model)) continue;
      const isTemplate = line.type === "define" && isPassedTo("eval", name, model);
      const use = isTemplate ? "template" : operator === "!=" || isInRecipes(name) ? "shell" : "text";
      settings.push({
        expression,
        use,
        macro: /^[:!]/.test(operator) ? undefined : name,
        isValue: line.type === "assignment" && operator !== "!=",
        scope: "",
      });
    }
  }
  return settings;
}

function namesReadBy(recipes: Recipe[]): Set<string> {
  const names = new Set<string>();
  for (const { lines } of recipes) lines.forEach(({ reads }) => reads.forEach(({ name }) => names.add(name)));
  return names;
}
