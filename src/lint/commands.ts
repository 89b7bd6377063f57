/** The commands and words of an expanded recipe line, each traceable to where it was written. */
import type { Place } from "../evaluate/value.js";
import { outputsOf } from "../shell/outputs.js";
import type { Compound, ShellWord, SimpleCommand } from "../shell/script.js";
import type { Command, Piece, ShellLine, Word } from "./recipe-types.js";

function sourceOf(place: Place | undefined): string {
  return place ? place.file.text.slice(place.start, place.end) : "";
}

export class TracedPiece implements Piece {
  constructor(
    readonly line: ShellLine,
    readonly start: number,
    readonly end: number,
  ) {}

  get place(): Place | undefined {
    return this.line.placeOf(this.start, this.end);
  }

  get source(): string {
    return sourceOf(this.place);
  }
}

/** There are many words, and a class without a base is much quicker to make. */
class TracedWord implements Word {
  constructor(
    readonly line: ShellLine,
    readonly start: number,
    readonly end: number,
    readonly text: string,
    readonly raw: string,
  ) {}

  get place(): Place | undefined {
    return this.line.placeOf(this.start, this.end);
  }

  get source(): string {
    return sourceOf(this.place);
  }
}

export class TracedCommand extends TracedPiece implements Command {
  readonly program: Word | undefined;
  readonly name: string;
  readonly args: Word[];
  readonly assignments: Word[];
  readonly redirects: Command["redirects"];
  readonly parent: Compound | undefined;
  readonly before: string;
  readonly after: string;

  constructor(
    line: ShellLine,
    private readonly parsed: SimpleCommand,
  ) {
    super(line, parsed.start, parsed.end);
    const trace = ({ start, end, text, raw }: ShellWord): Word => new TracedWord(line, start, end, text, raw);
    this.args = parsed.words.map(trace);
    this.program = this.args.shift();
    const path = this.program?.text ?? "";
    this.name = path.includes("/") ? path.slice(path.lastIndexOf("/") + 1) : path;
    this.assignments = parsed.assignments.map(trace);
    this.redirects = parsed.redirects.map(({ operator, target }) => ({ operator, target: target && trace(target) }));
    this.parent = parsed.parent;
    this.before = parsed.before;
    this.after = parsed.after;
  }

  outputs(): string[] {
    return outputsOf(this.parsed);
  }
}
