/** Finds the built-in function for a name and runs it; `call` is here because it can run any of the others. */
import { FUNCTIONS } from "../../syntax/language.js";
import { noteHiddenEffects } from "../expand/hidden-effects.js";
import { templateOf } from "../expand/template.js";
import type { Session } from "../session.js";
import { EMPTY, hasHole, HOLE, plain, type Value } from "../value.js";
import { createScope, UNKNOWN_VARIABLE, type Variable } from "../variables.js";
import { wordsOf } from "../words.js";
import { bound, CONTROL_FUNCTIONS } from "./control.js";
import { EFFECT_FUNCTIONS } from "./effects.js";
import type { EagerFunction, Invocation, LazyFunction } from "./invocation.js";
import { intcmp, word, wordlist } from "./numbers.js";
import { TEXT_FUNCTIONS, type TextFunction, withinLimits } from "./text.js";

const LAZY = new Map<string, LazyFunction>(Object.entries({ ...CONTROL_FUNCTIONS, intcmp }));
const EAGER = new Map<string, EagerFunction>(Object.entries({ ...EFFECT_FUNCTIONS, word, wordlist }));
const TEXT = new Map(Object.entries(TEXT_FUNCTIONS));
const NINE = 57;

export function callFunction(name: string, invocation: Invocation): Value | string {
  const { templates } = invocation;
  const ofText = TEXT.get(name);
  if (ofText)
    return runOnText(
      ofText,
      templates.map((each) => invocation.expandToString(each)),
      invocation.session,
    );
  const lazy = LAZY.get(name);
  return lazy
    ? lazy(invocation)
    : runEager(
        name,
        templates.map((each) => invocation.expand(each)),
        invocation,
      );
}

function runOnText(run: TextFunction, texts: string[], session: Session): Value | string {
  session.spend(texts.reduce((length, text) => length + text.length, 0) >> 4);
  return withinLimits(session, () => run(texts[0] ?? "", texts[1] ?? "", texts[2] ?? ""));
}

function runEager(name: string, values: Value[], invocation: Invocation): Value | string {
  if (name === "call") return call(values, invocation);
  invocation.session.spend(values.reduce((length, { text }) => length + text.length, 0) >> 4);
  return withinLimits(invocation.session, () => EAGER.get(name)?.(values, invocation) ?? HOLE);
}

function call(all: Value[], invocation: Invocation): Value | string {
  const { session } = invocation;
  const name = wordsOf(all[0]?.text ?? "")[0] ?? "";
  const values = all.slice(1);
  if (name === "") return "";
  if ((FUNCTIONS.get(name)?.since ?? Infinity) <= session.version) return callBuiltIn(name, values, invocation);
  const macro = hasHole(name) ? UNKNOWN_VARIABLE : session.lookup(name);
  if (!macro) return "";
  // A recursion that a hole decides would never end.
  if (macro === UNKNOWN_VARIABLE || (session.callOf(name) ?? Infinity) < session.uncertainty) {
    noteHiddenEffects(session, name);
    return HOLE;
  }

  const { argumentCount } = session;
  const count = (session.argumentCount = Math.max(argumentCount, values.length));
  const parameter = (key: string): Variable | undefined => {
    const index = key.charCodeAt(0) <= NINE && /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : Infinity;
    return index > count ? undefined : bound(index === 0 ? plain(name) : (values[index - 1] ?? EMPTY));
  };
  // Each look-up passes the scopes of all the calls around it.
  session.spend(count + (session.depth >> 3));
  session.calls.push({ name, uncertainty: session.uncertainty });
  const result = session.withScope(createScope({ get: parameter }, session.scope, true), () =>
    invocation.expandMacro(name, macro),
  );
  session.calls.pop();
  session.argumentCount = argumentCount;
  return result;
}

/** The arguments have been expanded once; `if`, `foreach` and their like expand them again. */
function callBuiltIn(name: string, values: Value[], invocation: Invocation): Value | string {
  const { session, base, span } = invocation;
  if (values.length < (FUNCTIONS.get(name)?.least ?? 0)) {
    if (values.length === 0 && FUNCTIONS.get(name)?.least === 1 && name !== "and" && name !== "or") return "";
    return session.fail(
      `insufficient number of arguments (${values.length}) to function '${name}'`,
      "syntax",
      base,
      span,
    );
  }
  const [ofText, lazy] = [TEXT.get(name), LAZY.get(name)];
  if (ofText)
    return runOnText(
      ofText,
      values.map(({ text }) => text),
      session,
    );
  if (lazy) {
    invocation.templates = values.map((value) => templateOf(value, session.version));
    return lazy(invocation);
  }
  const isMessage = name === "info" || name === "error";
  return runEager(name, isMessage ? [plain(values.map(({ text }) => text).join(", "))] : values, invocation);
}
