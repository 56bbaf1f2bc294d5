import type { Step } from "../print/path.js";

/** How to make one of the objects in a value. */
export interface Part {
  /** Parts are numbered as they are found, from 0 for the root. */
  readonly index: number;
  /** A shallow snapshot of an object or array that a literal could make. */
  template?: object;
  /** For anything else: makes the object, with all its properties. */
  create?: (owner: object | undefined) => object;
  /** The part whose state this one is a window on, as a typed array is on its buffer. */
  owner?: Part;
  /** The properties that hold other parts. They are made with stale values, then overwritten. */
  links?: Link[];
  /** Does the rest, such as filling a Map, once every part has been made. */
  fill?: Fill;
  /** The original, if copies share it with the value, and a change to it might not be seen. */
  shared?: object;
  /** How the part was first reached, for error messages. */
  readonly parent?: Part;
  readonly step?: Step;
}

export type Fill = (copy: object, made: object[]) => void;

/** Adds a value to the plan, and returns a function that finds what stands for it in a copy. */
export type Resolve = (value: unknown, step?: Step) => (made: object[]) => unknown;

export interface Link {
  key: PropertyKey;
  target: Part;
}
