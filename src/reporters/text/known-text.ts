import type { KnownResult } from "../../report/outcome.js";
import { countOf } from "../../values/print/text.js";

/** Such as `12 cases and 1 baseline`. Empty for an older report, which has no counts. */
export function mutedText({
  muted: { cases, baselines } = { cases: 0, baselines: 0 },
}: KnownResult): string {
  const counts = [
    cases > 0 && countOf(cases, "case"),
    baselines > 0 && countOf(baselines, "baseline"),
  ];
  return counts.filter(Boolean).join(" and ");
}

/** Such as `transformA: rounding is off (muted 12 cases)`. */
export function knownText(known: KnownResult): string {
  const { transforms, reason, muted } = known;
  const set = transforms.length > 0 ? `${transforms.join(" + ")}: ` : "";
  return `${set}${reason}${muted ? ` (muted ${mutedText(known)})` : ""}`;
}
