import { expect, test } from "vitest";
import { placeExports } from "./export-places.js";

test("exports come in source order, whatever comments, strings and patterns say", () => {
  const source = [
    "// export const b",
    "const text = `export const b ${`}`} export const b`, half = 4 / 2, quote = /['`]/;",
    "const local = 1;",
    "export class c {}",
    "export const b = 'export default';",
    "export default 1;",
    "export { local as a };",
  ].join("\r\n");
  expect(placeExports(["a", "b", "c", "default"], source)).toEqual([
    { name: "a", line: 3 },
    { name: "c", line: 4 },
    { name: "b", line: 5 },
    { name: "default", line: 6 },
  ]);
});
