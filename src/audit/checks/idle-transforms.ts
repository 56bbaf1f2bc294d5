import type { Combination } from "../../engine/combinations/combination.js";
import type { Input } from "../../engine/inputs/input.js";
import { Budget, type Limit } from "../../engine/scheduler/budget.js";
import type { Task } from "../../engine/scheduler/task.js";
import type { TestRun } from "../../engine/test-run.js";
import { printValue } from "../../values/print/print.js";
import { countOf } from "../../values/print/text.js";
import { onInput, runExtraCase } from "../extra-cases.js";
import { finding, listOf, type Cite, type Remarks } from "../remarks.js";
import { thinned } from "../sample/combinations.js";
import type { Sample } from "../sample/sample.js";

const LIMIT: Limit = { cases: 20_000, milliseconds: 10_000 };
const INPUTS = 10;
const COMPANIES = 200;
const REDRAWS = 200;
/** Past the index of any input, so that the draws are new. */
const FIRST_REDRAW = 2 ** 32;

/**
 * Gives each transform that has changed nothing more chances: after other transforms, which may
 * make what it acts on, and with other draws, since a shuffle may change nothing by luck.
 * Returns the names of those that could not have all their chances in time.
 */
export function* retryIdle(run: TestRun, sample: Sample): Task<Set<string>> {
  const budget = new Budget(LIMIT);
  const unfinished = new Set<string>();
  for (const { name } of sample.idleTransforms.idle()) {
    const isIdle = (): boolean => sample.idleTransforms.idle().some((it) => it.name === name);
    for (const [input, combinations] of chancesOf(run, sample, run.test.plan.names.indexOf(name))) {
      if (!isIdle()) break;
      // Where nothing draws from `random`, the redraws are only a precaution against `Math.random`.
      const isNeeded = input.index < FIRST_REDRAW || run.runner.hasDrawn;
      if (budget.isWithin()) {
        yield* onInput(run.runner, input, function* () {
          for (const combination of combinations)
            if (isIdle() && budget.spend()) yield* runExtraCase(run.runner, combination);
        });
      }
      if (isIdle() && isNeeded && !budget.isWithin()) unfinished.add(name);
    }
  }
  return unfinished;
}

function* chancesOf(run: TestRun, sample: Sample, index: number): Iterable<[Input, Combination[]]> {
  const { singles, wider } = sample.combinations;
  const company = thinned(
    wider.filter((it) => it.at(-1) === index),
    COMPANIES,
  );
  for (const { input, passed } of thinned(sample.inputs, INPUTS)) {
    const untried = company.filter((it) => !passed.includes(it));
    if (untried.length > 0) yield [input, untried];
  }

  const alone = singles.filter((it) => it.includes(index));
  for (let redraw = run.stats.inputs; redraw < REDRAWS && sample.inputs.length > 0; redraw++) {
    const { origin, value } = sample.inputs[redraw % sample.inputs.length]!.input;
    yield [{ origin, value, index: FIRST_REDRAW + redraw }, alone];
  }
}

export interface IdleEvidence {
  unfinished: ReadonlySet<string>;
  /** The transforms after which `execute` behaved differently. */
  influential: ReadonlySet<string>;
}

export function judgeIdle(
  run: TestRun,
  sample: Sample,
  { unfinished, influential }: IdleEvidence,
  cite: Cite,
): Remarks {
  const inputs = countOf(run.stats.inputs - run.stats.discardedInputs, "input");
  const remarks: Required<Remarks> = { findings: [], hints: [] };
  const unsure: string[] = [];
  for (const { name, fix } of sample.idleTransforms.idle()) {
    if (influential.has(name)) {
      remarks.hints.push(
        `${name} changes nothing in the test object, yet \`execute\` behaves differently after it. List it in \`marble.external\`.`,
      );
    } else if (!sample.isConclusive || unfinished.has(name)) unsure.push(name);
    else {
      const { apply } = run.runner.transforms.find((it) => it.name === name)!;
      const evidence = `${cite(name, apply)} changed neither the value nor any field on ${inputs}, so it only repeats the baseline.`;
      const source = printValue(sample.outputs.sources.at(-1));
      const values = { transforms: [name], source };
      remarks.findings.push(finding("a transform changes nothing", { evidence, fix }, values));
    }
  }
  if (unsure.length > 0) {
    remarks.hints.push(
      `${listOf(unsure)} changed nothing on the ${inputs} of the sample. \`marble run --strict\` tries them all.`,
    );
  }
  return remarks;
}
