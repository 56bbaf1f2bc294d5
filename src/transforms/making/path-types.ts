// The types of dotted paths. A path that is only known as a `string` is not checked.

type Child<Value, Key extends string> =
  Value extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Key extends keyof Value
      ? Value[Key]
      : Key extends "*" | `${number}`
        ? Value extends Iterable<infer Item>
          ? Item
          : Value[keyof Value]
        : unknown;

/** The type of what `Value` has at the path. */
export type PartAt<Value, Path extends string> = unknown extends Value
  ? unknown
  : Path extends `${infer Key}.${infer Rest}`
    ? PartAt<Child<Value, Key>, Rest>
    : Child<Value, Path>;

type Holder<Key extends string, Part> =
  | ReadonlyMap<unknown, Part>
  | (Key extends "*"
      ? (object & Iterable<Part>) | { readonly [key: string]: Part }
      : { readonly [Name in Key]: Part } | (Key extends `${number}` ? readonly Part[] : never));

/** A value that has a `Part` at the path. */
type Holding<Path extends string, Part> = string extends Path
  ? unknown
  : Path extends `${infer Key}.${infer Rest}`
    ? Holder<Key, Holding<Rest, Part>>
    : Holder<Path, Part>;

/** What `Value` must be for a transform of a `Part`. It may not be known yet. */
export type Fitting<Value, Path extends string, Part> =
  unknown extends PartAt<Value, Path>
    ? Holding<Path, Part>
    : [PartAt<Value, Path>] extends [Part]
      ? Value
      : Holding<Path, Part>;

type Wrapped<Key extends string, Puts> = Key extends "*" | `${number}`
  ? { readonly [index: number]: Puts }
  : { readonly [Name in Key]: Puts };

/** What a transform puts into the whole value, if it puts `Puts` at the path. */
export type Putting<Path extends string, Puts> = [Puts] extends [never]
  ? never
  : string extends Path
    ? never
    : Path extends `${infer Key}.${infer Rest}`
      ? Wrapped<Key, Putting<Rest, Puts>>
      : Wrapped<Path, Puts>;
