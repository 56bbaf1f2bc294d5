import type { Subject } from "../../definition/definition.js";
import { MalformedTest } from "../../definition/errors.js";
import type { TestSettings } from "../../definition/settings.js";
import { groupDigits } from "../../values/print/text.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { runsOf } from "./generated.js";
import type { InputSource } from "./input.js";

/** An iterable of unknown length that goes on for longer than this is taken to be endless. */
const MAX_STREAMED_VALUES = 1_000_000;

/** The inputs in `value` or `values`. */
export function givenInputs(runner: CaseRunner): InputSource {
  let iterator: Iterator<unknown> | undefined;
  let index = 0;
  let limit = Infinity;
  return {
    *next() {
      runner.reset();
      runner.step = "values";
      if (iterator === undefined) {
        const values = givenValuesOf(runner.subject);
        if (lengthOf(values) === undefined) limit = MAX_STREAMED_VALUES;
        iterator = values[Symbol.iterator]();
      }
      const { done, value } = iterator.next();
      if (runner.checkDeadline()) yield;
      if (done && index === 0 && runner.subject.generate === undefined) {
        const message = "`values` has no input, so nothing was tested. Add one.";
        throw new MalformedTest("empty values", message);
      }
      if (done) return undefined;
      if (index < limit) return { origin: "given", index: index++, value };
      throw new MalformedTest(
        "endless values",
        `\`values\` has not ended after ${groupDigits(limit)} inputs. Make it end, or use \`generate\` with --runs or --duration.`,
      );
    },
    close: () => void iterator?.return?.(),
  };
}

/** How many inputs a test will have, besides saved ones. Undefined if only running it can tell. */
export function countInputs(subject: Subject, settings: TestSettings): number | undefined {
  const given = lengthOf(givenValuesOf(subject));
  if (given === undefined || subject.generate === undefined) return given;
  return settings.duration === undefined ? given + runsOf(settings) : undefined;
}

function givenValuesOf({ values, value, generate }: Subject): Iterable<unknown> {
  return values ?? (value === undefined && generate !== undefined ? [] : [value]);
}

function lengthOf(values: Iterable<unknown>): number | undefined {
  const { length, size } = values as { length?: unknown; size?: unknown };
  const count = length ?? size;
  return typeof count === "number" ? count : undefined;
}
