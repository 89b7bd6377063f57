import {
  type Call,
  defineRule,
  type Expression,
  insertBefore,
  type Model,
  nameOf,
  nearMisses,
  parseShell,
  print,
  type Recipe,
  type Reference,
  replace,
  type ReportDetails,
  type RuleContext,
  type Script,
  type SourceFile,
  type Span,
} from "../src/lint/api.js";

const FUNCTIONS =
  "subst patsubst strip findstring filter filter-out sort word words wordlist firstword lastword dir notdir suffix basename addsuffix addprefix join wildcard realpath abspath foreach call value eval origin flavor shell error warning info file guile let intcmp".split(
    " ",
  );
const BARE_COMMANDS = "pwd|date|whoami|hostname|nproc|mktemp|uname|uuidgen|ls";
const BARE_COMMAND = new RegExp(`^(?:${BARE_COMMANDS})$`);
const SHELL_PARAMETER = /^(?:[#!]\w+|\w+(?::[-+?=]|:\d|%|#|\/\/?[^/]*\/|\[|\^\^|,,))/;
/** What follows a `$` that `judge` cannot fault by its look: an automatic variable, a name, a substitution or a function. */
const SOUND = [
  String.raw`[$@<^*]|\([@<^*][DF]?\)`,
  String.raw`\((?!(?:${BARE_COMMANDS})\))[\w.-]+(?:[)$]|:[.%])`,
  String.raw`\(\$\(\w+\)[\w)-]`,
  String.raw`\((?:${FUNCTIONS.filter((name) => name !== "basename" && name !== "realpath").join("|")}) |\((?:if|or|and) `,
];
/** A line that matches neither of the next two is passed over. */
const DOUBTFUL = new RegExp(String.raw`\$(?<!\$\$)(?:\$\$){0,100}(?!${SOUND.join("|")})|\${200}`, "g");
/** Matches wherever `ShellView.sets` could find a variable. An upper-case `--arg` most often passes on one of make's. */
const SETS_VARIABLE =
  /=(?<=(?:^|[;&(\n]|\b(?:do|then|else|export|local|shell))[\s\\@]*\w+=)|\b(?:for|read)\s|--arg\w*\s+(?:[^A-Z]|.{0,200}\w=)/;
/** The same two for a whole file, where it does not show where a value or a command starts. */
const WORTH_A_LOOK = new RegExp(String.raw`${DOUBTFUL.source}|=(?<=[^\w-]\w+=)|(?:for|read)\s|--arg`, "g");
const nearFunctions = nearMisses(FUNCTIONS);

/** A text that make expands, and what becomes of it. */
interface Setting {
  expression: Expression;
  /** `text`: no shell is known to get it. `template`: `$(eval)` expands it once more. */
  use: "shell" | "text" | "template";
  /** The variable that holds it, if its expansion is put off. */
  macro: string | undefined;
  /** It is the value of a one-line assignment. */
  isValue?: boolean;
  /** The shell text in which its variables may be set. */
  scope: string;
}

interface Mistake extends ReportDetails {
  span?: Span;
  message: string;
}

export default defineRule({
  name: "unescaped-dollar",
  summary: "Write $$ for a $ that is meant for the shell",
  why: "Make expands every `$` before the shell sees the line, in quotes too. It reads `$file` as `$(f)` followed by `ile`, and `$(git describe)` as a variable with an odd name. Both expand to nothing, in silence.",
  severity: "error",
  examples: [
    {
      bad: ".PHONY: list\nlist:\n\tfor file in *.md; do wc -l $file; done\n",
      good: ".PHONY: list\nlist:\n\tfor file in *.md; do wc -l $$file; done\n",
    },
    {
      bad: "PORT = 8000\n\n.PHONY: serve\nserve:\n\tpython -m http.server $PORT\n",
      good: "PORT = 8000\n\n.PHONY: serve\nserve:\n\tpython -m http.server $(PORT)\n",
    },
  ],
  check(context) {
    for (const setting of settingsOf(context)) checkExpression(setting, context);
    checkTemplates(context);
  },
});

function settingsOf({ file, model, nodes, linesMatching, recipes }: RuleContext): Setting[] {
  let inRecipes: Set<string> | undefined;
  const isInRecipes = (name: string): boolean => {
    inRecipes ??= namesReadBy(recipes());
    return inRecipes.has(name);
  };
  const settings: Setting[] = [];
  let scope = "";
  const isOneShell = nodes("recipe").length > 0 && model.shell.oneShell;
  // Without a recipe or a command, no shell gets a text, and only the look of a reference can be wrong.
  const hasShell = model.rules.length > 0 || nodes("recipe").length > 0 || /shell|!=/.test(file.text);
  for (const line of isOneShell ? file.lines : linesMatching(hasShell ? WORTH_A_LOOK : DOUBTFUL)) {
    if (line.type === "empty" || line.type === "invalid") continue;
    if (line.type === "rule") scope = "";
    const source = file.text.slice(line.start, line.end);
    if (line.type === "recipe" && isOneShell) scope = `${scope.slice(-5000)}\n${source}`;
    if (!source.includes("$")) continue;
    const body = line.type === "assignment" ? line.value : line.type === "recipe" ? line.command : line;
    const code = file.text.slice(body.start, line.end);
    if (scope === "" && source.search(DOUBTFUL) < 0 && !SETS_VARIABLE.test(code)) continue;
    for (const expression of line.children.filter((child) => child.type === "expression")) {
      const isRecipe = line.type === "recipe" || (line.type === "rule" && expression === line.recipe);
      if ((line.type !== "assignment" && line.type !== "define") || expression !== line.value) {
        settings.push({ expression, use: isRecipe ? "shell" : "text", macro: undefined, scope });
        continue;
      }
      const name = print(line.name);
      const operator = line.operator?.value ?? "=";
      if (line.type === "define" && isPassedTo("value", name, model)) continue;
      const isTemplate = line.type === "define" && isPassedTo("eval", name, model);
      const use = isTemplate ? "template" : operator === "!=" || isInRecipes(name) ? "shell" : "text";
      settings.push({
        expression,
        use,
        macro: /^[:!]/.test(operator) ? undefined : name,
        isValue: line.type === "assignment" && operator !== "!=",
        scope: "",
      });
    }
  }
  return settings;
}

function namesReadBy(recipes: Recipe[]): Set<string> {
  const names = new Set<string>();
  for (const { lines } of recipes) lines.forEach(({ reads }) => reads.forEach(({ name }) => names.add(name)));
  return names;
}

const TAKERS =
  /\$[({](?=(value|call)\s+([^\s,)}]+)|eval\s+(.{0,200}))|ifn?def (\w+)|(?:-[zn]|ifn?eq|\$\((?:if|or)) [("',]*(?=\$\((\w+)\))/g;
const passed = new WeakMap<SourceFile, Set<string>>();

function passedIn(file: SourceFile): Set<string> {
  const found =
    passed.get(file) ??
    new Set(
      [...file.text.matchAll(TAKERS)].flatMap(
        ([, which = "test", first, rest, defined, tested]) =>
          rest?.match(/[\w./-]+/g)?.map((each) => `eval ${each}`) ?? `${which} ${first ?? defined ?? tested ?? ""}`,
      ),
    );
  passed.set(file, found);
  return found;
}

/** Whether a name stands in a `$(value ...)`, a `$(call ...)`, at any depth in an `$(eval ...)`, or in a test for a caller's value. */
function isPassedTo(taker: "value" | "eval" | "call" | "test", name: string, { files }: Model): boolean {
  return files.some((file) => passedIn(file).has(`${taker} ${name}`));
}

function checkExpression(setting: Setting, context: RuleContext): void {
  const view = new ShellView(setting, context.file.text);
  const walk = ({ children }: Expression): void => {
    for (const part of children) {
      if (part.type !== "call" && part.type !== "reference") continue;
      const mistake = part.type === "call" ? judgeCall(part, setting) : judge(part, setting, view, context);
      if (mistake && !view.isInComment(part)) context.report(mistake.span ?? part, mistake.message, mistake);
      if (part.type === "reference") walk(part.name);
      else if (part.name !== "shell") part.arguments.forEach(walk);
      else
        for (const expression of part.arguments)
          checkExpression(
            {
              ...setting,
              expression,
              isValue: false,
              use: setting.use === "template" ? "template" : "shell",
              scope: "",
            },
            context,
          );
    }
  };
  walk(setting.expression);
}

/** An expression as the shell would see it, at the same offsets, with a filler for what make expands. */
class ShellView {
  private parsed: Script | undefined;
  private assigned: Map<string, number> | undefined;
  /** For the comments and for the quotes, the characters that they cover. */
  private readonly marks = new Map<Span[], Uint8Array>();

  constructor(
    private readonly setting: Setting,
    private readonly text: string,
  ) {}

  private get script(): Script {
    const pieces = (): string[] =>
      this.setting.expression.children.map((part) =>
        part.type === "text" ? part.value : part.type === "escape" ? "_$" : "_".repeat(part.end - part.start),
      );
    return (this.parsed ??= parseShell(
      pieces()
        .join("")
        .replace(/^[@+-]+/, (prefix) => " ".repeat(prefix.length))
        .replaceAll("\\\r\n", " \\\n"),
    ));
  }

  private holds(ranges: Span[], { start }: Span): boolean {
    const { expression } = this.setting;
    let marks = this.marks.get(ranges);
    if (!marks) {
      this.marks.set(ranges, (marks = new Uint8Array(expression.end - expression.start)));
      for (const range of ranges) marks.fill(1, range.start, range.end);
    }
    return marks[start - expression.start] === 1;
  }

  isInComment(span: Span): boolean {
    return (this.setting.use === "shell" || this.setting.macro !== undefined) && this.holds(this.script.comments, span);
  }

  isQuoted(span: Span): boolean {
    return this.holds(this.script.quotes, span);
  }

  /** Whether the shell has set a variable by then: in a loop, by `read`, or by an assignment that passes on no make variable. */
  sets(name: string, { start }: Span): boolean {
    const { expression, scope } = this.setting;
    if (!this.assigned) {
      this.assigned = new Map();
      const text = `${scope}\n${this.text.slice(expression.start, expression.end)}`;
      const settings =
        /(?:\bfor|--arg(?:json)?)\s+(\w+)\s|\bread\s+(?:-r\s+|-p\s+(?:"[^"]*"|'[^']*')\s+)*(\w[\w ]*)|(?:[;&(\n]|\b(?:do|then|else|export|local))[\s\\@]{0,80}(\w+)=(?!["']?\$[({]\3[)}])/g;
      for (const { index, 1: loop, 2: read, 3: plain } of text.matchAll(settings)) {
        for (const each of (loop ?? read ?? plain ?? "").split(" "))
          if (!this.assigned.has(each)) this.assigned.set(each, index - scope.length - 1);
      }
    }
    return (this.assigned.get(name) ?? Infinity) < start - expression.start;
  }
}

/** Doubles the `$`. Text that `$(eval)` reads, or that no shell is known to get, may need something else. */
function escaping(span: Span, { use }: Setting, written: string, message: string): Mistake {
  const edit = insertBefore(span, "$");
  return {
    span,
    message,
    help: `Write \`$${written}\`, so that the shell gets the \`$\`.`,
    ...(use === "shell" ? { fix: edit } : { unsafeFix: edit }),
  };
}

function judge(reference: Reference, setting: Setting, view: ShellView, context: RuleContext): Mistake | undefined {
  const { model } = context;
  const inner = print(reference.name);
  if (reference.children.length === 2) return judgeShort(reference, inner, setting, view, context);
  if ((setting.use !== "shell" && /^[\w.-]+$/.test(inner)) || model.assignmentsOf(inner).length > 0) return undefined;
  const written = print(reference);
  if (/^\w+$/.test(inner)) {
    if (setting.use !== "shell" || /^\d/.test(inner)) return undefined;
    const isShells = view.sets(inner, reference);
    if (
      (!isShells && !BARE_COMMAND.test(inner)) ||
      model.isSet(inner) ||
      model.isBound(inner) ||
      isPassedTo("test", inner, model)
    )
      return undefined;
    if (isShells && (model.knowsAllVariables || !/[A-Z]/.test(inner))) {
      const message = `\`${inner}\` is a shell variable, but make expands \`${written}\` first, to nothing`;
      return { message, help: `Write \`$\${${inner}}\`.`, fix: replace(reference, `$\${${inner}}`) };
    }
    if (!BARE_COMMAND.test(inner) || written.startsWith("${") || model.isFragment) return undefined;
  } else if (SHELL_PARAMETER.test(inner)) {
    return judgeParameter(reference, inner, setting, model);
  } else if (!/^(?:\(|\s*[\w./"'-]+(?:\s|\\\r?\n)+\S|\$\(\w+\)\s+[\w-])/.test(inner) || written.startsWith("${")) {
    return undefined;
  }
  return judgeCommand(reference, inner, setting, model);
}

/** `$(git describe)` */
function judgeCommand(reference: Reference, inner: string, setting: Setting, model: Model): Mistake | undefined {
  const [first = ""] = inner.trim().split(/[\s\\]/);
  // Make ends `$((1+2))` at the first bracket.
  const written = print(reference) + (/^\([^$]*$/.test(inner) ? ")" : "");
  // A reference that expands to nothing is an old way to write a comment.
  if (/^(?:comment|rem|note|todo|ignore|if|or|and)$/i.test(first) || FUNCTIONS.includes(first)) return undefined;
  const message = `Make reads \`${written}\` as the name of a variable, and it expands to nothing`;
  const start = { start: reference.name.start, end: reference.name.start + first.length };
  const isProgram = /^(?:find|which|sed|cat|dirname|echo|wc|ls|cut|tr)$/.test(first);
  const meant = isProgram ? undefined : nearFunctions(first)[0];
  if (meant && first.length > 3)
    return { message, help: `Did you mean \`$(${meant} ...)\`?`, unsafeFix: replace(start, meant) };
  if (model.assignmentsOf(first).some(({ text }) => /\$[({]?1/.test(text)))
    return { message, help: `Write \`$(call ${first},...)\`.` };
  if (/^[A-Z]/.test(first) && model.isSet(first))
    return { message, help: `Close the bracket after the name: \`$(${first})\`.` };
  const isWholeValue = setting.isValue && setting.expression.children.length === 1 && !/\$[$@<^\d]/.test(inner);
  if (inner.startsWith("(") || (setting.use === "shell" && !isWholeValue)) {
    // A caller may well pass `date=...`.
    return escaping(
      reference,
      /^(?:date|hostname)$/.test(inner) ? { ...setting, use: "text" } : setting,
      written,
      message,
    );
  }
  const isCommon = /^(?:git|cat|date|pwd|uname|find|ls|go|node|python3?|which|id|whoami|docker)$/.test(first);
  return {
    message,
    help: `To run a command, write \`$(shell ${inner})\`.`,
    [isCommon ? "fix" : "unsafeFix"]: insertBefore(start, "shell "),
  };
}

/** `${PORT:-8000}` */
function judgeParameter(reference: Reference, inner: string, setting: Setting, model: Model): Mistake | undefined {
  const written = print(reference);
  const name = /\w+/.exec(inner)?.[0] ?? "";
  const isMakes = model.assignmentsOf(name).length > 0;
  // `$(X:-a=-b)` and `$(X:=.o)` are make's own substitutions, and names may hold `%`, `/` or `[`.
  if (
    nameOf(reference) === name &&
    (isMakes || model.isBound(name) || /^\d/.test(name) || !model.knowsAllVariables || written.startsWith("$("))
  )
    return undefined;
  if (!/^\w+:[-?+]/.test(inner) && (written.startsWith("$(") || setting.use !== "shell")) return undefined;
  const message = `\`${written}\` is shell syntax; make takes it for the name of a variable, and it expands to nothing`;
  if ((isMakes || setting.use === "text") && /^\w+:-[^,]*$/.test(inner)) {
    const mended = `$(or $(${name}),${inner.slice(name.length + 2)})`;
    // A variable that is given a default by itself must not refer to itself.
    return {
      message,
      help: `Write \`${mended}\`.`,
      fix: setting.macro === name ? undefined : replace(reference, mended),
    };
  }
  if (isMakes && !model.isExported(name))
    return { message, help: "Use one of make's functions, such as `$(patsubst)`." };
  const mistake = escaping(reference, setting, `\${${inner}}`, message);
  return written.startsWith("${")
    ? mistake
    : { message, help: mistake.help, unsafeFix: replace(reference, `$\${${inner}}`) };
}

/** `$x`, which has a name of one character. */
function judgeShort(
  reference: Reference,
  letter: string,
  setting: Setting,
  view: ShellView,
  { file, model }: RuleContext,
): Mistake | undefined {
  const { start, end } = reference;
  const [before, after] = [file.text.slice(Math.max(0, start - 40), start), file.text.slice(end, end + 80)];
  if (/[A-Za-z_]/.test(letter) && letter.length === 1)
    return judgeName(reference, letter + (/^\w*/.exec(after)?.[0] ?? ""), setting, view, model);
  const written = print(reference);
  const vanishes = (why: string): Mistake =>
    escaping(reference, setting, written, `Make expands \`${written}\` to ${why} before the shell sees it`);
  if (setting.use !== "shell" || letter.length > 1 || model.assignmentsOf(letter).length > 0 || model.isBound(letter))
    return undefined;
  if (/\d/.test(letter))
    return setting.macro === undefined || isSpareParameter(letter, setting.macro, before, model)
      ? vanishes("nothing")
      : undefined;
  if (letter === "?") {
    const isStatus =
      /\b(?:exit|return)\s+$|\b(?:\w*(?:status|code|exit|result|ret|err)\w*|r[cv]?|res|e|s)=$/i.test(before) ||
      /^"?\s+(?:-eq|-ne|-gt|!=|==?)\s+"?\d/.test(after);
    return isStatus ? vanishes("the list of newer prerequisites") : undefined;
  }
  if (/[@%<^+*]/.test(letter) || (letter === "|" && !/(?:grep|sed).*['"][^'"]*$/.test(before))) return undefined;
  return /['"!#]/.test(letter) || view.isQuoted(reference) ? vanishes("nothing") : undefined;
}

/** In a macro `$1` is a parameter, unless it stands in an awk program that nothing ever passes one to. */
function isSpareParameter(digit: string, macro: string, before: string, model: Model): boolean {
  if (!/\bprintf?\b[^']*$/.test(before) || !/[{]/.test(before) || model.isFragment) return false;
  if (!isPassedTo("call", macro, model))
    return !model.assignments.some(({ name, text }) => text.includes(`$(${macro})`) && isPassedTo("call", name, model));
  const calls = model.files.flatMap(({ text }) => text.split(`call ${macro}`).slice(1));
  return calls.every(
    (rest) => /^[^\n\\]*(?:\n|$)/.test(rest) && (rest.split("\n", 1)[0] ?? "").split(",").length <= Number(digit),
  );
}

/** `$name` */
function judgeName(
  reference: Reference,
  word: string,
  setting: Setting,
  view: ShellView,
  model: Model,
): Mistake | undefined {
  const letter = word.charAt(0);
  const span = { start: reference.start, end: reference.start + 1 + word.length };
  const isShells = view.sets(word, reference);
  const isMakes = word.length > 1 && model.assignmentsOf(word).length > 0;
  const isKnown = isShells || (word.length > 1 && model.isSet(word));
  if (word.length === 1 && (!isShells || model.isBound(letter) || model.isSet(letter))) return undefined;
  if (word.length > 1 && (model.isBound(letter) || model.assignmentsOf(letter).length > 0)) {
    // `$Vfoo` and `$v_x` use the short variable; `$VERSION` and `$file` are words of their own.
    if (!isKnown && !(model.isBound(letter) ? false : /^[A-Z][A-Z_\d]{2,}$/.test(word))) return undefined;
  } else if (
    !isKnown &&
    /^[A-Z][a-z]/.test(word) &&
    ((!model.complete && /^[QVE]/.test(word)) || model.files.some(({ text }) => text.includes(`$(${letter})`)))
  ) {
    return undefined;
  }
  const message =
    word.length === 1
      ? `\`${word}\` is a shell variable, but make expands \`$${word}\` first, to nothing`
      : `\`$${word}\` is read as \`$(${letter})\` followed by \`${word.slice(1)}\``;
  // In a condition or a header no shell is involved, and make reads the environment itself. `$ORIGIN` is the linker's.
  const isForMake = setting.use === "text" && (setting.isValue ?? true) && /^(?!ORIGIN)[A-Z][A-Z\d_]+$/.test(word);
  const isMakesOwn = /^(?:MAKE\w*|CURDIR|CC|CXX|RM|AR)$/.test(word) || (model.isBound(word) && setting.use !== "shell");
  if (isShells || (!isMakes && !isMakesOwn && (setting.use === "shell" || !(isKnown || isForMake))))
    return escaping(span, setting, `$${word}`, message);
  // `PATH = $(PATH):x` would refer to itself.
  return {
    span,
    message,
    help: `Write \`$(${word})\`.`,
    fix: setting.macro === word ? undefined : replace(span, `$(${word})`),
  };
}

/** `$(basename $$file)` is make's function, which sees the text `$file` and not its value. */
function judgeCall(call: Call, setting: Setting): Mistake | undefined {
  const written = print(call);
  if (
    setting.use !== "shell" ||
    !/^\$\((?:basename|realpath) +"?\$\$[\w{(]/.test(written) ||
    (call.name === "basename" && /\$\$\{?\w+\}?\./.test(written))
  )
    return undefined;
  return escaping(
    call,
    setting,
    written,
    `This is make's own \`${call.name}\`, which runs before the shell gives the variable a value`,
  );
}

/** In a rule that `$(eval)` makes, `$$name` has lost one `$` before the recipe is expanded. */
function checkTemplates({ file, model, recipes, report }: RuleContext): void {
  if (!file.text.includes("$$")) return;
  const templates = recipes().filter(({ rule }) => !rule.node);
  for (const { reads } of templates.length > 0 ? templates.flatMap(({ lines }) => lines) : []) {
    for (const read of reads) {
      const place = !read.wasSet && /^[A-Za-z]$/.test(read.name) && !model.isSet(read.name) ? read.place : undefined;
      const word =
        place?.file === file
          ? /^\$\$([A-Za-z]\w+)/.exec(file.text.slice(place.start, place.start + 80))?.[1]
          : undefined;
      if (!place || !word) continue;
      const message = `\`$(eval)\` turns \`$$${word}\` into \`$${word}\`, which is read as \`$(${read.name})\` followed by \`${word.slice(1)}\``;
      report({ ...place, end: place.start + 2 + word.length }, message, {
        help: `Write \`$$$$${word}\`.`,
        unsafeFix: insertBefore(place, "$$"),
      });
    }
  }
}
