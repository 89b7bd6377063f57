import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { sandbox } from "../support/sandbox.js";

describe("a fix makes the real make do what was meant", () => {
  const FILES = {
    "sub/here": "in sub\n",
    "sub/deep/here": "in deep\n",
    here: "on top\n",
    "env.sh": "export V=set\n",
    test: "",
  };

  test.each([
    ["recipe-tabs", "t:\n    @echo a \\\n        b\n", "a b\n"],
    ["recipe-tabs", "t:\n    V=1 printenv V\n", "1\n"],
    ["recipe-tabs", "t:\n\u00A0\u00A0echo a:b\n \techo c\n", "a:b\nc\n"],
    ["missing-phony", "test:\n\techo ran\n", "ran\n"],
    ["unescaped-dollar", "t:\n\tfor name in a; do echo $name $(name) ${name}s; done\n", "a a as\n"],
    ["unescaped-dollar", "NAME = a\nt:\n\techo $NAME ${NAME:-b} ${OTHER:-c} $(echo d) $((1+2))\n", "a a c d 3\n"],
    ["unescaped-dollar", "X := $(shell echo a b | awk '{print $2}')\nt:\n\techo $(X) | grep 'b$'\n", "b\n"],
    ["unescaped-dollar", "define RUN\nfalse; status=$?; echo $status\nendef\nt:\n\t$(RUN)\n", "1\n"],
    ["unescaped-dollar", "V := $(cat here)\nifeq ($HOME,$(HOME))\nt: ; echo '$(V)'\nendif\n", "on top\n"],
    ["unescaped-dollar", "ON = 1\nifeq ($ON),1)\nV = a\nendif\nt: ; echo $V\n", "a\n"],
    ["unescaped-dollar", "NAME = a\nt: ; case a in $NAME) echo b;; esac; (echo $NAME)\n", "b\na\n"],
    ["unescaped-dollar", "export V = a-$(echo b)\nt:\n\t: $(V)\n\tprintenv V\n", "a-b\n"],
    ["unescaped-dollar", 'define HELP\na\nb\nendef\nexport HELP\nt: ; echo "$HELP"\n', "a\nb\n"],
    ["ineffective-cd", "t:\n\tcd sub # why\n\t$(MAYBE)\n\tcat here\n\tcd sub/deep\n\tcat here\n", "in sub\nin deep\n"],
    ["ineffective-cd", "t:\n\t@cd sub\n\t-false\n\t@cat here; cat here\n", "in sub\nin sub\n"],
    ["ineffective-cd", "t:\n\tcd sub\n\tcat here\n\tcd ..\n\tcat here\n", "in sub\non top\n"],
    ["ineffective-cd", "t:\n\ttrue && cd sub\n\tcd deep\n\tcat here\n", "in deep\n"],
    ["ineffective-cd", "define RUN\n@cd sub\n@cat here\nendef\nt:\n\t$(RUN)\n", "in sub\n"],
    ["lost-shell-state", "t:\n\t@. ./env.sh\n\t@export W=too\n\t@false || printenv V W\n", "set\ntoo\n"],
    ["special-target", ".PHONY = test\ntest:\n\techo ran\n", "ran\n"],
    ["special-target", ".PHONY: tets\ntest:\n\techo ran\n", "ran\n"],
    ["special-target", ".DEFAULT: b\na: ; echo a\nb: ; echo b\n", "b\n"],
    ["broken-continuation", "t:\n\techo a \\ \n\t  b\n", "a b\n"],
    ["broken-continuation", "L = a \\\n# b \\\n  c \\\nM := d\nt: ; echo $L, $M\n", "a c, d\n"],
    ["misplaced-prefix", "t:\n\ttrue && @echo a\n", "a\n"],
    ["make-syntax-in-recipe", "t:\n\tV := a\n\tifdef NO\n\techo no\n\telse\n\techo $V\n\tendif\n", "a\n"],
    ["bashism", "SHELL = dash\nt:\n\tsource ./env.sh && [ $$V == set ] && echo a\n", "a\n"],
    ["self-reference", "V = a\nV = $(V) b\nV = c $(V)\nt: ; echo $V\n", "c a b\n"],
    ["trailing-blank-in-value", "DIR = sub # here\nt: ; cat $(DIR)/here\n", "in sub\n"],
    ["constant-condition", 'V = a\nifdef $(V)\nifeq ($(V),"a")\nW = b\nendif\nendif\nt: ; echo $W\n', "b\n"],
    ["misspelled-variable", "NAME = a\nt: ; echo $(NAEM)\n", "a\n"],
    ["unknown-prerequisite", "t: biuld\nbuild: ; echo a\n", "a\n"],
    ["repeated-shell", "V = $(shell mktemp -u)\nt: ; test $V = $V && echo same\n", "same\n"],
    ["syntax-error", ".PHONY t\nt:\necho a\n", "a\n"],
  ])("%s: %j", (rule, Makefile, expected) => {
    const box = sandbox({ ...FILES, Makefile });
    expect(box.make("-s").stdout).not.toBe(expected);
    box.write("Makefile", lint(Makefile, { path: box.path("Makefile"), only: [rule], fix: "unsafe" }).output);
    expect(box.make("-s")).toMatchObject({ stdout: expected, status: 0 });
  });

  function beforeAndAfter(name: string, observe: (box: ReturnType<typeof sandbox>) => unknown) {
    const bad = readFileSync(`fixtures/lint/${name}/bad.mk`, "utf8");
    return [bad, lint(bad, { fix: "unsafe" }).output].map((Makefile) => observe(sandbox({ Makefile })));
  }

  test("recursive-make: make -n looks into the inner make", () => {
    expect(beforeAndAfter("bare-make", (box) => box.make("-n").stdout.includes("library built"))).toEqual([
      false,
      true,
    ]);
  });

  test("directory-prerequisite: a newer folder rebuilds nothing", () => {
    const rebuilds = (box: ReturnType<typeof sandbox>) =>
      box.make().status === 0 && box.make("-W", "out").stdout.includes("echo");
    expect(beforeAndAfter("directory-prerequisite", rebuilds)).toEqual([true, false]);
  });

  test("multi-target-race: the recipe runs once", () => {
    expect(beforeAndAfter("multi-target-race", (box) => box.make("-j2").stdout.match(/generating/g)?.length)).toEqual([
      2, 1,
    ]);
  });

  test("link-order: the library comes last", () => {
    expect(beforeAndAfter("link-order", (box) => /wave\.o -lm$/m.test(box.make("-n").stdout))).toEqual([false, true]);
  });
});

test.each([
  ["a shared list", ".PHONY: a b\nX = 1\nc: ; x\ntest: ; y\n", ".PHONY: a b c test\nX = 1\nc: ; x\ntest: ; y\n"],
  ["a list with a name on each line", ".PHONY: a \\\n  b\ntest: ; x\n", ".PHONY: a \\\n  b \\\n  test\ntest: ; x\n"],
  [
    "a line above each rule",
    ".PHONY: a\na: ; x\n## help\ntest: ; y\n",
    ".PHONY: a\na: ; x\n.PHONY: test\n## help\ntest: ; y\n",
  ],
  ["a line below each rule", "a:\n\tx\n.PHONY: a\n\ntest:\n\ty\n", "a:\n\tx\n.PHONY: a\n\ntest:\n\ty\n.PHONY: test\n"],
  ["no stray name", "a.x: ; x\n.PHONY: FORCE\ntest: ; y\n", "a.x: ; x\n.PHONY: FORCE\n.PHONY: test\ntest: ; y\n"],
  ["a full line", `.PHONY: a ${"b".repeat(88)}\ntest: ; y\n`, `.PHONY: a ${"b".repeat(88)} \\\n\ttest\ntest: ; y\n`],
  ["no habit", "T = test lint\n$(T):\n\tx\n", "T = test lint\n.PHONY: $(T)\n$(T):\n\tx\n"],
])("missing-phony follows %s", (_, before, after) => expect(lint(before, { fix: true }).output).toBe(after));

test.each([
  "cd out\n\tmake\n\tcp out/app .",
  "cd out\n\tmake\n\tcd other && make",
  "cd out\n\ttar cf $@ .",
  "cd out\n\ta\n\trm -r out",
  "cd $(DIR)\n\trm -rf *",
  "cd out\n\t$(MAKE) ship\nship:",
  "cd out\n\t.venv/bin/python",
])("the cd in %j may not be meant for every line", (recipe) => {
  expect(lint(`t:\n\t${recipe}\n`, { only: ["ineffective-cd"] }).findings.map(({ fix }) => fix?.unsafe)).toEqual([
    true,
  ]);
});

test.each([
  ["a goal that does not exist", ".DEFAULT: default\nall: ; echo a\n"],
  ["the same as a variable", "DEFAULT_GOAL = default\nall: ; echo a\n"],
  ["a goal that an unseen file may hold", "-include $(shell true)\n.DEFAULT: default\nall: ; echo a\n"],
  ["a second goal", ".DEFAULT_GOAL = all\nDEFAULT_GOAL = b\nb: ; echo b\nall: ; echo a\n"],
  ["a dollar that has to vanish", 'all: ; echo b | sed "s/b$\\/a/"\n'],
])("%s is reported, but --fix leaves the build working", (_, text) => {
  const only = ["special-target", "unescaped-dollar"];
  expect(lint(text, { only }).findings).toHaveLength(1);
  const Makefile = lint(text, { only, fix: true }).output;
  expect(sandbox({ Makefile }).make("-s")).toMatchObject({ stdout: "a\n", status: 0 });
});

test("a name that the caller has to give is make's variable", () => {
  const text = "t:\nifndef app\n\t$(error no app)\nendif\n\t$(info building $app)\n";
  const Makefile = lint(text, { fix: true }).output;
  expect(sandbox({ Makefile }).make("-s", "app=web").stdout).toBe("building web\n");
});

test("a help comment stays on its line", () => {
  const text = "DIR = out ## Where to build\nAPP = $(DIR)/app\n";
  expect(lint(text, { fix: true }).output).toBe("DIR = out## Where to build\nAPP = $(DIR)/app\n");
});

test("under .ONESHELL, --fix does not let make -n run the other lines", () => {
  const text = ".ONESHELL:\nt:\n\ttouch released\n\tmake other\nother: ;\n";
  const ranOnDryRun = (fix: true | "unsafe") => {
    const box = sandbox({ Makefile: lint(text, { only: ["recursive-make"], fix }).output });
    box.make("-n");
    return existsSync(box.path("released"));
  };
  expect([ranOnDryRun(true), ranOnDryRun("unsafe")]).toEqual([false, true]);
});
