import { UsageError } from "../../definition/errors.js";
import { isThenable, type Task } from "../../engine/scheduler/task.js";
import type { ErrorReport } from "../../report/outcome.js";
import { bundleAll } from "../bundle/bundle.js";
import { evaluate, type AroundPackage } from "../evaluate/evaluate.js";
import { describeError } from "../source-maps/stacks.js";

const unwatched: AroundPackage = (load) => load();

/** Loads a config file just as a test file is. `files` are all that it imports. Throws `UsageError`. */
export async function runConfigFile(
  path: string,
  cwd: string,
): Promise<{ settings: unknown; files: string[] }> {
  const bundle = (await bundleAll([path], { cwd, imports: [], listInputs: true }))[0]!;
  const refusal = ({ text, frames: [at] }: ErrorReport): UsageError => {
    const place = at ? `\n  at ${at.file}:${at.line}:${at.column}` : "";
    return new UsageError(`${bundle.file} does not load. ${text}${place}`);
  };
  if (bundle.errors !== undefined) throw refusal(bundle.errors[0]!);
  try {
    const { exported } = await finish(evaluate(bundle, cwd, unwatched));
    return { settings: await exported.default, files: [...bundle.inputs.keys()] };
  } catch (error) {
    throw refusal(describeError(error, cwd));
  }
}

/** Runs a task with no scheduler, and so with no time-out. */
async function finish<Result>(task: Task<Result>): Promise<Result> {
  let step = task.next();
  while (!step.done) {
    const pause = step.value;
    const work = async (): Promise<unknown> => (isThenable(pause) ? pause : pause?.ownWork());
    step = await work().then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    );
  }
  return step.value;
}
