/** Splits a command line into words and operators, by the POSIX shell's rules for quoting. */
import type { Extension, Range, Script, ShellWord } from "./script.js";

export type ShellToken =
  (ShellWord & { kind: "word" }) | (Range & { kind: "operator" | "redirect" | "end"; raw: string });

/** Thrown within the parser to end it; `parseShell` turns it into the script's `problem`. */
export class ShellSyntaxError extends Error {
  constructor(
    message: string,
    readonly range: Range,
    readonly unfinished: boolean,
  ) {
    super(message);
  }
}

const REDIRECT = /\d*(?:<<<|<<-|<<|>>|<&|>&|<>|>\||[<>](?!\())|&>>?/y;
const OPERATOR = /&&|\|\||;;&?|;&|\|&|[;&|()\n]/y;
/** Most words have no quoting, and nothing in or behind them that needs a closer look. */
const PLAIN_WORD = /[^\s;&|()<>\\'"`$#{]+(?=[ \t\n;&|)]|$)/y;
const ORDINARY = /[^\s;&|()<>\\'"`$]+/y;
const QUOTED_RUN = /[^"\\$`]+/y;
const BASH_PARAMETER = /^\$\{(?:!\w|#?\w+\[|\w+(?:\/|\^|,|:(?: -)?\d))/;
const BRACES = /\{[^{}\s]*(?:,|\.\.)[^{}\s]*\}/;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

export abstract class Lexer {
  protected at = 0;
  /** Inside backquotes, the next one ends the text. */
  protected inBackquotes = false;
  private delimiters: string[] = [];

  constructor(
    protected readonly text: string,
    protected readonly script: Script,
  ) {}

  /** Parses the commands of a substitution that opened at `start`, up to and including `closer`. */
  protected abstract substitution(start: number, closer: string): void;

  protected extension(kind: Extension["kind"], start: number, end: number): void {
    this.script.extensions.push({ kind, start, end });
  }

  protected expectHereDocument(delimiter: string): void {
    this.delimiters.push(delimiter);
  }

  protected nextToken(): ShellToken {
    const { text } = this;
    this.skipBlanks();
    const start = this.at;
    if (start >= text.length) return { kind: "end", raw: "", start, end: start };
    const plain = matchAt(PLAIN_WORD, text, start);
    if (plain !== undefined) return { kind: "word", raw: plain, text: plain, start, end: (this.at += plain.length) };
    const redirect = matchAt(REDIRECT, text, start);
    const raw = redirect ?? (this.inBackquotes && text[start] === "`" ? "`" : matchAt(OPERATOR, text, start));
    if (raw === undefined) return this.word();
    this.at += raw.length;
    if (raw === "\n") this.skipHereDocuments();
    return { kind: redirect ? "redirect" : "operator", raw, start, end: start + raw.length };
  }

  private skipBlanks(): void {
    const { text } = this;
    for (;;) {
      if (this.at >= text.length) return;
      if (text[this.at] === " " || text[this.at] === "\t") this.at++;
      else if (text[this.at] === "\\" && text[this.at + 1] === "\n") this.at += 2;
      else break;
    }
    if (text[this.at] !== "#") return;
    // A backslash does not continue a comment.
    const start = this.at;
    while (this.at < text.length && text[this.at] !== "\n" && !(this.inBackquotes && text[this.at] === "`")) this.at++;
    this.script.comments.push({ start, end: this.at });
  }

  private skipHereDocuments(): void {
    const { text } = this;
    for (const delimiter of this.delimiters.splice(0)) {
      const start = this.at;
      for (let line: string | undefined; this.at < text.length && line?.trim() !== delimiter;) {
        const end = text.indexOf("\n", this.at);
        line = text.slice(this.at, end < 0 ? undefined : end);
        this.at = Math.min(text.length, this.at + line.length + 1);
      }
      this.script.hereDocuments.push({ start, end: this.at });
    }
  }

  private word(): ShellToken {
    const { text } = this;
    const start = this.at;
    let value = "";
    let unquoted = "";
    while (this.at < text.length) {
      const plain = matchAt(ORDINARY, text, this.at);
      if (plain !== undefined) this.at += plain.length;
      const piece = plain ?? this.special(start, value);
      if (piece === undefined) break;
      value += piece;
      unquoted += plain ?? "_";
    }
    if (unquoted.includes("{") && BRACES.test(unquoted)) this.extension("braces", start, this.at);
    // `then\` at a line's end is still the keyword.
    const raw = text.slice(start, this.at);
    return { kind: "word", raw: raw.endsWith("\\\n") ? raw.slice(0, -2) : raw, text: value, start, end: this.at };
  }

  /** Reads one quoted or expanding piece of a word; gives undefined where the word ends. */
  private special(wordStart: number, value: string): string | undefined {
    const { text } = this;
    const start = this.at;
    const character = text.charAt(start);
    if (character === "\\") return this.escape();
    if (character === "'") return this.singleQuoted();
    if (character === '"') return this.doubleQuoted();
    if (character === "$" && text[start + 1] === "'") return this.ansiQuoted();
    if (character === "$" || (character === "`" && !this.inBackquotes)) return this.expansion();
    if ((character === "<" || character === ">") && text[start + 1] === "(") {
      this.extension("<(", start, (this.at += 2));
      this.substitution(start, ")");
    } else if (character === "(" && /^\w+\+?=$/.test(value)) {
      this.skipBalanced(start, "(", ")");
      this.extension("array", wordStart, this.at);
    } else if (/[ \t\n;&|()<>`]/.test(character)) {
      return undefined;
    } else {
      this.at++;
    }
    return text.slice(start, this.at);
  }

  private escape(): string {
    const next = this.text.charAt(this.at + 1);
    this.at += 1 + next.length;
    return next === "\n" ? "" : next;
  }

  protected unclosed(opener: string, start: number): ShellSyntaxError {
    return new ShellSyntaxError(`this ${opener} is never closed`, { start, end: start + 1 }, true);
  }

  private singleQuoted(): string {
    const start = this.at;
    this.at = this.text.indexOf("'", start + 1) + 1;
    this.script.quotes.push({ mark: "'", start, end: this.at || this.text.length });
    if (this.at === 0) throw this.unclosed("quote", start);
    return this.text.slice(start + 1, this.at - 1);
  }

  private ansiQuoted(): string {
    const start = this.at;
    const quoted = matchAt(/\$'(?:[^'\\]|\\.)*'/sy, this.text, start);
    if (quoted === undefined) throw this.unclosed("quote", start + 1);
    this.extension("$'", start, (this.at += quoted.length));
    this.script.quotes.push({ mark: "'", start: start + 1, end: this.at });
    return quoted.slice(2, -1);
  }

  private doubleQuoted(): string {
    const { text } = this;
    const quote = { mark: '"' as const, start: this.at++, end: text.length };
    this.script.quotes.push(quote);
    let value = "";
    while (text[this.at] !== '"') {
      const character = text[this.at];
      if (character === undefined) throw this.unclosed("quote", quote.start);
      if (character === "\\" && /["$`\\\n]/.test(text.charAt(this.at + 1))) value += this.escape();
      else if (character === "$" || (character === "`" && !this.inBackquotes)) value += this.expansion(true);
      else {
        const run = matchAt(QUOTED_RUN, text, this.at) ?? character;
        value += run;
        this.at += run.length;
      }
    }
    quote.end = ++this.at;
    return value;
  }

  private expansion(inQuotes = false): string {
    const { text } = this;
    const start = this.at++;
    if (text[start] === "`") {
      this.substitution(start, "`");
    } else if (text.startsWith("((", this.at)) {
      this.skipBalanced(start, "(", ")");
    } else if (text[this.at] === "(") {
      this.at++;
      this.substitution(start, ")");
    } else if (text[this.at] === "{") {
      this.skipBalanced(start, "{", "}", inQuotes ? '"' : `"'`);
      if (BASH_PARAMETER.test(text.slice(start, this.at))) this.extension("parameter", start, this.at);
    } else if (text[this.at] === "$" || text[this.at] === "#") {
      this.at++;
    }
    return text.slice(start, this.at);
  }

  /** Skips from an opening bracket to just after its partner. */
  protected skipBalanced(start: number, opener: string, closer: string, quotes = ""): void {
    const { text } = this;
    for (let depth = 0; this.at < text.length;) {
      const character = text.charAt(this.at++);
      if (character === "\\") this.at++;
      else if (quotes.includes(character)) this.at = text.indexOf(character, this.at) + 1 || this.at;
      else if (character === opener) depth++;
      else if (character === closer && --depth === 0) return;
    }
    throw this.unclosed(`\`${opener}\``, start);
  }
}
