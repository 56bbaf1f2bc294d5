// A hundred inputs are too few to leave the notable values to luck, so the first few thousand take
// turns in a sweep, in which each draw goes through those of its range in order. Of every eight
// inputs, five sweep numbers and strings. The other three sweep lengths, and one of them also echoes.

export const NO_TURN = -1;
/** The inputs before this one are left to the commonest edges. */
export const FIRST_SWEPT = 5;
const LAST_SWEPT = 4000;
/** Lengths join late, to keep the first inputs short. */
const LENGTH_TURNS_SKIPPED = 3;

/** The turn of an input in the sweep of numbers and strings. */
export function valueTurnOf(index: number): number {
  const step = index - FIRST_SWEPT;
  return step >= 0 && step < LAST_SWEPT && step % 8 < 5 ? step - 3 * (step >> 3) : NO_TURN;
}

export function lengthTurnOf(index: number): number {
  const step = index - FIRST_SWEPT;
  if (step < 0 || step >= LAST_SWEPT || step % 8 < 5) return NO_TURN;
  return Math.max(NO_TURN, 3 * (step >> 3) + (step % 8) - 5 - LENGTH_TURNS_SKIPPED);
}

/** Whether most draws of an input repeat an earlier one. */
export function isEcho(index: number): boolean {
  return (index & 7) === 3 && index > FIRST_SWEPT;
}
