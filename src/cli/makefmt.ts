/** The makefmt command. */
import type { Resolved } from "../config/resolve.js";
import { kindOf } from "../disk/read.js";
import { replaceText } from "../disk/write.js";
import { createRun, type Run } from "../pipeline/processor.js";
import { formatStep } from "../pipeline/steps.js";
import { count } from "../report/pretty.js";
import { logSafe } from "../report/safe-text.js";
import { allowOne, UsageError } from "./arguments.js";
import { Batch } from "./batch.js";
import { defineCommand } from "./command.js";
import { MAKEFMT_FLAGS } from "./flags.js";
import { MAKEFMT_HELP } from "./help.js";
import { isTerminal, STDOUT } from "./terminal.js";

export const main = defineCommand("makefmt", MAKEFMT_HELP, MAKEFMT_FLAGS, async (values, given) => {
  allowOne(values, ["write", "check"]);
  allowOne(values, ["write", "diff"]);
  const hasMode = values.write ?? values.check ?? values.diff;
  const paths = given.length > 0 ? given : [hasMode && !values["stdin-filepath"] ? "." : "-"];
  const needsMode = paths.length > 1 || paths.some((path) => kindOf(path) === "directory");
  if (!hasMode && (needsMode || (given.length === 0 && (await isTerminal(0))))) {
    throw new UsageError("for a folder or several files, choose --write, --check or --diff");
  }

  const batch = new Batch(values);
  const runs = new Map<Resolved, Run>();
  let changed = 0;
  let listed = "";
  await batch.each(paths, async (input) => {
    const { settings, path, shown } = input;
    if (settings && !runs.has(settings))
      runs.set(settings, createRun(formatStep(settings.format, settings.version, values.check && !values.diff)));
    const { text, skipped } = (settings && runs.get(settings)?.(path, input.text)) ?? { text: input.text };
    if (skipped) batch.noteSkipped(input, skipped);
    if (!hasMode || (values.write && input.isStdin))
      return batch.print((await isTerminal(STDOUT)) ? text.replace(/[^\r\n]+|\r(?!\n)/g, logSafe) : text);
    if (text === input.text) return;
    if (values.write) replaceText(path, input.text, text);
    if (values.diff) await batch.printDiff(input, text);
    else if (values.write) batch.print(`Formatted ${logSafe(shown)}\n`);
    else listed += `${logSafe(shown)}\n`;
    changed++;
  });
  batch.print(listed);
  if (values.check && changed > 0)
    batch.note(`${count(changed, "file")} would change; \`makefmt --write\` formats ${changed === 1 ? "it" : "them"}.`);
  return batch.hadTrouble ? 2 : changed > 0 && !values.write ? 1 : 0;
});
