// Checks data that comes from outside, such as settings and reports.

/** A part of the data that is not as its rule wants. */
export interface Flaw {
  /** Such as `tests[0].name`; empty for the whole. */
  path: string;
  wants: string;
  value: unknown;
}

export type Rule = (value: unknown, path: string) => Flaw | undefined;
export type Rules<Shape> = Record<keyof Shape, Rule>;

export function rule(wants: string, accepts: (value: unknown) => boolean): Rule {
  return (value, path) => (accepts(value) ? undefined : { path, wants, value });
}

export const obeys = (inner: Rule, value: unknown): boolean => inner(value, "") === undefined;

/** The same rule, which blames the whole value in these words. */
export const worded = (wants: string, inner: Rule): Rule => rule(wants, (it) => obeys(inner, it));

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const text = rule("a string", (it) => typeof it === "string");
export const onOrOff = rule("true or false", (it) => typeof it === "boolean");

export function whole(min: number, max = Number.MAX_SAFE_INTEGER): Rule {
  const range = `from ${min}${max === Number.MAX_SAFE_INTEGER ? " up" : ` to ${max}`}`;
  const accepts = (it: unknown): boolean =>
    Number.isInteger(it) && Number(it) >= min && Number(it) <= max;
  return rule(`a whole number ${range}`, accepts);
}

/** The words are keys so that the compiler notices when their type gains one. */
export function oneOf<Word extends string>(words: Record<Word, true>): Rule {
  const wants = `one of ${Object.keys(words).join(", ")}`;
  return rule(wants, (it) => typeof it === "string" && Object.hasOwn(words, it));
}

export function optional(inner: Rule): Rule {
  return (value, path) => (value === undefined ? undefined : inner(value, path));
}

export function nullable(inner: Rule): Rule {
  return (value, path) => (value === null ? undefined : inner(value, path));
}

export function listOf(item: Rule): Rule {
  return (value, path) =>
    Array.isArray(value)
      ? value.map((it, index) => item(it, `${path}[${index}]`)).find(Boolean)
      : { path, wants: "a list", value };
}

/** Other keys are let through. */
export function objectOf<Shape>(fields: Rules<Shape>): Rule {
  const rules = Object.entries<Rule>(fields);
  return (value, path) =>
    isRecord(value)
      ? rules.map(([key, field]) => field(value[key], path ? `${path}.${key}` : key)).find(Boolean)
      : { path, wants: "an object", value };
}

/** As `objectOf`, but any other key is a flaw. */
export function onlyFields(fields: Record<string, Rule>): Rule {
  const keys = Object.keys(fields);
  const closed = rule(`an object with only ${keys.join(", ")}`, (it) =>
    Object.keys(it!).every((key) => keys.includes(key)),
  );
  return (value, path) => objectOf(fields)(value, path) ?? closed(value, path);
}
