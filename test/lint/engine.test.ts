import { describe, expect, test } from "vitest";
import { defineRule, insertBefore, lint, replace, type Rule, type RuleContext } from "../../src/index.js";
import { found } from "../support/lint.js";
import { meaningToMake } from "../support/real-make.js";

const rule = (name: string, check: (context: RuleContext) => void): Rule =>
  defineRule({ name, summary: "", why: "", severity: "warn", check });

describe("fixes", () => {
  const fixed = (text: string, ...rules: Rule[]) =>
    lint(text, { plugins: rules, only: rules.map(({ name }) => name), fix: true });
  const rewriting = (name: string, from: string, to: string) =>
    rule(name, ({ file, report }) => {
      const start = file.text.indexOf(from);
      const span = { start, end: start + from.length };
      if (start >= 0) report(span, from, { fix: replace(span, to) });
    });

  test("one that overlaps another waits for the next pass", () => {
    expect(fixed("X = abc\n", rewriting("first", "ab", "Zb"), rewriting("second", "bc", "bY"))).toEqual({
      output: "X = ZbY\n",
      findings: [],
    });
  });

  test("one that would add a syntax error is dropped, and the others are not", () => {
    const { output, findings } = fixed("A = 1\nB = 2\n", rewriting("breaks", "A =", "A"), rewriting("fine", "2", "3"));
    expect([output, findings.map(({ ruleId }) => ruleId)]).toEqual(["A = 1\nB = 3\n", ["breaks"]]);
  });

  test("rules that never settle are stopped", () => {
    expect(fixed("X = a\n", rewriting("there", "a", "b"), rewriting("back", "b", "a")).findings).toHaveLength(1);
    const grows = rule("grows", ({ file, report }) => report(file.tree, "more", { fix: insertBefore(file.tree, "#") }));
    expect(fixed("", grows).findings).toHaveLength(1);
  });
});

test("a rule that throws is named", () => {
  const throws = rule("throws", () => {
    throw new Error("oops");
  });
  expect(() => lint("", { plugins: [throws] })).toThrow("the rule throws failed: oops");
});

test("recipe lines carry the conditions that they stand under", () => {
  const seen: string[] = [];
  const lists = rule("lists", ({ recipes }) => {
    for (const { text, condition } of recipes().flatMap(({ lines }) => lines))
      seen.push(`${text} ${condition?.subject} ${condition?.holds}`);
  });
  lint("t:\n\t@a\nifeq ($(OS),x)\n\tb\nelse\n\tc\nendif\n", { plugins: [lists] });
  expect(seen).toEqual(["a undefined undefined", "b $(OS) true", "c $(OS) false"]);
});

test("the user's severity wins over a finding's own", () => {
  const severityWith = (rules = {}) => lint("ifdef A\nwords\nendif\n", { rules }).findings[0].severity;
  expect([severityWith(), severityWith({ "syntax-error": "error" })]).toEqual(["warn", "error"]);
});

describe("suppression comments", () => {
  const [a, b] = ["a.x:\n\tmake 1\n\tmake 2\n", "b.x:\n\tmake 3\n"];

  test.each([
    [
      "a.x:\n# makelint-disable-next-line recursive-make -- old make\n\tmake 1 \\\n\t&& make 2\n\tmake 3\n",
      ["5:recursive-make"],
    ],
    [`# makelint-disable-next-statement recursive-make\n## help\n${a}${b}`, ["7:recursive-make"]],
    [`# makelint-disable-next-statement\nifdef A\n${a}endif\n${b}`, ["8:recursive-make"]],
    [`# makelint-disable recursive-make\n${a}# makelint-enable recursive-make\n${b}`, ["7:recursive-make"]],
    [`${a}# makelint-disable\n${b}`, ["2:recursive-make", "3:recursive-make"]],
    [`${a}${b}# makelint-disable-file recursive-make\n`, []],
    ["test: # makelint-disable-line missing-phony\n\tx\n", []],
  ])("%j leaves %j, and changes nothing for make", (text, expected) => {
    expect(found(text)).toEqual(expected);
    expect(meaningToMake(text)).toBe(meaningToMake(text.replace(/^# makelint.*\n| # makelint.*/gm, "")) ?? "accepted");
  });

  test.each([
    ["# makelint-disable-next-line bashism", "There is no `bashism` finding for this comment to suppress"],
    ["# makelint-disable-next-line", "This comment suppresses nothing"],
    ["# makelint-disable-file bashisms", "There is no rule named `bashisms`; did you mean `bashism`?"],
    [
      "# makelint-disable-nextline",
      "`makelint-disable-nextline` means nothing; did you mean `makelint-disable-next-line`?",
    ],
  ])("%s is reported", (comment, message) =>
    expect(lint(`${comment}\nA = 1\n`).findings).toMatchObject([{ ruleId: "unused-suppression", message }]),
  );

  test("one for a rule that is off is not unused, and a suppressed finding is not fixed", () => {
    expect(found("# makelint-disable-file naming\n")).toEqual([]);
    const text = `# makelint-disable-file recursive-make\n${b}`;
    expect(lint(text, { fix: true }).output).toBe(text);
  });
});

test.each([
  ["A = 1\n", ["always"]],
  ["a: b\n", ["always", "rules"]],
  ["a:\n\tb\n", ["always", "rules", "recipes"]],
  ["$(eval a: ; b)\n", ["always", "rules", "recipes"]],
])("on %j, the rules that get what they need are %j", (text, expected) => {
  const ran: string[] = [];
  const plugins = ([undefined, "rules", "recipes"] as const).map((needs) => ({
    ...rule(needs ?? "always", () => void ran.push(needs ?? "always")),
    needs,
  }));
  lint(text, { plugins });
  expect(ran).toEqual(expected);
});
