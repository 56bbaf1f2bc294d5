export function runLengths(text: string): { letter: string; count: number }[] {
  const runs: { letter: string; count: number }[] = [];
  for (const letter of text) {
    const last = runs.at(-1);
    if (last?.letter === letter) last.count++;
    else runs.push({ letter, count: 1 });
  }
  return runs;
}
