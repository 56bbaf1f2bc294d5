import type { Random } from "../definition/context.js";
import type { Transform } from "../definition/types/transform.js";
import { copyOf, holdersWithin, isHolder } from "./making/parts.js";
import {
  byAmount,
  changing,
  drawNonZero,
  givenOr,
  wrongArgument,
  type Kind,
} from "./making/transform.js";

type Pair = [x: number, y: number];
type Axis = 0 | 1 | "x" | "y";

const isNumber = (value: unknown): boolean => typeof value === "number";
const isPlain = (value: unknown): boolean => isNumber(value) || typeof value === "string";

const POINTS: Kind<object> = {
  wants: "a point, as [x, y] or { x, y }, or an array or object with points in it",
  fits(value): value is object {
    const isFlatList = Array.isArray(value) && value.length > 0 && value.every(isPlain);
    return isFlatList ? axesOf(value) !== undefined : isHolder(value);
  },
};

/** Moves every point by `[dx, dy]`, or by drawn whole numbers up to 100. Returns `[dx, dy]`. */
export function translate(offset?: Readonly<Pair>): Transform<object, Pair> {
  if (offset !== undefined && !(offset?.length === 2 && offset.every?.(Number.isFinite))) {
    throw wrongArgument("points.translate", "[dx, dy], or nothing", offset);
  }
  const draw = (random: Random): Pair => {
    if (offset !== undefined) return [...offset];
    const dy = random.int(-100, 100);
    return [dy === 0 ? drawNonZero(random, 100) : random.int(-100, 100), dy];
  };
  return byAmount("points.translate", POINTS, draw, (value, [dx, dy]) =>
    mapPoints(value, (x, y) => [x + dx, y + dy]),
  );
}

/** Scales from the origin by `factor`, or by a drawn whole number from 2 to 10. Returns the factor. */
export function scale(factor?: number): Transform<object, number> {
  const draw = givenOr("points.scale", factor, (random) => random.int(2, 10));
  return byAmount("points.scale", POINTS, draw, (value, by) =>
    mapPoints(value, (x, y) => [x * by, y * by]),
  );
}

/** Turns about the origin, from the x axis towards the y axis. Returns the angle, in radians. */
export function rotate(radians?: number): Transform<object, number> {
  const draw = givenOr(
    "points.rotate",
    radians,
    (random) => (drawNonZero(random, 180) / 180) * Math.PI,
  );
  return byAmount("points.rotate", POINTS, draw, (value, angle) => {
    // Quarter turns are exact, so that whole coordinates stay whole.
    const exact = Number.isInteger(angle / (Math.PI / 2)) ? Math.round : Number;
    const [cos, sin] = [exact(Math.cos(angle)), exact(Math.sin(angle))];
    return mapPoints(value, (x, y) => [x * cos - y * sin, x * sin + y * cos]);
  });
}

/** Mirrors left and right: x becomes -x. */
export function reflect(): Transform<object, void> {
  return changing("points.reflect", POINTS, (value) => mapPoints(value, (x, y) => [-x, y]));
}

export function swapAxes(): Transform<object, void> {
  return changing("points.swapAxes", POINTS, (value) => mapPoints(value, (x, y) => [y, x]));
}

/** The keys of the two coordinates, if the holder is a point. */
function axesOf(holder: object): [Axis, Axis] | undefined {
  const isList = Array.isArray(holder);
  const axes: [Axis, Axis] = isList ? [0, 1] : ["x", "y"];
  const isPoint = axes.every((axis) => isNumber((holder as Record<Axis, unknown>)[axis]));
  return isPoint && (!isList || holder.length === 2) ? axes : undefined;
}

function mapPoints(value: object, move: (x: number, y: number) => Pair): object {
  const moved = copyOf(value);
  for (const holder of holdersWithin(moved)) {
    const axes = axesOf(holder);
    if (axes === undefined) continue;
    const point = holder as Record<Axis, number>;
    const [x, y] = move(point[axes[0]], point[axes[1]]);
    // Adding 0 turns -0 into 0, which `equal` would tell apart.
    point[axes[0]] = x + 0;
    point[axes[1]] = y + 0;
  }
  return moved;
}
