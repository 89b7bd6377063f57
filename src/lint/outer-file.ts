const SETTING = /(?<![\w$-])(\w+)[ \t]*[:?+]*=|^[ \t]*export\b(.*)/gm;

/** A Makefile in a checked file's folder or above it, which may call that file or include it. */
export class OuterFile {
  readonly includes: boolean;
  private names: Set<string> | undefined = undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.includes = /include\s(?<=^[ \t]*[-s]?include\s)|\$\(eval/m.test(text);
  }

  /** Whether it sets, exports or passes on a variable anywhere. */
  sets(name: string): boolean {
    this.names ??= new Set(
      [...this.text.matchAll(SETTING)].flatMap(([, set, exported]) => set ?? exported?.match(/\w+/g) ?? []),
    );
    return this.names.has(name);
  }
}
