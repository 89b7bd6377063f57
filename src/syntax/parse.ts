/** Builds the tree: splits the text into lines, tracks whether a rule is open, and nests the conditionals. */
import { commonLine, commonRecipeLine } from "./common-lines.js";
import { type Input, token } from "./expression.js";
import { LATEST_VERSION, MAX_NESTING, SINCE } from "./language.js";
import { parseInvalid, parseLine, parseRecipeLine } from "./line.js";
import type { Conditional, ConditionLine, Invalid, Line, Root, Statement } from "./nodes.js";
import { literalOf, printsOrEvaluatesOnly } from "./query.js";
import { recipePrefixSetBy } from "./recipe-prefix.js";

export interface ParserOptions {
  version?: number | undefined;
  /** The recipe prefix in force where the text starts. */
  recipePrefix?: string | undefined;
  /** Lines to take as recipe lines whatever they start with: the length of the indent, by the line's offset. */
  forcedRecipeLines?: ReadonlyMap<number, number> | undefined;
}

/** Whether a line that starts with a tab would be a recipe line. */
type RuleState = "open" | "closed" | "either";

interface Frame {
  node: Conditional;
  outerBody: Statement[];
  before: RuleState;
  /** The state after the branches that have ended. */
  after: RuleState | undefined;
  sawElse: boolean;
}

/** Never throws: what make would reject becomes an `invalid` line or an `error` leaf. */
export function parse(text: string, options: ParserOptions = {}): Root {
  const input: Input = { text, version: options.version ?? LATEST_VERSION, hasBrokenReference: false };
  const root = new Parser(input, options).parse();
  if (!input.hasBrokenReference) withSoundReferences.add(root);
  return root;
}

const withSoundReferences = new WeakSet<Root>();

/** Whether the parser saw that every reference is closed, and every call has its arguments. */
export function hasSoundReferences(root: Root): boolean {
  return withSoundReferences.has(root);
}

function join(a: RuleState | undefined, b: RuleState): RuleState {
  return a === undefined || a === b ? b : "either";
}

class Parser {
  private readonly frames: Frame[] = [];
  private body: Statement[] = [];
  private state: RuleState = "closed";
  private prefix: string;
  /** The prefix that stays in force where a branch that sets another is not taken. */
  private earlierPrefix = "";
  private readonly mayChangePrefix: boolean;
  /** The open conditionals that are past the nesting limit. */
  private excessDepth = 0;

  constructor(
    private readonly input: Input,
    private readonly options: ParserOptions,
  ) {
    this.prefix = options.recipePrefix ?? "\t";
    this.mayChangePrefix = input.text.includes("RECIPEPREFIX");
  }

  parse(): Root {
    const { text } = this.input;
    const { body } = this;
    const bom = text.startsWith("\uFEFF") ? token("bom", text, 0, 1) : undefined;
    for (let at = bom?.end ?? 0; at < text.length;) {
      const line = this.lineAt(at);
      at = line.type === "condition" ? this.addCondition(line) : this.add(line);
    }
    while (this.frames.length > 0) this.close(undefined);
    return { type: "root", body, children: bom ? [bom, ...body] : body, start: 0, end: text.length };
  }

  private lineAt(at: number): Line {
    const { input, state } = this;
    const first = input.text[at];
    const prefix = first === this.earlierPrefix ? this.earlierPrefix : this.prefix;
    const forced = this.options.forcedRecipeLines?.get(at);
    if (forced !== undefined) return parseRecipeLine(input, at, forced);
    if (first !== prefix) return commonLine(input, at) ?? parseLine(input, at, prefix);
    if (state === "open") return commonRecipeLine(input, at) ?? parseRecipeLine(input, at);

    const line = (prefix === "\t" && commonLine(input, at)) || parseLine(input, at, prefix);
    if (state === "either" && line.type === "invalid") return parseRecipeLine(input, at);
    // In a branch that it skips, make still takes tabbed lines for the recipe of a rule opened before the branch.
    const endsBranch = line.type === "condition" && !line.keyword.value.startsWith("if");
    const frame = this.frames.at(-1);
    line.ambiguous = state === "either" || (endsBranch && frame !== undefined && frame.before !== "closed");
    return line;
  }

  private add(line: Exclude<Line, ConditionLine>): number {
    const { type } = line;
    this.body.push(line);
    if (type === "empty" || type === "recipe") return line.end;
    if (type === "rule") this.state = "open";
    else if (type === "expansion") this.state = printsOrEvaluatesOnly(line.expression) ? "closed" : "either";
    // After a line that stops make, tabbed lines are no further mistakes.
    else if (type === "invalid") this.state = this.state === "open" ? "open" : "either";
    else if (!line.ambiguous) this.state = "closed";
    if (this.mayChangePrefix) this.followPrefix(line);
    return line.end;
  }

  private followPrefix(line: Line): void {
    const setsPrefix = line.type === "assignment" && !line.targets && literalOf(line.name) === ".RECIPEPREFIX";
    if (setsPrefix && this.input.version >= SINCE[".RECIPEPREFIX"]) {
      this.earlierPrefix = this.frames.length > 0 ? this.earlierPrefix || this.prefix : "";
      this.prefix = recipePrefixSetBy(line, this.prefix, this.input.text);
    }
    if (line.type === "directive" && line.keyword.value === "undefine" && literalOf(line.argument) === ".RECIPEPREFIX")
      this.prefix = "\t";
  }

  private addCondition(line: ConditionLine): number {
    const frame = this.frames.at(-1);
    const keyword = line.keyword.value;
    if (this.excessDepth > 0 || (keyword.startsWith("if") && this.frames.length >= MAX_NESTING)) {
      if (keyword !== "else") this.excessDepth += keyword === "endif" ? -1 : 1;
      return this.reject(line, "too-deep");
    }
    if (keyword.startsWith("if")) {
      const node: Conditional = {
        type: "conditional",
        branches: [],
        endif: undefined,
        children: [],
        start: line.start,
        end: line.end,
      };
      this.body.push(node);
      this.frames.push({ node, outerBody: this.body, before: this.state, after: undefined, sawElse: false });
      this.openBranch(node, line);
    } else if (!frame) {
      return this.reject(line, keyword === "else" ? "stray-else" : "stray-endif");
    } else if (keyword === "endif") {
      this.close(line);
    } else if (frame.sawElse) {
      return this.reject(line, "second-else");
    } else {
      frame.after = join(frame.after, this.state);
      frame.sawElse = !line.test && !line.fault;
      this.state = frame.before;
      this.openBranch(frame.node, line);
    }
    return line.end;
  }

  private reject(line: ConditionLine, reason: Invalid["reason"]): number {
    const invalid = parseInvalid(this.input, line.start, reason);
    invalid.ambiguous = line.ambiguous;
    return this.add(invalid);
  }

  private openBranch(node: Conditional, condition: ConditionLine): void {
    this.body = [];
    node.branches.push({
      type: "branch",
      condition,
      body: this.body,
      children: [],
      start: condition.start,
      end: condition.end,
    });
  }

  private close(endif: ConditionLine | undefined): void {
    const frame = this.frames.pop();
    if (!frame) return;
    const { node } = frame;
    for (const branch of node.branches) {
      branch.children = [branch.condition, ...branch.body];
      node.end = branch.end = branch.body.at(-1)?.end ?? branch.end;
    }
    node.endif = endif;
    node.children = endif ? [...node.branches, endif] : node.branches;
    node.end = endif?.end ?? node.end;
    this.body = frame.outerBody;
    this.state = join(frame.after, this.state);
    if (!frame.sawElse) this.state = join(frame.before, this.state);
  }
}
