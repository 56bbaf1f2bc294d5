import {
  countText,
  intervalText,
  percent,
  settingText,
  type Rate,
  type Rates,
} from "../../report/rates.js";
import { FLOOR_LABEL, ratesTitle, rowsOf, verdictText } from "../text/rates-text.js";
import { markup, type Content, type Markup } from "./markup.js";

const STYLES = { within: "passed", above: "failed", undecided: "warned" };

/** A table of the rates, with each interval drawn against the limit. */
export function ratePlot(rates: Rates): Markup {
  const { limit, confidence, floor } = rates;
  const { rows, rest } = rowsOf(rates);
  const highest = Math.max(2 * limit, 0.01, floor?.high ?? 0, ...rows.map(({ high }) => high));
  const step = 10 ** Math.floor(Math.log10(highest));
  const end = Math.min(1, Math.ceil(highest / step) * step);
  const left = (share: number): string => `${((100 * share) / end).toFixed(2)}%`;

  const row = (rate: Rate, name: Content, style: string, verdict: string): Markup =>
    markup`<tr class="${style}">
      <th scope="row">${name}</th>
      <td>${countText(rate)}</td>
      <td>${rate.inputs === 0 ? "–" : percent(rate.rate, limit)}</td>
      ${confidence !== undefined && markup`<td>${intervalText(rate, limit)}</td>`}
      <td class="plot" aria-hidden="true"><div>
        <i class="interval" style="left: ${left(rate.low)}; width: ${left(rate.high - rate.low)}"></i>
        <i class="limit" style="left: ${left(limit)}"></i>
        ${rate.inputs > 0 && markup`<i class="point" style="left: ${left(rate.rate)}"></i>`}
      </div></td>
      <td class="verdict">${verdict}</td>
    </tr>`;

  return markup`<section class="rates">
    <h3>${ratesTitle(rates)}</h3>
    <div class="scroll"><table>
      <thead><tr>
        <th>Transforms</th><th>Broken</th><th>Rate</th>
        ${confidence !== undefined && markup`<th>Interval</th>`}
        <th class="plot"><div><span style="left: ${left(limit)}">limit ${settingText(limit)}</span></div></th>
        <th>Verdict</th>
      </tr></thead>
      <tbody>
        ${rows.map((it) => row(it, markup`<code>${it.transforms.join(" + ")}</code>`, STYLES[it.verdict], verdictText(it)))}
        ${floor && row(floor, FLOOR_LABEL, "skipped", "")}
      </tbody>
      <tfoot><tr>
        <td colspan="${confidence === undefined ? 3 : 4}">${rest && `and ${rest}`}</td>
        <td class="plot"><div><span style="left: 0">0%</span><span style="left: 100%">${settingText(end)}</span></div></td>
      </tr></tfoot>
    </table></div>
  </section>`;
}

export const RATES_STYLE = `
.about .rates { flex-basis: 100%; max-width: 100%; }
.rates table { width: 100%; border-collapse: collapse; overflow-wrap: normal; font-variant-numeric: tabular-nums; }
.rates th, .rates td { height: 26px; padding: 0 8px; font-weight: 400; text-align: right; white-space: nowrap; }
.rates tr > :first-child { padding-left: 0; text-align: left; white-space: normal; }
.rates thead, .rates tfoot { color: var(--soft); font-size: 12px; }
.rates tbody tr { border-block: 1px solid var(--line); }
.rates .verdict { color: var(--tone); font-weight: 600; }
.rates .plot { position: relative; width: 42%; min-width: 200px; }
.plot div { position: absolute; inset: 0 24px; }
.plot div > * { position: absolute; top: 50%; transform: translate(-50%, -50%); }
.plot .interval { height: 8px; border-radius: 2px; background: var(--tone); opacity: 0.4; transform: translateY(-50%); }
.plot .point { width: 10px; height: 10px; border-radius: 50%; background: var(--tone); }
.plot .limit { height: 100%; border-left: 2px dashed var(--ink); }
`;
