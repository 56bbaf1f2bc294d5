import type { TestResult } from "../../report/report.js";
import { markup, type Content, type Markup } from "./markup.js";

/** Each verdict has a symbol, so that the grid does not depend on telling red from green. */
const VERDICTS: Record<string, { style: string; symbol: string; meaning: string }> = {
  p: { style: "passed", symbol: "✓", meaning: "passed" },
  f: { style: "failed", symbol: "✕", meaning: "failed" },
  k: { style: "warned", symbol: "!", meaning: "known failure" },
  "-": { style: "skipped", symbol: "·", meaning: "not run" },
};

/** A page can have many thousands of cells, and only these few different ones. */
const CELLS: Record<string, Markup> = Object.fromEntries(
  Object.entries(VERDICTS).map(([letter, { style, symbol, meaning }]) => [
    letter,
    markup`<td class="${style}" title="${meaning}">${symbol}</td>`,
  ]),
);

/** Singles and pairs as a triangle, whose columns carry the numbers of its rows. */
export function transformGrid({ grid, transforms }: TestResult): Content {
  if (grid.length === 0) return false;
  const rows = grid.map(
    (row, index) => markup`<tr>
      <th scope="row"><code>${transforms[index]}</code> <small>${index + 1}</small></th>
      ${row.split("").map((letter) => CELLS[letter])}
    </tr>`,
  );
  const columns = grid.map((_, index) => markup`<th scope="col"><small>${index + 1}</small></th>`);
  const legend = Object.entries(VERDICTS)
    .filter(([letter]) => grid.some((row) => row.includes(letter)))
    .map(([, it]) => markup`<span><i class="${it.style}">${it.symbol}</i>${it.meaning}</span>`);
  // Grids are most of the page. A browser with scripts skips <noscript> as plain text, and the
  // page's script makes the elements once the test is opened.
  return markup`<section class="grid"><noscript>
    <h3>Singles and pairs</h3>
    <div class="scroll">
      <table><tbody>${rows}</tbody><tfoot><tr><th></th>${columns}</tr></tfoot></table>
    </div>
    <p class="legend">${legend}<span><i class="single"></i>alone</span></p>
  </noscript></section>`;
}
