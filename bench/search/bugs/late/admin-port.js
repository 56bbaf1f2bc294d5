const ADMIN_PORT = 9443;

// BUG: the admin pages are looked up before the path is put in lower case.
const isAllowed = ({ port, path }) => port !== ADMIN_PORT || !path.startsWith("/admin");

export const bug = {
  kind: "constant",
  generate: (random) => ({ port: random.int(1, 65_535), path: random.string() }),
  arbitrary: (fc) =>
    fc.record({ port: fc.integer({ min: 1, max: 65_535 }), path: fc.string({ maxLength: 20 }) }),
  execute: isAllowed,
  transforms: { upperCase: ({ port, path }) => ({ port, path: path.toUpperCase() }) },
};
