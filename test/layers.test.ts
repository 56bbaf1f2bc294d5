import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./helpers/cli.js";

/** The first column of the table in the architecture's page, top layer first. */
const LAYERS = readFileSync(join(ROOT, "docs/architecture.md"), "utf8")
  .split("## Layers")[1]!
  .split("\n## ")[0]!
  .match(/^\| `.*? \|/gm)!
  .map((cell) => [...cell.matchAll(/`([\w.]+)`/g)].map(([, name]) => name!.replace(".ts", "")));

const topOf = (path: string) => path.split(sep)[0]!.replace(/\.[jt]s$/, "");
const depthOf = (path: string) => LAYERS.findIndex((names) => names.includes(topOf(path)));

test("every source file is in a layer, and imports from none above it", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" }).filter(
    (path) => path.endsWith(".ts") && !/\.test\.ts$|testing/.test(path),
  );
  const upward = files.flatMap((file) =>
    [...readFileSync(join(ROOT, "src", file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
      .map(([, specifier]) => join(dirname(file), specifier!))
      .filter((target) => depthOf(target) < depthOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  expect(files.filter((file) => depthOf(file) < 0)).toEqual([]);
  expect(upward).toEqual([]);
});
