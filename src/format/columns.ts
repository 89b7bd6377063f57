/** Tells padding that lines things up from padding that is just there, and keeps the first kind. */
import { columnAfter, TAB_WIDTH } from "./whitespace.js";

/** A gap before something that may stand in a column: an operator, a value, a comment or a backslash. */
export interface Cell {
  gap: string;
  isPadded: boolean;
  /** Where the gap started as written, and where it starts after the layout so far. */
  writtenStart: number;
  start: number;
  /** Where it ended as written. */
  column: number;
  /** The width of what follows, if that may be lined up by its right edge, as `=` under `:=`. */
  width: number;
  /** Cells with no blank line between them share a paragraph. */
  paragraph: number;
  /** The gap that keeps it in a column, once it is found to stand in one. */
  aligned: string | undefined;
}

export function createCell(gap: string, writtenStart: number, start: number, width = 0, paragraph = 0): Cell {
  const isPadded = gap !== "" && gap !== " ";
  const column = columnAfter(gap, writtenStart);
  return { gap, isPadded, writtenStart, start, column, width, paragraph, aligned: undefined };
}

function isPadded(cell: Cell): boolean {
  return cell.isPadded;
}

function hasStayed(cell: Cell): boolean {
  return cell.start === cell.writtenStart;
}

/** The gap for each cell: one blank, or what keeps it in its column. */
export function keepColumns(cells: Cell[]): string[] {
  // Moving one column can end or start another, and formatting twice must change nothing.
  for (let round = 0; round < 8 && cells.some(isPadded) && !standInOneColumn(cells); round++) {
    const gaps = placeOnce(cells);
    if (cells.every((cell, index) => cell.gap === gaps[index] && hasStayed(cell))) return gaps;
    cells = cells.map(({ start, width, paragraph }, index) =>
      createCell(gaps[index] ?? " ", start, start, width, paragraph),
    );
  }
  return cells.map(({ gap }) => gap || " ");
}

/** The commonest case, which needs no search: nothing has moved, and all cells are in line. */
function standInOneColumn(cells: Cell[]): boolean {
  const column = cells[0]?.column;
  return cells.length > 1 && cells.every((cell) => cell.isPadded && hasStayed(cell) && cell.column === column);
}

function placeOnce(cells: Cell[]): string[] {
  findColumns(cells).forEach(align);
  return cells.map(
    (cell, index) =>
      cell.aligned ?? (cell.gap === " " ? " " : joinNeighbours(cell, cells[index - 1], cells[index + 1])),
  );
}

function align(group: Cell[]): void {
  const first = group[0];
  if (!first) return;
  const move = first.start - first.writtenStart;
  const common = group.every((cell) => cell.start - cell.writtenStart === move) ? move : 0;
  const shift = group.reduce((most, cell) => Math.max(most, cell.start + 1 - cell.column), common);
  for (const cell of group) {
    const column = cell.column + shift;
    const stillFits = cell.gap !== "" && columnAfter(cell.gap, cell.start) === column;
    cell.aligned = stillFits ? cell.gap : " ".repeat(column - cell.start);
  }
}

/** A padded or cramped line that misses the column of the lines around it was meant to stand in it. */
function joinNeighbours({ start, paragraph }: Cell, above: Cell | undefined, below: Cell | undefined): string {
  const model = above?.paragraph === paragraph && above.aligned !== undefined ? above : below;
  if (model?.paragraph !== paragraph || !model.aligned) return " ";
  const width = columnAfter(model.aligned, model.start) - start;
  if (width <= 0) return " ";
  return model.aligned.endsWith("\t") ? "\t".repeat(Math.ceil(width / TAB_WIDTH)) : " ".repeat(width);
}

/** In the order of their first cells. */
function groupBy(cells: Cell[], keyOf: (cell: Cell) => number): Cell[][] {
  const byKey = new Map<number, Cell[]>();
  const groups: Cell[][] = [];
  for (const cell of cells) {
    const key = keyOf(cell);
    if (byKey.get(key)?.push(cell)) continue;
    const group = [cell];
    byKey.set(key, group);
    groups.push(group);
  }
  return groups;
}

const byParagraph = (cell: Cell): number => cell.paragraph;
const byLeftEdge = (cell: Cell): number => cell.column;
const byRightEdge = (cell: Cell): number => cell.column + cell.width;

/** Groups of cells that share a column on purpose, by their left edges or by their right ones. */
function findColumns(cells: Cell[]): Cell[][] {
  let paragraphs: Map<number | undefined, Cell[]> | undefined;
  const around = (part: Cell[]): Cell[] => {
    paragraphs ??= new Map(groupBy(cells, byParagraph).map((group) => [group[0]?.paragraph, group]));
    return paragraphs.get(part[0]?.paragraph) ?? [];
  };
  const width = cells[0]?.width;
  const candidates = groupBy(cells, byLeftEdge);
  const edges = cells.every((cell) => cell.width === width)
    ? candidates
    : candidates.concat(groupBy(cells, byRightEdge));
  const groups = edges.filter((group) => group.length > 1 && isDeliberate(group, around));
  if (groups.length > 1) groups.sort((a, b) => b.length - a.length);
  const taken = new Set<Cell>();
  return groups.map((group) => {
    if (groups.length === 1 && group.every(isPadded)) return group;
    const own = new Set(group.filter(isPadded).map(byParagraph));
    return group.filter((cell) => own.has(cell.paragraph) && !taken.has(cell) && taken.add(cell));
  });
}

/** `around` gives all the cells of a part's paragraph. */
function isDeliberate(group: Cell[], around: (part: Cell[]) => Cell[]): boolean {
  const padded = group.filter(isPadded).length;
  if (padded === 0 || padded > 2) return padded > 2;
  // So few may meet by chance, unless they are neighbours or stand alone.
  const parts = groupBy(group, byParagraph);
  const fills = (part: Cell[]): boolean => 2 * part.length >= around(part).length;
  const isUntidy = (part: Cell[]): boolean => around(part).some((cell) => cell.gap === "" && !part.includes(cell));
  const standsTogether = (part: Cell[]): boolean =>
    part.length > 1 && part.some(isPadded) && (part.every(isPadded) || (fills(part) && !isUntidy(part)));
  return parts.some(standsTogether) || (padded > 1 && parts.every(fills));
}
