/** Reading from the real disk. */
import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { FileKind, FileSystem } from "../evaluate/files.js";
import { pastLimit, SIZE_LIMITS } from "../syntax/unreadable.js";
import { decode } from "./encoding.js";

/** An empty step, a `.` or a `..`. */
const UNTIDY = /\/\.{0,2}(?:\/|$)|^\.{0,2}$|^\.\.?\//;

/** The form of path that the evaluator works with: absolute, with forward slashes. */
export function absolutePath(path: string, folder = process.cwd()): string {
  // Most paths need no tidying, and `resolve` is slow enough to show in a large run.
  if (sep !== "/" || UNTIDY.test(path) || !folder.startsWith("/") || folder.endsWith("/"))
    return resolve(folder, path).replaceAll(sep, "/");
  return path.startsWith("/") ? path : `${folder}/${path}`;
}

/** Without waiting, so that a pipe cannot hang the run. */
function withOpen(path: string, read: (descriptor: number) => string): string {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return read(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads until the buffer is full or the file ends, and gives the number of bytes. */
function fill(bytes: Buffer, descriptor: number): number {
  let length = 0;
  for (let count = 1; count > 0 && length < bytes.length; length += count)
    count = readSync(descriptor, bytes, length, bytes.length - length, length);
  return length;
}

function readRegular(descriptor: number): string {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) throw new Error("is not a regular file");
  if (stats.size > SIZE_LIMITS.bytes) throw new Error(pastLimit("bytes"));
  // No more than the stated size: the endless files under /proc claim to be regular, and to be empty.
  const bytes = Buffer.allocUnsafe(stats.size);
  return decode(bytes.subarray(0, fill(bytes, descriptor)));
}

const smallFile = Buffer.allocUnsafeSlow(1 << 16);

function readSmall(descriptor: number): string {
  const length = fill(smallFile, descriptor);
  const text = smallFile.toString(undefined, 0, length);
  // The replacement character may stand for bytes that are not UTF-8.
  return length < smallFile.length && !text.includes("\uFFFD") ? text : readRegular(descriptor);
}

/** Reads regular files only. */
export function readText(path: string): string {
  return withOpen(path, readRegular);
}

/** For what a folder lists as a regular file. Most are small, and asking for the size takes as long as reading them. */
export function readListedText(path: string): string {
  return withOpen(path, readSmall);
}

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function kindOf(path: string): FileKind | undefined {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  return stats && (stats.isFile() ? "file" : stats.isDirectory() ? "directory" : "other");
}

export const DISK: FileSystem = {
  kindOf,
  readFile: (path) => attempt(() => readText(path)),
  readDirectory: (path) => attempt(() => readdirSync(path)),
  realPath: (path) => attempt(() => realpathSync.native(path).replaceAll(sep, "/")),
};

/** Puts each question once. */
export function cached<Key, Result>(ask: (key: Key) => Result, answers = new Map<Key, Result>()): (key: Key) => Result {
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined && !answers.has(key)) answers.set(key, (answer = ask(key)));
    return answer as Result;
  };
}

/** The disk, for one short run: each question about a name is put once. `listings` holds folders by absolute path. */
export function cachedDisk(listings = new Map<string, string[] | undefined>()): FileSystem {
  return {
    ...DISK,
    kindOf: cached(kindOf),
    readDirectory: cached((path) => DISK.readDirectory(path), listings),
    realPath: cached((path) => DISK.realPath(path)),
  };
}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file size limit is reached",
  ELOOP: "its symbolic links form a loop",
  ENOTDIR: "a part of its path is no folder",
};

/** Why something failed, without Node's codes and system calls. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}
