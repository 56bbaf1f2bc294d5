import type { Input } from "../engine/input.js";
import type { Combination } from "../engine/plan/subsets.js";
import type { Task } from "../engine/task.js";
import type { TestRun } from "../engine/test-run.js";
import { printValue } from "../values/print.js";
import { countOf } from "../values/text.js";
import { Allowance } from "./allowance.js";
import type { Limit } from "./allowance.js";
import { thinned } from "./combinations.js";
import { probe, probeRound } from "./probe.js";
import { finding, listOf } from "./remarks.js";
import type { Cite, Remarks } from "./remarks.js";
import type { Sample } from "./sample.js";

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
  const allowance = new Allowance();
  const unfinished = new Set<string>();
  for (const { name } of run.effects.idle()) {
    const isIdle = (): boolean => run.effects.idle().some((it) => it.name === name);
    for (const [input, combinations] of chancesOf(run, sample, run.plan.names.indexOf(name))) {
      if (!isIdle() || unfinished.has(name)) break;
      yield* probeRound(run, input, function* (round) {
        for (const combination of combinations) {
          if (!allowance.isWithin(LIMIT)) return void unfinished.add(name);
          allowance.cases++;
          yield* probe(run, round, combination);
          if (!isIdle()) return;
        }
      });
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
  const mayDraw = run.tally.hasDrawn || /random/i.test(String(run.transforms[index]!.apply));
  if (!mayDraw) return;
  const alone = singles.filter((it) => it.includes(index));
  for (let redraw = run.tally.inputs; redraw < REDRAWS && sample.inputs.length > 0; redraw++) {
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
  const inputs = countOf(run.tally.inputs - run.tally.discardedInputs, "input");
  const remarks: Required<Remarks> = { findings: [], hints: [] };
  const unsure: string[] = [];
  for (const { name, fix } of run.effects.idle()) {
    if (influential.has(name)) {
      remarks.hints.push(
        `${name} changes nothing in the test object, yet \`execute\` behaves differently after it. List it in \`marble.external\`.`,
      );
    } else if (!sample.isConclusive || unfinished.has(name)) unsure.push(name);
    else {
      const { apply } = run.transforms.find((it) => it.name === name)!;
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
