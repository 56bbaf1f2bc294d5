import { expect, test } from "vitest";
import { project, startMarble, writeFiles } from "./helpers/cli.js";
import { PASSING, testThat } from "./helpers/sources.js";

test("watch reruns a file when what it read changes, and not for ever when it writes that", async () => {
  const head = 'import { readFileSync, appendFileSync } from "node:fs";';
  const isGood = 'readFileSync("data/answer.txt", "utf8") === "good"';
  const churn = 'readFileSync("log.txt"), appendFileSync("log.txt", "."), true';
  const cwd = project({
    "a.meta.ts": head + testThat(isGood),
    "b.meta.ts": PASSING,
    "c.meta.ts": head + testThat(`(${churn})`),
    "data/answer.txt": "good",
    "log.txt": "",
  });
  const { child, sees, done, seen } = startMarble(cwd, ["watch"]);
  await sees(/Running c\.meta\.ts\n[^]*Waiting for changes/);
  writeFiles(cwd, { "data/answer.txt": "wrong" });
  await sees(/Running a\.meta\.ts\n[^]*Failing: a\.meta\.ts\n/);
  child.stdin.write("q");
  expect((await done).code).toBe(1);
  expect(seen.stdout.match(/^Running .*/gm)).toEqual(["Running c.meta.ts", "Running a.meta.ts"]);
});
