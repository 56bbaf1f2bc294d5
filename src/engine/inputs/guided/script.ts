import type { Tape } from "../random/tape.js";

/** A tape as a tree, so that one part can change and leave the draws after it their meaning. */
export type Script = readonly Part[];
export type Part = { readonly value: number } | { readonly items: readonly Script[] };

/** `parts` also gets every part, at any depth. */
export function scriptOf({ values, ranges, spans }: Tape, parts: Part[]): Script {
  const root = { end: values.length, script: [] as Part[], items: [] as Script[] };
  const open = [root];
  let nextSpan = 0;
  const add = (part: Part): void => {
    open.at(-1)!.script.push(part);
    parts.push(part);
  };
  values.forEach((value, index) => {
    while (open.at(-1)!.end <= index) open.pop();
    for (; spans[nextSpan]?.start === index; nextSpan++) {
      const { kind, end } = spans[nextSpan]!;
      if (kind === "shuffle") continue;
      const opened = { end, script: [], items: [] };
      if (kind === "list") add({ items: opened.items });
      else open.at(-1)!.items.push(opened.script);
      open.push(opened);
    }
    if (ranges[index]!.kind !== "flag") add({ value });
  });
  return root.script;
}
