import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT, start, writeFiles } from "../helpers/cli.js";
import { PACKAGES, printed, printing } from "./helpers.js";

const npm = (...args: string[]) =>
  execFileSync("npm", args, { cwd: ROOT, encoding: "utf8" }).trim();

test("Marble works from Yarn's archives, with no node_modules", async () => {
  const dependencies = {
    lib: "workspace:*",
    react: "19",
    "react-dom": "19",
    nanoid: "5",
    typescript: "5.9",
    "@tsconfig/node20": "20",
    "@types/node": "20",
  };
  const cwd = project({
    "yarn.lock": "",
    "lib/package.json": '{ "name": "lib", "exports": "./index.ts" }',
    "lib/index.ts": "export const size: number = 5;",
    "tsconfig.json": JSON.stringify({
      extends: "@tsconfig/node20/tsconfig.json",
      compilerOptions: { types: ["node"] },
    }),
  });
  const archive = npm("pack", "--ignore-scripts", "--silent", "--pack-destination", cwd)
    .split("\n")
    .at(-1);
  writeFiles(cwd, {
    "package.json": JSON.stringify({
      type: "module",
      workspaces: ["lib"],
      dependencies: { ...dependencies, "marble-meta": `file:./${archive}` },
    }),
  });
  const variables = {
    YARN_NPM_REGISTRY_SERVER: npm("config", "get", "registry"),
    YARN_GLOBAL_FOLDER: project(),
    YARN_ENABLE_TELEMETRY: "0",
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  };
  const yarn = (...args: string[]) =>
    start(
      cwd,
      process.execPath,
      [join(PACKAGES, "@yarnpkg/cli-dist/bin/yarn.js"), ...args],
      variables,
    ).done;
  expect(await yarn("install")).toMatchObject({ code: 0 });

  expect(await yarn("marble", "init")).toMatchObject({ code: 0 });
  expect(await yarn("marble", "run", "--typecheck", "--strict")).toMatchObject({ code: 0 });

  writeFiles(cwd, {
    "marble.config.ts": `import { defineConfig } from "marble-meta"; export default defineConfig({ strict: true });`,
    "a.meta.tsx": printing(
      `import { renderToString } from "react-dom/server"; import { nanoid } from "nanoid"; import { size } from "lib";`,
      '[renderToString(<b>{nanoid(size).length}</b>), typeof (await import("nanoid")).nanoid]',
    ),
  });
  for (const jobs of ["1", "2"]) {
    const result = await yarn("marble", "run", "--jobs", jobs);
    expect([printed(result), result.code]).toEqual([["<b>5</b>", "function"], 0]);
  }
});
