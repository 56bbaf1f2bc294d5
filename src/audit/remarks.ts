import { plainFailure, type Failure } from "../report/outcome.js";

/** What one part of the audit has to say. Whatever it cannot be sure of is a hint. */
export interface Remarks {
  findings?: Failure[];
  hints?: string[];
}

/** Gives a method's name, followed by its file and line where those can be found. */
export type Cite = (name: string, method: unknown) => string;

export function finding(
  reason: string,
  { evidence, fix }: { evidence: string; fix: string },
  values: Partial<Failure> = {},
): Failure {
  return { ...plainFailure("finding", reason, `${evidence}\n${fix}`), ...values };
}

/** For a value inside a sentence. */
export const QUOTED_WIDTH = 40;
const MOST_LISTED = 5;

/** Such as `a, b and c`. */
export function listOf(items: readonly string[]): string {
  const shown =
    items.length > MOST_LISTED
      ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`]
      : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
