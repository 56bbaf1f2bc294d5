import {
  countText,
  intervalText,
  percent,
  settingText,
  type CombinationRate,
  type Rate,
  type Rates,
} from "../../report/rates.js";
import { escapeControls } from "../../values/print/escape.js";
import { countOf } from "../../values/print/text.js";
import { NO_PAINT, type Paint } from "./paint.js";

/** Every transform has its row. Of the wider combinations, this many do. */
const MOST_WIDER_ROWS = 12;
const COLOURS = { within: "green", above: "red", undecided: "yellow" } as const;

export const FLOOR_LABEL = "floor: execute against itself";

export function ratesTitle({ over, limit, confidence }: Rates): string {
  const certainty = confidence === undefined ? "exact" : `${settingText(confidence)} confidence`;
  const inputs = over === "values" ? "the given values" : "generated inputs";
  return `Failure rates over ${inputs} (limit ${settingText(limit)}, ${certainty})`;
}

export function verdictText({ verdict, known }: CombinationRate): string {
  return known ? `${verdict} (known)` : verdict;
}

/** The rows worth showing, in the order of the plan, and a sentence on the others. */
export function rowsOf({ combinations }: Rates): { rows: CombinationRate[]; rest?: string } {
  const gravity = ({ verdict, rate }: CombinationRate): number =>
    rate + { within: 0, undecided: 2, above: 4 }[verdict];
  const wider = combinations.filter(({ transforms }) => transforms.length > 1);
  const hidden = new Set(wider.sort((a, b) => gravity(b) - gravity(a)).slice(MOST_WIDER_ROWS));
  const rows = combinations.filter((it) => !hidden.has(it));
  if (hidden.size === 0) return { rows };
  return {
    rows,
    rest: `${countOf(hidden.size, "more combination")}, none worse, in the JSON report`,
  };
}

/** A table for each kind of input. Each line is indented, and ends with a line feed. */
export function ratesText(all: readonly Rates[] = [], paint: Paint = NO_PAINT): string {
  return all.flatMap((rates) => tableOf(rates, paint).map((line) => `  ${line}\n`)).join("");
}

function tableOf(rates: Rates, paint: Paint): string[] {
  const { limit, confidence, floor } = rates;
  const { rows, rest } = rowsOf(rates);
  const figuresOf = (rate: Rate): string[] => [
    countText(rate),
    rate.inputs === 0 ? "-" : percent(rate.rate, limit),
    ...(confidence === undefined ? [] : [intervalText(rate, limit)]),
  ];
  const figures = [...rows, ...(floor ? [floor] : [])].map(figuresOf);
  const widthOf = (at: number): number => Math.max(...figures.map((it) => it[at]!.length));
  const verdictWidth = Math.max(...rows.map((it) => verdictText(it).length));
  // Names come last, since those of a combination can be of any length.
  const lines = figures.map((cells, index) => {
    const row = rows[index];
    const verdict = (row ? verdictText(row) : "").padEnd(verdictWidth);
    return [
      row ? paint[COLOURS[row.verdict]](verdict) : verdict,
      ...cells.map((cell, at) => cell.padStart(widthOf(at))),
      row ? escapeControls(row.transforms.join(" + ")) : paint.dim(FLOOR_LABEL),
    ].join("  ");
  });
  if (rest !== undefined) lines.push(paint.dim(`and ${rest}`));
  return [paint.dim(`${ratesTitle(rates)}:`), ...lines.map((line) => `  ${line}`)];
}
