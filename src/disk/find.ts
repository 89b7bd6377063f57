/** Finds the Makefiles in a folder, as git would see it. */
import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { Ignore } from "ignore";
import { absolutePath, attempt, DISK, kindOf, readListedText, readText } from "./read.js";

const MAKEFILE = /^(?:GNUmakefile|[Mm]akefile)$|\.(?:mk|mak|make)$/;
const VARIANT = /^(?:GNUmakefile|[Mm]akefile)\../;
const NOT_MAKE =
  /(?:~|\.(?:pl|pm|py|rb|[cm]?[jt]s|sh|ps1|bat|cmd|md|rst|txt|adoc|html|pdf|json|ya?ml|toml|xml|nix|lock|log|bak|old|orig|rej|sw[op]|patch|diff|gz|cmake|dockerfile|j2|jinja2?|erb|tmpl|tpl|template|sample|example))$/i;
const NEVER_ENTERED = new Set([".git", ".hg", ".svn", "node_modules"]);
const WITH_TYPES = { withFileTypes: true, encoding: "utf8" } as const;

export interface FoundFile {
  path: string;
  /** Its folder lists it as a regular file. */
  isListed: boolean;
}

/** Is told how many files have been found. The search waits for a promise that it gives. */
export type OnProgress = (count: number) => Promise<unknown> | undefined;

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

export function readFound({ path, isListed }: FoundFile): string {
  return isListed ? readListedText(path) : readText(path);
}

/** Whether a name such as `Makefile.common` leaves open that the file is something else. */
export function hasVariantName(path: string): boolean {
  const name = path.includes("akefile.") ? basename(path) : "";
  return VARIANT.test(name) && !MAKEFILE.test(name);
}

/**
 * Gives paths that start with `root`, in a fixed order, and leaves what it listed in `listings`.
 * Links to folders are not followed, so no loop can form.
 */
export async function findMakefiles(
  root: string,
  listings: Map<string, string[] | undefined>,
  onError: (path: string, error: unknown) => void,
  onProgress?: OnProgress,
): Promise<FoundFile[]> {
  const found: string[] = [];
  const links: string[] = [];
  const start = absolutePath(root);
  const pending = [{ prefix: join(root, "x").slice(0, -1), folder: start, ignores: await ignoreFilesAbove(start) }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { prefix, folder } = next;
    let { ignores } = next;
    let entries: Dirent[] = [];
    try {
      entries = readdirSync(folder, WITH_TYPES);
    } catch (error) {
      onError(prefix || root, error);
    }
    if (entries.length > 1) entries.sort(byName);
    const names = entries.map(({ name }) => name);
    listings.set(folder, names);
    if (names.includes(".gitignore")) ignores = [...ignores, ...(await readIgnoreFile(folder, ".gitignore"))];
    for (const entry of entries) {
      const { name } = entry;
      const isMakefile = MAKEFILE.test(name) || (VARIANT.test(name) && !NOT_MAKE.test(name));
      if (!isMakefile || entry.isDirectory() || isIgnored(ignores, folder, name)) continue;
      if (entry.isFile()) found.push(prefix + name);
      else if (kindOf(join(folder, name)) === "file") links.push(prefix + name);
    }
    const pause = onProgress?.(found.length);
    if (pause) await pause;
    // Last in, first out.
    for (const entry of entries.reverse()) {
      const { name } = entry;
      if (entry.isDirectory() && !NEVER_ENTERED.has(name) && !isIgnored(ignores, folder, `${name}/`))
        pending.push({ prefix: prefix + name + sep, folder: absolutePath(name, folder), ignores });
    }
  }
  return [...found, ...newLinks(links, found, root)].map((path, index) => ({ path, isListed: index < found.length }));
}

function byName(a: Dirent, b: Dirent): number {
  return a.name < b.name ? -1 : 1;
}

/** A link to a file that was found anyway would have it reported twice. */
function newLinks(links: string[], found: string[], root: string): string[] {
  if (links.length === 0) return [];
  const realRoot = realpathSync(root);
  const seen = new Set(found.map((path) => join(realRoot, relative(root, path))));
  return links.filter((link) => {
    const target = attempt(() => realpathSync(link));
    return target !== undefined && !seen.has(target) && seen.add(target);
  });
}

async function readIgnoreFile(folder: string, name: string): Promise<IgnoreFile[]> {
  const text = DISK.readFile(join(folder, name));
  if (!text) return [];
  const { default: ignore } = await import("ignore");
  return [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }];
}

/** A folder that was asked for by name is searched even if git ignores it. */
async function ignoreFilesAbove(start: string): Promise<IgnoreFile[]> {
  const folders: string[] = [];
  let root = start;
  while (!kindOf(join(root, ".git"))) {
    if (dirname(root) === root) return [];
    folders.unshift((root = dirname(root)));
  }
  const files = await Promise.all([
    readIgnoreFile(root, ".git/info/exclude"),
    ...folders.map((folder) => readIgnoreFile(folder, ".gitignore")),
  ]);
  return files.flat().filter((file) => file.folder === start || !isIgnored([file], start, ""));
}

/** The deepest .gitignore that says anything about a path decides. */
function isIgnored(files: IgnoreFile[], folder: string, name: string): boolean {
  if (files.length === 0) return false;
  for (const file of files.toReversed()) {
    const within = folder.slice(file.folder.length).replace(/^\//, "");
    const { ignored, unignored } = file.rules.test(within ? `${within}/${name}` : name);
    if (ignored || unignored) return ignored;
  }
  return false;
}
