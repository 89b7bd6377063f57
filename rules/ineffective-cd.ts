import {
  type Command,
  defineRule,
  type Fix,
  implies,
  insertBefore,
  type Model,
  type Place,
  replace,
  type ShellLine,
  UNKNOWN,
} from "../src/lint/api.js";

const MOST_LINES = 50;

export default defineRule({
  name: "ineffective-cd",
  summary: "Keep a cd on the line of the command that needs it",
  why: "Make starts a new shell for each line of a recipe, so a `cd` is forgotten when its line ends. The next line runs in the old folder.",
  severity: "error",
  needs: "recipes",
  examples: [
    {
      bad: ".PHONY: build\nbuild:\n\tcd web\n\tnpm run build\n",
      good: ".PHONY: build\nbuild:\n\tcd web && npm run build\n",
    },
  ],
  check({ model, recipes, report }) {
    if (model.shell.oneShell || model.shell.kind === "other") return;
    for (const { lines } of recipes("own")) {
      let hasMoved = false;
      // An earlier `cd` leads up to this one, so this one cannot be mended without it.
      let isLedTo = false;
      for (const line of lines.filter(({ text }) => /cd|pushd/.test(text))) {
        const cds = lostMoves(line, hasMoved);
        hasMoved ||= line.commands.some(isMove);
        const [first] = cds;
        const stay = first && stayAfter(line);
        if (!first || !stay) continue;

        const { inside, back, next } = stay;
        const fix = inside.length < MOST_LINES ? carryForward(cds, inside, back) : undefined;
        const isDoubtful =
          isLedTo ||
          next === "later" ||
          line.prefix.includes("-") ||
          inside.some((each) => showsOtherFolder(each, first, inside.length === 1, model));
        isLedTo = next !== undefined;
        const written = `${first.name} ${first.args[0]?.source ?? ""}`.trim();
        report(first, `\`${written}\` ends with its line, so the next line runs in the old folder`, {
          help: `Join them: \`cd ${first.args[0]?.raw ?? ""} && ...\`.`,
          related: back ? [{ at: back, message: "it was meant to last until here" }] : [],
          [isDoubtful ? "unsafeFix" : "fix"]: fix,
        });
      }
    }
  },
});

/** What a `cd` was meant to cover. */
interface Stay {
  inside: ShellLine[];
  /** The line that only goes back. */
  back: ShellLine | undefined;
  /** Another lost `cd` follows, which gets its own finding. */
  next: "at once" | "later" | undefined;
}

function stayAfter(line: ShellLine): Stay | undefined {
  const later = line.later(MOST_LINES);
  const isBack = ({ commands }: ShellLine): boolean => commands.length > 0 && commands.every(goesBack);
  const end = later.findIndex((each) => isBack(each) || trailingMoves(each).length > 0);
  const last = later[end];
  if (!last) return later.length > 0 ? { inside: later, back: undefined, next: undefined } : undefined;
  if (isBack(last)) return { inside: later.slice(0, end), back: last, next: undefined };
  // That one goes on from here if it follows at once, or climbs; otherwise it names a folder beside this one.
  const goesOn = end === 0 || last.text.includes("..");
  return { inside: later.slice(0, goesOn ? end + 1 : end), back: undefined, next: end === 0 ? "at once" : "later" };
}

/** Going back at the end of a line, or after an earlier move, is needless but does no harm. */
function lostMoves(line: ShellLine, hasMoved: boolean): Command[] {
  const cds = trailingMoves(line);
  const isAfterOwnMove = line.commands.filter(isMove).length > cds.length;
  return isAfterOwnMove || (cds.some(goesBack) && (hasMoved || !cds.every(goesBack))) ? [] : cds;
}

function isMove({ name, parent }: Command): boolean {
  return (name === "cd" || name === "pushd") && !parent;
}

function goesBack({ name, args: [folder] }: Command): boolean {
  return (
    name === "popd" ||
    (name === "cd" && /^(?:-|(?:\.\.\/?)+|"?\$[({]?\$?(?:CURDIR|OLDPWD|PWD)[)}]?"?)$/.test(folder?.source ?? ""))
  );
}

/** The `cd` commands that a line ends with, perhaps before an `|| exit`. */
function trailingMoves({ commands, script }: ShellLine): Command[] {
  const outer = commands.filter(({ parent }) => parent?.kind !== "substitution");
  if (script.problem) return [];
  if (outer.at(-1)?.name === "exit" && outer.at(-1)?.before === "||") outer.pop();
  const moves = outer.slice(outer.findLastIndex((each) => !isMove(each)) + 1);
  return moves.every(({ before, after }) => !before.startsWith("|") && after !== "&") ? moves : [];
}

/** Whether a line shows that it was written for the folder that make runs in. */
function showsOtherFolder({ commands, reads }: ShellLine, cd: Command, isNext: boolean, model: Model): boolean {
  const folder = cd.args[0]?.text.replace(/^\.\/|\/$/g, "") ?? "";
  const isKnown = /[^\0.]/.test(folder) && !folder.startsWith("/");
  const isThrough = (path: string): boolean => isKnown && `=${path}`.replace("=./", "=").includes(`=${folder}/`);
  const isOnlyOnTop = (path: string): boolean =>
    /^(?:\.\/)?\.?venv\//.test(path) ||
    (/^[^/]+\//.test(path) && !!model.kindOf(path) && !!model.kindOf(folder) && !model.kindOf(`${folder}/${path}`));
  const shows = (command: Command): boolean => {
    const { name, program, args, redirects } = command;
    // Two `cd`s in a row go down step by step, unless they name the same folder.
    if (isMove(command)) return !isNext || args[0]?.text === cd.args[0]?.text;
    // If the folder's variable is empty, `cd` goes to the home folder.
    if (/^rm(?:dir)?$/.test(name) && (folder === UNKNOWN || folder === "" || args.some(({ text }) => text === folder)))
      return true;
    const isOwnTask = (text: string): boolean =>
      text !== command.line.recipe.target &&
      !/^(?:all|clean|install|test|check|build)$/.test(text) &&
      model.targets.has(text);
    if (/^g?make$/.test(name) && args.some(({ text }) => (text === "-C" && !isNext) || isOwnTask(text))) return true;
    return (
      isOnlyOnTop(program?.text ?? "") ||
      [program, ...args, ...redirects.map(({ target }) => target)].some((word) => isThrough(word?.text ?? ""))
    );
  };
  return reads.some(({ name }) => /^[@<^]$/.test(name)) || commands.some(shows);
}

/** Where a line's command text stands: in the recipe, or in the `define` that holds it among other lines. */
function bodyOf(line: ShellLine, start = 0, end = line.text.length): Place | undefined {
  const place = line.placeOf(start, end, line.isWhole);
  if (!place) return undefined;
  const lead = place.file.text.slice(place.file.text.lastIndexOf("\n", place.start - 1) + 1, place.start);
  // An `@` that comes out of a variable would end up in the middle of the line.
  const showsPrefix = Array.from(line.prefix).every((mark) => lead.includes(mark)) || /\$\(\w+\)\s*$/.test(lead);
  return start > 0 || (showsPrefix && (/^(?:[\s@+>-]|\$\(\w+\))*$/.test(lead) || (line.isWhole && lead.includes(";"))))
    ? place
    : undefined;
}

function removeLine(line: ShellLine): Fix {
  const place = bodyOf(line);
  if (!place) return undefined;
  const { text } = place.file;
  const start = text.lastIndexOf("\n", place.start - 1) + 1;
  const end = text.indexOf("\n", place.end) + 1 || text.length;
  // After a `;`, the line is also the rule's header.
  return text.slice(start, place.start).includes(";") ? undefined : replace({ ...place, start, end }, "");
}

/** Takes the `cd` out, and leaves the commands before it and a comment after it. */
function removeMoves({ line, start }: Command, end: number): Fix {
  const kept = line.text.slice(0, start).replace(/[\s\\;&]+$/, "").length;
  const comment = line.script.comments[0]?.start;
  if (kept === 0 && comment === undefined) return removeLine(line);
  const cut = line.placeOf(kept, comment === undefined ? line.text.length : kept > 0 ? end : comment, true);
  const startsAtOperator = kept === 0 || /[\s\\;&]/.test(cut?.file.text.charAt(cut.start) ?? "");
  return line.isWhole && startsAtOperator ? replace(cut, "") : undefined;
}

/** In `cd a && b; c`, a failed `cd` would let `c` run in the wrong place; and `cd a &&` cannot stand before nothing. */
function needsOwnExit({ commands, text }: ShellLine): boolean {
  const operators = commands.map(({ before, parent }) => (!parent ? before : parent.parent ? "" : parent.after));
  return /^[\0\s]+$/.test(text) || operators.some((operator) => /^(?:;|\|\||&)$/.test(operator));
}

function isPlainEcho({ commands, text }: ShellLine): boolean {
  return commands.every(({ name }) => name === "echo") && !/[>*`$]/.test(text);
}

/** Moves the `cd` to the start of each later line, behind its `@` or `-`. */
function carryForward(cds: Command[], lines: ShellLine[], back: ShellLine | undefined): Fix {
  const [first, last] = [cds[0], cds.at(-1)];
  if (!first || !last || lines.length === 0) return undefined;
  const { line } = first;
  const place = bodyOf(line, first.start, last.end);
  // A folder that the shell works out may come out differently each time.
  const isRepeatable = !/`|\$[(a-z]|\$\{[a-z]/.test(line.text.slice(first.start)) || !/mktemp|date|=/.test(line.text);
  const canTakeIt = (each: ShellLine): boolean => {
    const isSameText = line.isWhole ? each.isWhole : each.written?.start === line.written?.start;
    return isSameText && implies(each.condition, line.condition) && !each.script.problem;
  };
  if (!place || !isRepeatable || !lines.every(canTakeIt)) return undefined;

  const move = place.file.text
    .slice(place.start, place.end)
    .replace(/^pushd\b/, "cd")
    .replace(/\s*>\s*\/dev\/null$/, "");
  const needing = lines.every(isPlainEcho) ? lines : lines.filter((each) => !isPlainEcho(each));
  const insertions = needing.map((each) =>
    insertBefore(bodyOf(each), needsOwnExit(each) ? `${move} || exit; ` : `${move} && `),
  );
  return [removeMoves(first, last.end), insertions, back ? removeLine(back) : []].flat();
}
