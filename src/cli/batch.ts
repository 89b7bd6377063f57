/** What both commands do with their paths: find the files, read each with its config, and go on after trouble with one. */
import { ConfigError, type Settings } from "../config/config.js";
import { ConfigFinder, type FinderOptions } from "../config/finder.js";
import type { Resolved } from "../config/resolve.js";
import { checkVersion } from "../config/validate.js";
import { findMakefiles, type FoundFile, hasVariantName } from "../disk/find.js";
import { absolutePath, cachedDisk, kindOf, readListedText, readText, reasonOf } from "../disk/read.js";
import type { Outcome } from "../pipeline/processor.js";
import { unifiedDiff } from "../report/diff.js";
import { logSafe } from "../report/safe-text.js";
import { isScript, looksLikeMake } from "../syntax/dialect.js";
import { allowOne, UsageError } from "./arguments.js";
import type { Command } from "./command.js";
import { tuneEngineFor, workloadOf } from "./engine-tuning.js";
import type { CommonValues } from "./flags.js";
import { Helper } from "./helper.js";
import { Progress } from "./progress.js";
import { isTerminal, painterFor, readStandardInput, showPath, STDOUT, tell, write } from "./terminal.js";
import type { Work } from "./work.js";

export interface Input {
  /** For standard input, the `--stdin-filepath`, or a Makefile in the working folder. */
  path: string;
  shown: string;
  isStdin: boolean;
  text: string;
  /** Undefined if the config ignores the file. */
  settings: Resolved | undefined;
}

interface Task extends FoundFile {
  /** It was given by name, and not found in a folder. */
  wasNamed: boolean;
}

interface Job {
  work?: Work;
  /** The work on one file does not change what another's finds, so a second thread may do some of it. */
  canBeShared?: boolean;
  /** Gets each file in order, with its outcome. That of an ignored file is its own text. */
  handle: (input: Input, outcome: Outcome) => Promise<void> | void;
}

/** With fewer, a second thread would still be warming up when the first is done. */
const FILES_FOR_A_HELPER = 200;

export class Batch {
  private readonly listings = new Map<string, string[] | undefined>();
  readonly disk = cachedDisk(this.listings);
  readonly configs: ConfigFinder;
  hadTrouble = false;
  private readonly progress = new Progress();
  private readonly told = new Set<string>();
  private readonly finder: FinderOptions;

  constructor(
    private readonly command: Command,
    private readonly values: CommonValues,
    rules?: Settings["rules"],
    only?: string[],
  ) {
    allowOne(values, ["config", "no-config"]);
    const makeVersion = values["make-version"]?.at(-1);
    if (makeVersion !== undefined) checkVersion(makeVersion);
    const config = values["no-config"] ? false : values.config?.at(-1);
    this.finder = { config, settings: { rules, makeVersion }, only };
    this.configs = new ConfigFinder(this.disk, this.finder);
  }

  /** Says something on standard error, once. */
  note(message: string): void {
    this.progress.clear();
    if (!this.told.has(message)) tell(message);
    this.told.add(message);
  }

  noteSkipped({ shown }: Input, dialect: string): void {
    this.note(`Skipped ${shown}: it is ${dialect}`);
  }

  print(text: string): void {
    this.progress.clear();
    write(STDOUT, text);
  }

  /** Piped, the diff is exact, so that it applies. In a terminal, control characters are shown instead of obeyed. */
  async printDiff({ shown, text }: Input, after: string): Promise<void> {
    const show = (await isTerminal(STDOUT)) ? logSafe : (line: string): string => line;
    this.print(await unifiedDiff(shown, text, after, await painterFor(this.values, STDOUT), show));
  }

  private trouble(shown: string, error: unknown): void {
    // A wrong flag is wrong for every file.
    if (error instanceof ConfigError && error.path === undefined) throw error;
    const { line, column } = error as { line?: number; column?: number };
    const place =
      error instanceof ConfigError ? showPath(error.path ?? "") : line ? `${shown}:${line}:${column ?? 1}` : shown;
    this.hadTrouble = true;
    this.note(`${place}: ${reasonOf(error)}`);
  }

  async each(paths: string[], { work, canBeShared, handle }: Job): Promise<void> {
    const stdinPath = this.values["stdin-filepath"]?.at(-1);
    if (stdinPath !== undefined && !paths.includes("-"))
      throw new UsageError("--stdin-filepath goes with standard input, not with paths");
    const { name: command, helperScript } = this.command;
    let starting: Promise<Helper | undefined> | undefined;
    // It starts while the search goes on.
    const noteFound = (found: readonly string[]): Promise<unknown> | undefined =>
      found.length < FILES_FOR_A_HELPER || starting || !canBeShared || !helperScript || paths.includes("-")
        ? undefined
        : (starting = Helper.start(helperScript, {
            command,
            values: this.values,
            finder: this.finder,
            first: found[0] ?? "",
          }));
    const files = await this.expand(paths, noteFound);
    const helper = await starting;
    helper?.assign(files);
    if (files.length === 0 && !this.hadTrouble) this.note(`No Makefiles found in ${paths.join(", ")}`);
    let done = 0;
    let isTuned = helper !== undefined;
    for (const { path, wasNamed, isListed } of files) {
      const result = helper?.resultFor(done);
      done++;
      const isStdin = path === "-";
      const shown = isStdin ? showPath(stdinPath ?? "<stdin>") : showPath(path);
      const standsAt = isStdin ? (stdinPath ?? "Makefile") : path;
      try {
        const settings = await this.configs.resolve(standsAt);
        if (!settings && !wasNamed) continue;
        const text = result?.text ?? (isStdin ? readStandardInput() : isListed ? readListedText(path) : readText(path));
        if (!isTuned) tuneEngineFor(workloadOf(files.length, text));
        isTuned = true;
        const input = { path: standsAt, shown, isStdin, text, settings };
        // Hooks pass every file by name, so a script called Makefile.vars has to be noticed even then.
        const isMake = isStdin || !hasVariantName(path) || (wasNamed ? !isScript(text) : looksLikeMake(text));
        if (isMake) await handle(input, result?.outcome ?? (settings && work?.(settings)(standsAt, text)) ?? { text });
        else if (wasNamed) this.noteSkipped(input, "a script");
      } catch (error) {
        this.trouble(shown, error);
      }
      if (this.progress.isDue()) await this.progress.update(done, files.length);
    }
    this.progress.clear();
  }

  private async expand(
    paths: string[],
    noteFound: (found: readonly string[]) => Promise<unknown> | undefined,
  ): Promise<Task[]> {
    const tasks = new Map<string, Task>();
    for (const given of paths) {
      const wasNamed = given === "-" || kindOf(given) !== "directory";
      const found = wasNamed
        ? [{ path: given, isListed: false }]
        : await findMakefiles(
            given,
            this.listings,
            (folder, error) => this.trouble(showPath(folder), error),
            noteFound,
          );
      for (const { path, isListed } of found) {
        const key = paths.length > 1 ? absolutePath(path) : path;
        if (wasNamed || !tasks.has(key)) tasks.set(key, { path, isListed, wasNamed });
      }
    }
    await noteFound([...tasks.keys()]);
    return [...tasks.values()];
  }
}
