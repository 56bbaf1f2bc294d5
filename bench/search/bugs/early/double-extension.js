// BUG: an archive loses more than its last extension.
const stem = (name) => name.replace(/\.tar\.gz$|\.[^.]*$/, "");

export const bug = {
  kind: "constant",
  generate: (random) => `${random.string({ min: 1 })}.gz`,
  arbitrary: (fc) => fc.string({ minLength: 1, maxLength: 21 }).map((name) => `${name}.gz`),
  execute: stem,
  transforms: { otherExtension: (name) => `${name.slice(0, -2)}xz` },
};
