import type { Subject } from "../definition/definition.js";
import type { TestSettings } from "../definition/settings.js";
import { lengthOf, runsOf } from "./inputs.js";

/** How many inputs a test will have, besides saved ones. Undefined if only running it can tell. */
export function countInputs(
  { value, values, generate }: Subject,
  settings: TestSettings,
): number | undefined {
  const lone = value === undefined && generate !== undefined ? 0 : 1;
  const given = values === undefined ? lone : lengthOf(values);
  if (given === undefined || generate === undefined) return given;
  return settings.duration === undefined ? given + runsOf(settings) : undefined;
}
