export function clamp(number: number, low: number, high: number): number {
  if (number < low) return low;
  return number > high ? high : number;
}
