export function pathLength(points: { x: number; y: number }[]): number {
  let length = 0;
  for (let at = 1; at < points.length; at++) {
    length += Math.hypot(points[at].x - points[at - 1].x, points[at].y - points[at - 1].y);
  }
  return length;
}
