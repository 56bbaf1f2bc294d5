import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, marbleWithReport, project, ROOT } from "./helpers/cli.js";

const EXAMPLES = [
  "binarySearch",
  "language",
  "restFilter",
  "restExactFilter",
  "restPaging",
  "restFirstPage",
  "restOpposites",
  "query",
  "queryPage",
  "queryNewTitle",
  "sinus",
  "sort",
  "sql",
  "statistics",
  "yaml",
];

const FAILING_TRANSFORMS = {
  query: ["transformCase", "transformAdditionalTerm"],
  rest: ["transformPageSize"],
  sort: ["transformDouble"],
  sql: ["transformPartition"],
  statistics: ["transformScale"],
  yaml: ["transformCrlf"],
};

// From an empty folder, so that no saved failure is read from the checkout or left in it.
const runFolder = (folder: string, flags: string[]) =>
  marbleWithReport(project(), ["run", folder, "--strict", ...flags]);

test.each(["1", "2", "3"])("every example passes strictly with seed %s", async (seed) => {
  const { code, report } = await runFolder(join(ROOT, "examples"), ["--seed", seed]);
  expect(report.tests).toMatchObject(
    EXAMPLES.map((name) => ({ name, status: "passed", failures: [], discarded: 0 })),
  );
  expect(code).toBe(0);
});

test.each(Object.entries(FAILING_TRANSFORMS))(
  "the buggy copy of %s fails with %j",
  async (name, transforms) => {
    const { code, report } = await runFolder(fixture(`buggy/${name}`), []);
    expect(report.tests).toMatchObject([{ failures: [{ kind: "relation", transforms }] }]);
    expect(code).toBe(1);
  },
);

test("every buggy copy is run here", () => {
  const entries = readdirSync(fixture("buggy"), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  expect(folders.toSorted()).toEqual(Object.keys(FAILING_TRANSFORMS));
});
