import type { Random } from "../../definition/context.js";
import type { Transform } from "../../definition/types/transform.js";

export type Respelling = Transform<string, void>;

/**
 * Respells all of the pieces that can be respelled, or some of them, but at least one. `respell`
 * must draw nothing. It shrinks to one piece.
 */
export function respellSome(
  pieces: readonly string[],
  random: Random,
  respell: (piece: string, index: number) => string,
): string[] {
  const respelled = pieces.map(respell);
  const places = [...pieces.keys()].filter((at) => respelled[at] !== pieces[at]);
  if (places.length === 0 || random.bool()) return respelled;
  const chosen = new Set(places.filter(() => random.bool()));
  if (chosen.size === 0) chosen.add(random.pick(places));
  return pieces.map((piece, at) => (chosen.has(at) ? respelled[at]! : piece));
}

export const toHex = (code: number, digits: number): string =>
  code.toString(16).padStart(digits, "0");
