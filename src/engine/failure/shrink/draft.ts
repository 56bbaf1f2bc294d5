import { simplest, type Range, type Span, type Tape } from "../../inputs/random/tape.js";

/** A span, a single draw or the whole tape. A flag is never a part by itself. */
export interface Part {
  readonly kind: Span["kind"] | "draw" | "tape";
  readonly start: number;
  readonly end: number;
  readonly children: Part[];
}

/** A draw that is not a flag. */
export interface Draw {
  readonly index: number;
  readonly value: number;
  readonly range: Range;
  /** The value less the simplest of its range. */
  readonly offset: number;
}

/** A tape as the passes read it. It never changes: an improvement makes a new draft. */
export class Draft {
  readonly tape: Tape;
  #draws: Draw[] | undefined;
  #parents: Part[] | undefined;

  constructor(tape: Tape) {
    this.tape = tape;
  }

  get draws(): readonly Draw[] {
    return (this.#draws ??= listDraws(this.tape));
  }

  /** The whole tape and then every span, outer before inner. */
  get parents(): readonly Part[] {
    return (this.#parents ??= listParents(this.tape));
  }

  /** The values, with each of `draws` changed. */
  changing(draws: readonly Draw[], change: (draw: Draw) => number): number[] {
    const values = [...this.tape.values];
    for (const draw of draws) values[draw.index] = change(draw);
    return values;
  }

  valuesOf({ start, end }: Part): number[] {
    return this.tape.values.slice(start, end);
  }
}

/** `values`, with `replacement` in the place of a run of neighbouring parts. */
export function replacing(
  values: readonly number[],
  run: readonly Part[],
  replacement: readonly number[] = [],
): number[] {
  if (run.length === 0) return [...values];
  return values.slice(0, run[0]!.start).concat(replacement, values.slice(run.at(-1)!.end));
}

/** The value `steps` nearer to the simplest. */
export function lowered({ value, offset }: Draw, steps: number): number {
  return value - Math.sign(offset) * steps;
}

function listDraws({ values, ranges }: Tape): Draw[] {
  const draws: Draw[] = [];
  ranges.forEach((range, index) => {
    const value = values[index]!;
    if (range.kind !== "flag") draws.push({ index, value, range, offset: value - simplest(range) });
  });
  return draws;
}

function listParents({ ranges, spans }: Tape): Part[] {
  const root: Part = { kind: "tape", start: 0, end: ranges.length, children: [] };
  const parents = [root];
  const open = [root];
  ranges.forEach((range, index) => {
    while (open.at(-1)!.end <= index) open.pop();
    while (spans[parents.length - 1]?.start === index) {
      const part: Part = { ...spans[parents.length - 1]!, children: [] };
      open.at(-1)!.children.push(part);
      open.push(part);
      parents.push(part);
    }
    if (range.kind === "flag") return;
    open.at(-1)!.children.push({ kind: "draw", start: index, end: index + 1, children: [] });
  });
  return parents;
}
