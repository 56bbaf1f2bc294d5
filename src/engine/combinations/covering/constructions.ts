/** One 0 or 1 for each column, in each row. */
export type Matrix = number[][];

export type Strength = 2 | 3 | 4;

/**
 * Primes whose Paley matrix has strength 4 by itself. No short proof covers primes this small, so
 * the tests check each of them. 73 does not have it.
 */
export const STRENGTH_4_PRIMES: readonly number[] = [67, 71, 79, 83, 89, 97, 101];

/** A covering array with no constraints. Its first row is all zeros. */
export function construct(columns: number, strength: Strength): Matrix {
  const matrix = columns <= strength ? everySetting(columns) : BUILDERS[strength](columns);
  // Flipping a column keeps the coverage, so any row can be made the baseline.
  const first = matrix[0]!;
  return matrix.map((row) => row.slice(0, columns).map((cell, column) => cell ^ first[column]!));
}

/** A builder may return more columns than it was asked for. */
const BUILDERS: Record<Strength, (columns: number) => Matrix> = {
  2: kleitmanSpencer,
  3: (columns) => {
    if (columns <= 4) return withParity(everySetting(3));
    return columns <= 11 ? hadamard(11) : roux(columns);
  },
  4: (columns) => {
    if (columns <= 5) return withParity(everySetting(4));
    const smallPrime = [11, 19, 23, 31].find((prime) => prime + 1 >= columns);
    if (smallPrime) return foldOver(hadamard(smallPrime));
    return paley(STRENGTH_4_PRIMES.find((prime) => prime >= columns)!);
  },
};

function tabulate(
  rows: number,
  columns: number,
  cell: (row: number, column: number) => number,
): Matrix {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cell(row, column)),
  );
}

function everySetting(columns: number): Matrix {
  return tabulate(2 ** columns, columns, (row, column) => (row >> column) & 1);
}

function withParity(matrix: Matrix): Matrix {
  return matrix.map((row) => [...row, row.reduce((parity, cell) => parity ^ cell)]);
}

function complement(row: readonly number[]): number[] {
  return row.map((cell) => 1 - cell);
}

/**
 * Optimal at strength 2. Below a row of zeros, each column is on in a different set of just over
 * half the rows. Two such sets overlap, and neither contains the other.
 */
function kleitmanSpencer(columns: number): Matrix {
  for (let rows = 4; ; rows++) {
    const sets = everySetting(rows - 1).filter(
      (set) => set.reduce((weight, cell) => weight + cell) === Math.ceil(rows / 2),
    );
    if (sets.length < columns) continue;
    return tabulate(rows, columns, (row, column) => (row === 0 ? 0 : sets[column]![row - 1]!));
  }
}

/**
 * Roux's doubling. Two copies of a strength-3 array cover any three columns unless two are twins.
 * A strength-2 array beside its complement then sets the twins apart.
 */
function roux(columns: number): Matrix {
  const half = Math.ceil(columns / 2);
  return [
    ...construct(half, 3).map((row) => [...row, ...row]),
    ...construct(half, 2).map((row) => [...row, ...complement(row)]),
  ];
}

/** A cell is on where its column less its row is a square, other than 0, modulo the prime. */
function paley(prime: number): Matrix {
  const squares = new Set(Array.from({ length: prime - 1 }, (_, root) => (root + 1) ** 2 % prime));
  return tabulate(prime, prime, (row, column) =>
    Number(squares.has((column - row + prime) % prime)),
  );
}

/** Paley's Hadamard matrix less its constant column, for a prime that is 3 modulo 4. */
function hadamard(prime: number): Matrix {
  return [Array.from({ length: prime }, () => 1), ...paley(prime)];
}

/** With its complement, a Paley Hadamard matrix of 12 rows or more has strength 4. */
function foldOver(matrix: Matrix): Matrix {
  const whole = matrix.map((row) => [...row, 1]);
  return [...whole, ...whole.map(complement)];
}
