/** A column with a value: twice the column, plus 1 for "on". `literal ^ 1` is its opposite. */
export type Literal = number;

export function literalOf(column: number, value: number): Literal {
  return 2 * column + value;
}

/**
 * Rows whose cells are on, off or still free. A cell never changes once it is set, and no row
 * ever has a whole forbidden set on.
 */
export class Grid {
  readonly columns: number;
  /** For each literal, the rows that have it: a bit set, 32 rows to a word. */
  readonly rowsWith: number[][];
  #rowCount = 0;
  /** For each column, the forbidden sets it is in, as "on" literals. */
  readonly #forbiddenWith: Literal[][][];

  /** A forbidden set has at least two members. */
  constructor(columns: number, forbidden: readonly (readonly number[])[]) {
    this.columns = columns;
    this.rowsWith = Array.from({ length: 2 * columns }, () => []);
    this.#forbiddenWith = Array.from({ length: columns }, () => []);
    for (const set of forbidden) {
      const literals = set.map((column) => literalOf(column, 1));
      for (const column of set) this.#forbiddenWith[column]!.push(literals);
    }
  }

  get rowCount(): number {
    return this.#rowCount;
  }

  /** Adds a row of free cells and returns its index. */
  addRow(): number {
    if (this.#rowCount % 32 === 0) for (const rows of this.rowsWith) rows.push(0);
    return this.#rowCount++;
  }

  has(row: number, literal: Literal): boolean {
    return ((this.rowsWith[literal]![row >> 5]! >> (row & 31)) & 1) === 1;
  }

  /** Whether `literal` completes a forbidden set, given the literals for which `holds` is true. */
  isForbidden(literal: Literal, holds: (other: Literal) => boolean): boolean {
    return this.#setsWith(literal).some((set) =>
      set.every((other) => other === literal || holds(other)),
    );
  }

  allows(row: number, setting: readonly Literal[]): boolean {
    const holds = (other: Literal): boolean => this.has(row, other) || setting.includes(other);
    return setting.every(
      (literal) => !this.has(row, literal ^ 1) && !this.isForbidden(literal, holds),
    );
  }

  /** The row must allow the literal. */
  set(row: number, literal: Literal): void {
    this.rowsWith[literal]![row >> 5]! |= 1 << (row & 31);
    for (const set of this.#setsWith(literal)) {
      // The last member of a set has to stay off, and saying so counts towards the coverage.
      const others = set.filter((other) => !this.has(row, other));
      if (others.length === 1) this.set(row, others[0]! ^ 1);
    }
  }

  #setsWith(literal: Literal): readonly Literal[][] {
    return literal & 1 ? this.#forbiddenWith[literal >> 1]! : [];
  }
}
