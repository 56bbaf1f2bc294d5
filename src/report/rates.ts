import { groupDigits } from "../values/print/text.js";

/** On how many inputs a relation broke. Shares are from 0 to 1. */
export interface Rate {
  /** Without those that `assume` discarded. */
  inputs: number;
  broken: number;
  rate: number;
  /** Where the true rate lies. Over `values`, both ends are the rate itself. */
  low: number;
  high: number;
}

/** Where a rate stands against the limit. */
export type Standing = "within" | "above" | "undecided";

export interface CombinationRate extends Rate {
  transforms: string[];
  verdict: Standing;
  /** About how many more inputs would decide it, if its rate stays as it is. */
  needs?: number;
  /** Set if the test lists it in `known`, so that it fails nothing. */
  known?: boolean;
}

/** What `maxFailureRate` measured on one kind of input. */
export interface Rates {
  over: "values" | "generate";
  limit: number;
  /** The chance that all the intervals hold. Missing over `values`, where rates are exact. */
  confidence?: number;
  combinations: CombinationRate[];
  /** How often `execute` disagreed with itself, if it ever did. */
  floor?: Rate;
}

/** "5.2%". It takes more digits where a share would otherwise look like 0 or `limit`. */
export function percent(share: number, limit = 0): string {
  const looksLikeAnother = (digits: number): boolean =>
    [0, limit].some((it) => it !== share && round(it, digits) === round(share, digits));
  let digits = share === limit ? 10 : 1;
  while (digits < 10 && looksLikeAnother(digits)) digits++;
  return `${round(share, digits)}%`;
}

const round = (share: number, digits: number): number => Number((share * 100).toFixed(digits));

/** "12 of 230". */
export function countText({ broken, inputs }: Rate): string {
  return `${groupDigits(broken)} of ${groupDigits(inputs)}`;
}

/** "2.1% to 9.9%". */
export function intervalText({ low, high }: Rate, limit: number): string {
  return `${percent(low, limit)} to ${percent(high, limit)}`;
}

/** A setting, with all the digits that the user gave. */
export const settingText = (share: number): string => percent(share, share);
