/** File names in rules, includes and `$(wildcard)`. */
import { type Files, isWildcard } from "../files.js";
import { hasHole } from "../value.js";
import { wordsOf } from "../words.js";

/** Splits at unescaped blanks, and writes `lib(a b)` out as `lib(a) lib(b)`. */
export function splitNames(text: string, stripsDot = true): string[] {
  if (text.includes("(")) {
    text = text.replace(/(?<!\S)([^\s()$]+)\(([^()]*\s[^()]*)\)(?!\S)/g, (_, archive: string, members: string) => {
      return members.trim().replace(/\S+/g, (member) => `${archive}(${member})`);
    });
  }
  const names = text.includes("\\") ? splitEscaped(text) : wordsOf(text).slice();
  // Make drops a leading `./`, so that both spellings name one target.
  return stripsDot && text.includes("./") ? names.map((name) => name.replace(/^(?:\.\/+)+(?=[^/])/, "")) : names;
}

function splitEscaped(text: string): string[] {
  const names = text.match(/(?:\\.|[^ \t-\r])+/gs) ?? [];
  return names.map((name) =>
    name.replace(
      /(?<!\\)(\\+)([ \t:;|=])/g,
      (_, slashes: string, mark: string) => slashes.slice(0, slashes.length >> 1) + mark,
    ),
  );
}

/** A wildcard that matches nothing stays as it is. */
export function expandNames(files: Files, text: string): string[] {
  const names = splitNames(text);
  if (!/[*?[~]/.test(text)) return names;
  return names.flatMap((name) => {
    const matches = (isWildcard(name) || name.startsWith("~")) && !hasHole(name) ? files.glob(name) : [];
    return matches.length > 0 ? matches : name;
  });
}
