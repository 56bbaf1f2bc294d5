export function movingAverage(numbers: number[], window: number): number[] {
  const means: number[] = [];
  let sum = 0;
  for (let at = 0; at < numbers.length; at++) {
    sum += numbers[at];
    if (at >= window) sum -= numbers[at - window];
    if (at >= window - 1) means.push(sum / window);
  }
  return means;
}
