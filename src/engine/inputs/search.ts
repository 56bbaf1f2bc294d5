import type { TestDefinition } from "../../definition/definition.js";
import { parseDraws } from "../../definition/settings/draws.js";
import { asksForGuidance, type TestSettings } from "../../definition/settings/settings.js";
import type { CaseRunner } from "../subject/case-runner.js";
import { blankInput, generatedInputs, generateInput } from "./generated.js";
import { Guide } from "./guided/guide.js";
import { needsFairDraws, type Input, type InputSource } from "./input.js";

/** An arbitrary's draws are its own, so only those of a method can be varied. */
export function isGuidedTest({ subject }: TestDefinition, settings: TestSettings): boolean {
  const canVary = typeof subject.generate === "function" && !needsFairDraws(settings);
  return canVary && asksForGuidance(settings);
}

/** The inputs of `generate`, in the way that the settings ask for. */
export function searchedInputs(runner: CaseRunner): InputSource {
  const { definition, settings } = runner.test;
  if (isGuidedTest(definition, settings)) return guidedInputs(runner);
  const isReplay = settings.draws !== undefined && typeof runner.subject.generate === "function";
  return isReplay ? replayedInput(runner, settings.draws!) : generatedInputs(runner);
}

/** Fresh inputs, mixed with variations of those that reached new code or scored well. */
function guidedInputs(runner: CaseRunner): InputSource {
  const guide = new Guide(runner.test);
  let fresh = 0;
  const generated = generatedInputs(runner, undefined, (index) => {
    const varies = guide.propose();
    // The fresh ones have a count of their own, so that the sweep of notable values skips none.
    return varies === undefined ? blankInput(fresh++) : blankInput(index, varies);
  });
  return {
    *next() {
      if (fresh === 0) runner.observers.add(guide);
      else guide.judge();
      const input = yield* generated.next();
      if (input !== undefined) guide.watch(input, runner.state);
      return input;
    },
  };
}

/** The one input that `--draws` stands for. */
function replayedInput(runner: CaseRunner, draws: string): InputSource {
  const blanks: Input[] = [{ ...blankInput(0), draws: parseDraws(draws)! }];
  return {
    *next() {
      const blank = blanks.pop();
      return blank && (yield* generateInput(runner, blank));
    },
  };
}
