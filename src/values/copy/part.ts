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
  /** Puts the entries in a Map or Set, once every part has been made. */
  fill?: (made: object[]) => void;
  /** How the part was first reached, for error messages. */
  readonly parent?: Part;
  readonly step?: Step;
}

export interface Link {
  key: PropertyKey;
  target: Part;
}
