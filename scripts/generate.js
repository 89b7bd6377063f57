// Writes rules/index.ts and docs/rules from the rule files. With --check, fails if they are not current.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const isCheck = process.argv.includes("--check");
const stale = [];

function put(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  stale.push(path);
  if (!isCheck) writeFileSync(path, text);
}

const names = readdirSync("rules")
  .filter((file) => file.endsWith(".ts") && file !== "index.ts")
  .map((file) => file.slice(0, -3))
  .sort();
const identifier = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
put(
  "rules/index.ts",
  [
    "// Written by `npm run generate`, from the files of this folder.",
    'import type { Rule } from "../src/lint/api.js";',
    ...names.map((name) => `import ${identifier(name)} from "./${name}.js";`),
    "",
    "export const BUILT_IN_RULES: Rule[] = [",
    ...names.map((name) => `  ${identifier(name)},`),
    "];\n",
  ].join("\n"),
);

const contents = ["rules/index.ts", "src/report/rule-docs.ts", "src/config/presets.ts"]
  .map((path) => `export * from "./${path}";`)
  .join("");
const bundle = await build({
  stdin: { contents, resolveDir: "." },
  bundle: true,
  write: false,
  format: "esm",
  platform: "node",
});
const { BUILT_IN_RULES, explainRule, PRESETS } = await import(
  `data:text/javascript,${encodeURIComponent(bundle.outputFiles[0].text)}`
);

function fixesOf({ name }) {
  const parts = existsSync(`rules/${name}`) ? readdirSync(`rules/${name}`).map((file) => `${name}/${file}`) : [];
  const source = [`${name}.ts`, ...parts].map((file) => readFileSync(`rules/${file}`, "utf8")).join("");
  const kinds = [/[{ ]fix(?:: | \}|,)|"fix"/.test(source) && "safe", source.includes("unsafeFix") && "unsafe"];
  return kinds.filter(Boolean).join(", ");
}

function table(rules, title, cellOf) {
  const rows = rules.map(
    (rule) =>
      `| [${rule.name}](${rule.name}.md) | ${rule.summary.replace(/[$*<|]/g, "\\$&")} | ${cellOf(rule)} | ${fixesOf(rule)} |`,
  );
  return [`| Rule | Asks you to | ${title} | Fixes |`, "| --- | --- | --- | --- |", ...rows].join("\n");
}

const presetsOf = ({ name }) =>
  Object.keys(PRESETS)
    .filter((preset) => PRESETS[preset].includes(name))
    .join(", ");
mkdirSync("docs/rules", { recursive: true });
for (const rule of BUILT_IN_RULES) put(`docs/rules/${rule.name}.md`, explainRule(rule));
put(
  "docs/rules/README.md",
  `# Rules

\`makelint --explain RULE\` prints a rule's page. \`--fix\` applies the safe fixes, and \`--fix --unsafe-fixes\` also those that guess.
An error surely fails or does something other than what was written. A single finding may be milder or graver than its rule.

## On by default

These are the preset \`recommended\`.

${table(
  BUILT_IN_RULES.filter((rule) => !rule.optional),
  "Severity",
  (rule) => rule.severity,
)}

## Off by default

Each preset adds its rules to the recommended ones. The others are switched on by name in the [config](../configuration.md).

${table(
  BUILT_IN_RULES.filter((rule) => rule.optional),
  "Presets",
  presetsOf,
)}
`,
);
for (const file of readdirSync("docs/rules").filter(
  (each) => each !== "README.md" && !names.includes(each.slice(0, -3)),
)) {
  stale.push(`docs/rules/${file}`);
  if (!isCheck) rmSync(`docs/rules/${file}`);
}

if (isCheck && stale.length > 0) {
  console.error(`Not current: ${stale.join(", ")}. Run \`npm run generate\`.`);
  process.exitCode = 1;
}
