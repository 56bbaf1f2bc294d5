import { expect, test } from "vitest";
import { Globals } from "./globals.js";

const { random } = Math;
const half = () => 0.5;

test("a file's changes can be taken off the process, and put back", () => {
  const globals = new Globals();
  Math.random = half;
  process.env.MARBLE_UNIT = "km";
  const changes = globals.changes();
  globals.restore({});
  expect([Math.random, process.env.MARBLE_UNIT]).toEqual([random, undefined]);
  globals.restore(changes);
  expect([Math.random, process.env.MARBLE_UNIT]).toEqual([half, "km"]);
  globals.restore({});
});

test("what a package sets as it loads stays", () => {
  const globals = new Globals();
  globals.keep(() => (process.env.MARBLE_KEPT = "yes"));
  globals.restore({});
  expect(process.env.MARBLE_KEPT).toBe("yes");
  delete process.env.MARBLE_KEPT;
});
