const meanOf = (sample: number[]) => sample.reduce((sum, x) => sum + x, 0) / sample.length;

export function summarise(sample: number[]) {
  const mean = meanOf(sample);
  return { mean, deviation: Math.sqrt(meanOf(sample.map((x) => (x - mean) ** 2))) };
}
