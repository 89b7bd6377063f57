/** Parses a file as its author meant it, where that differs from how make reads it. */
import { findMisindentedRecipes, type MisindentedRecipe } from "./misindented.js";
import type { Root, Statement } from "./nodes.js";
import { parse, type ParserOptions } from "./parse.js";
import { linesOf } from "./query.js";

/** Recipes that start with `>` in a file that sets no `.RECIPEPREFIX` rely on another file that does. */
export function inheritedRecipePrefix(text: string): string | undefined {
  if (!text.includes("\n>") || text.includes(".RECIPEPREFIX")) return undefined;
  return /^[^\s#=:>][^\n=:]*:(?!:*=)[^\n]*(?<!\\\r?)\n>/m.test(text) ? ">" : undefined;
}

function hasRule(body: Statement[]): boolean {
  return body.some(
    (line) => line.type === "rule" || (line.type === "conditional" && line.branches.some((each) => hasRule(each.body))),
  );
}

export interface Recovered {
  tree: Root;
  misindented: MisindentedRecipe[];
}

/** Takes recipe lines that are indented with spaces for recipe lines, so that this one mistake causes no others. */
export function recover(text: string, strict: Root, options: ParserOptions): Recovered {
  // The indent of a continued line is none of a recipe.
  const mayHaveSome = hasRule(strict.body) && /\n[ \u00A0-\uFFFF](?<![^\\]\\\n.)/.test(text);
  const misindented = mayHaveSome ? findMisindentedRecipes(linesOf(strict), text) : [];
  if (misindented.length === 0) return { tree: strict, misindented };
  const indents = misindented.flatMap(({ lines }) =>
    lines.map(({ line, indent }) => [line.start, indent.length] as const),
  );
  return { tree: parse(text, { ...options, forcedRecipeLines: new Map(indents) }), misindented };
}
