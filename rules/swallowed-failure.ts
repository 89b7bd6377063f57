import { type Command, type Compound, defineRule, type RuleContext, type ShellLine } from "../src/lint/api.js";

const BUILDS_OR_TESTS =
  /^(?:g?make\b|(?:cc|gcc|g\+\+|c\+\+|clang|rustc|javac|tsc|pytest|tox|phpunit|rspec|jest|ctest|mvn|gradlew?|shellcheck|eslint|golangci-lint|flake8|mypy|protoc)(?:\s|$)|go (?:build|test|vet|install)|cargo (?:build|test|clippy)|(?:npm|yarn|pnpm) (?:run )?(?:test|build|lint|ci)|(?:docker|podman) (?:build|push)|python3? -m (?:pytest|unittest)|helm lint|terraform (?:validate|plan|apply)|(?:(?:ba)?sh |python3? )?\S*(?:test|suite|build|check)\S*\.(?:sh|py)\b)/;
/** `make -k`, or stopping only on request, shows that a project builds what it can. */
const KEEPS_GOING = /(?:\bmake|MAKE[)}])\s[^\n;]{0,200}(?<=\s)(?:-k|--keep-going)\s|\$\(if [^,\n]{1,80},\s*\|\| exit/;
const READS_LOG = /\bgrep\b|\$\?|\bmake\s+(?:verify|check)\S{0,40}(?:log|result|output)/;
const SETS_E = /\bset\s+(?:-\w+\s+)*-(?:\w*e|o errexit)/;

export default defineRule({
  name: "swallowed-failure",
  summary: "Let a failing build or test fail the recipe",
  why: "Make sees only the exit status of the last command that a shell ran. A failure earlier in a loop, before a pipe, or earlier in a `.ONESHELL` recipe is lost, and CI stays green.",
  severity: "warn",
  needs: "recipes",
  examples: [
    {
      bad: ".PHONY: all\nall:\n\tfor dir in api web; do $(MAKE) -C $$dir; done\n",
      good: ".PHONY: all\nall:\n\tfor dir in api web; do $(MAKE) -C $$dir || exit 1; done\n",
    },
  ],
  check(context) {
    const { model, commands, report } = context;
    const loops = new Set<Compound>();
    let policy: boolean | undefined;
    const keepsGoing = (): boolean =>
      (policy ??= [context.file.text, ...model.outerTexts()].some((text) => KEEPS_GOING.test(text)));
    const texts = new Map<object, Safeguards>();
    // Under .ONESHELL, an option that one line sets holds for the others.
    const safeguardsOf = (line: ShellLine): Safeguards => {
      const scope = model.shell.oneShell ? line.recipe : line;
      const found = texts.get(scope) ?? findSafeguards(scope === line ? [line] : line.recipe.lines, line);
      texts.set(scope, found);
      return found;
    };
    for (const command of commands("own")) {
      const { line } = command;
      if (!(enclosingLoop(command) ?? isPipedToTee(command)) || line.prefix.includes("-") || !buildsOrTests(command))
        continue;
      const loop = enclosingLoop(command);
      const name = BUILDS_OR_TESTS.exec(wordsOf(command))?.[0].trim() ?? command.name;
      if (isPipedToTee(command) && !model.shell.pipefail && !safeguardsOf(line).pipes) {
        report(command, `If \`${name}\` fails, make does not notice: it sees the status of \`tee\``, {
          help: "Set `SHELL := bash` and `.SHELLFLAGS := -o pipefail -c`.",
        });
      } else if (
        loop &&
        !loops.has(loop) &&
        !model.shell.exitsOnError &&
        !safeguardsOf(line).exits &&
        !handlesFailure(line.text.slice(command.start, loop.end)) &&
        !isMeantToGoOn(command, keepsGoing) &&
        !endsOnlyRound(command, loop)
      ) {
        loops.add(loop);
        report(command, `If \`${name}\` fails, the loop goes on, and make sees only how its last round ended`, {
          help: "Add `|| exit 1` after the command.",
        });
      }
    }
    checkOneShell(context);
  },
});

/** A command's words, less a runner such as `poetry run`. */
function wordsOf({ name, args }: Command): string {
  return [name, ...args.slice(0, 20).map(({ text }) => text)]
    .join(" ")
    .replace(/^(?:(?:poetry|uv|pipenv|pdm|hatch) run|npx|bundle exec|time) /, "");
}

function buildsOrTests(command: Command): boolean {
  const words = wordsOf(command);
  return (
    BUILDS_OR_TESTS.test(words) &&
    !/clean|uninstall|help|--version|^g?make.*\s-[nqp]\b|\s-MM?\b/.test(`${words} ${command.line.recipe.target}`)
  );
}

interface Safeguards {
  exits: boolean;
  pipes: boolean;
}

function findSafeguards(scope: ShellLine[], line: ShellLine): Safeguards {
  const text = scope.map((each) => each.text).join("\n");
  // Some recipes read the log afterwards, and fail by what it says.
  const isCheckedLater = [line, ...line.later(10)].some((each) => READS_LOG.test(each.text));
  return { exits: SETS_E.test(text), pipes: isCheckedLater || /pipefail|PIPESTATUS/.test(text) };
}

function isPipedToTee({ after, line, end, parent }: Command): boolean {
  return (
    after === "|" &&
    parent?.kind !== "substitution" &&
    /^[\s\\]*\|[\s\\]*(?:\S*\/)?tee\s/.test(line.text.slice(end, end + 200))
  );
}

/** `while true` is a watcher, which is meant to go on, and `while [ $? = 0 ]` stops by itself. */
function enclosingLoop({ parent, after, line }: Command): Compound | undefined {
  if (after === "&" || after === "|") return undefined;
  for (let at = parent; at && !/^(?:condition|substitution|function)$/.test(at.kind); at = at.parent)
    if (at.kind === "loop")
      return /^while (?:true|:|inotifywait|sleep|(?:\[+|test) "?\$\?)/.test(line.text.slice(at.start, at.start + 20))
        ? undefined
        : at;
  return undefined;
}

function isMeantToGoOn({ name, args }: Command, keepsGoing: () => boolean): boolean {
  const onlyPrints = args.some(({ text }) => /^(?:emit|list|print|show)(?:[-_][\w-]*)?$/.test(text));
  return /^g?make$/.test(name) && (onlyPrints || keepsGoing());
}

/** A loop over one word ends with the status of its last command. */
function endsOnlyRound({ line, end }: Command, loop: Compound): boolean {
  return (
    /^for \w+ in +[\w./-]+ *;/.test(line.text.slice(loop.start, loop.start + 200)) &&
    /^[\s;\\]*done$/.test(line.text.slice(end, loop.end))
  );
}

function handlesFailure(rest: string): boolean {
  return /\|\||\$\?|\b(?:exit|break)\b|&\s*(?:\\\s*)?done/.test(rest);
}

function checkOneShell({ model, recipes, report }: RuleContext): void {
  const declaration = model.targets.get(".ONESHELL")?.rules[0]?.rule;
  if (!declaration || !model.shell.oneShell || model.shell.exitsOnError || !/^(?:sh|bash)$/.test(model.shell.kind))
    return;
  const canFail = ({ text, commands, prefix }: ShellLine): boolean =>
    !prefix.includes("-") &&
    !/\|\||&&\s*$/.test(text) &&
    commands.some(
      ({ name, parent }) =>
        !parent && !/^(?:|echo|printf|export|set|cd|true|:|mkdir|rm|\.|source|read|trap)$/.test(name),
    );
  const exposed = recipes("own").flatMap(({ lines }) =>
    lines.some(({ text }) => SETS_E.test(text) || /\$\?|<</.test(text))
      ? []
      : (lines.find((line) => canFail(line) && line.later(1).length > 0) ?? []),
  );
  if (exposed.length === 0) return;
  report(
    declaration,
    "Under `.ONESHELL` without `-e`, a recipe goes on after a line fails, and make sees only its last line",
    {
      help: "Add `.SHELLFLAGS := -ec`.",
      related: [{ at: exposed[0], message: "a failure here goes unnoticed" }],
    },
  );
}
