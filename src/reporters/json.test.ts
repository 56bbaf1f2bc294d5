import { expect, test } from "vitest";
import { AWKWARD_TEXTS, report, saturated } from "../../fixtures/reports/samples.js";
import { formatJson } from "./json.js";

test.each(AWKWARD_TEXTS)("a report with %j comes back the same from UTF-8", (text) => {
  const original = report([saturated(text)], { cutShort: { reason: "bail", notRun: 2 } });
  expect(JSON.parse(Buffer.from(formatJson(original)).toString())).toEqual(original);
});
