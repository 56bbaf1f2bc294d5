import { causesOf, type FailureGroup } from "../../report/causes.js";
import type { TestResult } from "../../report/report.js";
import { escapeControls } from "../../values/print/escape.js";
import { causesHeadline, causeTitle, setsText, variantText } from "../text/causes-text.js";
import { failureCard } from "./failure-card.js";
import { markup, type Content } from "./markup.js";

/** The causes of a run, each with links to the tests that it fails. */
export function causeList(tests: readonly TestResult[]): Content {
  const causes = causesOf(tests);
  const items = causes.map((cause) => {
    const places = cause.map(
      ({ test, failures }) =>
        markup`<li><a href="#test-${test.position}">${escapeControls(test.name)}</a> <code>${setsText(failures)}</code></li>`,
    );
    return markup`<li><code>${causeTitle(cause)}</code><ul>${places}</ul></li>`;
  });
  return (
    causes.length > 0 &&
    markup`<section class="causes"><h2>${causesHeadline(causes)}</h2><ol>${items}</ol></section>`
  );
}

/** The card of the first failure, and those of the others folded under it. */
export function groupCards([first, ...others]: FailureGroup): Content {
  const folded = others.map(
    (it) =>
      markup`<details><summary><code>${variantText(it, first)}</code></summary>${failureCard(it)}</details>`,
  );
  return [
    failureCard(first),
    others.length > 0 &&
      markup`<div class="alike"><h3>Also fails, likely for the same cause</h3>${folded}</div>`,
  ];
}
