import type { Task } from "../../scheduler/task.js";
import type { Draft, Draw, Part } from "./draft.js";

/** What a pass works with. */
export interface Shrinker {
  /** The simplest failing tape so far. */
  readonly draft: Draft;
  /** Tries the values. If they fail in the same way and are simpler, they become the draft. */
  accepts(values: number[]): Task<boolean>;
}

export type Pass = (shrinker: Shrinker) => Task<void>;

/** A part among its siblings. */
export interface Place {
  readonly draft: Draft;
  readonly parent: Part;
  /** The part is `parent.children[position]`. */
  readonly position: number;
}

// The walks below read the draft anew at every step, because the pass may just have improved it.

export function* eachDraw(shrinker: Shrinker): Iterable<[draw: Draw, position: number]> {
  for (let position = 0; position < shrinker.draft.draws.length; position++) {
    yield [shrinker.draft.draws[position]!, position];
  }
}

export function* eachParent(shrinker: Shrinker): Iterable<Part> {
  for (let index = 0; index < shrinker.draft.parents.length; index++) {
    yield shrinker.draft.parents[index]!;
  }
}

export function* eachPlace(shrinker: Shrinker): Iterable<Place> {
  for (let index = 0; index < shrinker.draft.parents.length; index++) {
    for (let position = 0; ; position++) {
      const { draft } = shrinker;
      const parent = draft.parents[index];
      if (!parent || position >= parent.children.length) break;
      yield { draft, parent, position };
    }
  }
}

/** Up to `length` siblings, starting at the place. */
export function runAt({ parent, position }: Place, length: number): Part[] {
  return parent.children.slice(position, position + length);
}

/** How many siblings there are from the place on. */
export function remaining({ parent, position }: Place): number {
  return parent.children.length - position;
}

/** Stops at the first candidate that is accepted. */
export function* acceptsAny(shrinker: Shrinker, candidates: Iterable<number[]>): Task<boolean> {
  for (const values of candidates) {
    if (yield* shrinker.accepts(values)) return true;
  }
  return false;
}
