import type { AuditNotes } from "../../report/outcome.js";
import { countOf, groupDigits } from "../../values/print/text.js";
import { markup, type Content, type Markup } from "./markup.js";
import { prose } from "./prose.js";
import { lineRanges } from "./units.js";

/** What the audit learned about a test, other than its findings. */
export function auditNotes({ hints, corruptions, reach }: AuditNotes): Content {
  const hintItems = hints.map((hint) => markup`<li>${prose(hint)}</li>`);
  return [
    corruptions.tried > 0 && strictness(corruptions),
    hints.length > 0 && markup`<section><h3>Hints</h3><ul>${hintItems}</ul></section>`,
    reach.length > 0 &&
      markup`<section class="reach">
        <h3>Lines that run in only one of the baseline and the follow-up</h3>
        <dl>${reach.map(reachEntry)}</dl>
      </section>`,
  ];
}

function strictness({ tried, rejected }: AuditNotes["corruptions"]): Markup {
  const percent = Math.round((rejected / tried) * 100);
  return markup`<section>
    <h3>Strictness</h3>
    <p><code class="word">check</code> rejected ${groupDigits(rejected)} of ${countOf(tried, "corrupted output")}</p>
    <div class="meter" aria-hidden="true"><i style="width:${percent}%"></i></div>
  </section>`;
}

function reachEntry({ transform, files }: AuditNotes["reach"][number]): Markup {
  const places = files.map(
    ({ file, lines }) => markup`<div><code>${file}: ${lineRanges(lines)}</code></div>`,
  );
  return markup`<dt><code>${transform}</code></dt><dd>${files.length > 0 ? places : "none"}</dd>`;
}
