import {
  type Command,
  defineRule,
  type Fix,
  insertAfter,
  insertBefore,
  lineEndOf,
  type Piece,
  replace,
  type Script,
  type ShellLine,
  type Span,
} from "../src/lint/api.js";

const EFFECTS: Record<Script["extensions"][number]["kind"], string> = {
  "[[": "has no `[[`, so the test always fails",
  "((": "has no `(( ))`",
  "&>": "reads `&>` as `&` and `>`, so the command runs in the background and seems to succeed",
  "|&": "has no `|&`",
  "<<<": "has no `<<<`",
  "<(": "has no process substitution",
  braces: "does not expand `{a,b}`, and passes the braces on as they are",
  array: "has no arrays",
  function: "has no `function` keyword",
  "$'": "has no `$'...'` quoting",
  parameter: "does not have this form of `${...}`",
};

export default defineRule({
  name: "bashism",
  summary: "Use bash syntax only where SHELL is bash",
  why: "Make runs recipes with `/bin/sh`, whatever your own shell is. On Debian, Ubuntu and most CI images that is not bash.",
  severity: "warn",
  needs: "recipes",
  yieldsTo: ["lost-shell-state", "ineffective-cd", "unescaped-dollar", "make-syntax-in-recipe"],
  examples: [
    {
      bad: ".PHONY: test\ntest:\n\tsource ./env.sh && pytest\n",
      good: ".PHONY: test\ntest:\n\t. ./env.sh && pytest\n",
    },
  ],
  check({ file, model, recipes, report }) {
    if (model.shell.kind !== "sh") return;
    const lines = recipes("own").flatMap((recipe) => recipe.lines);
    const firstStatement = file.lines.find(({ type }) => type !== "empty");
    const useBash =
      model.assignmentsOf("SHELL").length === 0
        ? insertBefore(firstStatement, `SHELL := bash${lineEndOf(file.text).repeat(2)}`)
        : undefined;
    const found = (at: Piece, effect: string, mend?: string, fix?: Fix): void => {
      report(at, `Make runs this with /bin/sh, which on Debian and Ubuntu ${effect}`, {
        help: mend ? `Write ${mend}, or set \`SHELL := bash\`.` : "Set `SHELL := bash` at the top of the Makefile.",
        unsafeFix: fix ?? useBash,
      });
    };
    for (const line of lines.filter((each) => !isForAnotherSystem(each))) {
      const targets = line.script.extensions.length > 0 ? redirectTargets(line) : undefined;
      for (const extension of line.script.extensions) {
        const piece = line.piece(extension);
        if (extension.kind === "braces" && /\{\{|[:=][^/]*\{|\{[^}]*[:=]/.test(line.text.slice(piece.start, piece.end)))
          continue;
        if (extension.kind !== "&>") found(piece, EFFECTS[extension.kind]);
        else found(piece, EFFECTS["&>"], "`> file 2>&1`", mendRedirect(line, piece, targets?.get(piece.start)));
      }
      for (const command of line.commands) checkCommand(command, found);
    }
  },
});

/** On macOS, and with Git for Windows, `sh` is bash. */
function isForAnotherSystem({ condition }: ShellLine): boolean {
  return condition?.holds === true && /darwin|windows|mingw|macos/i.test(condition.value);
}

/** By where their operators start. */
function redirectTargets({ script }: ShellLine): Map<number, Span | undefined> {
  return new Map(script.commands.flatMap(({ redirects }) => redirects.map(({ start, target }) => [start, target])));
}

function mendRedirect(line: ShellLine, operator: Piece, target: Span | undefined): Fix {
  if (!target || !operator.source.startsWith("&>")) return undefined;
  return [
    replace(operator, operator.source.slice(1)),
    insertAfter(line.placeOf(target.start, target.end, line.isWhole), " 2>&1"),
  ];
}

function checkCommand(
  { name, program, args, line }: Command,
  found: (at: Piece, effect: string, mend?: string, fix?: Fix) => void,
): void {
  if (program?.raw !== name) return;
  const [first] = args;
  // Unlike `source`, the `.` command does not look in the current folder.
  if (name === "source")
    found(
      program,
      "has no `source`",
      "`.`",
      program.source === name && first?.text.includes("/") ? replace(program, ".") : undefined,
    );
  else if (/^(?:pushd|popd|shopt|declare|typeset|mapfile|readarray|let)$/.test(name))
    found(program, `has no \`${name}\``);
  else if (name === "set" && args.some(({ text }) => text === "pipefail")) found(program, "has no `pipefail`");
  else if (name === "read" && args.some(({ raw }) => /^-r?[snatd]/.test(raw)))
    found(program, "does not have this option of `read`");
  // Make runs a line without special characters itself, with the system's own `echo`.
  else if (
    name === "echo" &&
    first &&
    /^-(?:e|ne|en)$/.test(first.raw) &&
    /[#;"*?[\]&|<>(){}$`^~!]/.test(line.text.replace(/'[^']*'/g, ""))
  ) {
    found(first, `prints the \`${first.raw}\` instead of obeying it`, "`printf`");
  } else if (name === "[" || name === "test") {
    for (const word of args.filter(({ raw }) => raw === "=="))
      found(
        word,
        "has no `==` in a test, so the test always fails",
        "`=`",
        word.source === "==" ? replace(word, "=") : undefined,
      );
  }
}
