import { expect, test } from "vitest";
import { fixture, marbleWithReport } from "../testing/cli.js";

test("state that a copy would share never makes a test pass", async () => {
  const { tests } = await marbleWithReport(fixture("aliasing"), ["run"]);
  const refused = (fix: string) => ({
    failures: [{ kind: "invalid", message: expect.stringContaining(fix) }],
  });
  const clean = { status: "passed", warnings: [] };
  expect(tests).toMatchObject({
    ArrowCart: refused("`clone(value)`"),
    BoundCart: refused("`clone(value)`"),
    PlainCart: clean,
    getter: { failures: [{ kind: "relation" }] },
    iterator: refused("Return an array"),
    uncopyable: { warnings: [expect.stringContaining("compared it with itself")] },
    restParameters: clean,
    PrivateTwins: refused("ordinary fields"),
    Accessor: clean,
  });
});
