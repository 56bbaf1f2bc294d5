// What can be done to each kind of value.

import { quote } from "../../values/print/escape.js";
import { titleOf } from "../code.js";
import type { Traits } from "../infer/change.js";
import type { Shape } from "../infer/shape.js";

/**
 * `code` is a call, or a statement on `this.value`. `words` has `%` for the place.
 * The name is that of the stock function, unless it is given.
 */
export type Entry = [
  kind: string,
  code: string,
  words: string,
  traits?: Traits & { name?: string },
];

export const SLIGHT = { isSlight: true };
export const STEP = { isSlight: true, hasDirection: true };
export const ADDITION = { ...STEP, isAddition: true };
export const MINOR = { isMinor: true };
const BY_NUMBER = { returns: "number" };

// Among changes of one kind, the one that tries the most comes first.

export const ORDER: Entry[] = [
  ["order", "lists.shuffle()", "Shuffling %"],
  ["order", "lists.reverse()", "Reversing %", { again: "lists.reverse()" }],
  ["order", "lists.rotate()", "Rotating %"],
];

export const SIZE: Entry[] = [
  ["repeat", "lists.repeat()", "Repeating %", { again: "lists.repeat()", hasDirection: true }],
  ["repeat", "lists.duplicateItem()", "Duplicating an item of %", STEP],
  ["drop", "lists.dropItem()", "Dropping an item of %", STEP],
];

const withAmount = (call: string, returns = "number"): Traits => ({
  returns,
  again: `${call}(returned)`,
  hasAmount: returns === "number",
});

export const POINTS: Entry[] = [
  [
    "shift",
    "points.translate()",
    "Moving the points of %",
    withAmount("points.translate", "[number, number]"),
  ],
  ["scale", "points.scale()", "Scaling the points of % by k", withAmount("points.scale")],
  [
    "turn",
    "points.rotate()",
    "Turning the points of % by k",
    { ...withAmount("points.rotate"), name: "Turn" },
  ],
  ["mirror", "points.reflect()", "Mirroring the points of %", { again: "points.reflect()" }],
  ["mirror", "points.swapAxes()", "Swapping x and y in %", { again: "points.swapAxes()" }],
];

export const NUMBERS: Entry[] = [
  ["shift", "numbers.add()", "Adding k to %", withAmount("numbers.add")],
  ["shift", "numbers.add(1)", "Adding 1 to %", { ...STEP, name: "AddOne", isForBounds: true }],
  ["scale", "numbers.scale()", "Multiplying % by k", withAmount("numbers.scale")],
  [
    "scale",
    "numbers.scale(2)",
    "Doubling %",
    { ...STEP, ...MINOR, name: "Double", isForBounds: true },
  ],
  ["sign", "numbers.negate()", "Negating %", { again: "numbers.negate()" }],
  ["scale", "numbers.nudge()", "Nudging % by a rounding error", { ...SLIGHT, ...MINOR }],
];

const text = (call: string, words: string, traits: Traits = {}): Entry => [
  call,
  `text.${call}()`,
  words,
  { ...(!traits.returns && { again: `text.${call}()` }), ...traits },
];
const prose = (call: string, words: string): Entry => [
  "prose",
  `prose.${call}()`,
  words,
  { ...SLIGHT, ...MINOR },
];

export const TEXT: Entry[] = [
  text("upperCase", "Writing % in upper case", { hasDirection: true }),
  text("lowerCase", "Writing % in lower case"),
  text("widenSpaces", "Widening the spaces of %", BY_NUMBER),
  text("tabs", "Writing tabs for the spaces of %"),
  text("indent", "Indenting % by k spaces", { ...BY_NUMBER, hasAmount: true }),
  text("trailingSpace", "Ending the lines of % with k spaces", { ...BY_NUMBER, hasAmount: true }),
  text("nfd", "Decomposing the accents of %"),
  text("bom", "Adding or removing the byte order mark of %", MINOR),
  ["comments", 'text.comments("#")', "Putting # comments into %", MINOR],
  ["comments", 'text.comments("//")', "Putting // comments into %", MINOR],
  prose("punctuation", "Changing the punctuation of %"),
  prose("contractions", "Changing the contractions of %"),
  prose("typo", "Making a typo in %"),
  prose("swapNames", "Swapping the names in %"),
  prose("appendUrl", "Appending a URL to %"),
];

export function linesOf({ samples }: Shape): Entry[] {
  const isMinor = !samples.some((it) => (it as string).includes("\n"));
  return [
    text("blankLines", "Putting blank lines into %", { isMinor, ...BY_NUMBER }),
    text("crlf", "Ending the lines of % with CR LF"),
    text("finalNewline", "Adding or removing the final newline of %", { isMinor }),
  ];
}

/** Changes to the words or lines of a text, as those to the items of a list. The stock has none. */
export function piecesOf({ samples }: Shape): Entry[] {
  const texts = samples as string[];
  const often = (gap: string): boolean =>
    texts.filter((it) => it.includes(gap)).length > texts.length / 4;
  const [gap, pieces] = often("\n")
    ? ["\n", "lines"]
    : often(" ")
      ? [" ", "words"]
      : ["", "characters"];
  const joint = quote(gap);
  const found = texts.flatMap((it) => (gap === "" ? it : it.split(gap)));
  const piece = found.find((it) => /^\S.{1,18}\S$/.test(it));
  const entries: (Entry | false)[] = [
    [
      "order",
      `this.value = this.value.split(${joint}).reverse().join(${joint});`,
      `Reversing the ${pieces} of %`,
      { name: `Reverse${titleOf([pieces])}` },
    ],
    [
      "repeat",
      `this.value += ${gap && `${joint} + `}this.value;`,
      "Repeating %",
      { ...STEP, name: "Repeat" },
    ],
    piece !== undefined && [
      "add",
      `this.value += ${quote(gap + piece)};`,
      `Appending ${quote(gap + piece)} to %`,
      { ...ADDITION, name: "Append" },
    ],
  ];
  return entries.filter((entry) => entry !== false);
}
