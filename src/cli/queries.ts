/** The modes of makelint that answer a question instead of checking files. */
import { writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { ConfigError } from "../config/config.js";
import { findRule } from "../config/validate.js";
import { kindOf, reasonOf } from "../disk/read.js";
import type { RuleSet } from "../lint/engine.js";
import { evaluate } from "../pipeline/library.js";
import { explainRule, listRules } from "../report/rule-docs.js";
import { safeJson } from "../report/safe-text.js";
import { UsageError } from "./arguments.js";
import type { Batch } from "./batch.js";
import { showPath } from "./terminal.js";

const STARTER_CONFIG = `# Settings for makelint and makefmt. \`makelint --list-rules\` shows the rules.
preset: recommended # or strict, task-runner, portable

rules:
  # missing-phony: error
  # required-targets: [warn, { targets: [build, test] }]

ignore:
  # - vendor/

format:
  alignAssignments: keep # or always, never
`;

async function rulesHere(batch: Batch): Promise<RuleSet> {
  const settings = await batch.configs.resolve("Makefile", false);
  return settings.rules;
}

export async function printRules(batch: Batch): Promise<void> {
  const { all, active } = await rulesHere(batch);
  const levels = new Map(active.map(({ rule, severity }) => [rule, severity ?? rule.severity]));
  batch.print(listRules(all, (rule) => levels.get(rule) ?? "off"));
}

export async function printExplanation(batch: Batch, name: string): Promise<void> {
  batch.print(explainRule(findRule(name, (await rulesHere(batch)).all)));
}

export function writeStarterConfig(batch: Batch): void {
  const existing = batch.configs.nearest(resolve("."));
  if (existing !== undefined && dirname(existing) === resolve("."))
    throw new UsageError(`there is a config already: ${showPath(existing)}`);
  try {
    writeFileSync(".makelintrc", STARTER_CONFIG, { flag: "wx" });
  } catch (error) {
    throw new ConfigError(reasonOf(error), ".makelintrc");
  }
  batch.print("Wrote .makelintrc\n");
}

export async function printInspection(batch: Batch, positionals: string[], fromStdin: boolean): Promise<void> {
  const isSetting = (word: string): boolean => word.includes("=") && !kindOf(word);
  const [path = fromStdin ? "-" : undefined, ...others] = positionals.filter((word) => !isSetting(word));
  if (path === undefined || others.length > 0 || kindOf(path) === "directory")
    throw new UsageError("--inspect takes one file, then any NAME=value");
  await batch.each([path], {
    handle: async (input) => {
      const { version } = await batch.configs.resolve(input.path, false);
      batch.print(
        safeJson(
          evaluate(input.text, { path: input.path, makeVersion: version, arguments: positionals.filter(isSetting) }),
        ),
      );
    },
  });
}
