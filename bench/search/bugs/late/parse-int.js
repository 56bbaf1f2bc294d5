// BUG: a tiny number is printed with an exponent, where `parseInt` stops.
const wholePart = (number) => parseInt(String(number));

export const bug = {
  kind: "edge",
  generate: (random) => random.float(0, 1e6),
  arbitrary: (fc) => fc.double({ min: 0, max: 1e6, noNaN: true }),
  execute: wholePart,
  transforms: { floor: Math.floor },
};
