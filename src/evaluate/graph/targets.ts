/** Merges the rules by target. */
import type { MakeRule } from "../facts.js";
import { HOLE } from "../value.js";
import { fillPattern, parsePattern, stemOf } from "../words.js";

/** What one rule says about one of its targets. */
export interface TargetRule {
  rule: MakeRule;
  prerequisites: string[];
  orderOnly: string[];
  stem: string | undefined;
}

export interface Target {
  name: string;
  phony: boolean;
  rules: TargetRule[];
}

export function mergeTargets(rules: MakeRule[]): Map<string, Target> {
  const targets = new Map<string, Target>();
  for (const rule of rules) {
    if (rule.isPattern) continue;
    for (const written of rule.targets.length > 1 ? new Set(rule.targets) : rule.targets) {
      const name = written.includes("\\%") ? parsePattern(written).prefix : written;
      const target = targetNamed(targets, name);
      // Most targets have one rule, and an array that is pushed to makes room for 16.
      if (target.rules.length === 0) target.rules = [applyTo(rule, name)];
      else target.rules.push(applyTo(rule, name));
    }
  }
  markPhony(targets);
  return targets;
}

function targetNamed(targets: Map<string, Target>, name: string): Target {
  let target = targets.get(name);
  if (!target) targets.set(name, (target = { name, phony: false, rules: [] }));
  return target;
}

export function markPhony(targets: Map<string, Target>): void {
  for (const { prerequisites } of targets.get(".PHONY")?.rules ?? []) {
    for (const name of prerequisites) targetNamed(targets, name).phony = true;
  }
}

function applyTo(rule: MakeRule, name: string): TargetRule {
  const { prerequisites, orderOnly, targetPattern } = rule;
  if (targetPattern === undefined) return { rule, prerequisites, orderOnly, stem: undefined };
  const stem = (name + targetPattern).includes(HOLE) ? HOLE : stemOf(parsePattern(targetPattern), name);
  // A target that does not match the pattern gets the recipe, but none of the prerequisites.
  if (stem === undefined) return { rule, prerequisites: [], orderOnly: [], stem: name };
  const fill = (names: string[]): string[] =>
    names.map((each) => fillPattern(parsePattern(each), stem)).filter(Boolean);
  return { rule, prerequisites: fill(prerequisites), orderOnly: fill(orderOnly), stem };
}

/** The rule whose recipe counts: the last one that has any. */
export function recipeRuleOf(target: Target): TargetRule | undefined {
  return target.rules.findLast(({ rule }) => rule.recipe.length > 0);
}

/** Make lists the prerequisites of the rule with the recipe first. One that is listed both ways is a normal one. */
export function mergePrerequisites(rules: TargetRule[]): { prerequisites: string[]; orderOnly: string[] } {
  const only = rules.length === 1 ? rules[0] : undefined;
  if (only?.orderOnly.length === 0) return only;
  const hasRecipe = ({ rule }: TargetRule): boolean => rule.recipe.length > 0 && !rule.doubleColon;
  const ordered = [...rules.filter(hasRecipe).reverse(), ...rules.filter((each) => !hasRecipe(each))];
  const prerequisites = ordered.flatMap((each) => each.prerequisites);
  const normal = new Set(prerequisites);
  return {
    prerequisites,
    orderOnly: [...new Set(ordered.flatMap((each) => each.orderOnly))].filter((name) => !normal.has(name)),
  };
}
