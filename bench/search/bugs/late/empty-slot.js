// BUG: an account whose hash is the table's mark for "empty" is lost.
const isStored = ({ bank, account }) => (bank * 7919 + account * 31) % 1_000_003 !== 999_331;

export const bug = {
  kind: "branches",
  generate: (random) => ({ bank: random.int(0, 9999), account: random.int(0, 1e9) }),
  arbitrary: (fc) => fc.record({ bank: fc.nat(9999), account: fc.nat(1e9) }),
  execute: isStored,
  transforms: { nextAccount: ({ bank, account }) => ({ bank, account: account + 1 }) },
};
