import { Rng } from "../../inputs/random/rng.js";
import type { Matrix } from "./constructions.js";
import { Grid, literalOf, type Literal } from "./grid.js";

/**
 * Bends a covering array around forbidden sets of two or more columns: it turns off the cells that
 * would complete one, then covers again whatever that lost. The first row stays all zeros.
 */
export function constrain(
  matrix: Matrix,
  strength: number,
  forbidden: readonly (readonly number[])[],
): Matrix {
  const grid = new Grid(matrix[0]!.length, forbidden);
  // Always taking the first choice would make columns alike, and telling them apart costs rows.
  const rng = Rng.seeded("covering array");
  for (const cells of matrix) addAllowedCells(grid, cells, rng);
  const bent = [...new Set(forbidden.flat())].sort((a, b) => a - b);
  forEachGap(grid, Math.min(strength, grid.columns), bent, (setting) => cover(grid, setting, rng));

  return Array.from({ length: grid.rowCount }, (_, row) =>
    Array.from({ length: grid.columns }, (_, column) =>
      Number(grid.has(row, literalOf(column, 1))),
    ),
  );
}

function addAllowedCells(grid: Grid, cells: readonly number[], rng: Rng): void {
  const row = grid.addRow();
  const literals = cells.map((value, column) => literalOf(column, value));
  while (literals.length > 0) {
    const next = literals.splice(rng.int(0, literals.length - 1), 1);
    if (grid.allows(row, next)) grid.set(row, next[0]!);
  }
}

/**
 * Visits every allowed setting that no row showed when the walk reached it. Rows that `visit` adds
 * or fills may be noticed late, so it can be given a setting that is already covered. Only a
 * setting with one of the `bent` columns can have been lost, so no other is looked at.
 */
function forEachGap(
  grid: Grid,
  strength: number,
  bent: readonly number[],
  visit: (setting: Literal[]) => void,
): void {
  const all = [...Array(2 * grid.columns).keys()];
  const ofBent = bent.flatMap((column) => [literalOf(column, 0), literalOf(column, 1)]);
  const isBent = new Set(ofBent);
  const setting: Literal[] = [];
  const isChosen = (literal: Literal): boolean => setting.includes(literal);

  /** `rows` show the setting so far. Its next literal is below `limit`. */
  function extend(rows: readonly number[] | undefined, limit: Literal): void {
    const isLast = setting.length === strength - 1;
    for (const literal of isLast && !setting.some((it) => isBent.has(it)) ? ofBent : all) {
      if (literal >= limit) break;
      const rowsWith = grid.rowsWith[literal]!;
      if (isLast && overlap(rows!, rowsWith)) continue;
      if (grid.isForbidden(literal, isChosen)) continue;
      setting.push(literal);
      if (isLast) visit(setting);
      else extend(rows?.map((word, index) => word & rowsWith[index]!) ?? rowsWith, literal & ~1);
      setting.pop();
    }
  }
  extend(undefined, 2 * grid.columns);
}

function overlap(a: readonly number[], b: readonly number[]): boolean {
  for (let word = 0; word < a.length; word++) if (a[word]! & b[word]!) return true;
  return false;
}

/** Puts the setting in the row where it takes the fewest free cells, or else in a new one. */
function cover(grid: Grid, setting: readonly Literal[], rng: Rng): void {
  let best: number[] = [];
  let fewest = Infinity;
  for (let word = 0; word * 32 < grid.rowCount; word++) {
    let candidates = -1;
    for (const literal of setting) candidates &= ~grid.rowsWith[literal ^ 1]![word]!;
    for (; candidates !== 0; candidates &= candidates - 1) {
      const row = word * 32 + 31 - Math.clz32(candidates & -candidates);
      if (row >= grid.rowCount) break;
      let cost = 0;
      for (const literal of setting) if (!grid.has(row, literal)) cost++;
      if (cost === 0) return;
      if (cost > fewest || !grid.allows(row, setting)) continue;
      if (cost < fewest) [best, fewest] = [[], cost];
      best.push(row);
    }
  }
  const row = best.length > 0 ? rng.pick(best) : grid.addRow();
  for (const literal of setting) grid.set(row, literal);
}
