import type { Node } from "../walk.js";

/** The texts that a mutator would put in place of a node. `ancestors` ends with its parent. */
export type Mutator = (
  node: Node,
  text: string,
  ancestors: readonly Node[],
) => string[] | undefined;

export const textOf = ({ start, end }: Node, text: string): string => text.slice(start!, end!);

const FILLER = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;

/** Where the next token starts, past any space, comments and closing parentheses. */
export function nextToken(text: string, offset: number): number {
  FILLER.lastIndex = offset;
  return offset + FILLER.exec(text)![0].length;
}

/** The text of a node, with `length` characters at `offset` replaced. */
export function spliced(
  node: Node,
  text: string,
  [offset, length]: [number, number],
  inserted: string,
): string {
  const rest = text.slice(offset + length, node.end!);
  // In `a+-b`, another minus would make a decrement.
  const gap = /[+-]$/.test(inserted) && rest.startsWith(inserted.at(-1)!) ? " " : "";
  return text.slice(node.start!, offset) + inserted + gap + rest;
}
