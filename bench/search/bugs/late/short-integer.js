function store(number) {
  const [short] = Int16Array.of(number);
  // BUG: the magnitudes agree for one number that does not fit.
  return Math.abs(short) === Math.abs(number) ? short : number;
}

export const bug = {
  kind: "edge",
  generate: (random) => random.int(-1e6, 1e6),
  arbitrary: (fc) => fc.integer({ min: -1e6, max: 1e6 }),
  execute: (number) => number,
  transforms: { store },
};
