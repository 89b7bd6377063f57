/** The table of global variables, which can try out a branch and merge what several branches left. */
import type { Expression } from "../syntax/nodes.js";
import { Blurs } from "./blurs.js";
import { AMBIENT, DEFAULT_VARIABLES } from "./builtins.js";
import { EMPTY, HOLE, join, plain, SPACE, UNKNOWN_VALUE, type Value } from "./value.js";
import { addTo } from "./words.js";

export type Flavor = "simple" | "recursive";
export type Origin = "default" | "environment" | "file" | "command line" | "override" | "automatic";

/** Unexpanded text: an expression whose offsets count in `base`. */
export interface Template {
  expression: Expression;
  base: Value;
}

export interface Variable {
  /** Flavor and origin are undefined where branches disagree on them. */
  flavor: Flavor | undefined;
  origin: Origin | undefined;
  value: Value;
  maybeUnset: boolean;
  /** Branches disagree on its text, so its holes may stand for unexpanded text. */
  merged: boolean;
  /** The value is a default, or was computed from one: a caller may have another. */
  soft: boolean;
  isPrivate: boolean;
  /** A target's `+=`, which adds to whatever the variable is outside that target. */
  appends: boolean;
  /** The variable before the `+=` that made this one. */
  extended: Variable | undefined;
  /** When it was set, by the table's count of unknown assignments. */
  epoch: number;
  template: Template | undefined;
}

/** Variables that hide the global ones: a target's, or those of `call`, `foreach` and `let`. */
export interface Scope {
  variables: { get(name: string): Variable | undefined };
  outer: Scope | undefined;
  /** It holds the arguments of a `call`. */
  isCall: boolean;
}

/** A scope that assignments can add to. */
export interface OpenScope extends Scope {
  variables: Map<string, Variable>;
}

export function createScope<Table extends Scope["variables"]>(
  variables: Table,
  outer: Scope | undefined,
  isCall = false,
): Scope & { variables: Table } {
  return { variables, outer, isCall };
}

/** What a branch set; undefined is an `undefine`. */
export type Changes = Map<string, Variable | undefined>;

export const NO_CHANGES: Changes = new Map();

export function createVariable(
  flavor: Flavor | undefined,
  origin: Origin | undefined,
  value: Value,
  soft = false,
): Variable {
  return {
    flavor,
    origin,
    value,
    soft,
    maybeUnset: false,
    merged: false,
    isPrivate: false,
    appends: false,
    extended: undefined,
    epoch: 0,
    template: undefined,
  };
}

export function unknownVariable(origin?: Origin): Variable {
  const variable = createVariable(undefined, origin, UNKNOWN_VALUE, true);
  variable.maybeUnset = true;
  return variable;
}

export const UNKNOWN_VARIABLE = unknownVariable();

const builtIns = new Map<string, Variable>();

/** What a name means before anything sets it. These are shared, so that each is parsed once. */
function initially(name: string): Variable | undefined {
  const text = DEFAULT_VARIABLES.get(name);
  if (text === undefined) return AMBIENT.test(name) ? UNKNOWN_VARIABLE : undefined;
  if (!builtIns.has(name)) builtIns.set(name, createVariable("recursive", "default", plain(text), true));
  return builtIns.get(name);
}

export class Variables {
  readonly table = new Map<string, Variable | undefined>();
  private blurs = new Blurs();
  /** What `blurs` was when `isolate` began. */
  private keptBlurs: Blurs | undefined = undefined;
  /** What the innermost `attempt` has overwritten. Most set nothing, so it is `NO_CHANGES` until the first `set`. */
  private undoLog: Changes | undefined = undefined;

  /** With `keepsWords`, what was there before a `+=` that may or may not happen stays whole words. */
  constructor(private readonly keepsWords: boolean) {}

  /** The variable as last set, whatever an unknown assignment may have done to it since. */
  get(name: string): Variable | undefined {
    const found = this.table.get(name);
    if (found) return found;
    const initial = initially(name);
    return initial && this.table.has(name) ? undefined : initial;
  }

  set(name: string, variable: Variable | undefined): void {
    if (this.undoLog === NO_CHANGES) this.undoLog = new Map();
    if (this.undoLog && !this.undoLog.has(name)) this.undoLog.set(name, this.get(name));
    if (variable) variable.epoch = this.blurs.epoch;
    this.table.set(name, variable);
  }

  /** Notes an assignment to a name with holes; a bare hole means that anything may have been set. */
  blur(name = HOLE): void {
    if (this.blurs === this.keptBlurs) this.blurs = this.blurs.copy();
    this.blurs.add(name);
  }

  /** Whether an unknown assignment may have set this name after the given variable was. */
  isBlurred(name: string, variable?: Variable): boolean {
    return variable?.origin !== "command line" && this.blurs.mayHaveSet(name, variable?.epoch ?? 0);
  }

  /** Whether a computed name with some known text in it, such as `$(arch)_FLAGS`, could be this one. */
  isComputed(name: string): boolean {
    return this.blurs.spells(name);
  }

  /** Runs `action`, takes back what it set, and gives that. */
  attempt(action: () => void): Changes {
    const outer = this.undoLog;
    let changes: Changes;
    this.undoLog = NO_CHANGES;
    try {
      action();
    } finally {
      changes = this.undoLog;
      this.undoLog = outer;
      if (changes !== NO_CHANGES) this.swap(changes);
    }
    return changes;
  }

  /** Puts the old variables back, and leaves the new ones in the log. */
  private swap(log: Changes): void {
    log.forEach((before, name) => {
      log.set(name, this.table.get(name));
      this.table.set(name, before);
    });
  }

  /** Runs `action`, and takes back all that it did to the table. */
  isolate(action: () => void): void {
    const { blurs, keptBlurs } = this;
    this.keptBlurs = blurs;
    try {
      this.attempt(action);
    } finally {
      this.blurs = blurs;
      this.keptBlurs = keptBlurs;
    }
  }

  /** Continues as if one of the outcomes had happened. Its cost is their sum, so conditionals never multiply. */
  merge(outcomes: Changes[]): void {
    const changed = outcomes.filter((changes) => changes !== NO_CHANGES);
    if (changed.length < 2) return changed[0]?.forEach((choice, name) => this.choose(name, [choice], outcomes.length));
    const byName = new Map<string, (Variable | undefined)[]>();
    for (const changes of changed) changes.forEach((variable, name) => addTo(byName, name, variable));
    byName.forEach((choices, name) => this.choose(name, choices, outcomes.length));
  }

  private choose(name: string, choices: (Variable | undefined)[], outcomes: number): void {
    const before = this.get(name);
    if (choices.length < outcomes) choices.push(before);
    const merged = mergeChoices(choices, before, this.keepsWords);
    this.set(name, merged);
    if (merged) merged.epoch = choices.reduce(olderEpoch, merged.epoch);
  }
}

function olderEpoch(epoch: number, variable: Variable | undefined): number {
  return Math.min(epoch, variable?.epoch ?? 0);
}

export function mergeChoices(
  choices: (Variable | undefined)[],
  before: Variable | undefined,
  keepsWords = false,
): Variable | undefined {
  const first = choices.find((choice) => choice !== undefined);
  if (!first) return undefined;
  const { text } = first.value;
  const merged = createVariable(first.flavor, first.origin, UNKNOWN_VALUE);
  merged.isPrivate = true;
  let isSame = true;
  let wasMerged = false;
  for (const choice of choices) {
    merged.maybeUnset ||= !choice || choice.maybeUnset;
    isSame &&= choice ? choice.value.text === text && choice.isPrivate === first.isPrivate : text === "";
    if (!choice) continue;
    if (choice.flavor !== first.flavor) merged.flavor = undefined;
    if (choice.origin !== first.origin) merged.origin = undefined;
    merged.soft ||= choice.soft;
    merged.isPrivate &&= choice.isPrivate;
    wasMerged ||= choice.merged;
  }
  merged.merged = true;
  if (isSame && (merged.flavor || !text.includes("$"))) {
    merged.value = first.value;
    merged.merged = wasMerged;
  } else if (
    before &&
    merged.flavor &&
    before.value.text !== "" &&
    choices.every((each) => extendsFrom(each, before))
  ) {
    merged.value = join([before.value, keepsWords ? SPACE : EMPTY, UNKNOWN_VALUE]);
    merged.extended = before;
  }
  return merged;
}

function extendsFrom(variable: Variable | undefined, ancestor: Variable): boolean {
  while (variable && variable !== ancestor) variable = variable.extended;
  return variable === ancestor;
}
