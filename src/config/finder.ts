/** Finds the config nearest to each file, and resolves it. */
import { dirname, join, resolve, sep } from "node:path";
import { absolutePath, attempt } from "../disk/read.js";
import { type FileSystem, folderOf } from "../evaluate/files.js";
import type { Settings } from "./config.js";
import { loadConfig, type LoadedConfig } from "./load.js";
import { type Resolved, resolveSettings, withBuiltInRules } from "./resolve.js";
import { findRule, isRecord } from "./validate.js";

/** In one folder, the first of these counts. */
export const CONFIG_NAMES = [
  ".makelintrc",
  ".makelintrc.json",
  ".makelintrc.yaml",
  ".makelintrc.yml",
  "makelint.config.js",
  "makelint.config.mjs",
  "makelint.config.cjs",
  "package.json",
];

const mayBeConfig = (name: string): boolean => CONFIG_NAMES.includes(name);
const parentOf = sep === "/" ? folderOf : dirname;

export interface FinderOptions {
  /** A file to use for everything, or false for none. */
  config?: string | false | undefined;
  /** Settings from the command line, which win over any file. */
  settings?: Settings | undefined;
  only?: string[] | undefined;
  /** False passes over JavaScript configs and plugins, for a folder that is not trusted. */
  runsCode?: boolean | undefined;
}

/** Caches all that it reads: make a new one when a config may have changed. */
export class ConfigFinder {
  private readonly pathsByFolder = new Map<string, string | undefined>();
  private readonly loaded = new Map<string, Promise<LoadedConfig>>();
  private readonly defaults: LoadedConfig = { rules: withBuiltInRules([]), layersFor: () => [], ignores: () => false };
  private readonly resolved = new Map<string, Resolved>();

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly options: FinderOptions = {},
  ) {}

  /** The settings for a file, or undefined if its config ignores it. Rejects with a `ConfigError`. */
  resolve(file: string): Promise<Resolved | undefined>;
  resolve(file: string, honoursIgnore: false): Promise<Resolved>;
  async resolve(file: string, honoursIgnore = true): Promise<Resolved | undefined> {
    const { config, settings = {}, only, runsCode = true } = this.options;
    const absolute = absolutePath(file);
    const path =
      config === false ? undefined : config === undefined ? this.nearest(parentOf(absolute)) : resolve(config);
    if (path !== undefined && !this.loaded.has(path)) this.loaded.set(path, loadConfig(path, runsCode));
    const { rules, lacksCode, layersFor, ignores } =
      (path !== undefined && (await this.loaded.get(path))) || this.defaults;
    if (honoursIgnore && ignores(absolute)) return undefined;
    const layers = layersFor(absolute);
    const key = layers.length > 1 ? JSON.stringify([path, layers.slice(1)]) : (path ?? "");
    let resolved = this.resolved.get(key);
    if (!resolved) {
      for (const name of [...(only ?? []), ...Object.keys(settings.rules ?? {})]) findRule(name, rules);
      this.resolved.set(key, (resolved = { ...resolveSettings([...layers, settings], rules, only), lacksCode }));
    }
    return resolved;
  }

  /** The search ends at a repository's root: a config outside it is not that project's. */
  nearest(folder: string): string | undefined {
    if (this.pathsByFolder.has(folder)) return this.pathsByFolder.get(folder);
    const names = this.fileSystem.readDirectory(folder) ?? [];
    const isConfig = (each: string): boolean =>
      names.includes(each) && (each !== "package.json" || this.hasKey(join(folder, each)));
    const name = names.some(mayBeConfig) ? CONFIG_NAMES.find(isConfig) : undefined;
    const parent = parentOf(folder);
    const isTop = parent === folder || names.includes(".git");
    const path = name === undefined ? (isTop ? undefined : this.nearest(parent)) : join(folder, name);
    this.pathsByFolder.set(folder, path);
    return path;
  }

  private hasKey(path: string): boolean {
    const content = attempt((): unknown => JSON.parse(this.fileSystem.readFile(path)?.replace(/^\uFEFF/, "") ?? ""));
    return isRecord(content) && content.makelint !== undefined;
  }
}
