import { Rng } from "../../engine/inputs/random/rng.js";
import { watchForChange } from "../../values/compare/snapshot.js";
import { makeOutputCopier } from "../../values/copy/copy.js";
import { EDITS, sortOf, type Edit, type Sort } from "./edits.js";
import { breakages, lastResorts } from "./last-resorts.js";
import { layoutOf } from "./slots.js";

const USUAL_GROUPS = 8;
const MOST_GROUPS = 100;

export interface Corruption {
  kind: string;
  /** Where it changes a number, a text, an answer or a date. */
  leaf?: string | undefined;
  breaksShape?: boolean;
  /** Returns a new value. It may throw, or equal the output. */
  make(): unknown;
}

export interface Corruptions {
  list: Corruption[];
  /** Whether every part of the output is within the reach of a thorough list. */
  isWhole: boolean;
}

/** The slots that share a place and a sort, by their positions in the layout. */
interface Group {
  place: string;
  sort: Sort;
  positions: number[];
}

/**
 * Wrong outputs that look like `output`, which stays as it is. The same key gives the same ones.
 * With `needles` the list is thorough: it covers every place, and has the last resorts.
 */
export function corruptionsOf(output: unknown, key: string, needles?: unknown[]): Corruptions {
  const copy = makeOutputCopier(output);
  const { slots, isWhole } = layoutOf({ value: copy() });
  const rng = Rng.seeded(key);
  const groups = groupsOf(slots);
  const hasRoom = groups.length <= MOST_GROUPS;
  // The first group is the output itself, which always stays.
  while (needles === undefined && groups.length > USUAL_GROUPS) {
    groups.splice(rng.int(1, groups.length - 1), 1);
  }

  const list = groups.slice(0, MOST_GROUPS).flatMap(({ place, sort, positions }): Corruption[] => {
    const leaf = sort === "list" || sort === "record" ? undefined : place;
    const at = (chosen: number[], edit: Edit): Corruption => ({
      kind: edit.kind,
      leaf,
      make: () => edited(copy(), chosen, edit),
    });
    const usual = EDITS[sort].map((edit) => at([rng.pick(positions)], edit));
    if (needles === undefined) return usual;
    const everywhere = [
      ...(positions.length > 1 ? EDITS[sort] : []),
      ...lastResorts(sort, needles),
    ];
    return [
      ...usual,
      ...everywhere.map((edit) => at(positions, edit)),
      ...breakages(sort).map((edit) => ({ ...at(positions, edit), breaksShape: true })),
    ];
  });
  return { list, isWhole: isWhole && hasRoom };
}

/** The corrupted value, or undefined if this corruption does not fit the output or changes nothing. */
export function attempt(corruption: Corruption, output: unknown): { value: unknown } | undefined {
  try {
    const value = corruption.make();
    const change = watchForChange(output)(value);
    return change === "unchanged" ? undefined : { value };
  } catch {
    // Such as a text in a BigInt64Array.
    return undefined;
  }
}

function groupsOf(slots: { place: string; value: unknown }[]): Group[] {
  const groups = new Map<string, Group>();
  for (const [position, { place, value }] of slots.entries()) {
    const sort = sortOf(value);
    if (sort === undefined) continue;
    const key = `${sort} ${place}`;
    if (!groups.has(key)) groups.set(key, { place, sort, positions: [] });
    groups.get(key)!.positions.push(position);
  }
  return [...groups.values()];
}

function edited(value: unknown, positions: number[], edit: Edit): unknown {
  const box = { value };
  const { slots } = layoutOf(box);
  for (const position of positions) {
    const slot = slots[position]!;
    slot.set(edit.apply(slot.value as never));
  }
  return box.value;
}
