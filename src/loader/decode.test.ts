import { expect, test } from "vitest";
import { decodeText } from "./decode.js";

const TEXT = "const é = '😀';";

test.for([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(TEXT, "utf16le").swap16()],
] as const)("reads %s", ([, bytes]) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test("names the line that is not UTF-8", () => {
  expect(() => decodeText(Buffer.from("a\né", "latin1"))).toThrow("Line 2 is not valid UTF-8");
});
