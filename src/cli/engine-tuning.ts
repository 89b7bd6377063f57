/** V8's defaults suit programs that run for long. These settings were measured on Node 20, and are used only there. */
import { attempt } from "../disk/read.js";

// The optimising compiler would spend seconds on inlining, while the code that waits for it runs slowly.
const LONG = ["--no-turbo-inlining", "--no-turbo-inline-array-builtins", "--semi-space-growth-factor=16"];

const FLAGS = {
  // Compiling to machine code takes longer than a short run could gain from it. Hot code still gets there, later.
  short: [
    "--no-sparkplug",
    "--interrupt-budget=1000000",
    "--regexp-tier-up-ticks=500",
    "--no-regexp-peephole-optimization",
  ],
  long: LONG,
  // The same code runs again on each edit, so the sooner it is optimised the better.
  server: [...LONG, "--interrupt-budget=30000"],
  // After one large tree, V8 would expect every node to live long, though most are dropped with their small file.
  "many files": [...LONG, "--interrupt-budget=160000", "--no-allocation-site-pretenuring"],
  // Both cores are busy, so whatever V8 does in the background is taken from the work itself.
  "two threads": [...LONG, "--interrupt-budget=600000", "--no-allocation-site-pretenuring", "--no-parallel-scavenge"],
};

type Workload = keyof typeof FLAGS;

/** In characters. */
const SHORT_RUN = 30_000;

/** Judges a run by its first file. */
export function workloadOf(files: number, firstText: string): Workload {
  if (files * Math.max(firstText.length, 2000) < SHORT_RUN) return "short";
  return files < 15 ? "long" : "many files";
}

/** `node:v8` has the same function, but loading it and its streams takes a tenth of a short run. */
function flagSetter(): (flag: string) => void {
  const { noDeprecation } = process;
  Reflect.set(process, "noDeprecation", true);
  const legacy = process as unknown as { binding(name: "v8"): { setFlagsFromString: (flag: string) => void } };
  const setter = legacy.binding("v8").setFlagsFromString;
  Reflect.set(process, "noDeprecation", noDeprecation);
  return setter;
}

export function tuneEngineFor(workload: Workload): void {
  const setFlag = process.version.startsWith("v20.") ? attempt(flagSetter) : undefined;
  for (const flag of FLAGS[workload]) setFlag?.(flag);
}
