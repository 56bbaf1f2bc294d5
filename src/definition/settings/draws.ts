/** Recorded draws, by the name of the method that drew them. */
export type Draws = Record<string, number[]>;

/** The text of `--draws`: JSON, with the sign of -0 that `JSON.stringify` would drop. */
export function formatDraws(draws: Draws): string {
  const fields = Object.entries(draws).map(([step, values]) => {
    const numbers = values.map((value) => (Object.is(value, -0) ? "-0" : value));
    return `${JSON.stringify(step)}:[${numbers.join(",")}]`;
  });
  return `{${fields.join(",")}}`;
}

/** Undefined if the text is not that of draws. */
export function parseDraws(text: string): Draws | undefined {
  try {
    const draws: unknown = JSON.parse(text);
    return areDraws(draws) ? draws : undefined;
  } catch {
    return undefined;
  }
}

export function areDraws(value: unknown): value is Draws {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Object.values(value).every((it) => Array.isArray(it) && it.every(Number.isFinite));
}
