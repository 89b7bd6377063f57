/** The options that a Makefile gives make itself, through `MAKEFLAGS`. */
import type { Session } from "./session.js";
import { wordsOf } from "./words.js";

export interface Flags {
  /** `-r` and `-R`. */
  withoutRules: boolean;
  withoutVariables: boolean;
  /** They come from a variable or stand under a condition, so that either may or may not be in force. */
  isUnsure: boolean;
  /** The names of `NAME=value` settings among them. */
  settings: string[];
}

export function flagsOf({ assignmentsByName }: Session): Flags {
  if (!assignmentsByName.has("MAKEFLAGS") && !assignmentsByName.has("GNUMAKEFLAGS"))
    return { withoutRules: false, withoutVariables: false, isUnsure: false, settings: [] };
  const assignments = ["MAKEFLAGS", "GNUMAKEFLAGS"].flatMap((name) => assignmentsByName.get(name) ?? []);
  const words = assignments.flatMap(({ text }) => wordsOf(text));
  // Letters that take an argument, such as -O and -I, end a group of options.
  const withoutVariables = words.some((word) => /^(?:-?[^-CEIOWfjlo=$]*R|--no-builtin-var)/.test(word));
  const withoutRules =
    withoutVariables || words.some((word) => /^(?:-?[^-CEIOWfjlo=$]*r|--no-builtin-rules)/.test(word));
  const isComputed = words.some((word) => /^-?\$(?![({]MAKEFLAGS)/.test(word));
  return {
    withoutRules,
    withoutVariables,
    isUnsure: isComputed || (withoutRules && assignments.some(({ condition }) => condition)),
    settings: words.flatMap((word) => /^(\w+)=/.exec(word)?.[1] ?? []),
  };
}
