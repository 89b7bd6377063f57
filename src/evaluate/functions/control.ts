/** Functions that choose, repeat or bind: `if`, `and`, `or`, `foreach` and `let`. */
import { token } from "../../syntax/expression.js";
import type { Part } from "../../syntax/nodes.js";
import { isSpace } from "../../syntax/scan.js";
import { LIMITS } from "../limits.js";
import { EMPTY, hasHole, HOLE, isFilled, join, plain, SPACE, type Value } from "../value.js";
import { createScope, createVariable, type Template, type Variable } from "../variables.js";
import { wordsOf } from "../words.js";
import type { Invocation, LazyFunction } from "./invocation.js";

export function bound(value: Value): Variable {
  return createVariable("simple", "automatic", value);
}

/** A condition loses the blanks around it before it is expanded, not after. */
function stripped(template: Template): Template {
  const { expression, base } = template;
  let { start, end } = expression;
  const { children } = expression;
  while (start < end && isSpace(base.text.charCodeAt(start))) start++;
  while (end > start && isSpace(base.text.charCodeAt(end - 1))) end--;
  if (start === expression.start && end === expression.end) return template;
  const parts = children
    .filter((part) => part.end > start && part.start < end)
    .map((part): Part => {
      const [from, to] = [Math.max(start, part.start), Math.min(end, part.end)];
      // A last `$ ` loses its blank too, and make keeps the `$`.
      const isWhole = part.type === "error" || to - from === part.end - part.start;
      return isWhole ? part : token("text", base.text, from, to);
    });
  return { expression: { type: "expression", children: parts, start, end }, base };
}

function expandArgument(invocation: Invocation, index: number): Value {
  const template = invocation.templates[index];
  return template ? invocation.expand(template) : EMPTY;
}

const chooseBranch: LazyFunction = (invocation) => {
  const { session } = invocation;
  const condition = invocation.templates[0];
  const softReads = session.softReads;
  const holds = condition && isFilled(invocation.expandToString(stripped(condition)));
  if (holds !== undefined && (session.isPlain || session.softReads === softReads))
    return expandArgument(invocation, holds ? 1 : 2);

  let then = EMPTY;
  let otherwise = EMPTY;
  session.variables.merge([
    session.suppose(() => (then = expandArgument(invocation, 1))),
    session.suppose(() => (otherwise = expandArgument(invocation, 2))),
  ]);
  // A test on a default gives the default's answer, which is a default in turn.
  if (holds !== undefined) return holds ? then : otherwise;
  return then.text === otherwise.text ? then : HOLE;
};

/** `or` stops at the first argument that is filled, `and` at the first that is not. */
function shortCircuit(invocation: Invocation, stopsAt: boolean): Value | string {
  const { session, templates } = invocation;
  let value = EMPTY;
  let isSure = true;
  const softReads = session.softReads;
  for (const template of templates) {
    const isReached = isSure && (session.isPlain || session.softReads === softReads);
    value = isReached
      ? invocation.expand(stripped(template))
      : session.perhaps(() => invocation.expand(stripped(template)));
    const filled = isFilled(value.text);
    if (filled === stopsAt) break;
    if (filled === undefined) isSure = false;
  }
  return isSure || (!stopsAt && value.text === "") ? value : HOLE;
}

const foreach: LazyFunction = (invocation) => {
  const { session } = invocation;
  const [nameTemplate, listTemplate, body] = invocation.templates;
  if (!nameTemplate || !listTemplate || !body) return "";
  const [name = ""] = wordsOf(invocation.expandToString(nameTemplate));
  const list = wordsOf(invocation.expandToString(listTemplate));
  if (hasHole(name)) return session.loseTrack();
  const variables = new Map<string, Variable>();
  const parts: Value[] = [];
  let length = 0;
  session.withScope(createScope(variables, session.scope), () => {
    for (const word of list) {
      // A round keeps several pieces, which take more memory than a reference does.
      session.spend(4);
      variables.set(name, bound(plain(hasHole(word) ? HOLE : word)));
      // A second round shows what the first one changed.
      if (hasHole(word) && session.isPlain) session.perhaps(() => invocation.expand(body));
      let result = hasHole(word) ? session.perhaps(() => invocation.expand(body)) : invocation.expand(body);
      // Such a word may be any number of words, so not even the count of blanks is known.
      if (hasHole(word)) result = result.text.trim() !== "" ? plain(HOLE) : result;
      if ((length += result.text.length + 1) <= LIMITS.valueLength * 2) parts.push(result, SPACE);
    }
  });
  return session.isPlain && list.some(hasHole) ? HOLE : join(parts.slice(0, -1));
};

/** Binds each name to one word, and the last name to all the rest. */
const bindWords: LazyFunction = (invocation) => {
  const { session } = invocation;
  const [namesTemplate, listTemplate, body] = invocation.templates;
  if (!namesTemplate || !listTemplate || !body) return "";
  const names = wordsOf(invocation.expandToString(namesTemplate));
  let rest = invocation.expandToString(listTemplate);
  if (names.some(hasHole)) return session.loseTrack();
  const variables = new Map<string, Variable>();
  for (const [index, name] of names.entries()) {
    rest = rest.replace(/^[ \t-\r]+/, "");
    const word = index === names.length - 1 ? rest : (/^[^ \t-\r]*/.exec(rest)?.[0] ?? "");
    const isKnown = index === names.length - 1 || !hasHole(word);
    variables.set(name, bound(plain(isKnown ? word : HOLE)));
    rest = isKnown ? rest.slice(word.length) : HOLE;
  }
  return session.withScope(createScope(variables, session.scope), () => invocation.expand(body));
};

export const CONTROL_FUNCTIONS: Record<string, LazyFunction> = {
  if: chooseBranch,
  or: (invocation) => shortCircuit(invocation, true),
  and: (invocation) => shortCircuit(invocation, false),
  foreach,
  let: bindWords,
};
