import { nextToken, spliced, type Mutator } from "./mutator.js";

const DROPPED = new Set("charAt filter reverse slice sort substr substring trim".split(" "));
const OPPOSITES = [
  ["startsWith", "endsWith"],
  ["every", "some"],
  ["min", "max"],
  ["toLowerCase", "toUpperCase"],
  ["toLocaleLowerCase", "toLocaleUpperCase"],
  ["trimStart", "trimEnd"],
  ["setDate", "setTime"],
  ["setFullYear", "setMonth"],
  ["setHours", "setMinutes"],
  ["setSeconds", "setMilliseconds"],
  ["setUTCFullYear", "setUTCMonth"],
  ["setUTCHours", "setUTCMinutes"],
  ["setUTCSeconds", "setUTCMilliseconds"],
] as const;
const SWAPPED = new Map<string, string>([
  ...OPPOSITES,
  ...OPPOSITES.map(([one, other]) => [other, one] as const),
  ["setUTCDate", "setTime"],
]);

/** Leaves out a call, or calls the opposite method. */
export const MethodExpression: Mutator = (node, text) => {
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const { callee } = node;
  if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return [];
  const { object, property, computed } = callee;
  if (computed || property.type !== "Identifier") return undefined;
  const { name } = property;
  const other = SWAPPED.get(name);
  if (other !== undefined) return [spliced(node, text, [property.start!, name.length], other)];
  if (!DROPPED.has(name) || object.type === "Super" || callee.extra?.parenthesized) return [];
  const end = object.extra?.parenthesized ? nextToken(text, object.end!) : object.end!;
  return [text.slice(node.start!, end)];
};
