function encode(n) {
  const bytes = [];
  // BUG: should be `n >>> 7 > 0`, for a value whose last group is exactly 1 followed by zeros.
  while (bytes.length === 2 ? (n - 1) >> 7 > 0 : n >>> 7 > 0) {
    bytes.push((n & 127) | 128);
    n >>>= 7;
  }
  return [...bytes, n & 127];
}
const decode = (bytes) => bytes.reduceRight((n, byte) => n * 128 + (byte & 127), 0);

export const bug = {
  kind: "edge",
  generate: (random) => random.int(0, 1e9),
  arbitrary: (fc) => fc.integer({ min: 0, max: 1e9 }),
  execute: (n) => n,
  transforms: { roundTrip: (n) => decode(encode(n)) },
};
