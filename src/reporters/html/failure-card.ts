import type { Example, Failure } from "../../report/outcome.js";
import type { Diff, Difference } from "../../values/diff/diff.js";
import { groupDigits } from "../../values/print/text.js";
import { errorLines, historyOf, titleOf } from "../text/failure-text.js";
import { markChanges } from "./changes.js";
import { markup, type Content, type Markup } from "./markup.js";
import { prose } from "./prose.js";

/** One failure: what was applied, what went in, what came out, and how to see it again. */
export function failureCard(failure: Failure): Markup {
  const { kind, reason, message, error, notes = [], replay } = failure;
  const columns = [transformsColumn, valuesColumn, diffColumn]
    .map((column) => column(failure))
    .filter(Boolean);
  const tag = kind === "finding" && markup`<b class="tag">Finding: ${reason}</b>`;
  return markup`<article class="failure">
    <div class="message">${tag}${prose(message)}</div>
    ${columns.length > 0 && markup`<div class="columns">${columns}</div>`}
    ${error && valueBox("Error", errorLines(error).join("\n"))}
    ${notes.map(({ label, value }) => valueBox(`Note (${label})`, value))}
    ${failure.examples?.map(exampleRows)}
    ${history(failure)}
    ${replay !== undefined && replayBox(replay)}
  </article>`;
}

function exampleRows(example: Example, index: number): Markup {
  return markup`<div class="message"><b>Example ${index + 1}:</b> ${prose(example.message)}</div>
    <div class="columns">${valuesColumn(example)}${diffColumn(example)}</div>
    ${example.notes?.map(({ label, value }) => valueBox(`Note (${label})`, value))}`;
}

function transformsColumn({ transforms }: Failure): Content {
  const items = transforms.map((name) => markup`<li><code>${name}</code></li>`);
  return (
    items.length > 0 && markup`<div class="transforms"><h3>Transforms</h3><ol>${items}</ol></div>`
  );
}

/** The source on the left and the follow-up on the right, each above what it gave. */
function valuesColumn({ source, input, baseline, expected, output }: Example): Content {
  const [from, to] = compared(source, input);
  const [wanted, actual] = compared(expected ?? baseline, output);
  const references =
    expected === undefined
      ? [valueBox("Baseline", wanted)]
      : [valueBox("Baseline", baseline), valueBox("Expected", wanted)];
  const rows = [
    valueRow("inputs", [valueBox("Source input", from)], valueBox("Follow-up input", to)),
    valueRow("outputs", references, valueBox("Output", actual)),
  ];
  return rows.some(Boolean) && markup`<div class="values">${rows}</div>`;
}

function valueRow(style: string, left: Content[], right: Content): Content {
  const isEmpty = ![...left, right].some(Boolean);
  return !isEmpty && markup`<div class="${style}"><div>${left}</div><div>${right}</div></div>`;
}

function compared(before: string | undefined, after: string | undefined): [Content, Content] {
  return before === undefined || after === undefined ? [before, after] : markChanges(before, after);
}

function diffColumn({ inputDiff, diff }: Example): Content {
  const sections = [
    inputDiff && diffSection("Change to the input", inputDiff, ["source", "follow-up"]),
    diff && diffSection("Difference", diff, ["expected", "output"]),
  ];
  return sections.some(Boolean) && markup`<div class="diff">${sections}</div>`;
}

function diffSection(title: string, diff: Diff, [before, after]: [string, string]): Markup {
  return markup`<h3>${title}</h3>${diffBox(diff)}
    <p class="legend"><span>&minus; ${before}</span><span>+ ${after}</span></p>`;
}

function diffBox({ differences, more }: Diff): Markup {
  const rest = more > 0 && markup`<span>and ${groupDigits(more)} more</span>`;
  return markup`<pre>${differences.map(differenceLines)}${rest}</pre>`;
}

function differenceLines(difference: Difference): Content {
  const { expected, actual } = difference;
  const title = titleOf(difference);
  return [
    title !== "" && markup`<span>${title}</span>`,
    expected !== undefined && markup`<del>&minus; ${expected}</del>`,
    actual !== undefined && markup`<ins>+ ${actual}</ins>`,
  ];
}

function valueBox(label: string, value: Content): Content {
  // HTML drops a line feed that comes straight after <pre>, but not one after <code>.
  return (
    value !== undefined &&
    markup`<div class="value"><h3>${label}</h3><pre><code>${value}</code></pre></div>`
  );
}

function history(failure: Failure): Content {
  const sentences = historyOf(failure);
  return sentences.length > 0 && markup`<p class="history">${sentences.join(" ")}</p>`;
}

function replayBox(command: string): Markup {
  return markup`<div class="replay">
    <h3>Replay</h3><code>${command}</code>
    <button class="copy scripted" aria-live="polite">Copy</button>
  </div>`;
}
