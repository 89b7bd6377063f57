/** The steps of the unified pipeline, on settings that have been resolved. The commands, the server and the library share them. */
import type { VFile } from "vfile";
import { decode } from "../disk/encoding.js";
import { absolutePath } from "../disk/read.js";
import { FormatError, layOut, PASSES, verify } from "../format/format.js";
import { type FormatOptions, styleOf } from "../format/options.js";
import { isTidy } from "../format/tidy-settings.js";
import { checkFile, type RuleSet } from "../lint/engine.js";
import type { Finding } from "../lint/finding.js";
import { fixFile, type FixMode } from "../lint/fix.js";
import type { Project } from "../lint/project.js";
import { findDialect, findOrigin } from "../syntax/dialect.js";
import type { Root } from "../syntax/nodes.js";
import { parse } from "../syntax/parse.js";
import { isPlainSettings } from "../syntax/plain-settings.js";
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

/** In a pipeline of our own steps, each parses only if it has to: the project may have the tree, or a pattern may do. */
export type Tree = Root | { type: "unparsed" };

/** Takes the tree of `file.value`. A step that changes the text sets `file.value`, and gives the new tree. */
export type Step = (tree: Tree, file: VFile) => Root | undefined;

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
export function readableText(file: VFile): string {
  const text = textOf(file);
  const found = findUnreadable(text);
  if (!found) return text;
  return file.fail(found.reason, {
    place: found.offset === undefined ? undefined : new LineIndex(text).pointAt(found.offset),
    source: "makelint",
  });
}

/** Notes another dialect, and gives whether the file is one. */
function isSkipped(file: VFile, isPlain: boolean, tree: () => Root): boolean {
  const text = textOf(file);
  const skipped = findOrigin(text, file.path) ?? (isPlain ? undefined : findDialect(text, () => linesOf(tree())));
  (file.data.makelint ??= {}).skipped = skipped;
  return skipped !== undefined;
}

export function lintStep(rules: RuleSet, projectFor: (file: VFile) => Project, fix: FixMode | undefined): Step {
  return (tree, file) => {
    const project = projectFor(file);
    const source = project.open(pathOf(file), textOf(file), tree.type === "root" ? tree : undefined);
    if (isSkipped(file, source.isPlainSettings, () => source.strictTree)) return undefined;
    const result = fix
      ? fixFile(source, project, rules, fix)
      : { file: source, findings: checkFile(source, project, rules), fixed: 0 };
    file.data.makelint = { findings: result.findings, fixed: result.fixed };
    file.value = result.file.text;
    return result.file === source ? undefined : result.file.strictTree;
  };
}

/** With `onlyCompare`, the new text only tells whether there is a change: it is neither finished nor checked. */
export function formatStep(options: FormatOptions, version: number, onlyCompare = false): Step {
  const style = styleOf(options);
  return (given, file) => {
    const text = textOf(file);
    let known = given.type === "root" ? given : undefined;
    const isPlain = !known && isPlainSettings(text);
    const tree = (): Root => (known ??= parse(text, { version }));
    if (isSkipped(file, isPlain, tree)) return undefined;
    const staysAsItIs = isPlain ? isTidy(text, style) : undefined;
    if (staysAsItIs) return undefined;
    if (staysAsItIs === false && onlyCompare) return void (file.value = "");
    try {
      const draft = layOut({ text, tree: tree() }, options, version, PASSES, onlyCompare);
      const result = onlyCompare ? undefined : verify(draft);
      file.value = draft.output;
      return result;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      return file.fail(error.message, { place: { line: error.line, column: error.column }, source: "makefmt" });
    }
  };
}
