import {
  type Command,
  defineRule,
  type Fix,
  insertAfter,
  lineEndOf,
  replace,
  type ShellLine,
} from "../src/lint/api.js";

const ACTIVATORS = /^(?:conda activate|mamba activate|nvm use|pyenv (?:shell|activate)|workon |module load|rvm use)/;

const NEARBY = 20;

export default defineRule({
  name: "lost-shell-state",
  summary: "Keep export, source and the like on the line that needs them",
  why: "Make starts a new shell for each line of a recipe. A variable, an option or an activated environment is gone when its line ends.",
  severity: "error",
  needs: "recipes",
  yieldsTo: ["make-syntax-in-recipe"],
  examples: [
    {
      bad: ".PHONY: test\ntest:\n\t. .venv/bin/activate\n\tpytest\n",
      good: ".PHONY: test\ntest:\n\t. .venv/bin/activate && \\\n\tpytest\n",
    },
  ],
  check({ model, recipes, report }) {
    if (model.shell.oneShell || model.shell.kind === "other") return;
    for (const { lines } of recipes("own")) {
      let reported = 0;
      for (const line of lines) {
        const outer = line.commands.filter(({ parent }) => parent?.kind !== "substitution");
        // In `set -a; . ./.env; set +a`, it is the middle one that matters.
        const last = outer.findLast(({ name }) => name !== "set") ?? outer.at(-1);
        const lost = last && !last.parent && last.before !== "|" && !line.script.problem ? lostBy(last) : undefined;
        const later = lost ? line.later(NEARBY) : [];
        if (!last || !lost || later.length === 0) continue;
        // A later line that says it again knows.
        const own = line.text.slice(last.start, last.end);
        if (
          later.every(({ text }) => text.includes(own) || text.startsWith("echo")) &&
          later.some(({ text }) => text.includes(own))
        )
          continue;
        report(last, `${lost} is lost when this line ends: the next line gets a new shell`, {
          help: "Join the lines with `&& \\`.",
          unsafeFix: reported++ === 0 ? joinLines([line, ...line.later()]) : undefined,
        });
      }
    }
  },
});

/** What a command leaves in its shell, if that is all that it is for. */
function lostBy({ name, args, assignments, line, start, end }: Command): string | undefined {
  const [first] = args;
  const isAlone = line.commands.every((each) => each.start === start || each.parent?.kind === "substitution");
  const variable = /^\w+/.exec((name === "" ? assignments[0] : first)?.text ?? "")?.[0];
  if (name === "" && variable)
    return isAlone && !/[`(]/.test(line.text) ? `The variable \`${variable}\`` : usedLater(variable, line);
  if (name === "read" && /^\w+$/.test(args.at(-1)?.text ?? "")) return usedLater(args.at(-1)?.text ?? "", line);
  if (name === "export" && first) return variable ? `The variable \`${variable}\`` : "What this exports";
  if (name === "unset" && isAlone) return "The effect of `unset`";
  if ((name === "source" || name === ".") && args.length === 1 && first) {
    const isSetup =
      /activate|env|rc$|profile|vars/i.test(first.text) ||
      (isAlone && !/test|build|install|run|deploy|check|\0/.test(first.text));
    return isSetup ? `What \`${first.source}\` sets` : undefined;
  }
  if (name === "set" && isAlone && /^[-+]\w/.test(first?.text ?? "")) return `\`${line.text.slice(start, end)}\``;
  if (name === "umask" && isAlone && first) return "The umask";
  const text = line.text.slice(start, end);
  return ACTIVATORS.test(text) || (name === "eval" && /env\b|ssh-agent/.test(text))
    ? "The environment that this sets up"
    : undefined;
}

function usedLater(variable: string, line: ShellLine): string | undefined {
  const use = new RegExp(`\\$\\{?${variable}\\b`);
  const isUsed = line
    .later(NEARBY)
    .some(
      ({ text, reads }) =>
        (use.test(text) && !new RegExp(`\\b${variable}=|\\b(?:read|for)\\b.* ${variable}\\b`).test(text)) ||
        reads.some(({ name, wasSet }) => name === variable && !wasSet),
    );
  return isUsed ? `The variable \`${variable}\`` : undefined;
}

/** Only for plain lines that follow one another directly. */
function joinLines(lines: ShellLine[]): Fix {
  return lines.slice(1).flatMap((line, index) => {
    const previous = lines[index];
    const [before, after] = [previous?.written, line.written];
    const isPlain =
      line.isWhole &&
      previous?.isWhole &&
      !line.prefix.includes("-") &&
      previous.script.comments.length === 0 &&
      !line.script.problem;
    if (!before || !after || !isPlain || !/^\r?\n\t$/.test(before.file.text.slice(before.end, after.start)))
      return [undefined];
    const { text } = after.file;
    const prefix = /^[\s@+]*/.exec(text.slice(after.start, after.end))?.[0] ?? "";
    if (prefix.replace(/\s/g, "") !== line.prefix) return [undefined];
    const end = before.start + text.slice(before.start, before.end).replace(/[\s;]+$/, "").length;
    const needsBraces = line.commands.some((command) => !command.parent && /^(?:;|\|\|)$/.test(command.before));
    const joint = replace(
      { ...before, start: end, end: after.start + prefix.length },
      ` && \\${lineEndOf(text)}\t${needsBraces ? "{ " : ""}`,
    );
    return needsBraces ? [joint, /[\s;]$/.test(line.text) ? undefined : insertAfter(after, "; }")] : [joint];
  });
}
