/** The variables that a recipe sees: the target's own, those of its patterns, and the automatic ones. */
import { bound } from "../functions/control.js";
import type { Session } from "../session.js";
import { HOLE, plain } from "../value.js";
import { createScope, createVariable, type Scope, UNKNOWN_VARIABLE, type Variable } from "../variables.js";
import { parsePattern, stemOf } from "../words.js";

export interface Automatics {
  target: string;
  stem: string;
  /** Few recipes ask for these. */
  lists: () => { prerequisites: string[]; orderOnly: string[] };
}

/** `$(@D)` and its like are ordinary variables to make, which a target may set for itself. */
const NAME_PARTS = createScope(
  new Map(
    ["@", "%", "<", "?", "^", "+", "*"].flatMap((name): [string, Variable][] => [
      [`${name}D`, createVariable("recursive", "automatic", plain(`$(patsubst %/,%,$(dir $${name}))`))],
      [`${name}F`, createVariable("recursive", "automatic", plain(`$(notdir $${name})`))],
    ]),
  ),
  undefined,
);

/** Each is worked out when a recipe first reads it. */
class AutomaticVariables {
  private known: Map<string, Variable> | undefined = undefined;

  constructor(
    private readonly session: Session,
    private readonly automatics: Automatics,
  ) {}

  get(name: string): Variable | undefined {
    // Whether this target runs as a goal or as a prerequisite is up to the caller.
    if (name.length !== 1) return name === "MAKECMDGOALS" ? UNKNOWN_VARIABLE : undefined;
    if (!"@%<?^+|*".includes(name)) return undefined;
    let variable = this.known?.get(name);
    if (!variable) (this.known ??= new Map()).set(name, (variable = bound(plain(this.textOf(name)))));
    return variable;
  }

  private textOf(name: string): string {
    const { target, stem, lists } = this.automatics;
    if (name === "*") return stem;
    if (name === "@" || name === "%") {
      const inArchive = target.endsWith(")") ? /^(.+)\((.+)\)$/.exec(target) : undefined;
      return name === "@" ? (inArchive?.[1] ?? target) : (inArchive?.[2] ?? "");
    }
    const { prerequisites, orderOnly } = lists();
    this.session.spend(prerequisites.length >> 2);
    if (name === "<") return prerequisites[0] ?? "";
    if (name === "?") return prerequisites.length > 0 ? HOLE : "";
    return (name === "|" ? orderOnly : name === "^" ? [...new Set(prerequisites)] : prerequisites).join(" ");
  }
}

export function targetScope(session: Session, automatics: Automatics): Scope {
  const variables = new AutomaticVariables(session, automatics);
  const ofPatterns = patternScope(session, automatics.target);
  let own = session.targetVariables.get(automatics.target);
  // Text that was not known may have set them anew.
  if (own && session.isPlain && session.variables.isBlurred(""))
    own = new Map([...own.keys()].map((name) => [name, UNKNOWN_VARIABLE]));
  return createScope(variables, own ? createScope(own, ofPatterns) : ofPatterns);
}

function patternScope(session: Session, target: string): Scope {
  if (session.patternVariables.length === 0) return NAME_PARTS;
  session.spend(session.patternVariables.length);
  const scope = createScope(new Map<string, Variable>(), NAME_PARTS);
  // The longer pattern is the more specific, and is applied last.
  const matching = session.patternVariables.filter(({ pattern }) => stemOf(parsePattern(pattern), target));
  if (session.version >= 3.82) matching.sort((a, b) => a.pattern.length - b.pattern.length);
  for (const { assign } of matching) assign(scope);
  return scope;
}
