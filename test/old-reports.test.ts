import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { marble, project } from "./helpers/cli.js";

const FLAG = ["--reporter", "junit=old.xml"];
const SETTING = { reporter: "junit=old.xml" };

/** What is left of an earlier report after a command with a usage error. */
async function leftAfter(args: string[], settings: object) {
  const manifest = JSON.stringify({ marble: settings });
  const folder = project({ "package.json": manifest, "old.xml": "green" });
  expect((await marble(folder, args)).code).toBe(2);
  return readFileSync(join(folder, "old.xml"), "utf8");
}

test.concurrent.each<[string, string[], object]>([
  ["an unknown flag", ["run", "--bogus", ...FLAG], {}],
  ["a bad value", ["audit", "--reporter=junit=old.xml", "--runs", "0"], {}],
  ["an unknown command", ["rnu", ...FLAG], {}],
  ["a missing report", ["report", "shard.json", ...FLAG], {}],
  ["no test file", ["run"], SETTING],
  ["a bad setting", ["run"], { ...SETTING, bogus: 1 }],
])("%s leaves no earlier report", async (_, args, settings) => {
  expect(await leftAfter(args, settings)).toBe("");
});

test.concurrent.each<[string, string[], object]>([
  ["that the command would not have written", ["list", "--bogus"], SETTING],
  ["that it was to read", ["report", "old.xml", ...FLAG], {}],
])("a file %s stays", async (_, args, settings) => {
  expect(await leftAfter(args, settings)).toBe("green");
});
