import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { marble, project, ROOT } from "./helpers/cli.js";

/** A test that passes, and prints which of the stock's bundles have been loaded. */
const reporting = (imports: string, members: string) => `
  import { createRequire } from "node:module";
  import { equal } from "marble-meta";
  ${imports}
  export const sample = { ${members}, execute: () => 1, check: equal };
  export function afterAll() {
    const loaded = Object.keys(createRequire(import.meta.url).cache).join().match(/\\w+(?=\\.cjs)/g);
    console.log("loaded:", loaded.filter((it) => /^(transforms|generators)$/.test(it)).join(), ".");
  }`;

test.concurrent.for([
  ["", "", "value: 1, transformA() { this.value++; }"],
  [
    "transforms",
    'import { numbers } from "marble-meta/transforms";',
    "value: 1, transformA: numbers.add()",
  ],
  [
    "generators",
    'import { like } from "marble-meta";',
    "generate: like(1), transformA() { this.value++; }",
  ],
])("a run loads only the stock that it uses: '%s'", async ([loaded, imports, members]) => {
  const cwd = project({ "a.meta.ts": reporting(imports!, members!) });
  const { code, stdout } = await marble(cwd, ["run", "--verbose"]);
  expect(stdout).toContain(`loaded: ${loaded} .`);
  expect(code).toBe(0);
});

test("no part of the stock is in the command's or the library's bundle", () => {
  for (const file of ["cli.cjs", "job.cjs", "index.cjs", "index.js"]) {
    const text = readFileSync(join(ROOT, "dist", file), "utf8");
    expect(
      text.match(/Use at\(path, |like cannot follow|fromSchema cannot serve/),
      file,
    ).toBeNull();
  }
});

test("a failure of the stock is shrunk, saved and met again", async () => {
  const cwd = project({
    "a.meta.ts": `
      import { equal, fromSchema } from "marble-meta";
      import { lists } from "marble-meta/transforms";
      export const first = {
        generate: fromSchema({ type: "array", items: { type: "integer", minimum: 5 } }),
        execute() { return this.value[0]; },
        transformShuffle: lists.shuffle(),
        check: equal,
      };`,
  });
  const followUp = /Follow-up input: \[(5, 6|6, 5)\]/;
  const [shown] = followUp.exec((await marble(cwd, ["run", "--seed", "1"])).stdout)!;
  expect((await marble(cwd, ["run", "--seed", "2", "--runs", "1"])).stdout).toContain(shown);
});

test("init offers a draft, and writes one", async () => {
  const cwd = project();
  expect((await marble(cwd, ["init"])).stdout).toContain("marble init example.draft.ts");
  const { stdout } = await marble(cwd, ["init", "my stats.draft.ts"]);
  expect(stdout).toContain("marble suggest 'my stats.draft.ts'");
  expect(readFileSync(join(cwd, "my stats.draft.ts"), "utf8")).not.toMatch(/transform[A-Z]|check:/);
});
