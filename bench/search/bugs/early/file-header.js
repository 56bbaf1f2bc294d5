const SIGNATURE = Array.from("MARBLE", (it) => it.charCodeAt(0) ^ 0x5a);

function checksum(bytes) {
  let at = 0;
  while (at < SIGNATURE.length && bytes[at] === SIGNATURE[at]) at++;
  // BUG: a file that starts with the signature loses it.
  return bytes.slice(at === SIGNATURE.length ? at : 0).reduce((sum, it) => sum + it, 0);
}

export const bug = {
  kind: "branches",
  generate: (random) => random.array(() => random.int(0, 255), { max: 32 }),
  arbitrary: (fc) => fc.array(fc.nat(255), { maxLength: 32, size: "max" }),
  execute: checksum,
  transforms: { reverse: (bytes) => bytes.toReversed() },
};
