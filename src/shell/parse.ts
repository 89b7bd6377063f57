/** Parses a command line by the POSIX shell's grammar, and notes what only bash accepts. Never throws. */
import { Lexer, ShellSyntaxError, type ShellToken } from "./lexer.js";
import type { Compound, Redirect, Script, SimpleCommand } from "./script.js";

const MAX_DEPTH = 100;
const CLOSERS = new Set(["then", "elif", "else", "fi", "do", "done", "esac", "}", ")", "`", ";;", ";&", ";;&"]);
const ASSIGNMENT = /^[A-Za-z_\0][\w\0]*(?:\[[^\]]*\])?\+?=/;

export function parseShell(text: string): Script {
  const script: Script = {
    commands: [],
    quotes: [],
    comments: [],
    hereDocuments: [],
    extensions: [],
    loopVariables: [],
    problem: undefined,
  };
  try {
    new Parser(text, script).parse();
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    const { start, end } = error.range;
    script.problem = { message: error.message, unfinished: error.unfinished, start, end };
  }
  // Copies of arrays that were pushed to are far smaller, and a large Makefile has many.
  script.commands = script.commands.slice();
  if (script.commands.length > 1) script.commands.sort((a, b) => a.start - b.start);
  for (const command of script.commands) command.words = command.words.slice();
  return script;
}

class Parser extends Lexer {
  private lookahead: ShellToken | undefined = undefined;
  private parent: Compound | undefined = undefined;
  private depth = 0;

  parse(): void {
    this.list();
    if (this.peek().kind !== "end") throw this.unexpected();
  }

  protected substitution(start: number, closer: string): void {
    const outer = this.inBackquotes;
    this.inBackquotes = closer === "`";
    this.within("substitution", start, () => {
      this.list();
      if (this.peek().kind === "end") throw this.unclosed(closer === "`" ? "backquote" : "`$(`", start);
      if (!this.accept(closer)) throw this.unexpected();
    });
    this.inBackquotes = outer;
  }

  private peek(): ShellToken {
    return (this.lookahead ??= this.nextToken());
  }

  private take(): ShellToken {
    const token = this.peek();
    this.lookahead = undefined;
    return token;
  }

  private accept(raw: string): boolean {
    return this.peek().raw === raw && this.take().raw === raw;
  }

  private skipNewlines(): void {
    while (this.accept("\n"));
  }

  private unexpected(): ShellSyntaxError {
    const token = this.peek();
    if (token.kind !== "end")
      return new ShellSyntaxError(`it does not expect \`${token.raw.trim() || "a new line"}\` here`, token, false);
    const end = this.text.trimEnd().length;
    return new ShellSyntaxError("the command ends too early", { start: end - 1, end }, true);
  }

  /** Takes the word that continues or closes the construct that `opener` began. */
  private expect(raw: string, opener: ShellToken): void {
    if (this.accept(raw)) return;
    const swallowed = this.script.commands.flatMap(({ words }) => words.slice(1)).findLast((word) => word.raw === raw);
    if (swallowed && swallowed.start > opener.start) {
      throw new ShellSyntaxError(`\`${raw}\` needs a \`;\` before it`, swallowed, false);
    }
    if (this.peek().kind !== "end") throw this.unexpected();
    throw new ShellSyntaxError(`this \`${opener.raw}\` has no \`${raw}\``, opener, true);
  }

  private within(kind: Compound["kind"], start: number, parse: () => void): Compound {
    if (++this.depth > MAX_DEPTH)
      throw new ShellSyntaxError("it is nested too deeply", { start, end: start + 1 }, false);
    const compound: Compound = { kind, parent: this.parent, after: "", start, end: this.text.length };
    this.parent = compound;
    parse();
    compound.end = this.lookahead?.start ?? this.at;
    this.parent = compound.parent;
    this.depth--;
    return compound;
  }

  /** Commands joined by operators, up to a word that closes a construct. Gives whether there were any. */
  private list(): boolean {
    for (let before = ""; ;) {
      this.skipNewlines();
      const next = this.peek();
      const needsMore = before === "&&" || before.startsWith("|");
      if (!needsMore && (next.kind === "end" || CLOSERS.has(next.raw))) return before !== "";
      const command = this.command(before);
      const separator = this.peek();
      if (separator.kind !== "operator" || separator.raw === "(" || CLOSERS.has(separator.raw)) return true;
      if (separator.raw === "|&") this.extension("|&", separator.start, separator.end);
      before = command.after = this.take().raw;
    }
  }

  private body(): void {
    if (!this.list() && this.peek().kind !== "end") throw this.unexpected();
  }

  private command(before: string): { after: string } {
    while (this.accept("!"));
    const opener = this.peek();
    if (opener.kind === "end" || CLOSERS.has(opener.raw)) throw this.unexpected();
    const compound = this.compound(opener);
    if (!compound) return this.simpleCommand(before);
    const redirects: Redirect[] = [];
    while (this.peek().kind === "redirect") redirects.push(this.redirect());
    // `{ a; b; } > file` writes a file, although no command in it says so.
    const { start, end } = redirects[0] ?? compound;
    if (redirects.length > 0) {
      this.script.commands.push({
        assignments: [],
        words: [],
        redirects,
        parent: compound,
        before: "",
        after: "",
        start,
        end,
      });
    }
    return compound;
  }

  private compound(opener: ShellToken): Compound | undefined {
    const parse = (kind: Compound["kind"], rest: () => void): Compound => this.within(kind, this.take().start, rest);
    switch (opener.raw) {
      case "(":
        return parse(
          "subshell",
          () => (this.text[this.at] === "(" && this.arithmetic(opener)) || this.enclosed(")", opener),
        );
      case "{":
        return parse("group", () => this.enclosed("}", opener));
      case "if":
        return parse("if", () => this.ifClause(opener));
      case "for":
        return parse("loop", () => this.forClause(opener));
      case "while":
      case "until":
        return parse("loop", () => {
          this.within("condition", this.at, () => this.body());
          this.expect("do", opener);
          this.enclosed("done", opener);
        });
      case "case":
        return parse("case", () => this.caseClause(opener));
      case "function":
        this.extension("function", opener.start, opener.end);
        return parse("function", () => {
          this.take();
          this.functionBody();
        });
      case "[[":
        this.extension("[[", opener.start, opener.end);
        return parse("condition", () => {
          while (this.peek().kind !== "end" && this.peek().raw !== "]]") this.take();
          this.expect("]]", opener);
        });
      default:
        return undefined;
    }
  }

  private enclosed(closer: string, opener: ShellToken): void {
    this.body();
    this.expect(closer, opener);
  }

  /** Skips `((i++))`; `((a) || b)` is two subshells instead. */
  private arithmetic(opener: ShellToken): boolean {
    const rest = this.text.charAt(this.at) === "(" ? this.text.slice(this.at, this.at + 500) : "";
    let depth = 0;
    for (const { 0: bracket, index } of rest.matchAll(/[()]/g)) {
      depth += bracket === "(" ? 1 : -1;
      if (depth > 0) continue;
      if (rest.charAt(index + 1) !== ")") return false;
      this.extension("((", opener.start, (this.at += index + 2));
      return true;
    }
    return false;
  }

  private ifClause(opener: ShellToken): void {
    do {
      this.within("condition", this.at, () => this.body());
      this.expect("then", opener);
      this.body();
    } while (this.accept("elif"));
    if (this.accept("else")) this.body();
    this.expect("fi", opener);
  }

  private forClause(opener: ShellToken): void {
    const name = this.take();
    if (name.kind === "word") this.script.loopVariables.push(name.raw);
    else if (!this.arithmetic(name)) throw new ShellSyntaxError("`for` needs the name of a variable", opener, false);
    this.skipNewlines();
    let swallowed: ShellToken | undefined;
    if (this.accept("in")) {
      while (this.peek().kind === "word") swallowed = this.peek().raw === "do" ? this.take() : (this.take(), swallowed);
    }
    this.accept(";");
    this.skipNewlines();
    if (swallowed && this.peek().raw !== "do")
      throw new ShellSyntaxError("`do` needs a `;` before it", swallowed, false);
    this.expect("do", opener);
    this.enclosed("done", opener);
  }

  private caseClause(opener: ShellToken): void {
    this.take();
    this.skipNewlines();
    this.expect("in", opener);
    for (this.skipNewlines(); this.peek().raw !== "esac" && this.peek().kind !== "end"; this.skipNewlines()) {
      this.accept("(");
      while (this.peek().kind === "word" || this.peek().raw === "|") this.take();
      this.expect(")", opener);
      this.list();
      if (!/^;[;&]/.test(this.peek().raw)) break;
      this.take();
    }
    this.expect("esac", opener);
  }

  private functionBody(): void {
    if (this.accept("(") && !this.accept(")")) throw this.unexpected();
    this.skipNewlines();
    this.command("");
  }

  private simpleCommand(before: string): { after: string } {
    const { start } = this.peek();
    const command: SimpleCommand = {
      assignments: [],
      words: [],
      redirects: [],
      parent: this.parent,
      before,
      after: "",
      start,
      end: start,
    };
    for (let token = this.peek(); token.kind === "word" || token.kind === "redirect"; token = this.peek()) {
      if (command.end === start) this.script.commands.push(command);
      if (token.kind === "word") {
        (command.words.length === 0 && ASSIGNMENT.test(token.raw) ? command.assignments : command.words).push(token);
        command.end = this.take().end;
      } else {
        const redirect = this.redirect();
        command.redirects.push(redirect);
        command.end = redirect.end;
      }
    }
    if (command.end === start) throw this.unexpected();
    if (this.peek().raw !== "(") return command;
    if (command.words.length !== 1 || !/^\s*\)/.test(this.text.slice(this.at, this.at + 20))) throw this.unexpected();
    this.script.commands.splice(this.script.commands.lastIndexOf(command), 1);
    return this.within("function", start, () => this.functionBody());
  }

  private redirect(): Redirect {
    const { raw, start, end } = this.take();
    const operator = raw.replace(/^\d+/, "");
    if (operator === "<<<" || operator.startsWith("&>"))
      this.extension(operator === "<<<" ? operator : "&>", start, end);
    const target = this.peek();
    if (target.kind !== "word") throw this.unexpected();
    this.take();
    if (operator === "<<" || operator === "<<-") this.expectHereDocument(target.text);
    return { operator: raw, target, start, end: target.end };
  }
}
