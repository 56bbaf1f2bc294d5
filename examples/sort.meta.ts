import { atMost, defineTest } from "marble-meta";

export type Compare = (a: number, b: number) => number;

const SHAPES = {
  ascending: (index: number) => index,
  descending: (index: number) => -index,
  scrambled: (index: number) => Math.sin(index * index),
};

// Counted steps, unlike times, are the same on every run and every machine.
export const sort = defineTest({
  values: [
    { shape: "ascending", length: 100 },
    { shape: "descending", length: 200 },
    { shape: "scrambled", length: 300 },
  ] as { shape: keyof typeof SHAPES; length: number }[],

  transformDouble() {
    this.value.length *= 2;
  },
  // An n log n sort needs a little over twice as many. A quadratic one needs four times.
  expectDouble: (comparisons: number) => comparisons * 3,

  _sort: (items: number[], compare: Compare) => items.sort(compare),
  execute() {
    const { shape, length } = this.value;
    const items = Array.from({ length }, (_, index) => SHAPES[shape](index));
    let comparisons = 0;
    this._sort(items, (a, b) => {
      comparisons++;
      return a - b;
    });
    return comparisons;
  },
  check: atMost,
});
