import { groupFailures } from "../../report/causes.js";
import type { TestResult } from "../../report/report.js";
import { escapeControls } from "../../values/print/escape.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { knownText } from "../text/known-text.js";
import { auditNotes } from "./audit-notes.js";
import { groupCards } from "./causes.js";
import { transformGrid } from "./grid.js";
import { GROUP_TITLES, groupTests, type Group } from "./groups.js";
import { markup, type Content, type Markup } from "./markup.js";
import { prose } from "./prose.js";
import { ratePlot } from "./rate-plot.js";
import { durationText } from "./units.js";

/** A browser lays out only what is open, so this bounds the time that a page takes to load. */
const MAX_OPEN_FAILURES = 20;

const SYMBOLS: Record<Group, string> = { failed: "✕", warned: "!", passed: "✓", skipped: "–" };

export function testList(all: readonly TestResult[]): Markup {
  const sections = groupTests(all).map(
    ({ group, tests }) => markup`<section class="group ${group}" data-group="${group}">
      <h2>${GROUP_TITLES[group]}</h2>
      ${tests.map((test, index) => testEntry(test, group, group === "failed" && index < MAX_OPEN_FAILURES))}
    </section>`,
  );
  return markup`<main><p id="matches" role="status"></p>${sections}</main>`;
}

function testEntry(test: TestResult, group: Group, isOpen: boolean): Markup {
  const { name, file, line, status, cases, durationMs, failures, transforms } = test;
  const keywords = [name, file, status, ...transforms, ...failures.map(({ reason }) => reason)];
  const cost = `${countOf(cases, "case")} · ${durationText(durationMs)}`;
  return markup`<details class="test" data-keywords="${escapeControls(keywords.join(" "))}" id="test-${test.position}"${isOpen && markup` open`}>
    <summary>
      <span class="symbol" role="img" aria-label="${status}">${SYMBOLS[group]}</span>
      <b class="name">${escapeControls(name)}</b>
      <span class="place">${escapeControls(file)}:${line}</span>
      <span class="gist">${gistOf(test)}</span>
      <span class="cost">${status !== "skipped" && cost}</span>
    </summary>
    ${groupFailures(failures).map(groupCards)}
    <div class="about">${test.rates?.map(ratePlot)}${transformGrid(test)}${remarks(test)}${test.audit && auditNotes(test.audit)}</div>
  </details>`;
}

/** What a closed entry says of the test. */
function gistOf({ failures, warnings, known, skipReason, audit }: TestResult): string {
  if (failures.length > 0) return [...new Set(failures.map(({ reason }) => reason))].join("; ");
  const counts = {
    warning: warnings.length,
    "known failure": known.length,
    hint: audit?.hints.length ?? 0,
  };
  const present = Object.entries(counts).filter(([, count]) => count > 0);
  return skipReason ?? present.map(([noun, count]) => countOf(count, noun)).join(", ");
}

function remarks(test: TestResult): Content {
  const { status, skipReason, inputs, cases, discarded, coverage, warnings, known } = test;
  if (status === "skipped") return listUnder("Skipped", [skipReason ?? "No reason was given."]);
  const ran = [
    `${countOf(cases, "case")} on ${countOf(inputs, "input")}`,
    ...(discarded > 0 ? [`${groupDigits(discarded)} discarded`] : []),
    ...(coverage === undefined ? [] : [coverage]),
  ];
  return [
    listUnder("Warnings", warnings.map(prose)),
    listUnder("Known failures", known.map(knownText)),
    inputs > 0 && listUnder("What ran", ran),
  ];
}

function listUnder(title: string, items: readonly Content[]): Content {
  const entries = items.map((item) => markup`<li>${item}</li>`);
  return items.length > 0 && markup`<section><h3>${title}</h3><ul>${entries}</ul></section>`;
}
