import type { Mutant } from "../report/mutation.js";
import type { Jobs } from "./jobs.js";
import type { SurveyedTest } from "./survey.js";

/** Finds the survivors that change an output, and how. The first test that shows it is enough. */
export async function explainSurvivors(
  jobs: Jobs,
  tests: SurveyedTest[],
  mutants: Map<number, Mutant>,
): Promise<void> {
  const survivors = [...mutants].filter(([, { status }]) => status === "survived");
  for (const [at, test] of tests.entries()) {
    const unexplained = survivors.filter(([key, it]) => test.reached.has(key) && !it.changed);
    await jobs.share(jobs.dealOut(unexplained), async (host, batch) => {
      await host.run(test, { outputs: "keep" });
      await host.run(test, { outputs: "check stability" });
      for (const [key, mutant] of batch) {
        const { changed } = await host.run(test, { mutant: key, outputs: "compare" });
        if (changed !== undefined) mutant.changed = { test: test.position, ...changed };
        jobs.onProgress("Comparing outputs", at, tests.length);
      }
    });
  }
}
