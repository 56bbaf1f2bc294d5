import type { Subject } from "../../definition/definition.js";
import { MalformedTest } from "../../definition/errors.js";
import type { TestSettings } from "../../definition/settings/settings.js";
import { groupDigits } from "../../values/print/text.js";
import type { RunLog } from "../failure/run-log.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { runsOf } from "./generated.js";
import type { InputSource } from "./input.js";

/** An iterable of unknown length that goes on for longer than this is taken to be endless. */
const MAX_STREAMED_VALUES = 1_000_000;
const DRAINED =
  "`values` is an iterator, which can be read only once, and it has been read before. Make it an array, as in `[...rows()]`.";

const startedIterators = new WeakSet<object>();

/** The inputs in `value` or `values`. */
export function givenInputs(runner: CaseRunner, log?: RunLog): InputSource {
  let iterator: Iterator<unknown> | undefined;
  let index = 0;
  let limit = Infinity;
  return {
    *next() {
      runner.reset();
      runner.step = "values";
      const values = iterator === undefined ? givenValuesOf(runner.subject) : undefined;
      if (values !== undefined && lengthOf(values) === undefined) limit = MAX_STREAMED_VALUES;
      iterator ??= values![Symbol.iterator]();
      const { done, value } = iterator.next();
      if (values !== undefined) checkStart(values, done === true, runner.subject, log);
      if (runner.checkDeadline()) yield;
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

function checkStart(values: object, isEmpty: boolean, subject: Subject, log?: RunLog): void {
  const isDrained = "next" in Object(values) && (isEmpty || startedIterators.has(values));
  startedIterators.add(Object(values));
  if (isEmpty && subject.generate === undefined) {
    const message = "`values` has no input, so nothing was tested. Add one.";
    throw new MalformedTest("empty values", isDrained ? `${message}\n${DRAINED}` : message);
  }
  if (isDrained) log?.warn(DRAINED);
}

/** How many inputs a test will have, besides saved ones. Undefined if only running it can tell. */
export function countInputs(subject: Subject, settings: TestSettings): number | undefined {
  const given = lengthOf(givenValuesOf(subject));
  if (given === undefined || settings.duration !== undefined) return undefined;
  if (subject.generate !== undefined) return given + runsOf(settings);
  // They are repeated up to `runs` if something draws.
  return given < (settings.runs ?? 0) ? undefined : given;
}

function givenValuesOf({ values, value, generate }: Subject): Iterable<unknown> {
  return values ?? (value === undefined && generate !== undefined ? [] : [value]);
}

function lengthOf(values: Iterable<unknown>): number | undefined {
  const { length, size } = values as { length?: unknown; size?: unknown };
  const count = length ?? size;
  return typeof count === "number" ? count : undefined;
}
