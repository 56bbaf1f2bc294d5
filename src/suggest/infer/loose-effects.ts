import { memberCode, titleOf } from "../code.js";
import type { Change, Observation } from "./change.js";
import { exactEffects, type Effect } from "./effects.js";
import { KEEP } from "./parts.js";
import type { Shape } from "./shape.js";

/** An effect that leaves the part open within limits, which a relation other than `equal` sets. */
export interface LooseEffect extends Effect {
  relation: "sameItems" | "subset" | "superset" | "equal" | "atLeast" | "atMost";
  /** What the relation is to compare, if not the part itself. */
  measure?: (part: string) => string;
  title: string;
  /** The code of the relation, once it has been tried. */
  code?: string;
}

export const isLoose = (effect: Effect): effect is LooseEffect => "relation" in effect;

/** Whether it only says in which direction the part moves. */
export const isBound = (effect: Effect): boolean =>
  isLoose(effect) && effect.relation !== "sameItems" && effect.relation !== "equal";

/** Effects that say less, the strongest first. */
export function looseEffects(
  part: Shape,
  change: Change,
  seen: readonly Observation[],
): LooseEffect[] {
  return effectsOn(part, change, seen).filter((it) =>
    isBound(it) ? change.hasDirection : !change.isForBounds,
  );
}

function effectsOn(part: Shape, change: Change, seen: readonly Observation[]): LooseEffect[] {
  const { kind, path } = part;
  const stars = path.filter((step) => step === "*").length;
  if (stars > 0)
    return stars === 1 && path.at(-1) !== "*" && part.children.length === 0 ? onItems() : [];
  const lengthOf = (it: string): string => `${it}.length`;
  switch (kind) {
    case "number":
      return bounds("");
    case "boolean":
      return bounds("", (it) => `Number(${it})`, ["never turns % false", "never turns % true"]);
    case "string":
      return onSize(lengthOf);
    case "list": {
      const [sameItems, ...others] = onItems();
      const reordered = exactEffects(part, change, seen)
        .filter(({ formula }) => formula !== KEEP && !formula("", "").includes(".reverse()"))
        .map((it) => ({
          ...sameItems!,
          ...it,
          words: `${it.words}, apart from order`,
        }));
      const [sameLength, ...lengths] = onSize(lengthOf);
      return [sameItems!, ...reordered, ...others, sameLength!, ...onTotals(part), ...lengths];
    }
    case "set":
    case "map":
      return [...onItems(), ...onSize((it) => `${it}.size`)];
    case "dictionary":
      return [...onTotals(part), ...onItems("keys", (it) => `Object.keys(${it})`)];
    default:
      return [];
  }
}

type Measure = LooseEffect["measure"];

function onItems(items = "items", measure?: Measure): LooseEffect[] {
  const title = items === "keys" ? "Keys" : "Items";
  const common = { formula: KEEP, ...(measure && { measure }) };
  return [
    {
      ...common,
      relation: "sameItems",
      title: `Same${title}`,
      words: `keeps the ${items} of %, in some order`,
    },
    {
      ...common,
      relation: "subset",
      title: `Fewer${title}`,
      words: `gives a subset of the ${items} of %`,
    },
    {
      ...common,
      relation: "superset",
      title: `More${title}`,
      words: `gives a superset of the ${items} of %`,
    },
  ];
}

function bounds(
  title: string,
  measure?: Measure,
  [up, down] = ["never makes % smaller", "never makes % larger"],
): LooseEffect[] {
  const common = { formula: KEEP, ...(measure && { measure }) };
  return [
    { ...common, relation: "atLeast", title: `${title}NeverLess`, words: up },
    { ...common, relation: "atMost", title: `${title}NeverMore`, words: down },
  ];
}

const onSize = (measure: NonNullable<Measure>): LooseEffect[] => [
  {
    formula: KEEP,
    measure,
    relation: "equal",
    title: "SameLength",
    words: "keeps the length of %",
  },
  ...bounds("Length", measure, ["never makes % shorter", "never makes % longer"]),
];

/** A total shows whether a tally grows, or whether the best few of a list get better. */
function onTotals({ kind, children: [item] }: Shape): LooseEffect[] {
  if (item === undefined) return [];
  const numbers = [item, ...(item.kind === "record" ? item.children : [])].filter(
    (it) => it.kind === "number" && it.blanks.length === 0,
  );
  return numbers.flatMap((number) => {
    const key = number === item ? undefined : number.path.at(-1)!;
    const term = key === undefined ? "item" : memberCode("item", key);
    const total: Measure = (it) =>
      `${kind === "list" ? it : `Object.values(${it})`}.reduce((sum, item) => sum + ${term}, 0)`;
    const name = key === undefined ? "total" : `total ${key}`;
    return bounds(titleOf([name]), total, [
      `never lowers the ${name} of %`,
      `never raises the ${name} of %`,
    ]);
  });
}
