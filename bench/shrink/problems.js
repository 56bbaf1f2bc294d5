// The problems of github.com/jlink/shrinking-challenge. `fails` is true of a counterexample,
// `isValid` is a precondition, and `isLeast` recognises a minimal counterexample.

const LARGEST = 2 ** 31 - 1;
const anyInt = (random) => random.int(-LARGEST - 1, LARGEST);
const anyInts = (random) => random.array(() => anyInt(random));
const oneOf =
  (...minima) =>
  (value) =>
    minima.some((minimum) => JSON.stringify(minimum) === JSON.stringify(value));

const shortSum = (numbers) => Int16Array.of(numbers.reduce((sum, item) => sum + item, 0))[0];

function overflow(max) {
  const bounded = (random) => {
    let list;
    do list = random.array(() => random.int(-32768, 32767), { max });
    while (shortSum(list) >= 256);
    return list;
  };
  return {
    generate: (random) => [1, 2, 3, 4, 5].map(() => bounded(random)),
    fails: (lists) => shortSum(lists.flat()) >= 5 * 256,
    isLeast: (lists) => oneOf([-1, -32768], [-32768, -1])(lists.flat()),
  };
}

function term(random, depth) {
  const operator = depth > 0 ? random.pick([undefined, "+", "/"]) : undefined;
  return operator ? [operator, term(random, depth - 1), term(random, depth - 1)] : anyInt(random);
}
const subterms = (node) => (Array.isArray(node) ? [node, ...node.slice(1).flatMap(subterms)] : []);
const divisors = (node) => subterms(node).flatMap((sub) => (sub[0] === "/" ? [sub[2]] : []));
function valueOf(node) {
  if (!Array.isArray(node)) return node;
  const [left, right] = node.slice(1).map(valueOf);
  return node[0] === "+" ? left + right : Math.floor(left / right);
}

const gap = (least, most, minimum) => ({
  generate: (random) => [random.int(1, LARGEST), random.int(1, LARGEST)],
  fails: ([a, b]) => a >= 10 && Math.abs(a - b) >= least && Math.abs(a - b) <= most,
  isLeast: oneOf(minimum),
});

function heap(random, floor, size) {
  if (size === 0 || random.int(0, 3) === 0) return null;
  const key = random.int(floor, LARGEST);
  return { key, left: heap(random, key, size >> 1), right: heap(random, key, size >> 1) };
}
function meld(a, b) {
  if (a === null || b === null) return a ?? b;
  const [top, other] = a.key <= b.key ? [a, b] : [b, a];
  return { key: top.key, left: meld(top.right, other), right: top.left };
}
const keys = (node) => (node === null ? [] : [node.key, ...keys(node.right), ...keys(node.left)]);

export const problems = {
  binheap: {
    generate: (random) => heap(random, 0, 20),
    fails: (root) =>
      root !== null && keys(meld(root.left, root.right)).some((key, at, all) => key < all[at - 1]),
    isLeast: (root) => oneOf([0, 0, 0, 1])(keys(root).sort((a, b) => a - b)),
  },
  bound5: overflow(20),
  bound5Short: overflow(1),
  calculator: {
    generate: (random) => term(random, 5),
    isValid: (node) => !divisors(node).includes(0),
    fails: (node) => divisors(node).some((divisor) => valueOf(divisor) === 0),
    isLeast: oneOf(["/", 0, ["+", 0, 0]]),
  },
  coupling: {
    generate: (random) => random.array(() => random.int(0, 10)),
    isValid: (list) => list.every((item) => item < list.length),
    fails: (list) => list.some((item, at) => item !== at && list[item] === at),
    isLeast: oneOf([1, 0]),
  },
  deletion: {
    generate: (random) => [anyInts(random), random.int(0, 10)],
    isValid: ([list, at]) => at < list.length,
    fails: ([list, at]) => list.toSpliced(at, 1).includes(list[at]),
    isLeast: oneOf([[0, 0], 0]),
  },
  differenceZero: gap(0, 0, [10, 10]),
  differenceSmall: gap(1, 4, [10, 6]),
  differenceOne: gap(1, 1, [10, 9]),
  distinct: {
    generate: anyInts,
    fails: (list) => new Set(list).size >= 3,
    isLeast: oneOf([0, 1, -1], [0, 1, 2]),
  },
  largeUnionList: {
    generate: (random) => random.array(() => anyInts(random)),
    fails: (lists) => new Set(lists.flat()).size >= 5,
    isLeast: oneOf([[0, 1, -1, 2, -2]]),
  },
  lengthList: {
    generate(random) {
      const length = random.int(1, 100);
      return random.array(() => random.int(0, 1000), { min: length, max: length });
    },
    fails: (list) => list.some((item) => item >= 900),
    isLeast: oneOf([900]),
  },
  nestedLists: {
    generate: (random) => random.array(() => random.array(() => 0)),
    fails: (lists) => lists.flat().length > 10,
    isLeast: oneOf([Array.from({ length: 11 }, () => 0)]),
  },
  reverse: {
    generate: anyInts,
    fails: (list) => list.join() !== list.toReversed().join(),
    isLeast: oneOf([0, 1]),
  },
};
