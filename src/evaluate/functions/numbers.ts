/** Functions that take numbers. */
import { EMPTY, hasHole, HOLE, type Value } from "../value.js";
import { trimValue } from "../words.js";
import type { EagerFunction, Invocation, LazyFunction } from "./invocation.js";
import { leadingWords } from "./text.js";

/** Reads an argument as a number, or notes why it cannot and gives undefined. */
function numberOf(value: Value | undefined, what: string, { session, base, span }: Invocation): bigint | undefined {
  const { text } = trimValue(value ?? EMPTY);
  if (hasHole(text)) return void session.doubt();
  if ((session.version >= 4.4 ? /^[+-]?\d{1,4000}$/ : /^\d{1,4000}$/).test(text)) return BigInt(text);
  // Before 4.4, blanks alone count as 0.
  if (text === "" && value?.text !== "" && session.version < 4.4) return 0n;
  return void session.fail(`non-numeric ${what} function: '${value?.text ?? ""}'`, "argument", base, span);
}

export const word: EagerFunction = ([index, list], invocation) => {
  const { session, base, span } = invocation;
  const position = numberOf(index, "first argument to 'word'", invocation);
  if (position === undefined) return HOLE;
  if (position < 1)
    return session.fail("first argument to 'word' function must be greater than 0", "argument", base, span);
  const { words, all } = leadingWords(list?.text ?? "");
  return words[Number(position) - 1] ?? (all ? "" : HOLE);
};

export const wordlist: EagerFunction = ([from, to, list], invocation) => {
  const { session, base, span } = invocation;
  const first = numberOf(from, "first argument to 'wordlist'", invocation);
  const last = numberOf(to, "second argument to 'wordlist'", invocation);
  if (first === undefined || last === undefined) return HOLE;
  if (first < 1)
    return session.fail(`invalid first argument to 'wordlist' function: '${first}'`, "argument", base, span);
  if (last < 0)
    return session.fail(`invalid second argument to 'wordlist' function: '${last}'`, "argument", base, span);
  const text = list?.text ?? "";
  const { words, all } = leadingWords(text);
  if (!all && last > words.length && last >= first) return HOLE;
  // The blanks between the chosen words stay as they were.
  const chosen = [...text.matchAll(/[^ \t-\r]+/g)].slice(Number(first) - 1, Number(last));
  const end = chosen.at(-1);
  return end ? text.slice(chosen[0]?.index, end.index + end[0].length) : "";
};

export const intcmp: LazyFunction = (invocation) => {
  const { session, templates } = invocation;
  const [left, right] = templates.slice(0, 2).map((template, index) => {
    return numberOf(
      invocation.expand(template),
      `${index === 0 ? "first" : "second"} argument to 'intcmp'`,
      invocation,
    );
  });
  const [, , less, equal, greater = equal] = templates;
  if (left === undefined || right === undefined) {
    for (const template of templates.slice(2)) session.perhaps(() => invocation.expand(template));
    return HOLE;
  }
  if (!less) return left === right ? String(left) : "";
  const chosen = left < right ? less : left === right ? equal : greater;
  return chosen ? invocation.expand(chosen) : "";
};
