/** The steps of the unified pipeline, on settings that have been resolved. The commands, the server and the library share them. */
import type { Parser } from "unified";
import type { VFile } from "vfile";
import { decode } from "../disk/encoding.js";
import { absolutePath } from "../disk/read.js";
import { FormatError, layOut, PASSES, verify } from "../format/format.js";
import type { FormatOptions } from "../format/options.js";
import { checkFile, type RuleSet } from "../lint/engine.js";
import type { Finding } from "../lint/finding.js";
import { fixFile, type FixMode } from "../lint/fix.js";
import type { Project } from "../lint/project.js";
import { findDialect } from "../syntax/dialect.js";
import type { Root } from "../syntax/nodes.js";
import { parse } from "../syntax/parse.js";
import { LineIndex } from "../syntax/positions.js";
import { linesOf } from "../syntax/query.js";
import { findUnreadable } from "../syntax/unreadable.js";

/** What the steps leave in `file.data.makelint`. */
export interface FileData {
  /** Why the file was passed over, such as "a BSD makefile". */
  skipped?: string | undefined;
  findings?: Finding[] | undefined;
  /** The number of fixes applied. */
  fixed?: number;
}

/** Takes the tree of `file.value`. A step that changes the text sets `file.value`, and gives the new tree. */
export type Step = (tree: Root, file: VFile) => Root;

declare module "vfile" {
  interface DataMap {
    makelint: FileData;
  }
}

export function textOf({ value }: Partial<Pick<VFile, "value">>): string {
  return typeof value === "string" ? value : decode(value ?? new Uint8Array());
}

function pathOf({ history, cwd }: VFile): string {
  return absolutePath(history.at(-1) ?? "Makefile", cwd);
}

/** Ends the pipeline with a fatal message, if the text is no Makefile at all. */
function refuseUnreadable(text: string, file: VFile): void {
  const found = findUnreadable(text);
  if (found)
    file.fail(found.reason, {
      place: found.offset === undefined ? undefined : new LineIndex(text).pointAt(found.offset),
      source: "makelint",
    });
}

export function parseStep(version: number): Parser<Root> {
  return (_, file) => {
    const text = textOf(file);
    refuseUnreadable(text, file);
    return parse(text, { version });
  };
}

/** Notes another dialect, and gives whether the file is one. */
function isSkipped(tree: Root, file: VFile): boolean {
  const skipped = findDialect(textOf(file), () => linesOf(tree), file.path);
  (file.data.makelint ??= {}).skipped = skipped;
  return skipped !== undefined;
}

export function lintStep(rules: RuleSet, projectFor: (file: VFile) => Project, fix: FixMode | undefined): Step {
  return (tree, file) => {
    if (isSkipped(tree, file)) return tree;
    const project = projectFor(file);
    const source = project.open(pathOf(file), textOf(file), tree);
    const result = fix
      ? fixFile(source, project, rules, fix)
      : { file: source, findings: checkFile(source, project, rules), fixed: 0 };
    file.data.makelint = { findings: result.findings, fixed: result.fixed };
    file.value = result.file.text;
    return result.file.strictTree;
  };
}

/** With `onlyCompare`, the new text only tells whether there is a change: it is neither finished nor checked. */
export function formatStep(options: FormatOptions, version: number, onlyCompare = false): Step {
  return (tree, file) => {
    if (isSkipped(tree, file)) return tree;
    try {
      const draft = layOut({ text: textOf(file), tree }, options, version, PASSES, onlyCompare);
      const result = onlyCompare ? tree : verify(draft);
      file.value = draft.output;
      return result;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      return file.fail(error.message, { place: { line: error.line, column: error.column }, source: "makefmt" });
    }
  };
}
