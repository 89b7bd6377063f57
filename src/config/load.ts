/** Reads one config file. Its libraries load only now, so that a project without a config never pays for them. */
import { basename, dirname, extname, relative, sep } from "node:path";
import { readText, reasonOf } from "../disk/read.js";
import type { Rule } from "../lint/rule.js";
import { type Config, ConfigError, type Settings } from "./config.js";
import { importDefault, loadPlugin } from "./plugins.js";
import { withBuiltInRules } from "./resolve.js";
import { isRecord, pluginsOf, validateConfig } from "./validate.js";

export interface LoadedConfig {
  rules: Rule[];
  /** It is, or names, code that was passed over. */
  lacksCode?: boolean;
  /** The config's own settings, then those of each override that matches. */
  layersFor: (path: string) => Settings[];
  ignores: (path: string) => boolean;
}

const CODE = /\.[cm]?js$/;

/** Without `runsCode`, a JavaScript config and all plugins are passed over. */
export async function loadConfig(path: string, runsCode: boolean): Promise<LoadedConfig> {
  try {
    const content = CODE.test(path) ? (runsCode ? await importDefault(path) : {}) : await parseData(path);
    const plugins = pluginsOf(content);
    const pluginRules = runsCode ? await Promise.all(plugins.map((plugin) => loadPlugin(plugin, path))) : [];
    const rules = withBuiltInRules(pluginRules.flat());
    const config = validateConfig(
      content,
      runsCode || plugins.length === 0 ? rules : [...rules, ...standIns(content, rules)],
    );
    const lacksCode = !runsCode && (CODE.test(path) || plugins.length > 0);
    return { rules, lacksCode, ...(await matchersFor(config, dirname(path))) };
  } catch (error) {
    throw new ConfigError(
      reasonOf(error)
        .replace(/^(?:YAML|JSON) Error in .*\n/, "")
        .split("\n")[0] ?? "",
      path,
    );
  }
}

/** Cosmiconfig's loaders, without its explorer: that would run a `.config/config.js` of the working folder. */
async function parseData(path: string): Promise<unknown> {
  const text = readText(path).replace(/^\uFEFF/, "");
  const { defaultLoaders } = await import("cosmiconfig");
  const content: unknown = defaultLoaders[extname(path) === ".json" ? ".json" : "noExt"](path, text);
  return basename(path) === "package.json" && isRecord(content) ? content.makelint : content;
}

/** Stand-ins for the rules of plugins that were not loaded, so that the settings for them are no error. */
function standIns(content: unknown, known: Rule[]): Rule[] {
  const { overrides, ...settings } = content as Config;
  const entries = [settings, ...(Array.isArray(overrides) ? overrides : [])].flatMap((layer) =>
    Object.entries(layer.rules ?? {}),
  );
  return entries
    .filter(([name]) => !known.some((rule) => rule.name === name))
    .map(([name, setting]) => ({
      name,
      summary: "",
      why: "",
      severity: "warn",
      options: Array.isArray(setting) ? setting[1] : undefined,
      check: () => undefined,
    }));
}

async function matchersFor(config: Config, folder: string): Promise<Omit<LoadedConfig, "rules">> {
  const [ignore, overrides] = [config.ignore ?? [], config.overrides ?? []];
  if (ignore.length + overrides.length === 0) return { layersFor: () => [config], ignores: () => false };
  const { default: picomatch } = await import("picomatch");
  // As in .gitignore: a glob without a slash matches at any depth, a folder covers its files, and `!` takes back.
  const compile = (globs: string[]): ((path: string) => boolean) => {
    const tests = globs.map((written) => {
      const glob = written.replace(/^!|\/$/g, "");
      const rooted = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
      return { includes: !written.startsWith("!"), matches: picomatch([rooted, `${rooted}/**`], { dot: true }) };
    });
    return (path) => tests.findLast(({ matches }) => matches(path))?.includes ?? false;
  };
  const isIgnored = compile(ignore);
  const layers = overrides.map((override) => ({ override, applies: compile([override.files].flat()) }));
  const within = (path: string): string =>
    relative(folder, path)
      .replaceAll(sep, "/")
      .replace(/^(?:\.\.\/)+/, "");
  return {
    ignores: (path) => isIgnored(within(path)),
    layersFor: (path) => [
      config,
      ...layers.filter(({ applies }) => applies(within(path))).map(({ override }) => override),
    ],
  };
}
