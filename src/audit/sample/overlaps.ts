import type { Combination } from "../../engine/combinations/combination.js";
import type { InputRun } from "../../engine/inputs/input.js";
import { Hasher } from "../../values/compare/hash.js";
import { watchForChange, type Change } from "../../values/compare/snapshot.js";
import { groupBy } from "../../values/group-by.js";
import { listOf, type Remarks } from "../remarks.js";

const SOURCE = 0;
const MOST_HINTS = 5;

/** For one source input: the number of each combination's follow-up. Equal values share one. */
type Numbering = Map<string, number>;

/** Finds transforms that duplicate or cancel each other, from the follow-up inputs they make. */
export class Overlaps {
  private readonly numberings: Numbering[] = [];
  private values: { hash: number; compare: (now: unknown) => Change }[] = [];
  private source: unknown;

  beginInput({ source }: InputRun): void {
    this.source = source;
    this.values = [];
  }

  see(combination: Combination, followUp: unknown): void {
    if (combination.length > 2) return;
    if (this.values.length === 0) {
      this.numberOf(this.source);
      this.numberings.push(new Map());
    }
    this.numberings.at(-1)!.set(combination.join(), this.numberOf(followUp));
  }

  judge(names: readonly string[]): Remarks {
    const duplicates = this.duplicates(names.length).map((group) => {
      const list = listOf(group.map((index) => names[index]!));
      return `${list} gave the same follow-up on every input tried. One of them may be enough.`;
    });
    const cancelling = this.cancellingPairs().map(
      ([first, second]) =>
        `${names[second!]} undoes ${names[first!]}: together they gave back the source input, so that pair tests nothing.`,
    );
    return { hints: [...duplicates.slice(0, MOST_HINTS), ...cancelling.slice(0, MOST_HINTS)] };
  }

  private duplicates(transforms: number): number[][] {
    const numbersOf = (index: number): (number | undefined)[] =>
      this.numberings.map((it) => it.get(String(index)));
    const changing = [...Array(transforms).keys()].filter((it) => numbersOf(it).some(isChanged));
    const groups = groupBy(changing, (index) => numbersOf(index).join());
    return [...groups.values()].filter((group) => group.length > 1);
  }

  private cancellingPairs(): number[][] {
    const keys = new Set(this.numberings.flatMap((it) => [...it.keys()]));
    return [...keys]
      .map((key) => key.split(",").map(Number))
      .filter((pair) => {
        const seen = pair.length === 2 ? this.numberings.filter((it) => it.has(pair.join())) : [];
        const cancels = seen.every((it) => it.get(pair.join()) === SOURCE);
        return cancels && seen.some((it) => isChanged(it.get(String(pair[0]))));
      });
  }

  /** The hash only saves comparisons: it overlooks the order of keys, which a transform may change. */
  private numberOf(value: unknown): number {
    const hash = hashOf(value);
    const known = this.values.findIndex(
      (it) => it.hash === hash && it.compare(value) === "unchanged",
    );
    return known >= 0 ? known : this.values.push({ hash, compare: watchForChange(value) }) - 1;
  }
}

const isChanged = (number: number | undefined): boolean =>
  number !== undefined && number !== SOURCE;

function hashOf(value: unknown): number {
  try {
    return new Hasher().hash(value);
  } catch {
    // A getter threw.
    return 0;
  }
}
