/**
 * Tells from the text alone which files called `Makefile` a build may include, though its includes are computed.
 * Such a file nearly always stands alone, and evaluating the large Makefile above it would take longer than checking it.
 */
import { posix } from "node:path";
import { type FileSystem, folderOf } from "../evaluate/files.js";
import { wordsOf } from "../evaluate/words.js";

const REST_OF_LINE = String.raw`(?:\\\r?\n|[^\n#])*`;
const INCLUDE = new RegExp(
  String.raw`include(?<=(?:^[^\S\n]*|\beval\s+|=[ \t]*)[-s]?include)(?=[\s\\])(${REST_OF_LINE})`,
  "gm",
);
const INNERMOST = /\$\$?(?:\([^()]*\)|\{[^{}]*\}|[^({$])/g;
const READ = /\$[({](?:(?:call|value)\s+)?([\w.-]+)(?=[,:)}])|\$([A-Za-z_])/g;
/** A name that make looks for, a pattern that is open at its end, or a fragment, which may include more. */
const MAY_NAME_ONE = /(?<![\w-])(?:GNUm|M|m)akefile(?![\w.-])|(?<!\$)\*(?![\w./])|\.(?:mk|make?|inc)\b/;
/** Past these, anything may be included. */
const MOST = { files: 30, names: 100, variables: 200, guesses: 200, size: 500_000, lineLength: 2000 };

export class IncludeReach {
  private readonly texts: string[] = [];
  /** For each included name, the pieces of it that are spelled out. */
  private readonly shapes: string[][] = [];
  /** The includes in which a variable or a function gives the end of a name. */
  private readonly computed: string[] = [];
  private readonly paths: Set<string>;
  /** Any file may be included. */
  private readonly isOpen: boolean;

  constructor(
    private readonly path: string,
    text: string,
    private readonly fileSystem: FileSystem,
  ) {
    this.paths = new Set([path]);
    this.isOpen = !this.scan(text) || this.mayComputeOne();
  }

  reaches(path: string): boolean {
    return this.isOpen || this.shapes.some((pieces) => fits(path, pieces));
  }

  /** Gives false where it cannot follow the includes. */
  private scan(firstText: string): boolean {
    let size = 0;
    for (const path of this.paths) {
      const text = path === this.path ? firstText : (this.fileSystem.readFile(path) ?? "");
      this.texts.push(text);
      size += text.length;
      if (this.texts.length > MOST.files || size > MOST.size) return false;
      for (const { 1: written = "", index } of text.matchAll(INCLUDE)) {
        const line = text.slice(text.lastIndexOf("\n", index) + 1, index) + written;
        // A macro may be called with anything, and the files that a pattern finds may hold anything.
        if (line.length > MOST.lineLength || /\$[({]?\d|[*?[]/.test(written)) return false;
        if (!namesIn(written).every((name) => this.note(name, line, path))) return false;
      }
    }
    return true;
  }

  /** `line` also holds what stands before the `include`, such as a `$(foreach)`. Gives false past a limit. */
  private note(name: string, line: string, from: string): boolean {
    if (this.shapes.length + this.computed.length >= MOST.names) return false;
    if (name.endsWith("\0")) this.computed.push(line);
    else this.shapes.push(name.replace(/^.*\.\//, "").split("\0"));
    // `$(ROOT)/rules.mk` lies under the folder that make runs in, beside the including file, or where `ROOT` says.
    const tail = name.slice(name.lastIndexOf("\0") + 1);
    if (this.follow(folderOf(this.path), tail) || this.follow(folderOf(from), tail) || tail === name) return true;
    const guesses = new Set(
      this.settingsOf(variablesIn([line])).flatMap((setting) => setting.match(/[\w./-]+/g) ?? []),
    );
    if (guesses.size > MOST.guesses) return false;
    for (const guess of guesses) this.follow(folderOf(this.path), guess + tail);
    return true;
  }

  private follow(folder: string, name: string): boolean {
    const path = posix.join(folder, name);
    const isFile = this.fileSystem.kindOf(path) === "file";
    if (isFile) this.paths.add(path);
    return isFile;
  }

  /** Follows the variables of the computed names through all that the files set them to. */
  private mayComputeOne(): boolean {
    const followed = new Set<string>();
    for (let sources = this.computed; sources.length > 0;) {
      const fresh = variablesIn(sources).filter((name) => !followed.has(name));
      fresh.forEach((name) => followed.add(name));
      if (followed.size > MOST.variables || sources.some((source) => MAY_NAME_ONE.test(source))) return true;
      sources = this.settingsOf(fresh);
    }
    return false;
  }

  private settingsOf(names: string[]): string[] {
    if (names.length === 0) return [];
    const name = `(?:${names.join("|").replaceAll(".", "\\.")})`;
    const assigned = String.raw`(?<![\w.-])${name}[ \t]*[:+?!]*=`;
    const setting = new RegExp(
      String.raw`(?:${assigned}|foreach\s+${name}\s*,)${REST_OF_LINE}|define\s+${name}\s[^]*?(?:endef|$)`,
      "g",
    );
    return this.texts.flatMap((text) => text.match(setting) ?? []);
  }
}

/** With a hole for each reference. */
function namesIn(written: string): string[] {
  let names = written.replace(/\\\r?\n/g, " ");
  for (let before = ""; before !== names;) [before, names] = [names, names.replace(INNERMOST, "\0")];
  // After `$(eval include ...`, the calls around it close.
  return wordsOf(names.replace(/[)}].*/s, ""));
}

function variablesIn(texts: string[]): string[] {
  return [...new Set(texts.flatMap((text) => Array.from(text.matchAll(READ), (match) => match[1] ?? match[2] ?? "")))];
}

/** Whether a path holds the pieces in their order, and ends with the last. */
function fits(path: string, pieces: string[]): boolean {
  let at = 0;
  return pieces.every((piece) => (at = path.indexOf(piece, at)) >= 0) && path.endsWith(pieces.at(-1) ?? "");
}
