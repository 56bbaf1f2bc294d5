export function summarise(numbers: number[]) {
  let [min, max, sum] = [Infinity, -Infinity, 0];
  for (const number of numbers) {
    min = Math.min(min, number);
    max = Math.max(max, number);
    sum += number;
  }
  return { count: numbers.length, min, max, mean: sum / numbers.length };
}
