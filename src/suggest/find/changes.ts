import type { SuggestedTransform } from "../suggestions.js";
import { isSame } from "../../values/compare/compare.js";
import { quote } from "../../values/print/escape.js";
import { evaluate, fill, keyCode, literalCode, memberCode, titleOf } from "../code.js";
import type { Change } from "../infer/change.js";
import { leavesOf, placesIn, siblingsOf, type Shape } from "../infer/shape.js";
import { additionsTo } from "./additions.js";
import {
  linesOf,
  MINOR,
  NUMBERS,
  ORDER,
  piecesOf,
  POINTS,
  SIZE,
  SLIGHT,
  TEXT,
  type Entry,
} from "./catalogue.js";

/** The sets of `respell`, and what most texts of such a format look like. */
const FORMATS: [string, RegExp][] = [
  ["json", /^\s*[[{"]/],
  ["url", /^\w+:\/\//],
  ["csv", /^[^[{].*,.*\n.*,/],
];

/** Every stock transform that may fit, at every place of the input, outer places first. */
export function changesOf(input: Shape): Change[] {
  const places = placesIn(input).filter(({ path }) => path.every((it) => /^[^.]+$/.test(it)));
  return places.flatMap((place) => [
    ...swapsIn(place),
    ...[place, ...allFieldsOf(place)].flatMap((it) =>
      entriesFor(it).map((entry) => changeAt(it, entry)),
    ),
  ]);
}

function entriesFor(place: Shape): Entry[] {
  const { kind, children } = place;
  const within = placesIn(place);
  const isUniform = children.every((it) => it.kind === children[0]!.kind);
  const hasNumbers = within.some((it) => it.kind === "number" || it.kind === "other");
  const hasKeys = kind === "record" || kind === "dictionary";
  const isPair = kind === "tuple" && place.parent === undefined && isPoint(place);
  const keys = { isMinor: kind === "record" };
  const groups: (Entry[] | false)[] = [
    (kind === "list" || (kind === "tuple" && isUniform)) && ORDER,
    kind === "list" && [...SIZE, ...additionsTo(place)],
    // Where both do the same, the first gives the name, and a lone pair may well be two arguments.
    isPair && NUMBERS,
    within.some(isPoint) && POINTS,
    !isPair && hasNumbers && NUMBERS,
    kind === "string" && [...respellingsOf(place), ...TEXT, ...linesOf(place), ...piecesOf(place)],
    hasKeys && [
      ["keys", "objects.shuffleKeys()", "Shuffling the keys of %", keys],
      ["keys", "objects.addKey()", "Adding a key to %", { ...SLIGHT, ...MINOR }],
    ],
    kind === "record" && children.flatMap(assignmentsTo),
  ];
  // A bound under a change to several fields at once would be an accident.
  const isOneField = leavesOf(place).length === 1;
  return groups.flatMap((group) => group || []).filter((it) => isOneField || !it[3]?.isForBounds);
}

function respellingsOf({ samples }: Shape): Entry[] {
  const fits = (pattern: RegExp): boolean =>
    samples.filter((text) => pattern.test(text as string)).length > samples.length / 2;
  return FORMATS.filter(([, pattern]) => fits(pattern)).flatMap(([format]) =>
    Object.keys(evaluate<object>(`respell.${format}()`)).map((method): Entry => {
      const name = method.slice("transform".length);
      const aspect = name
        .slice(format.length)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      const words = `Respelling % as ${format.toUpperCase()} (${aspect})`;
      return [name, `respell.${format}().${method}`, words, { name }];
    }),
  );
}

function isPoint({ kind, children }: Shape): boolean {
  const axes = children.filter((it) => it.kind === "number").map((it) => it.path.at(-1));
  if (kind === "tuple") return axes.length === 2 && children.length === 2;
  return kind === "record" && axes.includes("x") && axes.includes("y");
}

/** Two texts or two lists, such as those that a distance takes, may have to change together. */
function allFieldsOf(place: Shape): Shape[] {
  const [first] = place.children;
  const areAlike = first && siblingsOf(first).length === place.children.length - 1;
  if (!areAlike || place.children.length < 2 || !["string", "list"].includes(first.kind)) return [];
  return [{ ...first, path: [...place.path, "*"], children: [] }];
}

/** Shows a field that does not matter, such as a label or an option. */
function assignmentsTo(field: Shape): Entry[] {
  const key = field.path.at(-1)!;
  const [first] = field.samples;
  if (!["string", "boolean", "number"].includes(field.kind)) return [];
  if (field.samples.every((it) => isSame(it, first))) return [];
  const literals = field.samples.flatMap((it) => literalCode(it) ?? []);
  const code = literals.find((it) => it.length > 2 && it.length < 12) ?? literals[0];
  if (code === undefined) return [];
  const traits = { ...SLIGHT, name: `Set${titleOf([key])}`, overwrites: field };
  return [["assign", `assign({ ${keyCode(key)}: ${code} })`, `Setting % to ${code}`, traits]];
}

/** Shows a function that is symmetric in two arguments. For a tuple, reversing does that. */
function swapsIn(place: Shape): Change[] {
  if (place.kind !== "record" || place.parent !== undefined) return [];
  return place.children.flatMap((field, at) => {
    const next = place.children[at + 1];
    if (next === undefined || next.kind !== field.kind) return [];
    const [a, b] = [field.path[0]!, next.path[0]!];
    const take = (key: string, from: string): string =>
      `${keyCode(key)}: ${memberCode("this.value", from)}`;
    const code = `this.value = { ...this.value, ${take(a, b)}, ${take(b, a)} };`;
    const transform = { name: `Swap${titleOf([a, b])}`, code, isBody: true };
    return [{ transform, words: `Swapping ${a} and ${b}`, kind: `swap ${a}`, place }];
  });
}

function changeAt(at: Shape, [kind, call, words, traits = {}]: Entry): Change {
  const place = traits.overwrites ?? at;
  const path = at.path.join(".");
  const isBody = call.startsWith("this.");
  const transform: SuggestedTransform = {
    name: (traits.name ?? titleOf([/\.(\w+)/.exec(call)![1]!])) + titleOf(at.path),
    code: path === "" ? call : `at(${quote(path)}, ${isBody ? `function () { ${call} }` : call})`,
    isBody: isBody && path === "",
    ...(traits.returns && { returns: traits.returns }),
  };
  const each = place.parent?.kind === "record" ? "each field" : "each item";
  const where =
    place.path.join(".").replace(/^\*$/, each).replace(/^\d+$/, "item $&") || "the input";
  return {
    ...traits,
    transform,
    words: fill(words, where),
    kind,
    place,
  };
}
