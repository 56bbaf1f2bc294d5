export function intersection(left: number[], right: number[]): number[] {
  return left.filter((item, at) => left.indexOf(item) === at && right.includes(item));
}
