import { edit, onItems, type Edit, type Sort } from "./edits.js";
import { layoutOf } from "./slots.js";

const MOST_NEEDLES = 12;
const LITERAL = /"((?:\\.|[^"\\\n])*)"|'([^'\n]*)'|\/([^/\n]+)\/|(?<![\w$.])(-?\d[\d.e]*)/g;
export const PROPERTIES_DROPPED = "properties dropped";
const LONG = 2000;
/** Almost any expression rejects these, so they count only for a check that asks about them. */
const SPECIAL_NEEDLES: [sign: RegExp, needle: unknown][] = [
  [/is(?:NaN|Finite)/, NaN],
  [/[!=]= *null|\btypeof\b/, null],
  [/[!=]= *(?:void 0|undefined)/, undefined],
];

/**
 * The values that a check may be looking out for, as in `!output.includes("<script")` or
 * `status !== 500`: the literals in its source, and the numbers and text of the inputs.
 */
export function needlesOf(checkSource: string, inputs: unknown): unknown[] {
  const literals = [...checkSource.matchAll(LITERAL)].map(([, double, single, pattern, number]) =>
    number === undefined ? unescaped(double ?? single ?? pattern!) : Number(number),
  );
  const leaves = layoutOf({ value: inputs })
    .slots.map(({ value }) => value)
    .filter((value) => typeof value === "string" || typeof value === "number");
  const usable = new Set([...literals, ...leaves].filter((it) => !Number.isNaN(it)));
  return [
    ...[...usable].slice(0, MOST_NEEDLES),
    ...SPECIAL_NEEDLES.filter(([sign]) => sign.test(checkSource)).map(([, needle]) => needle),
  ];
}

function unescaped(text: string): string {
  try {
    return JSON.parse(`"${text}"`) as string;
  } catch {
    // A pattern may have escapes that JSON lacks.
    return text.replaceAll("\\", "");
  }
}

/** Edits for a check that has rejected none of the usual ones. */
export function lastResorts(sort: Sort, needles: readonly unknown[]): Edit[] {
  const blanks = needles.filter((it) => it === null || it === undefined);
  return [...extremes(sort, needles), ...blanks.map((it) => edit("parts removed", () => it))];
}

function extremes(sort: Sort, needles: readonly unknown[]): Edit[] {
  const plant = (type: string, kind: string): Edit[] =>
    needles.filter((it) => typeof it === type).map((needle) => edit(kind, () => needle));
  switch (sort) {
    case "number":
      return [
        edit("numbers moved", () => 0),
        edit("numbers moved", (value: number) => value + 0.5),
        ...plant("number", "numbers moved"),
      ];
    case "string":
      return [
        edit("text changed", (text: string) => ` ${text.toUpperCase()}\t<&"é\0 `),
        edit("text changed", (text: string) => text.padEnd(text.length + LONG, "x")),
        ...plant("string", "text changed"),
      ];
    case "list":
      return [
        onItems("items added", (items) => [...items, ...Array<unknown>(LONG).fill(items[0] ?? 1)]),
        ...needles.map((needle) =>
          onItems("items added", (items) =>
            items.every((item) => typeof item === typeof needle) ? [...items, needle] : items,
          ),
        ),
      ];
    default:
      return [];
  }
}

/** Edits that change the shape of the output, so that merely reading it may go wrong. */
export function breakages(sort: Sort): Edit[] {
  if (sort === "list") return [edit("parts removed", () => null)];
  if (sort !== "record") return [];
  return [edit("parts removed", () => null), edit(PROPERTIES_DROPPED, () => ({}))];
}
