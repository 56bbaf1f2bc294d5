import {
  isCaught,
  scoreOf,
  scoresOfTransforms,
  type Caught,
  type Mutant,
  type MutantStatus,
  type Mutation,
} from "../../report/mutation.js";
import type { Report, TestResult } from "../../report/report.js";
import { groupBy } from "../../values/group-by.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { changedLines, linesByFile } from "../mutant-lines.js";
import { catchText, changeText, STATUS_WORDS } from "../text/mutants/mutants-words.js";
import { markup, type Content, type Markup } from "./markup.js";

/** Each status has a symbol, so that nothing depends on telling red from green. */
const LOOKS: Record<MutantStatus, { style: string; symbol: string }> = {
  relation: { style: "passed", symbol: "✓" },
  threw: { style: "warned", symbol: "!" },
  hung: { style: "warned", symbol: "∞" },
  crashed: { style: "warned", symbol: "†" },
  survived: { style: "failed", symbol: "✕" },
  unreached: { style: "failed", symbol: "○" },
  exempt: { style: "skipped", symbol: "–" },
  pending: { style: "skipped", symbol: "?" },
};
/** A table with more rows starts closed. */
const LONG_TABLE = 100;

const symbolOf = (status: MutantStatus): Markup =>
  markup`<span class="symbol ${LOOKS[status].style}" title="${STATUS_WORDS[status]}">${LOOKS[status].symbol}</span>`;
const isMissed = ({ status }: Mutant): boolean => LOOKS[status].style === "failed";

/** The counts, the source with its mutants, and the tables of transforms against mutants. */
export function mutantsSection(report: Report, mutation: Mutation): Markup {
  const { tests } = report;
  const score = scoreOf(mutation.mutants);
  const counts = (Object.keys(LOOKS) as MutantStatus[])
    .filter((status) => score[status] > 0)
    .map(
      (it) => markup`<li>${symbolOf(it)} <b>${groupDigits(score[it])}</b> ${STATUS_WORDS[it]}</li>`,
    );
  const sources = linesByFile(mutation);
  const files = [...groupBy(mutation.mutants, ({ file }) => file)].map(([file, mutants]) =>
    sourceCard(report, file, sources.get(file) ?? [], mutants),
  );
  return markup`<div class="mutation">
    <ul class="counts">${counts}</ul>
    <h2>Source and mutants</h2>${files}
    <h2>Transforms against mutants</h2>${tests.map((test) => tableCard(test, mutation, sources))}
  </div>`;
}

function sourceCard(report: Report, file: string, lines: string[], mutants: Mutant[]): Markup {
  const { caught, total } = scoreOf(mutants);
  const byLine = groupBy(mutants, ({ location }) => location.start.line);
  const rows = lines.map((text, at) => {
    const own = byLine.get(at + 1);
    const code = markup`<span class="number">${at + 1}</span><code>${text}</code>`;
    if (own === undefined) return markup`<div class="line">${code}</div>`;
    return markup`<details class="${own.some(isMissed) && "missed"}" ${own.some((it) => it.status === "survived") && "open"}>
      <summary class="line">${code}<span class="marks">${own.map((it) => symbolOf(it.status))}</span></summary>
      ${own.toSorted((a, b) => +isMissed(b) - +isMissed(a)).map((it) => mutantNote(report, it, lines))}
    </details>`;
  });
  return markup`<details class="card source" ${caught < total && "open"}>
    <summary><b class="name">${file}</b><span class="gist"></span><span class="cost">${groupDigits(caught)} of ${countOf(total, "mutant")} caught</span></summary>
    <div class="lines">${rows}</div>
  </details>`;
}

function mutantNote(report: Report, mutant: Mutant, lines: string[]): Markup {
  const { id, status, mutator, catches, changed, reason } = mutant;
  const remarks = [
    ...catches.map((it) => catchText(report, it)),
    changed && changeText(report, changed),
    changed?.missing && `Missing relation: ${changed.missing}.`,
    status === "survived" &&
      !changed &&
      "No output changed: it needs better inputs, or is equivalent.",
    reason,
  ];
  return markup`<div class="mutant" id="mutant-${id}" data-status="${status}">
    <p>${symbolOf(status)} <b>${STATUS_WORDS[status]}</b> <small>${mutator}</small></p>
    <pre>${changedLines(mutant, lines).after.join("\n")}</pre>
    <p class="remarks">${remarks.filter(Boolean).join(" ")}</p>
  </div>`;
}

function tableCard(test: TestResult, mutation: Mutation, sources: Map<string, string[]>): Content {
  const mutants = mutation.mutants.filter(({ reachedBy }) => reachedBy.includes(test.position));
  if (mutants.length === 0) return false;
  const scores = scoresOfTransforms(mutants, [test]);
  const rows = mutants.map((mutant) => {
    const { id, file, status } = mutant;
    const own = mutant.catches.filter((it) => it.test === test.position);
    const cells = [
      own.find(({ transforms }) => transforms.length === 0)?.how,
      ...test.transforms.map((name) => own.find((it) => it.transforms.includes(name))?.how),
    ];
    const { line, after } = changedLines(mutant, sources.get(file) ?? []);
    return markup`<tr>
      <th scope="row">${symbolOf(status)} <a href="#mutant-${id}">${file}:${line}</a> <code>${after[0]}</code></th>
      ${cells.map(cellOf)}
    </tr>`;
  });
  const totals = (title: string, key: "catches" | "only"): Markup =>
    markup`<tr><th scope="row">${title}</th><td></td>${scores.map((it) => markup`<td>${groupDigits(it[key].length)}</td>`)}</tr>`;
  const caught = mutants.filter(
    (it) => isCaught(it.status) && it.catches.some((by) => by.test === test.position),
  );
  return markup`<details class="card matrix" ${mutants.length <= LONG_TABLE && "open"}>
    <summary><b class="name">${test.name}</b><span class="place">${test.file}</span><span class="gist"></span><span class="cost">catches ${groupDigits(caught.length)} of ${countOf(mutants.length, "mutant")} that it reaches</span></summary>
    <div class="scroll"><table>
      <thead>
        <tr><td></td><th scope="col"><span>no transform</span></th>${test.transforms.map((name) => markup`<th scope="col"><code>${name}</code></th>`)}</tr>
        ${totals("Catches", "catches")}${totals("Only it catches", "only")}
      </thead>
      <tbody>${rows}</tbody>
    </table></div>
  </details>`;
}

const cellOf = (how: Caught | undefined): Markup => markup`<td>${how && symbolOf(how)}</td>`;
