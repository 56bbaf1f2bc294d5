import { missesMinimum } from "../../report/mutation.js";
import type { Report, TestResult } from "../../report/report.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { cutShortText, summaryText } from "../text/summary.js";
import { GROUP_TITLES, groupTests } from "./groups.js";
import { markup, type Markup } from "./markup.js";
import { durationText } from "./units.js";

/** The verdict and the facts of the run. */
export function overview(report: Report): Markup {
  const { command, cutShort, tests } = report;
  const shares = groupTests(tests).map(
    ({ group, tests: { length } }) => markup`<i class="${group}" style="flex:${length}"></i>`,
  );
  return markup`<header class="${verdictOf(report)}">
    <p class="command">marble ${command}</p>
    <h1>${summaryText(report)}</h1>
    <ul class="facts">${factsOf(report).map((fact) => markup`<li>${fact}</li>`)}</ul>
    ${cutShort !== null && markup`<p class="cut-short" role="alert">${cutShortText(cutShort)}</p>`}
    <div class="shares" aria-hidden="true">
      ${shares}
      ${cutShort !== null && markup`<i class="failed not-run" style="flex:${cutShort.notRun}"></i>`}
    </div>
  </header>`;
}

function verdictOf(report: Report): string {
  const { cutShort, tests } = report;
  if (missesMinimum(report)) return "failed";
  if (cutShort !== null || tests.some(({ failures }) => failures.length > 0)) return "failed";
  return tests.some(({ status }) => status === "passed") ? "passed" : "skipped";
}

function factsOf({ tests, shard, seed, startedAt, durationMs }: Report): string[] {
  const cases = tests.reduce((sum, test) => sum + test.cases, 0);
  return [
    ...(shard === null ? [] : [`shard ${shard.index}/${shard.count}`]),
    `${countOf(tests.length, "test")} in ${countOf(new Set(tests.map(({ file }) => file)).size, "file")}`,
    countOf(cases, "case"),
    durationText(durationMs),
    `seed ${seed}`,
    `${new Date(startedAt).toISOString().slice(0, 16).replace("T", " ")} UTC`,
  ];
}

export function toolbar(all: readonly TestResult[]): Markup {
  const toggles = groupTests(all).map(
    ({ group, tests }) => markup`
      <button class="toggle ${group}" data-group="${group}" aria-pressed="false">
        ${GROUP_TITLES[group]} <b>${groupDigits(tests.length)}</b>
      </button>`,
  );
  return markup`<nav class="scripted" aria-label="Filters">
    <input id="filter" type="search" aria-label="Filter tests" placeholder="Filter by test, file, transform or reason" autocomplete="off" spellcheck="false">
    ${toggles}
    <button id="theme">Switch theme</button>
  </nav>`;
}
