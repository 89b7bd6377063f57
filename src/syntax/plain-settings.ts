/**
 * Most Makefiles of a large tree only list sources and flags. Patterns can tell that such a file is sound, far sooner than
 * the parser could, so its tree is built only if somebody asks for it.
 */

const REFERENCE = String.raw`\$\(\w[\w.-]*\)`;
const NAME = String.raw`(?=[\w$])[\w./-]*(?:${REFERENCE}[\w./-]*){0,20}`;
// An `@` or a `{` may belong to a template.
const WORDS = String.raw`[^\n\r\f\v\\#$@{]*`;
const VALUE = String.raw`${WORDS}(?:(?:${REFERENCE}|\\\n)${WORDS}){0,1000}`;
const OPERAND = String.raw`\w*(?:${REFERENCE}\w*){0,20}`;
const TEST = String.raw`ifn?(?:def \w+|eq \(${OPERAND}, ?${OPERAND}\))`;
const REST = String.raw`(?:#[^\n\r\f\v\\]*)?\n`;

const STATEMENTS = new RegExp(String.raw`(?:[ \t]*(?:${NAME}[ \t]*[:+?]?=${VALUE})?${REST}){0,200}`, "y");
const CONDITION = new RegExp(String.raw`[ \t]*(?:(${TEST})|(endif)|else( ${TEST})?)[ \t]*${REST}`, "y");
const DEEPEST = 20;

/**
 * Whether a text is comments, assignments to ordinary variables and simple conditionals, with no `$` but in `$(NAME)`.
 * Make then reads it without an error, and it has no rule, no include and nothing of another dialect.
 */
export function isPlainSettings(text: string): boolean {
  /** For each open conditional, whether it has had its last branch. */
  const open: boolean[] = [];
  for (let at = 0; at < text.length;) {
    STATEMENTS.lastIndex = CONDITION.lastIndex = at;
    STATEMENTS.test(text);
    if (STATEMENTS.lastIndex === at && !follow(CONDITION.exec(text), open)) return false;
    at = Math.max(STATEMENTS.lastIndex, CONDITION.lastIndex);
  }
  return open.length === 0;
}

/** Gives whether the line is a condition that may stand here. */
function follow(line: RegExpExecArray | null, open: boolean[]): boolean {
  if (!line) return false;
  const { 1: opens, 2: closes, 3: furtherTest } = line;
  if (opens) return open.push(false) <= DEEPEST;
  const hadLastBranch = open.pop();
  if (closes) return hadLastBranch !== undefined;
  open.push(!furtherTest);
  return hadLastBranch === false;
}
