import { toMilliseconds } from "../../definition/settings/settings.js";
import { countCases } from "../../engine/combinations/strategies.js";
import { countInputs } from "../../engine/inputs/given.js";
import type { CaseObserver } from "../../engine/observers/observer.js";
import type { PreparedTest } from "../../engine/prepared-test.js";
import { clearInterval, now, setInterval } from "../../engine/scheduler/clock.js";
import type { Listener, TestEvent } from "../events.js";

const INTERVAL = 100;

/** Tells at intervals how far a test has got, until `stop` is called. */
export function observeProgress(
  { definition: { subject }, settings, plan, strategies }: PreparedTest,
  emit: Listener<TestEvent>,
): CaseObserver & { stop(): void } {
  const startedAt = now();
  const { duration } = settings;
  const isTimed = duration !== undefined && subject.generate !== undefined;
  let cases = 0;
  let total: number | undefined;
  const timer = setInterval(() => {
    total ??= countCases(plan, strategies) * (countInputs(subject, settings) ?? NaN);
    const share = isTimed ? (now() - startedAt) / toMilliseconds(duration) : cases / total;
    emit({ type: "progress", cases, ...(share >= 0 && { share: Math.min(share, 1) }) });
  }, INTERVAL);
  return { caseStarted: () => void (cases += 1), stop: () => clearInterval(timer) };
}
