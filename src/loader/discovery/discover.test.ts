import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { project } from "../../../test/helpers/cli.js";
import { discover, foldersIn } from "./discover.js";

const FILES = `a.meta.ts b.META.mjs c.ts [id]/d.meta.tsx deep/er/e.meta.cts
  node_modules/p/f.meta.ts .hidden/g.meta.ts deep/h.meta.json`.split(/\s+/);
const cwd = project(Object.fromEntries(FILES.map((name) => [name, ""])));
symlinkSync(cwd, join(cwd, "deep/cycle"));
symlinkSync("a.meta.ts", join(cwd, "link.meta.ts"));

function find(targets: string[], settings = {}) {
  const search = { cwd, root: cwd, include: [], exclude: [], ...settings };
  const { paths, unmatched } = discover(targets, search);
  return [...paths.map((path) => relative(cwd, path)), ...unmatched.map((it) => `no ${it}`)];
}

test.for<[string[], object, string[]]>([
  [[], {}, ["[id]/d.meta.tsx", "a.meta.ts", "b.META.mjs", "deep/er/e.meta.cts"]],
  [["[id]", "c.ts"], {}, ["[id]/d.meta.tsx", "c.ts"]],
  [["deep/**/*.cts", "none"], {}, ["deep/er/e.meta.cts", "no none"]],
  [[".hidden"], {}, [".hidden/g.meta.ts"]],
  [[], { include: ["*.ts"], exclude: ["*.meta.ts"] }, ["c.ts"]],
  [["deep"], { exclude: ["deep/**"] }, ["deep/er/e.meta.cts"]],
])("%j with %j gives %j", ([targets, settings, expected]) => {
  expect(find(targets, settings)).toEqual(expected);
});

test("the folders to watch are those that are searched", () => {
  const folders = foldersIn(cwd).map((path) => relative(cwd, path));
  expect(folders.toSorted()).toEqual(["", "[id]", "deep", "deep/er"]);
});
