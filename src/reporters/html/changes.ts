import { markup, type Content } from "./markup.js";

/** Aligning costs the product of the lengths. Above this, the texts are shown unmarked. */
const MAX_TOKEN_PAIRS = 50_000;

/** A line break with its indent and any comma that only ends a list; a word or number; the rest. */
const TOKEN = /,\n *(?=[\]})])|\n *|[\p{L}\p{M}\p{N}_]+(?:\.\d+)?| +|./gsu;

/** A long value is printed over lines where a short one has spaces. That is no change. */
const isLayout = (token: string): boolean => token.includes("\n");
const onOneLine = (tokens: string[]): string[] => tokens.map((it) => (isLayout(it) ? " " : it));

/** Two printed values, each with the words marked that the other lacks. */
export function markChanges(before: string, after: string): [Content, Content] {
  const left = before.match(TOKEN) ?? [];
  const right = after.match(TOKEN) ?? [];
  if (left.length * right.length > MAX_TOKEN_PAIRS) return [before, after];
  const shared = sharedTokens(onOneLine(left), onOneLine(right));
  return [markOthers(left, shared.left), markOthers(right, shared.right)];
}

/** The indices of a longest common subsequence. */
function sharedTokens(left: string[], right: string[]): Record<"left" | "right", Set<number>> {
  const width = right.length + 1;
  const lengths = new Uint16Array((left.length + 1) * width);
  const longestFrom = (i: number, j: number): number => lengths[i * width + j]!;
  for (let i = left.length - 1; i >= 0; i--) {
    for (let j = right.length - 1; j >= 0; j--) {
      lengths[i * width + j] =
        left[i] === right[j]
          ? longestFrom(i + 1, j + 1) + 1
          : Math.max(longestFrom(i + 1, j), longestFrom(i, j + 1));
    }
  }
  const shared = { left: new Set<number>(), right: new Set<number>() };
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    if (left[i] === right[j]) {
      shared.left.add(i++);
      shared.right.add(j++);
    } else if (longestFrom(i + 1, j) >= longestFrom(i, j + 1)) i++;
    else j++;
  }
  return shared;
}

function markOthers(tokens: string[], shared: Set<number>): Content {
  const runs: { text: string; isShared: boolean }[] = [];
  tokens.forEach((text, index) => {
    const isShared = shared.has(index) || isLayout(text);
    const last = runs.at(-1);
    if (last?.isShared === isShared) last.text += text;
    else runs.push({ text, isShared });
  });
  return runs.map(({ text, isShared }) => (isShared ? text : markup`<mark>${text}</mark>`));
}
