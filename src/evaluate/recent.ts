const MOST_TEXTS = 1000;
const LONGEST_TEXT = 500;

/** Wraps a parser, so that a short text that comes again gives the same tree. Nobody may change those trees. */
export function rememberingRecent<Tree>(
  parse: (text: string, version: number) => Tree,
): (text: string, version: number) => Tree {
  const trees = new Map<string, Tree>();
  let versionOfTrees = 0;
  return (text, version) => {
    if (text.length > LONGEST_TEXT) return parse(text, version);
    if (version !== versionOfTrees || trees.size >= MOST_TEXTS) trees.clear();
    versionOfTrees = version;
    let tree = trees.get(text);
    if (!tree) trees.set(text, (tree = parse(text, version)));
    return tree;
  };
}
