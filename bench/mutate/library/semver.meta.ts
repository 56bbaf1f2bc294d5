import { defineTest, equal, type Random } from "marble-meta";
import { lists } from "marble-meta/transforms";
import semver from "./semver/index.js";

const part = (random: Random) => random.int(0, 2);
const release = (random: Random) => `${part(random)}.${part(random)}.${part(random)}`;
const version = (random: Random) =>
  release(random) + random.pick(["", "", "-alpha", "-alpha.1", "-beta.2", "-0"]);

function range(random: Random): string {
  const bound = random.pick([version(random), `${part(random)}.${part(random)}`, "1.x", "0"]);
  if (random.int(0, 5) === 0) return `${release(random)} - ${bound}`;
  return random.pick(["", "^", "~", ">", ">=", "<", "<="]) + bound;
}

export const sorting = defineTest({
  generate: ({ random }) => random.array(() => version(random), { min: 2, max: 8 }),
  execute() {
    return semver.sort(this.value).map((it: string) => semver.clean(it));
  },
  transformShuffle: lists.shuffle(),
  transformAddHighest: lists.insert("10.0.0"),
  expectAddHighest: (sorted) => [...sorted, "10.0.0"],
  transformBuild() {
    this.value = this.value.map((it) => `v${it}+build.1`);
  },
  check: equal,
});

export const matching = defineTest({
  generate: ({ random }) => ({ version: version(random), range: range(random) }),
  execute() {
    return semver.satisfies(this.value.version, this.value.range);
  },
  transformNormalise() {
    this.value.range = semver.validRange(this.value.range);
  },
  transformSpaces() {
    this.value.range = ` ${this.value.range.replaceAll(/[<>]=?|[~^]/g, "$& ")} `;
  },
  transformOrItself({ assume }) {
    // semver reduces `* || 1.0.0-alpha` to `*`, which no prerelease matches.
    assume(!this.value.version.includes("-"));
    this.value.range += ` || ${this.value.version}`;
  },
  expectOrItself: () => true,
  check: equal,
});

export const intersecting = defineTest({
  generate: ({ random }) => [range(random), range(random)],
  execute() {
    return semver.intersects(this.value[0], this.value[1]);
  },
  transformOrNothing() {
    this.value[0] += " || 99.0.0 98.0.0";
  },
  check: equal,
});

export const incrementing = defineTest({
  generate: ({ random }) => ({
    version: version(random),
    level: random.pick(["major", "minor", "patch", "premajor", "prepatch", "prerelease"]),
  }),
  execute() {
    return semver.inc(this.value.version, this.value.level);
  },
  transformBuild() {
    this.value.version += "+build.1";
  },
  check: (baseline, output, { source }) => baseline === output && semver.gt(output, source.version),
});
