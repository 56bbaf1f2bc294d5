/** The index of `target` in the sorted `items`, or -1. */
export function binarySearch(items: number[], target: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < target) low = middle + 1;
    else high = middle;
  }
  return items[low] === target ? low : -1;
}
